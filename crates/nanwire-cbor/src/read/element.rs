//! One element of a typed array, which a target takes exactly or not at all.

use core::any::type_name;
use core::iter;

use nanwire_numbers::{FromNumber, Number};
use nanwire_preferred::{ErrorKind as CborErrorKind, FloatType, Type, ValueError};
use serde::de::value::{MapAccessDeserializer, MapDeserializer};
use serde::de::{IntoDeserializer, Visitor};
use serde::{Deserializer, forward_to_deserialize_any};

use super::decoder::MOST_WRAPPERS;
use super::half::Half;
use super::numbers::float_of;
use super::scalar::Scalar;
use crate::error::{Error, Result};
use crate::tokens;

pub(super) struct Element {
    number: Number<'static>,
    /// Whether it is from a typed array, and not from a plain byte string.
    is_typed: bool,
    rounds: bool,
    offset: usize,
    /// How many options and newtypes were entered for it.
    wrappers: u32,
    /// The half that the latest of them was.
    half: Option<Half>,
}

impl Element {
    #[inline]
    pub(super) const fn new(
        number: Number<'static>,
        is_typed: bool,
        rounds: bool,
        offset: usize,
    ) -> Self {
        Self { number, is_typed, rounds, offset, wrappers: 0, half: None }
    }

    /// The number for a target other than `u8`. Plain bytes may be packed numbers of any type.
    #[inline]
    fn typed(&self) -> Result<Number<'static>> {
        let not_an_array = CborErrorKind::WrongType { expected: Type::Array, found: Type::Bytes };
        if self.is_typed { Ok(self.number) } else { Err(Error::cbor(not_an_array, self.offset)) }
    }

    #[inline]
    fn exactly<T: FromNumber>(&self) -> Result<T> {
        self.typed()?.to_exact().map_err(|reason| self.unfit(reason, type_name::<T>()))
    }

    #[inline]
    fn float<T: FloatType + FromNumber>(&self) -> Result<T> {
        float_of(self.typed()?, self.rounds).map_err(|reason| self.unfit(reason, type_name::<T>()))
    }

    #[cold]
    fn unfit(&self, reason: ValueError, wanted: &'static str) -> Error {
        Error::unfit(self.number, reason, self.offset).wanting(wanted)
    }

    /// Tells a target that asks for a tag that there is none.
    fn visit_untagged<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.typed()?;
        let variant = MapDeserializer::new(iter::once((tokens::UNTAGGED, self.wrapped()?)));
        visitor.visit_enum(MapAccessDeserializer::new(variant))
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
        Scalar::of(self.number).map_err(|error| Error::cbor(error, self.offset))?.visit(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self.wrapped()?)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        if name == tokens::ADAPTER {
            return self.visit_untagged(visitor);
        }
        visitor.visit_newtype_struct(Self { half: Half::named(name), ..self.wrapped()? })
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if name == tokens::TAG_ENUM {
            self.visit_untagged(visitor)
        } else {
            self.deserialize_any(visitor)
        }
    }

    #[inline]
    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_f32(self.float()?)
    }

    #[inline]
    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_f64(self.float()?)
    }

    #[inline]
    fn deserialize_u8<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_u8(self.number.to_exact().map_err(|reason| self.unfit(reason, "u8"))?)
    }

    #[inline]
    fn deserialize_u16<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let Some(half) = self.half else { return visitor.visit_u16(self.exactly()?) };
        let bits = half.bits_of(self.typed()?, self.rounds);
        visitor.visit_u16(bits.map_err(|reason| self.unfit(reason, half.name()))?)
    }

    #[inline]
    fn deserialize_u32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_u32(self.exactly()?)
    }

    #[inline]
    fn deserialize_u64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_u64(self.exactly()?)
    }

    #[inline]
    fn deserialize_u128<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_u128(self.exactly()?)
    }

    #[inline]
    fn deserialize_i8<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_i8(self.exactly()?)
    }

    #[inline]
    fn deserialize_i16<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_i16(self.exactly()?)
    }

    #[inline]
    fn deserialize_i32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_i32(self.exactly()?)
    }

    #[inline]
    fn deserialize_i64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_i64(self.exactly()?)
    }

    #[inline]
    fn deserialize_i128<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_i128(self.exactly()?)
    }

    forward_to_deserialize_any! {
        bool char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map struct
        identifier ignored_any
    }
}
