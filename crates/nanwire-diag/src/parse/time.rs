//! `dt'…'` and `DT'…'`: a date and time, written as seconds since 1970.

use nanwire_numbers::{Float, Integer};
use nanwire_preferred::{Encoded, Head, encode_float};

use super::bounded::Bounded;
use super::cursor::Cursor;
use super::string::{self, Syntax};
use super::token::{Bracket, Visited, Visitor};
use super::{ParseErrorKind as Kind, rounding};
use crate::date::{self, Instant};

const EPOCH_TIME: u64 = 1;
/// Room for 100 digits after the point.
const LONGEST: usize = 126;
const EXPECTED: Kind = Kind::Expected(
    "a date and time in dt'', such as 1969-07-21T02:56:16Z, with at most 100 decimals",
);

/// The cursor is at the opening quote.
pub(super) fn visit<V: Visitor>(
    cursor: &mut Cursor<'_>,
    visitor: &mut V,
    is_tagged: bool,
    start: usize,
) -> Visited<V> {
    let mut text = Bounded::<LONGEST>::new();
    // RFC 3339 allows `t` and `z`.
    let mut push =
        |piece: &[u8]| piece.iter().for_each(|byte| text.push(&[byte.to_ascii_uppercase()]));
    string::read(cursor, Syntax::Bytes, &mut push)?.content?;
    let seconds = text.get().and_then(date::read).and_then(encode).ok_or((EXPECTED, start))?;
    if !is_tagged {
        return visitor.scalar(seconds, start);
    }
    visitor.tag(Head::tag(EPOCH_TIME), start)?;
    visitor.scalar(seconds, start)?;
    visitor.close(Bracket::Round, None, start)
}

/// An integer or, if the text has a fraction, the nearest binary64.
fn encode(instant: Instant<'_>) -> Option<Encoded> {
    if instant.fraction.is_empty() {
        return Integer::from(instant.seconds).encode();
    }
    encode_float(nearest(&instant)?).ok()
}

/// Writes the sum as one decimal number, so that it is rounded only once.
fn nearest(&Instant { seconds, fraction }: &Instant<'_>) -> Option<Float> {
    let mut text = Bounded::<LONGEST>::new();
    let last_nonzero = fraction.iter().rposition(|&digit| digit != b'0');
    match last_nonzero.filter(|_| seconds < 0) {
        // -5 + 0.25 is -4.75: one second less, and what the fraction lacks to a whole one.
        Some(last) => {
            text.push(itoa::Buffer::new().format(-seconds - 1).as_bytes());
            text.push(b".");
            for (index, digit) in fraction[..=last].iter().enumerate() {
                text.push(&[b'9' - (digit - b'0') + u8::from(index == last)]);
            }
        }
        None => {
            text.push(itoa::Buffer::new().format(seconds.abs()).as_bytes());
            text.push(b".");
            text.push(fraction);
        }
    }
    Some(rounding::short_decimal(str::from_utf8(text.get()?).ok()?)?.with_sign(seconds < 0))
}
