//! Map keys that differ in CBOR, and that their target would take for one.
//!
//! A profile promises that no key is repeated. But a `u8` takes 1.0 and `1(1)` as well as 1, and a
//! map of them would keep only the last value. So the decoder notes where it gives a target more
//! than the target's own type, and then compares that map's keys as loosely as it may have read them.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use nanwire_numbers::{Class, Decode, Encode, Integer, Number, TypedArray};
use nanwire_preferred::{Head, Type, encode};

use super::decoder::Decoder;
use crate::error::{Error, ErrorKind, Result};
use crate::wire::{ARRAY, BREAK, INDEFINITE, MAP, NULL};

/// How far what a target was given is from the item.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Leeway {
    /// The same value from another kind of item, such as 1 from 1.0.
    OtherKind,
    /// Something that depends on the target, such as the bytes of a bignum. No comparison of the
    /// items can show that two such keys stay apart.
    OtherValue,
}

/// Where the latest leeway of each kind was taken, as the number of bytes that were unread there.
#[derive(Clone, Copy)]
pub(super) struct LeewayMarks {
    any: usize,
    other_value: usize,
}

impl LeewayMarks {
    pub(super) const NONE: Self = Self { any: usize::MAX, other_value: usize::MAX };
}

impl Decoder<'_> {
    /// Notes that the item which is next is read with this leeway.
    pub(super) fn note(&mut self, leeway: Leeway) {
        self.note_at(leeway, self.rest.len());
    }

    /// Likewise for the item where `left` bytes were unread.
    pub(super) fn note_at(&mut self, leeway: Leeway, left: usize) {
        self.leeway.any = left;
        if leeway == Leeway::OtherValue {
            self.leeway.other_value = left;
        }
    }

    /// The most leeway that was taken since `start` bytes were unread.
    #[inline]
    pub(super) fn leeway_since(&self, start: usize) -> Option<Leeway> {
        if self.leeway.any > start {
            return None;
        }
        Some(if self.leeway.other_value > start { Leeway::OtherKind } else { Leeway::OtherValue })
    }

    /// Checks the map that has just been read, which starts where `start` bytes were unread.
    #[cold]
    pub(super) fn check_keys_stay_apart(&mut self, start: usize, leeway: Leeway) -> Result<()> {
        if self.options.profile().is_none() {
            return Ok(());
        }
        let mut again = self.clone();
        // The profile's check has held the map against the limit on depth.
        again.depth_left = usize::MAX;
        again.options = again.options.with_exact_types(false).with_known_tags_only(false);
        again.go_back_to(start);
        let result = again.compare_keys(leeway);
        self.key_work = again.key_work;
        result
    }

    fn compare_keys(&mut self, leeway: Leeway) -> Result<()> {
        let head = self.enter_annotations()?;
        if head.argument() == 1 {
            return Ok(());
        }
        self.enter(head)?;
        let mut forms = BTreeSet::new();
        while self.has_element(head, forms.len())? {
            let (start, offset) = (self.rest.len(), self.offset());
            let mut form = Vec::new();
            self.read_loose_form(0, &mut form)?;
            self.count_key_work(start - self.rest.len(), offset)?;
            if !forms.insert(form) || (leeway == Leeway::OtherValue && forms.len() > 1) {
                return Err(Error::new(ErrorKind::KeysMerge, offset));
            }
            self.skip_item()?;
        }
        Ok(())
    }

    /// A key is read again for each map in whose key it stands, so that work needs a limit.
    fn count_key_work(&mut self, bytes: usize, offset: usize) -> Result<()> {
        self.key_work = self.key_work.saturating_add(bytes);
        let most = self.input_len().saturating_mul(MOST_READS).saturating_add(FREE_BYTES);
        if self.key_work <= most { Ok(()) } else { Err(Error::new(ErrorKind::KeysTooDeep, offset)) }
    }

    fn has_element(&mut self, head: Head, count: usize) -> Result<bool> {
        self.read(|reader| reader.has_element(head, count as u64)).map_err(Error::malformed)
    }

    /// Reads an item, and appends CBOR that is the same for all that a target may take for it: no
    /// annotations, each number by its value, and each kind of string or list as an array.
    fn read_loose_form(&mut self, depth: usize, form: &mut Vec<u8>) -> Result<()> {
        let head = self.enter_annotations()?;
        let nan_tag = self.options.nan_tag;
        if matches!(head.ty(), Type::Unsigned | Type::Negative) {
            self.rest = &self.rest[head.encoded_len()..];
            head.with_argument(head.argument()).encode().append_to(form);
        } else if let Ok(number) = self.read(|reader| Number::read_with(reader, nan_tag)) {
            form.extend(loose_number(number));
        } else if let Ok(array) = self.read(TypedArray::read) {
            append_array(array.numbers().map(loose_number), form);
        } else if matches!(head.ty(), Type::Bytes | Type::Text) {
            append_array(self.read_string(head.ty())?.bytes().map(encode), form);
        } else if matches!(head.ty(), Type::Array | Type::Map) && depth < MOST_LEVELS {
            self.read_loose_members(head, depth, form)?;
        } else if self.is_at_null() {
            self.read_null()?;
            form.push(NULL);
        } else {
            let start = self.rest.len();
            self.skip_item()?;
            form.extend(self.read_since(start));
        }
        Ok(())
    }

    fn read_loose_members(&mut self, head: Head, depth: usize, form: &mut Vec<u8>) -> Result<()> {
        let (offset, is_map) = (self.offset(), head.ty() == Type::Map);
        self.enter(head)?;
        form.push(INDEFINITE + if is_map { MAP } else { ARRAY });
        let first = form.len();
        let mut entries = Vec::new();
        let mut count = 0;
        while self.has_element(head, count)? {
            let start = form.len();
            self.read_loose_form(depth + 1, form)?;
            if is_map {
                self.read_loose_form(depth + 1, form)?;
                entries.push(start..form.len());
            }
            count += 1;
        }
        if !entries.is_sorted_by_key(|entry| &form[entry.clone()]) {
            entries.sort_unstable_by_key(|entry| &form[entry.clone()]);
            let sorted = entries.into_iter().map(|entry| &form[entry]).collect::<Vec<_>>().concat();
            form[first..].copy_from_slice(&sorted);
            self.count_key_work(sorted.len() / MOVES_FOR_A_READ, offset)?;
        }
        form.push(BREAK);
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

fn append_array(elements: impl Iterator<Item: AsRef<[u8]>>, form: &mut Vec<u8>) {
    form.push(ARRAY + INDEFINITE);
    elements.for_each(|element| form.extend(element.as_ref()));
    form.push(BREAK);
}

fn loose_number(number: Number<'_>) -> Vec<u8> {
    let whole = number.to_exact::<i128>().map(Integer::from);
    match (whole.or_else(|_| number.to_exact::<u128>().map(Integer::from)), number.equal_float()) {
        (Ok(whole), _) => whole.to_cbor(),
        // As keys, the two zeros are equal (RFC 8949 5.6.1).
        (_, Some(float)) if float.class() == Class::Zero => encode(0).to_vec(),
        (_, Some(float)) => Number::from(float).to_cbor(),
        (_, None) => number.to_cbor(),
    }
}
