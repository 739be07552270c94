//! The lines that say where a float is not the number that was typed.

use std::collections::HashSet;

use nanwire_diag::{Float, Visible, Walker};
use nanwire_numbers::{Loss, Rounded, Width, parse_float};

/// What `text` lost on its way to `rounded`. It is empty if nothing was lost.
pub(super) fn describe(text: &str, rounded: Rounded) -> String {
    let Some(loss) = rounded.loss else { return String::new() };
    let width = rounded.value.width();
    let sign = if rounded.value.is_negative() { "-" } else { "" };
    let is_zero = rounded.value.with_sign(false).bits() == 0;
    let range = match loss {
        Loss::Overflow => format!("Overflow: it is too large, and becomes {sign}Infinity.\n"),
        Loss::Underflow if is_zero => {
            format!("Underflow: it is too close to zero, and becomes {sign}0.0.\n")
        }
        Loss::Underflow => "Underflow: it is subnormal, and so keeps fewer digits.\n".into(),
        _ => String::new(),
    };
    format!("{}{range}", not_exact(text, width))
}

fn not_exact(text: &str, width: Width) -> String {
    format!("Rounded: {width} cannot hold {} exactly.\n", Visible(text))
}

/// What was lost when the notation `text` became `item`, since each float literal is a binary64.
pub(super) fn describe_literals(text: &str, item: &[u8]) -> String {
    let mut floats = floats_in(item);
    let mut lines = String::new();
    for word in text.split(|c: char| !c.is_ascii_alphanumeric() && !".+-".contains(c)) {
        let Ok(rounded) = parse_float(word, Width::F64) else { continue };
        // What only looks like a literal, in a comment or among hex, gave the item no float.
        if is_float_literal(word) && rounded.loss.is_some() && floats.remove(&rounded.value) {
            lines += &describe(word, rounded);
        }
    }
    if let Some(fraction) = fraction_of_second(text)
        && floats.iter().any(|&seconds| !ends_in(seconds, fraction))
    {
        lines += &not_exact(text, Width::F64);
    }
    lines
}

/// Tells it from an integer, whose zero has no sign, and from a name.
pub(super) fn is_float_literal(text: &str) -> bool {
    let marks = if text.contains(['x', 'X']) { ['.', 'p', 'P'] } else { ['.', 'e', 'E'] };
    text.contains(marks)
}

/// Each as a binary64.
fn floats_in(item: &[u8]) -> HashSet<Float> {
    let mut walker = Walker::new(item);
    let events = std::iter::from_fn(|| walker.next_event().ok().flatten());
    events.filter_map(|event| Some(event.head.to_float()?.widen(Width::F64))).collect()
}

/// The digits after the point, if `text` is a `dt'…'` that has one.
fn fraction_of_second(text: &str) -> Option<&str> {
    let (date, _) = text.strip_prefix("dt'")?.split_once('\'')?;
    date.split_once('.')?.1.split(|c: char| !c.is_ascii_digit()).next()
}

/// Whether the binary64 `seconds` is a whole number and exactly this decimal `fraction`.
fn ends_in(seconds: Float, fraction: &str) -> bool {
    let rest = f64::from_bits(seconds.bits() as u64).rem_euclid(1.0);
    parse_float(&format!("0.{fraction}"), Width::F64).is_ok_and(|typed| {
        typed.loss.is_none() && typed.value.total_cmp(Float::from(rest.abs())).is_eq()
    })
}
