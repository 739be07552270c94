//! A typed array (RFC 8746) or a byte string, as a sequence of numbers.

use nanwire_numbers::{ByteOrder, Decode, ElementType, Number, TypedArray};
use nanwire_preferred::{Float, Integer, Type, Width};
use serde::de::{DeserializeSeed, SeqAccess, Visitor};

use super::decoder::Decoder;
use super::element::Element;
use super::keys::Leeway;
use crate::error::{Error, ErrorKind, Result};

impl<'de> Decoder<'de> {
    #[inline(never)]
    pub(super) fn visit_typed_array<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        self.whole_item(|decoder| {
            let offset = decoder.offset();
            let array = TypedArray::read(&mut decoder.reader()).map_err(Error::number)?;
            decoder.check_tag_for_nans()?;
            // As keys, two arrays whose elements differ may be rounded to one.
            decoder.allow(if decoder.options.rounds {
                Leeway::OtherValue
            } else {
                Leeway::OtherKind
            })?;
            decoder.enter(decoder.peek_head()?)?;
            decoder.visit_elements(Some(array), offset, visitor)
        })
    }

    #[inline(never)]
    pub(super) fn visit_bytes_as_sequence<V: Visitor<'de>>(
        &mut self,
        visitor: V,
    ) -> Result<V::Value> {
        self.allow(Leeway::OtherKind)?;
        self.visit_elements(None, self.offset(), visitor)
    }

    /// Reads the byte string of `array`, or else a plain one.
    fn visit_elements<V: Visitor<'de>>(
        &mut self,
        array: Option<TypedArray<'_>>,
        offset: usize,
        visitor: V,
    ) -> Result<V::Value> {
        let ty = array.map_or(ElementType::U8, |array| array.element_type());
        let order = array.map_or(ByteOrder::Big, |array| array.byte_order());
        let string = self.read_string(Type::Bytes)?;
        let content = string.to_cow();
        // In chunks, an element has no one place, and an error names the array's.
        let (start, step) = match string.as_slice() {
            Some(_) => (self.offset().wrapping_sub(content.len()), ty.size()),
            None => (offset, 0),
        };
        let is_typed = array.is_some();
        let rounds = self.options.rounds;
        let mut elements =
            Elements { rest: &content, ty, order, is_typed, rounds, index: 0, start, step };
        let value = visitor.visit_seq(&mut elements)?;
        if elements.rest.is_empty() {
            Ok(value)
        } else {
            Err(Error::new(ErrorKind::ExtraItems, offset))
        }
    }
}

struct Elements<'a> {
    rest: &'a [u8],
    ty: ElementType,
    order: ByteOrder,
    is_typed: bool,
    rounds: bool,
    /// That of the next element.
    index: usize,
    /// The offset of the first element, and how much each adds to it.
    start: usize,
    step: usize,
}

impl Elements<'_> {
    /// The next `N` bytes, most significant first.
    #[inline(always)]
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (&(mut bytes), rest) = self.rest.split_first_chunk()?;
        self.rest = rest;
        if self.order == ByteOrder::Little {
            bytes.reverse();
        }
        Some(bytes)
    }

    #[inline(always)]
    fn next(&mut self) -> Option<Number<'static>> {
        let unsigned = |value: u64| Number::from(Integer::from(value));
        let signed = |value: i64| Number::from(Integer::from(value));
        Some(match self.ty {
            ElementType::U16 => unsigned(u16::from_be_bytes(self.take()?).into()),
            ElementType::U32 => unsigned(u32::from_be_bytes(self.take()?).into()),
            ElementType::U64 => unsigned(u64::from_be_bytes(self.take()?)),
            ElementType::I8 => signed(i8::from_be_bytes(self.take()?).into()),
            ElementType::I16 => signed(i16::from_be_bytes(self.take()?).into()),
            ElementType::I32 => signed(i32::from_be_bytes(self.take()?).into()),
            ElementType::I64 => signed(i64::from_be_bytes(self.take()?)),
            ElementType::Float(Width::F16) => {
                Float::from_bits16(u16::from_be_bytes(self.take()?)).into()
            }
            ElementType::Float(Width::F32) => {
                Float::from_bits32(u32::from_be_bytes(self.take()?)).into()
            }
            ElementType::Float(Width::F64) => {
                Float::from_bits64(u64::from_be_bytes(self.take()?)).into()
            }
            ElementType::Float(Width::F128) => {
                Float::from_bits128(u128::from_be_bytes(self.take()?)).into()
            }
            // Plain and clamped bytes.
            _ => unsigned(u8::from_be_bytes(self.take()?).into()),
        })
    }
}

impl<'de> SeqAccess<'de> for &mut Elements<'_> {
    type Error = Error;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Some(number) = self.next() else { return Ok(None) };
        let index = self.index;
        let offset = self.start.wrapping_add(index * self.step);
        self.index += 1;
        seed.deserialize(Element::new(number, self.is_typed, self.rounds, offset))
            .map(Some)
            .map_err(|error| error.or_at(offset).in_element(index))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.rest.len() / self.ty.size())
    }
}
