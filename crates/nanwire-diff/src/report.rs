//! Counts differences, and hands each to the caller with its place.

use alloc::vec::Vec;

use nanwire_walk::{Document, Step};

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
        (self.found)(&Difference { item, steps, element: None, change, losses, before, after });
    }

    /// For elements of the array that the steps lead to.
    #[inline(always)]
    pub(crate) fn encodings_of_elements(&mut self) -> Encodings<'_> {
        let difference = Difference {
            item: self.item,
            steps: &self.steps,
            element: None,
            change: Change::Encoding,
            losses: Losses::default(),
            before: None,
            after: None,
        };
        Encodings { found: self.found, counts: &mut self.counts, difference }
    }
}

/// Reports elements whose encoding differs. There may be millions, so one difference serves them all.
pub(crate) struct Encodings<'r> {
    found: &'r mut dyn FnMut(&Difference<'_>),
    counts: &'r mut Counts,
    difference: Difference<'r>,
}

impl<'r> Encodings<'r> {
    #[inline(always)]
    pub(crate) fn send(&mut self, index: u64, (before, after): (Document<'r>, Document<'r>)) {
        self.counts.count(Change::Encoding);
        self.difference.element = Some(index);
        self.difference.before = Some(Value(Shown::Whole(before)));
        self.difference.after = Some(Value(Shown::Whole(after)));
        (self.found)(&self.difference);
    }
}
