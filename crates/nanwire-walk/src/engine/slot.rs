//! A key in four bytes: the position of its normalized bytes, in the input or among the records.

use alloc::vec::Vec;

use nanwire_preferred::{Encode, Head, Type};

/// The key that some normalized bytes stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    /// Where it starts.
    pub position: usize,
    /// Whether these bytes are a second entry for the key, which stands for what it is to become.
    pub is_alias: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Slot(u32);

/// Slots below this are positions in the input. From here on they count into the records.
const FIRST_RECORD: u32 = 1 << 31;

impl Slot {
    /// No key is at position 0, since its map's head comes before it.
    pub(super) const EMPTY: Self = Self(0);

    /// The slot of a key that needs no normalizing, if a slot reaches that far.
    #[inline(always)]
    pub(super) fn in_input(position: usize) -> Option<Self> {
        u32::try_from(position).ok().filter(|&position| position < FIRST_RECORD).map(Self)
    }

    #[inline(always)]
    fn record(self) -> Option<usize> {
        self.0.checked_sub(FIRST_RECORD).map(|index| index as usize)
    }
}

/// The normalized keys that are not in the input. Each is written as two CBOR items: the key's position as
/// an integer, negative for an alias, and the normalized bytes as a byte string.
#[derive(Debug, Default)]
pub(super) struct Records(Vec<u8>);

impl Records {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub(super) fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    /// Adds a record, if a slot reaches that far.
    pub(super) fn push(&mut self, key: Key, normalized: &[u8]) -> Option<Slot> {
        let slot = Slot(u32::try_from(self.0.len()).ok()?.checked_add(FIRST_RECORD)?);
        let label = if key.is_alias { Head::negative } else { Head::unsigned };
        label(key.position as u64).encode().append_to(&mut self.0);
        Head::bytes(normalized.len() as u64).encode().append_to(&mut self.0);
        self.0.extend_from_slice(normalized);
        Some(slot)
    }

    #[cold]
    pub(super) fn key(&self, slot: Slot) -> Key {
        let Some(record) = slot.record() else {
            return Key { position: slot.0 as usize, is_alias: false };
        };
        let (label, ..) = item_at(&self.0, record);
        Key { position: label.argument() as usize, is_alias: label.ty() == Type::Negative }
    }

    #[inline]
    pub(super) fn normalized<'a>(&'a self, slot: Slot, input: &'a [u8]) -> &'a [u8] {
        let Some(record) = slot.record() else {
            let start = slot.0 as usize;
            return &input[start..item_at(input, start).2];
        };
        self.recorded(record)
    }

    /// Whether `slot` has these `normalized` bytes. Since no key is the start of another, the length
    /// of a key in the input need not be found.
    #[inline(always)]
    pub(super) fn holds(&self, slot: Slot, input: &[u8], normalized: &[u8]) -> bool {
        if let Some(record) = slot.record() {
            return self.recorded(record) == normalized;
        }
        // The first byte holds the length and the last is where numbered keys differ. They settle
        // most cases without the call that comparing slices takes.
        input[slot.0 as usize..].get(..normalized.len()).is_some_and(|stored| {
            stored.first() == normalized.first()
                && stored.last() == normalized.last()
                && stored == normalized
        })
    }

    #[inline(never)]
    fn recorded(&self, record: usize) -> &[u8] {
        let (.., label_end) = item_at(&self.0, record);
        let (_, start, end) = item_at(&self.0, label_end);
        &self.0[start..end]
    }
}

/// The head of a well-formed item that holds no others, where that head ends, and where it does.
#[inline]
fn item_at(bytes: &[u8], start: usize) -> (Head, usize, usize) {
    let (head, len) = Head::at(bytes, start).unwrap_or((Head::BREAK, 0));
    let is_string = matches!(head.ty(), Type::Bytes | Type::Text);
    let content_len = if is_string { head.argument() as usize } else { 0 };
    (head, start + len, start + len + content_len)
}
