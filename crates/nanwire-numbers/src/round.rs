//! Correct rounding of decimal fractions and rationals, by one exact division.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};
use nanwire_ieee::{Class, Finite, Loss, Rounded};
use nanwire_preferred::{Float, Nan, Width};

use crate::value::magnitude;
use crate::{Decimal, Extended, Number, Rational};

/// A power of two beyond which even binary128 overflows or rounds to zero.
const BEYOND_RANGE: i128 = 17_000;

/// A quotient gets this many bits or one more: it fits a `u128`, and exceeds binary128's 113.
const QUOTIENT_BITS: i64 = 126;

/// `numerator / denominator × 2^scale`, with enough bits for any width to round it correctly.
fn quotient(negative: bool, numerator: UBig, denominator: UBig, scale: i64) -> Finite {
    let shift = QUOTIENT_BITS + denominator.bit_len() as i64 - numerator.bit_len() as i64;
    let (whole, remainder) = match usize::try_from(shift) {
        Ok(left) => (numerator << left).div_rem(denominator),
        Err(_) => numerator.div_rem(denominator << shift.unsigned_abs() as usize),
    };
    // The lowest bit stands for the remainder: it is far below any width's last place.
    let mantissa = u128::try_from(whole).unwrap_or(u128::MAX) | u128::from(!remainder.is_zero());
    Finite { negative, mantissa, exponent: scale - shift }
}

/// `mantissa × 10^exponent`, with enough bits for any width to round it correctly.
pub(crate) fn from_decimal(negative: bool, mantissa: UBig, exponent: i128) -> Finite {
    // 3.3 is just under log2(10), so this never overstates how far the exponent moves the value.
    let bits = mantissa.bit_len() as i128 + exponent * 33 / 10;
    if mantissa.is_zero() {
        Finite { negative, mantissa: 0, exponent: 0 }
    } else if exponent >= 0 && bits > BEYOND_RANGE {
        Finite { negative, mantissa: 1, exponent: i64::MAX }
    } else if exponent < 0 && bits < -BEYOND_RANGE {
        Finite { negative, mantissa: 1, exponent: i64::MIN }
    } else {
        let fives = UBig::from(5_u8).pow(exponent.unsigned_abs() as usize);
        let (numerator, denominator) =
            if exponent < 0 { (mantissa, fives) } else { (mantissa * fives, UBig::ONE) };
        quotient(negative, numerator, denominator, exponent as i64)
    }
}

impl Decimal<'_> {
    /// The nearest float at `width` (ties to even), and what that lost.
    ///
    /// The work follows the size of the mantissa, however large the exponent is.
    pub fn round_to_float(&self, width: Width) -> Rounded {
        from_decimal(self.mantissa.is_negative(), magnitude(self.mantissa), self.exponent.get())
            .round_to_float(width)
    }
}

impl Rational<'_> {
    /// The nearest float at `width` (ties to even), and what that lost.
    pub fn round_to_float(&self, width: Width) -> Rounded {
        let numerator = self.numerator();
        let denominator = self.denominator();
        quotient(numerator.is_negative(), magnitude(numerator), magnitude(denominator), 0)
            .round_to_float(width)
    }
}

fn round_extended(extended: Extended<'_>, width: Width) -> Rounded {
    let mut rounded = if let Some(finite) = extended.to_plain() {
        finite.round_to_float(width)
    } else if let Some(nan) = extended.to_nan() {
        nan.to_float().round_to_width(width)
    } else if extended.class() == Class::Infinite {
        Float::infinity(width, false).round_to_width(width)
    } else {
        // No binary NaN has this payload, so the least one of its kind stands in.
        let is_signaling = extended.class() == Class::SignalingNan;
        let signaling = Nan::signaling(width, 1).ok().filter(|_| is_signaling);
        let mut least = signaling.unwrap_or(Nan::DEFAULT).to_float().round_to_width(width);
        least.loss = Some(Loss::Payload);
        least
    };
    rounded.value = rounded.value.with_sign(extended.is_negative());
    rounded
}

impl Number<'_> {
    /// The nearest float at `width` (ties to even), and what that lost.
    /// [`Rounded::exact`] turns a loss into an error.
    ///
    /// ```
    /// use nanwire_numbers::{Loss, Number, Rational, Width};
    ///
    /// let third = Number::from(Rational::new(1, 3)?).round_to_float(Width::F16);
    /// assert_eq!((third.value.bits(), third.loss), (0x3555, Some(Loss::Precision)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn round_to_float(&self, width: Width) -> Rounded {
        match self {
            Self::Integer(integer) => integer.round_scaled(0, width),
            Self::Float(value) => value.round_to_width(width),
            Self::TaggedNan(nan, _) => nan.to_float().round_to_width(width),
            Self::Decimal(decimal) => decimal.round_to_float(width),
            Self::Bigfloat(bigfloat) => bigfloat.round_to_float(width),
            Self::Rational(rational) => rational.round_to_float(width),
            Self::Extended(extended) => round_extended(*extended, width),
        }
    }
}
