//! Counts differences, and hands each to the caller with its place.

use alloc::vec::Vec;

use nanwire_walk::Step;

use crate::difference::Shown;
use crate::{Change, Counts, Difference, Losses, Value};

pub(crate) struct Report<'a, 'f> {
    pub(crate) found: &'f mut dyn FnMut(&Difference<'_>),
    pub(crate) counts: Counts,
    /// The index of the items that are being compared.
    pub(crate) item: u64,
    /// The way to what is being compared in them.
    pub(crate) steps: Vec<Step<'a>>,
}

impl Report<'_, '_> {
    pub(crate) fn changed(&mut self, change: Change, before: Shown<'_>, after: Shown<'_>) {
        self.send(change, Losses::default(), Some(before), Some(after));
    }

    pub(crate) fn added(&mut self, after: Shown<'_>) {
        self.send(Change::Added, Losses::default(), None, Some(after));
    }

    pub(crate) fn removed(&mut self, before: Shown<'_>) {
        self.send(Change::Removed, Losses::default(), Some(before), None);
    }

    pub(crate) fn send(
        &mut self,
        change: Change,
        losses: Losses,
        before: Option<Shown<'_>>,
        after: Option<Shown<'_>>,
    ) {
        self.counts.count(change);
        let (before, after) = (before.map(Value), after.map(Value));
        let (item, steps) = (self.item, &self.steps[..]);
        (self.found)(&Difference { item, steps, change, losses, before, after });
    }
}
