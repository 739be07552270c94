//! nan-bstr section 4 and Table 1.

use nanwire_preferred::{ErrorKind as Cbor, Profile, Type, ValueError};
use nanwire_tag102::{
    Binary32, Binary64, EncodeError, ErrorKind, Float, Nan, NanForm, NanPolicy, NanTag, Reader,
    Width, decode, decode_float, decode_prefix, decode_strict, encode, encode_float,
};
use nanwire_testkit::__private::hex;
use nanwire_testkit::{floats, oracle};

fn nan(bits: &str) -> Nan {
    Nan::from_be_bytes(&hex(bits)).unwrap()
}

#[test]
fn table_1() {
    for (cbor, fields) in [
        ("d866427e00", (Width::F16, false, true, 0)),
        ("d866447fc00001", (Width::F32, false, true, 1)),
        ("d86648fff0000000000001", (Width::F64, true, false, 1)),
        ("d866507fff8000000000000000000000000001", (Width::F128, false, true, 1)),
    ] {
        let nan = decode_strict(&hex(cbor)).unwrap();
        assert_eq!((nan.width(), nan.is_negative(), nan.is_quiet(), nan.payload()), fields);
        assert_eq!(encode(nan), hex(cbor));
    }
}

#[test]
fn exactly_the_nans_pass_and_none_is_normalised() {
    for width in floats::WIDTHS {
        for bits in floats::patterns(width, 20_000) {
            let cbor = oracle::tagged_item(width, bits);
            let expected = match bits % (1 << (width - 1)) {
                _ if oracle::is_nan(width, bits) => Ok((width, bits)),
                magnitude if magnitude == oracle::infinity(width) => Err(ErrorKind::Infinite),
                _ => Err(ErrorKind::Finite),
            };
            let padded = [&cbor[..], &[0xff; 16]].concat();
            for result in [decode(&cbor), decode_prefix(&padded).map(|(nan, _)| nan)] {
                assert_eq!(
                    result.map(|nan| (nan.width().bits(), nan.bits())).map_err(|e| e.kind()),
                    expected
                );
                assert!(result.ok().is_none_or(|nan| encode(nan) == cbor));
            }
        }
    }
}

#[test]
fn each_fault_has_its_own_error() {
    for (cbor, kind, offset) in [
        ("d866437e0000", ErrorKind::WrongLength(3), 2),
        ("d86640", ErrorKind::WrongLength(0), 2),
        ("d8665bffffffffffffffff", ErrorKind::WrongLength(u64::MAX), 2),
        ("d8665f417eff", ErrorKind::WrongLength(1), 2),
        ("d866423c00", ErrorKind::Finite, 2),
        ("d86642fc00", ErrorKind::Infinite, 2),
        ("d866627e00", ErrorKind::WrongContent(Type::Text), 2),
        ("d866ff", ErrorKind::Cbor(nanwire_tag102::CborErrorKind::UnexpectedBreak), 2),
        ("d86682188080", ErrorKind::WrongContent(Type::Array), 2),
        ("d867427e00", ErrorKind::WrongTag { expected: 102, found: 103 }, 0),
        ("f97e00", Cbor::WrongType { expected: Type::Tag, found: Type::Float }.into(), 0),
        ("d866447fc0", Cbor::Truncated { item: Some(Type::Bytes), needed: 2 }.into(), 2),
        ("d866427e0000", Cbor::TrailingBytes(1).into(), 5),
    ] {
        let error = decode(&hex(cbor)).unwrap_err();
        assert_eq!(
            (error.kind(), error.offset(), error.is_truncated()),
            (kind, offset, cbor == "d866447fc0")
        );
    }
    assert!(decode(&hex("d86682188080")).unwrap_err().to_string().contains("Cardano"));
}

#[test]
fn only_lenient_decoding_takes_long_heads_and_chunks() {
    for cbor in ["d90066427e01", "d86658027e01", "d8665f417e404101ff"].map(hex) {
        assert_eq!(decode(&cbor), Ok(nan("7e01")));
        assert_eq!(decode_prefix(&[&cbor[..], &[7; 16]].concat()), Ok((nan("7e01"), &[7; 16][..])));
        assert_eq!(decode_strict(&cbor).unwrap_err().kind(), Cbor::NotPreferred.into());
        assert!((0..cbor.len()).all(|cut| decode(&cbor[..cut]).unwrap_err().is_truncated()));
    }
}

#[test]
fn the_number_is_a_parameter() {
    let quad = "ffff0000000000000000000000000001";
    for (number, head) in
        [(7, "c7"), (24, "d818"), (256, "d90100"), (u64::MAX, "dbffffffffffffffff")]
    {
        let cbor = hex(&format!("{head}50{quad}"));
        assert_eq!(NanTag::new(number).unwrap().encode(nan(quad)), cbor);
        assert_eq!(NanTag::new(number).unwrap().read_float(&mut Reader::new(&cbor)), Ok(nan(quad)));
    }
    assert_eq!(NanTag::default().number(), 102);
    let taken: Vec<u64> = (0..2000).filter(|&number| NanTag::new(number).is_none()).collect();
    assert_eq!(
        taken,
        [(0..=5).collect(), vec![30, 40, 41], (64..=87).collect(), vec![1040]].concat()
    );
}

