//! What can be read, and how.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use minicbor::{Decoder, decode};
use nanwire_bulk::{Backend, BulkFloat};
use nanwire_numbers::{
    Bigfloat, Decimal, Decode, Element, Error, ErrorKind, Number, Rational, TypedArray,
};
use nanwire_preferred::{
    Binary16, Binary32, Binary64, Binary128, Float, Head, Integer, Nan, Reader, Type, Width,
};
use nanwire_tag102::NanTag;

use sealed::Sealed;

pub(crate) const NULL: u8 = 0xf6;

mod sealed {
    use super::*;

    pub trait Sealed<'b>: Sized {
        fn read_field(reader: &mut Reader<'b>, tag: NanTag) -> Result<Self, Error>;

        fn read_array<const N: usize>(
            reader: &mut Reader<'b>,
            tag: NanTag,
        ) -> Result<[Self; N], Error> {
            plain_array(reader, tag)
        }

        #[cfg(feature = "alloc")]
        fn read_vec(reader: &mut Reader<'b>, tag: NanTag) -> Result<Vec<Self>, Error> {
            plain_vec(reader, tag)
        }

        /// The value of a field that is left out.
        fn absent() -> Option<Self> {
            None
        }
    }
}

/// A type that the adapter reads: any [`EncodeField`](crate::EncodeField) but slices and
/// references. This trait is sealed.
///
/// A float type takes a float of any width, a tagged NaN or an integer, if no bit is lost.
/// An array or a `Vec` takes a plain array, or a typed array of its own element type.
pub trait DecodeField<'b>: Sealed<'b> {}

impl<'b, T: Sealed<'b>> DecodeField<'b> for T {}

#[inline]
pub(crate) fn decode_with<'b, T: DecodeField<'b>>(
    tag: NanTag,
    decoder: &mut Decoder<'b>,
) -> Result<T, decode::Error> {
    let mut reader = Reader::new(decoder.input());
    reader.advance(decoder.position());
    let value = T::read_field(&mut reader, tag).map_err(crate::error::to_minicbor)?;
    decoder.set_position(reader.offset());
    Ok(value)
}

/// Hands each element of a plain array to `take`, and returns their number.
fn each<'b, T: Sealed<'b>>(
    reader: &mut Reader<'b>,
    tag: NanTag,
    mut take: impl FnMut(usize, T),
) -> Result<usize, Error> {
    let (head, mut count) = (reader.read_head_of(Type::Array)?, 0);
    while reader.has_element(head, count as u64)? {
        take(count, T::read_field(reader, tag)?);
        count += 1;
    }
    Ok(count)
}

fn check_count(expected: usize, found: usize, offset: usize) -> Result<(), Error> {
    let kind = ErrorKind::WrongCount { expected: expected as u64, found: found as u64 };
    if expected == found { Ok(()) } else { Err(Error::new(kind, offset)) }
}

fn plain_array<'b, T: Sealed<'b>, const N: usize>(
    reader: &mut Reader<'b>,
    tag: NanTag,
) -> Result<[T; N], Error> {
    let (offset, mut slots) = (reader.offset(), [const { None }; N]);
    let count = each(reader, tag, |index, value| {
        if let Some(slot) = slots.get_mut(index) {
            *slot = Some(value);
        }
    })?;
    check_count(N, count, offset)?;
    Ok(slots.map(|slot| slot.expect("the count was checked")))
}

#[cfg(feature = "alloc")]
fn plain_vec<'b, T: Sealed<'b>>(reader: &mut Reader<'b>, tag: NanTag) -> Result<Vec<T>, Error> {
    let mut values = Vec::new();
    each(reader, tag, |_, value| values.push(value)).map(|_| values)
}

fn typed<'b>(reader: &mut Reader<'b>) -> Result<Option<TypedArray<'b>>, Error> {
    (reader.peek_head()?.ty() == Type::Tag).then(|| Decode::read(reader)).transpose()
}

fn element_array<'b, T: Element + Sealed<'b>, const N: usize>(
    reader: &mut Reader<'b>,
    tag: NanTag,
) -> Result<[T; N], Error> {
    let (offset, mut values) = (reader.offset(), [T::default(); N]);
    let Some(array) = typed(reader)? else { return plain_array(reader, tag) };
    check_count(N, array.len(), offset)?;
    array.copy_into(&mut values).map(|_| values).map_err(|kind| Error::new(kind, offset))
}

