//! Escaping, so that data can neither move a terminal's cursor nor reorder what it shows.

use core::fmt::{self, Write};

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

fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(character,
            '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{feff}')
}

/// Uses JSON's escapes only, so that quoted text is JSON too.
fn write_escaped(out: &mut impl Write, text: &str, quoted: bool) -> fmt::Result {
    let mut start = 0;
    for (index, character) in text.char_indices() {
        if !(is_hidden(character) || quoted && matches!(character, '"' | '\\')) {
            continue;
        }
        out.write_str(&text[start..index])?;
        start = index + character.len_utf8();
        match character {
            '\n' => out.write_str("\\n"),
            '\r' => out.write_str("\\r"),
            '\t' => out.write_str("\\t"),
            '"' | '\\' => write!(out, "\\{character}"),
            _ => write!(out, "\\u{:04x}", u32::from(character)),
        }?;
    }
    out.write_str(&text[start..])
}

/// Writes a text literal, and tells whether it was UTF-8. Other bytes show as `\xNN`.
pub(crate) fn write_quoted(out: &mut impl Write, bytes: &[u8]) -> Result<bool, fmt::Error> {
    let mut valid = true;
    out.write_char('"')?;
    for chunk in bytes.utf8_chunks() {
        write_escaped(out, chunk.valid(), true)?;
        valid &= chunk.invalid().is_empty();
        chunk.invalid().iter().try_for_each(|byte| write!(out, "\\x{byte:02x}"))?;
    }
    out.write_char('"').map(|()| valid)
}
