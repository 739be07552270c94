//! Deterministic bytes in one call, and only those back.

#![cfg(all(feature = "std", feature = "profile"))]

use std::collections::HashMap;

use nanwire_cbor::{ErrorKind, NanPolicy, Options, Profile, Rule};
use nanwire_testkit::__private::hex;
use serde::{Deserialize, Serialize};

const DCBOR: Options = Options::new().with_profile(Profile::Dcbor);

#[derive(Serialize, Deserialize, PartialEq, Debug)]
struct Message {
    weights: HashMap<String, f32>,
    level: f64,
}

#[track_caller]
fn rule<T>(result: Result<T, nanwire_cbor::Error>) -> (Rule, usize) {
    let error = result.err().unwrap();
    let ErrorKind::Profile(violation) = error.kind() else { panic!("{error}") };
    (violation.rule(), error.offset())
}

#[test]
fn a_struct_with_a_hash_map_comes_back_from_dcbor() {
    let weights = [("b", 2.0), ("aa", 0.5), ("a", -1.0)].map(|(key, value)| (key.into(), value));
    let message = Message { weights: weights.into(), level: 10.0 };
    let expected = hex("a2 656c6576656c 0a 6777656967687473 a3 616120 616202 626161f93800");
    assert_eq!(DCBOR.to_vec(&message).unwrap(), expected);
    assert_eq!(DCBOR.from_slice::<Message>(&expected).unwrap(), message);
    assert_eq!(DCBOR.from_reader::<Message, _>(&expected[..]).unwrap(), message);

    let mut written = Vec::new();
    DCBOR.to_writer(&mut written, &message).unwrap();
    let mut buffer = vec![0; expected.len()];
    DCBOR.to_slice(&message, &mut buffer).unwrap();
    assert_eq!([written, buffer], [&expected[..]; 2]);
}

#[test]
#[cfg_attr(all(target_arch = "x86", not(target_feature = "sse2")), ignore = "x87 quiets floats")]
fn every_nan_is_kept_under_every_profile_that_has_nans() {
    let nans = nanwire_testkit::floats::nan_set();
    let values: Vec<f64> = nans.iter().copied().map(f64::from_bits).collect();
    let has_nans = |profile: &&Profile| !matches!(profile, Profile::DagCbor | Profile::Drisl);
    for &profile in Profile::ALL.iter().filter(has_nans) {
        let options = Options::new().with_profile(profile);
        let back: Vec<f64> = options.from_slice(&options.to_vec(&values).unwrap()).unwrap();
        assert!(back.into_iter().map(f64::to_bits).eq(nans.iter().copied()), "{profile}");
    }
    let keep = DCBOR.with_nan_policy(NanPolicy::Keep);
    assert_eq!(rule(keep.to_vec(&[-f64::NAN])), (Rule::NanNotAllowed, 1));
}

#[test]
fn what_breaks_the_profile_is_refused() {
    assert_eq!(
        rule(DCBOR.from_slice::<HashMap<u8, u8>>(&hex("a2 0200 0100"))),
        (Rule::KeyOrder(1), 3)
    );
    assert_eq!(rule(DCBOR.from_slice::<Vec<f64>>(&hex("81 f94900"))), (Rule::WholeFloat, 1));
    assert_eq!(
        rule(DCBOR.sequence_from_slice::<u8>(&hex("01 1801")).nth(1).unwrap()),
        (Rule::LongHead, 1)
    );
    assert_eq!(rule(DCBOR.to_vec(&-(1_i128 << 64))), (Rule::IntegerNotAllowed, 0));
    assert!(DCBOR.from_slice::<Vec<u8>>(&hex("8201")).unwrap_err().is_truncated());
}

#[test]
fn the_deployed_profiles_have_their_own_floats() {
    let message = Message { weights: [("a".into(), 0.5)].into(), level: 10.0 };
    for (profile, weight) in
        [(Profile::DagCbor, "fb3fe0000000000000"), (Profile::Ctap2, "fa3f000000")]
    {
        let options = Options::new().with_profile(profile);
        let expected =
            hex(&format!("a2 656c6576656c fb4024000000000000 6777656967687473 a1 6161 {weight}"));
        assert_eq!(options.to_vec(&message).unwrap(), expected);
        assert_eq!(options.from_slice::<Message>(&expected).unwrap(), message);
    }
    let drisl = Options::new().with_profile(Profile::Drisl);
    assert_eq!(rule(drisl.to_vec(&[f64::NAN])), (Rule::NotFinite, 1));
    assert_eq!(rule(drisl.to_vec(&-0.0)), (Rule::NegativeZero, 0));
    assert_eq!(rule(drisl.to_vec(&u128::MAX)), (Rule::BignumNotAllowed, 0));
    assert_eq!(rule(drisl.to_vec(&HashMap::from([(1, 2)]))), (Rule::KeyNotText, 1));
    assert_eq!(rule(drisl.from_slice::<f32>(&hex("f93800"))).1, 0);
}
