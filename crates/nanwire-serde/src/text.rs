//! One number in a human-readable format.

use alloc::format;

use nanwire_diag::Diag;
use nanwire_numbers::Number;
use nanwire_preferred::{Float, Width};
use serde::{Serialize, Serializer};

pub(crate) fn write<S: Serializer>(number: Number<'_>, out: S) -> Result<S::Ok, S::Error> {
    match (number, number.preferred()) {
        (_, Number::Float(value)) if value.is_finite() => {
            out.serialize_f64(f64::from_bits(value.widen(Width::F64).bits() as u64))
        }
        // Parsers take longer integers for floats.
        (Number::Integer(integer), _) => match (u64::try_from(integer), i64::try_from(integer)) {
            (Ok(small), _) => small.serialize(out),
            (_, Ok(small)) => small.serialize(out),
            _ => out.collect_str(&Diag(integer)),
        },
        (_, preferred) => out.collect_str(&Diag(preferred)),
    }
}

/// The binary64 with the fewest digits that identify `single`, so that 0.1 is written as `0.1`.
/// Reading rounds twice, which spoils a very few of those; such a value keeps all its digits.
pub(crate) fn short_digits(single: Float) -> Float {
    let short = || {
        let single = f32::try_from(Some(single).filter(|value| value.is_finite())?).ok()?;
        format!("{single:e}").parse::<f64>().ok().map(Float::from)
    };
    let reads_back =
        |short: &Float| short.round_to_width(Width::F32).value.total_cmp(single).is_eq();
    short().filter(reads_back).unwrap_or(single)
}

/// Undoes [`short_digits`]. Any other value stays as it is, and must then be exact.
pub(crate) fn from_short_digits(number: Number<'static>) -> Number<'static> {
    let Number::Float(value) = number else { return number };
    let single = value.round_to_width(Width::F32).value;
    if short_digits(single) == value { single.into() } else { number }
}
