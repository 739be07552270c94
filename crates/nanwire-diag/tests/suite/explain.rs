//! Known NaNs, decimal digits and explanations.

use nanwire_diag::{Digits, Explanation, Float, Nan, NanTag, meanings};
use nanwire_testkit::__private::{be_bytes, hex};
use nanwire_testkit::{floats, oracle};

#[test]
fn every_known_nan_is_named() {
    for (patterns, names) in [
        ("7ff00000000007a2 fff80000000007a2", "R's NA"),
        ("7ff00061000007a2", "R's NA; haven's tagged NA 'a'"),
        ("7ff0000000000002", "Prometheus's stale marker"),
        ("7ff8000000000001", "Go's math.NaN(), Prometheus's normal NaN"),
        ("7f800001", "BCF's missing value"),
        ("7f800002", "BCF's end of vector"),
        ("fe00 ffc00000 fff8000000000000", "the x86 default NaN"),
        ("7e00 7fc00000 7ff8000000000000", "the ARM and RISC-V default NaN"),
        ("ffffffff3f800000", "the RISC-V boxed binary32 1.0"),
        ("fff7fffffff7ffff", "V8's array hole"),
        ("7fbfffff 7ff7ffffffffffff", "the legacy MIPS default NaN"),
        ("7e01 7f8007a2 7fff00000000000000000000000007a2", ""),
    ] {
        for bits in patterns.split(' ') {
            let found: Vec<_> = meanings(Nan::from_be_bytes(&hex(bits)).unwrap())
                .map(|name| name.to_string())
                .collect();
            assert_eq!(found.join("; "), names);
        }
    }
}

#[test]
fn digits_identify_a_float_and_are_as_few_as_the_standard_library_finds() {
    let significant = |text: &str| {
        text.split('e').next().unwrap().replace(['-', '.'], "").trim_matches('0').len()
    };
    for width in floats::WIDTHS {
        for bits in
            floats::patterns(width, 600).into_iter().step_by(if width == 16 { 61 } else { 1 })
        {
            let value = Float::from_be_bytes(&be_bytes(width, bits)).unwrap();
            if value.is_finite() {
                let text = Digits(value).to_string();
                assert_eq!(oracle::parse(width, &text).0, bits, "{text}");
                assert!(
                    width != 32
                        || significant(&text)
                            == significant(&format!("{:e}", f32::from_bits(bits as u32)))
                );
            }
        }
    }
}

#[test]
fn explanations_hold_the_facts() {
    let of_bits =
        |bits| Explanation::of_float(Float::from_be_bytes(&hex(bits)).unwrap()).to_string();
    let of_item =
        |cbor| Explanation::of_item(&hex(cbor), Some(NanTag::DEFAULT)).unwrap().to_string();
    for (text, facts) in [
        (of_bits("fd01"), "1 11111 0 100000001|signaling|0x101|f9fd01|d86642fd01"),
        (of_item("fa3fb5e354"), "1.4210000038146973 (1.421 is|0x1.6bc6a8p+0"),
        (of_bits("c900"), "-10.0|preferred    f9c900|dCBOR        29"),
        (
            of_bits("4000921fb54442d18469898cc51701b8"),
            "3.1415926535897932384626433832795028|0x1.921fb54442d18469898cc51701b8p+1|c582",
        ),
        (
            of_bits("00000000000000000000000000000001"),
            "subnormal|6e-4966|0x0.0000000000000000000000000001p-16382",
        ),
        (of_item("d866447fc00000"), "in the NaN tag|dCBOR        d866447fc00000"),
        (of_item("3b8000000000000000"), "-9223372036854775809|dCBOR        none"),
        (of_item("c48221196ab3"), "decimal fraction|273.15 (rounded)"),
        (of_item("c4821b800000000000000001"), "1e+9223372036854775808|Infinity (rounded)"),
        (of_item("d851483fc0000040200000"), "big-endian|binary32 [1.5, 2.5]"),
        (
            of_item("d82882820203d8414c000200040008000400100100"),
            "2 x 3 array, row-major|u16 [2, 4, 8, 4, 16, 256]",
        ),
    ] {
        assert!(facts.split('|').all(|fact| text.contains(fact)), "{facts}\n{text}");
    }
}

#[test]
fn extended_numbers_are_explained_and_commented_on() {
    for (notation, kind, value) in [
        ("264([18446744073709551616, 3])", "tag 264", "3e18446744073709551616"),
        ("265([-1, 3])", "tag 265", "0x3p-1"),
        ("268([-2, 0, 1])", "extended decimal", "-0.00"),
        ("269([0, 1954, 6])", "extended bigfloat", "positive signaling NaN, payload 0x7a2"),
        ("270([1, 3, 1])", "extended rational", "-1 over 3"),
    ] {
        let bytes = nanwire_diag::parse(notation).unwrap();
        let text = Explanation::of_item(&bytes, None).unwrap().to_string();
        assert!(text.contains(kind) && text.contains(value) && text.contains(notation), "{text}");
        let pretty = nanwire_diag::Printer::new()
            .with_view(nanwire_diag::View::Pretty)
            .print(&bytes)
            .unwrap();
        assert!(pretty.contains(value) && !pretty.contains("R's NA"), "{pretty}");
        assert_eq!(nanwire_diag::parse(&pretty).unwrap(), bytes);

        let one: nanwire_diag::Diag<nanwire_diag::Number<'_>> = notation.parse().unwrap();
        assert_eq!(one.to_string(), notation);
    }
}
