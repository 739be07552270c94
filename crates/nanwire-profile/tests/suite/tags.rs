//! What enclosing tags ask: embedded CBOR, times, and tags that cannot carry a NaN.

use nanwire_diag::parse;
use nanwire_profile::{
    CborErrorKind, Document, NanPolicy, NanTag, Profile, Rule, Rules, Scanner, Violation,
};
use nanwire_testkit::__private::{hex, on_small_stack};

const VALID: Rules = Rules::new(Profile::Valid);
const DCBOR: Rules = Rules::new(Profile::Dcbor);
const REJECT: Rules = Rules::nans_only(NanPolicy::Reject);

/// The first violation, which must also be what stops a conversion.
#[track_caller]
fn refusal(rules: Rules, text: &str) -> Violation {
    let bytes = parse(text).unwrap();
    let violation = rules.check(&bytes).unwrap_err();
    assert_eq!(rules.convert(&bytes).unwrap_err(), violation);
    violation
}

fn scan(text: &str) -> Vec<String> {
    let bytes = parse(text).unwrap();
    let describe = |found: Result<nanwire_profile::FoundNan, Violation>| match found {
        Ok(found) => {
            format!("{} {} {:x} {}", found.offset, found.path, found.nan, found.is_embedded)
        }
        Err(error) => format!("{} {} error", error.offset(), error.path()),
    };
    Scanner::new().scan(&bytes).map(describe).collect()
}

#[test]
fn scan_sees_into_embedded_cbor() {
    assert_eq!(
        scan("[24(<<{1: float'7e01'}>>), NaN]"),
        ["6 $[0][1] 7e01 true", "9 $[1] 7e00 false"]
    );
    assert_eq!(scan("63(<<0, 24(<<80(h'00007c01')>>)>>)"), ["12 $[1][1] 7c01 true"]);
    assert_eq!(scan("63((_ h'0082', h'', h'01f9', h'7e01'))"), ["9 $[1][1] 7e01 true"]);
    assert_eq!(scan("[<<NaN>>, 23(<<NaN>>), 63(h'')]"), [""; 0]);
    assert_eq!(scan("[24(h'82f97e01'), NaN]"), ["8 $[1] 7e00 false", "4 $[0] error"]);
}

#[test]
fn offsets_count_the_heads_of_many_chunks() {
    for count in 0..100 {
        let text = format!("63((_ {} h'f9', h'7e01'))", "h'00', ".repeat(count));
        assert_eq!(scan(&text), [format!("{} $[{count}] 7e01 true", 4 + 2 * count)]);
    }
}

#[test]
fn rejecting_nans_sees_into_embedded_cbor() {
    for rules in [REJECT, VALID.with_nan_policy(NanPolicy::Reject)] {
        for (text, path, offset) in [
            ("[24(<<{1: NaN}>>)]", "$[0][1]", 6),
            ("63(<<0, 102(h'7e00')>>)", "$[1]", 4),
            ("24((_ h'81', h'f97e00'))", "$[0]", 6),
            ("{24(<<{24(<<NaN>>): 0}>>): 0}", "${0}{0}", 8),
        ] {
            let violation = refusal(rules, text);
            assert_eq!(violation.rule(), Rule::NanRejected);
            assert_eq!((violation.path().as_str(), violation.offset()), (path, offset));
        }
    }
}

#[test]
fn embedded_cbor_must_be_valid_and_is_never_rewritten() {
    let loose = r#"{_ "b": 1.0_3, "a": [1_0, float'7e01', undefined, "e\u0301", 2(h'00')]}"#;
    for text in [format!("24(<<{loose}>>)"), format!("63(<<{loose}, {loose}>>)")] {
        let bytes = parse(&text).unwrap();
        assert_eq!(DCBOR.check(&bytes), Ok(()));
        assert_eq!(DCBOR.convert(&bytes).unwrap().into_bytes(), bytes);
    }
    let joined = DCBOR.convert(&parse("24((_ h'18', h'01'))").unwrap()).unwrap();
    assert_eq!(joined.into_bytes(), hex("d818 42 1801"));

    for (text, offset, words) in [
        ("24(h'ff')", 3, "in embedded CBOR: a break"),
        ("24(h'')", 3, "in embedded CBOR: the input ends"),
        ("24(h'0102')", 4, "followed by 1 more byte"),
        ("63(h'0182')", 4, "in embedded CBOR: the array lacks"),
        ("24(1)", 0, "expected a byte string"),
        ("24(<<{1: 0, 1: 0}>>)", 6, "equals the one at offset 4"),
        ("24((_ h'a20100', h'0100'))", 8, "equals the one at offset 5"),
        ("24(h'61ff')", 3, "UTF-8"),
    ] {
        let violation = refusal(VALID, text);
        assert!(violation.to_string().contains(words), "{violation}");
        assert_eq!((violation.offset(), violation.is_truncated()), (offset, false), "{text}");
    }
    assert_eq!(VALID.violations(&parse("[24(h'ff'), 24(h'ff'), 0]").unwrap()).count(), 2);
}

