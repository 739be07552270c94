#![no_main]

use nanwire::ieee::Width;
use nanwire::profile::{KeyOrder, NanPolicy, NanTag, Nonfinite, Profile, Rule, Rules, Scanner};
use nanwire::walk::{Document, Walker};
use nanwire_fuzz::meaning;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, flags, document @ ..] = data else { return };
    let profile = Profile::ALL.get(usize::from(choice % 10));
    let policy = NanPolicy::ALL.get(usize::from(choice / 10 % 8));
    let rules = profile.map_or(Rules::nans_only(NanPolicy::Keep), |&profile| Rules::new(profile));
    let nan_tag = [Some(NanTag::DEFAULT), Some(NanTag::DEFAULT), NanTag::new(7), None]
        [usize::from(flags / 2 % 4)];
    let rules = policy.map_or(rules, |&policy| rules.with_nan_policy(policy));
    let other_order = KeyOrder::ALL.get(usize::from(flags % 2 * 2 + choice / 160));
    let rules =
        other_order.map_or(rules, |&order| rules.with_key_order(order)).with_nan_tag(nan_tag);
    let with_width =
        Width::ALL.get(usize::from(flags / 8 % 8)).and_then(|&width| rules.with_float_width(width));
    let rules = with_width.map_or(rules, |rules| rules.with_rounding(flags / 64 % 2 == 1));
    let nonfinite = Nonfinite::ALL.get(document.len() % 3).filter(|_| *flags >= 128);
    let rules = nonfinite.map_or(rules, |&way| rules.with_nonfinite(way));

    let violations: Vec<_> = rules.violations(document).collect();
    assert!(
        violations
            .iter()
            .all(|violation| violation.offset() <= document.len()
                && !violation.to_string().is_empty())
    );
    // Looking into more byte strings can only find more.
    assert!(violations.is_empty() || rules.with_embedded(true).check(document).is_err());
    assert!(rules.with_embedded(true).violations(document).all(|it| it.offset() <= document.len()));
    check_scanning_inside(document);
    let converted = rules.convert(document);
    let changes = converted.as_ref().map(|converted| converted.changes()).unwrap_or_default();
    let converted = converted.map(|converted| converted.into_bytes());
    if let Err(error) = &converted {
        assert!(matches!(error.rule(), Rule::Reference(_)) || violations.contains(error));
    }
    assert_eq!(violations.is_empty(), converted.as_deref() == Ok(document));
    let Ok(converted) = converted else { return };
    assert_eq!(rules.check(&converted), Ok(()));
    assert_eq!(rules.convert(&converted).unwrap().into_bytes(), converted);

    // With or without a profile, valid CBOR stays valid.
    let valid = Rules::new(Profile::Valid).with_nan_tag(nan_tag);
    if valid.check(document).is_ok() {
        assert_eq!(valid.check(&converted), Ok(()));
    }
    // References stand for what they did. The oracle knows no NFC, rounding, replacement or other NaN tag.
    if nan_tag == Some(NanTag::DEFAULT)
        && changes.normalized_texts == 0
        && changes.rounded_floats + changes.replaced_nans + changes.replaced_infinities == 0
        && Walker::new(Document::from(document).with_max_depth(30)).skip_item().is_ok()
        && let Some(before) = meaning(document)
    {
        assert_eq!(meaning(&converted), Some(before));
    }

    let nans = |document: &[u8]| {
        let found = Scanner::new()
            .with_nan_tag(nan_tag)
            .scan(document)
            .map(|found| Some(found.ok()?.nan.to_float().widen(Width::F128).bits()));
        let mut bits: Vec<_> = found.collect::<Option<_>>()?;
        bits.sort_unstable();
        Some(bits)
    };
    if nonfinite.is_some() {
        assert_eq!(nans(&converted).unwrap_or_default(), []);
        assert!(nans(document).is_none_or(|nans| nans.len() as u64 == changes.replaced_nans));
    } else {
        assert!(policy == Some(&NanPolicy::Canonical) || nans(document) == nans(&converted));
    }
});

/// Looking into byte strings hides no NaN, unless what they hold is nested too deep.
fn check_scanning_inside(document: &[u8]) {
    let inside: Vec<_> = Scanner::new().with_embedded(true).scan(document).collect();
    let is_stopped = matches!(inside.last(), Some(Err(it)) if matches!(it.rule(), Rule::Cbor(_)));
    let mut outside = Scanner::new().scan(document).flatten();
    assert!(is_stopped || outside.all(|nan| inside.contains(&Ok(nan))));
}
