//! `rust_decimal::Decimal`: a sign, a mantissa of 96 bits, and 0 to 28 places after the point.

use dashu_int::UBig;
use rust_decimal::Decimal as RustDecimal;

use crate::value::Value;
use crate::{Decimal, Exponent, Extended, Number, NumberBuf, ValueError};

const MANTISSA_BITS: usize = 96;
const MOST_PLACES: i128 = RustDecimal::MAX_SCALE as i128;

/// A decimal fraction with the same scale or, for a zero with a minus sign, tag 268.
impl From<RustDecimal> for Number<'_> {
    fn from(value: RustDecimal) -> Self {
        let exponent = Exponent::from_scale(value.scale().into());
        if value.is_zero() && value.is_sign_negative() {
            return Extended::negative_zero(exponent).into();
        }
        Decimal { exponent, mantissa: value.mantissa().into() }.into()
    }
}

impl From<RustDecimal> for NumberBuf {
    fn from(value: RustDecimal) -> Self {
        Number::from(value).into()
    }
}

impl From<&RustDecimal> for NumberBuf {
    fn from(value: &RustDecimal) -> Self {
        Self::from(*value)
    }
}

/// Takes any number that it holds exactly. A decimal keeps as much of its scale as fits.
impl TryFrom<Number<'_>> for RustDecimal {
    type Error = ValueError;

    fn try_from(number: Number<'_>) -> Result<Self, ValueError> {
        if let Number::Decimal(decimal) = number
            && let Some(same_parts) = with_same_parts(decimal)
        {
            return Ok(same_parts);
        }
        let value = Value::of(number)?;
        let negative = value.negative;
        let (mantissa, exponent) = value.into_decimal()?;
        let mut result = rescaled(mantissa, exponent)?;
        result.set_sign_negative(negative);
        Ok(result)
    }
}

fn with_same_parts(decimal: Decimal<'_>) -> Option<RustDecimal> {
    let places = u32::try_from(-decimal.exponent.get()).ok()?;
    RustDecimal::try_from_i128_with_scale(decimal.mantissa.try_into().ok()?, places).ok()
}

/// `mantissa × 10^exponent`, with zeros added to or taken from the mantissa's end until it fits.
fn rescaled(mut mantissa: UBig, exponent: i128) -> Result<RustDecimal, ValueError> {
    let most_places = (-exponent).clamp(0, MOST_PLACES);
    // This divides the zeros at the end out. Only zero itself gives `None`.
    let Some(zeros) = mantissa.remove(&10_u8.into()) else {
        return Ok(RustDecimal::new(0, most_places as u32));
    };
    let exponent_without_zeros = exponent + zeros as i128;
    let fewest_places = (-exponent_without_zeros).max(0);
    let with_places = |places: i128| {
        let power = 10_i128.checked_pow((exponent_without_zeros + places).try_into().ok()?)?;
        let scaled = i128::try_from(&mantissa).ok()?.checked_mul(power)?;
        (scaled < 1 << MANTISSA_BITS)
            .then(|| RustDecimal::from_i128_with_scale(scaled, places as u32))
    };
    let fault = if fewest_places == 0 { ValueError::OutOfRange } else { ValueError::TooManyDigits };
    (fewest_places..=most_places).rev().find_map(with_places).ok_or(fault)
}
