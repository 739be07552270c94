//! A normalized key: bytes that are the same for all equal keys (RFC 8949 5.6.1).
//!
//! It is close to the key's preferred encoding. Both zeros are 0.0, an array is written with a break
//! since its length is not yet known, and a map is its normalized entries in sorted order. A large map
//! or set is replaced by a number, so that no byte is copied again for each one around it.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use nanwire_preferred::__private::TagKind;
use nanwire_preferred::{Class, Encode, Float, Head, Reader, Type, encode_float};
use nanwire_walk::__private::sort_entries;

/// A normalized map or set that is longer than this is replaced by a number.
const MOST_INLINE: usize = 64;
const ARRAY_START: u8 = 0x9f;
const ARRAY_END: u8 = 0xff;
/// No CBOR item starts with these bytes.
const MAP_NUMBER: u8 = 0xfc;
const SET_NUMBER: u8 = 0xfd;

/// The number of each large map or set that was seen within a key.
pub(super) type Numbers = BTreeMap<Vec<u8>, u64>;

/// The key that is being read, and the keys within it, in normalized bytes.
#[derive(Default)]
pub(super) struct NormalizedKey {
    bytes: Vec<u8>,
    /// Where each key starts, and with it its entry.
    entries: Vec<usize>,
}

impl NormalizedKey {
    /// How many entries have begun and are not yet part of a closed map.
    #[inline(always)]
    pub(super) fn entry_count(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn begin_key(&mut self) {
        self.entries.push(self.bytes.len());
    }

    /// The normalized bytes of the key that has just ended.
    pub(super) fn key(&self) -> &[u8] {
        &self.bytes[self.entries.last().copied().unwrap_or(0)..]
    }

    /// Forgets the outermost key.
    pub(super) fn clear(&mut self) {
        self.bytes.clear();
        self.entries.clear();
    }

    /// Counts the latest entry as a part of the one before. This is for a set's member, and for a
    /// key that repeats another: its map is invalid and equals none, and a million should cost no list.
    pub(super) fn merge_entry(&mut self) {
        self.entries.pop();
    }

    /// Adds the head that `item` starts with and, for a string, all of its content. If `is_whole`,
    /// a tag's content is added too, which must not be an array or a map.
    pub(super) fn add(&mut self, item: &[u8], is_whole: bool) {
        let mut reader = Reader::new(item);
        // If the item is malformed, the key never ends, and its bytes do not matter.
        while let Ok(head) = reader.read_head() {
            match head.ty() {
                Type::Map => {}
                Type::Tag if TagKind::of(head.argument()).is_transparent() => {}
                Type::Array => self.bytes.push(ARRAY_START),
                Type::Float => head.to_float().into_iter().for_each(|value| self.add_float(value)),
                Type::Bytes | Type::Text => {
                    let content = reader.read_content(head).unwrap_or_default();
                    self.add_head(head.with_argument(content.len() as u64));
                    content.chunks().for_each(|chunk| self.bytes.extend_from_slice(chunk));
                }
                _ => self.add_head(head.with_argument(head.argument())),
            }
            if !(is_whole && head.ty() == Type::Tag) {
                break;
            }
        }
    }

    pub(super) fn close_array(&mut self) {
        self.bytes.push(ARRAY_END);
    }

    /// Replaces the entries from `first_entry` on with their normalized map.
    pub(super) fn close_map(&mut self, first_entry: usize, numbers: &mut Numbers) {
        let starts = &self.entries[first_entry..];
        sort_entries(&mut self.bytes, starts.len(), |index| starts[index], <[u8]>::cmp);
        let sorted = self.bytes.split_off(starts.first().copied().unwrap_or(self.bytes.len()));
        self.entries.truncate(first_entry);

        if sorted.len() <= MOST_INLINE {
            // The argument counts bytes, not entries: the result need only be unambiguous.
            self.add_head(Head::map(sorted.len() as u64));
            self.bytes.extend(sorted);
        } else {
            self.add_number(MAP_NUMBER, sorted, numbers);
        }
    }

    /// Notes where the members start, in the array that was just added.
    pub(super) fn open_set(&mut self) {
        self.entries.push(self.bytes.len());
    }

    pub(super) fn close_set(&mut self, numbers: &mut Numbers) {
        if let Some(start) = self.entries.pop()
            && self.bytes.len() - start > MOST_INLINE
        {
            let members = self.bytes.split_off(start);
            self.add_number(SET_NUMBER, members, numbers);
        }
        self.close_array();
    }

    /// Adds `mark`, and the number that stands for `content`.
    fn add_number(&mut self, mark: u8, content: Vec<u8>, numbers: &mut Numbers) {
        let unused = numbers.len() as u64;
        self.bytes.push(mark);
        self.add_head(Head::unsigned(*numbers.entry(content).or_insert(unused)));
    }

    fn add_head(&mut self, head: Head) {
        head.encode().append_to(&mut self.bytes);
    }

    fn add_float(&mut self, value: Float) {
        let value = if value.class() == Class::Zero { value.with_sign(false) } else { value };
        // Only binary128 has no encoding, and no head holds one.
        if let Ok(shortest) = encode_float(value) {
            shortest.append_to(&mut self.bytes);
        }
    }
}
