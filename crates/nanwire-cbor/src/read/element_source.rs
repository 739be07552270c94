//! The content of a typed array or a byte string, from which each element is taken.
//!
//! A visitor nearly always asks for every element as one primitive type. So the first request
//! converts a whole batch to that type, and the next ones only pick their value from it.

use core::any::type_name;

use nanwire_bulk::__private::{cast, cast_mut};
use nanwire_numbers::{ByteOrder, Element, ElementType, FromNumber, Number, TypedArray};
use nanwire_preferred::{
    ErrorKind as CborErrorKind, Float, FloatType, Integer, Type, ValueError, Width,
};

use super::numbers::float_of;
use crate::Options;
use crate::error::{Error, Result};
use crate::half::Half;

const BATCH: usize = 128;

/// The typed array of `u8`, whose content is that of a plain byte string.
const BYTES_TAG: u64 = 64;

/// Which offsets the elements have.
#[derive(Clone, Copy)]
pub(super) enum Place {
    /// They follow each other from this one on.
    From(usize),
    AllAt(usize),
}

pub(super) struct Source<'a> {
    content: &'a [u8],
    tag: u64,
    ty: ElementType,
    order: ByteOrder,
    place: Place,
    /// Whether this is a typed array, and not a plain byte string.
    is_typed: bool,
    pub(super) options: Options,
    /// Room for converted elements of any type, each at its index modulo [`BATCH`].
    batch: [u64; BATCH],
    /// Their type, and the index after the last of them.
    batch_type: ElementType,
    batch_end: usize,
    /// It turns false once a batch has been of no use, so that no further one is wasted.
    uses_batches: bool,
}

impl<'a> Source<'a> {
    /// `content` is that of `array`, or else of a plain byte string.
    pub(super) fn new(
        content: &'a [u8],
        array: Option<TypedArray<'_>>,
        place: Place,
        options: &Options,
    ) -> Self {
        let ty = array.map_or(ElementType::U8, |array| array.element_type());
        Self {
            content,
            tag: array.map_or(BYTES_TAG, |array| array.tag()),
            ty,
            order: array.map_or(ByteOrder::Big, |array| array.byte_order()),
            place,
            is_typed: array.is_some(),
            options: *options,
            batch: [0; BATCH],
            batch_type: ty,
            batch_end: 0,
            uses_batches: true,
        }
    }

    pub(super) const fn len(&self) -> usize {
        self.content.len() / self.ty.size()
    }

    pub(super) const fn offset_of(&self, index: usize) -> usize {
        match self.place {
            Place::From(start) => start.wrapping_add(index * self.ty.size()),
            Place::AllAt(offset) => offset,
        }
    }

    /// Element `index` as a `T`. With `None`, the caller has it converted by itself, which also
    /// rounds and words errors. The index must grow from call to call.
    #[inline(always)]
    pub(super) fn converted<T: Element>(&mut self, index: usize) -> Option<T> {
        let is_in_batch = index < self.batch_end && self.batch_type == T::TYPE;
        let is_ready = is_in_batch || (self.uses_batches && self.convert_batch::<T>(index));
        is_ready.then(|| cast(&self.batch)[index % BATCH])
    }

    /// Converts the elements from `index` on, and tells whether that one is exact as a `T`.
    #[inline(never)]
    fn convert_batch<T: Element>(&mut self, index: usize) -> bool {
        let is_other_type = self.batch_end > 0 && self.batch_type != T::TYPE;
        self.uses_batches &= !is_other_type && (self.is_typed || T::TYPE == ElementType::U8);
        if !self.uses_batches {
            return false;
        }
        let slots = &mut cast_mut::<u64, T>(&mut self.batch)[index % BATCH..BATCH];
        let rest = TypedArray::from_tagged(self.tag, &self.content[index * self.ty.size()..]);
        let count = rest.map_or(0, |rest| rest.copy_while_exact(slots));
        (self.batch_type, self.batch_end) = (T::TYPE, index + count);
        self.uses_batches = count > 0;
        self.uses_batches
    }

