//! The length that source code or a debugger states for its bytes.

use super::problem::{Place, Problem};

/// The length in a wrapper, as in `Uint8Array(3)` or `[3]byte`, from what stands before the bytes.
pub(super) fn in_wrapper(opening: &str) -> Option<u64> {
    opening.split(['(', '[', ')', ']']).find_map(number)
}

/// The length in what stands before a declaration's `=`: `uint8_t a[3]`, `var a [3]byte` or
/// `let a: [u8; 3]`. Those of nested arrays are multiplied. `None` unless each is a number.
pub(super) fn in_declaration(left_side: &str) -> Option<u64> {
    let (names, brackets) = left_side.split_once('[')?;
    let (lengths, mark) = match brackets.split_once(';') {
        Some((_, lengths)) => (lengths, ';'),
        // Without a type before it, `vectors[3]` is an element.
        None if names.split_whitespace().count() < 2 => return None,
        None => (brackets, '['),
    };
    lengths.split(mark).try_fold(1, |product: u64, part| {
        Some(product.saturating_mul(number(part.split_once(']')?.0)?))
    })
}

/// The length in `unsigned int a_len = 3;`, which `xxd -i` writes after the array `a`.
pub(super) fn in_later_statement(statement: &str, left_side_of_array: &str) -> Option<u64> {
    let (left_side, value) = statement.strip_suffix(';')?.split_once('=')?;
    let name = left_side.split_whitespace().last()?;
    let array = name.strip_suffix("_len").or(name.strip_suffix("_LEN"))?;
    let mut words = left_side_of_array.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    number(value).filter(|_| words.any(|word| word == array))
}

/// A number that is too large for any input stands as the largest.
fn number(text: &str) -> Option<u64> {
    let text = text.trim();
    let (digits, radix) = text.strip_prefix("0x").map_or((text, 10), |digits| (digits, 16));
    let is_number = !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix));
    is_number.then(|| u64::from_str_radix(digits, radix).unwrap_or(u64::MAX))
}

/// How much a statement held.
#[derive(Clone, Copy)]
pub(super) struct Held {
    pub(super) bytes: usize,
    /// Fewer than the bytes where the elements are words, as in `{0x8201, 0x0203}`.
    pub(super) values: usize,
}

impl Held {
    /// Refuses a `stated` length that counts neither the bytes nor the values.
    pub(super) const fn check(self, stated: u64, place: Place) -> Result<(), Problem> {
        if stated == self.bytes as u64 || stated == self.values as u64 {
            return Ok(());
        }
        Err(Problem::Length { place, stated, found: self.bytes })
    }
}
