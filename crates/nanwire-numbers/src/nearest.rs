//! The float nearest to any number, found without big integers.

use nanwire_ieee::{Finite, Loss, Rounded};
use nanwire_preferred::{Float, ValueError, Width};

use crate::exact::{in_binary, odd_and_twos};
use crate::{Decimal, Number, Rational};

/// Beyond this power of ten, a mantissa of 128 bits overflows binary64 or rounds to zero there.
const MOST_TENS: u32 = 400;

/// Room for such a mantissa and 5^400, and for a quotient of over 64 bits.
const LIMBS: usize = 18;

/// A bfloat16 is a binary32 with this many significant bits, whose last place is at least 2^-133.
const BFLOAT_BITS: i64 = 8;
const BFLOAT_LEAST_EXPONENT: i64 = -133;

impl Number<'_> {
    /// The nearest float at `width`, which is at most binary64 (ties to even).
    ///
    /// For `nanwire-cbor`, which links no big integers. `round_to_float` is the way for others.
    ///
    /// # Errors
    /// `OutOfRange` where that would be an infinity, `Payload` for a NaN that would lose a bit, or
    /// `LongPart`.
    #[doc(hidden)]
    pub fn to_nearest(&self, width: Width) -> Result<Float, ValueError> {
        match self.equal_float() {
            Some(float) => unless_lost(float.round_to_width(width)),
            None if self.is_nan() => Err(ValueError::Payload(width)),
            None => unless_lost(self.round_without_big_integers(width)?),
        }
    }

    /// Like [`to_nearest`](Self::to_nearest), for the binary32 values whose lower half is zero.
    /// A NaN is given as it is.
    ///
    /// # Errors
    /// The same.
    #[doc(hidden)]
    pub fn to_nearest_bfloat16(&self) -> Result<Float, ValueError> {
        let nearest = self.to_nearest(Width::F32)?;
        if !nearest.is_finite() {
            return Ok(nearest);
        }
        let finite = approximately(self)?;
        let len = i64::from(u128::BITS - finite.mantissa.leading_zeros());
        let surplus =
            (len - BFLOAT_BITS).max(BFLOAT_LEAST_EXPONENT.saturating_sub(finite.exponent));
        let rounded = match u32::try_from(surplus) {
            Ok(surplus @ 1..=u128::BITS) => Finite {
                mantissa: shift_to_nearest_even(finite.mantissa, surplus),
                exponent: finite.exponent + i64::from(surplus),
                ..finite
            },
            _ if surplus > 0 => Finite { mantissa: 0, ..finite },
            _ => finite,
        };
        unless_lost(rounded.round_to_float(Width::F32))
    }

    fn round_without_big_integers(&self, width: Width) -> Result<Rounded, ValueError> {
        let mut rounded = match self.plain() {
            // These two round at any length.
            Number::Integer(integer) => integer.round_scaled(0, width),
            Number::Bigfloat(bigfloat) => bigfloat.round_to_float(width),
            _ => return Ok(approximately(self)?.round_to_float(width)),
        };
        if let Self::Extended(extended) = self {
            rounded.value = rounded.value.with_sign(extended.is_negative());
        }
        Ok(rounded)
    }

    /// A finite extended number as its plain kin, without the option's sign.
    fn plain(&self) -> Self {
        match self {
            Self::Extended(extended) => extended.to_plain().unwrap_or(*self),
            _ => *self,
        }
    }
}

fn unless_lost(rounded: Rounded) -> Result<Float, ValueError> {
    match rounded.loss {
        Some(Loss::Overflow) => Err(ValueError::OutOfRange),
        Some(Loss::Payload) => rounded.exact(),
        _ => Ok(rounded.value),
    }
}

fn shift_to_nearest_even(value: u128, shift: u32) -> u128 {
    let kept = value.checked_shr(shift).unwrap_or(0);
    let lost = value << (u128::BITS - shift);
    let half = 1 << (u128::BITS - 1);
    kept + u128::from(lost > half || (lost == half && kept % 2 == 1))
}

/// A finite number exactly, or else to over 64 bits, the lowest of which stands for all the rest.
fn approximately(number: &Number<'_>) -> Result<Finite, ValueError> {
    let finite = match number.plain() {
        Number::Decimal(decimal) => approximate_decimal(&decimal)?,
        Number::Rational(rational) => approximate_rational(&rational)?,
        plain => in_binary(&plain)?,
    };
    Ok(match number {
        Number::Extended(extended) => Finite { negative: extended.is_negative(), ..finite },
        _ => finite,
    })
}

/// 10^n is 5^n × 2^n, so the mantissa is multiplied or divided by five, n times.
fn approximate_decimal(decimal: &Decimal<'_>) -> Result<Finite, ValueError> {
    let finite = odd_and_twos(decimal.mantissa)?;
    let tens = decimal.exponent.get().clamp(-i128::from(MOST_TENS), MOST_TENS.into()) as i64;
    // The least significant limb comes first. A dividend starts at the top, and a factor at the bottom.
    let mut limbs = [0_u64; LIMBS];
    let lowest = if tens < 0 { LIMBS - 2 } else { 0 };
    limbs[lowest] = finite.mantissa as u64;
    limbs[lowest + 1] = (finite.mantissa >> 64) as u64;
    let mut has_remainder = false;
    for _ in 0..tens.unsigned_abs() {
        if tens < 0 {
            has_remainder |= divide_by_five(&mut limbs);
        } else {
            multiply_by_five(&mut limbs);
        }
    }
    let low = limbs.iter().rposition(|&limb| limb != 0).unwrap_or(0).saturating_sub(1);
    let has_more = has_remainder || limbs[..low].iter().any(|&limb| limb != 0);
    Ok(Finite {
        mantissa: u128::from(limbs[low + 1]) << 64 | u128::from(limbs[low]) | u128::from(has_more),
        exponent: finite.exponent + tens + 64 * (low as i64 - lowest as i64),
        ..finite
    })
}

fn multiply_by_five(limbs: &mut [u64]) {
    let mut carry = 0;
    for limb in limbs {
        let product = 5 * u128::from(*limb) + carry;
        (*limb, carry) = (product as u64, product >> 64);
    }
}

/// Returns whether there is a remainder.
fn divide_by_five(limbs: &mut [u64]) -> bool {
    let mut remainder = 0;
    for limb in limbs.iter_mut().rev() {
        let dividend = remainder << 64 | u128::from(*limb);
        (*limb, remainder) = ((dividend / 5) as u64, dividend % 5);
    }
    remainder != 0
}

/// Long division, a bit at a time.
fn approximate_rational(rational: &Rational<'_>) -> Result<Finite, ValueError> {
    let numerator = odd_and_twos(rational.numerator())?;
    let Finite { mantissa: divisor, exponent: twos, .. } = odd_and_twos(rational.denominator())?;
    let mut quotient = numerator.mantissa / divisor;
    let mut remainder = numerator.mantissa % divisor;
    let mut exponent = numerator.exponent - twos;
    while remainder != 0 && quotient >> 65 == 0 {
        // Twice the remainder may exceed 128 bits, so it is compared by halves.
        let fits = remainder >= divisor - remainder;
        remainder = if fits { remainder - (divisor - remainder) } else { 2 * remainder };
        quotient = 2 * quotient + u128::from(fits);
        exponent -= 1;
    }
    Ok(Finite { mantissa: quotient | u128::from(remainder != 0), exponent, ..numerator })
}
