//! A tag is passed over only where its content stands for itself.

#![cfg(feature = "std")]

use std::collections::BTreeMap;

use ciborium::Value;
use ciborium::tag::Required;
use nanwire_cbor::{NanPolicy, Options};
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_bytes::ByteBuf;
use serde_json::json;

use crate::common::{read, read_with, refuses, refuses_with};

#[derive(Deserialize, Debug, PartialEq)]
struct Field<T> {
    v: T,
}

#[derive(Deserialize, Debug, PartialEq)]
enum Kind {
    A,
}

#[derive(Deserialize, Debug, PartialEq)]
#[serde(tag = "t")]
enum Internal<T> {
    A { v: T },
}

/// `{"t": "A", "v": …}`, whose value stands at offset 7.
fn internal(value: &str) -> String {
    format!("a2 6174 6141 6176 {value}")
}

#[test]
fn a_reference_or_a_record_is_refused_by_every_target() {
    refuses::<Vec<i64>>("82 d81c191000 d81d00", 6, "tag 29 ");
    for tag in [25, 29, 57_342, 57_343, 57_344, 57_599] {
        let name = format!("tag {tag} ");
        let around = |content| format!("c6 d9{tag:04x} {content}");
        refuses::<f64>(&around("00"), 1, &name);
        refuses::<Option<u8>>(&around("f6"), 1, &name);
        refuses::<bool>(&around("f5"), 1, &name);
        refuses::<()>(&around("f6"), 1, &name);
        refuses::<String>(&around("6141"), 1, &name);
        refuses::<Kind>(&around("6141"), 1, &name);
        refuses::<ByteBuf>(&around("4100"), 1, &name);
        refuses::<Vec<u8>>(&around("8100"), 1, &name);
        refuses::<(u8, u8)>(&around("820000"), 1, &name);
        refuses::<Field<u8>>(&around("a1617600"), 1, &name);
        refuses::<Field<u8>>(&format!("a1 {} 00", around("6176")), 2, &name);
        refuses::<serde_json::Value>(&around("00"), 1, &name);
        refuses::<Internal<u8>>(&internal(&around("00")), 8, &name);
        read::<IgnoredAny>(&around("00"));
    }
    assert_eq!(read::<Value>("d81d00"), Value::Tag(29, Box::new(0.into())));
    assert_eq!(read::<Required<u8, 29>>("d81d07").0, 7);
}

#[test]
fn only_a_pair_takes_a_shape() {
    #[derive(Deserialize, Debug, PartialEq)]
    struct Matrix(Vec<usize>, Vec<u8>);

    for (tag, name) in [("d828", "tag 40 "), ("d90410", "tag 1040 ")] {
        // [[1, 2], [7, 8]]
        let cbor = format!("{tag} 82 820102 820708");
        refuses::<Vec<Vec<f64>>>(&cbor, 0, name);
        refuses::<[[u8; 2]; 2]>(&cbor, 0, name);
        refuses::<[Vec<u8>; 2]>(&cbor, 0, name);
        refuses::<Erased<[[u8; 2]; 2]>>(&cbor, 0, name);
        refuses::<Internal<Vec<Vec<u8>>>>(&internal(&cbor), 0, "attribute, expected a sequence");
        assert_eq!(read::<([u8; 2], Vec<u8>)>(&cbor), ([1, 2], vec![7, 8]));
        assert_eq!(read::<Matrix>(&format!("{tag} 82 8101 d8404107")), Matrix(vec![1], vec![7]));
    }
}

#[test]
fn the_parts_of_a_number_are_no_bytes_and_no_text() {
    for number in ["c34101", "c482020f", "d81e820103", "d866427e00", "d9010c83000000"] {
        refuses::<ByteBuf>(number, 0, "expected a byte string");
    }
    refuses::<String>("c26161", 0, "expected a text string");
    refuses::<Field<u8>>("a1 c24176 00", 1, "expected a text string");
    refuses::<ByteBuf>("d84543010203", 2, "whole number");
    refuses::<u8>("d82901", 0, "expected an integer");
    for bytes in ["c2420102", "d845420102", "d8185f41014102ff", "d829820102"] {
        assert_eq!(read::<ByteBuf>(bytes), [1, 2]);
    }
    let reject = Options::new().with_nan_policy(NanPolicy::Reject);
    refuses_with::<ByteBuf>(reject, "d850427e01", 0, "a NaN");
}