fn bulk_array<'b, T: BulkFloat + Element + Sealed<'b>, const N: usize>(
    reader: &mut Reader<'b>,
    tag: NanTag,
) -> Result<[T; N], Error> {
    if reader.peek_head()? != Head::array(N as u64) {
        return element_array(reader, tag);
    }
    let mut values = [T::default(); N];
    Backend::best()
        .read_into(reader, &mut values, |reader| T::read_field(reader, tag))
        .map(|_| values)
}

#[cfg(feature = "alloc")]
fn element_vec<'b, T: Element + Sealed<'b>>(
    reader: &mut Reader<'b>,
    tag: NanTag,
) -> Result<Vec<T>, Error> {
    let offset = reader.offset();
    let Some(array) = typed(reader)? else { return plain_vec(reader, tag) };
    let mut values = alloc::vec![T::default(); array.len()];
    array.copy_into(&mut values).map(|_| values).map_err(|kind| Error::new(kind, offset))
}

#[cfg(feature = "alloc")]
fn bulk_vec<'b, T: BulkFloat + Element + Sealed<'b>>(
    reader: &mut Reader<'b>,
    tag: NanTag,
) -> Result<Vec<T>, Error> {
    if reader.peek_head()?.ty() == Type::Tag {
        return element_vec(reader, tag);
    }
    let mut values = Vec::new();
    Backend::best()
        .read_to_vec(reader, &mut values, |reader| T::read_field(reader, tag))
        .map(|()| values)
}

/// Also takes the bigfloat that stands for a finite binary128.
fn any_width(reader: &mut Reader<'_>, tag: NanTag) -> Result<Float, Error> {
    let no_float = Error::new(ErrorKind::NotAFloat, reader.offset());
    Number::read_with(reader, Some(tag))?.to_float().ok_or(no_float)
}

macro_rules! fields {
    ($array:ident, $vec:ident, |$reader:ident, $tag:pat_param| $read:expr; $($type:ty),*) => {$(
        impl<'b> Sealed<'b> for $type {
            #[inline]
            fn read_field($reader: &mut Reader<'b>, $tag: NanTag) -> Result<Self, Error> {
                $read.map_err(Into::into)
            }

            fn read_array<const N: usize>(reader: &mut Reader<'b>, tag: NanTag) -> Result<[Self; N], Error> {
                $array(reader, tag)
            }

            #[cfg(feature = "alloc")]
            fn read_vec(reader: &mut Reader<'b>, tag: NanTag) -> Result<Vec<Self>, Error> {
                $vec(reader, tag)
            }
        }
    )*};
}

fields!(bulk_array, bulk_vec, |reader, tag| tag.read_float(reader); f32, f64, Binary32, Binary64);
fields!(element_array, element_vec, |reader, tag| tag.read_float(reader); Binary16);
#[cfg(feature = "half")]
fields!(element_array, element_vec, |reader, tag| tag.read_float(reader); half::f16);
fields!(
    element_array, element_vec,
    |reader, tag| any_width(reader, tag).map(|value| Self(value.widen(Width::F128).bits()));
    Binary128
);
fields!(element_array, element_vec, |reader, _| reader.read(); u8, u16, u32, u64, i8, i16, i32, i64);
fields!(plain_array, plain_vec, |reader, _| reader.read(); u128, i128, usize, isize, Integer<'b>);
fields!(plain_array, plain_vec, |reader, tag| tag.read_float(reader); Nan);
fields!(plain_array, plain_vec, |reader, tag| any_width(reader, tag); Float);
fields!(plain_array, plain_vec, |reader, tag| Number::read_with(reader, Some(tag)); Number<'b>);
fields!(plain_array, plain_vec, |reader, _| Decode::read(reader); Decimal<'b>, Bigfloat<'b>, Rational<'b>, TypedArray<'b>);

impl<'b, T: Sealed<'b>> Sealed<'b> for Option<T> {
    fn read_field(reader: &mut Reader<'b>, tag: NanTag) -> Result<Self, Error> {
        if reader.rest().first() == Some(&NULL) {
            reader.advance(1);
            return Ok(None);
        }
        T::read_field(reader, tag).map(Some)
    }

    fn absent() -> Option<Self> {
        Some(None)
    }
}

impl<'b, T: Sealed<'b>, const N: usize> Sealed<'b> for [T; N] {
    fn read_field(reader: &mut Reader<'b>, tag: NanTag) -> Result<Self, Error> {
        T::read_array(reader, tag)
    }
}

#[cfg(feature = "alloc")]
impl<'b, T: Sealed<'b>> Sealed<'b> for Vec<T> {
    fn read_field(reader: &mut Reader<'b>, tag: NanTag) -> Result<Self, Error> {
        T::read_vec(reader, tag)
    }
}
