//! Floats in text, where the fewest digits that identify a float stand for it.

use alloc::string::ToString;

use nanwire_diag::Diag;
use nanwire_numbers::Number;
use nanwire_preferred::{Float, Width};

/// The binary64 with the fewest digits that identify `single`, so that 0.1 is written as `0.1`.
/// Reading rounds twice, which spoils a very few of those; such a value keeps all its digits.
pub(crate) fn short_digits(single: Float) -> Float {
    fewest_digits(single)
        .filter(|short| short.round_to_width(Width::F32).value == single)
        .unwrap_or(single)
}

/// The digits that serde_json writes for a plain `f32`.
fn fewest_digits(single: Float) -> Option<Float> {
    if !single.is_finite() {
        return None;
    }
    let single = f32::try_from(single).ok()?;
    zmij::Buffer::new().format_finite(single).parse::<f64>().ok().map(Float::from)
}

/// Undoes [`short_digits`]. Any other value stays as it is, and must then be exact.
pub(crate) fn from_short_digits(number: Number<'static>) -> Number<'static> {
    let Number::Float(value) = number else { return number };
    let nearest = value.round_to_width(Width::F32).value.bits() as u32;
    // The neighbours are tried for the few whose digits round away from them.
    let candidates = [nearest, nearest.wrapping_add(1), nearest.wrapping_sub(1)];
    let has_these_digits = |&single: &Float| fewest_digits(single) == Some(value);
    candidates.map(Float::from_bits32).into_iter().find(has_these_digits).map_or(number, Into::into)
}

/// Takes an integer for the binary64 whose value or whose fewest digits it is, as if it ended in
/// `.0`. JavaScript writes whole floats so. Any other number stays as it is.
pub(crate) fn with_point(number: Number<'static>) -> Number<'static> {
    let Number::Integer(integer) = number else { return number };
    let nearest = integer.round_scaled(0, Width::F64);
    let has_same_digits = |double: f64| double.to_string() == Diag(integer).to_string();
    if nearest.exact().is_ok() || f64::try_from(nearest.value).is_ok_and(has_same_digits) {
        nearest.value.into()
    } else {
        number
    }
}
