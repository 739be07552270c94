//! Fields of a float type.

use alloc::vec::Vec;

use nanwire_bulk::__private::cast;
use nanwire_numbers::{Number, NumberBuf, TypedArray};
use nanwire_preferred::{Binary16, Binary32, Binary64, Binary128, Float, FloatType, Nan, Width};
use serde::de::{Error, Visitor};
use serde::{Deserializer, Serializer};

use crate::field::{Read, Write};
use crate::format::{Format, is_cbor_buffer};
use crate::read::{read_number, read_optional_number};
use crate::style::{Attribute, Style};
use crate::target::{Target, exactly};
use crate::text::TextVisitor;
use crate::write::write_float;
use crate::{digits, json, route, text};

#[cfg_attr(not(debug_assertions), inline(always))]
fn write<T: FloatType, S: Serializer>(value: T, style: Style, out: S) -> Result<S::Ok, S::Error> {
    let float: Float = value.into();
    if !out.is_human_readable() {
        write_float(float, style, out)
    } else if T::WIDTH == Width::F32 && !is_cbor_buffer::<S, S::Error>() {
        text::write(digits::short_digits(float).into(), out)
    } else {
        write_readable(float, style, out)
    }
}

/// Writes to a serializer that says it is human-readable. If that is serde's buffer on the way to
/// CBOR, a NaN or an infinity stays a float where it can.
pub(crate) fn write_readable<S: Serializer>(
    value: Float,
    style: Style,
    out: S,
) -> Result<S::Ok, S::Error> {
    if is_cbor_buffer::<S, S::Error>()
        && let Ok(double) = f64::try_from(value)
    {
        let has_payload = Nan::new(value).is_ok_and(|nan| !nan.is_default());
        let may_keep_payload =
            style.attribute != Attribute::Tagged && Format::of::<S, S::Error>().keeps_nans();
        if !has_payload || may_keep_payload {
            return out.serialize_f64(double);
        }
    }
    text::write(value.into(), out)
}

#[inline]
fn read<'de, T: FloatType + Target, D: Deserializer<'de>>(
    style: Style,
    item: D,
) -> Result<T, D::Error> {
    if item.is_human_readable() {
        T::from_number(read_readable(T::WIDTH, item)?)
    } else {
        read_number(style, item)
    }
}

fn read_readable<'de, D: Deserializer<'de>>(
    width: Width,
    item: D,
) -> Result<Number<'static>, D::Error> {
    let visitor = TextVisitor::new::<D>(is_float_string);
    if is_cbor_buffer::<D, D::Error>() {
        // CBOR holds a float's exact value, never its digits.
        return item.deserialize_any(visitor);
    }
    match width {
        Width::F128 => json::read_long(visitor, item),
        Width::F32 => {
            item.deserialize_any(visitor).map(digits::with_point).map(digits::from_short_digits)
        }
        _ => item.deserialize_any(visitor).map(digits::with_point),
    }
}

/// Whether a float is ever written as a string that holds this number.
pub(crate) fn is_float_string(number: Number<'_>) -> bool {
    matches!(number, Number::Float(_) | Number::TaggedNan(..) | Number::Bigfloat(_))
        && text::needs_string(number)
}

macro_rules! float_field {
    ($type:ty, $from_bits:expr) => {
        impl Write for $type {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
                write(*self, style, out)
            }

            #[inline]
            fn as_doubles(values: &[Self]) -> Option<&[f64]> {
                (Self::WIDTH == Width::F64).then(|| cast(values))
            }

            fn to_typed(values: &[Self]) -> Option<TypedArray<'_>> {
                Some(TypedArray::from_slice(values))
            }
        }

        impl Read for $type {
            const LIST_HANDSHAKE: &'static str = match Self::WIDTH {
                Width::F32 => route::SINGLES_HANDSHAKE,
                Width::F64 => route::DOUBLES_HANDSHAKE,
                _ => route::HANDSHAKE,
            };

            #[inline]
            fn read_field<'de, D: Deserializer<'de>>(
                style: Style,
                item: D,
            ) -> Result<Self, D::Error> {
                read(style, item)
            }

            #[inline]
            fn read_optional<'de, D: Deserializer<'de>>(
                style: Style,
                item: D,
            ) -> Result<Option<Self>, D::Error> {
                read_optional_number(style, item)
            }

            fn from_typed<E: Error>(array: TypedArray<'_>) -> Result<Vec<Self>, E> {
                array.to_vec().map_err(E::custom)
            }
        }

        impl Target for $type {
            fn from_number<E: Error>(number: Number<'static>) -> Result<Self, E> {
                exactly(number)
            }

            fn from_long<E: Error>(number: NumberBuf) -> Result<Self, E> {
                exactly(number.as_number())
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from_float<E: Error>(value: Float) -> Result<Self, E> {
                // The compiler does not see that converting to the same width changes nothing.
                if value.width() == Self::WIDTH {
                    return Ok($from_bits(value.bits() as _));
                }
                Self::try_from(value).map_err(E::custom)
            }

            fn hint<'de, D: Deserializer<'de>, V: Visitor<'de>>(
                item: D,
                visitor: V,
            ) -> Result<V::Value, D::Error> {
                item.deserialize_f64(visitor)
            }
        }
    };
}

float_field!(f32, f32::from_bits);
float_field!(f64, f64::from_bits);
float_field!(Binary16, Binary16);
float_field!(Binary32, Binary32);
float_field!(Binary64, Binary64);
float_field!(Binary128, Binary128);
#[cfg(feature = "half")]
float_field!(half::f16, half::f16::from_bits);
