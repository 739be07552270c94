//! Writing heads, strings and numbers. The common cases are inline, and the rest is a call away.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use nanwire_bulk::{Backend, BulkFloat};
use nanwire_preferred::__private::{Floats, NumberTag, Row, TagKind};
use nanwire_preferred::{
    Binary32, Binary64, Encode, Float, FloatType, Head, Integer, Nan, Reader, Scalar, Width, encode,
};
use nanwire_tag102::{NanForm, NanPolicy, NanTag};

use super::output::Output;
use crate::error::{Error, ErrorKind, Result};
use crate::wire::{DOUBLE, HALF, SINGLE, TEXT};
use crate::{Options, nans};

#[derive(Debug)]
pub(super) struct Encoder<O> {
    pub(super) out: O,
    policy: NanPolicy,
    /// Whether a float is written at the width of its type, as CTAP2 asks.
    keeps_widths: bool,
    /// Whether a content identifier is written as a link, as DAG-CBOR asks.
    pub(super) has_links: bool,
    pub(super) options: Options,
    /// The number of the tag that the value wrote last, and the offset of its content.
    pub(super) latest_tag: Option<(u64, usize)>,
}

impl<O: Output> Encoder<O> {
    #[inline]
    pub(super) fn new(out: O, options: &Options) -> Self {
        Self {
            out,
            policy: options.nan_policy(),
            keeps_widths: options.keeps_widths(),
            has_links: options.has_links(),
            options: *options,
            latest_tag: None,
        }
    }

    /// Writes the shortest head (RFC 8949 3).
    #[inline(always)]
    pub(super) fn head(&mut self, major: u8, argument: u64) -> Result<()> {
        if argument < 24 {
            return self.out.write(&[major + argument as u8]);
        }
        if let Ok(argument) = u16::try_from(argument) {
            // Numbers of one byte and of two are often mixed, which would mispredict a branch.
            // So both forms are built, in a word: 100 is 18 64 00 00, and 500 is 19 01 f4 00.
            let with_one_byte = (24 << 24) + (u32::from(argument as u8) << 16);
            let with_two_bytes = (25 << 24) + (u32::from(argument) << 8);
            let needs_two = argument > 0xff;
            let word = select_unpredictable(needs_two, with_two_bytes, with_one_byte);
            let bytes = (word + (u32::from(major) << 24)).to_be_bytes();
            return self.out.write_start(bytes, 2 + usize::from(needs_two));
        }
        if let Ok(argument) = u32::try_from(argument) {
            let [a, b, c, d] = argument.to_be_bytes();
            return self.out.write(&[major + 26, a, b, c, d]);
        }
        let mut bytes = [major + 27; 9];
        bytes[1..].copy_from_slice(&argument.to_be_bytes());
        self.out.write(&bytes)
    }

    #[inline(always)]
    pub(super) fn string(&mut self, major: u8, content: &[u8]) -> Result<()> {
        self.head(major, content.len() as u64)?;
        self.out.write(content)
    }

    #[inline(always)]
    pub(super) fn text(&mut self, text: &str) -> Result<()> {
        if let Some(writer) = self.out.profile_writer() {
            writer.note_text(text);
        }
        self.string(TEXT, text.as_bytes())
    }

    pub(super) fn long_integer(&mut self, integer: Integer<'static>) -> Result<()> {
        if let Some(writer) = self.out.profile_writer() {
            writer.note_integer(integer);
        }
        integer.write_with(&mut |piece| self.out.write(piece))
    }

    /// Writes the key of a field whose name is an integer.
    pub(super) fn integer_key(&mut self, key: i128) -> Result<()> {
        if let Some(writer) = self.out.profile_writer() {
            writer.note_integer_key();
        }
        self.long_integer(key.into())
    }

    /// Whether `value` is written just as it is.
    #[inline(always)]
    fn keeps_width(&mut self, value: Float) -> bool {
        // A quick test is enough, since `other_float` deals with all that fail it.
        match self.out.profile_writer() {
            Some(writer) => writer.float_row().is_plainly_final_float(value),
            None => value.has_surplus_bits() && value.is_finite(),
        }
    }

    #[inline]
    pub(super) fn double(&mut self, bits: u64) -> Result<()> {
        if !self.keeps_width(Float::from_bits64(bits)) {
            return self.other_double(bits);
        }
        let mut bytes = [DOUBLE; 9];
        bytes[1..].copy_from_slice(&bits.to_be_bytes());
        self.out.write(&bytes)
    }

    #[inline]
    pub(super) fn single(&mut self, bits: u32) -> Result<()> {
        if !self.keeps_width(Float::from_bits32(bits)) {
            return self.other_single(bits);
        }
        let mut bytes = [SINGLE; 5];
        bytes[1..].copy_from_slice(&bits.to_be_bytes());
        self.out.write(&bytes)
    }

