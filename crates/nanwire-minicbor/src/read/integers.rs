//! Reading into each integer type.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use minicbor::Decoder;
use nanwire_numbers::{CborErrorKind, Error, FromNumber, Number};
use nanwire_preferred::{self as preferred, Head, Integer, Reader, Type};
use nanwire_tag102::NanTag;

use super::{DecodeResult, Sealed, advance, arrays, read_exact, rest, with_reader};

/// One of Rust's integer types.
trait Primitive: TryFrom<u64> + TryFrom<i64> + FromNumber + for<'b> preferred::Decode<'b> {}

#[inline(always)]
fn read_integer<T: Primitive>(decoder: &mut Decoder<'_>, tag: NanTag) -> DecodeResult<T> {
    if let Some((value, len)) = in_one_head(rest(decoder)) {
        advance(decoder, len);
        return Ok(value);
    }
    with_reader(decoder, move |reader| any_encoding(reader, tag))
}

/// The integer at the start of `input` and its length, if it has major type 0 or 1 and fits `T`.
#[inline(always)]
fn in_one_head<T: Primitive>(input: &[u8]) -> Option<(T, usize)> {
    let (head, len) = Head::at(input, 0)?;
    let value = match input.first()? {
        0x00..0x20 => T::try_from(head.argument()).ok()?,
        0x20..0x40 => T::try_from(-1 - i64::try_from(head.argument()).ok()?).ok()?,
        _ => return None,
    };
    Some((value, len))
}

fn any_encoding<T: Primitive>(reader: &mut Reader<'_>, tag: NanTag) -> Result<T, Error> {
    // Any other tag is refused there too, by its number.
    if reader.peek_head()?.ty() == Type::Tag { read_exact(reader, tag) } else { Ok(reader.read()?) }
}

macro_rules! element_integers {
    ($($type:ty),*) => {$(
        impl Primitive for $type {}

        impl<'b> Sealed<'b> for $type {
            #[inline(always)]
            fn read_field(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Self> {
                read_integer(decoder, tag)
            }

            fn from_element(number: Number<'static>) -> Result<Self, CborErrorKind> {
                Ok(number.to_exact()?)
            }

            #[inline]
            fn read_array<const N: usize>(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<[Self; N]> {
                arrays::element_array(decoder, tag)
            }

            #[cfg(feature = "alloc")]
            #[inline]
            fn read_vec(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Vec<Self>> {
                arrays::element_vec(decoder, tag)
            }
        }
    )*};
}

element_integers!(u8, u16, u32, u64, i8, i16, i32, i64);

/// No typed array has these as its element type.
macro_rules! other_integers {
    ($($type:ty),*) => {$(
        impl Primitive for $type {}

        impl<'b> Sealed<'b> for $type {
            #[inline]
            fn read_field(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Self> {
                read_integer(decoder, tag)
            }

            fn from_element(number: Number<'static>) -> Result<Self, CborErrorKind> {
                Ok(number.to_exact()?)
            }
        }
    )*};
}

other_integers!(u128, i128, usize, isize);

impl<'b> Sealed<'b> for Integer<'b> {
    fn read_field(decoder: &mut Decoder<'b>, _: NanTag) -> DecodeResult<Self> {
        with_reader(decoder, Reader::read)
    }

    fn from_element(number: Number<'static>) -> Result<Self, CborErrorKind> {
        match number {
            Number::Integer(integer) => Ok(integer),
            _ => Err(CborErrorKind::WrongType { expected: Type::Unsigned, found: Type::Float }),
        }
    }
}