#[test]
fn serdes_buffer_gets_what_the_field_reads_outside() {
    fn inside<T: serde::de::DeserializeOwned + std::fmt::Debug>(cbor: &str) -> T {
        let Internal::A { v } = read(&format!("d9d9f7 {}", internal(cbor)));
        v
    }
    assert_eq!(inside::<String>("c0 6432303236"), "2026");
    assert_eq!(inside::<u8>("c1 05"), 5);
    assert_eq!(inside::<Option<u8>>("c6 f6"), None);
    assert_eq!(inside::<Vec<u8>>("d90102 d829 81 d81c c24101"), [1]);
    for one_and_a_half in ["c482200f", "c5822003", "c1 d81e820302", "d9010c83200f00"] {
        assert_eq!(inside::<f64>(one_and_a_half).to_bits(), 0x3ff8 << 48);
    }
    refuses::<Internal<f64>>(&internal("c4822001"), 0, "attribute, expected f64");
    assert_eq!(read::<serde_json::Value>("d9d9f7 a1 6161 c101"), json!({"a": 1}));
}

#[test]
fn null_under_annotations_is_none() {
    for null in ["d9d9f7f6", "c6f6", "c6c7f7"] {
        assert_eq!(read::<Option<f64>>(null), None);
        assert_eq!(read::<Option<Field<u8>>>(null), None);
        assert_eq!(read::<Option<serde_json::Value>>(null), None);
    }
    assert_eq!(read::<Option<u8>>("c605"), Some(5));
    // These hold the tag, so to them it is a value.
    let tagged = Value::Tag(6, Box::new(Value::Null));
    assert_eq!(read::<Option<Value>>("c6f6"), Some(tagged.clone()));
    assert_eq!(read::<Erased<Option<Value>>>("c6f6").0, Some(tagged));
    assert_eq!(read::<Option<Required<(), 6>>>("c6f6"), Some(Required(())));
}

/// Reads a `T` through erased-serde, which hides the names of all types.
#[derive(Debug)]
struct Erased<T>(T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Erased<T> {
    fn deserialize<D: serde::Deserializer<'de>>(item: D) -> Result<Self, D::Error> {
        let mut erased = <dyn erased_serde::Deserializer<'de>>::erase(item);
        let value = erased_serde::deserialize(&mut erased);
        value.map(Self).map_err(serde::de::Error::custom)
    }
}

/// A tree of the user's own, which counts the tags around an item.
#[derive(Debug, PartialEq)]
struct TagCount(usize);

impl<'de> Deserialize<'de> for TagCount {
    fn deserialize<D: serde::Deserializer<'de>>(item: D) -> Result<Self, D::Error> {
        item.deserialize_any(Self(0))
    }
}

impl<'de> serde::de::Visitor<'de> for TagCount {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("bytes, in any number of tags")
    }

    fn visit_bytes<E>(self, _: &[u8]) -> Result<Self, E> {
        Ok(self)
    }

    fn visit_enum<A: serde::de::EnumAccess<'de>>(self, tag: A) -> Result<Self, A::Error> {
        let (IgnoredAny, content) = tag.variant()?;
        serde::de::VariantAccess::newtype_variant(content).map(|Self(count)| Self(count + 1))
    }
}

#[test]
fn no_type_loses_an_annotation_for_its_name() {
    let array = Value::Tag(69, Box::new(Value::Bytes(vec![1, 0, 2, 0])));
    assert_eq!(read::<Erased<Value>>("d8454401000200").0, array);
    assert_eq!(read::<TagCount>("c6 c7 40"), TagCount(2));

    let [keep, drop] = [true, false].map(|keeps| Options::new().with_kept_tags(keeps));
    assert_eq!(read_with::<TagCount>(keep, "c6 d84540").unwrap(), TagCount(2));
    assert_eq!(read_with::<TagCount>(drop, "c6 c7 40").unwrap(), TagCount(0));
    refuses::<Erased<serde_json::Value>>("c101", 0, "with_kept_tags");
    assert_eq!(read_with::<Erased<serde_json::Value>>(drop, "c101").unwrap().0, json!(1));
}

#[test]
fn every_tag_is_a_level() {
    fn fits<T: serde::de::DeserializeOwned + std::fmt::Debug>(cbor: &str, levels: usize) {
        read_with::<T>(Options::new().with_max_depth(levels), cbor).unwrap();
        let error = read_with::<T>(Options::new().with_max_depth(levels - 1), cbor).unwrap_err();
        assert!(error.to_string().contains("depth limit"), "{cbor}: {error}");
    }
    fits::<f64>(&format!("{}00", "c6".repeat(257)), 257);
    fits::<f64>("c6 c48200c24101", 4);
    fits::<Vec<Vec<u8>>>("c6 81 c6 81 c600", 5);
    fits::<Vec<u16>>("c6 d84540", 2);
    fits::<ByteBuf>("c6 c240", 2);
    fits::<(String, Option<bool>, bool)>("83 c660 c6f6 c6f5", 2);
    fits::<BTreeMap<u8, Kind>>("c6 a1 00 c6 6141", 3);
    fits::<Value>("c6 c24101", 2);
    fits::<serde_json::Value>("c6 81 c600", 3);
    fits::<nanwire_serde::ciborium::Preferred<Vec<f64>>>("81 00", 1);
}
