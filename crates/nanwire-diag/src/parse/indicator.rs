//! Encoding indicators, such as the `_1` in `2_1`: reading one, and applying it.

use nanwire_numbers::{Float, Width};
use nanwire_preferred::{ArgumentSize, Encoded, Head, encode_float_at};

use super::cursor::Cursor;
use super::{Fault, ParseErrorKind as Kind};

/// The size that an indicator asks for and its index, if there is an indicator.
pub(super) type Indicator = Option<(ArgumentSize, usize)>;

/// Reads the indicator that may end a token, and checks that the token is not cut off.
#[inline(always)]
pub(super) fn read(cursor: &mut Cursor<'_>) -> Result<Indicator, Fault> {
    let start = cursor.at;
    let mut indicator = None;
    if cursor.eat("_") {
        let unknown = (Kind::Indicator("there are only _, _i and _0 to _3"), start);
        indicator = Some((named_size(cursor).ok_or(unknown)?, start));
    }
    cursor.check_settled()?;
    Ok(indicator)
}

#[cold]
fn named_size(cursor: &mut Cursor<'_>) -> Option<ArgumentSize> {
    match cursor.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
        "" => Some(ArgumentSize::Indefinite),
        "i" => Some(ArgumentSize::Immediate),
        "0" => Some(ArgumentSize::One),
        "1" => Some(ArgumentSize::Two),
        "2" => Some(ArgumentSize::Four),
        "3" => Some(ArgumentSize::Eight),
        _ => None,
    }
}

/// `head` in the size that the indicator asks for.
#[inline]
pub(super) fn sized(head: Head, indicator: Indicator) -> Result<Head, Fault> {
    let Some((size, index)) = indicator else { return Ok(head) };
    let reason = match size {
        ArgumentSize::Indefinite => "only arrays, maps and empty strings take a bare _",
        _ => "the value or length needs more bytes",
    };
    head.with_size(size).ok_or((Kind::Indicator(reason), index))
}

/// Like [`sized`], for the head of a string that is written in one piece.
#[inline]
pub(super) fn sized_string(head: Head, indicator: Indicator) -> Result<Head, Fault> {
    if let Some((ArgumentSize::Indefinite, index)) = indicator
        && head.argument() > 0
    {
        let reason = "only an empty string takes a bare _; chunks go in (_ …)";
        return Err((Kind::Indicator(reason), index));
    }
    sized(head, indicator)
}

/// The float at the width that the indicator at `index` asks for.
pub(super) fn sized_float(
    value: Float,
    size: ArgumentSize,
    index: usize,
) -> Result<Encoded, Fault> {
    let width = match size {
        ArgumentSize::Two => Width::F16,
        ArgumentSize::Four => Width::F32,
        ArgumentSize::Eight => Width::F64,
        _ => return Err((Kind::Indicator("a float takes _1, _2 or _3"), index)),
    };
    encode_float_at(value, width)
        .map_err(|_| (Kind::Indicator("the value is inexact at that width"), index))
}
