//! The entries of the maps that are being written, and their order. Every key is a string, an integer or a simple value.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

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

/// Keys are compared, and short entries copied, in blocks of this size. So many zeros follow a map
/// while that is done.
const BLOCK: usize = 32;

#[derive(Clone, Copy, Debug)]
struct Span {
    /// Orders most keys without another look at them.
    rank: u128,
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

    /// How many bytes the last `count` entries have.
    #[inline]
    fn size(&self, bytes: &[u8], count: usize) -> usize {
        self.last(count).first().map_or(0, |&start| bytes.len() - start as usize)
    }

    /// Puts those entries, which end `bytes`, in `order`. Returns how many bytes that moved, or
    /// `None`, with nothing moved, if two keys are equal.
    pub(super) fn sort(
        &mut self,
        bytes: &mut Vec<u8>,
        count: usize,
        order: Order,
    ) -> Option<usize> {
        let (end, size) = (u32::try_from(bytes.len()).ok()?, self.size(bytes, count));
        let copy_start = bytes.len() + BLOCK;
        bytes.extend_from_slice(&[0; BLOCK]);
        let keys_differ = if count > MANY {
            self.append_many(bytes, count, size, order)
        } else {
            self.append_few(bytes, count, end, order)
        };
        let moved = bytes.len() - copy_start;
        if keys_differ && moved > 0 {
            bytes.copy_within(copy_start.., end as usize - size);
        }
        bytes.truncate(end as usize);
        keys_differ.then_some(moved)
    }

    /// Appends the entries in their order, if they are to be moved. Returns whether all keys differ.
    #[inline]
    fn append_few(&mut self, bytes: &mut Vec<u8>, count: usize, end: u32, order: Order) -> bool {
        let length_first = self.length_first;
        let starts = &self.starts[self.starts.len() - count..];
        self.spans.clear();
        self.spans.reserve(count.max(16));
        for (index, &start) in starts.iter().enumerate() {
            let end = starts.get(index + 1).copied().unwrap_or(end);
            self.spans.push(Span { rank: rank(bytes, start, length_first), start, end });
        }
        let compare = |a: &Span, b: &Span| match a.rank == b.rank {
            true => compare_keys(bytes, a.start, b.start),
            false => a.rank.cmp(&b.rank),
        };
        if self.spans.is_sorted_by(|a, b| compare(a, b).is_lt()) {
            return true;
        }
        self.spans.sort_unstable_by(compare);
        if !self.spans.is_sorted_by(|a, b| compare(a, b).is_lt()) {
            return false;
        }
        if order == Order::Sorted {
            make_room(bytes, (end - starts[0]) as usize);
            for span in &self.spans {
                append(bytes, span.start as usize..span.end as usize);
            }
        }
        true
    }

    /// Does the same for a large map. To save memory it keeps no entry's end, and finds that again by
    /// skipping the value.
    fn append_many(
        &mut self,
        bytes: &mut Vec<u8>,
        count: usize,
        size: usize,
        order: Order,
    ) -> bool {
        let (length_first, first) = (self.length_first, self.starts.len() - count);
        let starts = &mut self.starts[first..];
        let compare = |&a: &u32, &b: &u32| {
            let by_rank = rank(bytes, a, length_first).cmp(&rank(bytes, b, length_first));
            by_rank.then_with(|| compare_keys(bytes, a, b))
        };
        if starts.is_sorted_by(|a, b| compare(a, b).is_lt()) {
            return true;
        }
        starts.sort_unstable_by(compare);
        if !starts.is_sorted_by(|a, b| compare(a, b).is_lt()) {
            return false;
        }
        if order == Order::Kept {
            return true;
        }
        make_room(bytes, size);
        starts.iter().all(|&start| {
            let value_start = start as usize + key_at(bytes, start).len();
            let value = Document::from(&bytes[value_start..]).with_max_depth(usize::MAX);
            let len = Walker::new(value).skip_item().map(<[u8]>::len);
            len.map(|len| append(bytes, start as usize..value_start + len)).is_ok()
        })
    }
}

/// Makes room for the sorted copy of `size` bytes. Doubling a large buffer would take too much.
#[inline]
fn make_room(bytes: &mut Vec<u8>, size: usize) {
    if size + BLOCK > bytes.capacity() - bytes.len() {
        bytes.reserve_exact((size + BLOCK).max(bytes.len() / 8));
    }
}

/// Most entries are short, and a copy of fixed size that is cut back is far quicker than a call.
#[inline(always)]
fn append(bytes: &mut Vec<u8>, entry: Range<usize>) {
    let block = bytes[entry.start..].first_chunk::<BLOCK>().filter(|_| entry.len() <= BLOCK);
    let Some(&block) = block else { return bytes.extend_from_within(entry) };
    let end = bytes.len() + entry.len();
    bytes.extend_from_slice(&block);
    bytes.truncate(end);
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

#[inline(never)]
fn compare_keys(bytes: &[u8], left: u32, right: u32) -> Ordering {
    key_at(bytes, left).cmp(key_at(bytes, right))
}

/// What counts before all of a key's bytes do: its length, or else its first 16.
#[inline(always)]
fn rank(bytes: &[u8], start: u32, length_first: bool) -> u128 {
    let len = key_at(bytes, start).len();
    // Reading on into the value and clearing that is quicker than a copy of varying length.
    match bytes[start as usize..].first_chunk() {
        Some(&block) if !length_first => u128::from_be_bytes(block) & KEY_MASKS[len.min(16)],
        _ => len as u128,
    }
}

/// For each length up to 16, the bits of a rank that a key so long fills.
const KEY_MASKS: [u128; 17] = {
    let mut masks = [u128::MAX; 17];
    let mut len = 0;
    while len < 16 {
        masks[len] = !(u128::MAX >> (8 * len));
        len += 1;
    }
    masks
};
