//! Finds equal map keys while a document is walked.
//!
//! A job *normalizes* each key: it gives bytes that are the same for all keys that it takes for equal.
//! No normalized key may be the start of another, as is true of CBOR items. Most keys are normalized
//! as they stand, and for those only the position is kept, in a *slot* of four bytes.
//!
//! A map's slots are a plain list while its keys are few, or known to differ. After that they are
//! a hash table. Only the innermost map gets new keys, so all maps share one `Vec` of slots.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Range;

use nanwire_preferred::Head;

use super::slot::{Key, Records, Slot};
use super::words;

/// Up to this many keys are compared one by one.
const LISTED: usize = 4;
/// A key that meets this many others in the table is kept in a tree instead. The hash has no
/// secret, so without this, keys that were made to collide would take quadratic time.
const MOST_PROBES: usize = 64;
/// A map's claimed length sizes its table once one in this many of its keys has come.
const TRUST: usize = 16;
/// A map with more slots than this gives their memory back when it ends.
const LARGE: usize = 1 << 16;

/// The keys of all the maps that are open.
#[derive(Debug, Default)]
pub struct KeySets {
    slots: Vec<Slot>,
    records: Records,
    /// The keys that got no slot, by the position of their map and then by their normalized bytes.
    spilled: BTreeMap<usize, BTreeMap<Vec<u8>, Key>>,
}

/// One map's part of the [`KeySets`]. A job keeps it while that map is open.
#[derive(Clone, Copy, Debug, Default)]
pub struct MapKeys {
    position: usize,
    claimed_len: usize,
    first_slot: usize,
    first_record: usize,
    /// How many keys the table holds, and how many it may. Both are 0 while the slots are a list.
    len: usize,
    capacity: usize,
}

/// Where a search for a key ended.
enum Search {
    Found(Slot),
    /// The key is not there, and belongs in the slot with this index.
    Vacant(usize),
    Crowded,
}

/// A key that is to be added, unless an equal one is there already.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    normalized: &'a [u8],
    key: Key,
    /// `None` if the key lies beyond the reach of a slot.
    slot: Option<Slot>,
}

impl KeySets {
    /// Begins the map whose `head` is at `position`.
    #[inline(always)]
    pub fn open(&self, head: Head, position: usize) -> MapKeys {
        MapKeys {
            position,
            claimed_len: head.argument() as usize,
            first_slot: self.slots.len(),
            first_record: self.records.len(),
            len: 0,
            capacity: 0,
        }
    }

    /// Forgets the keys of the innermost map.
    #[inline(always)]
    pub fn close(&mut self, map: &MapKeys) {
        let is_large = self.slots.len() - map.first_slot > LARGE;
        self.slots.truncate(map.first_slot);
        self.records.truncate(map.first_record);
        if is_large {
            self.slots.shrink_to_fit();
        }
        if !self.spilled.is_empty() {
            self.spilled.remove(&map.position);
        }
    }

    /// Adds the key at `key`, which holds no other items and needs no normalizing. If an earlier
    /// key equals it, it returns that one instead.
    #[inline(always)]
    pub fn insert(&mut self, map: &mut MapKeys, input: &[u8], key: Range<usize>) -> Option<Key> {
        let position = key.start;
        let normalized = &input[key];
        let key = Key { position, is_alias: false };
        match Slot::in_input(position) {
            None => self.insert_normalized(map, input, normalized, key),
            slot => self.insert_slot(map, input, Candidate { normalized, key, slot }),
        }
    }

    /// Like [`insert`](Self::insert), for a key that is known to differ from all before it.
    #[inline(always)]
    pub fn insert_new(&mut self, map: &mut MapKeys, input: &[u8], key: Range<usize>) {
        match Slot::in_input(key.start) {
            Some(slot) if map.capacity == 0 => self.slots.push(slot),
            _ => {
                let position = key.start;
                self.insert_normalized(map, input, &input[key], Key { position, is_alias: false });
            }
        }
    }

    /// Adds `key` with these `normalized` bytes. If an earlier key has them, it returns that one instead.
    #[inline(never)]
    pub fn insert_normalized(
        &mut self,
        map: &mut MapKeys,
        input: &[u8],
        normalized: &[u8],
        key: Key,
    ) -> Option<Key> {
        let len_before = self.records.len();
        let slot = self.records.push(key, normalized);
        let earlier = self.insert_slot(map, input, Candidate { normalized, key, slot });
        if earlier.is_some() {
            self.records.truncate(len_before);
        }
        earlier
    }

