//! Exact types: refusing what the target's type would not have written.

use nanwire_numbers::{Encode, Integer};
use nanwire_preferred::{Float, Type, Width};
use nanwire_walk::{Document, Walker};
use serde::Serialize;

use super::decoder::Decoder;
use super::keys::Leeway;
use crate::Options;
use crate::error::{Error, ErrorKind, Result};

/// Room for any one number that a primitive type writes.
const LONGEST_NUMBER: usize = 32;

/// Holds `item`, which stands at `offset`, against what the options ask of every item, whatever its target.
#[inline]
pub(super) fn check_encoding(item: &[u8], offset: usize, options: &Options) -> Result<()> {
    options.check(item, offset)?;
    // A profile with definite lengths has shortest heads too, and a rule of its own for floats.
    if options.has_exact_types && !options.profile().is_some_and(|it| it.requires_definite()) {
        check_heads(Document::from(item).with_origin(offset).with_max_depth(options.max_depth))?;
    }
    Ok(())
}

/// No type writes a head or a float that is longer than it must be, or a string in chunks.
fn check_heads(item: Document<'_>) -> Result<()> {
    let mut walker = Walker::new(item);
    while let Some(event) = walker.next_event().map_err(Error::malformed)? {
        let is_as_written = match event.head.is_indefinite() {
            true => matches!(event.head.ty(), Type::Array | Type::Map),
            false => event.head.is_preferred(),
        };
        if !is_as_written {
            return Err(Error::cbor(nanwire_preferred::ErrorKind::NotPreferred, event.offset));
        }
    }
    Ok(())
}

impl Decoder<'_> {
    /// Does what [`check_encoding`] does for the item that is next, without reading it.
    pub(super) fn check_next_item(&self) -> Result<()> {
        if self.options.profile().is_none() && !self.options.has_exact_types {
            return Ok(());
        }
        let mut ahead = self.clone();
        ahead.skip_item()?;
        check_encoding(ahead.read_since(self.rest.len()), self.offset(), &self.options)
    }

    /// Lets the target take the next item, which is of another kind than its type writes.
    pub(super) fn allow(&mut self, leeway: Leeway) -> Result<()> {
        if self.options.has_exact_types {
            return Err(self.not_as_written(self.rest.len()));
        }
        self.note(leeway);
        Ok(())
    }

    /// Checks that what was read since `start` bytes were left is what `value` writes.
    pub(super) fn check_integer_as_written(&self, value: Integer<'_>, start: usize) -> Result<()> {
        let is_as_written = value.to_cbor() == self.read_since(start);
        if is_as_written { Ok(()) } else { Err(self.not_as_written(start)) }
    }

    /// Likewise for a float of the type `f32` or `f64`, which has the width of `value`.
    pub(super) fn check_float_as_written(&self, value: Float, start: usize) -> Result<()> {
        match value.width() {
            Width::F32 => self.check_as_written(&f32::from_bits(value.bits() as u32), start),
            _ => self.check_as_written(&f64::from_bits(value.bits() as u64), start),
        }
    }

    /// Encodes the number `value` again with these options, and compares the bytes.
    pub(super) fn check_as_written(&self, value: &impl Serialize, start: usize) -> Result<()> {
        let mut buffer = [0; LONGEST_NUMBER];
        let len = self.options.to_slice(value, &mut buffer);
        let is_as_written = len.is_ok_and(|len| buffer[..len] == *self.read_since(start));
        if is_as_written { Ok(()) } else { Err(self.not_as_written(start)) }
    }

    #[cold]
    pub(super) fn not_as_written(&self, start: usize) -> Error {
        let mut at_item = self.clone();
        at_item.go_back_to(start);
        at_item.error_here(ErrorKind::NotAsWritten)
    }
}
