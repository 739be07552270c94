//! One number in a human-readable format.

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
        // Text has no other tag to clash with.
        (_, Number::TaggedNan(nan, _)) => out.collect_str(&Diag(nan)),
        (_, preferred) => out.collect_str(&Diag(preferred)),
    }
}

/// The binary64 with the fewest digits that identify `single`, so that 0.1 is written as `0.1`.
/// Reading rounds twice, which spoils a very few of those; such a value keeps all its digits.
pub(crate) fn short_digits(single: Float) -> Float {
    fewest_digits(single)
        .filter(|short| short.round_to_width(Width::F32).value == single)
        .unwrap_or(single)
}

/// The digits that serde_json writes for a plain `f32`.
fn fewest_digits(single: Float) -> Option<Float> {
    let single = f32::try_from(Some(single).filter(|value| value.is_finite())?).ok()?;
    zmij::Buffer::new().format_finite(single).parse::<f64>().ok().map(Float::from)
}

/// Undoes [`short_digits`]. Any other value stays as it is, and must then be exact.
pub(crate) fn from_short_digits(number: Number<'static>) -> Number<'static> {
    let Number::Float(value) = number else { return number };
    let single = value.round_to_width(Width::F32).value;
    // The neighbours are tried for the few whose digits round away from them.
    let near =
        [0, 1, u32::MAX].map(|step| Float::from_bits32((single.bits() as u32).wrapping_add(step)));
    near.into_iter().find(|&single| fewest_digits(single) == Some(value)).map_or(number, Into::into)
}
