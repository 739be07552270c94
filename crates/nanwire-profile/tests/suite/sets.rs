//! No conversion makes two members of a set (tag 258) equal.

use nanwire_diag::parse;
use nanwire_profile::{NanPolicy, Profile, Rule, Rules, Width};
use nanwire_testkit::__private::Rng;

const DCBOR: Rules = Rules::new(Profile::Dcbor);

#[track_caller]
fn collides(rules: Rules, text: &str, path: &str) {
    let bytes = parse(text).unwrap();
    let violation = rules.convert(&bytes).unwrap_err();
    assert!(matches!(violation.rule(), Rule::MemberCollision(_)), "{text}: {violation}");
    assert_eq!(violation.path().as_str(), path, "{text}");
    assert!(rules.violations(&bytes).any(|listed| listed == violation), "{text}");
}

#[track_caller]
fn becomes(rules: Rules, text: &str, expected: &str) {
    let converted = rules.convert(&parse(text).unwrap()).unwrap().into_bytes();
    assert_eq!(converted, parse(expected).unwrap(), "{text}");
    assert_eq!(rules.check(&converted), Ok(()));
}

#[test]
fn every_change_of_value_can_collide() {
    let policy = Rules::nans_only;
    let rounding =
        policy(NanPolicy::Keep).with_float_width(Width::F16).unwrap().with_rounding(true);
    for (rules, left, right) in [
        (DCBOR, "1", "1.0"),
        (DCBOR, r#""é""#, r#""e\u0301""#),
        (DCBOR, r#"(_ "e", "\u0301")"#, r#""é"_0"#),
        (DCBOR, "[_ 7(1), {2: 3, 4: 5}]", "[7(1.0), {4: 5.0, 2: 3}]"),
        (DCBOR, "258([1, 2])", "258([1, 2.0])"),
        (DCBOR, "28(1)", "1.0"),
        (Rules::new(Profile::Preferred), "1", "2(h'01')"),
        (policy(NanPolicy::Canonical), "float'7e01'", "float'7e02'"),
        (policy(NanPolicy::Tag), "float'7e01'", "102(h'7e01')"),
        (policy(NanPolicy::TagAll), "NaN", "102(h'7e00')"),
        (policy(NanPolicy::TagShortest), "float'7e01'_3", "102(h'7e01')"),
        (policy(NanPolicy::Untag), "102(h'7e00')", "102(h'7fc00000')"),
        (rounding, "0.1", "0.100001"),
    ] {
        collides(rules, &format!("258([{left}, 9, {right}])"), "$[2]");
        collides(rules, &format!("258([_ {right}, {left}])"), "$[1]");
        assert!(
            rules.convert(&parse(&format!("[258([{left}]), {right}, {left}]")).unwrap()).is_ok()
        );
    }
}

#[test]
fn a_set_is_one_wherever_it_stands() {
    collides(DCBOR, r#"{"a": 258([1, 1.0])}"#, "$.a[1]");
    collides(DCBOR, "258([0, [258([1, 1.0])]])", "$[1][0][1]");
    collides(DCBOR, "[258([258([1])]), 258([1, 1.0])]", "$[1][1]");
    collides(DCBOR, "258({1: 258([2]), 2: 258([1, 1.0])})", "$[2][1]");
    collides(DCBOR, "258(28([1, 1.0]))", "$[1]");
    collides(DCBOR, "258(41([[1], [1.0]]))", "$[1]");
    let in_key = DCBOR.convert(&parse("{258([1, 1.0]): 0}").unwrap()).unwrap_err();
    assert_eq!((in_key.rule(), in_key.offset()), (Rule::MemberCollision(5), 6));
    let by_reference = DCBOR.convert(&parse("[28(1.0), 258([1, 29(0)])]").unwrap()).unwrap_err();
    assert!(matches!(by_reference.rule(), Rule::Reference(_)));
}

#[test]
fn all_else_is_converted_as_an_array_is() {
    becomes(
        DCBOR,
        "258([3, 2.0, [1, 1.0], 28([1, 1.0, 1])])",
        "258([3, 2, [1, 1], 28([1, 1, 1])])",
    );
    becomes(
        DCBOR,
        "[258([1]), 258([1.0]), 258({1: 1.0}), 258([])]",
        "[258([1]), 258([1]), 258({1: 1}), 258([])]",
    );
    becomes(
        DCBOR,
        "{258([2.0]): 1, 258([1, 2]): 2, 258([1]): 3}",
        "{258([1]): 3, 258([2]): 1, 258([1, 2]): 2}",
    );
    becomes(Rules::new(Profile::Cde), "258([1, 1.0])", "258([1, 1.0])");
    // Members that are equal already are left to the application.
    becomes(DCBOR, "258([1, 1_0, 2.0, 2.0_3])", "258([1, 1, 2, 2])");
    becomes(Rules::new(Profile::Valid), "258([1, 1])", "258([1, 1])");
}

/// The first two are equal, and get tags of two widths.
#[test]
fn a_repeat_can_still_collide_with_a_third() {
    let rules = Rules::nans_only(NanPolicy::Tag);
    collides(rules, "258([float'fe00', float'fe00'_2, 102(h'ffc00000')])", "$[2]");
    let map = parse("{float'fe00': 1, float'fe00'_2: 2, 102(h'ffc00000'): 3}").unwrap();
    assert_eq!(rules.convert(&map).unwrap_err().rule(), Rule::KeyCollision(1));
}

#[test]
fn long_sets_are_told_apart_as_members_and_as_keys() {
    let long = |last: &str| format!("258(['{}', {last}])", "x".repeat(100));
    collides(DCBOR, &format!("258([{}, {}, {}])", long("1"), long("2"), long("1.0")), "$[2]");
    let keys = parse(&format!("{{{}: 0, {}: 0}}", long("1"), long("1"))).unwrap();
    assert_eq!(DCBOR.check(&keys).unwrap_err().rule(), Rule::DuplicateKey(1));
    // This set holds a map of the same items.
    let in_map = format!("258([{{'{}': 1}}])", "x".repeat(100));
    becomes(
        DCBOR,
        &format!("258([{in_map}, {}])", long("1.0")),
        &format!("258([{in_map}, {}])", long("1")),
    );
}

#[test]
fn a_random_set_is_refused_if_it_has_a_number_as_integer_and_as_float() {
    let mut rng = Rng::with_seed(258);
    for len in (0..200).map(|round| round % 40) {
        let members: Vec<_> = (0..len).map(|_| (rng.u8(..100), rng.bool())).collect();
        let clashes =
            members.iter().any(|&(value, is_float)| members.contains(&(value, !is_float)));
        let spell = |&(value, is_float)| format!("{value}{}, ", if is_float { ".0" } else { "" });
        let text = format!("258([{}])", members.iter().map(spell).collect::<String>());
        assert_eq!(DCBOR.convert(&parse(&text).unwrap()).is_err(), clashes, "{text}");
    }
}

#[test]
fn a_long_array_as_a_member_or_a_key_counts_with_all_its_numbers() {
    let long = |first: &str| format!("[{first}, {}]", ["1.1"; 80].join(", "));
    let (whole, integer, other) = (long("10.0"), long("10"), long("1.2"));
    collides(DCBOR, &format!("258([{whole}, {integer}])"), "$[1]");
    let distinct = format!("{{{}: 0, {other}: 1}}", long("1.1"));
    becomes(DCBOR, &distinct, &distinct);
    let repeated = parse(&format!("{{{other}: 0, {other}: 1}}")).unwrap();
    assert!(matches!(DCBOR.check(&repeated).unwrap_err().rule(), Rule::DuplicateKey(1)));
}
