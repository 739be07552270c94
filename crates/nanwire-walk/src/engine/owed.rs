//! How many items and breaks must still come for all open items to end.
//!
//! A stream may be asked this after every byte. What the items around an open one lack cannot
//! change before that one ends, so it is added up once and kept. That is done between runs of the
//! loop, which therefore pays nothing for it.

use alloc::vec::Vec;

use super::Stack;
use super::stack::{ENDLESS, Open, Progress};

/// Up to this depth, adding up anew is quicker than keeping sums, and allocates nothing.
const SHALLOW: usize = 8;

/// The count for one stack, within one item of the sequence.
#[derive(Clone, Debug)]
pub(crate) struct Owed {
    /// At `n`, what the outermost `n + 1` open items lack. The innermost has no entry.
    sums: Vec<u64>,
    /// The stack's position when the sums were made. Items that start here or later are new.
    counted_up_to: usize,
}

impl Owed {
    pub(crate) const fn new() -> Self {
        Self { sums: Vec::new(), counted_up_to: 0 }
    }

    /// Starts anew, for the next item of the sequence.
    pub(crate) const fn restart(&mut self) {
        self.counted_up_to = 0;
    }

    /// Catches up with `stack`. It looks only at the items that opened since the sums were made.
    #[inline]
    pub(crate) fn update<S>(&mut self, stack: &Stack<S>) {
        if stack.depth() <= SHALLOW {
            return;
        }
        let is_counted = |item: &Open<S>| item.outer.latest < self.counted_up_to;
        let innermost_counted = stack.open.iter().rposition(is_counted).unwrap_or(0);
        self.sums.truncate(innermost_counted);
        let mut sum = self.sums.last().copied().unwrap_or(0);
        for pair in stack.open[innermost_counted..].windows(2) {
            sum = sum.saturating_add(owed_by(&pair[0], pair[1].outer));
            self.sums.push(sum);
        }
        self.counted_up_to = stack.position;
    }

    /// The count for `stack`, which has not moved since the latest update.
    #[inline]
    pub(crate) fn total<S>(&self, stack: &Stack<S>) -> u64 {
        let kept = if stack.depth() <= SHALLOW { &[] } else { &self.sums[..] };
        let mut sum = kept.last().copied().unwrap_or(0);
        let mut progress = stack.progress;
        for item in stack.open[kept.len()..].iter().rev() {
            sum = sum.saturating_add(owed_by(item, progress));
            progress = item.outer;
        }
        sum
    }
}

/// An item of indefinite length lacks at least its break.
const fn owed_by<S>(item: &Open<S>, progress: Progress) -> u64 {
    if item.total == ENDLESS { 1 } else { progress.left }
}
