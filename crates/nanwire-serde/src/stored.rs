//! Magic names in stored data.
//!
//! A format without tags writes a backend's enum as it writes any other. The adapter refuses to
//! make such data, but reads it.

use core::fmt;

use serde::Deserializer;
use serde::de::{self, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Unexpected, Visitor};

use crate::tag::{self, TagVisitor, VariantName};

const LEFT_OVER: &str = "a stored tag holds more than its number and its content";

/// Reads `{"@@TAGGED@@": [tag, content]}`.
#[cold]
pub(crate) fn read_map<'de, V: TagVisitor<'de>, A: MapAccess<'de>>(
    visitor: V,
    mut map: A,
) -> Result<V::Value, A::Error> {
    if !matches!(map.next_key(), Ok(Some(VariantName::WithTag))) {
        return Err(de::Error::invalid_type(Unexpected::Map, &visitor));
    }
    let value = map.next_value_seed(Pair(visitor))?;
    match map.next_key::<IgnoredAny>()? {
        None => Ok(value),
        Some(_) => Err(de::Error::custom(LEFT_OVER)),
    }
}

/// Reads `["@@TAGGED@@", tag, content]`, the form of serde_cbor's `legacy_enums`.
#[cold]
pub(crate) fn read_list<'de, V: TagVisitor<'de>, A: SeqAccess<'de>>(
    visitor: V,
    mut list: A,
) -> Result<V::Value, A::Error> {
    if !matches!(list.next_element(), Ok(Some(VariantName::WithTag))) {
        return Err(de::Error::invalid_type(Unexpected::Seq, &visitor));
    }
    Pair(visitor).visit_seq(list)
}

struct Pair<V>(V);

impl<'de, V: TagVisitor<'de>> DeserializeSeed<'de> for Pair<V> {
    type Value = V::Value;

    fn deserialize<D: Deserializer<'de>>(self, pair: D) -> Result<V::Value, D::Error> {
        pair.deserialize_any(self)
    }
}

impl<'de, V: TagVisitor<'de>> Visitor<'de> for Pair<V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a tag and its content")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut pair: A) -> Result<V::Value, A::Error> {
        let value = tag::read_pair(self.0, &mut pair)?;
        match pair.next_element::<IgnoredAny>()? {
            None => Ok(value),
            Some(_) => Err(de::Error::custom(LEFT_OVER)),
        }
    }
}

/// Reads what nanwire-cbor puts into serde's buffer for a tag: the stored map, inside newtypes.
/// The caller has taken off the first of those.
pub(crate) fn read_stand_in<'de, V: TagVisitor<'de>, D: Deserializer<'de>>(
    visitor: V,
    inside: D,
) -> Result<V::Value, D::Error> {
    inside.deserialize_any(StandIn(visitor))
}

struct StandIn<V>(V);

impl<'de, V: TagVisitor<'de>> Visitor<'de> for StandIn<V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inside: D) -> Result<V::Value, D::Error> {
        inside.deserialize_any(self)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<V::Value, A::Error> {
        read_map(self.0, map)
    }
}
