//! `FromStr` for the numbers whose parts fit 128 bits. It needs no allocation.

use core::str::FromStr;

use nanwire_ieee::__private::{Literal, Scanner};
use nanwire_preferred::{Integer, TextError, ValueError};

use crate::{Bigfloat, Decimal, Exponent, Rational};

/// Reads decimal text and keeps its scale. `NumberBuf` reads any length, and `-0.0`.
///
/// ```
/// use nanwire_numbers::Decimal;
///
/// assert_eq!("19.90".parse(), Ok(Decimal::new(-2, 1990)));
/// assert_eq!(Decimal::new(-2, 1990).to_string(), "19.90");
/// assert_eq!("-1.5e3".parse(), Ok(Decimal::new(2, -15)));
/// ```
impl FromStr for Decimal<'_> {
    type Err = TextError;

    fn from_str(text: &str) -> Result<Self, TextError> {
        let (exponent, mantissa) = scaled_parts(Literal::scan_in(text, 10)?)?;
        Ok(Self { exponent, mantissa })
    }
}

/// Reads a hex float, such as `0x1.8p0`. Its digits become the mantissa as they are.
impl FromStr for Bigfloat<'_> {
    type Err = TextError;

    fn from_str(text: &str) -> Result<Self, TextError> {
        let (exponent, mantissa) = scaled_parts(Literal::scan_in(text, 16)?)?;
        Ok(Self { exponent, mantissa })
    }
}

/// Reads `-2/6`, which is not reduced, or an integer.
impl FromStr for Rational<'_> {
    type Err = TextError;

    fn from_str(text: &str) -> Result<Self, TextError> {
        let [numerator, denominator] = split_ratio(text)?;
        Ok(Self::new(integer(numerator)?, integer(denominator)?)
            .map_err(|_| ValueError::OutOfRange)?)
    }
}

impl FromStr for Exponent {
    type Err = TextError;

    fn from_str(text: &str) -> Result<Self, TextError> {
        let value = text.parse::<Integer<'_>>()?.try_into()?;
        Ok(Self::new(value).ok_or(ValueError::OutOfRange)?)
    }
}

fn scaled_parts(literal: Literal<'_>) -> Result<(Exponent, Integer<'static>), ValueError> {
    if literal.is_negative_zero() {
        return Err(ValueError::NegativeZero);
    }
    let exponent = Exponent::new(literal.scale()).ok_or(ValueError::OutOfRange)?;
    Ok((exponent, integer(literal)?))
}

/// The digits with their sign, unscaled.
fn integer(literal: Literal<'_>) -> Result<Integer<'static>, ValueError> {
    let append =
        |sum: u128, digit: u8| sum.checked_mul(literal.radix.into())?.checked_add(digit.into());
    let magnitude = literal.digits().try_fold(0, append).ok_or(ValueError::TooManyDigits)?;
    let negative = literal.negative && magnitude != 0;
    Ok(Integer::from_argument(negative, magnitude - u128::from(negative)))
}

/// The numerator and the denominator of `-1/3`. An integer has the denominator 1.
pub(super) fn split_ratio(text: &str) -> Result<[Literal<'_>; 2], TextError> {
    let mut scanner = Scanner::new(text);
    scanner.sign();
    if scanner.digits(10).is_empty() {
        return Err(scanner.expected("a digit"));
    }
    let numerator = &text[..scanner.offset()];
    let denominator = if scanner.eat("/") { scanner.digits(10) } else { "1" };
    scanner.finish("a digit or the end of the ratio")?;
    if denominator.bytes().all(|digit| digit == b'0') {
        return Err(TextError::expected("a denominator above 0", numerator.len() + 1));
    }
    Ok([Literal::scan_in(numerator, 10)?, Literal::scan_in(denominator, 10)?])
}
