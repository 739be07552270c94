//! Looking into byte strings that hold CBOR, on request.

use nanwire_diag::parse;
use nanwire_profile::{Document, Profile, Rule, Rules, Scanner};

fn faults(profile: Profile, text: &str) -> Vec<(Rule, String, usize)> {
    let bytes = parse(text).unwrap();
    let violations = Rules::new(profile).with_embedded(true).violations(&bytes);
    violations.map(|it| (it.rule(), it.path().to_string(), it.offset())).collect()
}

#[test]
fn the_profile_applies_inside_only_on_request() {
    let token = r#"18([<<{1: -8_0}>>, {}, <<{2: <<[_ 1.5_3]>>, 1: "a"}>>, h'00'])"#;
    let expected = [
        (Rule::LongHead, "$[0][1]".into(), 5),
        (Rule::IndefiniteLength, "$[2][2]".into(), 12),
        (Rule::LongFloat, "$[2][2][0]".into(), 13),
        (Rule::KeyOrder(10), "$[2]{1}".into(), 23),
    ];
    assert_eq!(faults(Profile::Cde, token), expected);

    let (cde, token) = (Rules::new(Profile::Cde), parse(token).unwrap());
    assert_eq!(cde.check(&token), Ok(()));
    assert_eq!(cde.with_embedded(true).convert(&token).unwrap().into_bytes(), token);
}

#[test]
fn every_kind_of_rule_applies() {
    assert_eq!(faults(Profile::Cde, "24(<<1_0>>)"), [(Rule::LongHead, "$".into(), 3)]);
    assert_eq!(faults(Profile::Cde, "63(<<0, 1_0>>)"), [(Rule::LongHead, "$[1]".into(), 4)]);
    assert_eq!(faults(Profile::DagCbor, "<<{1: 0}>>"), [(Rule::KeyNotText, "${0}".into(), 2)]);
    assert_eq!(
        faults(Profile::Valid, "<<{1: 0, 1: 0}>>"),
        [(Rule::DuplicateKey(2), "${1}".into(), 4)]
    );
    assert_eq!(faults(Profile::Cde, "{<<[1_0]>>: 0}"), [(Rule::LongHead, "${0}[0]".into(), 3)]);
    assert_eq!(faults(Profile::DagCbor, "[<<[1]>>, <<[2]>>]"), []);
}

#[test]
fn other_byte_strings_stay_bytes() {
    let others =
        "[<<1_0>>, <<[1_0], 0>>, h'821801', 64(<<[1_0]>>), 2(<<[1_3]>>), h'', (_ <<[1_0]>>)]";
    assert_eq!(faults(Profile::Preferred, others), []);
    assert_eq!(faults(Profile::Preferred, "64(28(<<[1_0]>>))"), []);
}

#[test]
fn a_string_counts_towards_the_depth_limit() {
    let rules = Rules::new(Profile::Cde).with_embedded(true);
    let bytes = parse("[<<[1_0]>>]").unwrap();
    let check = |depth| rules.check(Document::from(&bytes).with_max_depth(depth));
    assert_eq!(check(3).unwrap_err().rule(), Rule::LongHead);
    assert_eq!(check(2), Ok(()));
}

#[test]
fn a_scan_finds_the_nans_in_a_payload() {
    let bytes = parse(r#"[<<{"t": float'7e01'}>>, <<NaN>>]"#).unwrap();
    assert_eq!(Scanner::new().scan(&bytes).count(), 0);
    let found = Scanner::new().with_embedded(true).scan(&bytes).map(Result::unwrap);
    let found: Vec<_> = found.map(|it| (it.path.to_string(), it.offset, it.is_embedded)).collect();
    assert_eq!(found, [("$[0].t".into(), 5, true)]);
}

#[test]
fn a_fault_in_a_payload_hides_no_later_nan() {
    for faulty in ["<<102(h'')>>", "<<85(h'00')>>", "24(<<102(h'')>>)"] {
        let bytes = parse(&format!("[{faulty}, NaN]")).unwrap();
        let found = Scanner::new().with_embedded(true).scan(&bytes).map(|result| {
            result.map(|nan| nan.path.to_string()).map_err(|error| error.path().to_string())
        });
        assert_eq!(found.collect::<Vec<_>>(), [Ok("$[1]".into()), Err("$[0]".into())], "{faulty}");
    }
}

#[test]
fn an_earlier_tag_says_nothing_about_a_later_string() {
    let after_a_bignum = "[2(h'010000000000000000'), <<28(<<[1_0]>>)>>]";
    assert_eq!(faults(Profile::Cde, after_a_bignum), [(Rule::LongHead, "$[1][0]".into(), 17)]);
}

#[test]
fn the_fault_that_ends_a_scan_is_the_one_reported() {
    let bytes = parse("[24(h'ff'), 24(<<24(<<[[[1]]]>>)>>), NaN]").unwrap();
    let mut results = Scanner::new().scan(Document::from(&bytes).with_max_depth(6));
    let rule = results.next().unwrap().unwrap_err().rule();
    assert_eq!(rule, Rule::Cbor(nanwire_preferred::ErrorKind::TooDeep(6)));
}
