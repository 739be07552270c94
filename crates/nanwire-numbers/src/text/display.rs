//! `Display` for each kind of number. None of them rounds.

use core::fmt::{self, Display, Formatter, Write};

use nanwire_ieee::__private::{has_flags, write_padded};
use nanwire_preferred::{Float, Integer, Nan, Width};

use super::digits::Digits;
use crate::{Bigfloat, Class, Decimal, Exponent, Extended, Number, Rational};

/// A decimal with more zeros than this between the point and its first digit gets an exponent.
const MOST_LEADING_ZEROS: i128 = 32;

impl Display for Exponent {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}

/// Prints every digit of the mantissa, so that the scale shows: `19.90`, `0.005`, `1.5e+3`.
///
/// A mantissa beyond 128 bits takes `alloc`. Without that, or beyond
/// [`MAX_DECIMAL_BYTES`](crate::MAX_DECIMAL_BYTES), the form is `4([-2, 0x…])`.
impl Display for Decimal<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if has_flags(f) {
            return write_padded(f, self);
        }
        let Some(digits) = Digits::of(self.mantissa) else {
            return write!(f, "4([{}, {}])", self.exponent, self.mantissa);
        };
        f.write_str(sign(self.mantissa.is_negative()))?;
        write_scaled(f, digits.as_str(), self.exponent.get())
    }
}

/// Writes `digits × 10^exponent`.
fn write_scaled(f: &mut Formatter<'_>, digits: &str, exponent: i128) -> fmt::Result {
    let before_point = digits.len() as i128 + exponent;
    if exponent > 0 || before_point < -MOST_LEADING_ZEROS {
        write_with_point(f, digits, 1)?;
        return write!(f, "e{:+}", before_point - 1);
    }
    if before_point > 0 {
        return write_with_point(f, digits, before_point as usize);
    }
    f.write_str("0.")?;
    (before_point..0).try_for_each(|_| f.write_char('0'))?;
    f.write_str(digits)
}

fn write_with_point(f: &mut Formatter<'_>, digits: &str, before_point: usize) -> fmt::Result {
    match digits.split_at(before_point) {
        (whole, "") => f.write_str(whole),
        (whole, fraction) => write!(f, "{whole}.{fraction}"),
    }
}

/// Prints a hex float with both parts as they are: `0x3p-1` is 1.5.
impl Display for Bigfloat<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if has_flags(f) {
            return write_padded(f, self);
        }
        write_in_hex(f, self.mantissa)?;
        write!(f, "p{:+}", self.exponent.get())
    }
}

/// Prints both parts as they are: `-2/6`.
impl Display for Rational<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if has_flags(f) {
            return write_padded(f, self);
        }
        write_integer(f, self.numerator())?;
        f.write_char('/')?;
        write_integer(f, self.denominator())
    }
}

/// Prints a finite value as its plain kin does, with the option's sign: `-0.00`.
impl Display for Extended<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if has_flags(f) {
            return write_padded(f, self);
        }
        if let Some(payload) = self.payload() {
            let sign = if self.is_negative() { "negative" } else { "positive" };
            let kind = if self.class() == Class::QuietNan { "quiet" } else { "signaling" };
            write!(f, "{sign} {kind} NaN, payload ")?;
            return write_in_hex(f, payload);
        }
        f.write_str(sign(self.has_minus_option()))?;
        match self.to_plain() {
            None => f.write_str("Infinity"),
            Some(_) if self.has_long_exponent() => write_with_long_exponent(f, self),
            // A plain `-0` would read back as an integer, which has no sign.
            Some(Number::Decimal(zero))
                if self.has_minus_option() && zero == Decimal::new(0, 0) =>
            {
                f.write_str("0e+0")
            }
            Some(plain) => write!(f, "{plain}"),
        }
    }
}

fn write_with_long_exponent(f: &mut Formatter<'_>, number: &Extended<'_>) -> fmt::Result {
    let [exponent, mantissa] = number.pair();
    write_integer(f, mantissa)?;
    f.write_str(if number.is_decimal() { "e" } else { " * 2^" })?;
    write_integer(f, exponent)
}

/// Prints the value for people: `5`, `1.5`, `19.90`, `1/3`, or what a NaN is made of.
///
/// The text does not tell a float from a decimal. `nanwire_diag::Diag` prints one that reads back.
impl Display for Number<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if has_flags(f) {
            return write_padded(f, self);
        }
        match *self {
            Self::Integer(integer) => write_integer(f, integer),
            Self::Float(value) => write_float(f, value),
            Self::TaggedNan(nan, _) => nan.fmt(f),
            Self::Decimal(decimal) => decimal.fmt(f),
            Self::Bigfloat(bigfloat) => bigfloat.fmt(f),
            Self::Rational(rational) => rational.fmt(f),
            Self::Extended(extended) => extended.fmt(f),
        }
    }
}

#[cfg(feature = "alloc")]
impl Display for crate::NumberBuf {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.as_number().fmt(f)
    }
}

fn write_float(f: &mut Formatter<'_>, value: Float) -> fmt::Result {
    if let Ok(nan) = Nan::new(value) {
        return if nan.is_default() { f.write_str("NaN") } else { nan.fmt(f) };
    }
    match (value.to_width(Width::F64), Bigfloat::try_from(value)) {
        _ if !value.is_finite() => write!(f, "{}Infinity", sign(value.is_negative())),
        // `Debug` has the fewest digits that identify the value, with a point or an exponent.
        (Ok(double), _) => write!(f, "{:?}", f64::from_bits(double.bits() as u64)),
        (Err(_), bigfloat) => bigfloat.map_err(|_| fmt::Error)?.fmt(f),
    }
}

fn write_integer(f: &mut Formatter<'_>, integer: Integer<'_>) -> fmt::Result {
    match Digits::of(integer) {
        Some(digits) => write!(f, "{}{}", sign(integer.is_negative()), digits.as_str()),
        None => write!(f, "{integer}"),
    }
}

fn write_in_hex(f: &mut Formatter<'_>, integer: Integer<'_>) -> fmt::Result {
    match integer.magnitude() {
        Some(magnitude) => write!(f, "{}{magnitude:#x}", sign(integer.is_negative())),
        // At this length an integer prints in hex by itself.
        None => write!(f, "{integer}"),
    }
}

const fn sign(negative: bool) -> &'static str {
    if negative { "-" } else { "" }
}
