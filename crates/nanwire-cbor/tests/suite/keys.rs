//! Under a profile, keys that their type would take for one are refused, and others are not.
#![cfg(feature = "profile")]

use std::collections::BTreeMap;

use nanwire_cbor::{ErrorKind, Options, Profile};
use nanwire_testkit::__private::hex;
use serde::Deserialize;
use serde::de::DeserializeOwned;

/// The bits of a float, which unlike the float can be a key.
#[derive(Deserialize, PartialEq, Eq, PartialOrd, Ord)]
#[serde(from = "f32")]
struct Single(u32);

impl From<f32> for Single {
    fn from(value: f32) -> Self {
        Self(value.to_bits())
    }
}

#[derive(Deserialize, PartialEq, Eq, PartialOrd, Ord)]
#[serde(from = "half::f16")]
struct Half(u16);

impl From<half::f16> for Half {
    fn from(value: half::f16) -> Self {
        Self(value.to_bits())
    }
}

/// It is read through serde's buffer.
#[derive(Deserialize, PartialEq, Eq, PartialOrd, Ord)]
#[serde(untagged)]
enum Buffered {
    Small(u8),
}

/// The number of entries, or the offset of the key that would merge with another.
fn entries<K: DeserializeOwned + Ord>(cbor: &str) -> Result<usize, usize> {
    let options = Options::new().with_profile(Profile::Valid).with_rounding(true);
    match options.from_slice::<BTreeMap<K, u8>>(&hex(cbor)) {
        Ok(map) => Ok(map.len()),
        Err(error) if matches!(error.kind(), ErrorKind::KeysMerge) => Err(error.offset()),
        Err(error) => panic!("{cbor}: {error}"),
    }
}

#[test]
fn rounding_refuses_only_a_map_in_which_a_key_was_rounded() {
    assert_eq!(entries::<Single>("a2 01 00 02 00"), Ok(2));
    // 2^24 and 2^24 + 1
    assert_eq!(entries::<Single>("a2 1a01000000 00 1a01000001 00"), Err(7));
}

#[test]
fn a_half_takes_its_bits_and_its_value_for_one_key() {
    assert_eq!(entries::<Half>("a2 01 00 f90001 00"), Err(3));
    assert_eq!(entries::<Half>("a2 01 00 193c00 00"), Ok(2));
}

#[test]
fn a_buffer_takes_a_small_bignum_for_the_integer() {
    assert_eq!(entries::<Buffered>("a2 01 00 c24101 00"), Err(3));
    assert_eq!(entries::<Buffered>("a2 01 00 c24102 00"), Ok(2));
}
