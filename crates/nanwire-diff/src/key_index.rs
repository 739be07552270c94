//! The keys of a map, sorted by their normalized bytes, so that each can be found and taken once.

use alloc::vec;
use alloc::vec::Vec;

use crate::cursor::Cursor;
use crate::item::{Item, POSITION_LIMIT};
use crate::normalized_key::normalize;
use crate::{Error, ErrorKind};

/// Marks an entry that points into `records`.
const HAS_RECORD: u32 = POSITION_LIMIT as u32;

pub(crate) struct KeyIndex {
    /// The position of a key that needs no normalizing, as most are, or else that of its record.
    entries: Vec<u32>,
    /// For each other key: its position and its normalized length, in four bytes each, and those bytes.
    records: Vec<u8>,
    is_taken: Vec<bool>,
    /// The position of the key that was taken last.
    latest: usize,
    pub(crate) is_reordered: bool,
}

impl KeyIndex {
    /// Indexes the keys that `keys` has left. `normalized` is scratch space.
    pub(crate) fn new(
        item: &Item<'_>,
        mut keys: Cursor,
        normalized: &mut Vec<u8>,
    ) -> Result<Self, Error> {
        let count = keys.remaining(item) as usize;
        let (mut entries, mut records) = (Vec::with_capacity(count), Vec::new());
        while let Some(key) = keys.next(item) {
            normalize(item, key, normalized)?;
            if normalized == item.bytes(key) {
                entries.push(key as u32);
                continue;
            }
            if records.len() >= POSITION_LIMIT {
                return Err(item.error(ErrorKind::ItemTooLarge, key));
            }
            entries.push(records.len() as u32 | HAS_RECORD);
            records.extend((key as u32).to_ne_bytes());
            records.extend((normalized.len() as u32).to_ne_bytes());
            records.extend_from_slice(normalized);
        }
        entries.sort_unstable_by_key(|&entry| normalized_and_position(item, &records, entry));
        Ok(Self { entries, records, is_taken: vec![false; count], latest: 0, is_reordered: false })
    }

    /// Takes the first key with these normalized bytes that is not yet taken, and returns its position.
    pub(crate) fn take(&mut self, item: &Item<'_>, normalized: &[u8]) -> Option<usize> {
        // Among equal keys, those that are taken come first.
        let (mut low, mut high) = (0, self.entries.len());
        while low < high {
            let middle = low.midpoint(high);
            let (other, _) = normalized_and_position(item, &self.records, self.entries[middle]);
            if (other, !self.is_taken[middle]) < (normalized, true) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        let (found, key) = normalized_and_position(item, &self.records, *self.entries.get(low)?);
        if found != normalized {
            return None;
        }
        self.is_taken[low] = true;
        self.is_reordered |= key < self.latest;
        self.latest = key;
        Some(key)
    }

    /// The positions of the keys that were not taken, in order.
    pub(crate) fn into_rest(self, item: &Item<'_>) -> Vec<u32> {
        let Self { mut entries, records, is_taken, .. } = self;
        let mut is_taken = is_taken.into_iter();
        entries.retain(|_| is_taken.next() == Some(false));
        entries
            .iter_mut()
            .for_each(|entry| *entry = normalized_and_position(item, &records, *entry).1 as u32);
        entries.sort_unstable();
        entries
    }
}

fn normalized_and_position<'r>(
    item: &Item<'r>,
    records: &'r [u8],
    entry: u32,
) -> (&'r [u8], usize) {
    if entry & HAS_RECORD == 0 {
        return (item.bytes(entry as usize), entry as usize);
    }
    let record = &records[(entry - HAS_RECORD) as usize..];
    let word = |at: usize| u32::from_ne_bytes(core::array::from_fn(|i| record[at + i])) as usize;
    (&record[8..][..word(4)], word(0))
}
