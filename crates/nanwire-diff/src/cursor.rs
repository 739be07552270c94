//! Steps through the elements of an array, the keys of a map, or the content of a tag.

use nanwire_preferred::{Head, Type};

use crate::item::Item;

#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    head: Head,
    next: usize,
    /// How many it has given out.
    pub(crate) count: u64,
}

impl Cursor {
    pub(crate) fn new(item: &Item<'_>, at: usize) -> Self {
        let head = item.head(at);
        Self { head, next: at + head.encoded_len(), count: 0 }
    }

    /// One that gives out only the part at `at`, as if that were in a tag.
    pub(crate) const fn only(at: usize) -> Self {
        Self { head: Head::tag(0), next: at, count: 0 }
    }

    /// One for the items in the byte string at `at`. A sequence is taken like an array.
    pub(crate) fn embedded(item: &Item<'_>, at: usize, is_sequence: bool) -> Self {
        let first = Self::only(at + item.head(at).encoded_len());
        let len = item.sequence_len(at).unwrap_or(1);
        if is_sequence { Self { head: Head::array(len), ..first } } else { first }
    }

    pub(crate) const fn ty(&self) -> Type {
        self.head.ty()
    }

    /// Where the next one starts.
    pub(crate) fn peek(&self, item: &Item<'_>) -> Option<usize> {
        let has_more = match self.head.ty() {
            Type::Tag => self.count == 0,
            _ if self.head.is_indefinite() => item.head(self.next) != Head::BREAK,
            _ => self.count < self.head.argument(),
        };
        has_more.then_some(self.next)
    }

    /// Like [`peek`](Self::peek), but moves on: in a map, past the value too.
    pub(crate) fn next(&mut self, item: &Item<'_>) -> Option<usize> {
        let start = self.peek(item)?;
        self.next = item.end(start);
        if self.head.ty() == Type::Map {
            self.next = item.end(self.next);
        }
        self.count += 1;
        Some(start)
    }

    /// Where an array's next element starts, and how many it has left. If a break ends it, that is
    /// more than any input holds.
    pub(crate) const fn rest(&self) -> (usize, u64) {
        let len = if self.head.is_indefinite() { u64::MAX } else { self.head.argument() };
        (self.next, len - self.count)
    }

    /// Moves on by `count` elements, which end at `end`.
    pub(crate) const fn pass(&mut self, count: u64, end: usize) {
        self.count += count;
        self.next = end;
    }

    /// How many are still to come.
    pub(crate) fn remaining(mut self, item: &Item<'_>) -> u64 {
        if !self.head.is_indefinite() {
            return self.head.argument() - self.count;
        }
        core::iter::from_fn(|| self.next(item)).count() as u64
    }
}
