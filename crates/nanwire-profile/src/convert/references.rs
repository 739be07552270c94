//! References that count on the position of something else, and the rewrites that would mislead them.
//!
//! Tag 25 is the index of an earlier string, tag 29 that of an earlier shareable value, and a
//! record takes its field names from an earlier definition. For each kind a [`Table`] counts those
//! items, and notes the indices that a rewrite disturbs. It is an error if any reference, before
//! or after the rewrite, has such an index. If none has, no meaning changes.

use alloc::vec::Vec;

use nanwire_preferred::__private::{Annotation, IndirectTag, TagKind};
use nanwire_preferred::{Head, Reader, Type};
use nanwire_tag102::NanTag;
use nanwire_walk::__private::Item;

use super::rope::Entry;
use super::shared::Shared;
use super::table::{ALL_LATER, Table};
use crate::validator::Finding;

pub(super) struct References {
    /// `None` outside a scope, where strings are not counted.
    strings: Option<Table>,
    shared: Shared,
    records: Table,
    /// The tables of the scopes around the innermost one.
    outer_strings: Vec<Option<Table>>,
    outer_shared: Vec<Shared>,
    /// The entries of open maps that hold a counted item or a reference, each by the number of
    /// entries that had begun with it. Sorting does harm only if it swaps two of these.
    marked: Vec<usize>,
    nan_tag: Option<u64>,
}

/// How many items of each kind were counted when a map opened.
pub(super) struct Counts {
    strings: u64,
    shared: u64,
    records: u64,
}

impl References {
    pub(super) fn new(nan_tag: Option<NanTag>) -> Self {
        Self {
            strings: None,
            shared: Shared::default(),
            records: Table::default(),
            outer_strings: Vec::new(),
            outer_shared: Vec::new(),
            marked: Vec::new(),
            nan_tag: nan_tag.map(NanTag::number),
        }
    }

    /// Each item of a sequence counts for itself.
    #[inline(never)]
    pub(super) fn begin_item(&mut self) {
        self.shared = Shared::default();
        self.records = Table::default();
    }

    /// Takes a string of definite length, within map entry number `entry`.
    pub(super) fn string(&mut self, len: usize, entry: usize) {
        let Some(strings) = &mut self.strings else { return };
        strings.count += u64::from(strings.counts_string(len));
        self.mark_string(len, entry);
    }

    /// A string that is too short to count here may count where sorting puts it.
    fn mark_string(&mut self, len: usize, entry: usize) {
        if Table::default().counts_string(len) {
            self.mark(entry);
        }
    }

    /// Takes the rewrite of the item at `position`, before any string in it is counted.
    pub(super) fn rewrite(
        &mut self,
        before: &[u8],
        after: &[u8],
        position: usize,
        entry: usize,
    ) -> Result<(), Finding> {
        let Some(strings) = &mut self.strings else { return Ok(()) };
        let counted = |item| string_in(item).filter(|string| strings.counts_string(string.len()));
        let index = strings.count;
        match (counted(before), counted(after)) {
            (before, after) if before == after => {}
            (Some(_), Some(_)) => strings.disturb(index..index + 1, position)?,
            _ => strings.disturb(index..ALL_LATER, position)?,
        }
        self.mark_string(string_in(after).map_or(0, <[u8]>::len), entry);
        Ok(())
    }

    /// Takes a rewrite that changes more than the encoding of the item at `position`.
    pub(super) fn change_value(&mut self, position: usize) {
        self.shared.change(position);
    }

