//! How two numbers differ.

use nanwire_numbers::{Class, Encode, Float, Nan, Number, Width};

use crate::finite::Finite;
use crate::{Change, ErrorKind, Losses};

/// A longer decimal or rational is not rounded to see whether that explains a change, since the
/// cost grows faster than its length.
const MOST_BYTES_TO_ROUND: usize = 1 << 14;
/// The same holds for its exponent. All the digits of any binary64 value need no more than 1,074 places.
const MOST_PLACES_TO_ROUND: u32 = 1100;

pub(crate) struct Classification {
    pub(crate) change: Change,
    pub(crate) losses: Losses,
}

impl Classification {
    pub(crate) fn of(change: Change) -> Self {
        Self { change, losses: Losses::default() }
    }
}

/// Compares two numbers whose bytes differ, so the least that it finds is [`Change::Encoding`].
pub(crate) fn compare(
    before: &Number<'_>,
    after: &Number<'_>,
) -> Result<Classification, ErrorKind> {
    if before.preferred() == after.preferred() {
        return Ok(Classification::of(Change::Encoding));
    }
    let mut losses = Losses::default();
    let is_same_magnitude = match (before.is_nan(), after.is_nan()) {
        (true, true) => compare_nans(before, after, &mut losses),
        (false, false) => have_one_magnitude(before, after)?,
        _ => return Ok(Classification::of(Change::Value)),
    };
    let signs = (is_negative(before), is_negative(after));
    if is_same_magnitude && signs.0 == signs.1 {
        return Ok(Classification::of(Change::Type));
    }
    losses.sign_lost = signs == (true, false) && (is_same_magnitude || before.is_nan());
    losses.rounded = !is_same_magnitude && is_rounded(before, after);
    Ok(Classification { change: Change::Value, losses })
}

fn is_negative(number: &Number<'_>) -> bool {
    match number {
        Number::Integer(integer) => integer.is_negative(),
        Number::Float(value) => value.is_negative(),
        Number::Decimal(decimal) => decimal.mantissa.is_negative(),
        Number::Bigfloat(bigfloat) => bigfloat.mantissa.is_negative(),
        Number::Rational(rational) => rational.numerator().is_negative(),
        Number::Extended(extended) => extended.is_negative(),
        _ => number.to_nan().is_some_and(Nan::is_negative),
    }
}

/// For two numbers that are not NaNs.
fn have_one_magnitude(before: &Number<'_>, after: &Number<'_>) -> Result<bool, ErrorKind> {
    // Most numbers are exact as floats, as infinities always are, and need no big integers.
    if let (Some(before), Some(after)) = (before.equal_float(), after.equal_float()) {
        return Ok(widest(before.with_sign(false)) == widest(after.with_sign(false)));
    }
    match (Finite::of(before), Finite::of(after)) {
        (Some(before), Some(after)) => before.equals(after),
        _ => Ok(false),
    }
}

fn widest(value: Float) -> u128 {
    value.widen(Width::F128).bits()
}

/// Notes what became of the quiet bit and the payload, and returns whether both are the same.
fn compare_nans(before: &Number<'_>, after: &Number<'_>, losses: &mut Losses) -> bool {
    let (old, new) = (aligned_payload(before), aligned_payload(after));
    let is_same_payload = match (before, after) {
        (Number::Extended(before), Number::Extended(after)) => before.payload() == after.payload(),
        _ => old == new,
    };
    let is_cut_to = |width: Width| {
        let dropped = Width::F128.significand_bits() - width.significand_bits();
        old.is_some_and(|old| Some(old >> dropped << dropped) == new)
    };
    losses.quieted = !is_quiet(before) && is_quiet(after);
    losses.payload_lost =
        !is_same_payload && old != new && (new == Some(0) || Width::ALL.into_iter().any(is_cut_to));
    is_same_payload && is_quiet(before) == is_quiet(after)
}

/// The payload as binary128 has it. Tags 268 to 270 can hold one that no width has.
fn aligned_payload(nan: &Number<'_>) -> Option<u128> {
    Some(nan.to_nan()?.to_width(Width::F128).ok()?.payload())
}

fn is_quiet(nan: &Number<'_>) -> bool {
    match nan {
        Number::Extended(extended) => extended.class() == Class::QuietNan,
        _ => nan.to_nan().is_some_and(Nan::is_quiet),
    }
}

fn is_rounded(before: &Number<'_>, after: &Number<'_>) -> bool {
    let Some(result) = after.equal_float().filter(|result| result.is_finite()) else {
        return false;
    };
    let is_costly = !matches!(before, Number::Integer(_) | Number::Bigfloat(_));
    if is_costly && before.encoded_len() > MOST_BYTES_TO_ROUND {
        return false;
    }
    if is_costly
        && Finite::of(before).is_some_and(|it| it.has_decimal_exponent_beyond(MOST_PLACES_TO_ROUND))
    {
        return false;
    }
    // An integer that went from 2049 to 2048 has hardly been through binary16.
    let narrowest = if matches!(after, Number::Float(_)) { Width::F16 } else { Width::F32 };
    let mut widths = Width::ALL.into_iter().filter(|width| width.bits() >= narrowest.bits());
    widths.any(|width| widest(before.round_to_float(width).value) == widest(result))
}
