//! Writing the items inside arrays, maps and tuple variants, which must be as many as their type announced.
//!
//! A field is inlined into its struct only in optimised builds, for the reason in `de/collections.rs`.

use nanwire_preferred::Head;
use serde::ser::{self, Error as _, Serialize};

use super::encoder::Encoder;
use super::output::Output;
use super::private_names::unsigned_of;
use crate::error::{Error, ErrorKind, Result};
use crate::wire::{BREAK, INDEFINITE};
use crate::{integer_key, tokens};

/// An array or a map whose head is written.
#[derive(Debug)]
pub struct Compound<'a, O> {
    encoder: &'a mut Encoder<O>,
    length: Length,
    /// How many elements or entries are written.
    count: usize,
    state: State,
    /// Whether a whole value ends with it.
    is_top_level: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Length {
    Announced(usize),
    Indefinite { offset: usize },
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum State {
    BetweenItems,
    AfterKey,
    /// Nothing is written yet, and the one field is to be the digits of serde_json's `Number`.
    BeforeDigits,
    /// A part of an item may be missing, whatever the type made of the error.
    Broken,
}

impl<'a, O: Output> Compound<'a, O> {
    #[inline]
    pub(super) fn begin(
        encoder: &'a mut Encoder<O>,
        major: u8,
        len: Option<usize>,
    ) -> Result<Self> {
        let length = match len {
            Some(len) => encoder.head(major, len as u64).map(|()| Length::Announced(len))?,
            None => {
                let offset = encoder.out.offset();
                encoder.out.write(&[major + INDEFINITE])?;
                Length::Indefinite { offset }
            }
        };
        Ok(Self::without_head(encoder, length))
    }

    #[inline]
    pub(super) const fn without_head(encoder: &'a mut Encoder<O>, length: Length) -> Self {
        Self { encoder, length, count: 0, state: State::BetweenItems, is_top_level: false }
    }

    pub(super) const fn json_number(encoder: &'a mut Encoder<O>) -> Self {
        Self { state: State::BeforeDigits, ..Self::without_head(encoder, Length::Announced(1)) }
    }

    #[cfg(feature = "std")]
    pub(super) const fn at_top_level(self) -> Self {
        Self { is_top_level: true, ..self }
    }

    /// Writes an element or an entry.
    #[inline(always)]
    pub(super) fn write(
        &mut self,
        write: impl FnOnce(&mut Encoder<O>) -> Result<()>,
    ) -> Result<()> {
        let written = write(self.encoder);
        self.count_item(written)
    }

    /// Writes `count` elements at once.
    #[inline]
    pub(super) fn write_many(
        &mut self,
        count: usize,
        write: impl FnOnce(&mut Encoder<O>) -> Result<()>,
    ) -> Result<()> {
        self.count += count;
        write(self.encoder).map_err(|error| self.fail(error))
    }

    /// How many bytes the whole output has.
    #[inline]
    pub(super) fn offset(&self) -> usize {
        self.encoder.out.offset()
    }

    #[inline(always)]
    pub(super) fn element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let written = value.serialize(&mut *self.encoder);
        self.count_item(written)
    }

    /// Inlined all the way into the derived code, the name is a constant and needs no `memcpy`.
    #[inline(always)]
    fn field<T: Serialize + ?Sized>(&mut self, name: &str, value: &T) -> Result<()> {
        if name == tokens::JSON_NUMBER && self.state == State::BeforeDigits {
            // It is written as a number, and so as no entry of a map.
            (self.state, self.length) = (State::BetweenItems, Length::Announced(0));
            return self.encoder.json_number(value).map_err(|error| self.fail(error));
        }
        if let Some(writer) = self.encoder.out.profile_writer() {
            writer.begin_entry();
        }
        let key = match integer_key::of_name(name) {
            Some(key) if self.encoder.options.has_integer_keys => self.encoder.integer_key(key),
            _ => self.encoder.text(name),
        };
        key.map_err(|error| self.fail(error))?;
        self.element(value)
    }

    #[inline(always)]
    fn count_item(&mut self, written: Result<()>) -> Result<()> {
        self.count += 1;
        written.map_err(|error| self.fail(error))
    }

    #[inline(always)]
    fn fail(&mut self, error: Error) -> Error {
        self.state = State::Broken;
        // Further inside, the error passes a function of this crate that places it.
        if self.is_top_level { error.or_at(self.encoder.out.offset()) } else { error }
    }

    /// Fails if the type has written its items out of turn, or has gone on after an error.
    #[inline(always)]
    fn ensure_state(&mut self, expected: State) -> Result<()> {
        if self.state != expected {
            return Err(self.fail(Error::unplaced(ErrorKind::Incomplete)));
        }
        Ok(())
    }

    #[inline]
    fn finish_map(mut self) -> Result<()> {
        self.ensure_state(State::BetweenItems)?;
        if let Some(writer) = self.encoder.out.profile_writer() {
            writer.end_map(self.count);
        }
        self.finish()
    }

    /// Writes the remaining `elements` of an array, and ends it.
    #[inline(always)]
    pub(super) fn finish_with(
        mut self,
        mut elements: impl Iterator<Item: Serialize>,
    ) -> Result<()> {
        elements.try_for_each(|element| self.element(&element))?;
        self.finish()
    }

    #[inline]
    pub(super) fn finish(mut self) -> Result<()> {
        self.ensure_state(State::BetweenItems)?;
        let count = self.count;
        match self.length {
            Length::Announced(len) if len == count => {}
            Length::Announced(len) => {
                return Err(self.fail(Error::unplaced(ErrorKind::WrongLength(len, count))));
            }
            Length::Indefinite { offset } => {
                let out = &mut self.encoder.out;
                if !out.profile_writer().is_some_and(|writer| writer.make_definite(offset, count)) {
                    out.write(&[BREAK])?;
                }
            }
        }
        if self.is_top_level { self.encoder.out.end_value() } else { Ok(()) }
    }
}

