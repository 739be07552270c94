//! The value of a finite number in big integers, from which each exact conversion starts.

use alloc::vec::Vec;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};
use nanwire_preferred::{Integer, ValueError};

use crate::{Bigfloat, Decimal, MAX_DECIMAL_BYTES, Number};

/// No power is computed whose exponent exceeds the mantissa's bits by more than this. That covers
/// binary128, and keeps a few bytes of input from growing beyond 14 KB.
const MOST_SCALING: u128 = 1 << 15;

pub(crate) struct Value {
    /// The sign, also of a zero.
    pub(crate) negative: bool,
    /// The magnitude before scaling.
    digits: UBig,
    scale: Scale,
}

enum Scale {
    Power { base: u8, exponent: i128 },
    Over(UBig),
}

/// The absolute value, as a big integer.
pub fn magnitude(integer: Integer<'_>) -> UBig {
    let argument = match integer.argument() {
        Some(small) => small.into(),
        None => {
            let mut bytes = Vec::with_capacity(integer.argument_len());
            bytes.extend(integer.argument_bytes());
            UBig::from_be_bytes(&bytes)
        }
    };
    argument + u8::from(integer.is_negative())
}

impl Value {
    pub(crate) fn of(number: Number<'_>) -> Result<Self, ValueError> {
        let power = |base, exponent| Scale::Power { base, exponent };
        let (digits, scale) = match number {
            Number::Integer(integer) => (integer, power(10, 0)),
            Number::Decimal(Decimal { exponent, mantissa }) => {
                (mantissa, power(10, exponent.get()))
            }
            Number::Bigfloat(Bigfloat { exponent, mantissa }) => {
                (mantissa, power(2, exponent.get()))
            }
            Number::Rational(ratio) => {
                (ratio.numerator(), Scale::Over(magnitude(ratio.denominator())))
            }
            Number::Float(value) => {
                let finite = value.to_finite().ok_or(ValueError::NotFinite)?;
                let scale = power(2, finite.exponent.into());
                return Ok(Self {
                    negative: finite.negative,
                    digits: finite.mantissa.into(),
                    scale,
                });
            }
            Number::Extended(extended) => {
                let plain = Self::of(extended.to_plain().ok_or(ValueError::NotFinite)?)?;
                return Ok(Self { negative: extended.is_negative(), ..plain });
            }
            Number::TaggedNan(..) => return Err(ValueError::NotFinite),
        };
        Ok(Self { negative: digits.is_negative(), digits: magnitude(digits), scale })
    }

    /// Like [`of`](Self::of), for a target that has only one zero.
    pub(crate) fn without_negative_zero(number: Number<'_>) -> Result<Self, ValueError> {
        let value = Self::of(number)?;
        if value.negative && value.digits.is_zero() {
            Err(ValueError::NegativeZero)
        } else {
            Ok(value)
        }
    }

    /// The magnitude as a numerator and a denominator, not in lowest terms.
    pub(crate) fn into_fraction(self) -> Result<(UBig, UBig), ValueError> {
        Ok(match self.scale {
            _ if self.digits.is_zero() => (UBig::ZERO, UBig::ONE),
            Scale::Over(denominator) => (self.digits, denominator),
            Scale::Power { base, exponent } => {
                let power = power(base, exponent, &self.digits)?;
                if exponent < 0 { (self.digits, power) } else { (self.digits * power, UBig::ONE) }
            }
        })
    }

    /// The magnitude, if it is whole. One far beyond `most_bits` is refused before it is computed.
    pub(crate) fn into_whole(self, most_bits: usize) -> Result<UBig, ValueError> {
        if let Scale::Power { base, exponent } = self.scale
            && !self.digits.is_zero()
        {
            if exponent > most_bits as i128 {
                return Err(ValueError::OutOfRange);
            }
            // The divisor would exceed the digits.
            if -exponent * i128::from(base.ilog2()) > self.digits.bit_len() as i128 {
                return Err(ValueError::Fractional);
            }
        }
        let (numerator, denominator) = self.into_fraction()?;
        if numerator.bit_len().saturating_sub(denominator.bit_len() + 1) > most_bits {
            return Err(ValueError::OutOfRange);
        }
        let (whole, remainder) = numerator.div_rem(denominator);
        if remainder.is_zero() { Ok(whole) } else { Err(ValueError::Fractional) }
    }

    /// The magnitude as a mantissa and a power of ten. A decimal keeps its scale, and any other
    /// number gets as few places after the point as it needs.
    pub(crate) fn into_decimal(self) -> Result<(UBig, i128), ValueError> {
        if let Scale::Power { base: 10, exponent } = self.scale {
            return Ok((self.digits, exponent));
        }
        let (numerator, mut denominator) = self.into_fraction()?;
        // 1/(2^a × 5^b) has max(a, b) places. Any other factor must divide the numerator.
        // `remove` divides a factor out, and counts how often.
        let twos = denominator.remove(&2_u8.into()).unwrap_or(0);
        let fives = denominator.remove(&5_u8.into()).unwrap_or(0);
        let (quotient, remainder) = numerator.div_rem(denominator);
        if !remainder.is_zero() {
            return Err(ValueError::Periodic);
        }
        let places = twos.max(fives);
        // Fill the denominator up to 10^places: 3/8 is 3 × 5^3 / 10^3.
        let missing_twos = places - twos;
        let missing_fives = places - fives;
        // 7/3 is just over log2(5).
        let bits = quotient.bit_len() as u64 + missing_twos as u64 + missing_fives as u64 * 7 / 3;
        if bits > 8 * MAX_DECIMAL_BYTES as u64 {
            return Err(ValueError::TooLarge);
        }
        let mut mantissa = (quotient << missing_twos) * UBig::from(5_u8).pow(missing_fives);
        // Zeros after the point go, and those before it stay.
        let zeros = mantissa.remove(&10_u8.into()).unwrap_or(0);
        if zeros >= places {
            Ok((mantissa * UBig::from(10_u8).pow(zeros - places), 0))
        } else {
            Ok((mantissa, -((places - zeros) as i128)))
        }
    }
}

/// `base` to the absolute value of `exponent`, to scale `digits` by.
fn power(base: u8, exponent: i128, digits: &UBig) -> Result<UBig, ValueError> {
    if exponent.unsigned_abs() > MOST_SCALING + digits.bit_len() as u128 {
        return Err(ValueError::TooLarge);
    }
    Ok(UBig::from(base).pow(exponent.unsigned_abs() as usize))
}
