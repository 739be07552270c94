//! The types that a number is read into.

use alloc::vec::Vec;
use nanwire_numbers::{FromNumber, Number, NumberBuf, TypedArray, ValueError};
use nanwire_preferred::{Float, Integer};
use serde::Deserializer;
use serde::de::{Error, Visitor};

use crate::route::Bignums;

/// Takes a number if it can hold it exactly.
pub(crate) trait Target: Sized {
    const BIGNUMS: Bignums = Bignums::Whole;

    fn from_number<E: Error>(number: Number<'static>) -> Result<Self, E>;

    /// Takes a number whose parts may exceed 128 bits, which a type that borrows them cannot.
    fn from_long<E: Error>(number: NumberBuf) -> Result<Self, E> {
        let too_long = || E::custom(ValueError::LongPart);
        Self::from_number(number.as_number().to_static().ok_or_else(too_long)?)
    }

    /// Lets an integer type take its own kind without a detour.
    #[inline]
    fn from_integer<E: Error>(integer: Integer<'static>) -> Result<Self, E> {
        Self::from_number(integer.into())
    }

    /// Lets a float type take its own kind without a detour.
    #[inline]
    fn from_float<E: Error>(value: Float) -> Result<Self, E> {
        Self::from_number(value.into())
    }

    fn from_null() -> Option<Self> {
        None
    }

    /// Names the type that was written, for a format that does not record it.
    fn hint<'de, D: Deserializer<'de>, V: Visitor<'de>>(
        item: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        item.deserialize_any(visitor)
    }
}

/// The integer or the float that equals `number`.
#[inline]
pub(crate) fn exactly<T: FromNumber, E: Error>(number: Number<'_>) -> Result<T, E> {
    number.to_exact().map_err(|error| E::custom(number.refusal(error)))
}

/// Each element of a typed array, for a type that cannot copy them in bulk.
pub(crate) fn converted<T: Target, E: Error>(array: TypedArray<'_>) -> Result<Vec<T>, E> {
    array.numbers().map(T::from_number).collect()
}

impl Target for Number<'_> {
    fn from_number<E: Error>(number: Number<'static>) -> Result<Self, E> {
        Ok(number)
    }
}

impl Target for NumberBuf {
    fn from_number<E: Error>(number: Number<'static>) -> Result<Self, E> {
        Ok(number.into())
    }

    fn from_long<E: Error>(number: Self) -> Result<Self, E> {
        Ok(number)
    }
}

impl<T: Target> Target for Option<T> {
    const BIGNUMS: Bignums = T::BIGNUMS;

    fn from_number<E: Error>(number: Number<'static>) -> Result<Self, E> {
        T::from_number(number).map(Some)
    }

    fn from_long<E: Error>(number: NumberBuf) -> Result<Self, E> {
        T::from_long(number).map(Some)
    }

    #[inline]
    fn from_integer<E: Error>(integer: Integer<'static>) -> Result<Self, E> {
        T::from_integer(integer).map(Some)
    }

    #[inline]
    fn from_float<E: Error>(value: Float) -> Result<Self, E> {
        T::from_float(value).map(Some)
    }

    fn from_null() -> Option<Self> {
        Some(None)
    }
}
