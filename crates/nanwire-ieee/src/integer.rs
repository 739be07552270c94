//! Exact conversion between floats and integers.

use crate::{Error, Finite, Float, Width};

impl Float {
    /// The float at `width` that equals `value`.
    ///
    /// # Errors
    /// [`Error::Inexact`] if there is none.
    #[inline]
    pub const fn from_u128(width: Width, value: u128) -> Result<Self, Error> {
        Finite { negative: false, mantissa: value, exponent: 0 }.round_to_float(width).exact()
    }

    /// The float at `width` that equals `value`.
    ///
    /// # Errors
    /// [`Error::Inexact`] if there is none.
    #[inline]
    pub const fn from_i128(width: Width, value: i128) -> Result<Self, Error> {
        match Self::from_u128(width, value.unsigned_abs()) {
            Ok(magnitude) => Ok(magnitude.with_sign(value < 0)),
            error => error,
        }
    }

    /// The integer that equals this float. `TryFrom` does the same for every integer type.
    ///
    /// # Errors
    /// [`Error::NotFinite`], [`Error::Fractional`], [`Error::OutOfRange`] or [`Error::NegativeZero`].
    #[inline]
    pub const fn to_u128(self) -> Result<u128, Error> {
        match self.integer_magnitude() {
            Ok(_) if self.is_negative() => Err(Error::OutOfRange),
            result => result,
        }
    }

    /// The integer that equals this float. `TryFrom` does the same for every integer type.
    ///
    /// # Errors
    /// [`Error::NotFinite`], [`Error::Fractional`], [`Error::OutOfRange`] or [`Error::NegativeZero`].
    #[inline]
    pub const fn to_i128(self) -> Result<i128, Error> {
        let value = match self.integer_magnitude() {
            Ok(magnitude) if self.is_negative() => 0_i128.checked_sub_unsigned(magnitude),
            Ok(magnitude) => 0_i128.checked_add_unsigned(magnitude),
            Err(error) => return Err(error),
        };
        match value {
            Some(value) => Ok(value),
            None => Err(Error::OutOfRange),
        }
    }

    #[inline]
    const fn integer_magnitude(self) -> Result<u128, Error> {
        match self.to_finite() {
            None => Err(Error::NotFinite),
            Some(Finite { negative: true, mantissa: 0, .. }) => Err(Error::NegativeZero),
            Some(Finite { exponent: ..0, .. }) => Err(Error::Fractional),
            Some(Finite { mantissa, exponent, .. })
                if exponent <= mantissa.leading_zeros() as i64 =>
            {
                Ok(mantissa << exponent)
            }
            Some(_) => Err(Error::OutOfRange),
        }
    }
}

macro_rules! impl_try_from_float {
    ($integer:ty, $through:ident) => {
        impl TryFrom<Float> for $integer {
            type Error = Error;

            #[inline]
            fn try_from(value: Float) -> Result<Self, Error> {
                Self::try_from(value.$through()?).map_err(|_| Error::OutOfRange)
            }
        }
    };
}

impl_try_from_float!(u8, to_u128);
impl_try_from_float!(u16, to_u128);
impl_try_from_float!(u32, to_u128);
impl_try_from_float!(u64, to_u128);
impl_try_from_float!(u128, to_u128);
impl_try_from_float!(usize, to_u128);
impl_try_from_float!(i8, to_i128);
impl_try_from_float!(i16, to_i128);
impl_try_from_float!(i32, to_i128);
impl_try_from_float!(i64, to_i128);
impl_try_from_float!(i128, to_i128);
impl_try_from_float!(isize, to_i128);
