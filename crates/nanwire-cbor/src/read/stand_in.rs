//! What serde's buffer gets for a tagged number or array that it has no place for, such as 19.90.
//!
//! The buffer keeps newtypes, and a primitive type, a string or a collection refuses one. So the
//! item goes in as `{"@@TAGGED@@": [tag, content]}` inside several newtypes, which `nanwire-serde`
//! takes off. Each newtype of the user's own would take off one.

use alloc::vec::Vec;
use core::iter;

use nanwire_numbers::{Integer, Number};
use nanwire_tag102::NanTag;
use serde::de::value::{
    BytesDeserializer, MapDeserializer, SeqAccessDeserializer, SeqDeserializer,
};
use serde::de::{DeserializeSeed, Error as _, IntoDeserializer, SeqAccess, Visitor};
use serde::{Deserializer, forward_to_deserialize_any};

use crate::error::{Error, Result};
use crate::tokens;

const NEWTYPES: u8 = 4;

pub(super) fn visit_stand_in<'de, V: Visitor<'de>>(
    tag: u64,
    content: impl Deserializer<'de, Error = Error>,
    visitor: V,
) -> Result<V::Value> {
    let pair = Pair { tag: Some(tag), content: Some(content) };
    StandIn { newtypes: NEWTYPES, pair }.deserialize_any(visitor)
}

pub(super) fn visit_number_stand_in<'de, V: Visitor<'de>>(
    number: Number<'_>,
    visitor: V,
) -> Result<V::Value> {
    let (tag, parts): (u64, Vec<_>) = match number {
        Number::Integer(integer) => return Part(integer).deserialize_any(visitor),
        // Whichever tag the input has, the attribute looks for this one.
        Number::TaggedNan(nan, _) => {
            let bits = &nan.to_float().to_be_prefix()[..nan.width().bytes()];
            return visit_stand_in(NanTag::DEFAULT.number(), BytesDeserializer::new(bits), visitor);
        }
        Number::Extended(extended) => (extended.tag(), extended.parts().map(Part).collect()),
        _ => {
            let (tag, parts) =
                number.to_pair().ok_or_else(|| Error::custom("unknown kind of number"))?;
            (tag, parts.map(Part).into())
        }
    };
    visit_stand_in(tag, SeqDeserializer::new(parts.into_iter()), visitor)
}

/// The buffer asks for nothing but any item.
macro_rules! forward_all_to_any {
    () => {
        forward_to_deserialize_any! {
            bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf
            option unit unit_struct newtype_struct seq tuple tuple_struct map struct enum
            identifier ignored_any
        }
    };
}

struct StandIn<D> {
    newtypes: u8,
    pair: Pair<D>,
}

impl<'de, D: Deserializer<'de, Error = Error>> Deserializer<'de> for StandIn<D> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.newtypes.checked_sub(1) {
            Some(newtypes) => visitor.visit_newtype_struct(Self { newtypes, ..self }),
            None => visitor.visit_map(MapDeserializer::new(iter::once((
                tokens::TAGGED,
                SeqAccessDeserializer::new(self.pair),
            )))),
        }
    }

    forward_all_to_any!();
}

/// A tag's number and its content, each until the visitor has it.
struct Pair<D> {
    tag: Option<u64>,
    content: Option<D>,
}

impl<'de, D: Deserializer<'de, Error = Error>> SeqAccess<'de> for Pair<D> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        match self.tag.take() {
            Some(tag) => seed.deserialize(tag.into_deserializer()).map(Some),
            None => self.content.take().map(|content| seed.deserialize(content)).transpose(),
        }
    }
}

/// An integer of any length, alone or as a part of a number.
struct Part<'a>(Integer<'a>);

impl IntoDeserializer<'_, Error> for Part<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'de> Deserializer<'de> for Part<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match (u64::try_from(self.0), i64::try_from(self.0)) {
            (Ok(unsigned), _) => visitor.visit_u64(unsigned),
            (_, Ok(signed)) => visitor.visit_i64(signed),
            _ => {
                let argument: Vec<u8> = self.0.argument_bytes().collect();
                let tag = if self.0.is_negative() { 3 } else { 2 };
                visit_stand_in(tag, BytesDeserializer::new(&argument), visitor)
            }
        }
    }

    forward_all_to_any!();
}
