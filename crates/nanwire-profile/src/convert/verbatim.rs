//! Parts of the input that must come out byte for byte, since references in them are not followed.
//!
//! In packed CBOR, that is the tag with its tables. Bundled strings are found by a distance in
//! bytes and taken in order, so there it is the tag's whole item and the rest of the sequence.

use nanwire_preferred::__private::{IndirectTag, TagKind};

use super::rope::Rope;
use super::table::misled;
use crate::validator::Finding;

/// Where something starts, in the input and in the rope.
#[derive(Clone, Copy, Default)]
pub(super) struct Start {
    pub(super) input: usize,
    pub(super) rope: usize,
}

#[derive(Default)]
pub(super) struct Verbatim {
    /// The start of the sequence's latest item.
    pub(super) item: Start,
    /// The outermost open tag of packed CBOR.
    packed: Option<Start>,
    /// The item that holds the first tag of bundled strings, and that tag's position.
    bundled: Option<(Start, usize)>,
}

impl Verbatim {
    pub(super) fn open_tag(&mut self, kind: TagKind, tag: Start) {
        match kind {
            TagKind::Indirect(IndirectTag::PackedTables) => _ = self.packed.get_or_insert(tag),
            TagKind::Indirect(IndirectTag::BundledStrings) => {
                self.bundled.get_or_insert((self.item, tag.input));
            }
            _ => {}
        }
    }

    /// If the tag at `position`, which has ended, must be unchanged: its start and that position.
    pub(super) fn close_tag(&mut self, position: usize) -> Option<(Start, usize)> {
        self.packed.take_if(|start| start.input == position).map(|start| (start, position))
    }

    /// Gives the part that must be unchanged at the end of the sequence.
    pub(super) const fn at_end(&self) -> Option<(Start, usize)> {
        self.bundled
    }
}

/// Checks that `input` and `rope` are the same from `start` to their ends, as the `tag` there asks.
#[cold]
pub(super) fn check_unchanged(
    (start, tag): (Start, usize),
    input: &[u8],
    rope: &Rope,
) -> Result<(), Finding> {
    first_change(start, input, rope).map_or(Ok(()), |position| Err(misled(position, tag)))
}

/// The first position from `start` on at which `rope` differs from `input`.
pub(super) fn first_change(start: Start, input: &[u8], rope: &Rope) -> Option<usize> {
    let before = &input[start.input..];
    let after = rope.pieces(start.rope..rope.bytes.len()).flatten();
    let same = before.iter().zip(after).take_while(|(old, new)| old == new).count();
    // Both are whole items, so neither can be only the start of the other.
    (same < before.len()).then_some(start.input + same)
}
