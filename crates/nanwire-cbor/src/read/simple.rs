//! Booleans, and null as a unit or as the absence of a value.

use nanwire_preferred::Type;
use serde::de::{self, Unexpected, Visitor};

use super::decoder::Decoder;
use super::keys::Leeway;
use crate::describe;
use crate::error::Result;
use crate::type_names::{holds_raw_item, may_hold_tagged_null};
use crate::wire::{FALSE, HALF, NULL, TAG, TRUE, UNDEFINED};

impl<'de> Decoder<'de> {
    #[inline]
    pub(super) fn read_bool(&mut self) -> Result<bool> {
        if let [initial @ (FALSE | TRUE), rest @ ..] = self.rest {
            self.rest = rest;
            return Ok(*initial == TRUE);
        }
        self.read_either([FALSE, TRUE], "a boolean").map(|initial| initial == TRUE)
    }

    /// Reads null or undefined.
    #[inline]
    pub(super) fn read_null(&mut self) -> Result<()> {
        if self.eat(NULL) {
            return Ok(());
        }
        if self.rest.first() == Some(&UNDEFINED) {
            self.allow(Leeway::OtherKind)?;
        }
        self.read_either([NULL, UNDEFINED], "null").map(drop)
    }

    /// Reads one of two simple values, after any annotations.
    #[inline(never)]
    fn read_either(&mut self, values: [u8; 2], expected: &'static str) -> Result<u8> {
        self.whole_item(|decoder| {
            let head = decoder.enter_annotations_of(Type::Simple);
            let other = Unexpected::Other(describe::noun(head.map_err(|it| it.wanting(expected))?));
            let found = values.into_iter().find(|&value| decoder.eat(value));
            found.ok_or_else(|| de::Error::invalid_type(other, &expected))
        })
    }

    #[inline]
    pub(super) fn visit_option<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        match self.rest {
            [NULL, rest @ ..] => {
                self.rest = rest;
                visitor.visit_none()
            }
            // What `enter_wrapper` does for a first wrapper, in as little code as lets this be inlined.
            [..TAG | HALF.., ..] if self.wrapped_at != self.rest.len() => {
                self.wrapped_at = self.rest.len();
                visitor.visit_some(self)
            }
            _ => self.visit_other_option(visitor),
        }
    }

    #[inline(never)]
    fn visit_other_option<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let is_none = match self.next_major() {
            Some(TAG) => {
                self.is_at_null() && !may_hold_tagged_null::<V::Value>(self.options.keeps_tags)
            }
            _ => self.rest.first() == Some(&UNDEFINED) && !holds_raw_item::<V::Value>(),
        };
        if is_none {
            self.read_null()?;
            return visitor.visit_none();
        }
        self.enter_wrapper()?;
        visitor.visit_some(self)
    }

    /// Whether null or undefined is next, after any annotations.
    #[inline(never)]
    pub(super) fn is_at_null(&self) -> bool {
        let mut ahead = self.clone();
        ahead.enter_annotations().is_ok() && matches!(ahead.rest, [NULL | UNDEFINED, ..])
    }
}
