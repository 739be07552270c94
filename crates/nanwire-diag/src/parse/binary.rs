//! Bytes that are spelled in hex or base64: the content of `h'…'`, `float'…'` and `b64'…'`.

use super::comment::COMMENTS;
use super::escape::{self, hex_digit};
use super::scan::is_blank;
use super::{Fault, ParseErrorKind as Kind};

/// The content of a literal, read as if its escapes had been undone first.
///
/// They are undone on the way, so that nothing is allocated and a fault has its index in the text.
#[derive(Clone, Copy)]
pub(super) struct Content<'t> {
    /// Ends before the closing quote.
    pub(super) text: &'t [u8],
    pub(super) at: usize,
    /// As in the cursor. The escape `\r` ends no line.
    pub(super) return_ends_line: bool,
}

/// Stands for any escaped character beyond ASCII. Those are alike here: only comments hold them.
const NOT_ASCII: u8 = 0x80;

impl Content<'_> {
    #[inline]
    fn next(&mut self) -> Option<u8> {
        let byte = *self.text.get(self.at)?;
        // A backslash that starts no escape stands for itself, so a comment may hold `C:\data`.
        if byte == b'\\'
            && let Ok((character, len)) = escape::read(&self.text[self.at..], b'\'')
        {
            self.at += len;
            return Some(if character.is_ascii() { character as u8 } else { NOT_ASCII });
        }
        self.at += 1;
        Some(byte)
    }

    fn eat(&mut self, expected: &str) -> bool {
        let mut ahead = *self;
        let found = expected.bytes().all(|byte| ahead.next() == Some(byte));
        if found {
            *self = ahead;
        }
        found
    }

    /// Skips the comment at `start`, and tells whether there is one. If not, `at` goes back to `start`.
    fn skip_comment(&mut self, start: usize) -> Result<bool, Fault> {
        self.at = start;
        let Some(comment) = COMMENTS.into_iter().find(|comment| self.eat(comment.opener)) else {
            return Ok(false);
        };
        let ends_at_return = self.return_ends_line && comment.ends_with_line();
        while !self.eat(comment.closer) {
            if ends_at_return && self.text.get(self.at) == Some(&b'\r') {
                break;
            }
            if self.next().is_none() {
                comment.check_unclosed(start)?;
                break;
            }
        }
        Ok(true)
    }
}

pub(super) fn hex(mut content: Content<'_>, sink: &mut impl FnMut(&[u8])) -> Result<(), Fault> {
    let mut high_digit = None;
    loop {
        let start = content.at;
        let Some(byte) = content.next() else { break };
        match (hex_digit(byte), high_digit) {
            (Some(high), None) => high_digit = Some(high),
            (Some(low), Some(high)) => {
                sink(&[(high << 4) + low]);
                high_digit = None;
            }
            _ if is_blank(byte) => {}
            _ if content.skip_comment(start)? => {}
            _ if content.eat("...") => return Err((Kind::Unsupported("elisions (...)"), start)),
            _ => return Err((Kind::Expected("a hex digit"), start)),
        }
    }
    match high_digit {
        None => Ok(()),
        Some(_) => Err((Kind::Expected("an even number of hex digits"), content.at)),
    }
}

#[cfg(feature = "parse")]
pub(super) fn base64(mut content: Content<'_>, sink: &mut impl FnMut(&[u8])) -> Result<(), Fault> {
    let mut symbols = alloc::vec::Vec::new();
    let mut padding = 0;
    loop {
        let start = content.at;
        let Some(byte) = content.next() else { break };
        match byte {
            b'/' | b'_' if padding == 0 => symbols.push(b'/'),
            b'+' | b'-' if padding == 0 => symbols.push(b'+'),
            _ if byte.is_ascii_alphanumeric() && padding == 0 => symbols.push(byte),
            b'=' => padding += 1,
            _ if is_blank(byte) => {}
            // `/` is a symbol here, so only `#` starts a comment.
            b'#' if content.skip_comment(start)? => {}
            _ => return Err((Kind::Expected("a base64 symbol"), start)),
        }
    }
    let padded_right = padding == 0 || padding < 3 && (symbols.len() + padding) % 4 == 0;
    let bytes = data_encoding::BASE64_NOPAD.decode(&symbols).ok().filter(|_| padded_right);
    sink(&bytes.ok_or((Kind::Expected("base64 that ends on a whole byte"), content.at))?);
    Ok(())
}

#[cfg(not(feature = "parse"))]
pub(super) fn base64(content: Content<'_>, _: &mut impl FnMut(&[u8])) -> Result<(), Fault> {
    Err((Kind::Unsupported("b64'' literals without the alloc feature"), content.at))
}
