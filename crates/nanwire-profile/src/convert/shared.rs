//! The shareable values of one scope (tags 28 and 29), and which of them a rewrite has changed.
//!
//! A change such as 10.0 to 10 is harmless in most places. But a key that refers to the value may
//! now equal another key, and a time that refers to it may no longer be a number.

use alloc::vec::Vec;

use super::table::{Table, misled};
use crate::validator::Finding;

#[derive(Default)]
pub(super) struct Shared {
    pub(super) table: Table,
    /// The indices of the values that are open, and in which nothing has changed yet.
    open_unchanged: Vec<u64>,
    /// Those in which something has, ascending, each with the position of that change.
    changed: Vec<(u64, usize)>,
    /// The position of the first change in this scope.
    first_change: Option<usize>,
}

impl Shared {
    pub(super) fn open_value(&mut self) {
        self.open_unchanged.push(self.table.count);
        self.table.count += 1;
    }

    pub(super) fn close_value(&mut self) {
        // If this value has changed, so have all around it, and the list is empty.
        self.open_unchanged.pop();
    }

    /// Notes that the item at `position` changes every value that is open.
    pub(super) fn change(&mut self, position: usize) {
        self.first_change.get_or_insert(position);
        self.changed.extend(self.open_unchanged.drain(..).map(|index| (index, position)));
    }

    /// Takes the end of a scope inside this one, which was part of the values that are open here.
    pub(super) fn close_scope(&mut self, inner: &Self) {
        if let Some(position) = inner.first_change {
            self.change(position);
        }
    }

    /// Takes the reference at `position`. If `is_restricted`, it is in a key, a set or a time.
    pub(super) fn refer(
        &mut self,
        index: u64,
        position: usize,
        is_restricted: bool,
    ) -> Result<(), Finding> {
        self.table.refer(index, position)?;
        let Ok(found) = self.changed.binary_search_by_key(&index, |&(index, _)| index) else {
            return Ok(());
        };
        let (_, cause) = self.changed[found];
        if is_restricted {
            return Err(misled(cause, position));
        }
        // The values around the reference hold the change too, and a key may refer to those.
        self.change(cause);
        Ok(())
    }
}
