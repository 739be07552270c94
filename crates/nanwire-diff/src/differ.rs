//! The way in: two sequences, item by item.

use alloc::vec::Vec;

use nanwire_numbers::NanTag;
use nanwire_walk::{Document, Walker};

use crate::compare::compare_items;
use crate::difference::Shown;
use crate::item::Item;
use crate::report::Report;
use crate::{Counts, Difference, Error, Side};

/// Compares two CBOR sequences.
///
/// ```
/// use nanwire_diff::{Change, Differ};
///
/// // NaN and 102(h'7e00')
/// let (float, tagged) = ([0xf9, 0x7e, 0x00], [0xd8, 0x66, 0x42, 0x7e, 0x00]);
/// assert_eq!(Differ::new().compare(&float, &tagged, |_| {})?.of(Change::Type), 1);
///
/// let without_tag = Differ::new().with_nan_tag(None);
/// assert_eq!(without_tag.compare(&float, &tagged, |_| {})?.of(Change::Value), 1);
/// # Ok::<(), nanwire_diff::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Differ {
    nan_tag: Option<NanTag>,
    compares_embedded: bool,
}

impl Default for Differ {
    fn default() -> Self {
        Self::new()
    }
}

impl Differ {
    /// A differ that takes tag 102 for the NaN tag.
    pub const fn new() -> Self {
        Self { nan_tag: Some(NanTag::DEFAULT), compares_embedded: false }
    }

    /// Sets which tag, if any, is the NaN tag.
    #[must_use]
    pub const fn with_nan_tag(self, nan_tag: Option<NanTag>) -> Self {
        Self { nan_tag, ..self }
    }

    /// Sets whether two byte strings that hold CBOR are compared by that: those in tags 24 and 63,
    /// and any that is exactly one array, map or tag, such as a signed payload.
    ///
    /// ```
    /// // <<[1]>> and <<[2]>>
    /// let differ = nanwire_diff::Differ::new().with_embedded(true);
    /// differ.compare(&[0x42, 0x81, 1], &[0x42, 0x81, 2], |difference| {
    ///     assert_eq!(difference.path().as_str(), "$[0]");
    /// })?;
    /// # Ok::<(), nanwire_diff::Error>(())
    /// ```
    #[must_use]
    pub const fn with_embedded(self, compares_embedded: bool) -> Self {
        Self { compares_embedded, ..self }
    }

    /// Calls `found` with each difference, and returns their counts.
    ///
    /// Differences come in the order of `before`. What was added to an array or a map comes after
    /// its other content, and a difference in its own encoding comes last.
    ///
    /// # Errors
    /// See [`ErrorKind`](crate::ErrorKind). Differences before the fault may have been reported.
    pub fn compare<'a>(
        &self,
        before: impl Into<Document<'a>>,
        after: impl Into<Document<'a>>,
        mut found: impl FnMut(&Difference<'_>),
    ) -> Result<Counts, Error> {
        let (mut before, mut after) = (Walker::new(before), Walker::new(after));
        let mut report =
            Report { found: &mut found, counts: Counts::default(), item: 0, steps: Vec::new() };
        loop {
            match (next_item(&mut before, Side::Before)?, next_item(&mut after, Side::After)?) {
                (None, None) => return Ok(report.counts),
                (Some(before), None) => report.removed(Shown::Whole(before)),
                (None, Some(after)) => report.added(Shown::Whole(after)),
                (Some(before), Some(after)) if before.bytes() == after.bytes() => {}
                (Some(before), Some(after)) => {
                    let before =
                        Item::new(before, Side::Before, self.nan_tag, self.compares_embedded)?;
                    let after =
                        Item::new(after, Side::After, self.nan_tag, self.compares_embedded)?;
                    compare_items(&before, &after, &mut report)?;
                }
            }
            report.item += 1;
        }
    }
}

fn next_item<'a>(walker: &mut Walker<'a>, side: Side) -> Result<Option<Document<'a>>, Error> {
    let (document, start) = (walker.document(), walker.offset());
    if document.tail(start).bytes().is_empty() {
        return Ok(None);
    }
    walker.skip_item().map_err(|error| Error::cbor(error, side))?;
    Ok(Some(document.slice(start, walker.offset())))
}
