//! Reading into each float type.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use minicbor::Decoder;
use nanwire_bulk::{Backend, BulkFloat};
use nanwire_numbers::{CborErrorKind, Element, Error, FromNumber, Number};
use nanwire_preferred::{
    self as preferred, Binary16, Binary32, Binary64, Binary128, Float, FloatType, Head, Nan,
    Reader, ValueError, Width,
};
use nanwire_tag102::NanTag;

use super::{
    DecodeResult, Sealed, advance, arrays, is_at_number_tag, read_exact, rest, with_reader,
};
use crate::wire::{DOUBLE, FEWEST_FOR_BULK, HALF, SINGLE};

/// A float type that has a CBOR float of its own width.
trait WireFloat:
    FloatType + FromNumber + for<'b> preferred::Decode<'b> + TryFrom<Nan, Error = ValueError>
{
}

impl<T> WireFloat for T where
    T: FloatType + FromNumber + for<'b> preferred::Decode<'b> + TryFrom<Nan, Error = ValueError>
{
}

#[inline(always)]
fn read_float<T: WireFloat>(decoder: &mut Decoder<'_>, tag: NanTag) -> DecodeResult<T> {
    if let Some((value, len)) = no_wider_than_target(rest(decoder)) {
        advance(decoder, len);
        return Ok(value);
    }
    with_reader(decoder, move |reader| any_encoding(reader, tag))
}

/// The float at the start of `input` and its length, if it is one that `T` always holds.
#[inline(always)]
fn no_wider_than_target<T: FloatType>(input: &[u8]) -> Option<(T, usize)> {
    let (&initial, bits) = input.split_first()?;
    // Each arm converts for itself, so that the compiler knows both widths.
    if initial == DOUBLE && T::WIDTH == Width::F64 {
        let double = Float::from_bits64(u64::from_be_bytes(*bits.first_chunk()?));
        Some((double.try_into().ok()?, 9))
    } else if initial == SINGLE && T::WIDTH != Width::F16 {
        let single = Float::from_bits32(u32::from_be_bytes(*bits.first_chunk()?));
        Some((single.try_into().ok()?, 5))
    } else if initial == HALF {
        let half = Float::from_bits16(u16::from_be_bytes(*bits.first_chunk()?));
        Some((half.try_into().ok()?, 3))
    } else {
        None
    }
}

#[inline]
fn any_encoding<T: WireFloat>(reader: &mut Reader<'_>, tag: NanTag) -> Result<T, Error> {
    if is_at_number_tag(reader, tag) {
        read_exact(reader, tag)
    } else {
        Ok(tag.read_float(reader)?)
    }
}

#[inline(always)]
fn bulk_array<'b, T: BulkFloat + WireFloat + Element + Sealed<'b>, const N: usize>(
    decoder: &mut Decoder<'b>,
    tag: NanTag,
) -> DecodeResult<[T; N]> {
    if N < FEWEST_FOR_BULK || arrays::peek_head(decoder) != Some(Head::array(N as u64)) {
        return arrays::element_array(decoder, tag);
    }
    with_reader(decoder, |reader| {
        let mut values = [T::default(); N];
        let read_one = |reader: &mut Reader<'b>| any_encoding(reader, tag);
        Backend::best().read_into(reader, &mut values, read_one).map(|_| values)
    })
}

#[cfg(feature = "alloc")]
#[inline]
fn bulk_vec<'b, T: BulkFloat + WireFloat + Element + Sealed<'b>>(
    decoder: &mut Decoder<'b>,
    tag: NanTag,
) -> DecodeResult<Vec<T>> {
    let may_be_long_array = arrays::peek_head(decoder).is_some_and(|head| {
        head.ty() == preferred::Type::Array
            && (head.is_indefinite() || head.argument() >= FEWEST_FOR_BULK as u64)
    });
    if !may_be_long_array {
        return arrays::element_vec(decoder, tag);
    }
    with_reader(decoder, |reader| {
        let mut values = Vec::new();
        let read_one = |reader: &mut Reader<'b>| any_encoding(reader, tag);
        Backend::best().read_to_vec(reader, &mut values, read_one).map(|()| values)
    })
}

macro_rules! bulk_floats {
    ($($type:ty),*) => {$(
        impl<'b> Sealed<'b> for $type {
            #[inline(always)]
            fn read_field(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Self> {
                read_float(decoder, tag)
            }

            fn from_element(number: Number<'static>) -> Result<Self, CborErrorKind> {
                Ok(number.to_exact()?)
            }

            #[inline(always)]
            fn read_array<const N: usize>(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<[Self; N]> {
                bulk_array(decoder, tag)
            }

            #[cfg(feature = "alloc")]
            #[inline]
            fn read_vec(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Vec<Self>> {
                bulk_vec(decoder, tag)
            }
        }
    )*};
}

bulk_floats!(f32, f64, Binary32, Binary64);

macro_rules! halves {
    ($($type:ty),*) => {$(
        impl<'b> Sealed<'b> for $type {
            #[inline]
            fn read_field(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Self> {
                read_float(decoder, tag)
            }

            fn from_element(number: Number<'static>) -> Result<Self, CborErrorKind> {
                Ok(number.to_exact()?)
            }

            fn read_array<const N: usize>(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<[Self; N]> {
                arrays::element_array(decoder, tag)
            }

            #[cfg(feature = "alloc")]
            fn read_vec(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Vec<Self>> {
                arrays::element_vec(decoder, tag)
            }
        }
    )*};
}

halves!(Binary16);
#[cfg(feature = "half")]
halves!(half::f16);

impl<'b> Sealed<'b> for Binary128 {
    fn read_field(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Self> {
        with_reader(decoder, |reader| read_exact(reader, tag))
    }

    fn from_element(number: Number<'static>) -> Result<Self, CborErrorKind> {
        Ok(number.to_exact()?)
    }

    fn read_array<const N: usize>(
        decoder: &mut Decoder<'b>,
        tag: NanTag,
    ) -> DecodeResult<[Self; N]> {
        arrays::element_array(decoder, tag)
    }

    #[cfg(feature = "alloc")]
    fn read_vec(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Vec<Self>> {
        arrays::element_vec(decoder, tag)
    }
}

impl<'b> Sealed<'b> for Float {
    fn read_field(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Self> {
        with_reader(decoder, |reader| read_exact(reader, tag))
    }

    fn from_element(number: Number<'static>) -> Result<Self, CborErrorKind> {
        Ok(number.to_exact()?)
    }
}

impl<'b> Sealed<'b> for Nan {
    fn read_field(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Self> {
        with_reader(decoder, |reader| {
            let start = reader.clone();
            tag.read_float(reader).or_else(|error| {
                *reader = start;
                read_extended_nan(reader, tag).ok_or(error)
            })
        })
    }
}

/// The binary form of a NaN in tags 268 to 270.
#[cold]
fn read_extended_nan(reader: &mut Reader<'_>, tag: NanTag) -> Option<Nan> {
    Nan::new(Number::read_with(reader, Some(tag)).ok()?.equal_float()?).ok()
}
