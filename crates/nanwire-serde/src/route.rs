//! Which of a deserializer's methods to call for an item that may have a tag.

use core::fmt;

use serde::Deserializer;
use serde::de::{EnumAccess, Error, SeqAccess, Visitor};

use crate::format::{Format, is_buffer};
use crate::style::Backend;
use crate::tag::{self, TagVisitor, WRONG_BACKEND};

/// Asked for a newtype of this name, nanwire-cbor offers the item with its tag, through any wrapper.
/// Every other deserializer, and every buffer before nanwire-cbor, just hands over the newtype.
pub(crate) const HANDSHAKE: &str = "$nanwire::private::MaybeTagged";

/// The handshakes for a list of floats, which let nanwire-cbor decode many elements at once.
pub(crate) const DOUBLES_HANDSHAKE: &str = "$nanwire::private::MaybeTagged<f64>";
pub(crate) const SINGLES_HANDSHAKE: &str = "$nanwire::private::MaybeTagged<f32>";

/// How much of a bignum the reader has to see.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Bignums {
    /// Its value, if that fits an `i128` or a `u128`.
    Value,
    /// Its tag and its bytes. A float needs them: ciborium has no value for -2^128.
    Whole,
}

/// A visitor, with what it takes to find its way to an item.
pub(crate) trait Routed<'de>: TagVisitor<'de> {
    const BIGNUMS: Bignums = Bignums::Value;
    const HANDSHAKE: &'static str = HANDSHAKE;

    /// The backend of the module that the user chose.
    fn backend(&self) -> Backend;

    /// Calls the method for the type that was written, such as `deserialize_f64`.
    fn read_by_hint<D: Deserializer<'de>>(self, item: D) -> Result<Self::Value, D::Error>;

    /// Whether only a request for a tag finds what a format without tags has stored for one.
    fn must_ask(&self, _format: Format) -> bool {
        false
    }
}

/// Whether the format must be told which type comes next.
#[inline]
pub(crate) fn needs_hint<'de, D: Deserializer<'de>>(
    chosen: Backend,
    item: &D,
) -> Result<bool, D::Error> {
    if item.is_human_readable() {
        return Ok(true);
    }
    match (Format::of::<D, D::Error>(), chosen) {
        (Format::Ciborium, Backend::Minicbor) | (Format::Minicbor, Backend::Ciborium) => {
            Err(D::Error::custom(WRONG_BACKEND))
        }
        (format, _) => Ok(format.needs_hints()),
    }
}

#[inline]
pub(crate) fn read<'de, V: Routed<'de>, D: Deserializer<'de>>(
    visitor: V,
    item: D,
) -> Result<V::Value, D::Error> {
    if needs_hint(visitor.backend(), &item)? {
        return visitor.read_by_hint(item);
    }
    match Format::of::<D, D::Error>() {
        // Only these are known to hand over a newtype as it is.
        Format::LikeCiborium | Format::Erased => {
            item.deserialize_newtype_struct(V::HANDSHAKE, Handshake(visitor))
        }
        _ => read_by_name(visitor, item),
    }
}

#[inline]
fn read_by_name<'de, V: Routed<'de>, D: Deserializer<'de>>(
    visitor: V,
    item: D,
) -> Result<V::Value, D::Error> {
    let (format, chosen) = (Format::of::<D, D::Error>(), visitor.backend());
    match (format, chosen) {
        // Each look at an item makes ciborium decode its head and encode it again, so one look is
        // much quicker than two. It also suits a format without tags behind erased-serde.
        (Format::Ciborium | Format::Erased, Backend::Ciborium) if V::BIGNUMS == Bignums::Value => {
            item.deserialize_any(visitor)
        }
        // A buffer holds no tags, and refuses to be asked for one.
        _ if is_buffer::<D, D::Error>() => item.deserialize_any(visitor),
        _ if visitor.must_ask(format) => tag::ask(chosen, visitor, item),
        _ => match format.tag_backend(chosen) {
            Some(backend) => tag::ask(backend, visitor, item),
            None => item.deserialize_any(visitor),
        },
    }
}

struct Handshake<V>(V);

impl<'de, V: Routed<'de>> Visitor<'de> for Handshake<V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    #[inline]
    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<V::Value, A::Error> {
        tag::read_enum(self.0, access)
    }

    #[inline]
    fn visit_f32<E: Error>(self, value: f32) -> Result<V::Value, E> {
        self.0.visit_f32(value)
    }

    #[inline]
    fn visit_f64<E: Error>(self, value: f64) -> Result<V::Value, E> {
        self.0.visit_f64(value)
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, elements: A) -> Result<V::Value, A::Error> {
        self.0.visit_seq(elements)
    }

    #[inline]
    fn visit_newtype_struct<D: Deserializer<'de>>(self, item: D) -> Result<V::Value, D::Error> {
        read_by_name(self.0, item)
    }
}
