//! String references, shared values and records keep their meaning, or the rewrite is refused.

use nanwire_diag::{Printer, parse};
use nanwire_profile::{NanPolicy, Profile, Rule, Rules, Scanner};

const CDE: Rules = Rules::new(Profile::Cde);
const DCBOR: Rules = Rules::new(Profile::Dcbor);
const TAG: Rules = Rules::nans_only(NanPolicy::Tag);
const UNTAG: Rules = Rules::nans_only(NanPolicy::Untag);

#[track_caller]
fn becomes(rules: Rules, text: &str, expected: &str) {
    let converted = rules.convert(&parse(text).unwrap()).unwrap().into_bytes();
    assert_eq!(Printer::new().print(&converted).unwrap().trim_end(), expected);
}

#[track_caller]
fn is_refused_at(rules: Rules, text: &str, path: &str) {
    let bytes = parse(text).unwrap();
    let violation = rules.convert(&bytes).unwrap_err();
    let Rule::Reference(offset) = violation.rule() else { panic!("{text}: {violation}") };
    assert_eq!(violation.path().as_str(), path, "{text}");
    assert!(matches!(
        bytes[offset..],
        [0xd8, 25 | 29 | 51 | 113, ..] | [0xd9, 0x04 | 0xdf | 0xe0, ..]
    ));
}

/// `count` strings of four bytes, which are all counted.
fn strings(count: usize) -> String {
    (0..count).map(|index| format!("\"s{index:03}\", ")).collect()
}

