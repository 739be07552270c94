//! What tagged numbers stand for.

use nanwire_diag::parse;
use nanwire_json::{CborErrorKind, Converter, Error, ErrorKind, Losses, Nonfinite};
use nanwire_testkit::__private::on_small_stack;

const VALUES: Converter = Converter::new().with_values(true).with_nonfinite(Nonfinite::Hex);

fn convert(notation: &str) -> Result<(String, Losses), Error> {
    VALUES.convert(&parse(notation).unwrap()).map(|(json, losses)| (json.trim_end().into(), losses))
}

#[test]
fn a_number_has_all_its_digits() {
    for (notation, json) in [
        ("4([-2, 27315])", "273.15"),
        ("[4([-2, -1990]), 4([2, 15]), 4([0, 7])]", "[-19.90,1.5e+3,7]"),
        ("4([9223372036854775808, 1])", "1e+9223372036854775808"),
        (
            "4([-1, 340282366920938463463374607431768211457])",
            "34028236692093846346337460743176821145.7",
        ),
        ("5([-1, 3])", "1.5"),
        ("5([70, 1])", "1180591620717411303424"),
        ("5([-20, -1])", "-0.00000095367431640625"),
        ("5([9223372036854775808, 0])", "0"),
        ("30([-3, 40])", "-0.075"),
        ("264([-18446744073709551617, 5])", "5e-18446744073709551617"),
        ("[268([-2, 0, 1]), 269([-2, 1, 1]), 270([1, 8, 0])]", "[-0.00,-0.25,0.125]"),
        ("[268([0, 0, 3]), 270([1954, 1, 6])]", r#"[false,"00000000003d10"]"#),
    ] {
        assert_eq!(convert(notation), Ok((json.into(), Losses::default())));
    }
    assert_eq!(
        convert("{4([-1, 15]): 1, 30([1, 3]): 2}").unwrap().0,
        r#"{"1.5":1,"30([1, 3])":2}"#
    );
}

#[test]
fn what_has_no_digits_stays_and_is_counted() {
    let (json, losses) = convert("[30([-1, 3]), 270([2, 6, 1])]").unwrap();
    assert_eq!(
        (json.as_str(), losses.periodic_rationals, losses.dropped_tags),
        ("[[-1,3],[-2,6]]", 2, 0)
    );
    // No float is a signaling NaN with payload 0.
    let (json, losses) = convert("268([0, 0, 6])").unwrap();
    assert_eq!((json.as_str(), losses.dropped_tags), ("[0,0,6]", 1));
    let (json, losses) = convert("[4([1, 2(25(0))]), 40(28([[1], [7]]))]").unwrap();
    assert_eq!((json.as_str(), losses.references), ("[[1,0],[[1],[7]]]", 1));
}

#[test]
fn faults_have_their_place() {
    for (notation, offset, cause) in [
        ("[5([9223372036854775808, 1])]", 1, "limit on decimal digits"),
        ("5([-32770, 1])", 0, "limit on decimal digits"),
        ("265([18446744073709551616, 1])", 0, "limit on decimal digits"),
        ("[30([1, 0])]", 5, "denominator"),
        ("4([2(h'01'), 1])", 2, "exponent"),
        ("4([4([0, 1]), 1])", 2, "exponent"),
        ("4([264([0, 1]), 1])", 2, "exponent"),
        ("40([[2], 64(h'01')])", 5, "expected 2 elements"),
        ("[40([[2], [0, {1: 0, \"1\": 0}]])]", 11, "offset 9"),
    ] {
        let error = convert(notation).unwrap_err();
        assert!(
            error.offset() == offset && error.to_string().contains(cause),
            "{notation}: {error}"
        );
    }
}

#[test]
fn a_multi_dimensional_array_is_nested_row_by_row() {
    // RFC 8746, figures 1 to 3.
    for notation in [
        "40([[2, 3], 65(h'000200040008000400100100')])",
        "40([[2, 3], [2, 4, 8, 4, 16, 256]])",
        "1040([_ [_ 2, 3], 41([_ 2, 4, 4, 16, 8, 256])])",
        "1040([[2, 3], 69((_ h'020004', h'000400100008000001'))])",
    ] {
        assert_eq!(convert(notation), Ok(("[[2,4,8],[4,16,256]]".into(), Losses::default())));
    }
    for (notation, json) in [
        // The element at [i, j, k] is listed at i + 2j + 6k.
        (
            "1040([[2, 3, 2], 64(h'000102030405060708090a0b')])",
            "[[[0,6],[2,8],[4,10]],[[1,7],[3,9],[5,11]]]",
        ),
        ("[40([[], [7]]), 40([[1, 1], [[]]]), 0]", "[7,[[[]]],0]"),
        (
            r#"{"m": 23(1040([[1, 2], [{"a": h'ab'}, 4([-1, 5])]])), "n": 1}"#,
            r#"{"m":[[{"a":"AB"},0.5]],"n":1}"#,
        ),
    ] {
        assert_eq!(convert(notation).unwrap().0, json);
    }
    assert_eq!(convert("40([[2], [undefined, h'00']])").unwrap().1.null_simple_values, 1);
}

#[test]
fn nesting_has_limits() {
    let nested = |count| format!("{}0{}", "40([[1], [".repeat(count), "]])".repeat(count));
    on_small_stack(|| {
        assert_eq!(convert(&nested(3)).unwrap().0, "[[[0]]]");
        assert_eq!(convert(&nested(4)).unwrap_err().kind(), ErrorKind::ArraysTooDeep(3));
    });
    let too_many_dimensions = format!("40([[{}], [0]])", "1,".repeat(1025));
    assert_eq!(
        convert(&too_many_dimensions).unwrap_err().kind(),
        CborErrorKind::TooDeep(1024).into()
    );
}
