//! Types that swallow errors or misstate lengths never get other data, and never loop.

#![cfg(feature = "std")]

use std::collections::BTreeMap;
use std::fmt::{self, Debug};
use std::marker::PhantomData;

use nanwire_cbor::{ErrorKind, Options};
use nanwire_testkit::__private::{hex, items};
use serde::de::{EnumAccess, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::ser::{Error as _, SerializeMap, SerializeSeq, SerializeStruct, SerializeTupleVariant};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::common::{read, refuses};

/// Swallows the error of its `T`.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Swallow<T>(Option<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Swallow<T> {
    fn deserialize<D: Deserializer<'de>>(item: D) -> Result<Self, D::Error> {
        Ok(Self(T::deserialize(item).ok()))
    }
}

/// Reads nothing at all.
#[derive(Debug, PartialEq)]
struct Idle;

impl<'de> Deserialize<'de> for Idle {
    fn deserialize<D: Deserializer<'de>>(_: D) -> Result<Self, D::Error> {
        Ok(Self)
    }
}

/// Goes on after each error. Of a map it reads only the keys, and of a tag nothing.
#[derive(Debug)]
struct Stubborn<T>(Vec<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Stubborn<T> {
    fn deserialize<D: Deserializer<'de>>(item: D) -> Result<Self, D::Error> {
        item.deserialize_any(Self(Vec::new()))
    }
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Stubborn<T> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array, a map or a tag")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut array: A) -> Result<Self, A::Error> {
        Ok(Self(std::iter::from_fn(|| array.next_element().transpose()).flatten().collect()))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self, A::Error> {
        assert!(map.next_value_seed(PhantomData::<IgnoredAny>).is_err());
        Ok(Self(std::iter::from_fn(|| map.next_key().transpose()).flatten().collect()))
    }

    fn visit_enum<A: EnumAccess<'de>>(self, _: A) -> Result<Self, A::Error> {
        Ok(self)
    }
}

#[derive(Deserialize, Debug, PartialEq)]
enum Choice {
    A(u8, u8),
}

#[test]
fn a_failed_read_moves_on() {
    assert_eq!(read::<Vec<Swallow<u8>>>("9f f6 01 ff"), [Swallow(None), Swallow(Some(1))]);
    // [[1, "a", 3], [4]]
    let rows: Vec<Swallow<Vec<u8>>> = read("82 83 01 6161 03 8104");
    assert_eq!(rows, [Swallow(None), Swallow(Some(vec![4]))]);
    assert_eq!(read::<(Idle, u8)>("82 820102 03"), (Idle, 3));
    assert_eq!(read::<Stubborn<u8>>("9f 01 820203 c6f6 04 ff").0, [1, 4]);
    // [{1: 2, "a": 3, 4: 5}, 6]
    let (keys, next): (Stubborn<u8>, u8) = read("82 a3 0102 616103 0405 06");
    assert_eq!((keys.0, next), (vec![1, 4], 6));
    assert_eq!(read::<(Stubborn<u8>, u8)>("82 c6820102 03").1, 3);
}

#[test]
fn malformed_input_fails_the_whole() {
    #[derive(Deserialize, Debug)]
    struct Lenient(#[serde(with = "serde_with::As::<serde_with::DefaultOnError>")] u8);

    assert_eq!(read::<Vec<Lenient>>("9f 07 ff")[0].0, 7);
    for cbor in ["9f", "9f 01 18", "9f 1c", "82 01 ff", "bf 01"] {
        let bytes = hex(cbor);
        let expected = nanwire_cbor::from_slice::<IgnoredAny>(&bytes).unwrap_err();
        for error in [
            nanwire_cbor::from_slice::<Swallow<Vec<Lenient>>>(&bytes).unwrap_err(),
            nanwire_cbor::from_slice::<Swallow<Stubborn<Idle>>>(&bytes).unwrap_err(),
        ] {
            assert_eq!(error.to_string(), expected.to_string());
        }
    }
    assert!(nanwire_cbor::from_slice::<Vec<Lenient>>(&[0x9f]).unwrap_err().is_truncated());
    refuses::<Stubborn<u8>>("9f 1c", 1, "reserved");
}

#[test]
fn the_next_item_is_found_after_any_swallowed_error() {
    fn check<T: for<'a> Deserialize<'a>>(item: &[u8]) {
        let bytes = [&[0x82], item, &hex("191234")].concat();
        assert_eq!(nanwire_cbor::from_slice::<(Swallow<T>, u16)>(&bytes).unwrap().1, 0x1234);
    }
    for seed in 0..1_000 {
        let item = &items::item(seed).bytes;
        check::<f32>(item);
        check::<Option<bool>>(item);
        check::<String>(item);
        check::<serde_bytes::ByteBuf>(item);
        check::<(u8, u8)>(item);
        check::<Vec<Swallow<Vec<i64>>>>(item);
        check::<BTreeMap<Swallow<String>, Swallow<Choice>>>(item);
        check::<Stubborn<Stubborn<u8>>>(item);
        check::<ciborium::tag::Captured<Swallow<u8>>>(item);
        check::<serde_json::Value>(item);
    }
}

struct Fails;

impl Serialize for Fails {
    fn serialize<S: Serializer>(&self, _: S) -> Result<S::Ok, S::Error> {
        Err(S::Error::custom("no"))
    }
}

impl fmt::Display for Fails {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        Err(fmt::Error)
    }
}

