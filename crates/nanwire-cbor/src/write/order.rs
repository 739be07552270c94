//! The entries of the maps that are being written, and their order. Every key is a string or an integer.

use alloc::vec::Vec;
use core::cmp::Ordering;

use nanwire_preferred::{Head, Type};
use nanwire_walk::{Document, Walker};

/// A map with more entries is sorted with four bytes for each, since an entry may be little longer.
const MANY: usize = 1 << 12;

#[derive(Debug)]
pub(super) struct Entries {
    /// Where each entry of each open map starts. Those of the innermost map come last.
    starts: Vec<u32>,
    /// Room for sorting, which is kept from map to map.
    spans: Vec<Span>,
    /// Whether shorter keys come first. For these keys, every other order is bytewise.
    length_first: bool,
}

/// Whether a map's entries are to be moved, or only checked for equal keys.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    Sorted,
    Kept,
}

#[derive(Clone, Copy, Debug)]
struct Span {
    /// Orders most keys without another look at them.
    rank: u64,
    start: u32,
    end: u32,
}

impl Entries {
    #[inline]
    pub(super) const fn new(length_first: bool) -> Self {
        Self { starts: Vec::new(), spans: Vec::new(), length_first }
    }

    /// Notes an entry at `start`, and returns whether that is within the 4 GiB that can be noted.
    #[inline(always)]
    pub(super) fn begin(&mut self, start: usize) -> bool {
        if self.starts.len() == self.starts.capacity() {
            // Doubling would let these take as much memory as the shortest entries do.
            self.starts.reserve_exact(32 + self.starts.len() / 4);
        }
        self.starts.push(start as u32);
        u32::try_from(start).is_ok()
    }

    /// Closes the innermost map, which has `count` entries.
    #[inline]
    pub(super) fn forget(&mut self, count: usize) {
        self.starts.truncate(self.starts.len() - count);
    }

    #[inline]
    fn last(&self, count: usize) -> &[u32] {
        &self.starts[self.starts.len() - count..]
    }

    /// Whether the keys of the last `count` entries are in order, and so all differ.
    #[inline]
    pub(super) fn ascend(&self, bytes: &[u8], count: usize) -> bool {
        let length_first = self.length_first;
        self.last(count).is_sorted_by(|&a, &b| compare(bytes, a, b, length_first).is_lt())
    }

    /// How many bytes those entries have.
    pub(super) fn size(&self, bytes: &[u8], count: usize) -> usize {
        self.last(count).first().map_or(0, |&start| bytes.len() - start as usize)
    }

    /// Sorts those entries, which end `bytes`. Returns false, and moves none, if two keys are equal.
    pub(super) fn sort(&mut self, bytes: &mut Vec<u8>, count: usize, order: Order) -> bool {
        let (end, size) = (bytes.len(), self.size(bytes, count));
        if order == Order::Sorted && size > MANY && size > bytes.capacity() - end {
            // The sorted copy goes behind the entries. Doubling the room would take too much.
            bytes.reserve_exact(size.max(end / 8));
        }
        let is_sorted = match u32::try_from(end) {
            Ok(_) if count > MANY => self.append_many(bytes, count, order),
            Ok(end) => self.append_few(bytes, count, end, order),
            Err(_) => false,
        };
        if is_sorted && order == Order::Sorted {
            bytes.copy_within(end.., end - size);
        }
        bytes.truncate(end);
        is_sorted
    }

    fn append_few(&mut self, bytes: &mut Vec<u8>, count: usize, end: u32, order: Order) -> bool {
        let length_first = self.length_first;
        let starts = &self.starts[self.starts.len() - count..];
        self.spans.clear();
        self.spans.extend(starts.iter().enumerate().map(|(index, &start)| Span {
            rank: rank(bytes, start, length_first),
            start,
            end: starts.get(index + 1).copied().unwrap_or(end),
        }));
        let by_key = |a: &Span, b: &Span| {
            a.rank.cmp(&b.rank).then_with(|| compare(bytes, a.start, b.start, length_first))
        };
        self.spans.sort_unstable_by(by_key);
        if self.spans.windows(2).any(|pair| by_key(&pair[0], &pair[1]).is_eq()) {
            return false;
        }
        if order == Order::Sorted {
            for span in &self.spans {
                bytes.extend_from_within(span.start as usize..span.end as usize);
            }
        }
        true
    }

    /// Keeps no entry's end, and finds it again by skipping the value.
    fn append_many(&mut self, bytes: &mut Vec<u8>, count: usize, order: Order) -> bool {
        let (length_first, first) = (self.length_first, self.starts.len() - count);
        self.starts[first..].sort_unstable_by(|&a, &b| compare(bytes, a, b, length_first));
        if !self.ascend(bytes, count) {
            return false;
        }
        if order == Order::Kept {
            return true;
        }
        self.starts[first..].iter().all(|&start| {
            let value_start = start as usize + key_at(bytes, start).len();
            let value = Document::from(&bytes[value_start..]).with_max_depth(usize::MAX);
            let len = Walker::new(value).skip_item().map(<[u8]>::len);
            len.map(|len| bytes.extend_from_within(start as usize..value_start + len)).is_ok()
        })
    }
}

#[inline(always)]
fn key_at(bytes: &[u8], start: u32) -> &[u8] {
    let start = start as usize;
    let len = match bytes[start] {
        // Text with its length in the initial byte.
        initial @ 0x60..0x78 => usize::from(initial - 0x5f),
        _ => Head::at(bytes, start).map_or(0, |(head, len)| match head.ty() {
            Type::Bytes | Type::Text => len + head.argument() as usize,
            _ => len,
        }),
    };
    &bytes[start..start + len]
}

#[inline(always)]
fn compare(bytes: &[u8], left: u32, right: u32, length_first: bool) -> Ordering {
    let by_rank = rank(bytes, left, length_first).cmp(&rank(bytes, right, length_first));
    by_rank.then_with(|| key_at(bytes, left).cmp(key_at(bytes, right)))
}

/// What counts before all of a key's bytes do: its length, or else its first eight.
#[inline(always)]
fn rank(bytes: &[u8], start: u32, length_first: bool) -> u64 {
    let key = key_at(bytes, start);
    if length_first {
        return key.len() as u64;
    }
    // Reading on into the value and clearing that is quicker than a copy of varying length.
    let word = bytes[start as usize..]
        .first_chunk()
        .copied()
        .unwrap_or_else(|| core::array::from_fn(|index| key.get(index).copied().unwrap_or(0)));
    let surplus_bits = 8 * 8_usize.saturating_sub(key.len()) as u32;
    u64::from_be_bytes(word) & u64::MAX.checked_shl(surplus_bits).unwrap_or(0)
}
