//! One number in a human-readable format, or in serde's buffer, which says that it is one.

use core::fmt;

use nanwire_diag::Diag;
use nanwire_numbers::Number;
use nanwire_preferred::{Float, Integer, Width};
use serde::de::{self, MapAccess, Unexpected, Visitor};
use serde::{Deserializer, Serializer};

use crate::format::{is_borrowed_buffer, is_cbor_buffer};
use crate::json::{self, DigitsVisitor};
use crate::read::read_number_stand_in;

pub(crate) fn write<S: Serializer>(number: Number<'_>, out: S) -> Result<S::Ok, S::Error> {
    match (number, number.preferred()) {
        (_, Number::Float(value)) if value.is_finite() => {
            out.serialize_f64(f64::from_bits(value.widen(Width::F64).bits() as u64))
        }
        // Parsers take longer integers for floats.
        (Number::Integer(integer), _) => match (u64::try_from(integer), i64::try_from(integer)) {
            (Ok(unsigned), _) => out.serialize_u64(unsigned),
            (_, Ok(signed)) => out.serialize_i64(signed),
            _ => out.collect_str(&Diag(integer)),
        },
        // Text has no other tag to clash with.
        (_, Number::TaggedNan(nan, _)) => out.collect_str(&Diag(nan)),
        (_, preferred) => out.collect_str(&Diag(preferred)),
    }
}

/// Whether [`write`] makes a string of the number.
pub(crate) fn needs_string(number: Number<'_>) -> bool {
    match number.preferred() {
        Number::Float(value) => !value.is_finite(),
        Number::Integer(integer) => {
            u64::try_from(integer).is_err() && i64::try_from(integer).is_err()
        }
        _ => true,
    }
}

/// Tells whether a type is ever written as a string that holds this number.
pub(crate) type IsWritten = fn(Number<'_>) -> bool;

/// Takes the numbers that serde has a type for, and some strings in diagnostic notation.
#[derive(Clone, Copy)]
pub(crate) enum TextVisitor {
    NumbersOnly,
    WrittenStrings(IsWritten),
    AnyString,
}

impl TextVisitor {
    /// Takes as few strings as will do, where a string may be meant as just that.
    pub(crate) fn new<'de, D: Deserializer<'de>>(is_written: IsWritten) -> Self {
        // An untagged enum may have a variant for text, which "007" should reach.
        let has_rivals = is_borrowed_buffer::<D>();
        match (is_cbor_buffer::<D, D::Error>(), has_rivals) {
            (true, true) => Self::NumbersOnly,
            // The fields of a flattened enum are buffered on the way out too, so in CBOR they hold a
            // string in place of a tag.
            (true, false) | (false, true) => Self::WrittenStrings(is_written),
            (false, false) => Self::AnyString,
        }
    }
}

impl<'de> Visitor<'de> for TextVisitor {
    type Value = Number<'static>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NumbersOnly => f.write_str("a number"),
            _ => f.write_str("a number, or a string such as \"NaN\""),
        }
    }

    fn visit_u64<E>(self, value: u64) -> Result<Self::Value, E> {
        Ok(Integer::from(value).into())
    }

    fn visit_i64<E>(self, value: i64) -> Result<Self::Value, E> {
        Ok(Integer::from(value).into())
    }

    fn visit_u128<E>(self, value: u128) -> Result<Self::Value, E> {
        Ok(Integer::from(value).into())
    }

    fn visit_i128<E>(self, value: i128) -> Result<Self::Value, E> {
        Ok(Integer::from(value).into())
    }

    fn visit_f32<E>(self, value: f32) -> Result<Self::Value, E> {
        Ok(Float::from(value).into())
    }

    fn visit_f64<E>(self, value: f64) -> Result<Self::Value, E> {
        Ok(Float::from(value).into())
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(
        self,
        inside: D,
    ) -> Result<Self::Value, D::Error> {
        read_number_stand_in(inside)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
        json::visit_as_double(&json::digits_in(map, &self)?, self)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        let parse = || text.parse().map(|Diag(number)| number);
        let refusal = || E::invalid_type(Unexpected::Str(text), &self);
        match self {
            Self::NumbersOnly => Err(refusal()),
            Self::WrittenStrings(is_written) => {
                parse().ok().filter(|&number| is_written(number)).ok_or_else(refusal)
            }
            Self::AnyString => parse().map_err(E::custom),
        }
    }
}

impl DigitsVisitor<'_> for TextVisitor {
    fn visit_digits<E: de::Error>(&self, source: &str) -> Option<Result<Self::Value, E>> {
        json::is_integer(source).then(|| Self::AnyString.visit_str(source))
    }
}
