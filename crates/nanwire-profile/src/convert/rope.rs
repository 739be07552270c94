//! Output whose maps can be put in order without moving deep data once for each level.
//!
//! The right order of a large map is only *noted*, and applied when the bytes are read out.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Debug)]
pub(super) struct Rope {
    /// Everything, in the order in which it was written.
    pub(super) bytes: Vec<u8>,
    /// By the position of their map's head.
    pub(super) notes: BTreeMap<usize, Note>,
}

/// The entries of one map, and their right order.
#[derive(Clone, Debug)]
pub(super) struct Note {
    /// Where each entry starts. It ends where the next does, and the last one at `end`.
    pub(super) starts: Vec<u32>,
    pub(super) end: usize,
    pub(super) order: Vec<Entry>,
}

/// An entry's index in `starts`, and that start, which spares sorting a look-up for each comparison.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub(super) index: u32,
    pub(super) start: u32,
}

/// Where the entry with `index` stands, if entries have these `starts` and the last has this `end`.
#[inline(always)]
pub(super) fn entry(starts: &[u32], end: usize, index: u32) -> Range<usize> {
    let index = index as usize;
    starts[index] as usize..starts.get(index + 1).map_or(end, |&next| next as usize)
}

/// What is still to be read out.
enum Part<'r> {
    Bytes(Range<usize>),
    /// These entries of a note.
    Entries(&'r Note, &'r [Entry]),
}

impl Rope {
    pub(super) fn with_capacity(capacity: usize) -> Self {
        // A float is written at its longest, and then cut back.
        Self { bytes: Vec::with_capacity(capacity + 8), notes: BTreeMap::new() }
    }

    /// The bytes of whole items, in their right order.
    pub(super) fn pieces(&self, range: Range<usize>) -> impl Iterator<Item = &[u8]> {
        let mut next = Some(Part::Bytes(range));
        let mut later = Vec::new();
        core::iter::from_fn(move || {
            let range = loop {
                match next.take().or_else(|| later.pop())? {
                    Part::Bytes(range) => break range,
                    Part::Entries(_, []) => {}
                    Part::Entries(note, [first, rest @ ..]) => {
                        later.push(Part::Entries(note, rest));
                        break entry(&note.starts, note.end, first.index);
                    }
                }
            };
            let Some((_, note)) = self.notes.range(range.clone()).next() else {
                return Some(&self.bytes[range]);
            };
            later.push(Part::Bytes(note.end..range.end));
            later.push(Part::Entries(note, &note.order));
            Some(&self.bytes[range.start..note.starts[0] as usize])
        })
    }

    pub(super) fn into_bytes(self) -> Vec<u8> {
        if self.notes.is_empty() {
            return self.bytes;
        }
        let mut bytes = Vec::with_capacity(self.bytes.len());
        self.pieces(0..self.bytes.len()).for_each(|piece| bytes.extend_from_slice(piece));
        bytes
    }
}
