//! One element of a typed array, which a target takes exactly or not at all.

use core::iter;

use nanwire_preferred::ErrorKind as CborErrorKind;
use serde::de::value::{MapAccessDeserializer, MapDeserializer};
use serde::de::{IntoDeserializer, Visitor};
use serde::{Deserializer, forward_to_deserialize_any};

use super::decoder::MOST_WRAPPERS;
use super::element_source::Source;
use super::scalar::Scalar;
use crate::error::{Error, Result};
use crate::half::Half;
use crate::tokens;

pub(super) struct Element<'s, 'a> {
    source: &'s mut Source<'a>,
    index: usize,
    /// How many options and newtypes were entered for it.
    wrappers: u32,
    /// The half that the latest of them was.
    half: Option<Half>,
}

impl<'s, 'a> Element<'s, 'a> {
    #[inline]
    pub(super) const fn new(source: &'s mut Source<'a>, index: usize) -> Self {
        Self { source, index, wrappers: 0, half: None }
    }

    fn offset(&self) -> usize {
        self.source.offset_of(self.index)
    }

    /// Tells a target that asks for a tag that there is none.
    fn visit_untagged<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.source.typed_number(self.index)?;
        let variant = MapDeserializer::new(iter::once((tokens::UNTAGGED, self.wrapped()?)));
        visitor.visit_enum(MapAccessDeserializer::new(variant))
    }

    /// See [`Decoder::enter_wrapper`](super::decoder::Decoder::enter_wrapper).
    #[inline]
    fn wrapped(self) -> Result<Self> {
        if self.wrappers == MOST_WRAPPERS {
            return Err(Error::cbor(CborErrorKind::TooDeep(MOST_WRAPPERS as usize), self.offset()));
        }
        Ok(Self { wrappers: self.wrappers + 1, ..self })
    }
}

impl IntoDeserializer<'_, Error> for Element<'_, '_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

/// Each method takes its type from the source's batch, or else has the number converted by itself.
macro_rules! deserialize_primitives {
    ($($method:ident: $convert:ident, $visit:ident;)*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            match self.source.converted(self.index) {
                Some(value) => visitor.$visit(value),
                None => visitor.$visit(self.source.$convert(self.index)?),
            }
        }
    )*};
}

impl<'de> Deserializer<'de> for Element<'_, '_> {
    type Error = Error;

    fn is_human_readable(&self) -> bool {
        false
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        Scalar::of(self.source.number(self.index))
            .map_err(|error| Error::cbor(error, self.offset()))?
            .visit(visitor, &self.source.options)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self.wrapped()?)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        if name.starts_with(tokens::ADAPTER) {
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

    deserialize_primitives! {
        deserialize_f32: float, visit_f32;
        deserialize_f64: float, visit_f64;
        deserialize_u8: byte, visit_u8;
        deserialize_u32: exactly, visit_u32;
        deserialize_u64: exactly, visit_u64;
        deserialize_i8: exactly, visit_i8;
        deserialize_i16: exactly, visit_i16;
        deserialize_i32: exactly, visit_i32;
        deserialize_i64: exactly, visit_i64;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize_u16<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let Self { source, index, .. } = self;
        visitor.visit_u16(match self.half {
            Some(half) => source.bits_of_half(index, half)?,
            None => source.converted(index).map_or_else(|| source.exactly(index), Ok)?,
        })
    }

    fn deserialize_u128<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_u128(self.source.exactly(self.index)?)
    }

    fn deserialize_i128<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_i128(self.source.exactly(self.index)?)
    }

    forward_to_deserialize_any! {
        bool char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map struct
        identifier ignored_any
    }
}
