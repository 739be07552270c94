//! Tags 264, 265 and 268 to 270 in documents.

use nanwire_diag::parse;
use nanwire_profile::{Carrier, NanPolicy, Profile, Rule, Rules, Scanner};

fn fault(rules: Rules, text: &str) -> Option<Rule> {
    rules.check(&parse(text).unwrap()).err().map(|violation| violation.rule())
}

#[test]
fn their_content_is_validated() {
    let valid = Rules::new(Profile::Valid);
    for right in [
        "264([18446744073709551616, -1])",
        "269([0, 5, 7])",
        "270([0, 1, 3])",
        "268(28([0, 0, 0]))",
    ] {
        assert_eq!(fault(valid, right), None, "{right}");
    }
    for wrong in [
        "264([1])",
        "265(1)",
        "268([0, -1, 0])",
        "268([0, 0, 8])",
        "269([1, 0, 2])",
        "270([1, 0, 0])",
    ] {
        assert!(matches!(fault(valid, wrong), Some(Rule::TagContent(..))), "{wrong}");
    }
}

#[test]
fn only_reject_objects_to_their_nans() {
    let reject = Rules::nans_only(NanPolicy::Reject);
    for nan in ["268([0, 0, 4])", "[269([0, 0, 7])]", "24(<<270([5, 1, 6])>>)"] {
        assert_eq!(fault(reject, nan), Some(Rule::NanRejected), "{nan}");
        let bytes = parse(nan).unwrap();
        assert_eq!(Rules::new(Profile::Dcbor).convert(&bytes).unwrap().into_bytes(), bytes);
    }
    assert_eq!(fault(reject, "[268([0, 0, 3]), 270([1, 2, 1]), 268(null)]"), None);
    assert_eq!(fault(reject, "268(28([0, 0, 4]))"), Some(Rule::FloatsElsewhere));
    assert_eq!(fault(reject, "256(268([0, 2(25(0)), 4]))"), Some(Rule::FloatsElsewhere));
}

#[test]
fn scan_lists_their_nans_whole() {
    let long = format!("0x01{}", "00".repeat(20));
    let bytes =
        parse(&format!("[268([0, 0, 2]), 269([0, 1954, 7]), 270([{long}, 1, 4])]")).unwrap();
    let found: Vec<_> = Scanner::new().scan(&bytes).map(Result::unwrap).collect();
    let described =
        found.iter().map(|nan| format!("{} {}", nan.path, nan.extended.as_ref().unwrap()));
    let expected = [
        "$[1] negative signaling NaN, payload 0x7a2".to_owned(),
        format!("$[2] positive quiet NaN, payload {long}"),
    ];
    assert!(described.eq(expected));
    assert_eq!((found[0].carrier, found[0].offset), (Carrier::Extended, 8));
}
