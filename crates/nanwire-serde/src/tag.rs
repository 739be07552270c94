//! Tags through serde, as the enum with magic names that a backend takes for one.

use core::fmt;

use serde::de::{self, DeserializeSeed, EnumAccess, SeqAccess, VariantAccess, Visitor};
use serde::ser::{self, SerializeTupleVariant};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::format::Format;
use crate::style::Backend;

pub(crate) const WRONG_BACKEND: &str = "wrong nanwire_serde module: use `cbor` with nanwire-cbor, \
    `ciborium` with ciborium and cbor2, and `minicbor_serde` with minicbor-serde";

pub(crate) const NO_TAGS: &str = "this value needs a CBOR tag, which nanwire_serde cannot write in \
    this format: use nanwire-cbor, ciborium or minicbor-serde, or `preferred` on a primitive type";

/// Writes a tag, or fails where the format would write the magic names as a map.
pub(crate) fn write<S: Serializer>(
    backend: Backend,
    tag: u64,
    content: &impl Serialize,
    out: S,
) -> Result<S::Ok, S::Error> {
    match Format::of::<S, S::Error>().tag_backend(backend) {
        None => return Err(ser::Error::custom(NO_TAGS)),
        Some(actual) if actual != backend => return Err(ser::Error::custom(WRONG_BACKEND)),
        Some(_) => {}
    }
    let [with_tag, _] = backend.variant_names();
    let mut pair = out.serialize_tuple_variant(backend.enum_name(), 0, with_tag, 2)?;
    pair.serialize_field(&tag)?;
    pair.serialize_field(content)?;
    pair.end()
}

/// A visitor that also takes an item with a tag.
pub(crate) trait TagVisitor<'de>: Visitor<'de> {
    fn visit_tagged<D: Deserializer<'de>>(
        self,
        tag: u64,
        content: D,
    ) -> Result<Self::Value, D::Error>;
}

/// Asks the backend whether the item has a tag, and then reads it.
#[inline]
pub(crate) fn ask<'de, V: TagVisitor<'de>, D: Deserializer<'de>>(
    backend: Backend,
    visitor: V,
    item: D,
) -> Result<V::Value, D::Error> {
    item.deserialize_enum(backend.enum_name(), backend.variant_names(), MagicEnum(visitor))
}

/// Reads the enum that a backend hands over in place of a tag.
#[inline]
pub(crate) fn read_enum<'de, V: TagVisitor<'de>, A: EnumAccess<'de>>(
    visitor: V,
    access: A,
) -> Result<V::Value, A::Error> {
    let (name, variant) = access.variant()?;
    match name {
        VariantName::WithTag => variant.tuple_variant(2, MagicEnum(visitor)),
        VariantName::WithoutTag => variant.newtype_variant_seed(Untagged(visitor)),
        VariantName::Other => Err(de::Error::invalid_type(de::Unexpected::Enum, &visitor)),
    }
}

/// Reads a tag's number and its content from two elements of a sequence.
pub(crate) fn read_pair<'de, V: TagVisitor<'de>, A: SeqAccess<'de>>(
    visitor: V,
    pair: &mut A,
) -> Result<V::Value, A::Error> {
    let too_short = |len| de::Error::invalid_length(len, &"a tag and its content");
    let tag = pair.next_element()?.ok_or_else(|| too_short(0))?;
    pair.next_element_seed(Content { tag, visitor })?.ok_or_else(|| too_short(1))
}

struct MagicEnum<V>(V);

impl<'de, V: TagVisitor<'de>> Visitor<'de> for MagicEnum<V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a CBOR item, with or without a tag")
    }

    #[inline]
    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<V::Value, A::Error> {
        read_enum(self.0, access)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut pair: A) -> Result<V::Value, A::Error> {
        read_pair(self.0, &mut pair)
    }
}

struct Untagged<V>(V);

impl<'de, V: Visitor<'de>> DeserializeSeed<'de> for Untagged<V> {
    type Value = V::Value;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, item: D) -> Result<V::Value, D::Error> {
        item.deserialize_any(self.0)
    }
}

struct Content<V> {
    tag: u64,
    visitor: V,
}

impl<'de, V: TagVisitor<'de>> DeserializeSeed<'de> for Content<V> {
    type Value = V::Value;

    fn deserialize<D: Deserializer<'de>>(self, content: D) -> Result<V::Value, D::Error> {
        self.visitor.visit_tagged(self.tag, content)
    }
}

/// What a name means to either backend.
#[derive(PartialEq)]
pub(crate) enum VariantName {
    WithTag,
    WithoutTag,
    Other,
}

impl<'de> Deserialize<'de> for VariantName {
    fn deserialize<D: Deserializer<'de>>(name: D) -> Result<Self, D::Error> {
        name.deserialize_identifier(NameVisitor)
    }
}

struct NameVisitor;

impl Visitor<'_> for NameVisitor {
    type Value = VariantName;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a CBOR item from the backend that this module is for")
    }

    #[inline]
    fn visit_str<E>(self, name: &str) -> Result<VariantName, E> {
        for backend in [Backend::Ciborium, Backend::Minicbor] {
            let [with_tag, without_tag] = *backend.variant_names();
            if name == with_tag {
                return Ok(VariantName::WithTag);
            }
            if name == without_tag {
                return Ok(VariantName::WithoutTag);
            }
        }
        Ok(VariantName::Other)
    }
}
