//! What source code and debuggers put around the bytes.

use super::list::Radix::{self, Decimal, Hex};
use super::literal;

/// What stands before the bytes, what stands after them, and how a bare `10` is read between.
/// Blanks and the kind of quote do not matter, and `#` is a length.
const WRAPPERS: &[(&str, &str, Radix)] = &[
    // Python
    ("bytes.fromhex(", ")", Hex),
    ("bytearray.fromhex(", ")", Hex),
    ("bytes(", ")", Decimal),
    ("bytearray(", ")", Decimal),
    ("array('B',", ")", Decimal),
    ("array('b',", ")", Decimal),
    ("(", ")", Decimal),
    // JavaScript
    ("{type:'Buffer',data:", "}", Decimal),
    ("<Buffer", ">", Hex),
    ("Buffer.from(", ",'hex')", Hex),
    ("Buffer.from(", ")", Decimal),
    ("Buffer(#)[Uint8Array]", "", Decimal),
    ("{'type':'Buffer','data':", "}", Decimal),
    ("newUint8Array(", ")", Decimal),
    ("Uint8Array.from(", ")", Decimal),
    ("Uint8Array(#)", "", Decimal),
    ("Int8Array(#)", "", Decimal),
    // Go
    ("[#]byte", "", Decimal),
    ("[#]uint8", "", Decimal),
    // Java
    ("newbyte[]", "", Decimal),
    ("byte[#]", "", Decimal),
    // Rust
    ("vec!", "", Decimal),
    ("hex!(", ")", Hex),
];

/// Takes the wrapper off, if there is one. Returns what is inside, and the wrapper's radix.
pub(super) fn unwrap(text: &str) -> (&str, Option<Radix>) {
    let text = text.trim_end_matches(';').trim_start_matches('&');
    // Most lines are plain hex, and need not be looked up in the table.
    if !text.contains(['(', '[', '{', '<']) {
        return (text, None);
    }
    let unwrapped = WRAPPERS.iter().find_map(|&(opening, closing, radix)| {
        let inside = strip_closing(strip_opening(text, opening)?, closing)?.trim();
        // `bytes(3)` is three zeros, and `Buffer.from('10')` is two characters.
        let is_list = inside.starts_with(['[', '{']) || literal::starts(inside);
        (radix == Hex || is_list).then_some((inside, Some(radix)))
    });
    unwrapped.unwrap_or((text, None))
}

fn strip_opening<'a>(text: &'a str, opening: &str) -> Option<&'a str> {
    opening.chars().try_fold(text, |rest, expected| match expected {
        '#' => Some(rest.trim_start_matches(|digit: char| digit.is_ascii_digit())),
        '\'' => rest.trim_start().strip_prefix(['\'', '"']),
        _ => rest.trim_start().strip_prefix(expected),
    })
}

fn strip_closing<'a>(text: &'a str, closing: &str) -> Option<&'a str> {
    closing.chars().rev().try_fold(text, |rest, expected| match expected {
        '\'' => rest.trim_end().strip_suffix(['\'', '"']),
        _ => rest.trim_end().strip_suffix(expected),
    })
}

/// The left side and the value of `uint8_t name[] = {…};` or `let name = vec![…].to_vec();`.
pub(super) fn declaration(statement: &str) -> Option<(&str, &str)> {
    let (name, value) = statement.split_once('=')?;
    let is_name = name.chars().all(|c| c.is_ascii_alphanumeric() || " \t_.:;[]<>&*'".contains(c));
    let bytes_end = value.rfind([']', '}', '\'', '"'])?;
    let code_start = value[bytes_end..].find([';', '.']).map_or(value.len(), |at| bytes_end + at);
    // An ellipsis is not code, but says that bytes were left out.
    let is_cut_short = value[code_start..].starts_with("..");
    let value = if is_cut_short { value } else { &value[..code_start] }.trim();
    let holds_bytes = value.contains(['[', '{', '(']) || literal::starts(value);
    // The `=` may be one of a literal's bytes.
    (is_name && holds_bytes && !literal::starts(statement)).then_some((name, value))
}
