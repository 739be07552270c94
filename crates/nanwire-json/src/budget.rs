//! The limit on output that outgrows its input.
//!
//! Seven bytes of a bigfloat can stand for 23,000 digits, and one byte of a multi-dimensional array
//! for a thousand pairs of brackets. One such value does no harm, but a file full of them does.

use core::ops::Range;

use crate::{Error, ErrorKind};

/// What can be spent at once, in digits. It holds the longest number several times over.
pub(crate) const MOST_SAVED: u64 = 16_000_000;
/// What a byte of input earns. That pays for any binary64 value as a bigfloat: 2^-1074 has six
/// bytes and 751 digits.
pub(crate) const DIGITS_A_BYTE: u64 = 128;

/// A key stays in memory until its map ends.
const KEY_DIGIT_COST: u64 = 16;
/// Each of an array's brackets may get an indented line.
const ARRAY_COST: u64 = 16;

/// How far the [values](crate::Converter::with_values) of one input may still outgrow it.
///
/// It starts with 16 million digits, and never holds more. Each byte of input adds 128. A digit in a
/// key costs 16, and so does each array that tag 40 or 1040 is written as.
///
/// ```
/// use nanwire_json::{Budget, Converter};
///
/// let converter = Converter::new().with_values(true);
/// let mut budget = Budget::default();
/// let mut json = String::new();
/// // 5([-1, 3]) and 5([-2, 1]), as they come from a stream.
/// for item in [[0xc5, 0x82, 0x20, 0x03], [0xc5, 0x82, 0x21, 0x01]] {
///     converter.write_with_budget(&item, &mut json, &mut budget)?;
/// }
/// assert_eq!(json, "1.5\n0.25\n");
/// # Ok::<(), nanwire_json::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Budget {
    saved: u64,
    /// The input up to this offset has earned its share.
    earned_until: usize,
}

impl Default for Budget {
    fn default() -> Self {
        Self { saved: MOST_SAVED, earned_until: 0 }
    }
}

impl Budget {
    /// Begins a document whose first byte has this `offset`.
    pub(crate) const fn begin(&mut self, offset: usize) {
        self.earned_until = offset;
    }

    /// Ends the document, whose last bytes may not have earned anything yet.
    pub(crate) fn end(&mut self, offset: usize) {
        self.earn_until(offset);
    }

    pub(crate) fn spend_on_value(&mut self, digits: u64, item: Range<usize>) -> Result<(), Error> {
        self.spend(digits, item)
    }

    pub(crate) fn spend_on_key(&mut self, digits: u64, item: Range<usize>) -> Result<(), Error> {
        self.spend(digits * KEY_DIGIT_COST, item)
    }

    pub(crate) fn spend_on_arrays(&mut self, count: u64, item: Range<usize>) -> Result<(), Error> {
        self.spend(count.saturating_mul(ARRAY_COST), item)
    }

    fn spend(&mut self, cost: u64, item: Range<usize>) -> Result<(), Error> {
        self.earn_until(item.start);
        // An item's own bytes always count, also in a multi-dimensional array that has had its share.
        let left = self.saved.saturating_add(earnings(item.len())).checked_sub(cost);
        self.saved = left.ok_or(ErrorKind::TooMuchOutput.at(item.start))?.min(MOST_SAVED);
        self.earned_until = self.earned_until.max(item.end);
        Ok(())
    }

    fn earn_until(&mut self, offset: usize) {
        let bytes = offset.saturating_sub(self.earned_until);
        self.saved = self.saved.saturating_add(earnings(bytes)).min(MOST_SAVED);
        self.earned_until += bytes;
    }
}

const fn earnings(bytes: usize) -> u64 {
    (bytes as u64).saturating_mul(DIGITS_A_BYTE)
}
