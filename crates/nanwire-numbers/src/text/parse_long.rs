//! `FromStr` for numbers of any length.

use alloc::string::String;
use core::str::FromStr;

use dashu_int::UBig;
use nanwire_ieee::__private::Literal;
use nanwire_preferred::{Integer, TextError, ValueError};

use super::parse::split_ratio;
use crate::{Bigfloat, Exponent, MAX_DECIMAL_BYTES, Number, NumberBuf};

/// | Text | Number |
/// | --- | --- |
/// | `-5`, `0xff` | An integer |
/// | `19.90`, `1e3` | A decimal fraction with this scale, or tag 268 for `-0.00` |
/// | `1/3` | A rational |
/// | `0x1.8p0` | A bigfloat |
impl FromStr for NumberBuf {
    type Err = TextError;

    fn from_str(text: &str) -> Result<Self, TextError> {
        if text.contains('/') {
            return Ok(rational(split_ratio(text)?)?);
        }
        let literal = Literal::scan(text)?;
        let magnitude = magnitude(literal)?;
        if literal.radix == 10 && !literal.is_integer {
            return Ok(Self::decimal(literal.negative, &magnitude, literal.scale())?);
        }
        let bytes = magnitude.to_be_bytes();
        let mantissa = Integer::from_magnitude(literal.negative, &bytes);
        if literal.is_integer {
            return Ok(Number::Integer(mantissa).into());
        }
        if literal.is_negative_zero() {
            return Err(ValueError::NegativeZero.into());
        }
        let exponent = Exponent::new(literal.scale()).ok_or(ValueError::OutOfRange)?;
        Ok(Number::from(Bigfloat { exponent, mantissa }).into())
    }
}

fn rational([numerator, denominator]: [Literal<'_>; 2]) -> Result<NumberBuf, ValueError> {
    NumberBuf::rational(numerator.negative, &magnitude(numerator)?, &magnitude(denominator)?)
        .ok_or(ValueError::OutOfRange)
}

fn magnitude(literal: Literal<'_>) -> Result<UBig, ValueError> {
    // A byte holds 2.4083 digits, rounded up.
    const MAX_DIGITS: u64 = MAX_DECIMAL_BYTES as u64 * 24_083 / 10_000;
    let digits: String = literal.significant_text().collect();
    if digits.is_empty() {
        return Ok(UBig::ZERO);
    }
    if literal.radix == 10 && digits.len() as u64 > MAX_DIGITS {
        return Err(ValueError::TooLarge);
    }
    UBig::from_str_radix(&digits, literal.radix).map_err(|_| ValueError::OutOfRange)
}
