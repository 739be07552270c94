//! What follows when a type takes another kind of item than it writes, as a `u8` takes 1.0.
//!
//! With exact types, such a coercion is an error. Under a profile it can make two keys equal: a map of
//! `u8` would keep only the last of 1, 1.0 and `1(1)`. So the decoder notes each coercion, and
//! afterwards compares that map's keys as loosely as it may have read them.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use nanwire_numbers::{Class, Decode, Encode, Integer, Number, TypedArray};
use nanwire_preferred::{Float, Head, Type, Width, encode};
use nanwire_walk::__private::{check_heads, sort_entries};
use nanwire_walk::Document;
use serde::Serialize;

use super::decoder::Decoder;
use super::state::{Coercion, Position};
use crate::Options;
use crate::error::{Error, ErrorKind, Result};
use crate::wire::{ARRAY, BREAK, INDEFINITE, MAP, NULL};

/// Room for any one number that a primitive type writes.
const LONGEST_NUMBER: usize = 32;

/// Checks `item`, which stands at `offset`, against what the options ask of every item, whatever its target.
#[inline]
pub(super) fn check_encoding(item: &[u8], offset: usize, options: &Options) -> Result<()> {
    options.check(item, offset)?;
    // A profile with definite lengths has shortest heads too, and a rule of its own for floats.
    if options.has_exact_types && !options.profile().is_some_and(|it| it.requires_definite()) {
        // No type writes a head or a float that is longer than it must be, or a string in chunks.
        let item = Document::from(item).with_origin(offset).with_max_depth(options.max_depth);
        check_heads(item, |head| matches!(head.ty(), Type::Array | Type::Map))
            .map_err(Error::malformed)?;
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
        check_encoding(ahead.read_since(self.position()), self.offset(), &self.options)
    }

    /// Lets the target take the next item, which is of another kind than its type writes.
    pub(super) fn allow(&mut self, coercion: Coercion) -> Result<()> {
        if self.options.has_exact_types {
            return Err(self.not_as_written(self.position()));
        }
        self.note(coercion);
        Ok(())
    }

    /// Checks that what was read from `start` on is what `value` writes.
    pub(super) fn check_integer_as_written(
        &self,
        value: Integer<'_>,
        start: Position,
    ) -> Result<()> {
        let is_as_written = value.to_cbor() == self.read_since(start);
        if is_as_written { Ok(()) } else { Err(self.not_as_written(start)) }
    }

    /// Checks the same for a float of the type `f32` or `f64`, which has the width of `value`.
    pub(super) fn check_float_as_written(&self, value: Float, start: Position) -> Result<()> {
        match value.width() {
            Width::F32 => self.check_as_written(&f32::from_bits(value.bits() as u32), start),
            _ => self.check_as_written(&f64::from_bits(value.bits() as u64), start),
        }
    }

    /// Encodes the number `value` again with these options, and compares the bytes.
    pub(super) fn check_as_written(&self, value: &impl Serialize, start: Position) -> Result<()> {
        let mut buffer = [0; LONGEST_NUMBER];
        let len = self.options.to_slice(value, &mut buffer);
        let is_as_written = len.is_ok_and(|len| buffer[..len] == *self.read_since(start));
        if is_as_written { Ok(()) } else { Err(self.not_as_written(start)) }
    }

    #[cold]
    pub(super) fn not_as_written(&self, start: Position) -> Error {
        let mut at_item = self.clone();
        at_item.go_back_to(start);
        at_item.error_here(ErrorKind::NotAsWritten)
    }

    /// Notes that the item which is next is read with this coercion.
    pub(super) fn note(&mut self, coercion: Coercion) {
        self.latest.note(coercion, self.position());
    }

    /// Checks the map that has just been read, which starts at `start`.
    #[cold]
    pub(super) fn check_keys_stay_apart(
        &mut self,
        start: Position,
        coercion: Coercion,
    ) -> Result<()> {
        if self.options.profile().is_none() {
            return Ok(());
        }
        let mut again = self.clone();
        // The profile's check has applied the limit on depth to the map already.
        again.limits.depth_left = usize::MAX;
        again.options = again.options.with_exact_types(false).with_known_tags_only(false);
        again.go_back_to(start);
        let result = again.compare_keys(coercion);
        self.limits.key_work = again.limits.key_work;
        result
    }

    fn compare_keys(&mut self, coercion: Coercion) -> Result<()> {
        let head = self.enter_annotations()?;
        // A single key has no other to be equal to.
        if head.argument() == 1 {
            return Ok(());
        }
        self.enter(head)?;
        let mut keys = BTreeSet::new();
        while self.has_element(head, keys.len())? {
            let (start, offset) = (self.position(), self.offset());
            let mut key = Vec::new();
            self.read_normalized_key(0, &mut key)?;
            self.count_key_work(start.bytes_until(self.position()), offset)?;
            if !keys.insert(key) || (coercion == Coercion::OtherValue && keys.len() > 1) {
                return Err(Error::new(ErrorKind::KeysMerge, offset));
            }
            self.skip_item()?;
        }
        Ok(())
    }

    /// A key is read again for each map in whose key it stands, so that work needs a limit.
    fn count_key_work(&mut self, bytes: usize, offset: usize) -> Result<()> {
        self.limits.key_work = self.limits.key_work.saturating_add(bytes);
        let most = self.input_len().saturating_mul(MOST_READS).saturating_add(FREE_BYTES);
        if self.limits.key_work <= most {
            Ok(())
        } else {
            Err(Error::new(ErrorKind::KeysTooDeep, offset))
        }
    }

    fn has_element(&mut self, head: Head, count: usize) -> Result<bool> {
        self.read(|reader| reader.has_element(head, count as u64)).map_err(Error::malformed)
    }

    /// Reads an item, and appends CBOR that is the same for all that a target may take for it: no
    /// annotations, each number by its value, and each kind of string or list as an array.
    fn read_normalized_key(&mut self, depth: usize, key: &mut Vec<u8>) -> Result<()> {
        let head = self.enter_annotations()?;
        let nan_tag = self.options.nan_tag;
        if matches!(head.ty(), Type::Unsigned | Type::Negative) {
            self.rest = &self.rest[head.encoded_len()..];
            head.with_argument(head.argument()).encode().append_to(key);
        } else if let Ok(number) = self.read(|reader| Number::read_with(reader, nan_tag)) {
            key.extend(normalized_number(number));
        } else if let Ok(array) = self.read(TypedArray::read) {
            append_array(array.numbers().map(normalized_number), key);
        } else if matches!(head.ty(), Type::Bytes | Type::Text) {
            append_array(self.read_string(head.ty())?.bytes().map(encode), key);
        } else if matches!(head.ty(), Type::Array | Type::Map) && depth < MOST_LEVELS {
            self.read_normalized_members(head, depth, key)?;
        } else if self.is_at_null() {
            self.read_null()?;
            key.push(NULL);
        } else {
            let start = self.position();
            self.skip_item()?;
            key.extend(self.read_since(start));
        }
        Ok(())
    }

    fn read_normalized_members(
        &mut self,
        head: Head,
        depth: usize,
        key: &mut Vec<u8>,
    ) -> Result<()> {
        let (offset, is_map) = (self.offset(), head.ty() == Type::Map);
        self.enter(head)?;
        key.push(INDEFINITE + if is_map { MAP } else { ARRAY });
        let mut entries = Vec::new();
        let mut count = 0;
        while self.has_element(head, count)? {
            let start = key.len();
            self.read_normalized_key(depth + 1, key)?;
            if is_map {
                self.read_normalized_key(depth + 1, key)?;
                entries.push(start);
            }
            count += 1;
        }
        let moved = sort_entries(key, entries.len(), |index| entries[index], <[u8]>::cmp);
        self.count_key_work(moved / MOVES_FOR_A_READ, offset)?;
        key.push(BREAK);
        Ok(())
    }
}

/// Bounds the recursion, whatever limit is set. Deeper parts of a key are compared as they stand.
const MOST_LEVELS: usize = 256;

/// Comparing keys may read this many times the input, and so many bytes more.
const MOST_READS: usize = 8;
const FREE_BYTES: usize = 1 << 16;
/// Moving a byte to sort a map costs far less than reading it.
const MOVES_FOR_A_READ: usize = 8;

fn append_array(elements: impl Iterator<Item: AsRef<[u8]>>, key: &mut Vec<u8>) {
    key.push(ARRAY + INDEFINITE);
    elements.for_each(|element| key.extend(element.as_ref()));
    key.push(BREAK);
}

fn normalized_number(number: Number<'_>) -> Vec<u8> {
    let whole = number.to_exact::<i128>().map(Integer::from);
    match (whole.or_else(|_| number.to_exact::<u128>().map(Integer::from)), number.equal_float()) {
        (Ok(whole), _) => whole.to_cbor(),
        // As keys, the two zeros are equal (RFC 8949 5.6.1).
        (_, Some(float)) if float.class() == Class::Zero => encode(0).to_vec(),
        (_, Some(float)) => Number::from(float).to_cbor(),
        (_, None) => number.to_cbor(),
    }
}
