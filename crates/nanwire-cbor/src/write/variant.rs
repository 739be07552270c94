//! The fields of a tuple variant, which may stand for a tag's number and its content.

use nanwire_preferred::Head;
use serde::ser::{self, Error as _, Serialize};

use super::compound::{Compound, Length};
use super::encoder::Encoder;
use super::output::Output;
use super::private::unsigned_of;
use crate::error::{Error, Result};

#[derive(Debug)]
pub struct TupleVariant<'a, O> {
    fields: Compound<'a, O>,
    next: Next,
}

#[derive(Debug)]
enum Next {
    Field,
    TagNumber,
    Content { tag: u64 },
}

impl<'a, O: Output> TupleVariant<'a, O> {
    pub(super) const fn fields(fields: Compound<'a, O>) -> Self {
        Self { fields, next: Next::Field }
    }

    pub(super) const fn tag(encoder: &'a mut Encoder<O>) -> Self {
        Self {
            fields: Compound::without_head(encoder, Length::Announced(2)),
            next: Next::TagNumber,
        }
    }

    #[cfg(feature = "std")]
    pub(super) fn at_top_level(self) -> Self {
        Self { fields: self.fields.at_top_level(), ..self }
    }
}

impl<O: Output> Encoder<O> {
    fn tagged<T: Serialize + ?Sized>(&mut self, tag: u64, content: &T) -> Result<()> {
        if let Some(draft) = self.out.draft() {
            draft.leave_to_judge();
        }
        if self.inspects(tag) {
            let mut inner = self.for_inspection(tag);
            content.serialize(&mut inner).map_err(|error| error.after(self.out.offset()))?;
            return self.inspect(&inner.out);
        }
        self.out.write(&Head::tag(tag).encode())?;
        self.latest_tag = Some((tag, self.out.offset()));
        content.serialize(self)
    }
}

impl<O: Output> ser::SerializeTupleVariant for TupleVariant<'_, O> {
    type Ok = ();
    type Error = Error;

    #[inline]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.fields.write(|encoder| match self.next {
            Next::Field => value.serialize(encoder),
            Next::TagNumber => {
                let no_number = || Error::custom("a tag's number must be an unsigned integer");
                self.next = Next::Content { tag: unsigned_of(value)?.ok_or_else(no_number)? };
                Ok(())
            }
            Next::Content { tag } => encoder.tagged(tag, value),
        })
    }

    #[inline]
    fn end(self) -> Result<()> {
        self.fields.finish()
    }
}
