//! A number for a visitor that does not say which type it wants.

use nanwire_numbers::Number;
use nanwire_preferred::{Float, ValueError, Width};
use serde::de::Visitor;

use crate::Options;
use crate::error::{Error, ErrorKind, Result};
use crate::type_names::makes_nonfinite_null;

/// A number that serde has a type for, in the narrowest of those that every visitor knows.
pub(super) enum Scalar {
    Unsigned(u64),
    Signed(i64),
    LargeUnsigned(u128),
    LargeSigned(i128),
    /// A visitor that wants an `f32` would narrow an `f64` by hardware, which quiets a NaN.
    Single(f32),
    Double(f64),
}

impl Scalar {
    /// Any number that equals one of serde's.
    ///
    /// A decimal fraction or a rational becomes a float even if it is whole. As an integer, serde's
    /// buffer would hand it to a `half::f16` as that type's bits.
    pub(super) fn of(number: Number<'_>) -> Result<Self, ValueError> {
        Self::without_conversion(number).map_or_else(|| number.to_exact().map(Self::Double), Ok)
    }

    /// An integer as an integer, and a float or a tagged NaN as a float.
    pub(super) fn without_conversion(number: Number<'_>) -> Option<Self> {
        let scalar = match number {
            Number::Integer(integer) if integer.is_negative() => number
                .to_exact()
                .map(Self::Signed)
                .or_else(|_| number.to_exact().map(Self::LargeSigned)),
            Number::Integer(_) => number
                .to_exact()
                .map(Self::Unsigned)
                .or_else(|_| number.to_exact().map(Self::LargeUnsigned)),
            Number::Float(_) | Number::TaggedNan(..) => match number.to_float()?.width() {
                Width::F32 => number.to_exact().map(Self::Single),
                _ => number.to_exact().map(Self::Double),
            },
            _ => return None,
        };
        scalar.ok()
    }

    /// Whether serde's buffer has a place for it.
    pub(super) const fn fits_buffer(&self) -> bool {
        !matches!(self, Self::LargeUnsigned(_) | Self::LargeSigned(_))
    }

    #[inline(always)]
    pub(super) fn visit<'de, V: Visitor<'de>>(
        self,
        visitor: V,
        options: &Options,
    ) -> Result<V::Value> {
        let is_finite = match self {
            Self::Single(value) => Float::from(value).is_finite(),
            Self::Double(value) => Float::from(value).is_finite(),
            _ => true,
        };
        if !is_finite && !options.allows_nonfinite_as_null && makes_nonfinite_null(&visitor) {
            return Err(Error::unplaced(ErrorKind::NonFiniteAsNull));
        }
        match self {
            Self::Unsigned(value) => visitor.visit_u64(value),
            Self::Signed(value) => visitor.visit_i64(value),
            Self::LargeUnsigned(value) => visitor.visit_u128(value),
            Self::LargeSigned(value) => visitor.visit_i128(value),
            Self::Single(value) => visitor.visit_f32(value),
            Self::Double(value) => visitor.visit_f64(value),
        }
    }
}
