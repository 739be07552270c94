//! Looking at short strings eight bytes at a time.
//!
//! Most strings in documents are keys of a few bytes. A loop over their bytes would end on a
//! mispredicted branch each time, so the last word overlaps the one before it instead.

const HIGH_BITS: u64 = each_byte(0x80);

const fn each_byte(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// Folds words that together hold every byte of `bytes` and no other, some more than once.
#[inline(always)]
fn fold(bytes: &[u8], start: u64, combine: impl Fn(u64, u64) -> u64) -> u64 {
    if let Some(&last) = bytes.last_chunk() {
        let (words, _) = bytes[..bytes.len() - 1].as_chunks();
        let folded = words.iter().fold(start, |sum, &word| combine(sum, u64::from_le_bytes(word)));
        return combine(folded, u64::from_le_bytes(last));
    }
    let word = match (bytes.first_chunk(), bytes.last_chunk(), bytes) {
        (Some(&[a, b, c, d]), Some(&[e, f, g, h]), _) => [a, b, c, d, e, f, g, h],
        (.., &[first, .., last]) => [first, bytes[1], last, last, last, last, last, last],
        (.., &[only]) => [only; 8],
        _ => return start,
    };
    combine(start, u64::from_le_bytes(word))
}

/// The same answer as [`slice::is_ascii`], sooner for short strings.
#[inline(always)]
pub fn is_ascii(bytes: &[u8]) -> bool {
    fold(bytes, 0, |seen, word| seen | word) & HIGH_BITS == 0
}

/// Whether all bytes are printable ASCII other than `"` and `\`, and so need no escape in quotes.
#[inline(always)]
pub fn is_plain_ascii(bytes: &[u8]) -> bool {
    // Among ASCII bytes, a subtraction sets a high bit exactly if some byte is below what is
    // subtracted: 0x1f - 0x20 is 0xff, and 0x20 - 0x20 is 0. A byte equals another if their
    // exclusive or is below 1. A byte that is not ASCII has its high bit set anyway.
    let below = |word: u64, limit: u8| word.wrapping_sub(each_byte(limit));
    let equal = |word: u64, byte: u8| below(word ^ each_byte(byte), 1);
    let special = |word| {
        word | below(word, 0x20) | equal(word, b'"') | equal(word, b'\\') | equal(word, 0x7f)
    };
    fold(bytes, 0, |seen, word| seen | special(word)) & HIGH_BITS == 0
}

/// A quick hash whose high bits depend on every byte. It does not resist attack.
#[inline(always)]
pub(super) fn hash(bytes: &[u8]) -> u64 {
    /// 2^64 divided by the golden ratio: odd, and without a pattern in its bits.
    const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
    // A product carries each bit upwards only. Mixing in its high half carries them down too.
    let mix = |hash: u64, word: u64| {
        let product = u128::from(hash ^ word) * u128::from(MULTIPLIER);
        product as u64 ^ (product >> 64) as u64
    };
    fold(bytes, 0, mix).wrapping_mul(MULTIPLIER)
}

#[cfg(test)]
mod tests {
    #[test]
    fn plain_ascii_is_what_needs_no_escape() {
        for byte in 0..=u8::MAX {
            let is_plain = (b' '..=b'~').contains(&byte) && byte != b'"' && byte != b'\\';
            for (len, index) in (1..20).flat_map(|len| (0..len).map(move |index| (len, index))) {
                let mut text = alloc::vec![b' '; len];
                text[index] = byte;
                assert_eq!(super::is_plain_ascii(&text), is_plain);
            }
        }
    }

    #[test]
    fn every_byte_is_looked_at() {
        for len in 0..40 {
            let plain = alloc::vec![0x7f; len];
            assert!(super::is_ascii(&plain));
            for index in 0..len {
                let mut other = plain.clone();
                other[index] = 0x80;
                assert!(!super::is_ascii(&other));
                assert_ne!(super::hash(&other), super::hash(&plain));
            }
        }
    }
}
