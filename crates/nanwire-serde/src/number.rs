//! Fields of nanwire's own number types, which hold more than any primitive type.

use alloc::vec::Vec;

use nanwire_numbers::{Bigfloat, Decimal, Extended, Number, NumberBuf, Rational, TypedArray};
use nanwire_preferred::{Float, Integer, Nan};
use serde::de::{Error, Visitor};
use serde::{Deserializer, Serializer, ser};

use crate::field::{Read, Write};
use crate::float::{is_float_string, write_readable};
use crate::format::Format;
use crate::read::read_number;
use crate::style::Style;
use crate::target::{Target, converted, exactly};
use crate::text::{IsWritten, TextVisitor};
use crate::write::write_number;
use crate::{json, tag, text};

const KIND_NOT_STORED: &str = "this format may not record which kind of number a `Number` holds: \
    use a primitive type, or CBOR through nanwire-cbor, ciborium or minicbor-serde";

fn write<S: Serializer>(number: Number<'_>, style: Style, out: S) -> Result<S::Ok, S::Error> {
    match number {
        _ if !out.is_human_readable() => write_number(number, style, out),
        Number::Float(value) => write_readable(value, style, out),
        _ => text::write(number, out),
    }
}

pub(crate) fn needs_hints<S: Serializer>(out: &S) -> bool {
    !out.is_human_readable() && Format::of::<S, S::Error>().needs_hints()
}

fn read<'de, T: Target, D: Deserializer<'de>>(
    is_written: IsWritten,
    style: Style,
    item: D,
) -> Result<T, D::Error> {
    if item.is_human_readable() {
        T::from_number(json::read_long(TextVisitor::new::<D>(is_written), item)?)
    } else {
        read_number(style, item)
    }
}

fn other_kind<E: Error>(expected: &str) -> E {
    E::custom(format_args!("expected {expected}, found another kind of number"))
}

impl Write for Number<'_> {
    fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
        if needs_hints(&out) {
            return Err(ser::Error::custom(KIND_NOT_STORED));
        }
        write(*self, style, out)
    }
}

impl Read for Number<'_> {
    fn read_field<'de, D: Deserializer<'de>>(style: Style, item: D) -> Result<Self, D::Error> {
        read(text::needs_string, style, item)
    }

    fn from_typed<E: Error>(array: TypedArray<'_>) -> Result<Vec<Self>, E> {
        converted(array)
    }
}

impl Write for Integer<'_> {
    fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
        if needs_hints(&out) {
            let value = i128::try_from(*self).map_err(|_| ser::Error::custom(tag::NO_TAGS))?;
            return out.serialize_i128(value);
        }
        write((*self).into(), style, out)
    }
}

impl Read for Integer<'_> {
    fn read_field<'de, D: Deserializer<'de>>(style: Style, item: D) -> Result<Self, D::Error> {
        read(text::needs_string, style, item)
    }

    fn from_typed<E: Error>(array: TypedArray<'_>) -> Result<Vec<Self>, E> {
        converted(array)
    }
}

impl Target for Integer<'_> {
    fn from_number<E: Error>(number: Number<'static>) -> Result<Self, E> {
        match number {
            Number::Integer(integer) => Ok(integer),
            _ => Err(other_kind("an integer")),
        }
    }

    fn hint<'de, D: Deserializer<'de>, V: Visitor<'de>>(
        item: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        item.deserialize_i128(visitor)
    }
}

impl Target for Float {
    fn from_number<E: Error>(number: Number<'static>) -> Result<Self, E> {
        exactly(number)
    }

    fn from_long<E: Error>(number: NumberBuf) -> Result<Self, E> {
        exactly(number.as_number())
    }

    fn hint<'de, D: Deserializer<'de>, V: Visitor<'de>>(
        item: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        item.deserialize_f64(visitor)
    }
}

impl Target for Nan {
    fn from_number<E: Error>(number: Number<'static>) -> Result<Self, E> {
        Self::new(exactly(number)?).map_err(E::custom)
    }
}

impl Target for Decimal<'_> {
    fn from_number<E: Error>(number: Number<'static>) -> Result<Self, E> {
        match number {
            Number::Decimal(decimal) => Ok(decimal),
            _ => Err(other_kind("a decimal fraction")),
        }
    }
}

impl Target for Bigfloat<'_> {
    fn from_number<E: Error>(number: Number<'static>) -> Result<Self, E> {
        match number {
            Number::Bigfloat(bigfloat) => Ok(bigfloat),
            _ => Err(other_kind("a bigfloat")),
        }
    }
}

impl Target for Rational<'_> {
    fn from_number<E: Error>(number: Number<'static>) -> Result<Self, E> {
        match number {
            Number::Rational(rational) => Ok(rational),
            _ => Err(other_kind("a rational")),
        }
    }
}

impl Target for Extended<'_> {
    fn from_number<E: Error>(number: Number<'static>) -> Result<Self, E> {
        match number {
            Number::Extended(extended) => Ok(extended),
            _ => Err(other_kind("tag 264, 265, 268, 269 or 270")),
        }
    }
}

/// Takes the type, and the [`IsWritten`] for its strings.
macro_rules! number_field {
    ($type:ty, $is_written:expr) => {
        impl Write for $type {
            fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
                write((*self).into(), style, out)
            }
        }

        impl Read for $type {
            fn read_field<'de, D: Deserializer<'de>>(
                style: Style,
                item: D,
            ) -> Result<Self, D::Error> {
                read($is_written, style, item)
            }

            fn from_typed<E: Error>(array: TypedArray<'_>) -> Result<Vec<Self>, E> {
                converted(array)
            }
        }
    };
}

number_field!(Extended<'_>, text::needs_string);
number_field!(Float, is_float_string);
number_field!(Nan, is_float_string);
number_field!(Decimal<'_>, text::needs_string);
number_field!(Bigfloat<'_>, text::needs_string);
number_field!(Rational<'_>, text::needs_string);
