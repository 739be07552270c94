//! A typed array (RFC 8746) or a byte string, as a sequence of numbers.

use core::marker::PhantomData;

use nanwire_numbers::{Decode, TypedArray};
use nanwire_preferred::Type;
use serde::de::{Deserialize, DeserializeSeed, SeqAccess, Visitor};

use super::decoder::Decoder;
use super::element::Element;
use super::element_source::{Place, Source};
use super::keys::Leeway;
use crate::error::{Error, ErrorKind, Result};

impl<'de> Decoder<'de> {
    #[inline(never)]
    pub(super) fn visit_typed_array<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        self.whole_item(|decoder| {
            let offset = decoder.offset();
            let array = TypedArray::read(&mut decoder.reader()).map_err(Error::number)?;
            decoder.check_tag_for_nans()?;
            // As keys, two arrays whose elements differ may be rounded to one.
            decoder.allow(if decoder.options.rounds {
                Leeway::OtherValue
            } else {
                Leeway::OtherKind
            })?;
            decoder.enter(decoder.peek_head()?)?;
            decoder.visit_elements(Some(array), offset, visitor)
        })
    }

    #[inline(never)]
    pub(super) fn visit_bytes_as_sequence<V: Visitor<'de>>(
        &mut self,
        visitor: V,
    ) -> Result<V::Value> {
        self.allow(Leeway::OtherKind)?;
        self.visit_elements(None, self.offset(), visitor)
    }

    /// Reads the byte string of `array`, or else a plain one.
    fn visit_elements<V: Visitor<'de>>(
        &mut self,
        array: Option<TypedArray<'_>>,
        offset: usize,
        visitor: V,
    ) -> Result<V::Value> {
        let string = self.read_string(Type::Bytes)?;
        let content = string.to_cow();
        // In chunks, an element has no one place, and an error names the array's.
        let place = match string.as_slice() {
            Some(_) => Place::From(self.offset().wrapping_sub(content.len())),
            None => Place::AllAt(offset),
        };
        let mut source = Source::new(&content, array, place, &self.options);
        let len = source.len();
        let mut taken = 0;
        let elements = Elements { source: &mut source, index: 0, len, taken: &mut taken };
        let value = visitor.visit_seq(elements)?;
        if taken == len { Ok(value) } else { Err(Error::new(ErrorKind::ExtraItems, offset)) }
    }
}

struct Elements<'s, 'a> {
    source: &'s mut Source<'a>,
    /// That of the next element.
    index: usize,
    len: usize,
    /// Where the index is left at the end. The visitor owns the index, so it can stay in a register.
    taken: &'s mut usize,
}

impl Drop for Elements<'_, '_> {
    #[inline]
    fn drop(&mut self) {
        *self.taken = self.index;
    }
}

impl<'de> SeqAccess<'de> for Elements<'_, '_> {
    type Error = Error;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let index = self.index;
        if index == self.len {
            return Ok(None);
        }
        self.index += 1;
        seed.deserialize(Element::new(self.source, index))
            .map(Some)
            .map_err(|error| error.or_at(self.source.offset_of(index)).in_element(index))
    }

    /// serde's own version is not always inlined into the visitor's loop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_element<T: Deserialize<'de>>(&mut self) -> Result<Option<T>> {
        self.next_element_seed(PhantomData)
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.len - self.index)
    }
}
