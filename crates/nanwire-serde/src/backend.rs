//! Tags through serde: each backend takes an enum with magic names for one.

use core::any::type_name;
use core::fmt;

use serde::de::{self, DeserializeSeed, EnumAccess, SeqAccess, VariantAccess, Visitor};
use serde::ser::{self, SerializeTupleVariant};
use serde::{Deserializer, Serialize, Serializer};

#[derive(Debug)]
pub(crate) struct Backend {
    container: &'static str,
    /// With a tag, and without.
    variants: [&'static str; 2],
    /// How the other backend's type names start.
    rival: &'static str,
    /// Whether the backend widens an `f32` by hardware, which would quiet it.
    pub(crate) widens_singles: bool,
}

pub(crate) const CIBORIUM: &Backend = &Backend {
    container: "@@TAG@@",
    variants: ["@@TAGGED@@", "@@UNTAGGED@@"],
    rival: "minicbor_serde::",
    widens_singles: true,
};

pub(crate) const MINICBOR: &Backend = &Backend {
    container: "$#minicbor_serde_tag_container#$",
    variants: ["$#minicbor_serde_tag#$", "$#minicbor_serde_no_tag#$"],
    rival: "ciborium::",
    widens_singles: false,
};

const WRONG_BACKEND: &str = "wrong nanwire_serde module: use `ciborium` with ciborium, and `minicbor_serde` with minicbor-serde";

/// Reads an item once its tag, if it has one, is known.
pub(crate) trait Content<'de> {
    type Value;

    fn read<D: Deserializer<'de>>(self, tag: Option<u64>, item: D)
    -> Result<Self::Value, D::Error>;
}

impl Backend {
    /// The other backend would write a map without complaint. Type names are no stable interface,
    /// so they serve only to refuse.
    fn is_rival<E>(&self) -> bool {
        type_name::<E>().starts_with(self.rival)
    }

    pub(crate) fn write_tag<S: Serializer>(
        &self,
        tag: u64,
        content: &impl Serialize,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        if self.is_rival::<S::Error>() {
            return Err(ser::Error::custom(WRONG_BACKEND));
        }
        let mut pair =
            serializer.serialize_tuple_variant(self.container, 0, self.variants[0], 2)?;
        pair.serialize_field(&tag)?;
        pair.serialize_field(content)?;
        pair.end()
    }

    pub(crate) fn read<'de, C: Content<'de>, D: Deserializer<'de>>(
        &'static self,
        content: C,
        deserializer: D,
    ) -> Result<C::Value, D::Error> {
        if self.is_rival::<D::Error>() {
            return Err(de::Error::custom(WRONG_BACKEND));
        }
        deserializer.deserialize_enum(self.container, &self.variants, MaybeTagged(self, content))
    }
}

struct MaybeTagged<C>(&'static Backend, C);

impl<'de, C: Content<'de>> Visitor<'de> for MaybeTagged<C> {
    type Value = C::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a CBOR item, with or without a tag")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<C::Value, A::Error> {
        match access.variant_seed(HasTag(self.0))? {
            (true, variant) => variant.tuple_variant(2, self),
            (false, variant) => variant.newtype_variant_seed(After(None, self.1)),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut pair: A) -> Result<C::Value, A::Error> {
        let short = |len| de::Error::invalid_length(len, &"a tag and its content");
        let tag = pair.next_element()?.ok_or_else(|| short(0))?;
        pair.next_element_seed(After(Some(tag), self.1))?.ok_or_else(|| short(1))
    }
}

struct HasTag(&'static Backend);

impl<'de> DeserializeSeed<'de> for HasTag {
    type Value = bool;

    fn deserialize<D: Deserializer<'de>>(self, name: D) -> Result<bool, D::Error> {
        name.deserialize_identifier(self)
    }
}

impl Visitor<'_> for HasTag {
    type Value = bool;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a CBOR item from the backend that this module is for")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<bool, E> {
        let index = self.0.variants.iter().position(|&variant| variant == name);
        index
            .map(|index| index == 0)
            .ok_or_else(|| E::invalid_value(de::Unexpected::Str(name), &self))
    }
}

struct After<C>(Option<u64>, C);

impl<'de, C: Content<'de>> DeserializeSeed<'de> for After<C> {
    type Value = C::Value;

    fn deserialize<D: Deserializer<'de>>(self, item: D) -> Result<C::Value, D::Error> {
        self.1.read(self.0, item)
    }
}

/// Content that is written as a byte string.
pub(crate) struct Bytes<'a>(pub(crate) &'a [u8]);

impl Serialize for Bytes<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(self.0)
    }
}

/// Hands a byte string to `take`. Only `deserialize_any` takes long and chunked ones in both backends.
pub(crate) fn read_bytes<'de, D: Deserializer<'de>, T, E: fmt::Display>(
    item: D,
    take: impl FnOnce(&[u8]) -> Result<T, E>,
    expected: &'static str,
) -> Result<T, D::Error> {
    struct Take<F>(F, &'static str);

    impl<T, E: fmt::Display, F: FnOnce(&[u8]) -> Result<T, E>> Visitor<'_> for Take<F> {
        type Value = T;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(self.1)
        }

        fn visit_bytes<R: de::Error>(self, bytes: &[u8]) -> Result<T, R> {
            self.0(bytes).map_err(R::custom)
        }
    }

    item.deserialize_any(Take(take, expected))
}
