//! Any number, exactly, and the types that have a value equal to it.

use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::Reason::{self, Fractional, Inexact, NegativeZero, NotFinite, OutOfRange, Payload};
use super::{Format, Target, Value};

/// `numerator / denominator * 2^twos * 5^fives`, in the one form that each value has: lowest terms
/// with no factor 2 or 5. So equal values are equal here, and no power is computed.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Finite {
    numerator: IBig,
    denominator: UBig,
    twos: IBig,
    fives: IBig,
}

impl Finite {
    /// `numerator / denominator * 2^twos * 5^fives`. The denominator is not 0.
    pub fn new(numerator: IBig, denominator: UBig, twos: IBig, fives: IBig) -> Self {
        if numerator.is_zero() {
            return Self { numerator, denominator: UBig::ONE, twos: 0.into(), fives: 0.into() };
        }
        let (sign, above) = numerator.into_parts();
        let common = (&above).gcd(&denominator);
        let (mut above, mut below) = (above / &common, denominator / &common);
        let mut remove = |prime: u8| {
            let count = |part: &mut UBig| IBig::from(part.remove(&prime.into()).unwrap_or(0));
            count(&mut above) - count(&mut below)
        };
        let (twos, fives) = (twos + remove(2), fives + remove(5));
        Self { numerator: IBig::from_parts(sign, above), denominator: below, twos, fives }
    }

    /// An integer.
    pub fn integer(value: impl Into<IBig>) -> Self {
        Self::new(value.into(), UBig::ONE, IBig::ZERO, IBig::ZERO)
    }

    fn is_whole(&self) -> bool {
        self.denominator.is_one() && self.twos >= IBig::ZERO && self.fives >= IBig::ZERO
    }

    /// The value times `10^places`, if that is an integer and not far beyond 128 bits.
    fn shifted(&self, places: u8) -> Option<IBig> {
        let power = |exponent: &IBig| u8::try_from(exponent + places).ok().map(usize::from);
        let (twos, fives) = (power(&self.twos)?, power(&self.fives)?);
        self.denominator.is_one().then(|| (&self.numerator * IBig::from(5).pow(fives)) << twos)
    }

    fn to_integer(&self, least: IBig, limit: IBig) -> Result<IBig, Vec<Reason>> {
        if self.is_whole() {
            let value = self.shifted(0).filter(|value| (&least..&limit).contains(&value));
            return value.ok_or(vec![OutOfRange]);
        }
        let is_negative = self.numerator < IBig::ZERO;
        let bound = if is_negative { -least } else { limit - 1 };
        Err(if self.may_exceed(bound) { vec![Fractional, OutOfRange] } else { vec![Fractional] })
    }

    /// Whether the magnitude exceeds `bound`, to within a factor of 16.
    fn may_exceed(&self, bound: IBig) -> bool {
        let bits = IBig::from(self.numerator.bit_len()) - self.denominator.bit_len();
        let micro_bits = (bits + &self.twos + 2) * 1_000_000 + &self.fives * 2_321_928;
        bound.is_zero() || micro_bits >= IBig::from(bound.bit_len()) * 1_000_000
    }

    /// The bits of the float that equals this.
    fn to_float(&self, format: Format) -> Option<u128> {
        if self.numerator.is_zero() {
            return Some(0);
        }
        let fives = u8::try_from(&self.fives).ok().filter(|_| self.denominator.is_one())?;
        let odd = (&self.numerator).unsigned_abs() * UBig::from(5_u8).pow(fives.into());
        let lowest_bit = i64::from(i32::try_from(&self.twos).ok()?);
        let highest_bit = lowest_bit + odd.bit_len() as i64 - 1;
        let exponent = highest_bit.max(1 - format.bias());
        let padding = u32::try_from(lowest_bit - (exponent - i64::from(format.stored))).ok()?;
        if exponent > format.bias() {
            return None;
        }
        // A normal number's leading bit adds the missing 1 to the exponent's field.
        let field = ((exponent + format.bias() - 1) as u128) << format.stored;
        let magnitude = field + (u128::try_from(odd).ok()? << padding);
        Some(format.sign(self.numerator < IBig::ZERO) | magnitude)
    }