    #[inline(always)]
    fn insert_slot(&mut self, map: &mut MapKeys, input: &[u8], new: Candidate<'_>) -> Option<Key> {
        let Candidate { normalized, key, slot } = new;
        if !self.spilled.is_empty()
            && let Some(earlier) = self.find_spilled(map, normalized)
        {
            return Some(earlier);
        }
        let listed = &self.slots[map.first_slot..];
        if map.capacity != 0 || listed.len() >= LISTED {
            return self.insert_hashed(map, input, new);
        }
        let earlier = listed.iter().find(|&&slot| self.records.holds(slot, input, normalized));
        match (earlier, slot) {
            (Some(&earlier), _) => return Some(self.records.key(earlier)),
            (None, Some(slot)) => self.slots.push(slot),
            (None, None) => self.spill(map, normalized.into(), key),
        }
        None
    }

    #[inline(never)]
    fn insert_hashed(
        &mut self,
        map: &mut MapKeys,
        input: &[u8],
        new: Candidate<'_>,
    ) -> Option<Key> {
        let Candidate { normalized, key, slot } = new;
        if map.len == map.capacity {
            self.grow(map, input);
            // Growing may have moved an equal key to the tree.
            return self.insert_slot(map, input, new);
        }
        let is_equal = |slot| self.records.holds(slot, input, normalized);
        match (self.search(map.first_slot, normalized, is_equal), slot) {
            (Search::Found(earlier), _) => return Some(self.records.key(earlier)),
            (Search::Vacant(index), Some(slot)) => {
                self.slots[index] = slot;
                map.len += 1;
            }
            _ => self.spill(map, normalized.into(), key),
        }
        None
    }

    /// Looks through the table that starts at `first`, from where the hash of `normalized` points.
    #[inline(always)]
    fn search(&self, first: usize, normalized: &[u8], is_equal: impl Fn(Slot) -> bool) -> Search {
        let table = &self.slots[first..];
        // The high half of this product spreads hashes evenly over a table of any length.
        let mut index =
            ((u128::from(words::hash(normalized)) * table.len() as u128) >> 64) as usize;
        for _ in 0..MOST_PROBES {
            match table[index] {
                Slot::EMPTY => return Search::Vacant(first + index),
                slot if is_equal(slot) => return Search::Found(slot),
                _ => index = if index + 1 == table.len() { 0 } else { index + 1 },
            }
        }
        Search::Crowded
    }

    /// Builds a larger table behind the map's slots, and then drops those.
    fn grow(&mut self, map: &mut MapKeys, input: &[u8]) {
        let old = map.first_slot..self.slots.len();
        let len = if map.capacity == 0 { old.len() } else { map.len };
        let is_trusted = len < map.claimed_len && map.claimed_len / TRUST <= len;
        map.capacity = if is_trusted { map.claimed_len } else { 2 * len };
        map.len = len;
        // A large table is three quarters full. A small one can afford to be emptier.
        let size = map.capacity + map.capacity / 3 + (2 * map.capacity).min(1024);
        self.slots.resize(old.end + size, Slot::EMPTY);
        for index in old.clone() {
            let slot = self.slots[index];
            if slot == Slot::EMPTY {
                continue;
            }
            let normalized = self.records.normalized(slot, input);
            match self.search(old.end, normalized, |_| false) {
                Search::Vacant(index) => self.slots[index] = slot,
                _ => self.spill(map, normalized.into(), self.records.key(slot)),
            }
        }
        self.slots.drain(old);
    }

    #[cold]
    fn spill(&mut self, map: &MapKeys, normalized: Vec<u8>, key: Key) {
        self.spilled.entry(map.position).or_default().insert(normalized, key);
    }

    #[cold]
    fn find_spilled(&self, map: &MapKeys, normalized: &[u8]) -> Option<Key> {
        self.spilled.get(&map.position)?.get(normalized).copied()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Finds keys whose hashes all point to the first thousandth of a table.
    #[test]
    fn keys_that_collide_are_still_told_apart() {
        let all = (1 << 16..).map(|value| Head::unsigned(value).encode());
        let colliding = all.filter(|key| words::hash(key) >> 54 == 0).take(300);
        let mut input = alloc::vec![0xbf];
        colliding.for_each(|key| input.extend_from_slice(&key));
        input.extend_from_within(1..);

        let mut sets = KeySets::default();
        let mut map = sets.open(Head::map(600), 0);
        for index in 0..600_usize {
            let earlier = sets.insert(&mut map, &input, 1 + 5 * index..6 + 5 * index);
            let expected = index.checked_sub(300).map(|first| 1 + 5 * first);
            assert_eq!(earlier.map(|key| key.position), expected);
        }
        assert!(sets.spilled[&0].len() > 200);
        sets.close(&map);
        assert!(sets.slots.is_empty() && sets.spilled.is_empty());
    }
}
