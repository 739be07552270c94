//! Finding the end of a run of bytes, many at a time.
//!
//! Eight bytes are loaded as one little-endian word, so the first byte is the lowest.

const WORD_LEN: usize = size_of::<u64>();

const fn in_every_byte(byte: u8) -> u64 {
    u64::from_le_bytes([byte; WORD_LEN])
}

/// The index of the first byte of `word` that is not zero.
const fn first_nonzero_byte(word: u64) -> usize {
    word.trailing_zeros() as usize / 8
}

/// Marks the first byte that is below `limit`, which is at most 128. Earlier bytes become zero.
///
/// Subtracting `limit` from a smaller byte wraps around, which sets its top bit. `!word` rules out
/// the bytes whose top bit was set before. The borrow can mark later bytes wrongly, never earlier.
const fn mark_first_below(word: u64, limit: u8) -> u64 {
    word.wrapping_sub(in_every_byte(limit)) & !word & in_every_byte(0x80)
}

/// Marks the first byte that equals `byte`: the exclusive or makes it zero, and so below 1.
const fn mark_first_equal(word: u64, byte: u8) -> u64 {
    mark_first_below(word ^ in_every_byte(byte), 1)
}

/// The index of the first quote, backslash or control character from `at` on, or else the length.
#[inline(always)]
pub(super) fn end_of_plain_text(text: &[u8], mut at: usize, quote: u8) -> usize {
    // Most runs are short, as keys are, and a word gives its answer sooner than a vector.
    for _ in 0..2 {
        let Some(word) = word_at(text, at) else { break };
        let marks = mark_first_equal(word, quote)
            | mark_first_equal(word, b'\\')
            | mark_first_below(word, b' ');
        if marks != 0 {
            return at + first_nonzero_byte(marks);
        }
        at += WORD_LEN;
    }
    end_of_long_plain_text(text, at, quote)
}

#[inline]
fn end_of_long_plain_text(text: &[u8], mut at: usize, quote: u8) -> usize {
    const VECTOR_LEN: usize = size_of::<u128>();
    let is_special = |byte: u8| (byte == quote) | (byte == b'\\') | (byte < b' ');
    while let Some(vector) = text[at..].first_chunk::<VECTOR_LEN>() {
        // With no branch for each byte, the compiler tests all of them at once.
        let mut marks = [0; VECTOR_LEN];
        for (mark, &byte) in marks.iter_mut().zip(vector) {
            *mark = if is_special(byte) { 0xff } else { 0 };
        }
        if marks.iter().fold(0, |any, mark| any | mark) != 0 {
            return at + u128::from_le_bytes(marks).trailing_zeros() as usize / 8;
        }
        at += VECTOR_LEN;
    }
    while text.get(at).is_some_and(|&byte| !is_special(byte)) {
        at += 1;
    }
    at
}

pub(super) const fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

/// The index of the first byte from `at` on that is not a blank, or else the length.
#[inline]
pub(super) fn end_of_blanks(text: &[u8], mut at: usize) -> usize {
    while text.get(at).is_some_and(|&byte| is_blank(byte)) {
        at += 1;
        // Most blanks are the spaces that indent a line.
        while let Some(word) = word_at(text, at) {
            let not_spaces = word ^ in_every_byte(b' ');
            if not_spaces != 0 {
                at += first_nonzero_byte(not_spaces);
                break;
            }
            at += WORD_LEN;
        }
    }
    at
}

/// The index of the first quote from `at` on that is not escaped. `at` is not inside an escape.
///
/// Without one, the error is the index at which to go on when the text has grown.
pub(super) fn closing_quote(text: &[u8], mut at: usize, quote: u8) -> Result<usize, usize> {
    loop {
        at = end_of_plain_text(text, at, quote);
        match text[at..] {
            [] | [b'\\'] => return Err(at),
            [b'\\', ..] => at += 2,
            [byte, ..] if byte == quote => return Ok(at),
            _ => at += 1,
        }
    }
}

#[inline]
fn word_at(text: &[u8], at: usize) -> Option<u64> {
    Some(u64::from_le_bytes(*text.get(at..)?.first_chunk()?))
}
