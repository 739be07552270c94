//! Walks two items side by side, with a stack of the arrays and maps that are open in both.

use alloc::boxed::Box;
use alloc::vec::Vec;

use nanwire_preferred::Type;
use nanwire_walk::Step;

use crate::cursor::Cursor;
use crate::difference::Shown;
use crate::item::{Item, have_one_style};
use crate::key_index::KeyIndex;
use crate::normalized_key::normalize;
use crate::number::{self, Classification};
use crate::report::Report;
use crate::{Change, Error, typed};

/// The positions of a part of each item: before and after.
type Pair = (usize, usize);

/// Two arrays, two maps, two equal tags, two byte strings that hold CBOR, or two parts with other
/// marks before them. Their content is being compared.
struct Open {
    at: Pair,
    before: Cursor,
    after: Cursor,
    /// The number of steps that lead here.
    depth: usize,
    /// The keys of `after`, from the first on that is not the same bytes as that of `before`.
    index: Option<Box<KeyIndex>>,
    /// Whether the two differ in the marks of a CBOR file that stand before them.
    has_other_marks: bool,
}

struct Comparison<'c, 'a, 'f> {
    before: &'c Item<'a>,
    after: &'c Item<'a>,
    report: &'c mut Report<'a, 'f>,
    /// Scratch space for a normalized key.
    normalized: Vec<u8>,
}

pub(crate) fn compare_items<'a>(
    before: &Item<'a>,
    after: &Item<'a>,
    report: &mut Report<'a, '_>,
) -> Result<(), Error> {
    let mut comparison = Comparison { before, after, report, normalized: Vec::new() };
    let mut stack = Vec::from_iter(comparison.begin((0, 0))?);
    while let Some(open) = stack.last_mut() {
        comparison.report.steps.truncate(open.depth);
        let next = match open.before.ty() {
            Type::Array => comparison.next_elements(open),
            Type::Map => comparison.next_values(open)?,
            _ => open.before.next(before).zip(open.after.next(after)),
        };
        if let Some(pair) = next {
            stack.extend(comparison.begin(pair)?);
        } else if let Some(open) = stack.pop() {
            comparison.close(open);
        }
    }
    Ok(())
}

impl<'a> Comparison<'_, 'a, '_> {
    /// Compares two parts, or opens them if it is their content that must be compared.
    fn begin(&mut self, at: Pair) -> Result<Option<Open>, Error> {
        let (before, after) = (self.before, self.after);
        let heads = (before.head(at.0), after.head(at.1));
        let types = (heads.0.ty(), heads.1.ty());
        if matches!(types, (Type::Array, Type::Array) | (Type::Map, Type::Map)) {
            return Ok(Some(self.open(at)));
        }
        if before.is_embedded(at.0) && after.is_embedded(at.1) {
            let is_sequence = before.sequence_len(at.0).or(after.sequence_len(at.1)).is_some();
            let before = Cursor::embedded(before, at.0, is_sequence);
            let after = Cursor::embedded(after, at.1, is_sequence);
            return Ok(Some(Open { before, after, ..self.open(at) }));
        }
        let unmarked = (before.behind_marks(at.0), after.behind_marks(at.1));
        if unmarked != at {
            let has_other_marks = before.part_until(at.0, unmarked.0).bytes()
                != after.part_until(at.1, unmarked.1).bytes();
            let (before, after) = (Cursor::only(unmarked.0), Cursor::only(unmarked.1));
            return Ok(Some(Open { before, after, has_other_marks, ..self.open(at) }));
        }
        // Not so for tags, whose content would be gone through once for each tag around it.
        if types.0 != Type::Tag && before.bytes(at.0) == after.bytes(at.1) {
            return Ok(None);
        }
        let class = match (before.number(at.0), after.number(at.1)) {
            (Some(_), Some(_)) if before.bytes(at.0) == after.bytes(at.1) => return Ok(None),
            (Some(old), Some(new)) => {
                number::compare(&old, &new).map_err(|kind| before.error(kind, at.0))?
            }
            (Some(_), None) | (None, Some(_)) => Classification::of(Change::Value),
            (None, None) if typed::compare(before, after, at, self.report)? => return Ok(None),
            (None, None) => match types {
                (Type::Tag, Type::Tag) if heads.0.argument() == heads.1.argument() => {
                    return Ok(Some(self.open(at)));
                }
                (Type::Bytes, Type::Bytes) | (Type::Text, Type::Text)
                    if before.string(at.0) == after.string(at.1) =>
                {
                    Classification::of(Change::Encoding)
                }
                _ => Classification::of(Change::Value),
            },
        };
        let (old, new) = (Shown::Whole(before.part(at.0)), Shown::Whole(after.part(at.1)));
        self.report.send(class.change, class.losses, Some(old), Some(new));
        Ok(None)
    }

