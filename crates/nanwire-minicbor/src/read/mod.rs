//! What can be read, and the bridge from minicbor's `Decoder` to nanwire's `Reader`.
//!
//! Each type tests for its usual encoding in a few instructions, which are compiled into the caller.
//! All else, and every error, goes through [`with_reader`] to nanwire's lower crates.

pub(crate) mod arrays;
mod containers;
mod floats;
mod integers;

use minicbor::{Decoder, decode};
use nanwire_numbers::{
    Bigfloat, CborErrorKind, Decimal, Decode, Error, Extended, FromNumber, Number, Rational,
    TypedArray,
};
use nanwire_preferred::__private::TagKind;
use nanwire_preferred::{Reader, Type};
use nanwire_tag102::NanTag;

use crate::error::to_minicbor;
pub(crate) use sealed::Sealed;

pub(crate) type DecodeResult<T> = Result<T, decode::Error>;

mod sealed {
    #[cfg(feature = "alloc")]
    use alloc::vec::Vec;

    use super::{CborErrorKind, DecodeResult, Decoder, NanTag, Number, Type, arrays};

    pub trait Sealed<'b>: Sized {
        fn read_field(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Self>;

        /// The element type decides how an array is read, since some have typed arrays.
        #[inline]
        fn read_array<const N: usize>(
            decoder: &mut Decoder<'b>,
            tag: NanTag,
        ) -> DecodeResult<[Self; N]> {
            arrays::any_array(decoder, tag)
        }

        #[cfg(feature = "alloc")]
        #[inline]
        fn read_vec(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Vec<Self>> {
            arrays::any_vec(decoder, tag)
        }

        /// The value of an element of a typed array, for a type that cannot copy those in bulk.
        fn from_element(_: Number<'static>) -> Result<Self, CborErrorKind> {
            Err(CborErrorKind::WrongType { expected: Type::Array, found: Type::Tag })
        }

        /// The value of a field that is left out.
        fn absent() -> Option<Self> {
            None
        }
    }
}

/// A type that the adapter reads: any [`EncodeField`](crate::EncodeField) but bare slices and
/// references. This trait is sealed.
///
/// A float or an integer type takes any number that it holds exactly: a float of any width, an
/// integer, a bigfloat, or a decimal fraction or a rational whose parts fit 128 bits. A float type
/// also takes a tagged NaN.
///
/// An array, a `Vec` or a slice in a `Box` or a `Cow` takes a plain array, also in tag 41, or a typed
/// array whose values its element type holds exactly. Of equal keys in a map the last one counts, as without the adapter.
///
/// ```
/// use nanwire_minicbor::Preferred;
///
/// // [10, null]
/// let Preferred(levels): Preferred<[Option<f64>; 2]> = minicbor::decode(&[0x82, 0x0a, 0xf6])?;
/// assert_eq!(levels, [Some(10.0), None]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "nanwire-minicbor cannot read `{Self}`",
    label = "not a number, or an `Option`, array, `Vec`, slice, tuple or map of numbers",
    note = "`f16`, decimals and big numbers need the feature of their crate's name, such as `half` or `rust_decimal`",
    note = "in a struct or an enum of your own, put the attribute on the fields that hold numbers",
    note = "in any other container, drop the attribute and wrap the numbers: `VecDeque<Preferred<f64>>`",
    note = "numbers cannot be borrowed from the input: in place of `&[T]`, read a `Cow<[T]>` or a `Vec<T>`"
)]
pub trait DecodeField<'b>: Sealed<'b> {}

#[diagnostic::do_not_recommend]
impl<'b, T: Sealed<'b>> DecodeField<'b> for T {}

/// Reads with a copy of the decoder, so that an error leaves the caller's where it was.
#[inline(always)]
pub(crate) fn decode_with<'b, T: DecodeField<'b>>(
    tag: NanTag,
    decoder: &mut Decoder<'b>,
) -> DecodeResult<T> {
    let mut ahead = decoder.clone();
    let value = T::read_field(&mut ahead, tag)?;
    decoder.set_position(ahead.position());
    Ok(value)
}

/// The bytes that are not yet read.
#[inline(always)]
fn rest<'b>(decoder: &Decoder<'b>) -> &'b [u8] {
    decoder.input().get(decoder.position()..).unwrap_or(&[])
}

#[inline(always)]
fn advance(decoder: &mut Decoder<'_>, len: usize) {
    decoder.set_position(decoder.position() + len);
}

/// Runs `read` in a function of its own. That gets a copy of the decoder: lending the caller's
/// would force it out of the registers for the whole of the caller's loop.
#[inline(always)]
fn out_of_line<'b, T>(
    decoder: &mut Decoder<'b>,
    read: impl FnOnce(&mut Decoder<'b>) -> DecodeResult<T>,
) -> DecodeResult<T> {
    #[cold]
    #[inline(never)]
    fn call<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    let mut copy = decoder.clone();
    let value = call(|| read(&mut copy))?;
    decoder.set_position(copy.position());
    Ok(value)
}

/// Runs `read`, out of line, on a `Reader` at the decoder's position.
#[inline(always)]
pub(crate) fn with_reader<'b, T, E: Into<Error>>(
    decoder: &mut Decoder<'b>,
    read: impl FnOnce(&mut Reader<'b>) -> Result<T, E>,
) -> DecodeResult<T> {
    out_of_line(decoder, |decoder| {
        let mut reader = Reader::new(decoder.input());
        reader.advance(decoder.position());
        let value = read(&mut reader).map_err(|error| to_minicbor(error.into()))?;
        decoder.set_position(reader.offset());
        Ok(value)
    })
}

/// Reads any number, and gives the `T` that equals it.
fn read_exact<T: FromNumber>(reader: &mut Reader<'_>, tag: NanTag) -> Result<T, Error> {
    let offset = reader.offset();
    let number = Number::read_with(reader, Some(tag))?;
    number.to_exact().map_err(|error| Error::new(number.refusal(error), offset))
}

/// Whether the tag of a number comes next. Other items are left to readers whose errors say what
/// they expected.
#[inline]
fn is_at_number_tag(reader: &Reader<'_>, tag: NanTag) -> bool {
    reader.peek_head().is_ok_and(|head| {
        let kind = TagKind::with_nan_tag(head.argument(), Some(tag.number()));
        head.ty() == Type::Tag && matches!(kind, TagKind::Number(_))
    })
}

impl<'b> Sealed<'b> for Number<'b> {
    fn read_field(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Self> {
        with_reader(decoder, |reader| Number::read_with(reader, Some(tag)))
    }

    fn from_element(number: Number<'static>) -> Result<Self, CborErrorKind> {
        Ok(number)
    }
}

/// These take only their own tag.
macro_rules! items {
    ($($type:ty),*) => {$(
        impl<'b> Sealed<'b> for $type {
            fn read_field(decoder: &mut Decoder<'b>, _: NanTag) -> DecodeResult<Self> {
                with_reader(decoder, Decode::read)
            }
        }
    )*};
}

items!(Decimal<'b>, Bigfloat<'b>, Rational<'b>, Extended<'b>, TypedArray<'b>);
