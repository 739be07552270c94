//! The replacements and the conversion, against the drafts' values and serde_json.

use nanwire_json::{
    Converter, ErrorKind, Float, Nan, NanBytes, NanTag, Nonfinite, Replacement, RestoreError,
};
use nanwire_testkit::__private::{Rng, be_bytes, hex, items, on_small_stack, to_hex};
use nanwire_testkit::{floats, oracle};

fn float(bits: &str) -> Float {
    Float::from_be_bytes(&hex(bits)).unwrap()
}

#[test]
fn nan_bytes_are_left_aligned_and_ignore_the_width() {
    for (bits, expected) in [
        ("7e00", "40"),
        ("7fc00000", "40"),
        ("fe00", "c0"),
        ("7ff00000000007a2", "00000000003d10"),
        ("7fff0000000000000000000000000001", "000000000000000000000000000080"),
    ] {
        let nan = Nan::new(float(bits)).unwrap();
        assert_eq!(to_hex(NanBytes::from(nan).as_bytes()), expected);
        assert_eq!(NanBytes::from_bytes(&hex(expected)).unwrap().to_nan(), nan.shortest());
    }
    assert_eq!(NanBytes::from_bytes(&[0x40, 0]).unwrap().as_bytes(), [0x40]);
}

#[test]
fn each_way_has_its_replacements() {
    let table = [
        ["null", "null", "null"],
        ["null", "false", "true"],
        ["\"c0\"", "false", "true"],
        ["\"wA\"", "false", "true"],
    ];
    for (way, expected) in Nonfinite::ALL.iter().zip(table) {
        let written = ["fe00", "fc00", "7c00"].map(|bits| way.replace(float(bits)).unwrap());
        assert_eq!(written.map(|replacement| replacement.to_string()), expected);
        assert_eq!(way.replace(1.5_f64), None);
    }
    assert_eq!(Nonfinite::Simple.restore(Replacement::Null), Ok(float("7e00")));
    assert_eq!(Nonfinite::Simple.restore(Replacement::Bool(false)), Ok(float("fc00")));
}

#[test]
fn every_nan_comes_back_from_text() {
    let mut rng = Rng::with_seed(1);
    let quads: Vec<_> = (0..500).map(|_| (128, floats::nan(&mut rng, 128))).collect();
    for (width, bits) in floats::nan_set().into_iter().map(|bits| (64, bits.into())).chain(quads) {
        let value = Float::from_be_bytes(&be_bytes(width, bits)).unwrap();
        for way in [Nonfinite::Hex, Nonfinite::Base64] {
            let restored = way.restore(way.replace(value).unwrap().as_deref()).unwrap();
            assert_eq!((restored.width().bits(), restored.bits()), oracle::shortest(width, bits));
        }
    }
}

#[test]
fn bad_replacements_say_why() {
    let restore = |text| Nonfinite::Hex.restore(Replacement::Text(text)).unwrap_err();
    assert_eq!(restore(""), RestoreError::ZeroSignificand);
    assert_eq!(restore("80"), RestoreError::ZeroSignificand);
    assert_eq!(restore("40x0"), RestoreError::Digits(2));
    assert_eq!(restore("400"), RestoreError::Digits(2));
    assert_eq!(restore("400000000000000000000000000040"), RestoreError::TooLong);
    assert_eq!(restore("40000000000000000000000000000000"), RestoreError::TooLong);
    let wrong = Nonfinite::Null.restore(Replacement::Bool(true));
    assert_eq!(wrong, Err(RestoreError::WrongKind(Nonfinite::Null)));
}

