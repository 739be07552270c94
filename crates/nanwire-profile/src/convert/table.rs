//! The items that one kind of reference counts, and the indices that rewriting has disturbed.

use alloc::vec::Vec;
use core::ops::Range;

use nanwire_preferred::Head;

use crate::Rule;
use crate::validator::{Action, Finding};

/// The end of a range that covers all later indices.
pub(super) const ALL_LATER: u64 = u64::MAX;

#[derive(Default)]
pub(super) struct Table {
    pub(super) count: u64,
    /// The highest index that was referred to, and the position of that reference.
    highest: Option<(u64, usize)>,
    /// Ascending ranges that do not overlap, each with the position of the item that disturbs it.
    disturbed: Vec<(Range<u64>, usize)>,
}

impl Table {
    pub(super) fn refer(&mut self, index: u64, position: usize) -> Result<(), Finding> {
        let index = index.min(ALL_LATER - 1);
        self.highest = self.highest.max(Some((index, position)));
        let nearest = self.disturbed.partition_point(|(range, _)| range.end <= index);
        match self.disturbed.get(nearest) {
            Some((range, cause)) if range.contains(&index) => Err(misled(*cause, position)),
            _ => Ok(()),
        }
    }

    /// Notes that the item at `cause` changes what the indices in `range` stand for. That fails if
    /// an earlier reference has such an index, and [`refer`](Self::refer) catches the later ones.
    ///
    /// `range` reaches at least as far as the items that are counted so far.
    pub(super) fn disturb(&mut self, mut range: Range<u64>, cause: usize) -> Result<(), Finding> {
        if let Some((_, reference)) = self.highest.filter(|&(index, _)| index >= range.start) {
            return Err(misled(cause, reference));
        }
        while let Some((inner, _)) = self.disturbed.pop_if(|(last, _)| last.start >= range.start) {
            range.end = range.end.max(inner.end);
        }
        if self.disturbed.last().is_none_or(|(last, _)| last.end != ALL_LATER) {
            self.disturbed.push((range, cause));
        }
        Ok(())
    }

    /// Takes a map that moves the items which were counted from `first` on.
    pub(super) fn shuffle(&mut self, first: u64, end: u64, map: usize) -> Result<(), Finding> {
        if first == self.count { Ok(()) } else { self.disturb(first..end, map) }
    }

    /// Whether a string is long enough to be counted: its reference must be shorter than it.
    pub(super) fn counts_string(&self, len: usize) -> bool {
        let reference_len = 2 + Head::unsigned(self.count).encoded_len();
        len >= reference_len
    }
}

pub(super) const fn misled(cause: usize, reference: usize) -> Finding {
    Finding { position: cause, action: Action::Refuse(Rule::Reference(reference)) }
}
