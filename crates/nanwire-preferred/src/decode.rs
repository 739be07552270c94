//! Reading numbers into Rust's types.

use crate::{
    Binary16, Binary32, Binary64, Binary128, Error, Float, FloatType, Integer, Nan, Reader, Type,
    ValueError,
};

mod sealed {
    pub trait Sealed<'a>: Sized {
        /// May leave `reader` anywhere when it fails.
        fn read_from(reader: &mut crate::Reader<'a>) -> Result<Self, crate::Error>;

        /// A short cut for lenient readers. `None` leaves the float to `read_from`.
        fn from_float(value: crate::Float) -> Option<Self>;
    }
}

/// A type that a number can be read into, exactly or not at all. This trait is sealed.
///
/// | Target | Takes |
/// | --- | --- |
/// | [`Float`], [`Nan`] | a float, at its wire width |
/// | [`Integer`] | an integer or a bignum |
/// | `f32`, `f64` and every other [`FloatType`] | a float of any width; unless strict, also an integer or a bignum |
/// | `u8` to `i128` | an integer or a bignum; unless strict, also a float |
///
/// Lenient reading crosses between integers and floats because dCBOR writes 10.0 as 10.
pub trait Decode<'a>: sealed::Sealed<'a> {}

/// Reads `input` as exactly one number, in any encoding.
///
/// # Errors
/// Those of [`Reader::read`] and [`Reader::finish`].
#[inline]
pub fn decode<'a, T: Decode<'a>>(input: &'a [u8]) -> Result<T, Error> {
    whole(Reader::new(input))
}

/// Reads `input` as exactly one number in its preferred form.
///
/// ```
/// use nanwire_preferred::{ErrorKind, decode_strict};
///
/// let error = decode_strict::<f32>(&[0xfa, 0x7f, 0xc0, 0x00, 0x00]).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::NotPreferred);
/// ```
///
/// # Errors
/// [`ErrorKind::NotPreferred`](crate::ErrorKind::NotPreferred), or those of [`decode`].
#[inline]
pub fn decode_strict<'a, T: Decode<'a>>(input: &'a [u8]) -> Result<T, Error> {
    whole(Reader::new(input).strict())
}

/// Reads the number at the start of `input`, and returns it with the rest.
///
/// # Errors
/// Those of [`Reader::read`].
#[inline]
pub fn decode_prefix<'a, T: Decode<'a>>(input: &'a [u8]) -> Result<(T, &'a [u8]), Error> {
    let mut reader = Reader::new(input);
    Ok((reader.read()?, reader.rest()))
}

#[inline]
fn whole<'a, T: Decode<'a>>(mut reader: Reader<'a>) -> Result<T, Error> {
    let value = reader.read()?;
    reader.finish().map(|()| value)
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn at<T>(offset: usize, value: Result<T, ValueError>) -> Result<T, Error> {
    value.map_err(|error| Error::new(error.into(), offset))
}

#[inline]
fn float<T: FloatType>(reader: &mut Reader<'_>) -> Result<T, Error> {
    let offset = reader.offset();
    let value = match reader.at_float() || reader.is_strict() {
        true => Ok(reader.read_float()?),
        false => reader.read_integer(Type::Float)?.round_scaled(0, T::WIDTH).exact(),
    };
    at(offset, value.and_then(T::try_from))
}

#[inline]
fn integer<'a, T>(reader: &mut Reader<'a>) -> Result<T, Error>
where
    T: TryFrom<Integer<'a>, Error = ValueError> + TryFrom<Float, Error = ValueError>,
{
    if reader.at_float() && !reader.is_strict() {
        return at(reader.offset(), reader.read_float()?.try_into());
    }
    at(reader.offset(), reader.read_integer(Type::Unsigned)?.try_into())
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn exact<T: FloatType>(value: Float) -> Option<T> {
    value.try_into().ok()
}

macro_rules! targets {
    (|$reader:ident| $read:expr, $from_float:expr; $($type:ty),*) => {$(
        impl<'a> Decode<'a> for $type {}

        impl<'a> sealed::Sealed<'a> for $type {
            #[inline]
            fn read_from($reader: &mut Reader<'a>) -> Result<Self, Error> {
                $read
            }

            #[cfg_attr(not(target_os = "none"), inline(always))]
            fn from_float(value: Float) -> Option<Self> {
                $from_float(value)
            }
        }
    )*};
}

targets!(|reader| reader.read_float(), Some; Float);
targets!(|reader| at(reader.offset(), Nan::new(reader.read_float()?)), |_| None; Nan);
targets!(|reader| reader.read_integer(Type::Unsigned), |_| None; Integer<'a>);
targets!(|reader| float(reader), exact; f32, f64, Binary16, Binary32, Binary64, Binary128);
#[cfg(feature = "half")]
targets!(|reader| float(reader), exact; half::f16);
targets!(|reader| integer(reader), |_| None; u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
