//! The items inside arrays and maps, held against the length that their type announced.

use serde::ser::{self, Serialize};

use super::encoder::Encoder;
use super::output::Output;
use crate::error::{Error, ErrorKind, Result};
use crate::tokens;
use crate::wire::{BREAK, INDEFINITE, TEXT};

/// An array or a map whose head is written.
pub(super) struct Compound<'a, O> {
    encoder: &'a mut Encoder<O>,
    announced: Option<usize>,
    /// How many elements or entries are written.
    count: usize,
    state: State,
}

#[derive(Clone, Copy, PartialEq)]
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
        match len {
            Some(len) => encoder.head(major, len as u64)?,
            None => encoder.out.write(&[major + INDEFINITE])?,
        }
        Ok(Self::without_head(encoder, len))
    }

    #[inline]
    pub(super) const fn without_head(encoder: &'a mut Encoder<O>, len: Option<usize>) -> Self {
        Self { encoder, announced: len, count: 0, state: State::BetweenItems }
    }

    pub(super) const fn json_number(encoder: &'a mut Encoder<O>) -> Self {
        Self { encoder, announced: Some(1), count: 0, state: State::BeforeDigits }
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

    #[inline(always)]
    fn element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let written = value.serialize(&mut *self.encoder);
        self.count_item(written)
    }

    /// Inlined all the way into the derived code, the name is a constant and needs no `memcpy`.
    #[inline(always)]
    fn field<T: Serialize + ?Sized>(&mut self, name: &str, value: &T) -> Result<()> {
        if name == tokens::JSON_NUMBER && self.state == State::BeforeDigits {
            self.state = State::BetweenItems;
            return self.write(|encoder| encoder.json_number(value));
        }
        self.encoder.string(TEXT, name.as_bytes()).inspect_err(|_| self.state = State::Broken)?;
        self.element(value)
    }

    #[inline(always)]
    fn count_item(&mut self, written: Result<()>) -> Result<()> {
        self.count += 1;
        written.inspect_err(|_| self.state = State::Broken)
    }

    /// Goes on to the state `next`, if this one is `expected`.
    #[inline(always)]
    fn take_turn(&mut self, expected: State, next: State) -> Result<()> {
        if self.state != expected {
            self.state = State::Broken;
            return Err(Error::unplaced(ErrorKind::Incomplete));
        }
        self.state = next;
        Ok(())
    }

    #[inline]
    pub(super) fn finish(mut self) -> Result<()> {
        self.take_turn(State::BetweenItems, State::BetweenItems)?;
        match self.announced {
            Some(len) if len == self.count => Ok(()),
            Some(len) => Err(Error::unplaced(ErrorKind::WrongLength(len, self.count))),
            None => self.encoder.out.write(&[BREAK]),
        }
    }
}

impl<O: Output> ser::SerializeSeq for Compound<'_, O> {
    type Ok = ();
    type Error = Error;

    #[inline]
    fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.element(value)
    }

    #[inline]
    fn end(self) -> Result<()> {
        self.finish()
    }
}

impl<O: Output> ser::SerializeTuple for Compound<'_, O> {
    type Ok = ();
    type Error = Error;

    #[inline]
    fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.element(value)
    }

    #[inline]
    fn end(self) -> Result<()> {
        self.finish()
    }
}

impl<O: Output> ser::SerializeTupleStruct for Compound<'_, O> {
    type Ok = ();
    type Error = Error;

    #[inline]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.element(value)
    }

    #[inline]
    fn end(self) -> Result<()> {
        self.finish()
    }
}

impl<O: Output> ser::SerializeMap for Compound<'_, O> {
    type Ok = ();
    type Error = Error;

    #[inline]
    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        self.take_turn(State::BetweenItems, State::AfterKey)?;
        key.serialize(&mut *self.encoder).inspect_err(|_| self.state = State::Broken)
    }

    #[inline]
    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.take_turn(State::AfterKey, State::BetweenItems)?;
        self.element(value)
    }

    #[inline]
    fn end(self) -> Result<()> {
        self.finish()
    }
}

impl<O: Output> ser::SerializeStruct for Compound<'_, O> {
    type Ok = ();
    type Error = Error;

    #[inline(always)]
    fn serialize_field<T: Serialize + ?Sized>(
        &mut self,
        name: &'static str,
        value: &T,
    ) -> Result<()> {
        self.field(name, value)
    }

    #[inline]
    fn end(self) -> Result<()> {
        self.finish()
    }
}

impl<O: Output> ser::SerializeStructVariant for Compound<'_, O> {
    type Ok = ();
    type Error = Error;

    #[inline(always)]
    fn serialize_field<T: Serialize + ?Sized>(
        &mut self,
        name: &'static str,
        value: &T,
    ) -> Result<()> {
        self.field(name, value)
    }

    #[inline]
    fn end(self) -> Result<()> {
        self.finish()
    }
}
