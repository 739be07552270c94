//! Whether two finite numbers have the same magnitude, with work that no exponent can increase.

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use nanwire_numbers::__private::magnitude;
use nanwire_numbers::{Class, Integer, MAX_DECIMAL_BYTES, Number};
use nanwire_preferred::__private::{NumberTag, PartsTag, TagKind};

use crate::ErrorKind;

/// The magnitude `numerator / denominator × 2^twos × 5^fives`.
pub(crate) struct Finite {
    numerator: UBig,
    denominator: UBig,
    twos: IBig,
    fives: IBig,
}

impl Finite {
    /// `None` for an infinity or a NaN.
    pub(crate) fn of(number: &Number<'_>) -> Option<Self> {
        let (tag, [first, second]) = match number {
            Number::Integer(integer) => return Some(Self::whole(magnitude(*integer))),
            Number::Float(value) => {
                let finite = value.to_finite()?;
                let twos = finite.exponent.into();
                return Some(Self { twos, ..Self::whole(finite.mantissa.into()) });
            }
            Number::Extended(extended)
                if matches!(extended.class(), Class::Zero | Class::Normal) =>
            {
                let mut parts = extended.parts();
                (extended.tag(), [parts.next()?, parts.next()?])
            }
            _ => number.to_pair()?,
        };
        let TagKind::Number(NumberTag::InParts(tag)) = TagKind::of(tag) else { return None };
        Some(match tag {
            PartsTag::Decimal | PartsTag::LongDecimal | PartsTag::ExtendedDecimal => {
                Self { twos: signed(first), fives: signed(first), ..Self::whole(magnitude(second)) }
            }
            PartsTag::Bigfloat | PartsTag::LongBigfloat | PartsTag::ExtendedBigfloat => {
                Self { twos: signed(first), ..Self::whole(magnitude(second)) }
            }
            PartsTag::Rational | PartsTag::ExtendedRational => {
                Self { denominator: magnitude(second), ..Self::whole(magnitude(first)) }
            }
        })
    }

    fn whole(numerator: UBig) -> Self {
        Self { numerator, denominator: UBig::ONE, twos: IBig::ZERO, fives: IBig::ZERO }
    }

    /// Whether this is a decimal whose exponent is further from zero than `limit`.
    pub(crate) fn has_decimal_exponent_beyond(self, limit: u32) -> bool {
        self.fives.unsigned_abs() > UBig::from(limit)
    }

    /// Moves every factor 2 into the exponent.
    fn with_odd_parts(self) -> Self {
        let above = self.numerator.trailing_zeros().unwrap_or(0);
        let below = self.denominator.trailing_zeros().unwrap_or(0);
        Self {
            numerator: self.numerator >> above,
            denominator: self.denominator >> below,
            twos: self.twos + above - below,
            fives: self.fives,
        }
    }

    pub(crate) fn equals(self, other: Self) -> Result<bool, ErrorKind> {
        if self.numerator.is_zero() || other.numerator.is_zero() {
            return Ok(self.numerator == other.numerator);
        }
        let (more, fewer) = if self.fives >= other.fives { (self, other) } else { (other, self) };
        let (more, fewer) = (more.with_odd_parts(), fewer.with_odd_parts());
        if more.twos != fewer.twos {
            return Ok(false);
        }
        // What is left to ask: is more's fraction × 5^fives equal to fewer's?
        let Ok(fives) = u64::try_from((more.fives - fewer.fives).unsigned_abs()) else {
            return Ok(false);
        };
        if fives == 0 && more.denominator == fewer.denominator {
            return Ok(more.numerator == fewer.numerator);
        }
        // Multiplied out, the two sides must be about as long. log2(5) is between 2.32 and 2.33.
        let left_bits = more.numerator.bit_len() as u128 + fewer.denominator.bit_len() as u128;
        let right_bits = fewer.numerator.bit_len() as u128 + more.denominator.bit_len() as u128;
        let least = left_bits + u128::from(fives) * 232 / 100 - 2;
        let most = left_bits + u128::from(fives) * 233 / 100 + 3;
        if !(least..=most).contains(&right_bits) {
            return Ok(false);
        }
        if right_bits > 8 * MAX_DECIMAL_BYTES as u128 {
            return Err(ErrorKind::NumberTooLong);
        }
        let left = more.numerator * fewer.denominator * UBig::from(5_u8).pow(fives as usize);
        Ok(left == fewer.numerator * more.denominator)
    }
}

fn signed(integer: Integer<'_>) -> IBig {
    let magnitude = IBig::from(magnitude(integer));
    if integer.is_negative() { -magnitude } else { magnitude }
}
