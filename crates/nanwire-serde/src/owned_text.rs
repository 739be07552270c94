//! Reading a number of any length from a human-readable format, or from serde's buffer.

use alloc::string::ToString;
use core::fmt;

use nanwire_diag::Diag;
use nanwire_numbers::{Float, Number, NumberBuf};
use serde::Deserializer;
use serde::de::{Error, MapAccess, Unexpected, Visitor};

use crate::format::{is_borrowed_buffer, is_cbor_buffer};
use crate::json::{self, DigitsVisitor};
use crate::read::read_number_stand_in;
use crate::text;

const ALREADY_ROUNDED: &str = "the format has read this number as a float, which may have rounded \
    it: write it as a string, such as \"19.90\"";

/// What a type makes of a number with a point in text.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Floats {
    /// It is a float, as the type itself writes them.
    Kept,
    /// It is a decimal, so only its digits will do.
    #[allow(dead_code, reason = "only the types of other crates do this, each behind a feature")]
    Distrusted,
}

pub(crate) fn read<'de, D: Deserializer<'de>>(
    floats: Floats,
    item: D,
) -> Result<NumberBuf, D::Error> {
    let is_cbor = is_cbor_buffer::<D, D::Error>();
    let has_rivals = is_borrowed_buffer::<D>();
    json::read_long(LongVisitor { floats, is_cbor, has_rivals }, item)
}

struct LongVisitor {
    floats: Floats,
    /// CBOR holds a float's exact value, never its digits.
    is_cbor: bool,
    /// An untagged enum may have a variant for text, which "007" should reach.
    has_rivals: bool,
}

impl LongVisitor {
    fn visit_float<E: Error>(self, value: Float) -> Result<NumberBuf, E> {
        if self.floats == Floats::Distrusted && !self.is_cbor {
            return Err(E::custom(ALREADY_ROUNDED));
        }
        Ok(Number::from(value).into())
    }

    /// Whether this is just what the type writes for the number.
    fn is_written(&self, number: Number<'_>, text: &str) -> bool {
        match self.floats {
            _ if self.is_cbor => false,
            Floats::Kept => text::needs_string(number) && Diag(number).to_string() == text,
            Floats::Distrusted => number.to_string() == text,
        }
    }
}

/// Reads `19.90` and `1/3` as they stand, and anything else as diagnostic notation.
fn parse<E: Error>(text: &str) -> Result<NumberBuf, E> {
    text.parse().or_else(|error| from_notation(text).ok_or_else(|| E::custom(error)))
}

/// Refuses a finite float: the notation rounds a literal such as `0.1`, which gets here with a
/// blank or a comment beside it.
fn from_notation(text: &str) -> Option<NumberBuf> {
    let bytes = nanwire_diag::parse(text).ok()?;
    let number: NumberBuf = nanwire_numbers::decode(&bytes).ok()?;
    let may_be_rounded = matches!(number.as_number(), Number::Float(value) if value.is_finite());
    (!may_be_rounded).then_some(number)
}

impl<'de> Visitor<'de> for LongVisitor {
    type Value = NumberBuf;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number, or a string such as \"19.90\"")
    }

    fn visit_u64<E>(self, value: u64) -> Result<NumberBuf, E> {
        Ok(value.into())
    }

    fn visit_i64<E>(self, value: i64) -> Result<NumberBuf, E> {
        Ok(value.into())
    }

    fn visit_u128<E>(self, value: u128) -> Result<NumberBuf, E> {
        Ok(value.into())
    }

    fn visit_i128<E>(self, value: i128) -> Result<NumberBuf, E> {
        Ok(value.into())
    }

    fn visit_f32<E: Error>(self, value: f32) -> Result<NumberBuf, E> {
        self.visit_float(value.into())
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<NumberBuf, E> {
        self.visit_float(value.into())
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inside: D) -> Result<NumberBuf, D::Error> {
        read_number_stand_in(inside)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<NumberBuf, A::Error> {
        let digits = json::digits_in(map, &self)?;
        self.visit_digits(&digits).unwrap_or_else(|| json::visit_as_double(&digits, self))
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<NumberBuf, E> {
        let number = parse(text)?;
        if self.has_rivals && !self.is_written(number.as_number(), text) {
            return Err(E::invalid_type(Unexpected::Str(text), &self));
        }
        Ok(number)
    }
}

impl DigitsVisitor<'_> for LongVisitor {
    fn visit_digits<E: Error>(&self, source: &str) -> Option<Result<NumberBuf, E>> {
        (self.floats == Floats::Distrusted || json::is_integer(source)).then(|| parse(source))
    }
}