    /// Whether each of `values` is written in its shortest form, and needs nothing else.
    pub(super) fn only_shortens<T: BulkFloat>(&mut self, values: &[T]) -> bool {
        let keeps_nans = self.policy == NanPolicy::Keep && self.out.profile_writer().is_none();
        let shortens = |row: &Row| row.floats == Floats::Shortest;
        self.out.profile_writer().is_none_or(|writer| shortens(writer.float_row()))
            && (keeps_nans || Backend::best().find_nan(values).is_none())
    }

    /// This and the next keep the code for a float that changes its width out of each field's writer.
    #[inline(never)]
    fn other_double(&mut self, bits: u64) -> Result<()> {
        self.other_float(Binary64(bits))
    }

    #[inline(never)]
    fn other_single(&mut self, bits: u32) -> Result<()> {
        self.other_float(Binary32(bits))
    }

    #[inline(always)]
    pub(super) fn other_float(&mut self, value: impl FloatType + Scalar) -> Result<()> {
        if let Ok(nan) = Nan::new(value.into()) {
            return self.nan(NanForm::Float(nan));
        }
        let Some(writer) = self.out.profile_writer() else { return self.float(&encode(value)) };
        if let Some(right) = writer.float_row().final_float(value.into()) {
            return self.at_own_width(right);
        }
        let item = writer.integer_for(value.into());
        self.float(&item.unwrap_or_else(|| encode(value)))
    }

    #[inline(always)]
    fn at_own_width(&mut self, value: Float) -> Result<()> {
        let [a, b, c, d, e, f, g, h, ..] = value.to_be_prefix();
        match value.width() {
            Width::F16 => self.out.write(&[HALF, a, b]),
            Width::F32 => self.out.write(&[SINGLE, a, b, c, d]),
            _ => self.out.write(&[DOUBLE, a, b, c, d, e, f, g, h]),
        }
    }

    /// Each length has a copy of its own, of fixed size.
    #[inline(always)]
    fn float(&mut self, encoded: &[u8]) -> Result<()> {
        match *encoded {
            [initial, a, b] => self.out.write(&[initial, a, b]),
            [initial, a, b, c, d] => self.out.write(&[initial, a, b, c, d]),
            [initial, a, b, c, d, e, f, g, h] => self.out.write(&[initial, a, b, c, d, e, f, g, h]),
            _ => self.out.write(encoded),
        }
    }

    #[inline(never)]
    fn nan(&mut self, form: NanForm) -> Result<()> {
        let offset = self.out.offset();
        let refuse = |kind| Error::new(kind, offset);
        let form = self.policy.apply(form).ok_or_else(|| refuse(ErrorKind::NanRejected))?;
        if let Some(writer) = self.out.profile_writer() {
            writer.note_nan(form);
        }
        let encoded = match form {
            NanForm::Float(nan) if self.keeps_widths => return self.at_own_width(nan.into()),
            NanForm::Float(nan) => encode(Binary64(nan.to_float().widen(Width::F64).bits() as u64)),
            NanForm::Tagged(nan) => {
                let tag = self.options.nan_tag.filter(|tag| !tag.has_other_meaning());
                tag.ok_or_else(|| refuse(ErrorKind::NanNotTaggable))?.encode(nan)
            }
        };
        self.out.write(&encoded)
    }

    /// Whether the policy must see all of a tag that the value itself writes.
    pub(super) fn inspects(&self, tag: u64) -> bool {
        let kind = TagKind::with_nan_tag(tag, self.options.nan_tag.map(NanTag::number));
        match self.policy {
            NanPolicy::Untag => kind == TagKind::Number(NumberTag::Nan),
            NanPolicy::Reject => kind.can_hide_nan(),
            NanPolicy::Tag | NanPolicy::TagAll | NanPolicy::TagShortest => kind.is_time(),
            _ => false,
        }
    }

    /// An encoder for such a tag, whose output goes to [`inspect`](Self::inspect).
    pub(super) fn for_inspection(&self, tag: u64) -> Encoder<Vec<u8>> {
        let head = Head::tag(tag).encode().to_vec();
        let latest_tag = Some((tag, head.len()));
        Encoder {
            latest_tag,
            keeps_widths: false,
            has_links: false,
            ..Encoder::new(head, &self.options)
        }
    }

    pub(super) fn inspect(&mut self, item: &[u8]) -> Result<()> {
        if let Some(index) =
            self.options.nan_tag.and_then(|tag| nans::tagged_nan_as_time(item, tag))
        {
            return Err(Error::new(ErrorKind::NanNotTaggable, self.out.offset() + index));
        }
        match self.options.nan_tag.map(|tag| tag.read(&mut Reader::new(item))) {
            Some(Ok(nan)) => self.nan(NanForm::Tagged(nan)),
            _ if self.policy == NanPolicy::Reject && nans::holds_nan(item, None) => {
                Err(Error::new(ErrorKind::NanRejected, self.out.offset()))
            }
            _ => self.out.write(item),
        }
    }
}
