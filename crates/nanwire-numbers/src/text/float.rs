//! Text to a float of any width, rounded once.

use nanwire_ieee::__private::Literal;
use nanwire_ieee::{Rounded, TextError, Width};

/// The float at `width` that is nearest to `text` (ties to even), and what that lost.
///
/// It takes decimal text, hex floats, and `inf`, `infinity` and `nan` in any case, each with or
/// without a sign. Beyond the width's range the value is an infinity, and the loss says so.
///
/// ```
/// use nanwire_numbers::{Loss, Width, parse_float};
///
/// let tenth = parse_float("0.1", Width::F128)?;
/// assert_eq!(tenth.value.bits(), 0x3ffb_9999_9999_9999_9999_9999_9999_999a);
/// assert_eq!(tenth.loss, Some(Loss::Precision));
/// assert_eq!(parse_float("1.5", Width::F16)?.loss, None);
/// # Ok::<(), nanwire_numbers::TextError>(())
/// ```
///
/// # Errors
/// If the text is none of these.
#[cfg(feature = "alloc")]
pub fn parse_float(text: &str, width: Width) -> Result<Rounded, TextError> {
    if let Some(value) = named(text) {
        return Ok(value.round_to_width(width));
    }
    let literal = Literal::scan(text)?;
    let finite = if literal.radix == 16 { literal.hex_value() } else { from_decimal(literal) };
    Ok(finite.round_to_float(width))
}

/// Like `parse_float`, for hex floats alone. It needs no allocation.
///
/// ```
/// use nanwire_numbers::{Float, Width, parse_hex_float};
///
/// assert_eq!(parse_hex_float("-0x1.8p1", Width::F32)?.exact()?, Float::from(-3.0_f32));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the text is no hex float.
pub fn parse_hex_float(text: &str, width: Width) -> Result<Rounded, TextError> {
    Ok(Literal::scan_in(text, 16)?.hex_value().round_to_float(width))
}

#[cfg(feature = "alloc")]
fn from_decimal(literal: Literal<'_>) -> nanwire_ieee::Finite {
    /// No binary128 value, and no tie between two, has this many significant digits. The longest
    /// is just under 2^114 × 2^-16495, whose digits are those of 2^114 × 5^16495: 11,564.
    const SIGNIFICANT_DIGITS: usize = 11_600;

    let cut = literal.digits().skip(SIGNIFICANT_DIGITS);
    // One last digit stands for all that are cut, since they can only break a tie.
    let last = u8::from(cut.clone().any(|digit| digit != 0));
    let kept = literal.digits().take(SIGNIFICANT_DIGITS).chain([last]);
    let mantissa = kept.fold(dashu_int::UBig::ZERO, |sum, digit| sum * 10_u8 + digit);
    let exponent = literal.scale() + cut.count() as i128 - 1;
    crate::round::from_decimal(literal.negative, mantissa, exponent)
}

#[cfg(feature = "alloc")]
fn named(text: &str) -> Option<crate::Float> {
    let name = text.strip_prefix(['+', '-']).unwrap_or(text);
    let value = if name.eq_ignore_ascii_case("nan") {
        crate::Nan::DEFAULT.to_float()
    } else if name.eq_ignore_ascii_case("inf") || name.eq_ignore_ascii_case("infinity") {
        crate::Float::infinity(Width::F16, false)
    } else {
        return None;
    };
    Some(value.with_sign(text.starts_with('-')))
}