#[test]
fn embedding_counts_towards_the_depth_limit() {
    let nested =
        |depth| parse(&format!("{}NaN{}", "24(<<".repeat(depth), ">>)".repeat(depth))).unwrap();
    let bytes = nested(300);
    on_small_stack(|| {
        let within = Document::from(&bytes).with_max_depth(600);
        assert_eq!(REJECT.convert(within).unwrap_err().rule(), Rule::NanRejected);
        let beyond = Document::from(&bytes).with_max_depth(100);
        let too_deep = Rule::Cbor(CborErrorKind::TooDeep(100));
        assert_eq!(REJECT.check(beyond).unwrap_err().rule(), too_deep);
        assert_eq!(VALID.convert(beyond).unwrap_err().rule(), too_deep);
        assert_eq!(Scanner::new().scan(beyond).next().unwrap().unwrap_err().rule(), too_deep);
    });
    let chunked = |depth| format!("{}NaN{}", "24((_ <<".repeat(depth), ">>))".repeat(depth));
    assert_eq!(refusal(REJECT, &chunked(3)).rule(), Rule::NanRejected);
    assert_eq!(refusal(REJECT, &chunked(4)).rule(), Rule::ChunksTooDeep(3));
}

#[test]
fn no_nan_is_tagged_in_a_time() {
    let tag = Rules::nans_only(NanPolicy::Tag);
    for rules in [tag, DCBOR] {
        assert_eq!(refusal(rules, "1(float'7e01')").rule(), Rule::EpochTime);
        assert_eq!(refusal(rules, "1(28(float'7e01'))").rule(), Rule::EpochTime);
        assert_eq!(refusal(rules, "1001({0: 0, 1: float'7e01'})").rule(), Rule::TimeValue);
        assert_eq!(refusal(rules, "1002(28({1: float'7e01'}))").rule(), Rule::TimeValue);
        let elsewhere = parse("1001({1: 0, 2: float'7e01', -1: {1: float'7e01'}})").unwrap();
        assert_eq!(rules.convert(&elsewhere).unwrap().changes().tagged_nans, 2);
    }
    // The key becomes 1.
    for text in ["1001({1.0: float'7e01'})", r#"1001({2(h'01'): "now"})"#] {
        assert_eq!(DCBOR.convert(&parse(text).unwrap()).unwrap_err().rule(), Rule::TimeValue);
    }
    assert_eq!(refusal(VALID, "1001({1: 102(h'7e01')})").rule(), Rule::TimeValue);
    assert!(matches!(refusal(VALID, "1002(0)").rule(), Rule::TagContent(1002, _)));

    let mended = Rules::nans_only(NanPolicy::Untag).convert(&hex("c1 d866427e01")).unwrap();
    assert_eq!(mended.into_bytes(), hex("c1 f97e01"));
}

#[test]
fn three_tags_are_never_valid() {
    for number in [0xffff, 0xffff_ffff, u64::MAX] {
        assert_eq!(refusal(VALID, &format!("{number}(1)")).rule(), Rule::InvalidTag(number));
        assert_eq!(VALID.check(&parse(&format!("{}(1)", number - 1)).unwrap()), Ok(()));
    }
}

#[test]
fn a_tag_with_another_meaning_gives_its_nans_back_and_takes_none() {
    for number in [24, 25, 256, 65_535] {
        let rules = |policy| Rules::nans_only(policy).with_nan_tag(NanTag::new(number));
        assert_eq!(refusal(rules(NanPolicy::Tag), "float'7e01'").rule(), Rule::NanTagTaken(number));
        let stored = parse(&format!("{number}(h'7e01')")).unwrap();
        assert_eq!(rules(NanPolicy::Untag).convert(&stored).unwrap().into_bytes(), hex("f97e01"));
    }
}

#[test]
fn a_period_holds_times() {
    let dcbor = Rules::new(Profile::Dcbor);
    for period in ["1003([{1: float'7e01'}, null])", "1003([null, 28({1: float'7e01'}), {1: 0}])"] {
        assert_eq!(refusal(dcbor, period).rule(), Rule::TimeValue, "{period}");
    }
    assert_eq!(refusal(VALID, "1003([{1: 4([-1, 15])}, null])").rule(), Rule::TimeValue);
    assert!(matches!(refusal(VALID, "1003({1: 0})").rule(), Rule::TagContent(1003, _)));
    let beside = parse("1003([{1: 1.5, 2: float'7e01'}, null])").unwrap();
    let tagged = parse("1003([{1: 1.5, 2: 102(h'7e01')}, null])").unwrap();
    assert_eq!(dcbor.convert(&beside).unwrap().into_bytes(), tagged);
}
