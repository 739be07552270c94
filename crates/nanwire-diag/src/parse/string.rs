//! String literals: finding their end, and decoding what is between the quotes.

use super::binary::{self, Content};
use super::cursor::Cursor;
use super::stall::Awaited;
use super::{Fault, ParseErrorKind as Kind, escape, scan};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    Text,
    Bytes,
    Hex,
    Base64,
}

/// A string whose closing quote was found.
#[must_use]
pub(super) struct Closed {
    /// A fault between the quotes. It is reported only if the string has a right indicator and
    /// stands in a right place.
    pub(super) content: Result<(), Fault>,
}

/// Reads the string whose opening quote is at the cursor, and gives its bytes to `sink`.
///
/// It fails only if the string does not end.
#[inline(always)]
pub(super) fn read(
    cursor: &mut Cursor<'_>,
    syntax: Syntax,
    sink: &mut impl FnMut(&[u8]),
) -> Result<Closed, Fault> {
    let text = cursor.text.as_bytes();
    let start = cursor.at + 1;
    let quote = if syntax == Syntax::Text { b'"' } else { b'\'' };
    if let Syntax::Hex | Syntax::Base64 = syntax {
        let end = skip(cursor, start, quote)?;
        let content =
            Content { text: &text[..end], at: start, return_ends_line: cursor.return_ends_line };
        let decode = if syntax == Syntax::Hex { binary::hex } else { binary::base64 };
        return Ok(Closed { content: decode(content, sink) });
    }
    match unescape(text, start, quote, sink) {
        Ok(end) => {
            cursor.at = end + 1;
            Ok(Closed { content: Ok(()) })
        }
        Err((kind, index)) => {
            skip(cursor, index, quote)?;
            Ok(Closed { content: Err((kind, index)) })
        }
    }
}

/// Moves the cursor from the opening quote past the closing one, and gives the index of that.
///
/// There is no closing quote before `searched`.
fn skip(cursor: &mut Cursor<'_>, searched: usize, quote: u8) -> Result<usize, Fault> {
    match scan::closing_quote(cursor.text.as_bytes(), searched, quote) {
        Ok(end) => {
            cursor.at = end + 1;
            Ok(end)
        }
        Err(searched) => {
            cursor.wait_for(Awaited::ClosingQuote(quote), searched);
            Err((UNCLOSED, cursor.at))
        }
    }
}

const UNCLOSED: Kind = Kind::Truncated("the closing quote of this string");

/// Decodes from `at` up to the closing quote, and gives the index of that.
#[inline(always)]
fn unescape(
    text: &[u8],
    mut at: usize,
    quote: u8,
    sink: &mut impl FnMut(&[u8]),
) -> Result<usize, Fault> {
    loop {
        let end = scan::end_of_plain_text(text, at, quote);
        if end > at {
            sink(&text[at..end]);
        }
        at = end;
        match text.get(at) {
            Some(&byte) if byte == quote => return Ok(at),
            Some(b'\\') => {
                let (character, len) =
                    escape::read(&text[at..], quote).map_err(|kind| (kind, at))?;
                if character.is_ascii() {
                    sink(&[character as u8]);
                } else {
                    sink(character.encode_utf8(&mut [0; 4]).as_bytes());
                }
                at += len;
            }
            Some(b'\n') => {
                sink(b"\n");
                at += 1;
            }
            // The draft drops carriage returns, so that line endings do not change the data.
            Some(b'\r') => at += 1,
            Some(_) => {
                return Err((
                    Kind::Expected("an escape such as \\t for this control character"),
                    at,
                ));
            }
            None => return Err((UNCLOSED, at)),
        }
    }
}
