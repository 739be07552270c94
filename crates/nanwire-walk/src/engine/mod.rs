//! The one loop that every job on whole documents runs in.
//!
//! A [`Stack`] holds the open items and checks well-formedness. A job is a [`Visitor`]: the stack
//! calls it for each item, and keeps one value of the job's own for each open item. Since the
//! visitor is compiled into the loop, a job pays only for what it looks at.
//!
//! Positions here are indices into the input, and no state borrows it. A job can therefore stop
//! at any item, ask the stack for the path, and go on later.
//!
//! This module serves nanwire's own crates and may change in any release. Others use
//! [`Walker`](crate::Walker).

mod embedded;
mod fault;
mod keys;
mod number_run;
mod owed;
mod path;
mod run;
mod skip;
mod slot;
mod sort;
mod stack;
mod tally;
mod words;

pub use embedded::{LatestTag, count_embedded_items, most_embedded_items};
pub use keys::{KeySets, MapKeys};
use nanwire_preferred::{Error, ErrorKind, Float, Head, Type};
pub use number_run::{NumberRun, Taken};
pub(crate) use owed::Owed;
pub use slot::Key;
pub use sort::sort_entries;
pub use stack::Stack;
pub use tally::Framed;
pub(crate) use tally::Tally;
pub use words::{is_ascii, is_plain_ascii};

use crate::{Document, Event, Role, Walker};

/// The text in `bytes`, if they are UTF-8.
#[inline]
pub fn text(bytes: &[u8]) -> Option<&str> {
    #[cfg(not(feature = "std"))]
    use core::str::from_utf8;

    #[cfg(feature = "std")]
    use simdutf8::basic::from_utf8;
    from_utf8(bytes).ok()
}

/// Checks that each head in `item` is the preferred one, or is indefinite where that is allowed.
///
/// # Errors
/// [`ErrorKind::NotPreferred`], or those of a [`Walker`].
pub fn check_heads(item: Document<'_>, may_be_indefinite: fn(Head) -> bool) -> Result<(), Error> {
    let mut walker = Walker::new(item);
    while let Some(Event { head, offset, .. }) = walker.next_event()? {
        let is_allowed = head.is_preferred() || head.is_indefinite() && may_be_indefinite(head);
        if !is_allowed {
            return Err(Error::new(ErrorKind::NotPreferred, offset));
        }
    }
    Ok(())
}

/// An item whose head has been read.
#[derive(Clone, Copy, Debug)]
pub struct Item<'a> {
    /// All of the input.
    pub input: &'a [u8],
    /// The head's type. The loop passes a constant, so that a `match` on it costs nothing.
    pub ty: Type,
    /// The head.
    pub head: Head,
    /// What the item is to the one around it.
    pub role: Role,
    /// Where the head starts.
    pub start: usize,
    /// Where the item ends or, while it opens, where its head ends.
    pub end: usize,
    /// The content of a definite-length string, and otherwise empty.
    pub content: &'a [u8],
    /// How many items are open around it.
    pub depth: usize,
}

impl Item<'_> {
    /// The float, if this is one.
    #[inline(always)]
    pub const fn to_float(&self) -> Option<Float> {
        let bits = self.head.argument();
        match (self.ty, self.end - self.start) {
            (Type::Float, 3) => Some(Float::from_bits16(bits as u16)),
            (Type::Float, 5) => Some(Float::from_bits32(bits as u32)),
            (Type::Float, _) => Some(Float::from_bits64(bits)),
            _ => None,
        }
    }

    /// [`Head::is_preferred`], from what the loop knows already.
    #[inline(always)]
    pub const fn has_preferred_head(&self) -> bool {
        if let Some(value) = self.to_float() {
            return value.shortest().width() as u8 == value.width() as u8;
        }
        // A head is the shortest if the next shorter one could not hold its argument.
        let argument = self.head.argument();
        match self.end - self.start - self.content.len() {
            1 => !self.head.is_indefinite(),
            2 => argument >= 24,
            // Half the argument's bytes are the next shorter size: 8, 16 or 32 bits.
            head_len => argument >> (4 * (head_len - 1)) != 0,
        }
    }
}

/// An array, a map, a tag or a string in chunks, at its end.
#[derive(Clone, Copy, Debug)]
pub struct Closed<'a> {
    /// All of the input.
    pub input: &'a [u8],
    /// The role of the first item that it held, or would have held. [`Role::Key`] marks a map.
    pub held: Role,
    /// How many items it held. A map's entry is two.
    pub count: u64,
    /// Whether it ends in a break.
    pub has_break: bool,
    /// What the item is to the one around it.
    pub role: Role,
    /// Where its head starts.
    pub start: usize,
    /// Where it ends, after any break.
    pub end: usize,
    /// How many items are open around it.
    pub depth: usize,
}

/// A job that is done item by item.
pub trait Visitor<'a> {
    /// What holds for the items directly inside an open one. It is copied for each that opens,
    /// so it should be a word at most.
    type State: Copy;

    /// Whether [`number_run`](Self::number_run) is called.
    const TAKES_RUNS: bool = false;

    /// Meets a run of numbers. What it takes of them is not passed to [`leaf`](Self::leaf), and
    /// must be well-formed.
    #[inline(always)]
    fn number_run(&mut self, _run: NumberRun<'a>, _state: &Self::State) -> Taken {
        Taken::NONE
    }

    /// Meets an item that holds no others, in a place where `state` holds.
    fn leaf(&mut self, item: Item<'a>, state: &mut Self::State) -> Flow;

    /// Meets the head of an array, a map, a tag or a string in chunks. Changes to `state` hold
    /// inside that item only.
    fn open(&mut self, item: Item<'a>, state: &mut Self::State) -> Flow;

    /// Meets the end of such an item. `state` is that of the place around it again.
    fn close(&mut self, item: Closed<'a>, inside: Self::State, state: &mut Self::State) -> Flow;
}

/// Whether the loop goes on after a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Flow {
    /// On to the next item.
    Continue,
    /// Back to the caller, with the stack just after what the visitor met.
    Stop,
}

impl Flow {
    /// Stops if `condition` holds.
    #[inline(always)]
    pub const fn stop_if(condition: bool) -> Self {
        if condition { Self::Stop } else { Self::Continue }
    }
}

/// Why the loop has ended.
#[derive(Clone, Copy, Debug)]
pub enum Halt {
    /// The input ends between two items of the sequence.
    End,
    /// The visitor stopped it.
    Stopped,
    /// The input is cut off, malformed or nested too deep. The stack stays at the fault.
    Malformed(Error),
}
