//! The types whose width is known at compile time, and their way to and from [`Float`].

use crate::{Binary16, Binary32, Binary64, Binary128, Error, Finite, Float, Nan, Width};

mod sealed {
    pub trait Sealed {}
}

/// A float type of one width: `f32`, `f64`, `half::f16`, or [`Binary16`] to [`Binary128`].
///
/// `Into<Float>` keeps the bits. `TryFrom<Float>` takes any width if no bit is lost.
/// This trait is sealed.
///
/// ```
/// use nanwire_ieee::{Binary16, Float, FloatType};
///
/// fn holds<T: FloatType>(value: f64) -> bool {
///     T::try_from(Float::from(value)).is_ok()
/// }
///
/// assert!(holds::<f32>(100_000.0));
/// assert!(!holds::<Binary16>(100_000.0));
/// ```
pub trait FloatType: Copy + Into<Float> + TryFrom<Float, Error = Error> + sealed::Sealed {
    /// The width of the type.
    const WIDTH: Width;
}

macro_rules! float_type {
    ($type:ty, $width:ident, $from_bits:ident) => {
        impl sealed::Sealed for $type {}

        impl FloatType for $type {
            const WIDTH: Width = Width::$width;
        }

        impl From<$type> for Float {
            #[inline]
            fn from(value: $type) -> Self {
                Self::$from_bits(value.to_bits())
            }
        }

        impl TryFrom<Float> for $type {
            type Error = Error;

            #[inline(always)]
            fn try_from(value: Float) -> Result<Self, Error> {
                Ok(Self::from_bits(value.to_width(Width::$width)?.bits() as _))
            }
        }

        impl TryFrom<$type> for Nan {
            type Error = Error;

            #[inline]
            fn try_from(value: $type) -> Result<Self, Error> {
                Self::new(value.into())
            }
        }

        impl TryFrom<Nan> for $type {
            type Error = Error;

            #[inline]
            fn try_from(nan: Nan) -> Result<Self, Error> {
                nan.to_float().try_into()
            }
        }
    };
}

float_type!(Binary16, F16, from_bits16);
float_type!(Binary32, F32, from_bits32);
float_type!(Binary64, F64, from_bits64);
float_type!(Binary128, F128, from_bits128);
#[cfg(feature = "half")]
float_type!(half::f16, F16, from_bits16);
float_type!(f32, F32, from_bits32);
float_type!(f64, F64, from_bits64);

macro_rules! same_bits {
    ($float:ty, $bits:ident) => {
        impl From<$float> for $bits {
            #[inline]
            fn from(value: $float) -> Self {
                Self(value.to_bits())
            }
        }

        impl From<$bits> for $float {
            #[inline]
            fn from(value: $bits) -> Self {
                Self::from_bits(value.0)
            }
        }
    };
}

#[cfg(feature = "half")]
same_bits!(half::f16, Binary16);
same_bits!(f32, Binary32);
same_bits!(f64, Binary64);

/// `From` into binary128, which holds each of these types, and `TryFrom` for the way back.
macro_rules! within_binary128 {
    ($widen:ident: $($type:ty),*) => {$(
        impl From<$type> for Binary128 {
            #[inline]
            fn from(value: $type) -> Self {
                Self($widen(value.into()).bits())
            }
        }

        impl TryFrom<Binary128> for $type {
            type Error = Error;

            #[inline]
            fn try_from(value: Binary128) -> Result<Self, Error> {
                value.to_float().try_into()
            }
        }
    )*};
}

#[cfg(feature = "half")]
within_binary128!(widen_float: half::f16);
within_binary128!(widen_float: f32, f64, Binary16, Binary32, Binary64);
within_binary128!(widen_integer: u8, u16, u32, u64, i8, i16, i32, i64);

#[inline]
const fn widen_float(value: Float) -> Float {
    value.widen(Width::F128)
}

/// The 113 bits of binary128 hold any integer of 64 bits, so nothing is rounded.
#[inline]
const fn widen_integer(value: i128) -> Float {
    let finite = Finite { negative: value < 0, mantissa: value.unsigned_abs(), exponent: 0 };
    finite.round_to_float(Width::F128).value
}
