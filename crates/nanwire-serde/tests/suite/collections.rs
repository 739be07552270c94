//! Tuples, maps and slices, and the wrappers' conversions.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Debug;

use nanwire_serde::ciborium::{Tagged, Typed};
use nanwire_serde::{Binary16, Field};

use crate::common::{decode, encode};

const SIGNALING: Binary16 = Binary16(0x7d00);

#[track_caller]
fn check<T: Field + PartialEq + Debug>(value: T, cbor: &str) {
    let wrapped = Tagged(value);
    assert_eq!(encode(&wrapped), cbor);
    assert_eq!(decode::<Tagged<T>>(cbor).unwrap(), wrapped);
    let json = serde_json::to_string(&wrapped).unwrap();
    assert_eq!(serde_json::from_str::<Tagged<T>>(&json).unwrap(), wrapped);
}

#[test]
fn owned_collections_come_back() {
    check((1_u8, SIGNALING, None::<u8>), "8301d866427d00f6");
    check(BTreeMap::from([("a".to_owned(), SIGNALING)]), "a16161d866427d00");
    #[cfg(feature = "std")]
    check(std::collections::HashMap::from([(1_u8, SIGNALING)]), "a101d866427d00");
    check(Box::<[_]>::from([SIGNALING]), "81d866427d00");
    check(Cow::Borrowed(&[SIGNALING][..]), "81d866427d00");
    check([1_u8; 33], &format!("9821{}", "01".repeat(33)));
}

#[test]
fn borrowed_slices_are_written() {
    #[derive(serde::Serialize)]
    struct View<'a>(#[serde(with = "nanwire_serde::ciborium::tagged")] &'a [Binary16]);
    assert_eq!(encode(&View(&[SIGNALING])), "81d866427d00");
    assert_eq!(encode(&Typed(&[SIGNALING][..])), "d85442007d");
}

#[test]
fn lengths_are_checked() {
    for (cbor, found) in [("8101", "found 1"), ("83010203", "found 3"), ("9f010203ff", "found 3")] {
        assert!(decode::<Tagged<(u8, u8)>>(cbor).unwrap_err().contains(found));
        assert!(decode::<Tagged<[u8; 2]>>(cbor).unwrap_err().contains(found));
    }
    assert!(decode::<Tagged<(u8, u8)>>("d845420102").is_err());
}

#[test]
fn wrappers_convert() {
    let mut wrapped = Tagged::from(vec![1_u8]);
    wrapped.push(2);
    wrapped.as_mut().push(3);
    assert_eq!(wrapped.len(), 3);
    assert_eq!(wrapped.as_ref(), &[1, 2, 3]);
}
