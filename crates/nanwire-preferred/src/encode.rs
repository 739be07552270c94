//! Writing numbers of fixed size.

use crate::{
    Binary16, Binary32, Binary64, EncodeError, Encoded, Float, Integer, ValueError, Width,
};

mod sealed {
    pub trait Sealed {
        fn to_encoded(self) -> crate::Encoded;
    }
}

/// A number that [`encode`] always has a form for: any integer type, `f32`, `f64`, `half::f16`,
/// [`Binary16`], [`Binary32`] or [`Binary64`]. This trait is sealed.
///
/// ```
/// use nanwire_preferred::{Scalar, encode};
///
/// fn size_on_the_wire(value: impl Scalar) -> usize {
///     encode(value).len()
/// }
///
/// assert_eq!(size_on_the_wire(1000_u64), 3);
/// assert_eq!(size_on_the_wire(1.1_f64), 9);
/// ```
pub trait Scalar: Copy + sealed::Sealed {}

/// The shortest encoding that keeps every bit of `value` (RFC 8949 4.1).
///
/// ```
/// use nanwire_preferred::encode;
///
/// assert_eq!(encode(-0.0_f64), [0xf9, 0x80, 0x00]);
/// assert_eq!(encode(100_000.0_f64), [0xfa, 0x47, 0xc3, 0x50, 0x00]);
/// assert_eq!(encode(1_u128 << 64), [0xc2, 0x49, 1, 0, 0, 0, 0, 0, 0, 0, 0]);
/// ```
#[inline(always)]
pub fn encode(value: impl Scalar) -> Encoded {
    sealed::Sealed::to_encoded(value)
}

/// Like [`encode`], for a float of any width, binary128 included.
///
/// ```
/// use nanwire_preferred::{Binary128, encode_float};
///
/// let one = 0x3fff << 112;
/// assert_eq!(encode_float(Binary128(one))?, [0xf9, 0x3c, 0x00]);
/// assert!(encode_float(Binary128(one + 1)).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`EncodeError::Value`] for a binary128 value that binary64 cannot hold. The NaN tag or a
/// bigfloat can carry those.
#[inline(always)]
pub fn encode_float(value: impl Into<Float>) -> Result<Encoded, EncodeError> {
    let value = value.into().shortest();
    match value.width() {
        Width::F128 if value.is_nan() => Err(ValueError::Payload(Width::F64).into()),
        Width::F128 => Err(ValueError::Inexact(Width::F64).into()),
        _ => Ok(at_own_width(value)),
    }
}

/// The encoding of `value` at exactly `width`. For integers, see [`Head::with_size`](crate::Head::with_size).
///
/// ```
/// use nanwire_preferred::{Width, encode_float_at};
///
/// assert_eq!(encode_float_at(1.5_f64, Width::F32)?, [0xfa, 0x3f, 0xc0, 0x00, 0x00]);
/// assert!(encode_float_at(1.1_f64, Width::F32).is_err());
/// # Ok::<(), nanwire_preferred::EncodeError>(())
/// ```
///
/// # Errors
/// [`EncodeError::Value`] if a bit would be lost, or [`EncodeError::NoBinary128`].
#[inline]
pub fn encode_float_at(value: impl Into<Float>, width: Width) -> Result<Encoded, EncodeError> {
    if width == Width::F128 {
        return Err(EncodeError::NoBinary128);
    }
    Ok(at_own_width(value.into().to_width(width)?))
}

#[inline(always)]
fn at_own_width(value: Float) -> Encoded {
    let [argument @ .., _, _, _, _, _, _, _, _] = value.to_be_prefix();
    Encoded::from_head(0xf9 + value.width() as u8, argument, value.width().bytes())
}

/// Doubles get a path of their own, on which the length is a constant.
#[inline(always)]
fn shortest(value: Float) -> Encoded {
    let shortest = value.shortest();
    if shortest.width() == Width::F64 {
        return at_own_width(value);
    }
    // Unlike `at_own_width`, this shows the compiler that the argument has 2 or 4 bytes.
    let is_single = u8::from(shortest.width() == Width::F32);
    let [argument @ .., _, _, _, _, _, _, _, _] = shortest.to_be_prefix();
    Encoded::from_head(0xf9 + is_single, argument, usize::from(2 + 2 * is_single))
}

#[inline(always)]
fn integer(value: Integer<'_>) -> Encoded {
    value.encode_small()
}

/// Implements [`Scalar`] for a type, with the function that encodes it.
macro_rules! impl_scalar {
    ($type:ty, $encode:ident) => {
        impl Scalar for $type {}

        impl sealed::Sealed for $type {
            #[inline(always)]
            fn to_encoded(self) -> Encoded {
                $encode(self.into())
            }
        }
    };
}

impl_scalar!(f32, shortest);
impl_scalar!(f64, shortest);
impl_scalar!(Binary16, shortest);
impl_scalar!(Binary32, shortest);
impl_scalar!(Binary64, shortest);
#[cfg(feature = "half")]
impl_scalar!(half::f16, at_own_width);
impl_scalar!(u8, integer);
impl_scalar!(u16, integer);
impl_scalar!(u32, integer);
impl_scalar!(u64, integer);
impl_scalar!(u128, integer);
impl_scalar!(usize, integer);
impl_scalar!(i8, integer);
impl_scalar!(i16, integer);
impl_scalar!(i32, integer);
impl_scalar!(i64, integer);
impl_scalar!(i128, integer);
impl_scalar!(isize, integer);
