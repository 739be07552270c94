//! Pairs of documents in diagnostic notation, and all that differs between them.

use nanwire_diag::parse;
use nanwire_diff::{Change, Differ, Document, ErrorKind, Side};

/// Each difference as `path change`, with any losses, and `; ` between them.
fn differences(before: &str, after: &str) -> String {
    differences_under(Differ::new(), before, after)
}

fn differences_under(differ: Differ, before: &str, after: &str) -> String {
    let (before, after) = (parse(before).unwrap(), parse(after).unwrap());
    let mut lines = Vec::new();
    let result = differ.compare(&before, &after, |found| {
        let item = if found.item() > 0 { format!("#{}", found.item()) } else { String::new() };
        let losses: String = found.losses().names().map(|name| format!(", {name}")).collect();
        lines.push(format!("{item}{} {}{losses}", found.path(), found.change()));
    });
    result.unwrap();
    lines.join("; ")
}

fn check(cases: &[(&str, &str, &str)]) {
    for (before, after, expected) in cases {
        assert_eq!(differences(before, after), *expected, "{before} against {after}");
    }
}

#[test]
fn the_same_value_in_other_bytes() {
    for (before, after) in [
        ("1", "1_3"),
        ("-1", "3(h'0000')"),
        ("2(h'010000000000000000')", "2((_ h'0001', h'0000000000000000'))"),
        ("1.5", "1.5_3"),
        ("float'7d00'", "float'7ff4000000000000'_3"),
        ("102(h'7e01')", "102_1((_ h'7e', h'01'))"),
        ("4([-1, 15])", "4([_ -1_0, 2(h'0f')])"),
        (r#""ab""#, r#"(_ "a", "b")"#),
        ("[1]", "[_ 1]"),
        ("1(0)", "1_0(0)"),
        ("{1: 2, 3: 4}", "{_ 3: 4, 1: 2}"),
        ("65(h'0102')", "69(h'0201')"),
        ("65(h'0102')", "65((_ h'01', h'02'))"),
    ] {
        check(&[(before, after, "$ encoding"), (after, before, "$ encoding"), (after, after, "")]);
    }
}

#[test]
fn equal_numbers_of_other_kinds_or_parts() {
    let long_exponent = "264([2(h'010000000000000000'), 1])";
    let groups: [&[&str]; 9] = [
        &["1.5", "4([-1, 15])", "4([-2, 150])", "30([3, 2])", "30([6, 4])", "5([-1, 3])"],
        &["10", "10.0", "4([1, 1])", "265([1, 5])", "270([20, 2, 0])"],
        &["0", "0.0", "4([18446744073709551615, 0])", "30([0, 7])"],
        &["-0.0", "268([5, 0, 1])"],
        &["-Infinity", "269([0, 0, 3])"],
        &["NaN", "102(h'7e00')", "102(h'7fc00000')", "268([0, 0, 4])"],
        &["4([-1, -1])", "30([-3, 30])", "268([-2, 10, 1])"],
        &["4([60, 1])", &format!("1{:060}", 0), &format!("30([3{:060}, 3])", 0)],
        &[long_exponent, "4([18446744073709551615, 10])"],
    ];
    for group in groups {
        for (before, after) in group.iter().flat_map(|a| group.iter().map(move |b| (a, b))) {
            check(&[(before, after, if before == after { "" } else { "$ type" })]);
        }
    }
}

#[test]
fn numbers_that_changed() {
    check(&[
        ("-0.0", "0", "$ value, sign lost"),
        ("0.0", "-0.0", "$ value"),
        ("-Infinity", "Infinity", "$ value, sign lost"),
        ("9007199254740993", "9007199254740992.0", "$ value, rounded"),
        ("9007199254740993", "9007199254740992", "$ value, rounded"),
        ("9007199254740992.0", "9007199254740993", "$ value"),
        ("2049", "2048", "$ value"),
        ("0.1", "0.10000000149011612", "$ value, rounded"),
        ("4([-1, 1])", "0.1", "$ value, rounded"),
        ("30([1, 3])", "0.333251953125", "$ value, rounded"),
        ("1.1", "1.0", "$ value"),
        ("1.0e300", "Infinity", "$ value"),
        ("4([18446744073709551615, 1])", "5([18446744073709551615, 1])", "$ value"),
        ("4([18446744073709551615, 1])", "Infinity", "$ value"),
        ("265([2(h'010000000000000000'), 1])", "265([2(h'010000000000000001'), 1])", "$ value"),
        ("float'7f800001'", "float'7fc00001'", "$ value, quieted"),
        ("float'fe00'", "NaN", "$ value, sign lost"),
        ("float'7ff00000000007a2'", "NaN", "$ value, quieted, payload lost"),
        ("float'7ffc000000000001'", "float'7f00'", "$ value, payload lost"),
        ("float'7e01'", "float'7fc00001'", "$ value"),
        ("268([0, 0, 6])", "NaN", "$ value, quieted, payload lost"),
        ("NaN", "null", "$ value"),
        ("NaN", "Infinity", "$ value"),
    ]);
}

#[test]
fn tags_strings_arrays_and_sequences() {
    check(&[
        ("1(0)", "0", "$ value"),
        ("1(0)", "100(0)", "$ value"),
        ("55799([])", "[]", "$ encoding"),
        ("1(10.0)", "1(10)", "$ type"),
        ("102([1, 2])", "102([1, 3])", "$[1] value"),
        ("4([1, 2])", "4([1.0, 2])", "$ value"),
        ("h'61'", r#""a""#, "$ value"),
        ("null", "undefined", "$ value"),
        ("[]", "{}", "$ value"),
        ("[1, [2], 3]", "[1, [2, 4]]", "$[1][1] added; $[2] removed"),
        ("[1], 2", "[2], 3, 4", "$[0] value; #1$ value; #2$ added"),
        ("1", "", "$ removed"),
    ]);
}

#[test]
fn typed_arrays() {
    check(&[
        ("64(h'0102')", "[1, 2.0]", "$ type"),
        ("64(h'')", "68(h'')", "$ type"),
        ("64(h'0102')", "65(h'00010003')", "$ type; $[1] value"),
        ("[1, [2], 3]", "64(h'0102')", "$ type; $[1] value; $[2] removed"),
        ("80(h'8000')", "80(h'00003c00')", "$[0] value, sign lost; $[1] added"),
        ("80(h'7c01')", "84(h'017e')", "$[0] value, quieted; $ encoding"),
        ("83(h'3fff8000000000000000000000000000')", "[1.5]", "$ type"),
        ("64(h'01')", "h'01'", "$ value"),
        ("65(h'0001')", "65(h'00')", "$ value"),
        ("40([[1], 64(h'01')])", "40([[1], [1]])", "$[1] type"),
    ]);
}

#[test]
fn maps_are_matched_by_key() {
    check(&[
        (r#"{"a": 1, "b": 2}"#, r#"{"c": 3, "b": 2}"#, "$.a removed; $.c added"),
        (r#"{"a": 1, "b": 2}"#, r#"{"b": 3, "a": 1}"#, "$.b value; $ encoding"),
        (r#"{"ab": 1}"#, r#"{(_ "a", "b"): 1}"#, "${0} encoding"),
        ("{1: 0, 1.5: 0}", "{2(h'01'): 0, 1.5_3: 0}", "${0} encoding; ${1} encoding"),
        ("{[{1: 2, 3: 4}]: 0}", "{[_ {_ 3: 4, 1_0: 2}]: 0}", "${0} encoding"),
        ("{65(h'0102'): 0}", "{69(h'0201'): 0}", "${0} encoding"),
        ("{10.0: 0}", "{10: 0}", "$[10.0] removed; $[10] added"),
        ("{0.0: 0}", "{-0.0: 0}", "$[0.0] removed; $[-0.0] added"),
        ("{1: 2, 1: 3}", "{1: 3, 1: 2}", "$[1] value; $[1] value"),
        ("{1: 2, 1: 3}", "{1: 2}", "$[1] removed"),
        ("{0: 0, 1: 2, 1: 3}", "{1: 2, 1: 3, 1: 4, 0: 0}", "$[1] added; $ encoding"),
        (
            "{{1: 2, 1: 3}: 0}",
            "{{1: 3, 1: 2}: 0}",
            "$[{1: 2, 1: 3}] removed; $[{1: 3, 1: 2}] added",
        ),
    ]);
}

fn trouble(before: &[u8], after: &[u8]) -> (ErrorKind, Side, usize) {
    let error = Differ::new().compare(before, after, |_| {}).unwrap_err();
    (error.kind(), error.side(), error.offset())
}

#[test]
fn references_are_compared_only_byte_for_byte() {
    // 29(0) is 1 in the first and 2 in the second.
    let before = parse("[{1: 28(1), 2: 28(2)}, 29(0)]").unwrap();
    let after = parse("[{2: 28(2), 1: 28(1)}, 29(0)]").unwrap();
    assert_eq!(trouble(&before, &after), (ErrorKind::Reference(29), Side::Before, 10));
    for tag in [25, 29, 57342, 57343, 57344, 57599] {
        let text = format!("[{tag}(0)]");
        check(&[(&text, &text, "")]);
        let expected = (ErrorKind::Reference(tag), Side::After, 1);
        assert_eq!(trouble(&[0x80], &parse(&text).unwrap()), expected);
    }
}

#[test]
fn malformed_input_is_trouble_even_on_both_sides() {
    let expected = ErrorKind::Cbor(nanwire_diff::CborErrorKind::UnexpectedBreak);
    assert_eq!(trouble(&[0x00, 0x81, 0xff], &[0x00, 0x81, 0xff]), (expected, Side::Before, 2));
}

#[test]
fn work_beyond_the_limits_is_trouble() {
    // n/1 and 3n/3, where n has 2 MiB.
    let long = |byte| [&[0xc2, 0x5a, 0, 0x20, 0, 0][..], &vec![byte; 2 << 20]].concat();
    let tripled = [&[0xd8, 30, 0x82][..], &long(3), &[3]].concat();
    assert_eq!(trouble(&long(1), &tripled), (ErrorKind::NumberTooLong, Side::Before, 0));

    // {{1: {1: … n …, 0: 0}, 0: 0}: 0} and {0: 0}
    let key = [[0xa2, 1].repeat(100), long(1), [0, 0].repeat(100)].concat();
    let map = [&[0xa1][..], &key, &[0]].concat();
    assert_eq!(trouble(&map, &[0xa1, 0, 0]), (ErrorKind::KeyTooComplex, Side::Before, 1));
}

#[test]
fn nesting_costs_no_stack() {
    let depth = 50_000;
    for (opening, closing) in
        [(&[0x81][..], &[][..]), (&[0xa1, 0], &[]), (&[0xa1], &[0]), (&[0xc6], &[])]
    {
        let nested = |leaf: &[u8]| [&opening.repeat(depth), leaf, &closing.repeat(depth)].concat();
        let (before, after) = (nested(&[1]), nested(&[0x18, 1]));
        let deep = |bytes| Document::from(bytes).with_max_depth(depth);
        let counts = Differ::new().compare(deep(&before), deep(&after), |_| {}).unwrap();
        assert_eq!((counts.of(Change::Encoding), counts.is_same_data()), (1, true));
    }
}

#[test]
fn the_mark_of_a_cbor_file_is_only_encoding() {
    check(&[
        ("[1, 2]", "55799([1, 2])", "$ encoding"),
        ("55799([1, 2])", "[1, 3]", "$[1] value; $ encoding"),
        ("55799([1, 2])", "55799([1, 3])", "$[1] value"),
        ("55799(55799(1.5))", "55799(1.5_3)", "$ encoding; $ encoding"),
        ("55799(1)", "55799_2(1)", "$ encoding"),
        ("{55799(1): 0, 1: 2}", "{1: 2, 55799(1): 0}", "$ encoding"),
        ("64(h'01')", "55799([55799(1)])", "$ type; $ encoding"),
    ]);
}

#[test]
fn packed_cbor_and_bundled_strings_are_not_compared() {
    for tag in [51, 113, 1113, 57_337] {
        let before = parse(&format!(r#"{{"b": {tag}([11, 15(5)]), "a": 15(7)}}"#)).unwrap();
        let after = parse(&format!(r#"{{"a": 15(7), "b": {tag}([11, 15(5)])}}"#)).unwrap();
        let error = Differ::new().compare(&before, &after, |_| {}).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (ErrorKind::Reference(tag), 3));
    }
}

#[test]
fn embedded_cbor_is_compared_as_data_on_request() {
    let inside = |before: &str, after: &str| {
        differences_under(Differ::new().with_embedded(true), before, after)
    };
    let token = |claims| format!("18([<<{{1: -8}}>>, {{}}, <<{claims}>>, h'00'])");
    let (before, after) = (token(r#"{1: "a", 4: 10}"#), token(r#"{4: 11, 1: "a"}"#));
    assert_eq!(differences(&before, &after), "$[2] value");
    assert_eq!(inside(&before, &after), "$[2][4] value; $[2] encoding");

    let long = format!("[{}]", ["[0]"; 40].join(", "));
    let (one, two) = (format!("<<[{long}, <<[1]>>]>>"), format!("<<[{long}, <<[2]>>]>>"));
    let cases = [
        (one.as_str(), two.as_str(), "$[1][0] value"),
        ("24(<<1>>)", "24(<<1.0>>)", "$ type"),
        ("63(<<1, 2>>)", "63(<<1, 3, 4>>)", "$[1] value; $[2] added"),
        ("<<[1]>>", "<<[1]>>_0", "$ encoding"),
        // These are not taken for CBOR, at least on one side.
        ("<<1>>", "<<1_0>>", "$ value"),
        ("<<[1]>>", "h'81'", "$ value"),
        ("<<[1]>>", "[1]", "$ value"),
        ("2(<<[1]>>)", "2(<<[1_0]>>)", "$ value"),
        ("2(28(<<[1]>>))", "2(28(<<[1_0]>>))", "$ value"),
    ];
    for (before, after, expected) in cases {
        assert_eq!(inside(before, after), expected, "{before} against {after}");
    }
}
