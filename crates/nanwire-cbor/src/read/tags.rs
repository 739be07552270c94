//! The tags before an item: annotations are passed over, and no other tag ever is.

use nanwire_preferred::tag_table::{Annotation, ArrayTag, TagKind};
use nanwire_preferred::{ErrorKind as CborErrorKind, Head, Reader, Type};
use nanwire_tag102::NanTag;

use super::decoder::Decoder;
use super::keys::Leeway;
use crate::details::advice;
use crate::error::{Error, ErrorKind, Result};

impl Decoder<'_> {
    /// What `head` makes of its content, if it is a tag.
    pub(super) fn kind_of(&self, head: Head) -> Option<TagKind> {
        let nan_tag = self.options.nan_tag.map(NanTag::number);
        (head.ty() == Type::Tag).then(|| TagKind::with_nan_tag(head.argument(), nan_tag))
    }

    /// Runs `read` at the head that follows any annotations.
    #[inline]
    pub(super) fn under_annotations<T>(
        &mut self,
        read: impl FnOnce(&mut Self, Head) -> Result<T>,
    ) -> Result<T> {
        self.whole_item(|decoder| {
            let head = decoder.enter_annotations()?;
            read(decoder, head)
        })
    }

    /// Passes over annotations, and returns the head that is next then.
    #[inline(never)]
    pub(super) fn enter_annotations(&mut self) -> Result<Head> {
        loop {
            let head = self.peek_head()?;
            let content = || Reader::new(&self.rest[head.encoded_len()..]).peek_head();
            let is_annotation = match self.kind_of(head) {
                Some(TagKind::Annotation(Annotation::NeverValid)) => {
                    return Err(self.error_here(ErrorKind::Tag(head.argument())));
                }
                Some(TagKind::Annotation(Annotation::Unknown))
                    if self.options.has_known_tags_only =>
                {
                    return Err(self
                        .error_here(ErrorKind::Tag(head.argument()))
                        .with_advice(advice::UNKNOWN_TAG));
                }
                Some(TagKind::Annotation(_)) => true,
                // Malformed content is reported at its own place.
                Some(TagKind::Array(ArrayTag::Homogeneous)) => {
                    content().map_or(true, |content| content.ty() == Type::Array)
                }
                Some(TagKind::Array(ArrayTag::Integers | ArrayTag::Floats))
                | Some(TagKind::Number(_) | TagKind::Indirect(_))
                | None => false,
            };
            if !is_annotation {
                return Ok(head);
            }
            self.allow(Leeway::OtherKind)?;
            self.enter(head)?;
        }
    }

    /// Passes over annotations, and returns the next head if it has the `expected` type.
    pub(super) fn enter_annotations_of(&mut self, expected: Type) -> Result<Head> {
        let head = self.enter_annotations()?;
        if head.ty() == expected { Ok(head) } else { Err(self.unexpected(head, expected)) }
    }

    /// The error for `head`, which is next, where an item of the `expected` type should be.
    #[cold]
    pub(super) fn unexpected(&self, head: Head, expected: Type) -> Error {
        let kind = match (self.kind_of(head), head.ty()) {
            (Some(TagKind::Indirect(_)), _) => ErrorKind::Tag(head.argument()),
            (_, Type::Break) => ErrorKind::Cbor(CborErrorKind::UnexpectedBreak),
            (_, found) => ErrorKind::Cbor(CborErrorKind::WrongType { expected, found }),
        };
        let advice = match self.kind_of(head) {
            Some(tag @ (TagKind::Number(_) | TagKind::Indirect(_))) => advice::for_tag(tag),
            _ => "",
        };
        self.error_here(kind).with_advice(advice)
    }
}
