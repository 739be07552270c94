//! Reading arrays and maps: sequences, tuples, maps and structs.
//!
//! What a visitor calls is inlined into it only in optimised builds. Without optimisation no two
//! copies share a stack slot, so a struct's frame would grow with each field.

use alloc::borrow::Cow;
use core::cell::Cell;
use core::marker::PhantomData;

use nanwire_preferred::__private::{ArrayTag, IndirectTag, TagKind};
use nanwire_preferred::Type;
use serde::de::value::StringDeserializer;
use serde::de::{self, Deserialize, DeserializeSeed, MapAccess, SeqAccess, Visitor};

use super::decoder::{Decoder, OfferedItems};
use super::state::{Coercion, Position};
use super::strings::Name;
use crate::error::{Error, ErrorKind, Result};
use crate::type_names::{builds_array, keeps_every_entry};
use crate::wire::{ARRAY, BREAK, MAP};

/// What holds the elements of a sequence.
enum Holder {
    Array,
    TypedArray,
    Bytes,
}

impl<'de> Decoder<'de> {
    /// Reads a list or a tuple. `is_pair` says that the visitor has asked for a tuple of two.
    ///
    /// There is one call for an array, tagged or not, so that the visitor is inlined into it.
    #[inline]
    pub(super) fn visit_sequence<V: Visitor<'de>>(
        &mut self,
        is_pair: bool,
        visitor: V,
    ) -> Result<V::Value> {
        self.whole_item(
            #[inline(always)]
            move |decoder| {
                let start = decoder.position();
                let len = match decoder.enter_plain_container(ARRAY) {
                    Some(len) => Some(len),
                    None => match decoder.enter_sequence_tags(is_pair, &visitor)? {
                        Holder::Array => decoder.enter_other_container(Type::Array)?,
                        Holder::TypedArray => return decoder.visit_typed_array(visitor),
                        Holder::Bytes => return decoder.visit_bytes_as_sequence(visitor),
                    },
                };
                let mut elements = Items::new(decoder, start, len);
                let value = visitor.visit_seq(&mut elements)?;
                elements.finish().map(|()| value)
            },
        )
    }

    #[inline(never)]
    fn enter_sequence_tags<V: Visitor<'de>>(
        &mut self,
        is_pair: bool,
        visitor: &V,
    ) -> Result<Holder> {
        let head = self.enter_annotations()?;
        match self.kind_of(head) {
            None if head.ty() == Type::Bytes => Ok(Holder::Bytes),
            None => Ok(Holder::Array),
            Some(TagKind::Array(ArrayTag::Integers | ArrayTag::Floats)) => Ok(Holder::TypedArray),
            // A pair has a place for the dimensions. In a list they would pass for the first row.
            Some(TagKind::Indirect(IndirectTag::Shape)) if is_pair && !builds_array(visitor) => {
                self.allow(Coercion::OtherValue)?;
                self.enter(head).map(|()| Holder::Array)
            }
            // The parts of 273.15 are not the numbers -2 and 27315.
            Some(TagKind::Number(_) | TagKind::Array(ArrayTag::Homogeneous))
            | Some(TagKind::Indirect(_) | TagKind::Annotation(_)) => {
                Err(self.unexpected(head, Type::Array))
            }
        }
    }
}

impl<'de> Decoder<'de> {
    /// For a struct, `fields` are the keys that are likely to come, in their likely order.
    #[inline]
    pub(super) fn visit_map<V: Visitor<'de>>(
        &mut self,
        fields: Option<&'static [&'static str]>,
        visitor: V,
    ) -> Result<V::Value> {
        self.whole_item(
            #[inline(always)]
            |decoder| {
                let start = decoder.position();
                let len = decoder.enter_container(MAP)?;
                // With integer keys, text that equals a field's name may still be another key.
                let likely_names =
                    fields.filter(|_| !decoder.options.has_integer_keys).unwrap_or(&[]);
                let items = Items::new(decoder, start, len);
                let mut entries = Entries { items, fields, likely_names, coercion: None };
                let value = visitor.visit_map(&mut entries)?;
                entries.items.finish()?;
                if let Some(coercion) = entries.coercion
                    && !keeps_every_entry::<V::Value>()
                {
                    decoder.check_keys_stay_apart(start, coercion)?;
                }
                Ok(value)
            },
        )
    }
}

/// An array or a map that is being read.
pub(super) struct Items<'a, 'de> {
    offered: OfferedItems<'a, 'de>,
    start: Position,
    /// How many elements or entries of a definite length are left.
    left: usize,
    /// Whether the length is indefinite, and the break is still to come.
    awaits_break: bool,
    /// Whether a collection has been told the length. Structs and tuples never ask.
    has_claimed: Cell<bool>,
}

impl<'a, 'de> Items<'a, 'de> {
    #[inline(always)]
    pub(super) fn new(decoder: &'a mut Decoder<'de>, start: Position, len: Option<usize>) -> Self {
        let left = len.unwrap_or(0);
        Self {
            offered: OfferedItems { decoder, unread: 0 },
            start,
            left,
            awaits_break: len.is_none(),
            has_claimed: Cell::new(false),
        }
    }

