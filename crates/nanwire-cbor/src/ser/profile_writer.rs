//! Writing under a profile. The usual items get their right encoding at once.
//!
//! At every step the bytes are well-formed CBOR with the value's meaning. At the first item that is
//! not plainly right, the writer stops changing anything, and `nanwire-profile` converts or refuses
//! the whole at the end. So one converter decides all rare cases, and the value is serialized only once.

use alloc::vec::Vec;
use core::mem;

use nanwire_preferred::__private::{Keys, Row, Tags};
use nanwire_preferred::{Encoded, Float, Head, Integer, Profile, Type};
use nanwire_tag102::NanForm;

use super::map_order::{Entries, Order};
use crate::Options;
use crate::error::Result;
use crate::wire::MAJOR_BITS;

/// Maps inside maps would be moved once for each level. Beyond this many times the output, and a
/// little more, the converter takes over, which moves nothing twice.
const MOST_MOVES: usize = 8;
const FREE_BYTES_TO_MOVE: usize = 1 << 16;

#[derive(Debug)]
pub struct ProfileWriter {
    pub(super) bytes: Vec<u8>,
    /// Where they are to stand in the output.
    pub(super) origin: usize,
    options: Options,
    profile: Profile,
    row: &'static Row,
    /// The rules by which floats are written.
    float_row: &'static Row,
    entries: Entries,
    /// How many bytes have been moved, to sort them or to make room for a length.
    moved: usize,
    needs_conversion: bool,
    /// How many keys are being written, one inside the other.
    open_keys: usize,
}

impl ProfileWriter {
    /// A writer for the profile of `options`, if they have one.
    #[inline]
    pub(crate) fn new(options: &Options, origin: usize) -> Option<Self> {
        let profile = options.profile()?;
        let row = profile.row();
        Some(Self {
            bytes: Vec::with_capacity(512),
            origin,
            options: *options,
            profile,
            row,
            float_row: profile.row_for_writing(),
            entries: Entries::new(options.sorts_length_first()),
            moved: 0,
            needs_conversion: false,
            open_keys: 0,
        })
    }

    /// Takes the item out, as the profile asks for it.
    pub(crate) fn finish(&mut self) -> Result<Vec<u8>> {
        let mut bytes = mem::take(&mut self.bytes);
        if !self.needs_conversion {
            return Ok(bytes);
        }
        // The converter makes a copy, so all that is spare goes first.
        bytes.shrink_to_fit();
        self.entries = Entries::new(false);
        self.options.convert(bytes, self.origin)
    }

    /// From here on all is written as without a profile, so that the converter gets its usual input.
    #[cold]
    pub(super) fn leave_to_converter(&mut self) {
        self.needs_conversion = true;
        // No conversion could give a float the width of its type back.
        if !self.options.keeps_widths() {
            self.float_row = Profile::Preferred.row();
        }
    }

    #[inline]
    fn require(&mut self, is_plainly_right: bool) {
        if !is_plainly_right {
            self.leave_to_converter();
        }
    }

    #[inline(always)]
    pub(super) fn note_text(&mut self, text: &str) {
        self.require(!self.row.normalized_text || text.is_ascii());
    }

    /// For an integer beyond 64 bits. Every profile has the others.
    pub(super) fn note_integer(&mut self, integer: Integer<'_>) {
        self.require(self.profile.allows_integer(integer));
    }

    pub(super) fn note_integer_key(&mut self) {
        self.require(self.row.is_final_key(Type::Unsigned));
    }

    pub(super) fn note_nan(&mut self, form: NanForm) {
        self.require(match form {
            NanForm::Float(nan) => self.profile.allows_nan(nan),
            NanForm::Tagged(_) => self.row.tags == Tags::Any,
        });
    }

    /// Checks the link that was written last, from `offset` on.
    pub(super) fn note_link(&mut self, offset: usize) {
        let link = &self.bytes[offset - self.origin..];
        self.require(self.options.check(link, offset).is_ok());
    }

    #[inline(always)]
    pub(super) const fn float_row(&self) -> &'static Row {
        self.float_row
    }

    /// The integer in place of a float that the profile does not have as one. Without that, the
    /// float is written as without a profile, for the converter to refuse.
    #[inline(never)]
    pub(super) fn integer_for(&mut self, value: Float) -> Option<Encoded> {
        // A key that becomes an integer may collide with one.
        let item = self.profile.encode_float(value).ok().filter(|_| self.open_keys == 0);
        self.require(item.is_some());
        item
    }

    /// Notes that a struct's field or a map's key is written next.
    #[inline(always)]
    pub(super) fn begin_entry(&mut self) {
        let is_noted = self.entries.begin(self.bytes.len());
        self.require(is_noted);
    }

    #[inline]
    pub(super) fn begin_key(&mut self) {
        self.begin_entry();
        self.open_keys += 1;
    }

    /// For the key that was written last, from `offset` on.
    #[inline]
    pub(super) fn end_key(&mut self, offset: usize) {
        self.open_keys -= 1;
        let ty = self.bytes.get(offset - self.origin).map(|&initial| Type::of(initial));
        self.require(ty.is_some_and(|ty| self.row.is_final_key(ty)));
    }

    /// Puts the `count` entries of the map that ends here in order.
    #[inline]
    pub(super) fn end_map(&mut self, count: usize) {
        self.require(self.open_keys == 0);
        if !self.needs_conversion && count > 1 {
            self.sort(count);
        }
        self.entries.forget(count);
    }

    #[inline(never)]
    fn sort(&mut self, count: usize) {
        let order = if self.row.keys == Keys::Unsorted { Order::Kept } else { Order::Sorted };
        let moved = self.entries.sort(&mut self.bytes, count, order);
        let may_go_on = moved.is_some_and(|size| self.may_move(size));
        self.require(may_go_on);
    }

    /// Gives the array or map that ends here, whose indefinite head is at `offset`, its `count` if
    /// the profile asks for that. Returns whether it did so.
    pub(super) fn make_definite(&mut self, offset: usize, count: usize) -> bool {
        self.require(self.open_keys == 0);
        if self.needs_conversion || !self.row.definite_lengths {
            return false;
        }
        let start = offset - self.origin;
        let major = self.bytes[start] & MAJOR_BITS;
        let head = Head::unsigned(count as u64).encode();
        if head.len() > 1 {
            if !self.may_move(self.bytes.len() - start) {
                self.leave_to_converter();
                return false;
            }
            self.bytes.splice(start + 1..start + 1, head[1..].iter().copied());
        }
        self.bytes[start] = major + head[0];
        true
    }

    fn may_move(&mut self, size: usize) -> bool {
        self.moved = self.moved.saturating_add(size);
        self.moved <= self.bytes.len().saturating_mul(MOST_MOVES).saturating_add(FREE_BYTES_TO_MOVE)
    }
}
