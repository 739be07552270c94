//! Halves, variants and keys get what the bytes mean.

#![cfg(feature = "std")]

use std::collections::BTreeMap;

use half::{bf16, f16};
use nanwire_cbor::{from_slice, to_vec};
use serde::{Deserialize, Serialize};

use crate::common::{read, refuses};

#[test]
fn a_half_takes_a_number_as_its_value_and_an_integer_as_its_bits() {
    for one in ["f93c00", "fb3ff0000000000000", "c4820001", "c6 d81e820202"] {
        assert_eq!(read::<f16>(one).to_bits(), 0x3c00);
        assert_eq!(read::<Option<bf16>>(one).map(bf16::to_bits), Some(0x3f80));
    }
    assert_eq!(read::<f16>("d866427c01").to_bits(), 0x7c01);
    assert_eq!(read::<bf16>("faff810000").to_bits(), 0xff81);
    assert_eq!(read::<Vec<f16>>("d854 42 003c")[0].to_bits(), 0x3c00);
    assert_eq!(read::<Vec<bf16>>("d854 42 003c")[0].to_bits(), 0x3f80);
    refuses::<f16>("fa477ff000", 0, "inexact");
    refuses::<Vec<bf16>>("81 f93c01", 1, "more digits");

    for bits in [0, 1, 0x3c00, 0x7c01] {
        let stored = to_vec(&f16::from_bits(bits)).unwrap();
        assert_eq!(from_slice::<f16>(&stored).unwrap().to_bits(), bits);
    }
    // The `u16` after a half is a plain one.
    assert_eq!(read::<(f16, u16)>("82 f93c00 f93c00").1, 1);
}

#[test]
fn a_unit_variant_drops_no_content() {
    #[derive(Deserialize, Debug, PartialEq)]
    enum Kind {
        #[serde(alias = "a")]
        A,
        #[serde(other)]
        Other,
    }
    refuses::<Kind>("a1 6141 05", 3, "`A` has no content");
    refuses::<Kind>("a1 6161 80", 3, "`a` has no content");
    refuses::<Kind>("bf c67f6141ff f4 ff", 6, "`A` has no content");
    for empty in ["a1 6141 f6", "a1 6141 c6f7", "6141"] {
        assert_eq!(read::<Kind>(empty), Kind::A);
    }
    assert_eq!(read::<Kind>("a1 6158 05"), Kind::Other);
}

#[test]
fn a_hand_written_struct_takes_any_type_for_its_names() {
    #[derive(Deserialize, Debug, PartialEq)]
    struct Name(String);
    #[derive(Debug)]
    struct FirstKey<K>(Option<K>);

    impl<'de, K: Deserialize<'de>> Deserialize<'de> for FirstKey<K> {
        fn deserialize<D: serde::Deserializer<'de>>(item: D) -> Result<Self, D::Error> {
            item.deserialize_struct("FirstKey", &["a"], Self(None))
        }
    }

    impl<'de, K: Deserialize<'de>> serde::de::Visitor<'de> for FirstKey<K> {
        type Value = Self;

        fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("a map")
        }

        fn visit_map<A: serde::de::MapAccess<'de>>(self, mut map: A) -> Result<Self, A::Error> {
            Ok(Self(map.next_entry::<K, u8>()?.map(|(key, _)| key)))
        }
    }
    assert_eq!(read::<FirstKey<Name>>("a1 6161 01").0, Some(Name("a".into())));
    assert_eq!(read::<FirstKey<Option<char>>>("a1 6161 01").0, Some(Some('a')));
}

#[test]
fn a_flattened_map_comes_back_with_keys_of_any_plain_type() {
    #[derive(Serialize, Deserialize, Debug, PartialEq)]
    struct Flat<K: Ord> {
        id: u8,
        #[serde(flatten)]
        rest: BTreeMap<K, u8>,
    }
    let numbers = Flat { id: 7, rest: BTreeMap::from([(-300_i64, 1), (0, 2)]) };
    assert_eq!(from_slice::<Flat<i64>>(&to_vec(&numbers).unwrap()).unwrap(), numbers);
    let flags = Flat { id: 7, rest: BTreeMap::from([(true, 1)]) };
    assert_eq!(from_slice::<Flat<bool>>(&to_vec(&flags).unwrap()).unwrap(), flags);
}

#[test]
fn an_integer_is_never_the_index_of_a_name() {
    #[derive(Deserialize, Debug)]
    #[expect(dead_code)]
    struct Record {
        id: u8,
    }
    #[derive(Deserialize, Debug, PartialEq, Eq, PartialOrd, Ord)]
    #[serde(field_identifier)]
    enum Name {
        Id,
    }
    refuses::<Record>("a1 00 07", 1, "expected a text string");
    refuses::<BTreeMap<Name, u8>>("a1 00 07", 1, "expected a text string");
}

#[cfg(feature = "profile")]
mod under_a_profile {
    use nanwire_cbor::{Options, Profile};
    use serde::de::DeserializeOwned;
    use serde_bytes::ByteBuf;

    use super::*;
    use crate::common::{read_with, refuses_with};

    const VALID: Options = Options::new().with_profile(Profile::Valid);

    #[track_caller]
    fn merges<K: DeserializeOwned + Ord + std::fmt::Debug>(first: &str, second: &str) {
        for [first, second] in [[first, second], [second, first]] {
            let offset = 2 + nanwire_testkit::__private::hex(first).len();
            let cbor = format!("a2 {first} 00 {second} 01");
            refuses_with::<BTreeMap<K, u8>>(VALID, &cbor, offset, "earlier key");
        }
    }

    #[test]
    fn two_keys_never_become_one() {
        #[derive(Deserialize, Debug, PartialEq, Eq, PartialOrd, Ord)]
        enum Kind {
            A,
        }
        let cde = Options::new().with_profile(Profile::Cde);
        refuses_with::<BTreeMap<u8, u8>>(cde, "a2 01 0a f93c00 14", 3, "earlier key");
        for one in ["f93c00", "c101", "c4820001", "d81e820303"] {
            merges::<u8>("1801", one);
            merges::<Vec<u8>>("8101", &format!("81 {one}"));
            merges::<BTreeMap<u8, u8>>("a2 0100 0200", &format!("a2 0200 {one}00"));
        }
        merges::<String>("6161", "d8206161");
        merges::<Option<u8>>("f6", "f7");
        merges::<Vec<u8>>("8101", "4101");
        merges::<Vec<u16>>("d841420001", "d845420100");
        merges::<ByteBuf>("4101", "8101");
        merges::<ByteBuf>("420100", "d845420100");
        merges::<Kind>("6141", "a16141f6");
    }

    #[test]
    fn keys_that_stay_apart_are_read() {
        let times: BTreeMap<u8, u8> = read_with(VALID, "a3 c101 00 c102 01 f94200 02").unwrap();
        assert_eq!(times, [(1, 0), (2, 1), (3, 2)].into());
        // A tree tells 1 from 1.0, whatever becomes of the values.
        let tree: ciborium::Value = read_with(VALID, "a2 01 f7 f93c00 f7").unwrap();
        assert_eq!(tree.as_map().map(Vec::len), Some(2));
        // Without a profile the last value counts, as it does for a repeated key.
        assert_eq!(read::<BTreeMap<u8, u8>>("a2 01 0a f93c00 14"), [(1, 20)].into());
    }
}