#[derive(Clone, Copy, Debug)]
enum Fault {
    Elements { announced: usize, written: usize },
    Fields { announced: usize },
    TagFields(usize),
    KeyAlone,
    TwoKeys,
    ValueAlone,
    SwallowedElement(Option<usize>),
    SwallowedKey,
    Unprintable,
}

impl Serialize for Fault {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Elements { announced, written } => {
                let mut array = out.serialize_seq(Some(announced))?;
                (0..written).try_for_each(|element| array.serialize_element(&element))?;
                array.end()
            }
            Self::Fields { announced } => {
                let mut fields = out.serialize_struct("Fault", announced)?;
                fields.serialize_field("a", &1)?;
                fields.end()
            }
            Self::TagFields(written) => {
                let mut fields = out.serialize_tuple_variant("@@TAG@@", 0, "@@TAGGED@@", 2)?;
                (0..written).try_for_each(|_| fields.serialize_field(&6))?;
                fields.end()
            }
            Self::SwallowedElement(len) => {
                let mut array = out.serialize_seq(len)?;
                let _ = array.serialize_element(&(1, Fails));
                array.serialize_element(&2)?;
                array.end()
            }
            Self::Unprintable => out.collect_str(&Fails),
            Self::KeyAlone | Self::TwoKeys | Self::ValueAlone | Self::SwallowedKey => {
                let mut map = out.serialize_map(None)?;
                let _ = match self {
                    Self::KeyAlone => map.serialize_key(&1),
                    Self::TwoKeys => map.serialize_key(&1).and_then(|()| map.serialize_key(&2)),
                    Self::ValueAlone => map.serialize_value(&1),
                    _ => map.serialize_key(&Fails).or_else(|_| map.serialize_value(&1)),
                };
                map.end()
            }
        }
    }
}

#[test]
fn what_is_written_has_the_length_that_it_announces() {
    let cases = [
        (Fault::Elements { announced: 3, written: 2 }, "a length of 3, but wrote 2"),
        (Fault::Elements { announced: 1, written: 2 }, "a length of 1, but wrote 2"),
        (Fault::Fields { announced: 0 }, "a length of 0, but wrote 1"),
        (Fault::TagFields(1), "a length of 2, but wrote 1"),
        (Fault::TagFields(3), "a length of 2, but wrote 3"),
        (Fault::KeyAlone, "unwritten"),
        (Fault::TwoKeys, "unwritten"),
        (Fault::ValueAlone, "unwritten"),
        (Fault::SwallowedElement(Some(2)), "unwritten"),
        (Fault::SwallowedElement(None), "unwritten"),
        (Fault::SwallowedKey, "unwritten"),
        (Fault::Unprintable, "formatting"),
    ];
    let all_options = [
        Options::new(),
        #[cfg(feature = "profile")]
        Options::new().with_profile(nanwire_cbor::Profile::Cde),
    ];
    for (fault, cause) in cases {
        for options in all_options {
            // What follows would make up for a missing element.
            let error = options.to_vec(&(fault, 0)).unwrap_err();
            assert!(error.to_string().contains(cause), "{fault:?}: {error}");
        }
    }
    let error = nanwire_cbor::to_slice(&cases[0].0, &mut [0; 9]).unwrap_err();
    assert!(matches!((error.kind(), error.offset()), (ErrorKind::WrongLength(3, 2), 3)));
}
