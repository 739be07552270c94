//! Finite values apart from any format, and how they are rounded to a width.

use crate::{Error, Float, Width};

/// The finite value `±mantissa × 2^exponent`.
///
/// ```
/// use nanwire_ieee::{Finite, Float, Width};
///
/// let three_halves = Finite { negative: false, mantissa: 3, exponent: -1 };
/// assert_eq!(three_halves.round_to_float(Width::F16).exact(), Ok(Float::from_bits16(0x3e00)));
/// assert_eq!(Float::from(1.5_f64).to_finite(), Some(three_halves));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Finite {
    /// The sign, also of a zero.
    pub negative: bool,
    /// The magnitude before scaling.
    pub mantissa: u128,
    /// The power of two.
    pub exponent: i64,
}

/// The result of rounding.
///
/// ```
/// use nanwire_ieee::{Float, Width};
///
/// let rounded = Float::from(0.1_f64).round_to_width(Width::F32);
/// assert_eq!(rounded.value, Float::from(0.1_f32));
/// assert!(rounded.exact().is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
#[non_exhaustive]
pub struct Rounded {
    /// The nearest value.
    pub value: Float,
    /// What was lost, or `None` if the value is exact.
    pub loss: Option<Loss>,
}

/// What rounding lost.
///
/// ```
/// use nanwire_ieee::{Float, Loss, Width};
///
/// // The largest binary16 is 65504.
/// assert_eq!(Float::from(1e5_f32).round_to_width(Width::F16).loss, Some(Loss::Overflow));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Loss {
    /// Low bits of a value whose result is normal.
    Precision,
    /// Bits of a value whose result is subnormal or zero.
    Underflow,
    /// A finite value became an infinity.
    Overflow,
    /// Bits at the right end of a NaN's payload.
    Payload,
}

impl Rounded {
    /// The value, provided that nothing was lost.
    ///
    /// # Errors
    /// [`Error::Inexact`], or [`Error::Payload`] for a NaN.
    #[inline]
    pub const fn exact(self) -> Result<Float, Error> {
        match self.loss {
            None => Ok(self.value),
            Some(Loss::Payload) => Err(Error::Payload(self.value.width)),
            Some(_) => Err(Error::Inexact(self.value.width)),
        }
    }
}

impl Finite {
    /// The nearest float at `width` (ties to even), and what that lost.
    #[inline]
    pub const fn round_to_float(self, width: Width) -> Rounded {
        let (magnitude, loss) = self.round_magnitude(width);
        Rounded { value: Float::truncate(width, magnitude).with_sign(self.negative), loss }
    }

    #[inline]
    const fn round_magnitude(self, width: Width) -> (u128, Option<Loss>) {
        if self.mantissa == 0 {
            return (0, None);
        }
        let significand_bits = width.significand_bits();
        let infinity = Float::infinity(width, false).bits();
        let leading_zeros = self.mantissa.leading_zeros();
        // The exponent field, were the result normal. In 3 × 2^-1 the first one is bit 1, so
        // binary16 has -1 + 1 + 15 = 15.
        let first_one = 127 - leading_zeros as i32;
        let field = self.exponent.saturating_add((first_one + width.bias()) as i64);
        if field >= width.top_exponent() as i64 {
            return (infinity, Some(Loss::Overflow));
        }
        // Below half the least subnormal, all rounds to zero.
        if field < -(significand_bits as i64) {
            return (0, Some(Loss::Underflow));
        }
        // A normal value keeps its implicit bit, which adds the last one to the exponent field.
        let (field_below, precision) = match field {
            1.. => ((field - 1) as u128, significand_bits + 1),
            _ => (0, (significand_bits as i64 + field) as u32),
        };
        let normalized = self.mantissa << leading_zeros;
        // In two steps, since `precision` may be 0 and a shift by 128 overflows.
        let kept = normalized >> 1 >> (127 - precision);
        let dropped = normalized << precision;
        // A tie rounds up only if that makes `kept` even, so an odd one lowers the bar by one.
        const HALF: u128 = 1 << 127;
        let round_up = dropped > HALF - (kept & 1);
        // A carry out of the significand lands in the exponent, where it belongs.
        let magnitude = (field_below << significand_bits) + kept + round_up as u128;
        let loss = match dropped {
            0 => None,
            _ if magnitude == infinity => Some(Loss::Overflow),
            _ if magnitude >> significand_bits == 0 => Some(Loss::Underflow),
            _ => Some(Loss::Precision),
        };
        (magnitude, loss)
    }
}

impl Float {
    /// The value with an odd mantissa (or `0 × 2^0`), or `None` for a NaN or an infinity.
    #[inline]
    pub const fn to_finite(self) -> Option<Finite> {
        if !self.is_finite() {
            return None;
        }
        let negative = self.is_negative();
        let stored = self.width.significand_bits();
        let (mantissa, field) = match self.exponent() {
            0 => (self.significand(), 1),
            field => (self.significand() + (1 << stored), field),
        };
        if mantissa == 0 {
            return Some(Finite { negative, mantissa, exponent: 0 });
        }
        let zeros = mantissa.trailing_zeros();
        let exponent = (field + zeros) as i64 - self.width.bias() as i64 - stored as i64;
        Some(Finite { negative, mantissa: mantissa >> zeros, exponent })
    }
}
