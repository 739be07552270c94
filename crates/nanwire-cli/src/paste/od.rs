//! The output of `od` that is not hex, though all its characters may be hex digits.
//!
//! Only the layout tells: `od` sets each value at the right of a field, whose width follows from
//! the type. These are the widths of GNU's `od`. BSD's pads hex as it does decimals, so there
//! nothing tells.

use super::list::Radix;
use super::values::leading_digits;

pub(super) const NOT_HEX: &str = "this looks like od's output in decimal, octal or characters; \
    use od -tx1, or --from dec for od -An -tu1, or --from hex if it is hex";

/// The width of a field with the blank before it, and what stands in it.
const FIELDS: &[(usize, Content)] = &[
    (4, Content::Character), // -c, -a
    (4, Content::Decimal),   // -tu1
    (5, Content::Decimal),   // -td1
    (6, Content::Decimal),   // -tu2
    (7, Content::Decimal),   // -td2
    (11, Content::Decimal),  // -tu4
    (12, Content::Decimal),  // -td4
    (21, Content::Decimal),  // -tu8, -td8
    (16, Content::Decimal),  // -tf4, with whole numbers
    (25, Content::Decimal),  // -tf8, likewise
    (4, Content::Octal),     // -to1
    (7, Content::Octal),     // -to2
    (12, Content::Octal),    // -to4
    (23, Content::Octal),    // -to8
];

#[derive(Clone, Copy)]
enum Content {
    Character,
    /// With blanks in place of leading zeros.
    Decimal,
    /// With leading zeros.
    Octal,
}

/// Whether `line`, the first of a paste, is such output. `is_dump` if its offset is proven.
pub(super) fn is_not_hex(line: &str, is_dump: bool, given_radix: Option<Radix>) -> bool {
    // A `z` after the type adds a text column.
    let line = line.split('>').next().unwrap_or("").trim_end();
    let offset = leading_digits(line);
    let fields = &line[offset.len()..];
    // Six digits may be three bytes of data.
    let has_offset = match offset.len() {
        6 => is_dump || offset.starts_with("0000"),
        len => len == 7,
    };
    let fewest_fields = match given_radix {
        None | Some(Radix::Decimal) if has_offset => 1,
        // One value after some blanks is no more than an indented line.
        None if offset.is_empty() => 2,
        _ => return false,
    };
    FIELDS.iter().any(|&(width, content)| {
        fields.len() >= fewest_fields * width
            && fields.len().is_multiple_of(width)
            && fields.as_bytes().chunks(width).all(|field| holds(field, content))
    })
}

fn holds(field: &[u8], content: Content) -> bool {
    let [b' ', rest @ ..] = field else { return false };
    match (content, rest.trim_ascii_start()) {
        (Content::Character, value) => value.len() <= 1,
        (Content::Decimal, [b'0']) => true,
        (Content::Decimal, [b'-', digits @ ..] | digits) => {
            matches!(digits, [b'1'..=b'9', ..]) && digits.iter().all(u8::is_ascii_digit)
        }
        (Content::Octal, _) => {
            // The first digit has what is left of a word's bits after three for each other digit.
            let highest_first = if matches!(rest.len(), 3 | 11) { b'3' } else { b'1' };
            rest.iter().all(|digit| matches!(digit, b'0'..=b'7')) && rest[0] <= highest_first
        }
    }
}
