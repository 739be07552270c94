//! Writing heads, strings and numbers. The common cases are inline, and the rest is a call away.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use nanwire_preferred::tag_table::{NumberTag, TagKind};
use nanwire_preferred::{Binary32, Binary64, Float, Head, Nan, Reader, Width, encode};
use nanwire_tag102::{NanForm, NanPolicy, NanTag};

use super::output::Output;
use crate::error::{Error, ErrorKind, Result};
use crate::nans;
use crate::wire::{DOUBLE, HALF, SINGLE};

pub(super) struct Encoder<O> {
    pub(super) out: O,
    policy: NanPolicy,
    nan_tag: Option<NanTag>,
    /// Whether this is inside tag 1, 1001 or 1002, where a tagged NaN would be invalid.
    pub(super) in_time: bool,
    /// Whether a float is written at the width of its type, as CTAP2 asks.
    pub(super) keeps_widths: bool,
    /// Whether a content identifier is written as a link, as DAG-CBOR asks.
    pub(super) has_links: bool,
}

impl<O: Output> Encoder<O> {
    pub(super) const fn new(out: O, policy: NanPolicy, nan_tag: Option<NanTag>) -> Self {
        Self { out, policy, nan_tag, in_time: false, keeps_widths: false, has_links: false }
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

    #[inline]
    pub(super) fn double(&mut self, bits: u64) -> Result<()> {
        if !needs_own_width(Float::from_bits64(bits), Width::F32) {
            return self.other_double(bits);
        }
        let mut bytes = [DOUBLE; 9];
        bytes[1..].copy_from_slice(&bits.to_be_bytes());
        self.out.write(&bytes)
    }

    #[inline]
    pub(super) fn single(&mut self, bits: u32) -> Result<()> {
        if !needs_own_width(Float::from_bits32(bits), Width::F16) {
            return self.other_single(bits);
        }
        let mut bytes = [SINGLE; 5];
        bytes[1..].copy_from_slice(&bits.to_be_bytes());
        self.out.write(&bytes)
    }

    #[inline(never)]
    fn other_double(&mut self, bits: u64) -> Result<()> {
        match Nan::try_from(Binary64(bits)) {
            Ok(nan) => self.nan(NanForm::Float(nan)),
            Err(_) if self.keeps_widths => self.at_own_width(Float::from_bits64(bits)),
            Err(_) => self.float(&encode(Binary64(bits))),
        }
    }

    #[inline(never)]
    fn other_single(&mut self, bits: u32) -> Result<()> {
        match Nan::try_from(Binary32(bits)) {
            Ok(nan) => self.nan(NanForm::Float(nan)),
            Err(_) if self.keeps_widths => self.at_own_width(Float::from_bits32(bits)),
            Err(_) => self.float(&encode(Binary32(bits))),
        }
    }

    #[cold]
    fn at_own_width(&mut self, value: Float) -> Result<()> {
        // The initial bytes of binary16, binary32 and binary64 follow each other.
        self.out.write(&[HALF + value.width() as u8])?;
        self.out.write(&value.to_be_prefix()[..value.width().bytes()])
    }

    /// Each length has a copy of its own, of fixed size.
    #[inline(always)]
    fn float(&mut self, encoded: &[u8]) -> Result<()> {
        match *encoded {
            [initial, a, b] => self.out.write(&[initial, a, b]),
            [initial, a, b, c, d] => self.out.write(&[initial, a, b, c, d]),
            _ => self.out.write(encoded),
        }
    }

    #[inline(never)]
    fn nan(&mut self, form: NanForm) -> Result<()> {
        let refuse = |kind| Error::new(kind, self.out.offset());
        let encoded = match self.policy.apply(form).ok_or_else(|| refuse(ErrorKind::NanRejected))? {
            NanForm::Float(nan) if self.keeps_widths => return self.at_own_width(nan.into()),
            NanForm::Float(nan) => encode(Binary64(nan.to_float().widen(Width::F64).bits() as u64)),
            NanForm::Tagged(nan) => {
                let tag = self.nan_tag.filter(|tag| !self.in_time && !tag.has_other_meaning());
                tag.ok_or_else(|| refuse(ErrorKind::NanNotTaggable))?.encode(nan)
            }
        };
        self.out.write(&encoded)
    }

    /// Whether the policy must see all of a tag that the value itself writes.
    pub(super) fn inspects(&self, tag: u64) -> bool {
        let kind = TagKind::with_nan_tag(tag, self.nan_tag.map(NanTag::number));
        match self.policy {
            NanPolicy::Untag => kind == TagKind::Number(NumberTag::Nan),
            NanPolicy::Reject => kind.can_hide_nan(),
            _ => false,
        }
    }

    /// An encoder for such a tag, whose output goes to [`inspect`](Self::inspect).
    pub(super) fn for_inspection(&self, tag: u64) -> Encoder<Vec<u8>> {
        Encoder::new(Head::tag(tag).encode().to_vec(), self.policy, self.nan_tag)
    }

    pub(super) fn inspect(&mut self, item: &[u8]) -> Result<()> {
        match self.nan_tag.map(|tag| tag.read(&mut Reader::new(item))) {
            Some(Ok(nan)) => self.nan(NanForm::Tagged(nan)),
            _ if nans::holds_nan(item, None) => {
                Err(Error::new(ErrorKind::NanRejected, self.out.offset()))
            }
            _ => self.out.write(item),
        }
    }
}

/// Whether `value` is a number that ends in a bit which the next `narrower` width lacks.
#[inline(always)]
fn needs_own_width(value: Float, narrower: Width) -> bool {
    let surplus_bits = value.width().significand_bits() - narrower.significand_bits();
    value.bits().trailing_zeros() < surplus_bits && value.is_finite()
}
