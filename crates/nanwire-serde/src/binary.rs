//! One number in CBOR.

use alloc::vec::Vec;
use core::fmt;

use nanwire_numbers::{Bigfloat, Decimal, ErrorKind, Exponent, Number, Rational};
use nanwire_preferred::{Float, Integer, Nan, ValueError};
use nanwire_tag102::{NanForm, NanPolicy};
use serde::de::{self, DeserializeSeed, IgnoredAny, SeqAccess, Visitor};
use serde::ser::Error as _;
use serde::{Deserializer, Serialize, Serializer};

use crate::backend::{Bytes, Content, read_bytes};
use crate::field::{Form, Style, Styled};
use crate::plain::Plain;

pub(crate) fn write<S: Serializer>(
    number: Number<'_>,
    style: Style,
    out: S,
) -> Result<S::Ok, S::Error> {
    match (number, number.to_pair()) {
        (Number::Integer(integer), _) => write_integer(integer, style, out),
        (Number::Float(value), _) => write_float(value, style, out),
        (Number::TaggedNan(nan, _), _) => {
            let bytes = nan.to_float().to_be_prefix();
            style.backend.write_tag(
                style.nan_tag.number(),
                &Bytes(&bytes[..nan.width().bytes()]),
                out,
            )
        }
        (_, Some((tag, parts))) => style.backend.write_tag(tag, &Styled(&parts, style), out),
        (_, None) => Err(S::Error::custom("unknown kind of number")),
    }
}

fn write_integer<S: Serializer>(
    integer: Integer<'_>,
    style: Style,
    out: S,
) -> Result<S::Ok, S::Error> {
    match (integer.head(), i128::try_from(integer)) {
        (Some(_), Ok(small)) => small.serialize(out),
        _ => {
            let argument: Vec<u8> = integer.argument_bytes().collect();
            style.backend.write_tag(2 + u64::from(integer.is_negative()), &Bytes(&argument), out)
        }
    }
}

fn write_float<S: Serializer>(value: Float, style: Style, out: S) -> Result<S::Ok, S::Error> {
    let policy = if style.form == Form::Tagged { NanPolicy::Tag } else { NanPolicy::Keep };
    let form = Nan::new(value).ok().and_then(|nan| policy.apply(NanForm::Float(nan)));
    match (form, f32::try_from(value), f64::try_from(value)) {
        (Some(NanForm::Tagged(nan)), ..) | (Some(NanForm::Float(nan)), _, Err(_)) => {
            write(nan.into(), style, out)
        }
        (_, Ok(single), _) if !style.backend.widens_singles => out.serialize_f32(single),
        (.., Ok(double)) => out.serialize_f64(double),
        _ => write(Bigfloat::try_from(value).map_err(S::Error::custom)?.into(), style, out),
    }
}

/// Reads any number.
#[derive(Clone, Copy)]
pub(crate) struct AnyNumber {
    pub(crate) style: Style,
    /// Within a pair, no other pair may stand. That bounds the recursion.
    pub(crate) in_pair: bool,
}

impl<'de> DeserializeSeed<'de> for AnyNumber {
    type Value = Number<'static>;

    fn deserialize<D: Deserializer<'de>>(self, item: D) -> Result<Self::Value, D::Error> {
        self.style.backend.read(self, item)
    }
}

impl<'de> Content<'de> for AnyNumber {
    type Value = Number<'static>;

    fn read<D: Deserializer<'de>>(
        self,
        tag: Option<u64>,
        item: D,
    ) -> Result<Self::Value, D::Error> {
        match tag {
            None => item.deserialize_any(Plain { takes_text: false }),
            Some(tag) if tag == self.style.nan_tag.number() => read_bytes(
                item,
                |bytes| {
                    Nan::from_be_bytes(bytes).map(|nan| Number::TaggedNan(nan, self.style.nan_tag))
                },
                "a byte string in the NaN tag (Cardano's Plutus data has tag 102 around an array)",
            ),
            Some(tag @ (2 | 3)) => read_bytes(
                item,
                |bytes| {
                    let integer = Number::from(Integer::from_bignum(tag == 3, bytes));
                    integer.to_static().ok_or("the bignum exceeds the limit of 128 bits")
                },
                "a byte string in a bignum",
            ),
            Some(tag @ (4 | 5 | 30)) if !self.in_pair => {
                item.deserialize_any(Pair(tag, Self { in_pair: true, ..self }))
            }
            Some(tag) => Err(de::Error::custom(ErrorKind::WrongTag(tag))),
        }
    }
}

struct Pair(u64, AnyNumber);

impl<'de> Visitor<'de> for Pair {
    type Value = Number<'static>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an array of two integers in tag {}", self.0)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut parts: A) -> Result<Self::Value, A::Error> {
        let mut part = || match parts.next_element_seed(self.1)? {
            Some(Number::Integer(integer)) => Ok(integer),
            _ => Err(de::Error::invalid_value(de::Unexpected::Seq, &self)),
        };
        let (first, mantissa) = (part()?, part()?);
        if parts.next_element::<IgnoredAny>()?.is_some() {
            return Err(de::Error::custom(ErrorKind::NotAPair));
        }
        match (self.0, i128::try_from(first).ok().and_then(Exponent::new)) {
            (30, _) => Rational::new(first, mantissa).map(Into::into).map_err(de::Error::custom),
            (4, Some(exponent)) => Ok(Decimal { exponent, mantissa }.into()),
            (_, Some(exponent)) => Ok(Bigfloat { exponent, mantissa }.into()),
            (_, None) => Err(de::Error::custom(ValueError::OutOfRange)),
        }
    }
}
