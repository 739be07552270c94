//! What holds for every profile and every key order, on random items.

use nanwire_preferred::Width;
use nanwire_profile::{Carrier, Encode, KeyOrder, NanPolicy, Profile, Rule, Rules, Scanner};
use nanwire_testkit::__private::items;

fn nans_of(bytes: &[u8]) -> Vec<u128> {
    let found = Scanner::new()
        .scan(bytes)
        .map(Result::unwrap)
        .filter(|found| found.carrier != Carrier::TypedArray);
    let mut nans: Vec<_> =
        found.map(|found| found.nan.to_width(Width::F128).unwrap().bits()).collect();
    nans.sort_unstable();
    nans
}

/// A profile without tags can hold fewer of the random items.
fn rarity(profile: Profile) -> usize {
    if matches!(profile, Profile::DagCbor | Profile::Drisl | Profile::Ctap2) { 3 } else { 1 }
}

/// Tells whether the item could be converted.
fn check_laws(rules: Rules, item: &[u8], nans: Option<&[u128]>) -> bool {
    let violations: Vec<_> = rules.violations(item).collect();
    let is_fatal = |rule: Rule, has_fix: bool| !has_fix && !matches!(rule, Rule::KeyOrder(_));
    let converted = match rules.convert(item) {
        Ok(converted) => converted,
        Err(error) => {
            assert!(violations.contains(&error), "{error} is not among {violations:?}");
            return false;
        }
    };
    assert!(
        !violations.iter().any(|found| is_fatal(found.rule(), found.fix().is_some())),
        "{violations:?}"
    );
    let bytes = converted.to_cbor();
    assert_eq!(converted.into_bytes(), bytes);
    assert_eq!(violations.is_empty(), bytes == item, "{rules:?} {item:02x?}");
    assert_eq!(rules.check(&bytes), Ok(()));
    assert_eq!(rules.convert(&bytes).unwrap().into_bytes(), bytes);
    assert!(nans.is_none_or(|nans| nans_of(&bytes) == nans));
    true
}

#[test]
fn convert_and_check_agree_and_no_nan_is_lost() {
    for &profile in Profile::ALL {
        let mut converted = 0;
        for seed in 0..1_200 {
            let mut item = items::item(seed);
            item.nans.sort_unstable();
            let order = KeyOrder::ALL[seed as usize % KeyOrder::ALL.len()];
            converted += usize::from(check_laws(
                Rules::new(profile).with_key_order(order),
                &item.bytes,
                Some(&item.nans),
            ));
        }
        assert!(
            converted > 900 / rarity(profile),
            "{profile}: only {converted} items were convertible"
        );
    }
}

#[test]
fn the_same_holds_under_every_policy() {
    for &policy in NanPolicy::ALL {
        let profiles = Profile::ALL
            .iter()
            .map(|&profile| (Rules::new(profile).with_nan_policy(policy), rarity(profile)));
        for (rules, rarity) in profiles.chain([(Rules::nans_only(policy), 1)]) {
            assert!(
                (2_000..2_150)
                    .filter(|&seed| check_laws(rules, &items::item(seed).bytes, None))
                    .count()
                    > 70 / rarity
            );
        }
    }
}

/// An item and what it becomes are two members that collide, unless they were equal as keys already.
#[test]
fn members_of_a_set_collide_when_keys_do() {
    let rules = Rules::new(Profile::Dcbor);
    let mut collisions = 0;
    for seed in 0..600 {
        let before = items::item(seed).bytes;
        let Ok(after) = rules.convert(&before).map(|converted| converted.into_bytes()) else {
            continue;
        };
        let map = [&[0xa2], &before[..], &[0], &after, &[0]].concat();
        let set = [&[0xd9, 0x01, 0x02, 0x82], &before[..], &after].concat();
        let keys_collide = matches!(rules.convert(&map).unwrap_err().rule(), Rule::KeyCollision(_));
        assert_eq!(check_laws(rules, &set, None), !keys_collide, "{set:02x?}");
        collisions += usize::from(keys_collide);
    }
    assert!(collisions > 50, "{collisions}");
}
