//! One element of a typed array, which a target takes exactly or not at all.

use core::iter;

use nanwire_numbers::Number;
use nanwire_preferred::{ErrorKind as CborErrorKind, Type, ValueError, Width};
use serde::de::value::{MapAccessDeserializer, MapDeserializer};
use serde::de::{IntoDeserializer, Visitor};
use serde::{Deserializer, forward_to_deserialize_any};

use super::decoder::MOST_WRAPPERS;
use super::numbers::{float_of, integer_of};
use super::scalar::Scalar;
use crate::error::{Error, Result};
use crate::tags;

pub(super) struct Element {
    number: Number<'static>,
    /// Whether it is from a typed array, and not from a plain byte string.
    is_typed: bool,
    offset: usize,
    /// How many options and newtypes were entered for it.
    wrappers: u32,
}

impl Element {
    #[inline]
    pub(super) const fn new(number: Number<'static>, is_typed: bool, offset: usize) -> Self {
        Self { number, is_typed, offset, wrappers: 0 }
    }

    /// The number for a target other than `u8`. Plain bytes may be packed numbers of any type.
    #[inline]
    fn typed(&self) -> Result<Number<'static>> {
        if self.is_typed { Ok(self.number) } else { Err(not_an_array(Type::Bytes, self.offset)) }
    }

    /// See [`Decoder::enter_wrapper`](super::decoder::Decoder::enter_wrapper).
    #[inline]
    fn wrapped(self) -> Result<Self> {
        if self.wrappers == MOST_WRAPPERS {
            return Err(Error::cbor(CborErrorKind::TooDeep(MOST_WRAPPERS as usize), self.offset));
        }
        Ok(Self { wrappers: self.wrappers + 1, ..self })
    }
}

pub(super) fn not_an_array(found: Type, offset: usize) -> Error {
    Error::cbor(CborErrorKind::WrongType { expected: Type::Array, found }, offset)
}

impl IntoDeserializer<'_, Error> for Element {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'de> Deserializer<'de> for Element {
    type Error = Error;

    fn is_human_readable(&self) -> bool {
        false
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let inexact = || Error::cbor(ValueError::Inexact(Width::F64), self.offset);
        Scalar::of(self.number).ok_or_else(inexact)?.visit(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self.wrapped()?)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_newtype_struct(self.wrapped()?)
    }

    /// A target that asks for a tag, as those of `nanwire-serde` do, learns that there is none.
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if name != tags::ENUM {
            return self.deserialize_any(visitor);
        }
        self.typed()?;
        let variant = MapDeserializer::new(iter::once((tags::UNTAGGED, self.wrapped()?)));
        visitor.visit_enum(MapAccessDeserializer::new(variant))
    }

    #[inline]
    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_f32(float_of(self.typed()?, self.offset)?)
    }

    #[inline]
    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_f64(float_of(self.typed()?, self.offset)?)
    }

    #[inline]
    fn deserialize_u8<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_u8(integer_of(self.number, self.offset)?)
    }

    #[inline]
    fn deserialize_u16<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_u16(integer_of(self.typed()?, self.offset)?)
    }

    #[inline]
    fn deserialize_u32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_u32(integer_of(self.typed()?, self.offset)?)
    }

    #[inline]
    fn deserialize_u64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_u64(integer_of(self.typed()?, self.offset)?)
    }

    #[inline]
    fn deserialize_u128<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_u128(integer_of(self.typed()?, self.offset)?)
    }

    #[inline]
    fn deserialize_i8<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_i8(integer_of(self.typed()?, self.offset)?)
    }

    #[inline]
    fn deserialize_i16<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_i16(integer_of(self.typed()?, self.offset)?)
    }

    #[inline]
    fn deserialize_i32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_i32(integer_of(self.typed()?, self.offset)?)
    }

    #[inline]
    fn deserialize_i64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_i64(integer_of(self.typed()?, self.offset)?)
    }

    #[inline]
    fn deserialize_i128<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_i128(integer_of(self.typed()?, self.offset)?)
    }

    forward_to_deserialize_any! {
        bool char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map struct
        identifier ignored_any
    }
}
