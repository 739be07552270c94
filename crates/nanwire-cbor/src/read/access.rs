//! The elements of an array, and the entries of a map.

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};

use super::decoder::Decoder;
use super::keys::Leeway;
use super::slots::Slots;
use crate::error::{Error, ErrorKind, Result};
use crate::wire::{ARRAY, BREAK, MAP};

impl<'de> Decoder<'de> {
    #[inline]
    pub(super) fn visit_array<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        self.whole_item(|decoder| {
            let mut elements = Items::open(decoder, ARRAY)?;
            let value = visitor.visit_seq(&mut elements)?;
            elements.finish().map(|()| value)
        })
    }

    /// For a struct, `fields` are the keys that are likely to come, in their likely order.
    #[inline]
    pub(super) fn visit_map<V: Visitor<'de>>(
        &mut self,
        fields: Option<&'static [&'static str]>,
        visitor: V,
    ) -> Result<V::Value> {
        self.whole_item(|decoder| {
            let start = decoder.rest;
            let items = Items::open(decoder, MAP)?;
            let mut entries = Entries { items, fields, leeway: None };
            let value = visitor.visit_map(&mut entries)?;
            entries.items.finish()?;
            if let Some(leeway) = entries.leeway {
                decoder.check_keys_stay_apart(start, leeway)?;
            }
            Ok(value)
        })
    }
}

/// An array or a map that is being read.
struct Items<'a, 'de> {
    slots: Slots<'a, 'de>,
    /// How many bytes were unread at its start.
    start: usize,
    /// How many elements or entries of a definite length are left.
    left: usize,
    /// Whether the length is indefinite, and the break is still to come.
    awaits_break: bool,
}

impl<'a, 'de> Items<'a, 'de> {
    #[inline(always)]
    fn open(decoder: &'a mut Decoder<'de>, major: u8) -> Result<Self> {
        let start = decoder.rest.len();
        let len = decoder.enter_container(major)?;
        let left = len.unwrap_or(0);
        decoder.unclaimed = decoder.unclaimed.saturating_sub(left);
        Ok(Self { slots: Slots { decoder, unread: 0 }, start, left, awaits_break: len.is_none() })
    }

    /// Goes on to the next element or entry, if there is one. Malformed input ends the list here,
    /// and is reported by [`finish`](Self::finish).
    #[inline(always)]
    fn has_next(&mut self) -> bool {
        if !self.slots.catch_up() {
            return false;
        }
        if self.left > 0 {
            self.left -= 1;
            return true;
        }
        self.awaits_break = self.awaits_break && !self.slots.decoder.eat(BREAK);
        self.awaits_break
    }

    /// Checks that the visitor has asked for all.
    #[inline(always)]
    fn finish(&mut self) -> Result<()> {
        if !self.has_next() {
            return self.slots.finish();
        }
        let decoder = &self.slots.decoder;
        decoder.peek_head()?;
        Err(Error::new(ErrorKind::ExtraItems, decoder.offset_at(self.start)))
    }

    /// Collections allocate for this, so nested arrays must not each claim the same bytes.
    fn len(&self) -> Option<usize> {
        (!self.awaits_break && self.slots.decoder.unclaimed > 0).then_some(self.left)
    }
}

impl<'de> SeqAccess<'de> for &mut Items<'_, 'de> {
    type Error = Error;

    #[inline(always)]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if !self.has_next() {
            return Ok(None);
        }
        self.slots.unread = 1;
        self.slots.read(seed).map(Some)
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        self.len()
    }
}

struct Entries<'a, 'de> {
    items: Items<'a, 'de>,
    fields: Option<&'static [&'static str]>,
    /// The most leeway that was taken with a key.
    leeway: Option<Leeway>,
}

impl<'de> MapAccess<'de> for &mut Entries<'_, 'de> {
    type Error = Error;

    #[inline(always)]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if !self.items.has_next() {
            return Ok(None);
        }
        let slots = &mut self.items.slots;
        slots.unread = 2;
        let start = slots.decoder.rest.len();
        match self.fields {
            Some(fields) => slots.decoder.likely_fields = fields,
            None => slots.decoder.open_key_at = start,
        }
        let key = slots.read(seed)?;
        self.fields = self.fields.map(|_| slots.decoder.likely_fields);
        if let Some(leeway) = slots.decoder.leeway_since(start) {
            self.leeway = self.leeway.max(Some(leeway));
        }
        Ok(Some(key))
    }

    #[inline(always)]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let slots = &mut self.items.slots;
        match slots.unread {
            1 => {}
            0 => return Err(de::Error::custom("the type asked for a map's value before its key")),
            _ => slots.read_with(Decoder::skip_item)?,
        }
        slots.read(seed)
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        self.items.len()
    }
}
