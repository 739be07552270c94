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
    pub(super) fn check_keys_stay_apart(&self, start: usize, leeway: Leeway) -> Result<()> {
        if self.options.profile().is_none() {
            return Ok(());
        }
        let mut again = self.clone();
        // The profile's check has held the map against the limit on depth.
        again.depth_left = usize::MAX;
        again.options.has_exact_types = false;
        again.go_back_to(start);
        let head = again.enter_annotations()?;
        again.enter(head)?;
        let mut forms = BTreeSet::new();
        while again.has_element(head, forms.len())? {
            let offset = again.offset();
            let is_new = forms.insert(again.read_loose_form(0)?);
            if !is_new || (leeway == Leeway::OtherValue && forms.len() > 1) {
                return Err(Error::new(ErrorKind::KeysMerge, offset));
            }
            again.skip_item()?;
        }
        Ok(())
    }

    fn has_element(&mut self, head: Head, count: usize) -> Result<bool> {
        self.read(|reader| reader.has_element(head, count as u64)).map_err(Error::malformed)
    }

    /// Reads an item, and returns CBOR that is the same for all that a target may take for it: no
    /// annotations, each number by its value, and each kind of string or list as an array.
    fn read_loose_form(&mut self, depth: usize) -> Result<Vec<u8>> {
        let head = self.enter_annotations()?;
        let nan_tag = self.options.nan_tag;
        if let Ok(number) = self.read(|reader| Number::read_with(reader, nan_tag)) {
            return Ok(loose_number(number));
        }
        if let Ok(array) = self.read(TypedArray::read) {
            return Ok(container(ARRAY, array.numbers().map(loose_number)));
        }
        match head.ty() {
            Type::Bytes | Type::Text => {
                let string = self.read_string(head.ty())?;
                Ok(container(ARRAY, string.bytes().map(encode)))
            }
            Type::Array | Type::Map if depth < MOST_LEVELS => self.read_loose_members(head, depth),
            _ if self.is_at_null() => self.read_null().map(|()| [NULL].into()),
            _ => {
                let start = self.rest.len();
                self.skip_item().map(|()| self.read_since(start).into())
            }
        }
    }

    fn read_loose_members(&mut self, head: Head, depth: usize) -> Result<Vec<u8>> {
        self.enter(head)?;
        let mut members = Vec::new();
        while self.has_element(head, members.len())? {
            let mut member = self.read_loose_form(depth + 1)?;
            if head.ty() == Type::Map {
                member.extend(self.read_loose_form(depth + 1)?);
            }
            members.push(member);
        }
        if head.ty() == Type::Array {
            return Ok(container(ARRAY, members));
        }
        members.sort_unstable();
        Ok(container(MAP, members))
    }
}

/// Bounds the recursion, whatever limit is set. Deeper parts of a key are compared as they stand.
const MOST_LEVELS: usize = 256;

fn container(major: u8, members: impl IntoIterator<Item: AsRef<[u8]>>) -> Vec<u8> {
    let mut form = alloc::vec![major + INDEFINITE];
    members.into_iter().for_each(|member| form.extend(member.as_ref()));
    form.push(BREAK);
    form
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
