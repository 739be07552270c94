//! The tokens of diagnostic notation.

use nanwire_numbers::{Float, Nan, Width};
use nanwire_preferred::{ArgumentSize, Encoded, Head, encode_float, encode_float_at};

use super::cursor::{Cursor, Indicator};
use super::number::{self, Big};
use super::string::{self, Quoted, Syntax};
use super::{Fault, ParseErrorKind as Kind};

// Without `alloc`, only the tokens of one number are looked into.
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub(super) enum Token<'t> {
    Space,
    Comma,
    Colon,
    /// A whole item of fixed size.
    Fixed(Encoded),
    /// An integer beyond 128 bits.
    Big(Big<'t>),
    String(Quoted<'t>, Indicator),
    Tag(Head),
    Open(Bracket, Indicator),
    Close(Bracket, Indicator),
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Array,
    Map,
    /// Opens chunks, and closes chunks or a tag.
    Round,
    Embedded,
}

#[inline]
pub(super) fn token<'t>(cursor: &mut Cursor<'t>) -> Result<Token<'t>, Fault> {
    if cursor.space()? {
        return Ok(Token::Space);
    }
    let start = cursor.at;
    let Some(first) = cursor.peek(0) else { return Ok(Token::End) };
    let unsupported = |what| Err((Kind::Unsupported(what), start));
    Ok(match first {
        b',' if cursor.eat(",") => Token::Comma,
        b':' if cursor.eat(":") => Token::Colon,
        b'[' if cursor.eat("[") => Token::Open(Bracket::Array, cursor.indicator()?),
        b'{' if cursor.eat("{") => Token::Open(Bracket::Map, cursor.indicator()?),
        b'(' if cursor.eat("(_") => {
            Token::Open(Bracket::Round, Some((ArgumentSize::Indefinite, start)))
        }
        b'<' if cursor.eat("<<") => Token::Open(Bracket::Embedded, None),
        b']' if cursor.eat("]") => Token::Close(Bracket::Array, None),
        b'}' if cursor.eat("}") => Token::Close(Bracket::Map, None),
        b')' if cursor.eat(")") => Token::Close(Bracket::Round, None),
        b'>' if cursor.eat(">>") => Token::Close(Bracket::Embedded, cursor.indicator()?),
        b'"' => Token::String(string::quoted(cursor, Syntax::Text)?, cursor.indicator()?),
        b'\'' => Token::String(string::quoted(cursor, Syntax::Bytes)?, cursor.indicator()?),
        b'`' => return unsupported("raw strings (`…`)"),
        b'.' if cursor.eat("...") => return unsupported("elisions (...)"),
        b'+' if !matches!(cursor.peek(1), Some(b'0'..=b'9' | b'.')) => {
            return unsupported("string concatenations (+)");
        }
        b'-' if cursor.eat("-Infinity") => float(Float::infinity(Width::F16, true), cursor)?,
        b'-' if cursor.eat("-NaN") => {
            return Err((Kind::Expected("float'fe00', since there is no -NaN"), start));
        }
        b'0'..=b'9' | b'+' | b'-' | b'.' => number::token(cursor)?,
        b'a'..=b'z' | b'A'..=b'Z' => word(cursor)?,
        _ => return Err(cursor.expected("an item")),
    })
}

fn word<'t>(cursor: &mut Cursor<'t>) -> Result<Token<'t>, Fault> {
    let start = cursor.at;
    let word = cursor.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
    let simple = |value| Head::simple(value).map(|head| Token::Fixed(head.encode()));
    let token = match (word, cursor.peek(0)) {
        ("h", Some(b'\'')) => {
            Some(Token::String(string::quoted(cursor, Syntax::Hex)?, cursor.indicator()?))
        }
        ("b64", Some(b'\'')) => {
            Some(Token::String(string::quoted(cursor, Syntax::Base64)?, cursor.indicator()?))
        }
        ("float", Some(b'\'')) => {
            Some(float(float_bits(string::quoted(cursor, Syntax::Hex)?, start)?, cursor)?)
        }
        (_, Some(b'`')) => return Err((Kind::Unsupported("raw strings (`…`)"), start)),
        (_, Some(b'\'' | b'<')) => return Err((Kind::Unsupported(extension(word)), start)),
        ("false", _) => simple(20),
        ("true", _) => simple(21),
        ("null", _) => simple(22),
        ("undefined", _) => simple(23),
        ("Infinity", _) => Some(float(Float::infinity(Width::F16, false), cursor)?),
        ("NaN", _) => Some(float(Nan::DEFAULT.to_float(), cursor)?),
        ("simple", Some(b'(')) => {
            cursor.at += 1;
            cursor.spaces()?;
            let fault = (Kind::Expected("a simple value: 0 to 23, or 32 to 255"), cursor.at);
            let token = cursor
                .take_while(|byte| byte.is_ascii_digit())
                .parse()
                .ok()
                .and_then(simple)
                .ok_or(fault)?;
            cursor.spaces()?;
            Some(cursor.eat(")").then_some(token).ok_or_else(|| cursor.expected("`)`"))?)
        }
        _ => None,
    };
    token.ok_or((Kind::Expected("an item (text needs double quotes, and bytes need h'…')"), start))
}

fn extension(prefix: &str) -> &'static str {
    match prefix {
        "dt" | "DT" => "dt'' literals (dates and times)",
        "ip" | "IP" => "ip'' literals (addresses)",
        "b32" | "h32" => "b32'' and h32'' literals (base32)",
        "hash" => "hash'' literals",
        "cri" | "CRI" => "cri'' literals",
        _ => "application extensions other than h'', b64'' and float''",
    }
}

fn float_bits(digits: Quoted<'_>, start: usize) -> Result<Float, Fault> {
    let (mut bytes, mut len) = ([0; 16], 0);
    digits.decode(&mut |piece| string::push_bounded(&mut bytes, &mut len, piece))?;
    let width = Width::from_byte_len(len).filter(|&width| width != Width::F128);
    let width = width.ok_or((Kind::Expected("2, 4 or 8 bytes in float'…'"), start))?;
    Ok(Float::from_be_prefix(width, bytes))
}

/// The float, at its shortest width or at that of the indicator that follows.
#[inline]
pub(super) fn float<'t>(value: Float, cursor: &mut Cursor<'t>) -> Result<Token<'t>, Fault> {
    let start = cursor.at;
    let encoded = match cursor.indicator()? {
        None => encode_float(value),
        Some((ArgumentSize::Two, _)) => encode_float_at(value, Width::F16),
        Some((ArgumentSize::Four, _)) => encode_float_at(value, Width::F32),
        Some((ArgumentSize::Eight, _)) => encode_float_at(value, Width::F64),
        Some(_) => return Err((Kind::Indicator("a float takes _1, _2 or _3"), start)),
    };
    encoded
        .map(Token::Fixed)
        .map_err(|_| (Kind::Indicator("the value is inexact at that width"), start))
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
