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
        #[inline(always)]
        fn from_float(_value: crate::Float) -> Option<Self> {
            None
        }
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
///
/// ```
/// use nanwire_preferred::decode;
///
/// let ten = [0x0a];
/// assert_eq!(decode::<u8>(&ten), Ok(10));
/// assert_eq!(decode::<f64>(&ten), Ok(10.0));
/// ```
pub trait Decode<'a>: sealed::Sealed<'a> {}

/// Reads `input` as exactly one number, in any encoding.
///
/// ```
/// use nanwire_preferred::decode;
///
/// assert_eq!(decode::<f32>(&[0xf9, 0x3e, 0x00]), Ok(1.5));
/// assert!(decode::<u8>(&[0xf9, 0x3e, 0x00]).is_err());
/// ```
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
/// ```
/// let (value, rest) = nanwire_preferred::decode_prefix::<u8>(&[0x18, 0x64, 0xf6])?;
/// assert_eq!(value, 100);
/// assert_eq!(rest, [0xf6]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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

#[inline(always)]
fn with_offset<T>(offset: usize, value: Result<T, ValueError>) -> Result<T, Error> {
    value.map_err(|error| Error::new(error.into(), offset))
}

#[inline]
fn read_as_float<T: FloatType>(reader: &mut Reader<'_>) -> Result<T, Error> {
    let offset = reader.offset();
    let value = if reader.at_float() || reader.is_strict() {
        Ok(reader.read_float()?)
    } else {
        reader.read_integer(Type::Float)?.round_scaled(0, T::WIDTH).exact()
    };
    with_offset(offset, value.and_then(T::try_from))
}

#[inline]
fn read_as_integer<'a, T>(reader: &mut Reader<'a>) -> Result<T, Error>
where
    T: TryFrom<Integer<'a>, Error = ValueError> + TryFrom<Float, Error = ValueError>,
{
    let offset = reader.offset();
    if reader.at_float() && !reader.is_strict() {
        return with_offset(offset, reader.read_float()?.try_into());
    }
    with_offset(offset, reader.read_integer(Type::Unsigned)?.try_into())
}

impl Decode<'_> for Float {}

impl sealed::Sealed<'_> for Float {
    #[inline]
    fn read_from(reader: &mut Reader<'_>) -> Result<Self, Error> {
        reader.read_float()
    }

    #[inline(always)]
    fn from_float(value: Float) -> Option<Self> {
        Some(value)
    }
}

impl Decode<'_> for Nan {}

impl sealed::Sealed<'_> for Nan {
    #[inline]
    fn read_from(reader: &mut Reader<'_>) -> Result<Self, Error> {
        let offset = reader.offset();
        with_offset(offset, Self::new(reader.read_float()?))
    }
}

impl<'a> Decode<'a> for Integer<'a> {}

impl<'a> sealed::Sealed<'a> for Integer<'a> {
    #[inline]
    fn read_from(reader: &mut Reader<'a>) -> Result<Self, Error> {
        reader.read_integer(Type::Unsigned)
    }
}

macro_rules! impl_decode_for_floats {
    ($($type:ty),*) => {$(
        impl Decode<'_> for $type {}

        impl sealed::Sealed<'_> for $type {
            #[inline]
            fn read_from(reader: &mut Reader<'_>) -> Result<Self, Error> {
                read_as_float(reader)
            }

            #[inline(always)]
            fn from_float(value: Float) -> Option<Self> {
                value.try_into().ok()
            }
        }
    )*};
}

impl_decode_for_floats!(f32, f64, Binary16, Binary32, Binary64, Binary128);
#[cfg(feature = "half")]
impl_decode_for_floats!(half::f16);

macro_rules! impl_decode_for_integers {
    ($($type:ty),*) => {$(
        impl Decode<'_> for $type {}

        impl sealed::Sealed<'_> for $type {
            #[inline]
            fn read_from(reader: &mut Reader<'_>) -> Result<Self, Error> {
                read_as_integer(reader)
            }
        }
    )*};
}

impl_decode_for_integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
