//! A struct's key that was just the field name expected, and so is read already.

use nanwire_preferred::ErrorKind as CborErrorKind;
use serde::de::Visitor;
use serde::de::value::BorrowedStrDeserializer;
use serde::{Deserializer, forward_to_deserialize_any};

use super::decoder::MOST_WRAPPERS;
use crate::error::{Error, ErrorKind, Result};

pub(super) struct Name {
    name: &'static str,
    /// How many options and newtypes were entered for it.
    wrappers: u32,
}

impl Name {
    #[inline]
    pub(super) const fn new(name: &'static str) -> Self {
        Self { name, wrappers: 0 }
    }

    /// See [`Decoder::enter_wrapper`](super::decoder::Decoder::enter_wrapper).
    fn wrapped(self) -> Result<Self> {
        if self.wrappers == MOST_WRAPPERS {
            let too_deep = CborErrorKind::TooDeep(MOST_WRAPPERS as usize);
            return Err(Error::unplaced(ErrorKind::Cbor(too_deep)));
        }
        Ok(Self { wrappers: self.wrappers + 1, ..self })
    }
}

impl<'de> Deserializer<'de> for Name {
    type Error = Error;

    fn is_human_readable(&self) -> bool {
        false
    }

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_borrowed_str(self.name)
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

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_enum(BorrowedStrDeserializer::new(self.name))
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit
        unit_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}
