//! What a sequence or a tuple is read from.

use nanwire_preferred::Type;
use nanwire_preferred::tag_table::{ArrayTag, IndirectTag, TagKind};
use serde::de::Visitor;

use super::access::Items;
use super::decoder::Decoder;
use super::keys::Leeway;
use crate::error::Result;
use crate::type_names::builds_array;
use crate::wire::ARRAY;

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
                let start = decoder.rest.len();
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
                self.allow(Leeway::OtherValue)?;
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