/// serde has three traits for an array, which differ only in the name of a method.
macro_rules! serialize_as_array {
    ($($trait:ident: $method:ident;)*) => {$(
        impl<O: Output> ser::$trait for Compound<'_, O> {
            type Ok = ();
            type Error = Error;

            #[inline]
            fn $method<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
                self.element(value)
            }

            #[inline]
            fn end(self) -> Result<()> {
                self.finish()
            }
        }
    )*};
}

serialize_as_array! {
    SerializeSeq: serialize_element;
    SerializeTuple: serialize_element;
    SerializeTupleStruct: serialize_field;
}

impl<O: Output> ser::SerializeMap for Compound<'_, O> {
    type Ok = ();
    type Error = Error;

    #[inline]
    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        self.ensure_state(State::BetweenItems)?;
        self.state = State::AfterKey;
        let offset = self.encoder.out.offset();
        if let Some(writer) = self.encoder.out.profile_writer() {
            writer.begin_key();
        }
        key.serialize(&mut *self.encoder).map_err(|error| self.fail(error))?;
        if let Some(writer) = self.encoder.out.profile_writer() {
            writer.end_key(offset);
        }
        Ok(())
    }

    #[inline]
    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.ensure_state(State::AfterKey)?;
        self.state = State::BetweenItems;
        self.element(value)
    }

    #[inline]
    fn end(self) -> Result<()> {
        self.finish_map()
    }
}

/// A struct and a struct variant have their fields written alike.
macro_rules! serialize_as_fields {
    ($($trait:ident),*) => {$(
        impl<O: Output> ser::$trait for Compound<'_, O> {
            type Ok = ();
            type Error = Error;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn serialize_field<T: Serialize + ?Sized>(
                &mut self,
                name: &'static str,
                value: &T,
            ) -> Result<()> {
                self.field(name, value)
            }

            #[inline]
            fn end(self) -> Result<()> {
                self.finish_map()
            }
        }
    )*};
}

serialize_as_fields!(SerializeStruct, SerializeStructVariant);

/// The fields of a tuple variant. Those of ciborium's private one are a tag's number and its content.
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
        if let Some(writer) = self.out.profile_writer() {
            writer.leave_to_converter();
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