#[test]
fn moving_what_is_referred_to_is_refused() {
    is_refused_at(CDE, r#"256([{"b": "one", "a": "two"}, 25(0)])"#, "$[0]");
    is_refused_at(CDE, r#"256({"b": "one", "a": 25(0)})"#, "$");
    is_refused_at(CDE, r#"256([{"b": [{1: "one"}], "a": [["two"]]}, 25(1)])"#, "$[0]");
    is_refused_at(CDE, r#"[{"b": 28([]), "a": 28({})}, 29(1)]"#, "$[0]");
    is_refused_at(CDE, r#"{"b": 57343([57344, ["x"], 1]), "a": 57344([2])}"#, "$");
    is_refused_at(
        CDE,
        r#"[{2: 57343([57344, ["x"], 1]), 1: 57343([57344, ["y"], 1])}, 57344([2])]"#,
        "$[0]",
    );
}

#[test]
fn adding_removing_or_resizing_a_counted_string_is_refused() {
    is_refused_at(TAG, r#"256([float'7f800001', "one", 25(0)])"#, "$[0]");
    is_refused_at(UNTAG, r#"256([102(h'7f800001'), "one", 25(1)])"#, "$[0]");
    is_refused_at(UNTAG, "256([102(h'7f800001'), 102(25(0))])", "$[0]");
    is_refused_at(CDE, r#"256([(_ "o", "ne"), "two", 25(0)])"#, "$[0]");
    is_refused_at(CDE, r#"256([2(h'000001'), "one", 25(1)])"#, "$[0]");
    is_refused_at(CDE, "256([2(h'00010000000000000000'), 25(0)])", "$[0]");
    is_refused_at(DCBOR, r#"256(["e\u0301", "one", 25(1)])"#, "$[0]");
    is_refused_at(DCBOR, r#"256(["cafe\u0301", 25(0)])"#, "$[0]");
}

/// From index 24 on, a string needs four bytes to be counted.
#[test]
fn a_string_may_count_only_where_sorting_puts_it() {
    let text = format!(r#"256([{}{{2: "four", 1: "one"}}, "last", 25(24)])"#, strings(23));
    is_refused_at(CDE, &text, "$[23]");
    let text = format!(r#"256([{}(_ "o", "ne"), "last", 25(24)])"#, strings(24));
    becomes(CDE, &text, &format!(r#"256([{}"one", "last", 25(24)])"#, strings(24)));
}

#[test]
fn rewrites_that_no_reference_notices_pass() {
    // Nothing refers to what moves.
    becomes(CDE, r#"256({"b": "one", "a": "two"})"#, r#"256({"a": "two", "b": "one"})"#);
    becomes(CDE, "28({2: 28([]), 1: 28([29(0)])})", "28({1: 28([29(0)]), 2: 28([])})");
    becomes(
        CDE,
        r#"256([{2: "one", 1: "two"}, "end", 25(2)])"#,
        r#"256([{1: "two", 2: "one"}, "end", 25(2)])"#,
    );
    // Only references, or only entries without anything counted, move.
    becomes(CDE, r#"256(["one", {2: 25(0), 1: 25(0)}])"#, r#"256(["one", {1: 25(0), 2: 25(0)}])"#);
    becomes(CDE, r#"256({2: "one", 3: 25(0), 1: 0})"#, r#"256({1: 0, 2: "one", 3: 25(0)})"#);
    // The new string is too short to count, or comes after the one that is referred to.
    becomes(TAG, r#"256([float'7e01', "one", 25(0)])"#, r#"256([102(h'7e01'), "one", 25(0)])"#);
    becomes(
        TAG,
        r#"256(["one", float'7f800001', 25(0)])"#,
        r#"256(["one", 102(h'7f800001'), 25(0)])"#,
    );
    becomes(DCBOR, r#"256([_ "one"_1, 1.0_3, 25(0_0)])"#, r#"256(["one", 1, 25(0)])"#);
}

#[test]
fn each_scope_and_each_item_counts_for_itself() {
    let moved = r#"{2: "one", 1: "two"}"#;
    let sorted = r#"{1: "two", 2: "one"}"#;
    let in_scope = |map| format!(r#"256([256({map}), "one", 25(0)])"#);
    becomes(CDE, &in_scope(moved), &in_scope(sorted));
    is_refused_at(CDE, &format!(r#"256([{moved}, 256(["one", 25(0)]), 25(0)])"#), "$[0]");
    becomes(
        CDE,
        "[296({2: 28(0), 1: 28(1)}), 28(2), 29(0)]",
        "[296({1: 28(1), 2: 28(0)}), 28(2), 29(0)]",
    );
    becomes(CDE, "{2: 28(0), 1: 28(1)} [28(2), 29(0)]", "{1: 28(1), 2: 28(0)}\n[28(2), 29(0)]");
}

#[test]
fn a_reference_may_stand_for_the_content_of_a_tag() {
    let text =
        r#"256([2(h'400000000000000000'), 2(25(0)), 4(28([0, 2(25(0))])), 0(25(0)), 30(29(0))])"#;
    let bytes = parse(text).unwrap();
    assert_eq!(CDE.convert(&bytes).unwrap().into_bytes(), bytes);
    assert!(CDE.check(&parse("2(25(0))").unwrap()).is_err());
    // It could stand for NaNs.
    let floats = parse("256([h'007e007e', 84(25(0))])").unwrap();
    assert!(CDE.check(&floats).is_ok());
    assert!(CDE.with_nan_policy(NanPolicy::Reject).check(&floats).is_err());
}

#[test]
fn a_shareable_value_counts_as_if_it_stood_there_alone() {
    let rule = |rules: Rules, text| rules.convert(&parse(text).unwrap()).unwrap_err().rule();
    assert_eq!(rule(DCBOR, "{1: 0, 28(1.0): 1}"), Rule::KeyCollision(1));
    assert_eq!(rule(CDE, "{28([1]): 0, [1]: 1}"), Rule::DuplicateKey(1));
    assert_eq!(rule(CDE, r#"1(28("a"))"#), Rule::EpochTime);
    assert!(matches!(rule(CDE, "2(28([]))"), Rule::TagContent(2, _)));
}

#[test]
fn a_shared_value_keeps_its_type_for_a_time_or_a_key_that_refers_to_it() {
    is_refused_at(TAG, "[28(float'7e01'), 1(29(0))]", "$[0]");
    is_refused_at(TAG, "[28({1: float'7e01'}), 1001(29(0))]", "$[0][1]");
    is_refused_at(DCBOR, "[28([1.0]), {[1]: 0, 29(0): 1}]", "$[0][0]");
    becomes(DCBOR, "28([28([2]), 1.0, {29(1): 29(0)}])", "28([28([2]), 1, {29(1): 29(0)}])");
}

#[test]
fn scan_says_where_floats_stand_behind_a_reference() {
    for text in [
        "256([h'7f800001', 102(25(0)), NaN])",
        "256([h'7f800001', 81(25(0)), NaN])",
        "[0, 102(28(h'7e01')), NaN]",
    ] {
        let bytes = parse(text).unwrap();
        let found: Vec<_> = Scanner::new().scan(&bytes).collect();
        let [Ok(nan), Err(error)] = &found[..] else { panic!("{found:?}") };
        assert_eq!(nan.path.as_str(), "$[2]");
        assert_eq!((error.rule(), error.path().as_str()), (Rule::FloatsElsewhere, "$[1]"));
        assert!(
            Rules::nans_only(NanPolicy::Reject)
                .convert(&bytes[..bytes.len() - 3])
                .is_err_and(|error| !error.is_truncated())
        );
        assert_eq!(CDE.check(&bytes), Ok(()));
    }
}

#[test]
fn a_change_reaches_a_time_or_a_key_through_further_references_and_scopes() {
    is_refused_at(DCBOR, "[28(10.0), 28([29(0)]), {29(1): 0, [10]: 1}]", "$[0]");
    is_refused_at(DCBOR, "[28(296(10.0)), {29(0): 0, 10: 1}]", "$[0]");
    is_refused_at(DCBOR, "[28(296([296(10.0)])), {29(0): 0, [10]: 1}]", "$[0][0]");
    is_refused_at(TAG, "[28(float'7e01'), 28(29(0)), 28(29(1)), 1(29(2))]", "$[0]");
    is_refused_at(TAG, "[28(296(float'7e01')), 1(29(0))]", "$[0]");
    // What the key refers to holds no change.
    becomes(
        DCBOR,
        "[28(2), 296(1.0), 28([29(0)]), {29(1): 0}]",
        "[28(2), 296(1), 28([29(0)]), {29(1): 0}]",
    );
}

#[test]
fn scan_says_where_embedded_cbor_stands_behind_a_reference() {
    let reject = Rules::nans_only(NanPolicy::Reject);
    for text in [
        "256([h'f97e01', 24(25(0))])",
        "256([h'f97e01', 63(28(25(0)))])",
        "[28(h'f97e01'), 24(29(0))]",
    ] {
        let bytes = parse(text).unwrap();
        let found: Vec<_> = Scanner::new().scan(&bytes).collect();
        let [Err(error)] = &found[..] else { panic!("{text}: {found:?}") };
        assert_eq!((error.rule(), error.path().as_str()), (Rule::FloatsElsewhere, "$[1]"));
        assert_eq!(reject.convert(&bytes).unwrap_err().rule(), Rule::FloatsElsewhere);
        assert!(CDE.with_nan_policy(NanPolicy::Reject).check(&bytes).is_err());
        assert_eq!(CDE.check(&bytes), Ok(()));
    }
    // A value that is only marked as shareable can be searched.
    let bytes = parse("24(28(h'f97e01'))").unwrap();
    let found: Vec<_> = Scanner::new().scan(&bytes).collect();
    assert!(matches!(&found[..], [Ok(nan)] if nan.nan.bits() == 0x7e01));
}

#[test]
fn an_item_with_bundled_strings_is_never_rewritten() {
    let preferred = Rules::new(Profile::Preferred);
    let bundled = r#"{"b": 57337([11_2, 15(5)]), "a": 15(7)}, "", "applebananas""#;
    is_refused_at(preferred, bundled, "$.b[0]");
    // The distance to the strings counts every later byte, and the strings are taken in order.
    is_refused_at(preferred, r#"[57337([11, 15(5)]), 1.5_3], "", "apple""#, "$[1]");
    is_refused_at(CDE, r#"{"b": 57337([11, 15(5)]), "a": 15(7)}"#, "${0}");
    is_refused_at(CDE, "[_ 57337([11, 15(5)])]", "$");
    is_refused_at(DCBOR, r#"57337([11, 15(2)]), "", "e\u0301""#, "$");
    becomes(CDE, r#"1_0, 57337([11, 15(5)]), "apple""#, "1\n57337([11, 15(5)])\n\"apple\"");
    becomes(CDE, "[14(1_0), 15(1_0)]", "[14(1), 15(1)]");
}

#[test]
fn packed_cbor_is_never_rewritten() {
    for tag in [51, 113, 1113] {
        is_refused_at(CDE, &format!("{tag}([[1.5_3], [6(0)]])"), "$[0][0]");
        is_refused_at(DCBOR, &format!("[{tag}([[1.0], {{6(0): 0, 1: 0}}])]"), "$[0][0][0]");
        is_refused_at(CDE, &format!("{tag}([[0], {tag}([[], {{2: 0, 1: 0}}])])"), "$[1][1]{0}");
        let packed = format!("{tag}([[0.1], [6(0)]])");
        becomes(CDE, &format!("{{2: {packed}, 1: 1.5_3}}"), &format!("{{1: 1.5, 2: {packed}}}"));
    }
    becomes(CDE, "6(1_0)", "6(1)");
}

#[test]
fn a_reference_excuses_no_wrong_number_of_parts() {
    let is_valid = |text: &str| Rules::new(Profile::Valid).check(&parse(text).unwrap()).is_ok();
    for (tag, parts) in [(4, "0"), (30, "1"), (268, "0, 0"), (1040, "[0]")] {
        assert!(is_valid(&format!("{tag}([_ 28(1), {parts}])")), "{tag}");
        assert!(!is_valid(&format!("{tag}([_ 28(1), {parts}, 0])")), "{tag}");
        assert!(!is_valid(&format!("{tag}([_ 28(1)])")), "{tag}");
    }
}
