//! Every float at one width.

use nanwire_diag::parse;
use nanwire_profile::{NanPolicy, Profile, Rule, Rules, Width};
use nanwire_testkit::{floats, oracle};

fn at(width: Width) -> Rules {
    Rules::nans_only(NanPolicy::Keep).with_float_width(width).unwrap()
}

fn convert(rules: Rules, text: &str) -> Result<Vec<u8>, Rule> {
    let converted = rules.convert(&parse(text).unwrap()).map_err(|violation| violation.rule())?;
    Ok(converted.into_bytes())
}

#[test]
fn each_float_is_converted_as_the_oracle_says() {
    for (from, width) in [(64, Width::F16), (64, Width::F32), (32, Width::F16), (32, Width::F64)] {
        let to = width.bits();
        for bits in floats::patterns(from, 3000) {
            let item = oracle::float_item(from, bits);
            let (nearest, is_exact) = oracle::convert(from, bits, to);
            let expected = match is_exact {
                true => Ok((oracle::float_item(to, nearest), 0)),
                _ if oracle::is_nan(from, bits) => Err(Rule::NanTooWide(width)),
                _ if nearest % (1 << (to - 1)) == oracle::infinity(to) => {
                    Err(Rule::FloatOverflow(width))
                }
                _ => Ok((oracle::float_item(to, nearest), 1)),
            };
            let outcome = |rules: Rules| {
                let converted = rules.convert(&item).map_err(|violation| violation.rule())?;
                Ok((converted.clone().into_bytes(), converted.changes().rounded_floats))
            };
            assert_eq!(outcome(at(width).with_rounding(true)), expected, "{bits:x}");
            let unrounded = if matches!(expected, Ok((_, 1))) {
                Err(Rule::InexactFloat(width))
            } else {
                expected
            };
            assert_eq!(outcome(at(width)), unrounded, "{bits:x}");
        }
    }
}

#[test]
fn only_plain_floats_change() {
    let others = "1_1, 24(<<1.5>>), 102(h'7e01'), 80(h'3e00'), 4([-1, 15])";
    let before = format!("[_ {{1.5: NaN}}, 1(0.5), -Infinity, {others}]");
    let after = format!("[_ {{1.5_3: NaN_3}}, 1(0.5_3), -Infinity_3, {others}]");
    assert_eq!(convert(at(Width::F64), &before), Ok(parse(&after).unwrap()));
    let valid = Rules::new(Profile::Valid).with_float_width(Width::F64).unwrap();
    assert_eq!(convert(valid, &before), Ok(parse(&after).unwrap()));
    assert_eq!(valid.check(&parse(&after).unwrap()), Ok(()));
    assert_eq!(
        valid.check(&parse(&before).unwrap()).unwrap_err().rule(),
        Rule::OtherWidth(Width::F64)
    );
}

#[test]
fn the_nan_policy_comes_first() {
    let under = |policy, text| convert(at(Width::F32).with_nan_policy(policy), text);
    let na = "float'7ff00000000007a2'";
    assert_eq!(under(NanPolicy::Tag, na), Ok(parse("102(h'7ff00000000007a2')").unwrap()));
    assert_eq!(under(NanPolicy::Canonical, na), Ok(parse("NaN_2").unwrap()));
    assert_eq!(under(NanPolicy::Untag, "102(h'7d00')"), Ok(parse("float'7d00'_2").unwrap()));
    assert_eq!(
        under(NanPolicy::Untag, "102(h'7ff00000000007a2')"),
        Err(Rule::NanTooWide(Width::F32))
    );
}

#[test]
fn rounding_never_makes_keys_collide() {
    let halves = at(Width::F16).with_rounding(true);
    for map in ["{1.0: 0, 1.0001: 1}", "{[1.0001]: 0, [1.0]: 1}", "{1e-9: 0, -1e-9: 1}"] {
        assert_eq!(convert(halves, map), Err(Rule::KeyCollision(1)), "{map}");
    }
}

#[test]
fn some_widths_cannot_be_asked_for() {
    assert_eq!(Rules::new(Profile::Preferred).with_float_width(Width::F64), None);
    assert_eq!(Rules::new(Profile::Valid).with_float_width(Width::F128), None);
}
