//! A typed array against another, or against a plain array.

use nanwire_numbers::{Number, TypedArray};
use nanwire_preferred::Type;
use nanwire_walk::Step;

use crate::cursor::Cursor;
use crate::difference::Shown;
use crate::item::{Item, have_one_style};
use crate::number::{self, Classification};
use crate::report::Report;
use crate::{Change, Error};

/// An element of either kind of array.
struct Element<'a> {
    number: Option<Number<'a>>,
    /// Its position, if the array is plain.
    at: Option<usize>,
}

impl<'a> Element<'a> {
    fn shown(&self, item: &Item<'a>) -> Option<Shown<'_>> {
        let plain = self.at.map(|at| Shown::Whole(item.part(at)));
        plain.or(self.number.as_ref().map(Shown::Element))
    }
}

/// Compares the parts at `at` if either is a typed array, and returns whether it did.
pub(crate) fn compare<'a>(
    before: &Item<'a>,
    after: &Item<'a>,
    at: (usize, usize),
    report: &mut Report<'a, '_>,
) -> Result<bool, Error> {
    let (old, new) = (before.typed_array(at.0), after.typed_array(at.1));
    if old.is_none() && new.is_none() {
        return Ok(false);
    }
    if before.bytes(at.0) == after.bytes(at.1) {
        return Ok(true);
    }
    let whole = (Shown::Whole(before.part(at.0)), Shown::Whole(after.part(at.1)));
    let (Some(mut old_elements), Some(mut new_elements)) =
        (elements(before, at.0, old), elements(after, at.1, new))
    else {
        report.changed(Change::Value, whole.0, whole.1);
        return Ok(true);
    };
    let has_one_type = old.map(|old| old.element_type()) == new.map(|new| new.element_type());
    if !has_one_type {
        report.changed(Change::Type, whole.0, whole.1);
    }

    let counts_before = report.counts;
    for index in 0.. {
        let (old, new) = (old_elements.next(), new_elements.next());
        let class = match (&old, &new) {
            (None, None) => break,
            (Some(_), None) => Classification::of(Change::Removed),
            (None, Some(_)) => Classification::of(Change::Added),
            (Some(Element { number: Some(old), .. }), Some(Element { number: Some(new), .. })) => {
                number::compare(old, new).map_err(|kind| before.error(kind, at.0))?
            }
            (Some(_), Some(_)) => Classification::of(Change::Value),
        };
        // What kind of number an element is has been said once, for the whole array.
        if !matches!(class.change, Change::Encoding | Change::Type) {
            let old = old.as_ref().and_then(|old| old.shown(before));
            let new = new.as_ref().and_then(|new| new.shown(after));
            report.steps.push(Step::Element(index));
            report.send(class.change, class.losses, old, new);
            report.steps.pop();
        }
    }

    if has_one_type && (report.counts == counts_before || !have_like_heads(before, after, at)) {
        report.changed(Change::Encoding, whole.0, whole.1);
    }
    Ok(true)
}

/// The elements of `typed`, or else those of the plain array at `at`, if there is one.
fn elements<'a>(
    item: &Item<'a>,
    at: usize,
    typed: Option<TypedArray<'a>>,
) -> Option<impl Iterator<Item = Element<'a>>> {
    if typed.is_none() && item.head(at).ty() != Type::Array {
        return None;
    }
    let mut numbers = typed.map(|array| array.numbers());
    let mut cursor = Cursor::new(item, at);
    Some(core::iter::from_fn(move || match &mut numbers {
        Some(numbers) => Some(Element { number: Some(numbers.next()?), at: None }),
        None => cursor
            .next(item)
            .map(|at| Element { number: item.number(item.behind_marks(at)), at: Some(at) }),
    }))
}

/// Whether two typed arrays have the same tag, and so one byte order, and strings of one style.
fn have_like_heads(before: &Item<'_>, after: &Item<'_>, at: (usize, usize)) -> bool {
    let tag = before.head(at.0);
    let len = tag.encoded_len();
    tag == after.head(at.1) && have_one_style(before.head(at.0 + len), after.head(at.1 + len))
}
