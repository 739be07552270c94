//! The open items.

use alloc::vec::Vec;

use nanwire_preferred::Head;

use super::number_run::Offers;
use crate::Role;

/// The number of items that is expected where only a break, or the end of the input, ends them.
/// No input holds as many. It is even, like the number of items in any map.
pub(super) const ENDLESS: u64 = u64::MAX - 1;

/// A place in a CBOR sequence, and the items that are open there, each with a job's state `S`.
#[derive(Clone, Debug)]
pub struct Stack<S> {
    /// The first unread byte.
    pub(super) position: usize,
    /// The progress in the innermost open item or, if none is open, in the sequence.
    pub(super) progress: Progress,
    pub(super) open: Vec<Open<S>>,
    /// The job's state for that same item.
    pub(super) state: S,
    pub(super) max_depth: usize,
    pub(super) offers: Offers,
}

/// An item that has begun and not ended.
#[derive(Clone, Debug)]
pub(super) struct Open<S> {
    /// The progress in the item around this one, whose latest item this is.
    pub(super) outer: Progress,
    /// The job's state for the item around this one.
    pub(super) outer_state: S,
    /// How many items inside were expected at its start.
    pub(super) total: u64,
}

/// How far the items inside another have been read.
#[derive(Clone, Copy, Debug)]
pub(super) struct Progress {
    /// The role of the first of them. Only in a map do others have another.
    pub(super) first_role: Role,
    /// How many have not begun.
    pub(super) left: u64,
    /// Where the latest one starts, and the one before it: the key, if the latest is a value.
    pub(super) latest: usize,
    pub(super) previous: usize,
}

impl Progress {
    #[inline(always)]
    pub(super) const fn new(first_role: Role, total: u64) -> Self {
        Self { first_role, left: total, latest: 0, previous: 0 }
    }

    /// Notes that an item begins at `start`.
    #[inline(always)]
    pub(super) const fn begin(&mut self, start: usize) {
        self.left -= 1;
        self.previous = self.latest;
        self.latest = start;
    }

    /// The role of the item that began last. After a value, a map has an even number left.
    #[inline(always)]
    pub(super) const fn latest_role(&self) -> Role {
        match self.first_role {
            Role::Key if self.left.is_multiple_of(2) => Role::Value,
            role => role,
        }
    }
}

impl<S> Stack<S> {
    /// A stack at `position`, between two items of a sequence whose state is `state`.
    #[inline]
    pub const fn new(position: usize, max_depth: usize, state: S) -> Self {
        let progress = Progress::new(Role::Top, ENDLESS);
        Self {
            position,
            progress,
            open: Vec::new(),
            state,
            max_depth,
            offers: Offers::new(position),
        }
    }

    /// Where the first unread byte is.
    #[inline]
    pub const fn position(&self) -> usize {
        self.position
    }

    /// How many items are open.
    #[inline]
    pub const fn depth(&self) -> usize {
        self.open.len()
    }

    /// The head of the innermost open item.
    #[inline]
    pub(super) fn innermost_head(&self, input: &[u8]) -> Option<Head> {
        Head::at(input, self.open.last()?.outer.latest).map(|(head, _)| head)
    }

    /// Whether `initial` is the break, or starts a definite string of the open string's type.
    #[cold]
    pub(super) fn may_be_chunk(&self, input: &[u8], initial: u8) -> bool {
        // 0x5f or 0x7f. The same byte again would open chunks inside chunks.
        let opener = self.open.last().map_or(0, |open| input[open.outer.latest]);
        let has_same_type = initial >> 5 == opener >> 5;
        initial == 0xff || (has_same_type && initial != opener)
    }

    /// The index in the sequence of the item that began last.
    pub fn item_index(&self) -> u64 {
        let in_sequence = self.open.first().map_or(self.progress, |outermost| outermost.outer);
        (ENDLESS - in_sequence.left).saturating_sub(1)
    }

    /// Goes back to position 0, for input from which the items that were read are gone.
    #[inline]
    pub(crate) const fn restart(&mut self) {
        self.position = 0;
        self.offers = Offers::new(0);
    }

    /// Whether the innermost open item ends in a break.
    #[inline]
    pub(crate) fn awaits_break(&self) -> bool {
        self.open.last().is_some_and(|open| open.total == ENDLESS)
    }

    /// How deep the next item may nest, or `None` if it is a chunk.
    #[inline]
    pub(crate) fn levels_left(&self) -> Option<usize> {
        (self.progress.first_role != Role::Chunk).then(|| self.max_depth - self.depth())
    }

    /// Passes over the next item, which is known to be well-formed and to end at `end`.
    #[inline]
    pub(crate) const fn pass_over(&mut self, end: usize) {
        self.progress.begin(self.position);
        self.position = end;
    }

    /// Goes back into the byte string that was just read, whose `head` is definite and whose
    /// content is known to be `count` well-formed items. They have `role`, and then it closes.
    pub fn enter(&mut self, head: Head, count: u64, role: Role, state: S) {
        self.position -= head.argument() as usize;
        let outer_state = core::mem::replace(&mut self.state, state);
        self.open.push(Open { outer: self.progress, outer_state, total: count });
        self.progress = Progress::new(role, count);
    }

    /// The job's state for the innermost open item.
    pub const fn state(&self) -> &S {
        &self.state
    }
}
