//! Number literals and tag numbers.

use nanwire_numbers::Float;
use nanwire_preferred::{Head, encode_float};

use super::cursor::Cursor;
use super::indicator::{self, Indicator};
use super::rounding::{self, SIGNIFICANT_DIGITS};
use super::token::{IntegerLiteral, Visited, Visitor};
use super::{Fault, ParseErrorKind as Kind};

/// Any decimal number of this many digits fits a `u64`.
const U64_DIGITS: usize = u64::MAX.ilog10() as usize;

#[inline(always)]
pub(super) fn visit<V: Visitor>(cursor: &mut Cursor<'_>, visitor: &mut V) -> Visited<V> {
    let start = cursor.at;
    let negative = sign(cursor);
    let digits = decimal_digits(cursor);
    let literal = IntegerLiteral { negative, radix: 10, digits };
    match cursor.peek(0) {
        Some(b'x' | b'X' | b'o' | b'O' | b'b' | b'B') if digits == "0" => {
            visit_with_radix(cursor, visitor, negative, start)
        }
        Some(b'.' | b'e' | b'E') => {
            let magnitude = decimal_float(cursor, digits)?;
            if visitor.keeps_decimals() && has_decimal_form(cursor, start)? {
                return visitor.decimal(&cursor.text[start..cursor.at], start);
            }
            let magnitude = magnitude.ok_or((Kind::FloatRange, start))?;
            visit_float(cursor, visitor, magnitude.with_sign(negative), start)
        }
        _ if digits.is_empty() => Err(cursor.expected("a digit")),
        _ => visit_integer(cursor, visitor, literal, start),
    }
}

/// Reads a sign if there is one, and tells whether it is a minus.
#[inline]
fn sign(cursor: &mut Cursor<'_>) -> bool {
    !cursor.eat("+") && cursor.eat("-")
}

#[inline]
fn decimal_digits<'t>(cursor: &mut Cursor<'t>) -> &'t str {
    cursor.take_while(|byte| byte.is_ascii_digit())
}

/// Reads what follows the digits `whole`. Gives `None` if the value is too large.
#[inline(always)]
fn decimal_float(cursor: &mut Cursor<'_>, whole: &str) -> Result<Option<Float>, Fault> {
    let start = cursor.at - whole.len();
    let fraction = if cursor.eat(".") { decimal_digits(cursor) } else { "" };
    if whole.is_empty() && fraction.is_empty() {
        return Err(cursor.expected("a digit"));
    }
    let has_exponent = cursor.eat("e") || cursor.eat("E");
    let exponent = if has_exponent { exponent(cursor)? } else { 0 };
    let literal = &cursor.text[start..cursor.at];
    Ok(if literal.len() <= SIGNIFICANT_DIGITS {
        rounding::short_decimal(literal)
    } else {
        rounding::long_decimal(whole, fraction, exponent)
    })
}

/// Whether the literal before the cursor can be a decimal fraction, which has no -0. An indicator
/// asks for a float.
#[cold]
fn has_decimal_form(cursor: &mut Cursor<'_>, start: usize) -> Result<bool, Fault> {
    let has_indicator = cursor.peek(0) == Some(b'_');
    cursor.check_settled()?;
    let literal = &cursor.text[start..cursor.at];
    let after_zeros = literal.trim_start_matches(['-', '0', '.']);
    let is_negative_zero =
        literal.starts_with('-') && !after_zeros.starts_with(|next: char| next.is_ascii_digit());
    Ok(!has_indicator && !is_negative_zero)
}

