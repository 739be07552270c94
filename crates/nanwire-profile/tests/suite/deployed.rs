//! DAG-CBOR, DRISL and CTAP2, by the rules of their specifications.

use nanwire_diag::parse;
use nanwire_profile::Profile::{Ctap2, DagCbor, Drisl};
use nanwire_profile::{NanPolicy, Profile, Rule, Rules, Width};

#[track_caller]
fn converts(rules: Rules, before: &str, after: &str) {
    let before = parse(before).unwrap();
    let after = parse(after).unwrap();
    assert_eq!(rules.convert(&before).unwrap().into_bytes(), after);
    assert_eq!(rules.check(&after), Ok(()));
    assert_eq!(rules.check(&before).is_ok(), before == after);
}

#[track_caller]
fn refuses(rules: Rules, text: &str, rule: Rule, path: &str) {
    let bytes = parse(text).unwrap();
    let violation = rules.convert(&bytes).unwrap_err();
    assert_eq!((violation.rule(), violation.path().as_str()), (rule, path), "{text}");
    assert!(rules.violations(&bytes).any(|listed| listed == violation), "{text}");
}

#[test]
fn ipld_has_doubles_sorted_text_keys_and_links() {
    for rules in [DagCbor, Drisl].map(Rules::new) {
        converts(
            rules,
            r#"{_ "aa": [1.5, 10.0, 0.0, 1_1, 2(h'0001')], "b": 42_1((_ h'', h'0001', h'550000')), (_ "e\u0301"): null}"#,
            r#"{"b": 42(h'0001550000'), "aa": [1.5_3, 10.0_3, 0.0_3, 1, 1], "e\u0301": null}"#,
        );
        converts(rules, "-18446744073709551616", "-18446744073709551616");
    }
    converts(Rules::new(DagCbor), "-0.0", "-0.0_3");
    refuses(Rules::new(Drisl), "[-0.0_3]", Rule::NegativeZero, "$[0]");
}

#[test]
fn a_link_holds_one_whole_cid() {
    let digest = "ab".repeat(32);
    for rules in [DagCbor, Drisl].map(Rules::new) {
        for cid in [
            format!("1220 {digest}"),
            format!("01 71 12 20 {digest}"),
            // DAG-JSON and BLAKE2b-256, whose codes take several bytes.
            format!("01 a902 a0e402 20 {digest}"),
            format!("01 55 00 8001 {}", digest.repeat(4)),
            "01 55 00 00".into(),
            "01 ffffffffffffffff7f 00 00".into(),
        ] {
            let link = format!("42(h'00 {cid}')");
            converts(rules, &link, &link);
        }
        for no_cid in [
            String::new(),
            "01".into(),
            "01 71 12".into(),
            "01 71 12 80".into(),
            // The digest is too short or too long.
            format!("1220 {}", &digest[2..]),
            format!("1220 {digest} 00"),
            format!("01 71 12 21 {digest}"),
            format!("01 71 12 1f {digest}"),
            "01 71 12 ffffffffffffffff7f".into(),
            // There are no such versions.
            "1201 ab".into(),
            format!("00 70 12 20 {digest}"),
            format!("02 71 12 20 {digest}"),
            // A varint is padded, or has ten bytes.
            "8100 55 00 00".into(),
            "01 55 00 8000".into(),
            "01 ffffffffffffffffff01 00 00".into(),
        ] {
            refuses(rules, &format!("[42(h'00 {no_cid}')]"), Rule::Link, "$[0]");
        }
    }
    converts(Rules::new(Profile::Cde), "42(h'00')", "42(h'00')");
}

#[test]
fn what_ipld_cannot_hold_is_named() {
    for (text, rule, path) in [
        ("[0, NaN_3]", Rule::NotFinite, "$[1]"),
        (r#"{"a": -Infinity_3}"#, Rule::NotFinite, "$.a"),
        ("[18446744073709551616]", Rule::BignumNotAllowed, "$[0]"),
        (r#"{"a": {1: 2}}"#, Rule::KeyNotText, "$.a{0}"),
        ("{[]: 2}", Rule::KeyNotText, "${0}"),
        ("{h'61': 2}", Rule::KeyNotText, "${0}"),
        ("[undefined]", Rule::SimpleNotAllowed, "$[0]"),
        ("[1(0)]", Rule::TagNotAllowed(1), "$[0]"),
        ("102(h'7e01')", Rule::TagNotAllowed(102), "$"),
        ("2(28(h'01'))", Rule::TagNotAllowed(2), "$"),
        ("42(h'0100')", Rule::Link, "$"),
        ("42(h'')", Rule::Link, "$"),
        (r#"42("\u0000")"#, Rule::Link, "$"),
        ("[1], 2", Rule::SecondItem, "$"),
        ("1, {}", Rule::SecondItem, "$"),
        ("", Rule::NoItem, "$"),
    ] {
        refuses(Rules::new(DagCbor), text, rule, path);
    }
    assert_eq!(Rules::new(DagCbor).violations(&[1, 2, 3]).count(), 1);
}

#[test]
fn ctap2_keeps_widths_and_sorts_by_type() {
    let rules = Rules::new(Ctap2);
    let floats = "[1.5_1, 1.5_2, 1.5_3, float'7d00'_3, -0.0_2, undefined], 2";
    converts(rules, floats, floats);
    converts(
        rules,
        r#"{_ "a": 1_0, -1: 0, 256: 0, 3: (_ 'a', 'b')}"#,
        r#"{3: 'ab', 256: 0, -1: 0, "a": 1}"#,
    );
    // Bytewise, the array with fewer elements would come first.
    converts(rules, "{[1000]: 0, true: 0, [1, 2]: 0}", "{[1, 2]: 0, [1000]: 0, true: 0}");
    refuses(rules, "[24(h'00')]", Rule::TagNotAllowed(24), "$[0]");
    refuses(rules, "-18446744073709551617", Rule::BignumNotAllowed, "$");
    converts(rules.with_float_width(Width::F32).unwrap(), "1.5", "1.5_2");
}

#[test]
fn a_nan_can_come_out_of_the_tag_and_not_go_in() {
    let under = |profile: Profile, policy| Rules::new(profile).with_nan_policy(policy);
    converts(under(Ctap2, NanPolicy::Untag), "102(h'7fa00000')", "float'7d00'_2");
    refuses(under(Ctap2, NanPolicy::Tag), "float'7d00'", Rule::TagNotAllowed(102), "$");
    refuses(under(DagCbor, NanPolicy::Untag), "102(h'7e01')", Rule::NotFinite, "$");
}