#[test]
fn items_convert_as_rfc_8949_says() {
    for (cbor, json) in [
        ("0102", "1\n2"),
        ("3bffffffffffffffff", "-18446744073709551616"),
        ("c350ffffffffffffffffffffffffffffffff", "-340282366920938463463374607431768211456"),
        ("84f98000fa3fb5e354f97c00f7", "[-0.0,1.4210000038146973,true,null]"),
        ("8380a09f80ff", "[[],{},[[]]]"),
        ("7f610a6122ff", r#""\n\"""#),
        ("8442fbffd642fbffd78242fbffd541fb5f41fb41ffff", r#"["-_8","+/8=",["FBFF","-w"],"-_8"]"#),
        ("c48221196ab3", "[-2,27315]"),
        ("d851483fc000007f800001", r#"[1.5,"000001"]"#),
        ("d853503fff0000000000000000000000000001", "[1.0000000000000000000000000000000002]"),
        ("82d84842ff01d84040", "[[-1,1],[]]"),
        ("d866487ff00000000007a2", r#""00000000003d10""#),
        ("d86682188080", "[128,[]]"),
        ("a4200141ff02c1f93e0003f404", r#"{"-1":1,"_w":2,"1.5":3,"false":4}"#),
        ("a2c1a161610100f97e0101", r#"{"{\"a\": 1}":0,"float'7e01'":1}"#),
    ] {
        let converter = Converter::new().with_nonfinite(Nonfinite::Hex);
        assert_eq!(converter.convert(&hex(cbor)).unwrap().0, format!("{json}\n"));
    }
    let untagged = Converter::new().with_nan_tag(None).convert(&hex("d866427e01"));
    assert_eq!(untagged.unwrap().0, "\"fgE\"\n");
    let other = Converter::new().with_nan_tag(NanTag::new(7)).convert(&hex("c7427e01"));
    assert_eq!(other.unwrap().0, "null\n");
}

#[test]
fn losses_are_counted() {
    let (json, losses) = Converter::new().convert(&hex("84f97e00f9fe00d866427e01f97c00")).unwrap();
    assert_eq!(json, "[null,null,null,null]\n");
    assert_eq!((losses.null_nans, losses.flattened_nans, losses.null_infinities), (3, 2, 1));
}

#[test]
fn faults_name_their_place() {
    for (cbor, offset, cause) in [
        ("a20100613100", 3, "collides with the one at offset 1"),
        ("81a3616100616200616100", 8, "collides with the one at offset 2"),
        ("d7a241ab0062414200", 5, "collides with the one at offset 2"),
        ("8161ff", 1, "UTF-8"),
        ("7f61c361a9ff", 0, "UTF-8"),
        ("a18161ff00", 2, "UTF-8"),
        ("c28105", 1, "expected a byte string"),
        ("d8554100", 2, "whole number"),
        ("d866423c00", 2, "finite"),
        ("a181d866423c0000", 4, "finite"),
        ("8201fa3fc0", 2, "lacks 2 bytes"),
    ] {
        let error = Converter::new().convert(&hex(cbor)).unwrap_err();
        assert!(error.offset() == offset && error.to_string().contains(cause), "{cbor}: {error}");
    }
    let huge = [hex("c25a00100001"), vec![1; (1 << 20) + 1]].concat();
    let error = Converter::new().convert(&huge).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooManyDigits(1 << 20));
}

#[test]
fn random_items_give_json_or_a_collision() {
    let mut converted = 0;
    for seed in 0..3000 {
        match Converter::new().convert(&items::item(seed).bytes) {
            Ok((json, _)) => {
                let parsed = serde_json::from_str::<serde::de::IgnoredAny>(&json);
                assert!(parsed.is_ok() && json.lines().count() == 1, "seed {seed}: {json}");
                converted += 1;
            }
            Err(error) => assert!(matches!(error.kind(), ErrorKind::KeyCollision(_)), "{error}"),
        }
    }
    assert!(converted > 2500);
}

#[test]
fn offsets_may_wrap() {
    let bytes = hex("a2616100810000");
    let document = nanwire_json::Document::from(&bytes).with_origin(usize::MAX - 1);
    assert_eq!(Converter::new().convert(document).unwrap().0, "{\"a\":0,\"[0]\":0}\n");
}

#[test]
fn depth_needs_no_stack() {
    on_small_stack(|| {
        let nested = [vec![0x81; 1000], vec![0]].concat();
        let expected = format!("{}0{}\n", "[".repeat(1000), "]".repeat(1000));
        assert_eq!(Converter::new().convert(&nested).unwrap().0, expected);
    });
}

#[test]
fn names_are_read_back() {
    for &known in Nonfinite::ALL {
        assert_eq!(known.name().parse(), Ok(known));
    }
    assert_eq!("Hex".parse(), Ok(Nonfinite::Hex));
    assert!("other".parse::<Nonfinite>().is_err());
}