#[test]
fn the_escape_hatch_writes_by_policy() {
    // keep, tag, tag-all, untag, canonical, reject
    for (bits, expected) in [
        ("3fc00000", ["f93e00"; 6]),
        ("7fc00000", ["f97e00", "f97e00", "d866447fc00000", "f97e00", "f97e00", ""]),
        ("ffc00000", ["f9fe00", "d86644ffc00000", "d86644ffc00000", "f9fe00", "f97e00", ""]),
    ] {
        let value = Float::from_be_bytes(&hex(bits)).unwrap();
        for (&policy, expected) in NanPolicy::ALL.iter().zip(expected) {
            let expected = if expected.is_empty() {
                Err(EncodeError::NanNotAllowed)
            } else {
                Ok(hex(expected))
            };
            assert_eq!(
                encode_float(value, policy).map(|bytes| bytes.to_vec()),
                expected,
                "{bits} {policy}"
            );
        }
    }
}

#[test]
fn tag_shortest_gives_a_nan_the_same_bytes_at_every_width() {
    for (widths, expected) in [
        ("fe00 ffc00000 fff8000000000000 ffff8000000000000000000000000000", "d86642fe00"),
        ("7d00 7fa00000 7ff4000000000000", "d866427d00"),
        ("7f800001 7ff0000020000000", "d866447f800001"),
        ("7ff00000000007a2 7fff00000000007a2000000000000000", "d866487ff00000000007a2"),
        ("7fff8000000000000000000000000001", "d866507fff8000000000000000000000000001"),
        ("7e00 7fc00000 7ff8000000000000", "f97e00"),
    ] {
        for bits in widths.split(' ') {
            let written = encode_float(nan(bits), NanPolicy::TagShortest).unwrap();
            assert_eq!(written, hex(expected), "{bits}");
            let tagged = NanForm::Tagged(nan(bits));
            assert_eq!(NanPolicy::TagShortest.apply(tagged), Some(tagged));
        }
    }
}

#[test]
fn the_escape_hatch_reads_both_forms() {
    for bits in floats::nan_set() {
        for policy in [NanPolicy::Keep, NanPolicy::Tag, NanPolicy::TagAll, NanPolicy::TagShortest] {
            assert_eq!(
                decode_float(&encode_float(Binary64(bits), policy).unwrap()),
                Ok(Binary64(bits))
            );
        }
    }
    assert_eq!(decode_float(&hex("c24101")), Ok(Binary32(0x3f80_0000)));
    assert_eq!(decode_float(&hex("d866427e01")), Ok(Float::from_bits16(0x7e01)));
    let error = decode_float::<f32>(&hex("d866487ff00000000007a2")).unwrap_err();
    assert_eq!(error.kind(), Cbor::Value(ValueError::Payload(Width::F32)).into());
    assert_eq!(
        decode_float::<f32>(&hex("c101")).unwrap_err().kind(),
        ErrorKind::WrongTag { expected: 102, found: 1 }
    );
}

#[test]
fn policies_on_tagged_nans_and_their_losses() {
    let untag = |bits| NanPolicy::Untag.apply(NanForm::Tagged(nan(bits))).unwrap();
    assert_eq!(untag("7fc00000"), NanForm::Float(nan("7fc00000")));
    assert_eq!(untag("7fff8000000000000000000000000000"), NanForm::Float(nan("7ff8000000000000")));
    assert_eq!(
        untag("7fff8000000000000000000000000001"),
        NanForm::Tagged(nan("7fff8000000000000000000000000001"))
    );
    let tagged = NanForm::Tagged(nan("fe00"));
    assert_eq!(
        (NanPolicy::Canonical.apply(tagged), NanPolicy::Reject.apply(tagged)),
        (Some(tagged), None)
    );
    let lossy: Vec<_> = NanPolicy::ALL.iter().filter(|policy| policy.loses(nan("fe00"))).collect();
    assert_eq!(lossy, [&NanPolicy::Canonical]);
    assert!(!NanPolicy::Canonical.loses(nan("7fc00000")));
    let defaults: Vec<_> =
        Profile::ALL.iter().map(|&profile| NanPolicy::lossless_for(profile).to_string()).collect();
    assert_eq!(defaults, ["keep", "keep", "keep", "tag", "tag", "tag", "keep", "keep", "keep"]);
}

#[test]
fn names_are_read_back() {
    for &known in NanPolicy::ALL {
        assert_eq!(known.name().parse(), Ok(known));
    }
    assert_eq!("Tag-All".parse(), Ok(NanPolicy::TagAll));
    assert!("other".parse::<NanPolicy>().is_err());
}

#[test]
fn a_tag_is_its_number_in_text() {
    assert_eq!("102".parse(), Ok(NanTag::DEFAULT));
    assert_eq!(NanTag::DEFAULT.to_string(), "102");
    assert!("4".parse::<NanTag>().is_err() && "none".parse::<NanTag>().is_err());
}

#[test]
fn a_number_that_rfc_8949_or_a_reference_uses_has_another_meaning() {
    let has_other_meaning = |number| NanTag::new(number).unwrap().has_other_meaning();
    assert_eq!([24, 25, 32, 256, 65_535].map(has_other_meaning), [true; 5]);
    assert_eq!([102, 70_000].map(has_other_meaning), [false; 2]);
}

#[test]
fn the_policies_that_tag_pass_the_test_kits_suite() {
    use nanwire_tag102::{Binary32, decode_float, encode_float};
    use nanwire_testkit::{Form, Nans, Suite};

    for policy in [NanPolicy::Tag, NanPolicy::TagAll, NanPolicy::TagShortest] {
        let misses = Suite::new(Form::Preferred).with_nans(Nans::Tagged).floats(
            |bits| Ok(encode_float(Binary32(bits), policy)?.to_vec()),
            |item| Ok(decode_float::<Binary32>(item)?.0),
        );
        assert_eq!(misses.first(), None, "{policy:?}");
    }
}
