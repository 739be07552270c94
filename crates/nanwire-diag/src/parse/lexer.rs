//! Reading one token.

use nanwire_numbers::{Float, Nan, Width};
use nanwire_preferred::{ArgumentSize, Head};

use super::bounded::Bounded;
use super::cursor::Cursor;
use super::string::{self, Syntax};
use super::token::{Bracket, Mark, Visited, Visitor};
use super::{Fault, ParseErrorKind as Kind};
use super::{address, indicator, number, time};

/// Gives `visitor` the token at the cursor, which is past any blanks.
///
/// A token that is cut off is an error, and the cursor's `stall` says what it waits for.
#[inline(always)]
pub(super) fn visit_token<V: Visitor>(cursor: &mut Cursor<'_>, visitor: &mut V) -> Visited<V> {
    let start = cursor.at;
    let Some(first) = cursor.peek(0) else {
        cursor.check_settled()?;
        return visitor.mark(Mark::EndOfText, start);
    };
    let unsupported = |what| Err((Kind::Unsupported(what), start));
    // A guard steps over its token. One that fails, as for `<` without a second, leaves the cursor
    // where it is, and a later arm takes the byte.
    match first {
        b',' if cursor.eat(",") => visitor.mark(Mark::Comma, start),
        b':' if cursor.eat(":") => visitor.mark(Mark::Colon, start),
        b'#' | b'/' if cursor.comment()? => {
            cursor.check_settled()?;
            visitor.mark(Mark::Comment, start)
        }
        b'[' if cursor.eat("[") => visitor.open(Bracket::Array, indicator::read(cursor)?, start),
        b'{' if cursor.eat("{") => visitor.open(Bracket::Map, indicator::read(cursor)?, start),
        b'(' if cursor.eat("(_") => {
            visitor.open(Bracket::Round, Some((ArgumentSize::Indefinite, start)), start)
        }
        b'<' if cursor.eat("<<") => visitor.open(Bracket::Embedded, None, start),
        b']' if cursor.eat("]") => visitor.close(Bracket::Array, None, start),
        b'}' if cursor.eat("}") => visitor.close(Bracket::Map, None, start),
        b')' if cursor.eat(")") => visitor.close(Bracket::Round, None, start),
        b'>' if cursor.eat(">>") => {
            visitor.close(Bracket::Embedded, indicator::read(cursor)?, start)
        }
        b'"' => visitor.string(cursor, Syntax::Text, start),
        b'\'' => visitor.string(cursor, Syntax::Bytes, start),
        b'`' => unsupported("raw strings (`…`)"),
        b'.' if cursor.eat("...") => unsupported("elisions (...)"),
        b'+' if !matches!(cursor.peek(1), Some(b'0'..=b'9' | b'.')) => {
            unsupported("string concatenations (+)")
        }
        b'-' if cursor.eat("-Infinity") => {
            number::visit_float(cursor, visitor, Float::infinity(Width::F16, true), start)
        }
        b'-' if cursor.eat("-NaN") => {
            Err((Kind::Expected("float'fe00', since there is no -NaN"), start))
        }
        b'0'..=b'9' | b'+' | b'-' | b'.' => number::visit(cursor, visitor),
        b'a'..=b'z' | b'A'..=b'Z' => visit_word(cursor, visitor),
        _ => Err(cursor.expected("an item")),
    }
}

fn visit_word<V: Visitor>(cursor: &mut Cursor<'_>, visitor: &mut V) -> Visited<V> {
    let start = cursor.at;
    let word = cursor.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
    let next = cursor.peek(0);
    cursor.check_settled()?;
    let simple = match (next, word) {
        (Some(b'\''), "h" | "b64") => {
            let syntax = if word == "h" { Syntax::Hex } else { Syntax::Base64 };
            return visitor.string(cursor, syntax, start);
        }
        (Some(b'\''), "float") => {
            let value = float_bits(cursor, start)?;
            return number::visit_float(cursor, visitor, value, start);
        }
        (Some(b'\''), "dt" | "DT") => return time::visit(cursor, visitor, word == "DT", start),
        (Some(b'\''), "ip" | "IP") => return address::visit(cursor, visitor, word == "IP", start),
        (Some(b'`'), _) => return Err((Kind::Unsupported("raw strings (`…`)"), start)),
        (Some(b'\'' | b'<'), _) => return Err((Kind::Unsupported(extension(word)), start)),
        (_, "false") => Head::simple(20),
        (_, "true") => Head::simple(21),
        (_, "null") => Head::simple(22),
        (_, "undefined") => Head::simple(23),
        (_, "Infinity") => {
            return number::visit_float(cursor, visitor, Float::infinity(Width::F16, false), start);
        }
        (_, "NaN") => return number::visit_float(cursor, visitor, Nan::DEFAULT.to_float(), start),
        (Some(b'('), "simple") => Some(simple_value(cursor)?),
        _ => None,
    };
    let unknown = Kind::Expected("an item (text needs double quotes, and bytes need h'…')");
    visitor.scalar(simple.ok_or((unknown, start))?.encode(), start)
}

/// Reads the brackets of `simple(…)`.
fn simple_value(cursor: &mut Cursor<'_>) -> Result<Head, Fault> {
    cursor.at += 1;
    cursor.spaces()?;
    let no_such_value = (Kind::Expected("a simple value: 0 to 23, or 32 to 255"), cursor.at);
    let digits = cursor.take_while(|byte| byte.is_ascii_digit());
    let head = digits.parse().ok().and_then(Head::simple).ok_or(no_such_value)?;
    cursor.spaces()?;
    if cursor.eat(")") { Ok(head) } else { Err(cursor.expected("`)`")) }
}

fn extension(prefix: &str) -> &'static str {
    match prefix {
        "dt" | "DT" | "ip" | "IP" => "the forms dt<<…>> and ip<<…>>, unlike dt'' and ip'',",
        "b32" | "h32" => "b32'' and h32'' literals (base32)",
        "hash" => "hash'' literals",
        "cri" | "CRI" => "cri'' literals",
        _ => "application extensions other than h'', b64'', float'', dt'' and ip''",
    }
}

/// Reads the quotes of `float'…'`.
fn float_bits(cursor: &mut Cursor<'_>, start: usize) -> Result<Float, Fault> {
    let mut bytes = Bounded::<8>::new();
    string::read(cursor, Syntax::Hex, &mut |piece| bytes.push(piece))?.content?;
    let wrong_length = (Kind::Expected("2, 4 or 8 bytes in float'…'"), start);
    let bytes = bytes.get().ok_or(wrong_length)?;
    Float::from_be_bytes(bytes).map_err(|_| wrong_length)
}
