//! What the validator keeps for a map or a set, and the short way for keys that ascend.
//!
//! Keys that ascend differ, so nothing need be looked up until one does not. Those near the start
//! of a map are not even listed, which spares a small map the memory. They are read again instead.

use alloc::vec::Vec;
use core::ops::Range;

use nanwire_walk::__private::{KeySets, MapKeys};
use nanwire_walk::{Document, Walker};

use crate::KeyOrder;

/// Keys that end within this many bytes of a map's head are not listed while they ascend. This
/// bounds what is read again for each map, so that nested maps take linear time.
const UNLISTED_BYTES: usize = 256;

/// A stack whose first map has a field of its own, so that a flat map allocates nothing.
#[derive(Default)]
pub(super) struct OpenMaps {
    outermost: OpenMap,
    is_any_open: bool,
    inner: Vec<OpenMap>,
}

impl OpenMaps {
    #[inline(always)]
    pub(super) fn push(&mut self, map: OpenMap) {
        if self.is_any_open {
            self.inner.push(map);
        } else {
            self.outermost = map;
            self.is_any_open = true;
        }
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) {
        if self.inner.pop().is_none() {
            self.is_any_open = false;
        }
    }

    #[inline(always)]
    pub(super) fn innermost(&mut self) -> &mut OpenMap {
        self.inner.last_mut().unwrap_or(&mut self.outermost)
    }
}

#[derive(Default)]
pub(super) struct OpenMap {
    /// While the keys ascend, some are missing here until [`list_keys`](Self::list_keys).
    pub(super) keys: MapKeys,
    /// If the map is part of a key, where its entries start in the normalized keys.
    pub(super) first_entry: usize,
    /// From the first key to the end of the last that is not in the key sets.
    unlisted: Range<usize>,
    /// The latest key. It is empty before the first, and for one that has no place in the order.
    pub(super) previous: Range<usize>,
    /// Its [`leading_bytes`], while the keys ascend.
    previous_leading_bytes: u64,
    /// Whether that key must be converted before it is compared.
    pub(super) previous_is_faulty: bool,
    /// Whether some key so far was not plain, or not above the one before it.
    pub(super) is_irregular: bool,
}

impl OpenMap {
    /// A map whose head ends at `head_end`.
    #[inline(always)]
    pub(super) fn new(keys: MapKeys, head_end: usize, first_entry: usize) -> Self {
        Self { keys, first_entry, unlisted: head_end..head_end, ..Self::default() }
    }

    /// Takes a plain key if all so far ascend and it does too, and tells whether it did.
    #[inline(always)]
    pub(super) fn take_ascending(
        &mut self,
        sets: &mut KeySets,
        order: KeyOrder,
        input: &[u8],
        key: Range<usize>,
    ) -> bool {
        if self.is_irregular {
            return false;
        }
        let leading_bytes = leading_bytes(input, &key);
        // A key that is no shorter and bytewise greater comes later in every order.
        let plainly_ascends = leading_bytes > self.previous_leading_bytes
            && key.end - key.start >= self.previous.end - self.previous.start;
        if !plainly_ascends && !self.comes_before(&input[key.clone()], order, input) {
            return false;
        }
        self.previous = key.clone();
        self.previous_leading_bytes = leading_bytes;
        if key.end - self.unlisted.start <= UNLISTED_BYTES {
            self.unlisted.end = key.end;
        } else {
            sets.insert_new(&mut self.keys, input, key);
        }
        true
    }

    #[inline(never)]
    fn comes_before(&self, key: &[u8], order: KeyOrder, input: &[u8]) -> bool {
        order.compare_bytes(&input[self.previous.clone()], key).is_lt()
    }

    /// Adds the keys to `sets` that are not there yet.
    #[inline(always)]
    pub(super) fn list_keys(&mut self, sets: &mut KeySets, input: &[u8]) {
        if !self.unlisted.is_empty() {
            self.read_keys_again(sets, input);
        }
    }

    #[cold]
    fn read_keys_again(&mut self, sets: &mut KeySets, input: &[u8]) {
        let unlisted = core::mem::take(&mut self.unlisted);
        let entries = Document::from(&input[unlisted.clone()]).with_origin(unlisted.start);
        // The loop has held these bytes against the limit on depth.
        let mut walker = Walker::new(entries.with_max_depth(usize::MAX));
        while let Ok(key) = walker.skip_item() {
            sets.insert_new(&mut self.keys, input, walker.offset() - key.len()..walker.offset());
            // The bytes end before the last key's value.
            if walker.skip_item().is_err() {
                break;
            }
        }
    }
}

/// The first eight bytes of a key as a number, with zeros after a shorter key.
///
/// Within eight bytes of the input's end it is 0. That is above no other key's, and all keys that
/// follow have it too, so these are compared in full.
#[inline(always)]
fn leading_bytes(input: &[u8], key: &Range<usize>) -> u64 {
    let Some(&bytes) = input[key.start..].first_chunk() else { return 0 };
    let bits_after_key = 8 * 8_usize.saturating_sub(key.end - key.start);
    u64::from_be_bytes(bytes) >> bits_after_key << bits_after_key
}