    /// Takes a tag within map entry number `entry`. If `is_restricted`, it is in a key, a set or a time,
    /// where a value that was changed elsewhere might collide or be invalid.
    pub(super) fn open_tag(
        &mut self,
        tag: &Item<'_>,
        entry: usize,
        is_restricted: bool,
    ) -> Result<(), Finding> {
        // A reference that is not a plain index could be to anything.
        let content = Reader::new(&tag.input[tag.end..]).read_head_of(Type::Unsigned);
        let index = content.map_or(ALL_LATER, Head::argument);
        match TagKind::with_nan_tag(tag.head.argument(), self.nan_tag) {
            TagKind::Annotation(Annotation::StringScope) => {
                self.outer_strings.push(self.strings.replace(Table::default()));
                return Ok(());
            }
            TagKind::Annotation(Annotation::SharingScope) => {
                self.outer_shared.push(core::mem::take(&mut self.shared));
                return Ok(());
            }
            TagKind::Annotation(Annotation::Shareable) => self.shared.open_value(),
            TagKind::Indirect(IndirectTag::StringReference) => match &mut self.strings {
                Some(strings) => strings.refer(index, tag.start)?,
                None => return Ok(()),
            },
            TagKind::Indirect(IndirectTag::SharedReference) => {
                self.shared.refer(index, tag.start, is_restricted)?
            }
            TagKind::Indirect(IndirectTag::RecordDefinition) => self.records.count += 1,
            // Which definition a record uses is not followed, so it stands for any up to here.
            TagKind::Indirect(IndirectTag::Record) => {
                self.records.refer(self.records.count, tag.start)?
            }
            TagKind::Indirect(
                IndirectTag::Shape | IndirectTag::PackedTables | IndirectTag::BundledStrings,
            )
            | TagKind::Number(_)
            | TagKind::Array(_)
            | TagKind::Annotation(_) => return Ok(()),
        }
        self.mark(entry);
        Ok(())
    }

    pub(super) fn close_tag(&mut self, input: &[u8], position: usize) {
        let Some((head, _)) = Head::at(input, position) else { return };
        match TagKind::with_nan_tag(head.argument(), self.nan_tag) {
            TagKind::Annotation(Annotation::StringScope) => {
                self.strings = self.outer_strings.pop().flatten()
            }
            TagKind::Annotation(Annotation::Shareable) => self.shared.close_value(),
            TagKind::Annotation(Annotation::SharingScope) => {
                let outer = self.outer_shared.pop().unwrap_or_default();
                let inner = core::mem::replace(&mut self.shared, outer);
                self.shared.close_scope(&inner);
            }
            _ => {}
        }
    }

    #[inline(always)]
    pub(super) fn counts(&self) -> Counts {
        let strings = self.strings.as_ref().map_or(0, |strings| strings.count);
        Counts { strings, shared: self.shared.table.count, records: self.records.count }
    }

    /// Takes the map at `position`, whose entries come after `first_entry` others and get `order`.
    #[inline]
    pub(super) fn close_map(
        &mut self,
        first_entry: usize,
        order: &[Entry],
        before: &Counts,
        position: usize,
    ) -> Result<(), Finding> {
        if self.marked.last().is_none_or(|&entry| entry <= first_entry) {
            return Ok(());
        }
        let first_mark = self.marked.partition_point(|&entry| entry <= first_entry);
        let marks = &self.marked[first_mark..];
        let is_marked =
            |&index: &u32| marks.binary_search(&(first_entry + 1 + index as usize)).is_ok();
        let swaps_marked = !order.iter().map(|entry| entry.index).filter(is_marked).is_sorted();
        // From now on the marks belong to the entry that holds this map.
        self.marked.truncate(first_mark);
        self.mark(first_entry);
        if !swaps_marked {
            return Ok(());
        }
        if let Some(strings) = &mut self.strings {
            // A string that moves past index 24, say, may no longer be long enough to count.
            let index_len = |index| Head::unsigned(index).encoded_len();
            let has_same_threshold = index_len(before.strings) == index_len(strings.count);
            let end = if has_same_threshold { strings.count } else { ALL_LATER };
            strings.shuffle(before.strings, end, position)?;
        }
        self.shared.table.shuffle(before.shared, self.shared.table.count, position)?;
        self.records.shuffle(before.records, ALL_LATER, position)
    }

    fn mark(&mut self, entry: usize) {
        if self.marked.last() != Some(&entry) {
            self.marked.push(entry);
        }
    }
}

/// The content of the string of definite length that `item` is, or is one tag around.
fn string_in(item: &[u8]) -> Option<&[u8]> {
    let mut reader = Reader::new(item);
    let mut head = reader.read_head().ok()?;
    if head.ty() == Type::Tag {
        head = reader.read_head().ok()?;
    }
    let is_string = matches!(head.ty(), Type::Bytes | Type::Text) && !head.is_indefinite();
    is_string.then_some(reader.rest())
}