/// Reads on from the letter of `0x`, `0o` or `0b`.
#[cold]
fn visit_with_radix<V: Visitor>(
    cursor: &mut Cursor<'_>,
    visitor: &mut V,
    negative: bool,
    start: usize,
) -> Visited<V> {
    let (radix, is_digit): (u32, fn(u8) -> bool) = match cursor.peek(0) {
        Some(b'b' | b'B') => (2, |byte| matches!(byte, b'0' | b'1')),
        Some(b'o' | b'O') => (8, |byte| matches!(byte, b'0'..=b'7')),
        _ => (16, |byte| byte.is_ascii_hexdigit()),
    };
    cursor.at += 1;
    let whole = cursor.take_while(is_digit);
    let has_point = radix == 16 && cursor.eat(".");
    let fraction = if has_point { cursor.take_while(is_digit) } else { "" };
    if whole.is_empty() && fraction.is_empty() {
        return Err(cursor.expected("a digit"));
    }
    if radix == 16 && (cursor.eat("p") || cursor.eat("P")) {
        exponent(cursor)?;
        let value =
            rounding::hex(&cursor.text[start..cursor.at]).ok_or((Kind::FloatRange, start))?;
        return visit_float(cursor, visitor, value, start);
    }
    if has_point {
        return Err(cursor.expected("`p` and an exponent, as every hex float has"));
    }
    visit_integer(cursor, visitor, IntegerLiteral { negative, radix, digits: whole }, start)
}

fn exponent(cursor: &mut Cursor<'_>) -> Result<i64, Fault> {
    // Beyond what any number of digits could make up for, and far from overflow.
    const CAP: i64 = 1 << 60;
    let negative = sign(cursor);
    let digits = decimal_digits(cursor);
    if digits.is_empty() {
        return Err(cursor.expected("the digits of the exponent"));
    }
    let magnitude = digits.parse().unwrap_or(CAP).min(CAP);
    Ok(if negative { -magnitude } else { magnitude })
}

/// Reads the indicator that may follow a float.
#[inline(always)]
pub(super) fn visit_float<V: Visitor>(
    cursor: &mut Cursor<'_>,
    visitor: &mut V,
    value: Float,
    start: usize,
) -> Visited<V> {
    match indicator::read(cursor)? {
        None => {
            let shortest = encode_float(value).map_err(|_| (Kind::FloatRange, start))?;
            visitor.scalar(shortest, start)
        }
        Some((size, index)) => visitor.scalar(indicator::sized_float(value, size, index)?, start),
    }
}

/// Reads what follows the digits of an integer, which may make it a tag number.
#[inline(always)]
fn visit_integer<V: Visitor>(
    cursor: &mut Cursor<'_>,
    visitor: &mut V,
    literal: IntegerLiteral<'_>,
    start: usize,
) -> Visited<V> {
    let end = cursor.at;
    let indicator = indicator::read(cursor)?;
    if cursor.eat("(") {
        return visitor.tag(tag(&cursor.text[start..end], start, indicator)?, start);
    }
    match (head_of(literal), indicator) {
        (Some(head), _) => {
            if literal.negative && head == Head::unsigned(0) {
                visitor.note_negative_zero();
            }
            visitor.scalar(indicator::sized(head, indicator)?.encode(), start)
        }
        (None, None) => visitor.bignum(literal, start),
        (None, Some((_, index))) => {
            Err((Kind::Indicator("a bignum takes none; write it as 2(h'…')"), index))
        }
    }
}

#[inline(always)]
fn head_of(literal: IntegerLiteral<'_>) -> Option<Head> {
    if literal.radix != 10 || literal.digits.len() > U64_DIGITS {
        return literal.value()?.head();
    }
    let magnitude = literal.digits.bytes().fold(0, |sum, digit| 10 * sum + u64::from(digit - b'0'));
    Some(if literal.negative && magnitude != 0 {
        Head::negative(magnitude - 1)
    } else {
        Head::unsigned(magnitude)
    })
}

fn tag(literal: &str, start: usize, indicator: Indicator) -> Result<Head, Fault> {
    let is_bare = literal == "0" || !literal.starts_with(['+', '-', '0']);
    let number = literal.parse().ok().filter(|_| is_bare).ok_or((
        Kind::Expected("a tag number: decimal, below 2^64, without sign or leading zeros"),
        start,
    ))?;
    indicator::sized(Head::tag(number), indicator)
}