    fn open(&self, at: Pair) -> Open {
        let (before, after) = (Cursor::new(self.before, at.0), Cursor::new(self.after, at.1));
        Open {
            at,
            before,
            after,
            depth: self.report.steps.len(),
            index: None,
            has_other_marks: false,
        }
    }

    /// Steps into the next two elements. Once one array ends, it reports the rest of the other.
    fn next_elements(&mut self, open: &mut Open) -> Option<Pair> {
        self.pass_equal_numbers(open);
        loop {
            self.step(open, Step::Element(open.before.count.max(open.after.count)));
            match (open.before.next(self.before), open.after.next(self.after)) {
                (Some(old), None) => self.report.removed(Shown::Whole(self.before.part(old))),
                (None, Some(new)) => self.report.added(Shown::Whole(self.after.part(new))),
                (old, new) => return old.zip(new),
            }
        }
    }

    /// Passes over the elements that are the same integer or float in both arrays, and reports
    /// those whose encoding differs. Long arrays of numbers spend all their time in this loop.
    #[inline(never)]
    fn pass_equal_numbers(&mut self, open: &mut Open) {
        let (before, after) = (self.before, self.after);
        let (mut old_at, old_left) = open.before.rest();
        let (mut new_at, new_left) = open.after.rest();
        let mut encodings = self.report.encodings_of_elements();
        let mut count = 0;
        while count < old_left.min(new_left)
            && let Some((old, old_end)) = before.plain_number(old_at)
            && let Some((new, new_end)) = after.plain_number(new_at)
            && old == new
        {
            if old_end - old_at != new_end - new_at {
                let parts = (before.part_until(old_at, old_end), after.part_until(new_at, new_end));
                encodings.send(open.before.count + count, parts);
            }
            (old_at, new_at, count) = (old_end, new_end, count + 1);
        }
        open.before.pass(count, old_at);
        open.after.pass(count, new_at);
    }

    /// Steps into the next two values whose keys match, and reports removed entries on the way.
    fn next_values(&mut self, open: &mut Open) -> Result<Option<Pair>, Error> {
        let (before, after) = (self.before, self.after);
        while let Some(key) = open.before.next(before) {
            let partner = self.matching_key(open, key)?;
            if let Some(partner) = partner.filter(|&new| before.bytes(key) != after.bytes(new)) {
                self.step(open, Step::Key(open.before.count - 1));
                let (old, new) = (before.part(key), after.part(partner));
                self.report.changed(Change::Encoding, Shown::Whole(old), Shown::Whole(new));
            }
            self.step(open, Step::Value(before.bytes(key)));
            match partner {
                Some(partner) => return Ok(Some((before.end(key), after.end(partner)))),
                None => self.report.removed(Shown::Whole(before.part(before.end(key)))),
            }
        }
        Ok(None)
    }

    fn matching_key(&mut self, open: &mut Open, key: usize) -> Result<Option<usize>, Error> {
        let index = match (&mut open.index, open.after.peek(self.after)) {
            (Some(index), _) => index,
            (None, None) => return Ok(None),
            (None, Some(next)) if self.before.bytes(key) == self.after.bytes(next) => {
                return Ok(open.after.next(self.after));
            }
            (none, Some(_)) => {
                none.insert(Box::new(KeyIndex::new(self.after, open.after, &mut self.normalized)?))
            }
        };
        normalize(self.before, key, &mut self.normalized)?;
        Ok(index.take(self.after, &self.normalized))
    }

    /// Reports the entries that were added to a map, and then any change in the part's own encoding.
    fn close(&mut self, mut open: Open) {
        let (before, after) = (self.before, self.after);
        let is_reordered = open.index.as_ref().is_some_and(|index| index.is_reordered);
        if let Some(index) = open.index.take() {
            index.into_rest(after).into_iter().for_each(|key| self.add_entry(&open, key as usize));
        } else {
            while let Some(key) = open.after.next(after) {
                self.add_entry(&open, key);
            }
        }
        self.report.steps.truncate(open.depth);
        let (old, new) = open.at;
        if is_reordered
            || open.has_other_marks
            || !have_one_style(before.head(old), after.head(new))
        {
            let (old, new) = (Shown::Outline(before.part(old)), Shown::Outline(after.part(new)));
            self.report.changed(Change::Encoding, old, new);
        }
    }

    fn add_entry(&mut self, open: &Open, key: usize) {
        self.step(open, Step::Value(self.after.bytes(key)));
        self.report.added(Shown::Whole(self.after.part(self.after.end(key))));
    }

    /// Makes the path lead one step into `open`.
    fn step(&mut self, open: &Open, step: Step<'a>) {
        self.report.steps.truncate(open.depth);
        self.report.steps.push(step);
    }
}
