//! Replacements for NaNs and infinities (cbor-numbers 3.2.1).

use nanwire_diag::parse;
use nanwire_profile::{NanPolicy, Nonfinite, Profile, Rule, Rules, Width};

fn replacing(way: Nonfinite) -> Rules {
    Rules::nans_only(NanPolicy::Keep).with_nonfinite(way)
}

#[track_caller]
fn converts(rules: Rules, before: &str, after: &str) {
    let (before, after) = (parse(before).unwrap(), parse(after).unwrap());
    assert_eq!(rules.convert(&before).unwrap().into_bytes(), after);
    assert_eq!(rules.check(&before).is_ok(), before == after);
    assert_eq!(rules.check(&after), Ok(()));
}

#[track_caller]
fn refusal(rules: Rules, text: &str) -> (Rule, usize) {
    let violation = rules.convert(&parse(text).unwrap()).unwrap_err();
    (violation.rule(), violation.offset())
}

#[test]
fn each_way_has_its_replacements() {
    let before = "[NaN, float'fe01', 102(h'7ff00000000007a2'), -Infinity_2, Infinity, 1.5_3]";
    converts(replacing(Nonfinite::Null), before, "[null, null, null, null, null, 1.5_3]");
    converts(replacing(Nonfinite::Simple), before, "[null, null, null, false, true, 1.5_3]");
    let as_bytes = "[h'40', h'c020', h'00000000003d10', false, true, 1.5_3]";
    converts(replacing(Nonfinite::Bytes), before, as_bytes);

    let changes = replacing(Nonfinite::Null).convert(&parse(before).unwrap()).unwrap().changes();
    assert_eq!((changes.replaced_nans, changes.replaced_infinities), (3, 2));
}

#[test]
fn the_bytes_do_not_depend_on_the_width() {
    let quad = "102(h'7fff8000000000000000000000000000')";
    let nans = format!("[NaN_2, NaN_3, 102((_ h'7e', h'00')), {quad}]");
    converts(replacing(Nonfinite::Bytes), &nans, "[h'40', h'40', h'40', h'40']");
    let longest = "102(h'ffff0000000000000000000000000001')";
    converts(replacing(Nonfinite::Bytes), longest, "h'800000000000000000000000000080'");
}

#[test]
fn replacing_comes_before_all_other_rules() {
    let before = "[float'7e01', 102(h'7e01'), Infinity]";
    let after = "[h'4020', h'4020', true]";
    for &profile in Profile::ALL {
        converts(Rules::new(profile).with_nonfinite(Nonfinite::Bytes), before, after);
    }
    for &policy in NanPolicy::ALL {
        converts(replacing(Nonfinite::Bytes).with_nan_policy(policy), before, after);
    }
    converts(replacing(Nonfinite::Bytes).with_float_width(Width::F32).unwrap(), before, after);
    // Keys are sorted by what they become.
    let cde = Rules::new(Profile::Cde).with_nonfinite(Nonfinite::Bytes);
    converts(cde, r#"{"a": 0, NaN: 1}"#, r#"{h'40': 1, "a": 0}"#);
}

#[test]
fn a_long_array_hides_none() {
    for profile in [Profile::Valid, Profile::Cde, Profile::Deterministic] {
        for (value, replacement) in [("Infinity", "true"), ("NaN", "null")] {
            for place in [0, 17, 100, 199] {
                let array = |odd_one| {
                    let mut elements = ["1.1"; 200];
                    elements[place] = odd_one;
                    format!("[{}]", elements.join(", "))
                };
                let rules = Rules::new(profile).with_nonfinite(Nonfinite::Simple);
                converts(rules, &array(value), &array(replacement));
            }
        }
    }
}

#[test]
fn keys_and_members_never_collide() {
    let colliding = [
        (Nonfinite::Null, "{NaN: 0, Infinity: 1}"),
        (Nonfinite::Null, "{null: 0, NaN: 1}"),
        (Nonfinite::Simple, "{[Infinity]: 0, [true]: 1}"),
        (Nonfinite::Bytes, "{NaN: 0, h'40': 1}"),
        (Nonfinite::Bytes, "{NaN: 0, 102(h'7e00'): 1}"),
    ];
    for (way, map) in colliding {
        assert_eq!(refusal(replacing(way), map).0, Rule::KeyCollision(1), "{map}");
    }
    let set = "258([Infinity, -Infinity])";
    assert_eq!(refusal(replacing(Nonfinite::Null), set), (Rule::MemberCollision(4), 7));
    converts(replacing(Nonfinite::Simple), set, "258([true, false])");
}

#[test]
fn a_value_that_must_stay_a_number_is_an_error() {
    let stuck = [
        ("80(h'3c007c00')", 0),
        ("[40([[1], 84(h'017e')])]", 6),
        ("1(NaN)", 1),
        ("1(28(Infinity))", 3),
        ("1001({1: Infinity})", 5),
        ("1002({1: 0, -7: [NaN]})", 8),
        ("1003([{1: -Infinity}, null])", 6),
        ("268([0, 0, 2])", 0),
        ("269([0, 7, 4])", 0),
        ("24(<<[Infinity]>>)", 4),
        ("63(<<1, 102(h'7e00')>>)", 4),
    ];
    for rules in
        [replacing(Nonfinite::Null), Rules::new(Profile::Cde).with_nonfinite(Nonfinite::Bytes)]
    {
        for (text, offset) in stuck {
            assert_eq!(refusal(rules, text), (Rule::NotReplaceable, offset), "{text}");
        }
        let finite = "[80(h'3c00'), 1(1.5), 268([0, 0, 1]), 24(<<1.5_3>>)]";
        converts(rules, finite, finite);
    }
}

#[test]
fn references_keep_their_meaning() {
    let rules = replacing(Nonfinite::Bytes);
    converts(rules, "[28(NaN), 29(0)]", "[28(h'40'), 29(0)]");
    assert_eq!(refusal(rules, "[28(NaN), 1(29(0))]"), (Rule::Reference(7), 3));
    assert_eq!(refusal(rules, "[28(NaN), 1002({-7: 29(0)})]"), (Rule::Reference(11), 3));
    // The new byte string would become string 0.
    let strings = r#"256([float'7f800001', "one", 25(0)])"#;
    assert_eq!(refusal(rules, strings), (Rule::Reference(13), 4));
    assert_eq!(refusal(rules, "256([h'7fc00000', 102(25(0))])"), (Rule::FloatsElsewhere, 9));
}

/// With a byte string in the place of its NaN, the invalid `2(NaN)` would be the number 64.
#[test]
fn a_replacement_never_becomes_a_number() {
    for (text, offset) in [("2(NaN)", 1), ("64(28(NaN))", 4), ("102(NaN)", 2), ("24(NaN)", 2)] {
        assert_eq!(refusal(replacing(Nonfinite::Bytes), text), (Rule::NotReplaceable, offset));
    }
    converts(replacing(Nonfinite::Null), "102([0, [NaN]])", "102([0, [null]])");
}
