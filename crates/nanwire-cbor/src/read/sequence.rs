//! What a sequence or a tuple is read from.

use nanwire_preferred::Type;
use nanwire_preferred::tag_table::{ArrayTag, IndirectTag, TagKind};
use serde::de::Visitor;

use super::audience::builds_array;
use super::decoder::Decoder;
use super::keys::Leeway;
use crate::error::Result;
use crate::wire::{ARRAY, MAJOR_BITS};

impl<'de> Decoder<'de> {
    /// `tuple_len` is `None` for a list of any length.
    #[inline]
    pub(super) fn visit_sequence<V: Visitor<'de>>(
        &mut self,
        tuple_len: Option<usize>,
        visitor: V,
    ) -> Result<V::Value> {
        match self.rest.first() {
            Some(initial) if initial & MAJOR_BITS == ARRAY => self.visit_array(visitor),
            _ => self.visit_other_sequence(tuple_len, visitor),
        }
    }

    /// For a sequence whose next item is no plain array. It may still be one, under a tag.
    #[inline(never)]
    fn visit_other_sequence<V: Visitor<'de>>(
        &mut self,
        tuple_len: Option<usize>,
        visitor: V,
    ) -> Result<V::Value> {
        self.under_annotations(|decoder, head| match decoder.kind_of(head) {
            None if head.ty() == Type::Bytes => decoder.visit_bytes_as_sequence(visitor),
            None => decoder.visit_array(visitor),
            Some(TagKind::Array(ArrayTag::Integers | ArrayTag::Floats)) => {
                decoder.visit_typed_array(visitor)
            }
            // A pair has a place for the dimensions. In a list they would pass for the first row.
            Some(TagKind::Indirect(IndirectTag::Shape))
                if tuple_len == Some(2) && !builds_array(&visitor) =>
            {
                decoder.note(Leeway::OtherValue);
                decoder.enter(head)?;
                decoder.visit_array(visitor)
            }
            // The parts of 273.15 are not the numbers -2 and 27315.
            Some(TagKind::Number(_) | TagKind::Array(ArrayTag::Homogeneous))
            | Some(TagKind::Indirect(_) | TagKind::Annotation(_)) => {
                Err(decoder.unexpected(head, Type::Array))
            }
        })
    }
}