    #[inline(never)]
    pub(super) fn exactly<T: FromNumber>(&self, index: usize) -> Result<T> {
        let number = self.typed_number(index)?;
        number.to_exact().map_err(|reason| self.unfit(index, reason, type_name::<T>()))
    }

    #[inline(never)]
    pub(super) fn byte(&self, index: usize) -> Result<u8> {
        self.number(index).to_exact().map_err(|reason| self.unfit(index, reason, "u8"))
    }

    #[inline(never)]
    pub(super) fn float<T: FloatType + FromNumber>(&self, index: usize) -> Result<T> {
        let value = float_of(self.typed_number(index)?, self.options.rounds);
        value.map_err(|reason| self.unfit(index, reason, type_name::<T>()))
    }

    #[inline]
    pub(super) fn bits_of_half(&self, index: usize, half: Half) -> Result<u16> {
        // `half` writes its bits as a `u16`, so the elements of no other type are bits.
        let are_bits = self.ty == ElementType::U16 && !self.options.has_half_floats;
        half.bits_of(
            self.typed_number(index)?,
            are_bits,
            self.options.rounds,
            self.offset_of(index),
        )
    }

    #[cold]
    fn unfit(&self, index: usize, reason: ValueError, wanted: &'static str) -> Error {
        Error::unfit(self.number(index), reason, self.offset_of(index)).wanting(wanted)
    }

    /// The number for a target other than `u8`. Plain bytes may be packed numbers of any type.
    #[inline(always)]
    pub(super) fn typed_number(&self, index: usize) -> Result<Number<'static>> {
        if self.is_typed {
            return Ok(self.number(index));
        }
        let not_an_array = CborErrorKind::WrongType { expected: Type::Array, found: Type::Bytes };
        Err(Error::cbor(not_an_array, self.offset_of(index)))
    }

    /// Element `index`, as an integer or as a float of its own width.
    #[inline(always)]
    pub(super) fn number(&self, index: usize) -> Number<'static> {
        let unsigned = |value: u64| Number::from(Integer::from(value));
        let signed = |value: i64| Number::from(Integer::from(value));
        match self.ty {
            ElementType::U16 => unsigned(u16::from_be_bytes(self.bytes(index)).into()),
            ElementType::U32 => unsigned(u32::from_be_bytes(self.bytes(index)).into()),
            ElementType::U64 => unsigned(u64::from_be_bytes(self.bytes(index))),
            ElementType::I8 => signed(i8::from_be_bytes(self.bytes(index)).into()),
            ElementType::I16 => signed(i16::from_be_bytes(self.bytes(index)).into()),
            ElementType::I32 => signed(i32::from_be_bytes(self.bytes(index)).into()),
            ElementType::I64 => signed(i64::from_be_bytes(self.bytes(index))),
            ElementType::Float(Width::F16) => {
                Float::from_bits16(u16::from_be_bytes(self.bytes(index))).into()
            }
            ElementType::Float(Width::F32) => {
                Float::from_bits32(u32::from_be_bytes(self.bytes(index))).into()
            }
            ElementType::Float(Width::F64) => {
                Float::from_bits64(u64::from_be_bytes(self.bytes(index))).into()
            }
            ElementType::Float(Width::F128) => {
                Float::from_bits128(u128::from_be_bytes(self.bytes(index))).into()
            }
            // Plain and clamped bytes.
            _ => unsigned(u8::from_be_bytes(self.bytes(index)).into()),
        }
    }

    /// The `N` bytes of element `index`, most significant first.
    #[inline(always)]
    fn bytes<const N: usize>(&self, index: usize) -> [u8; N] {
        let mut bytes = self.content.as_chunks().0[index];
        if self.order == ByteOrder::Little {
            bytes.reverse();
        }
        bytes
    }
}