    /// Goes on to the next element or entry, if there is one. Malformed input ends the list here,
    /// and is reported by [`finish`](Self::finish).
    #[inline(always)]
    fn has_next(&mut self) -> bool {
        if !self.offered.catch_up() {
            return false;
        }
        if self.left > 0 {
            self.left -= 1;
            return true;
        }
        self.awaits_break = self.awaits_break && !self.offered.decoder.eat(BREAK);
        self.awaits_break
    }

    /// Lets `read` take elements of a definite array at once. It gets the input and how many
    /// are left, and returns how many it took and their length. The result is that count.
    #[inline]
    pub(super) fn take_many(&mut self, read: impl FnOnce(&[u8], usize) -> (usize, usize)) -> usize {
        if !self.offered.catch_up() {
            return 0;
        }
        let decoder = &mut *self.offered.decoder;
        let (count, len) = read(decoder.rest, self.left);
        decoder.rest = &decoder.rest[len..];
        self.left -= count;
        count
    }

    /// Undoes the latest [`take_many`](Self::take_many) but for the first `kept` of its `count`
    /// elements. The first of them is at `start`.
    #[cold]
    pub(super) fn put_back(&mut self, start: Position, count: usize, kept: usize) -> Result<()> {
        let decoder = &mut *self.offered.decoder;
        decoder.go_back_to(start);
        self.left += count - kept;
        (0..kept).try_for_each(|_| decoder.skip_item())
    }

    /// Checks that the visitor has asked for all.
    #[inline(always)]
    pub(super) fn finish(&mut self) -> Result<()> {
        if !self.has_next() {
            return self.offered.finish();
        }
        let decoder = &self.offered.decoder;
        decoder.peek_head()?;
        Err(Error::new(ErrorKind::ExtraItems, decoder.offset_at(self.start)))
    }

    /// Collections allocate for this, so nested arrays must not each claim the same bytes.
    pub(super) fn len(&self) -> Option<usize> {
        let unclaimed = &self.offered.decoder.limits.unclaimed;
        if !self.has_claimed.replace(true) {
            unclaimed.set(unclaimed.get().saturating_sub(self.left));
        }
        (!self.awaits_break && unclaimed.get() > 0).then_some(self.left)
    }
}

impl<'de> SeqAccess<'de> for &mut Items<'_, 'de> {
    type Error = Error;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if !self.has_next() {
            return Ok(None);
        }
        self.offered.read(0, seed).map(Some)
    }

    /// serde's own version is not always inlined into the visitor's loop. The same holds for maps.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_element<T: Deserialize<'de>>(&mut self) -> Result<Option<T>> {
        self.next_element_seed(PhantomData)
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        self.len()
    }
}

struct Entries<'a, 'de> {
    items: Items<'a, 'de>,
    /// The names of all fields, if this is a struct.
    fields: Option<&'static [&'static str]>,
    /// The names that are likely to come next.
    likely_names: &'static [&'static str],
    /// The strongest coercion that any key has had.
    coercion: Option<Coercion>,
}

impl<'de> Decoder<'de> {
    /// Reads a struct's key that is none of the likely names.
    #[inline(never)]
    fn read_unexpected_field<S: DeserializeSeed<'de>>(
        &mut self,
        fields: &'static [&'static str],
        seed: S,
    ) -> Result<S::Value> {
        let offset = self.offset();
        let name = if self.options.has_integer_keys { self.eat_numeric_key(fields) } else { None };
        let key = match name {
            None => self.read_seed(seed),
            Some(Cow::Borrowed(known)) => seed.deserialize(Name::new(known)),
            Some(Cow::Owned(unknown)) => seed.deserialize(StringDeserializer::new(unknown)),
        };
        key.map_err(|error| error.or_at(offset))
    }
}

impl<'de> MapAccess<'de> for &mut Entries<'_, 'de> {
    type Error = Error;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if !self.items.has_next() {
            return Ok(None);
        }
        let offered = &mut self.items.offered;
        let start = offered.decoder.position();
        let name = match self.likely_names {
            [name, later @ ..] if offered.decoder.eat_name(name) => {
                self.likely_names = later;
                Some(name)
            }
            [_, others @ ..] => offered.decoder.eat_any_name(others),
            [] => None,
        };
        if let Some(name) = name {
            offered.unread = 1;
            let key = seed.deserialize(Name::new(name));
            return key.map(Some).map_err(|error| error.or_at(offered.decoder.offset_at(start)));
        }
        let key = if let Some(fields) = self.fields {
            offered.read_with(1, |decoder| decoder.read_unexpected_field(fields, seed))?
        } else {
            offered.decoder.latest.map_key = start;
            offered.read(1, seed)?
        };
        if let Some(coercion) = offered.decoder.latest.coercion_since(start) {
            self.coercion = self.coercion.max(Some(coercion));
        }
        Ok(Some(key))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let offered = &mut self.items.offered;
        match offered.unread {
            1 => {}
            0 => return Err(de::Error::custom("the type asked for a map's value before its key")),
            _ => offered.decoder.skip_item()?,
        }
        offered.read(0, seed)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_key<K: Deserialize<'de>>(&mut self) -> Result<Option<K>> {
        self.next_key_seed(PhantomData)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_value<V: Deserialize<'de>>(&mut self) -> Result<V> {
        self.next_value_seed(PhantomData)
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        self.items.len()
    }
}
