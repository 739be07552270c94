//! Fields of a primitive integer type.

use alloc::vec::Vec;

use nanwire_numbers::{Element, Number, NumberBuf, TypedArray};
use nanwire_preferred::Integer;
use serde::de::{Error, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::field::{Read, Write};
use crate::format::{Format, is_buffer, is_cbor_buffer};
use crate::read::{read_number, read_optional_number};
use crate::route::Bignums;
use crate::style::Style;
use crate::target::{Target, converted, exactly};
use crate::text::TextVisitor;
use crate::write::write_integer;

#[inline]
fn write<T, S: Serializer>(value: T, style: Style, out: S) -> Result<S::Ok, S::Error>
where
    T: Serialize + Into<Integer<'static>>,
{
    if out.is_human_readable() || Format::of::<S, S::Error>().needs_hints() {
        value.serialize(out)
    } else {
        write_integer(value.into(), style, out)
    }
}

#[inline]
fn read<'de, T, D: Deserializer<'de>>(style: Style, item: D) -> Result<T, D::Error>
where
    T: Deserialize<'de> + Target,
{
    if !item.is_human_readable() {
        read_number(style, item)
    } else if is_buffer::<D, D::Error>() {
        read_buffered(item)
    } else {
        // `deserialize_any` would round a long integer.
        T::deserialize(item)
    }
}

/// A type's own code would not do here: serde's buffer refuses `u128` and `i128`, however small.
fn read_buffered<'de, T: Target, D: Deserializer<'de>>(item: D) -> Result<T, D::Error> {
    match item.deserialize_any(TextVisitor::NumbersOnly)? {
        // In text, a whole float may be a long integer that the parser has rounded.
        Number::Float(_) if !is_cbor_buffer::<D, D::Error>() => {
            Err(D::Error::custom("expected an integer of at most 64 bits, found a float"))
        }
        number => T::from_number(number),
    }
}

/// Takes the type, the method that asks a deserializer for it, and the type's `to_typed` and
/// `from_typed`.
macro_rules! integer_field {
    ($type:ty, $hint:ident, $to_typed:expr, $from_typed:expr) => {
        impl Write for $type {
            #[inline]
            fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
                write(*self, style, out)
            }

            fn to_typed(values: &[Self]) -> Option<TypedArray<'_>> {
                $to_typed(values)
            }
        }

        impl Read for $type {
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
                $from_typed(array)
            }
        }

        impl Target for $type {
            const BIGNUMS: Bignums = Bignums::Value;

            fn from_number<E: Error>(number: Number<'static>) -> Result<Self, E> {
                exactly(number)
            }

            fn from_long<E: Error>(number: NumberBuf) -> Result<Self, E> {
                exactly(number.as_number())
            }

            #[inline]
            fn from_integer<E: Error>(integer: Integer<'static>) -> Result<Self, E> {
                Self::try_from(integer).map_err(E::custom)
            }

            fn hint<'de, D: Deserializer<'de>, V: Visitor<'de>>(
                item: D,
                visitor: V,
            ) -> Result<V::Value, D::Error> {
                item.$hint(visitor)
            }
        }
    };
}

fn as_typed<T: Element>(values: &[T]) -> Option<TypedArray<'_>> {
    Some(TypedArray::from_slice(values))
}

fn never_typed<T>(_values: &[T]) -> Option<TypedArray<'_>> {
    None
}

fn copied<T: Element, E: Error>(array: TypedArray<'_>) -> Result<Vec<T>, E> {
    array.to_vec().map_err(E::custom)
}

integer_field!(u8, deserialize_u8, as_typed, copied);
integer_field!(u16, deserialize_u16, as_typed, copied);
integer_field!(u32, deserialize_u32, as_typed, copied);
integer_field!(u64, deserialize_u64, as_typed, copied);
integer_field!(i8, deserialize_i8, as_typed, copied);
integer_field!(i16, deserialize_i16, as_typed, copied);
integer_field!(i32, deserialize_i32, as_typed, copied);
integer_field!(i64, deserialize_i64, as_typed, copied);
integer_field!(u128, deserialize_u128, never_typed, converted);
integer_field!(i128, deserialize_i128, never_typed, converted);
integer_field!(usize, deserialize_u64, never_typed, converted);
integer_field!(isize, deserialize_i64, never_typed, converted);
