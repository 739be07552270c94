//! A value in a tag, passed through serde as ciborium does it.

use core::fmt::{self, Formatter};
use core::marker::PhantomData;

use serde::de::{DeserializeSeed, EnumAccess, Error, SeqAccess, VariantAccess, Visitor};
use serde::ser::SerializeTupleVariant;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::tokens::{TAG_ENUM, TAGGED, UNTAGGED};

/// A `T` in the tag with the number `N`. Reading demands just that tag.
///
/// It works with ciborium too. A format without tags, such as JSON, stores it as an enum's variant.
///
/// ```
/// use nanwire_cbor::{Tag, from_slice, to_vec};
///
/// type EpochTime = Tag<u32, 1>;
///
/// assert_eq!(to_vec(&Tag::<_, 1>(10))?, [0xc1, 0x0a]);
/// assert_eq!(from_slice::<EpochTime>(&[0xc1, 0x0a])?, Tag(10));
/// assert!(from_slice::<EpochTime>(&[0x0a]).is_err());
/// # Ok::<(), nanwire_cbor::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tag<T, const N: u64>(pub T);

impl<T: Serialize, const N: u64> Serialize for Tag<T, N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut pair = serializer.serialize_tuple_variant(TAG_ENUM, 1, TAGGED, 2)?;
        pair.serialize_field(&N)?;
        pair.serialize_field(&self.0)?;
        pair.end()
    }
}

impl<'de, T: Deserialize<'de>, const N: u64> Deserialize<'de> for Tag<T, N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_enum(TAG_ENUM, &[UNTAGGED, TAGGED], TagVisitor(PhantomData))
    }
}

struct TagVisitor<T, const N: u64>(PhantomData<T>);

impl<'de, T: Deserialize<'de>, const N: u64> Visitor<'de> for TagVisitor<T, N> {
    type Value = Tag<T, N>;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "tag {N}")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, item: A) -> Result<Self::Value, A::Error> {
        match item.variant_seed(IsTagged)? {
            (true, pair) => pair.tuple_variant(2, self),
            (false, _) => Err(Error::custom(format_args!("expected tag {N}, found no tag"))),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut pair: A) -> Result<Self::Value, A::Error> {
        let number: u64 = pair.next_element()?.ok_or_else(|| Error::invalid_length(0, &self))?;
        if number != N {
            return Err(Error::custom(format_args!("expected tag {N}, found tag {number}")));
        }
        pair.next_element()?.map(Tag).ok_or_else(|| Error::invalid_length(1, &self))
    }
}

/// Reads the variant of ciborium's enum, and tells whether it is the one with a tag.
struct IsTagged;

impl<'de> DeserializeSeed<'de> for IsTagged {
    type Value = bool;

    fn deserialize<D: Deserializer<'de>>(self, variant: D) -> Result<bool, D::Error> {
        variant.deserialize_identifier(self)
    }
}

impl Visitor<'_> for IsTagged {
    type Value = bool;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a tag")
    }

    fn visit_str<E>(self, name: &str) -> Result<bool, E> {
        Ok(name == TAGGED)
    }

    /// A format such as postcard stores a variant's index in place of its name.
    fn visit_u64<E>(self, index: u64) -> Result<bool, E> {
        Ok(index == 1)
    }
}