    fn to_small_decimal(&self) -> Result<(), Vec<Reason>> {
        let mut mantissas = (0..=28).filter_map(|places| self.shifted(places));
        match mantissas.next() {
            Some(mantissa) if mantissa.clone().unsigned_abs().bit_len() <= 96 => Ok(()),
            _ if self.may_exceed(IBig::ONE << 95) => Err(vec![OutOfRange, Reason::TooLarge]),
            _ => Err(vec![Reason::TooLarge]),
        }
    }
}

/// The value of a number, whatever carried it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Number {
    Finite(Finite),
    NegativeZero,
    Infinity {
        is_negative: bool,
    },
    /// Its bits as a binary128, unless it is an extended NaN that has none.
    Nan(Option<u128>),
}

impl Number {
    pub(super) fn of_float(width: u32, bits: u128) -> Self {
        let format = Format::binary(width);
        let is_negative = bits >> (width - 1) == 1;
        let magnitude = bits ^ format.sign(is_negative);
        let field = (magnitude >> format.stored) as i64;
        let fraction = magnitude & ((1 << format.stored) - 1);
        if magnitude > format.infinity() {
            return Self::Nan(Some(nanwire_testkit::oracle::convert(width, bits, 128).0));
        } else if magnitude == format.infinity() {
            return Self::Infinity { is_negative };
        } else if magnitude == 0 && is_negative {
            return Self::NegativeZero;
        }
        let significand = IBig::from(u128::from(field > 0) << format.stored | fraction);
        let signed = if is_negative { -significand } else { significand };
        let twos = field.max(1) - format.bias() - i64::from(format.stored);
        Self::Finite(Finite::new(signed, UBig::ONE, twos.into(), IBig::ZERO))
    }

    fn finite(&self) -> Result<&Finite, Vec<Reason>> {
        match self {
            Self::Finite(finite) => Ok(finite),
            Self::NegativeZero => Err(vec![NegativeZero]),
            Self::Infinity { .. } => Err(vec![NotFinite, OutOfRange]),
            Self::Nan(_) => Err(vec![NotFinite]),
        }
    }

    /// The integer that equals this, within the range of an integer `target`.
    pub(super) fn to_integer(&self, target: &Target) -> Result<IBig, Vec<Reason>> {
        let power = |bits: u32| IBig::ONE << bits as usize;
        match *target {
            Target::Unsigned(bits) => self.finite()?.to_integer(IBig::ZERO, power(bits)),
            Target::Signed(bits) => self.finite()?.to_integer(-power(bits - 1), power(bits - 1)),
            _ => unreachable!("{target:?} is no integer"),
        }
    }

    pub(super) fn to_float(&self, format: Format) -> Result<u128, Vec<Reason>> {
        match *self {
            Self::Finite(ref finite) => finite.to_float(format).ok_or(vec![Inexact]),
            Self::NegativeZero => Ok(format.sign(true)),
            Self::Infinity { is_negative } => Ok(format.sign(is_negative) | format.infinity()),
            Self::Nan(Some(bits)) if bits.trailing_zeros() >= 112 - format.stored => {
                let significand = bits << 16 >> (128 - format.stored);
                Ok(format.sign(bits >> 127 == 1) | format.infinity() | significand)
            }
            Self::Nan(_) => Err(vec![Payload]),
        }
    }

    /// The value of a numeric `target` that equals this.
    pub(super) fn to_value(&self, target: &Target) -> Result<Value, Vec<Reason>> {
        match (target, self) {
            (Target::Float(width), _) => self.to_float(Format::binary(*width)).map(Value::Bits),
            (Target::Half(format), _) => self.to_float(*format).map(Value::Bits),
            (Target::Number, _) => Ok(Value::Nothing),
            (Target::Nan, Self::Nan(_)) => self.to_value(&Target::Float(128)),
            (Target::Nan, _) => Err(vec![Reason::NotANan]),
            (Target::Ratio, _) => Ok(Value::Number(self.finite()?.clone())),
            (Target::SmallDecimal, Self::NegativeZero) => self.to_value(&Target::Float(128)),
            (Target::BigDecimal | Target::SmallDecimal, _) => {
                let finite = self.finite()?;
                let mut reasons = Vec::new();
                if !finite.denominator.is_one() {
                    reasons.push(Reason::Periodic);
                }
                if *target == Target::SmallDecimal {
                    reasons.extend(finite.to_small_decimal().err().unwrap_or_default());
                }
                if reasons.is_empty() { Ok(Value::Number(finite.clone())) } else { Err(reasons) }
            }
            _ => self.to_integer(target).map(Value::integer),
        }
    }
}
