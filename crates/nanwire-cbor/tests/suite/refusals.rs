//! What a type cannot hold is refused, unless an option says otherwise.

#![cfg(feature = "std")]

use std::collections::BTreeMap;
use std::fmt::Debug;

use nanwire_cbor::{Options, from_slice};
use nanwire_testkit::__private::hex;
use serde::de::{EnumAccess, IgnoredAny, VariantAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::{Value, json};

use crate::buffer::{Buffered, Flattened};
use crate::common::{read, read_with, refuses, refuses_with};

#[test]
fn a_json_tree_gets_null_for_a_nan_only_on_request() {
    let lossy = Options::new().with_nonfinite_as_null(true);
    for (item, offset, tree) in [
        ("f97e01", 0, json!(null)),
        ("82 01 f97c00", 2, json!([1, null])),
        ("a1 6161 fbfff0000000000000", 3, json!({"a": null})),
        ("d866 44 7fc00001", 0, json!(null)),
        ("d850 44 3c00 7e00", 5, json!([1.0, null])),
        ("d9010c 83 00 00 02", 0, json!(null)),
    ] {
        refuses::<Value>(item, offset, "with_nonfinite_as_null");
        assert_eq!(read_with::<Value>(lossy, item).unwrap(), tree);
    }
    let infinity = hex("f97c00");
    let mut deserializer = nanwire_cbor::Deserializer::from_slice(&infinity);
    let mut erased = <dyn erased_serde::Deserializer>::erase(&mut deserializer);
    let error = erased_serde::deserialize::<Value>(&mut erased).unwrap_err();
    assert!(error.to_string().contains("with_nonfinite_as_null"), "{error}");
}

#[test]
fn an_unknown_tag_is_refused_on_request() {
    let known = Options::new().with_known_tags_only(true);
    let cause = "tag 999 is not taken by the type";
    refuses_with::<u8>(known, "c1 d903e7 05", 1, "with_known_tags_only");
    refuses_with::<Option<u8>>(known, "d903e7 f6", 0, cause);
    refuses_with::<Vec<f64>>(known, "d903e7 82 01 02", 0, cause);
    refuses_with::<Value>(known, "81 d903e7 6161", 1, cause);
    refuses_with::<Buffered<u8>>(known, "a2 6174 6141 6176 d903e7 05", 7, cause);
    assert_eq!(read_with::<u8>(known, "d9d9f7 c1 05").unwrap(), 5);
    assert!(read_with::<ciborium::Value>(known, "d903e7 05").unwrap().is_tag());
    read_with::<IgnoredAny>(known, "d903e7 05").unwrap();
}

#[test]
fn tags_whose_content_is_no_value_are_refused() {
    refuses::<u8>("d9ffff 01", 0, "tag 65535 is never valid");
    refuses::<Option<u8>>("dbffffffffffffffff f6", 0, "is never valid");
    refuses::<(u8, u8)>("d9dff9 82 0b cf05", 0, "tag 57337 holds references");
    refuses::<Value>("d871 82 81 01 81 c600", 0, "tag 113 holds references");
    assert_eq!(read::<[u8; 3]>("83 c600 ce01 cf02"), [0, 1, 2]);
}

/// Takes any enum for a variant with content, as `serde_yaml::Value` does.
#[derive(Debug)]
struct AnyEnum;

impl<'de> Visitor<'de> for AnyEnum {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an enum")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Self, A::Error> {
        access.variant::<String>()?.1.newtype_variant::<IgnoredAny>().map(|_| self)
    }
}

impl<'de> Deserialize<'de> for AnyEnum {
    fn deserialize<D: Deserializer<'de>>(item: D) -> Result<Self, D::Error> {
        item.deserialize_any(Self)
    }
}

#[test]
fn no_type_of_another_crate_drops_a_tag_or_takes_other_bytes() {
    refuses::<AnyEnum>("c482 21 196ab3", 0, "tag 4");
    refuses::<AnyEnum>("d819 00", 0, "tag 25");
    refuses::<AnyEnum>("c1 05", 0, "tag 1");
    // serde_cbor's `Tagged` has no `Debug`, which `refuses` needs.
    let error = from_slice::<serde_cbor::tags::Tagged<u8>>(&hex("c105")).err().unwrap();
    assert!(error.to_string().contains("tag 1"), "{error}");
    refuses::<BTreeMap<String, cbor2::RawValue>>("a1 6170 43a10126", 3, "cbor2's `RawValue`");
    refuses::<cbor2::RawValue>("8101", 0, "cbor2's `RawValue`");
    let with_tags = Options::new().with_kept_tags(true);
    refuses_with::<Flattened<ciborium::Value>>(
        with_tags,
        "a1 6176 d82a46000155000161",
        3,
        "tag 42",
    );
}
