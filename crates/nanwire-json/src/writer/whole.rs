//! The items that are written as a whole, outside the loop: tagged values, and keys that are not plain text.

use core::fmt::Write;
use core::ops::Range;

use nanwire_diag::__private::write_text;
use nanwire_numbers::{Encode, MultiArray};
use nanwire_preferred::__private::{IndirectTag, TagKind};
use nanwire_walk::__private::{Item, Key};
use nanwire_walk::{Document, Head, Type};

use super::{State, Writer, write_within};
use crate::alphabet::Alphabet;
use crate::leaf::Leaf;
use crate::tagged::{Value, digit_count, read_if_direct};
use crate::{CborErrorKind, Error, ErrorKind, keys, nested};

/// An element of a multi-dimensional array is converted by a call of its own. This bounds that
/// recursion, and how often the same bytes are searched for the elements.
const MOST_OUTER_ARRAYS: usize = 3;

impl<'a, W: Write> Writer<'_, 'a, W> {
    /// Writes the item at `position` if it becomes one JSON value, and tells whether it does.
    #[inline(never)]
    pub(super) fn write_whole(
        &mut self,
        position: usize,
        alphabet: Option<Alphabet>,
    ) -> Result<bool, Error> {
        let reader = self.document.tail(self.document.offset_of(position)).reader();
        let Some(leaf) = Leaf::read(reader, self.values.options)? else { return Ok(false) };
        if let Leaf::Value(Value::Digits { decimal, item }) = &leaf {
            self.budget.spend_on_value(digit_count(decimal), item.clone())?;
        }
        let written = self.values.write(leaf, alphabet);
        self.placed(written, position).map(|()| true)
    }

    /// Writes the tag as nested arrays if it is a multi-dimensional array whose value is asked for,
    /// and tells whether it did.
    #[inline(never)]
    pub(super) fn write_nested(&mut self, tag: Item<'a>, state: State) -> Result<bool, Error> {
        let options = self.values.options;
        if !options.writes_values
            || TagKind::of(tag.head.argument()) != TagKind::Indirect(IndirectTag::Shape)
        {
            return Ok(false);
        }
        let document = self.document.tail(self.document.offset_of(tag.start));
        let mut reader = document.reader();
        let Some(array) = read_if_direct::<MultiArray<'a>>(&mut reader)? else {
            return Ok(false);
        };
        let outer_arrays = self.outer_arrays + 1;
        if outer_arrays > MOST_OUTER_ARRAYS {
            self.placed(Err(ErrorKind::ArraysTooDeep(MOST_OUTER_ARRAYS)), tag.start)?;
        }
        // Each dimension is a level, and costs two brackets for each element at worst.
        if tag.depth + array.shape().dimensions().count() > document.max_depth() {
            self.placed(Err(CborErrorKind::TooDeep(document.max_depth())), tag.start)?;
        }
        let item = document.offset_of(0)..reader.offset();
        self.budget.spend_on_arrays(nested::array_count(array.shape()), item)?;
        let write_item = |item: Document<'_>, out: &mut W| {
            write_within(outer_arrays, state, options, item, out, self.budget)
        };
        nested::write(array, document, &mut self.values, write_item).map(|()| true)
    }

    /// Writes a key that is not plain text.
    #[inline(never)]
    pub(super) fn write_key(&mut self, key: Range<usize>, state: State) -> Result<(), Error> {
        let document = self.document;
        let item = document.slice(document.offset_of(key.start), document.offset_of(key.end));
        let losses = &mut self.values.losses;
        let string =
            keys::string_of(item, state.alphabet, self.values.options, self.budget, |tag| {
                losses.drop_tag(tag)
            })?;
        losses.non_text_keys += u64::from(item.reader().peek_head()?.ty() != Type::Text);

        self.normalized.clear();
        Head::text(string.len() as u64).encode().append_to(&mut self.normalized);
        self.normalized.extend_from_slice(string.as_bytes());
        let label = Key { position: key.start, is_alias: false };
        let earlier = self.maps.last_mut().and_then(|map| {
            self.keys.insert_normalized(map, document.bytes(), &self.normalized, label)
        });
        self.require_new(earlier, key.start)?;
        let written = write_text(&mut self.values.out, &string);
        self.placed(written, key.start)
    }
}
