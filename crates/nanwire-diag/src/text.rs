//! Escaping, so that data can neither move a terminal's cursor nor reorder what it shows.

use core::fmt::{self, Write};

#[cfg(feature = "print")]
use nanwire_walk::__private as engine;

/// Prints text with its control, bidirectional and invisible characters escaped, for messages.
///
/// ```
/// assert_eq!(nanwire_diag::Visible("a\u{202e}\n").to_string(), r"a\u202e\n");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Visible<'a>(pub &'a str);

impl fmt::Display for Visible<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_escaped(f, self.0, false)
    }
}

pub(crate) fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(character,
            '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{feff}')
}

/// The bytes that start a character which may need an escape: a control character, `"` or `\`, or
/// one of the ranges that [`is_hidden`] looks into.
const MAY_NEED_ESCAPE: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] =
            matches!(byte as u8, ..0x20 | b'"' | b'\\' | 0x7f | 0xc2 | 0xd8 | 0xe2 | 0xef);
        byte += 1;
    }
    table
};

/// How many bytes at the start of `text` surely need no escape.
#[inline(always)]
fn plain_len(text: &[u8]) -> usize {
    let may_need_escape = |byte: &u8| MAY_NEED_ESCAPE[usize::from(*byte)];
    // One branch for eight bytes.
    let is_plain =
        |word: &&[u8; 8]| !word.iter().fold(false, |any, byte| any | may_need_escape(byte));
    let passed = 8 * text.as_chunks().0.iter().take_while(is_plain).count();
    text[passed..].iter().position(may_need_escape).map_or(text.len(), |index| passed + index)
}

/// Uses JSON's escapes only, so that quoted text is JSON too.
#[inline(never)]
fn write_escaped(out: &mut impl Write, text: &str, quoted: bool) -> fmt::Result {
    let mut written = 0;
    let mut index = plain_len(text.as_bytes());
    while let Some(character) = text[index..].chars().next() {
        let next = index + character.len_utf8();
        if is_hidden(character) || quoted && matches!(character, '"' | '\\') {
            out.write_str(&text[written..index])?;
            write_escape(out, character)?;
            written = next;
        }
        index = next + plain_len(&text.as_bytes()[next..]);
    }
    out.write_str(&text[written..])
}

fn write_escape(out: &mut impl Write, character: char) -> fmt::Result {
    match character {
        '\n' => out.write_str("\\n"),
        '\r' => out.write_str("\\r"),
        '\t' => out.write_str("\\t"),
        '"' => out.write_str("\\\""),
        '\\' => out.write_str("\\\\"),
        _ => write!(out, "\\u{:04x}", u32::from(character)),
    }
}

/// Writes a text literal, which is also a JSON string.
///
/// # Errors
/// If `out` fails.
#[inline]
pub fn write_text(out: &mut impl Write, text: &str) -> fmt::Result {
    out.write_char('"')?;
    write_escaped(out, text, true)?;
    out.write_char('"')
}

/// Writes a text literal, and tells whether it was UTF-8. Other bytes show as `\xNN`.
#[cfg(feature = "print")]
#[inline]
pub(crate) fn write_quoted(out: &mut impl Write, bytes: &[u8]) -> Result<bool, fmt::Error> {
    const SHORT: usize = 32;
    match engine::text(bytes) {
        // Most text is a short key, for which a search for escapes costs more than this test.
        Some(text) if bytes.len() <= SHORT && engine::is_plain_ascii(bytes) => {
            out.write_char('"')?;
            out.write_str(text)?;
            out.write_char('"').map(|()| true)
        }
        Some(text) => write_text(out, text).map(|()| true),
        None => write_invalid(out, bytes).map(|()| false),
    }
}

#[cfg(feature = "print")]
#[cold]
fn write_invalid(out: &mut impl Write, bytes: &[u8]) -> fmt::Result {
    out.write_char('"')?;
    for chunk in bytes.utf8_chunks() {
        write_escaped(out, chunk.valid(), true)?;
        chunk.invalid().iter().try_for_each(|byte| write!(out, "\\x{byte:02x}"))?;
    }
    out.write_char('"')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_misses_no_hidden_character() {
        for character in ('\0'..=char::MAX).filter(|&character| is_hidden(character)) {
            assert_eq!(plain_len(character.encode_utf8(&mut [0; 4]).as_bytes()), 0);
        }
    }
}
