//! Reading a typed array (RFC 8746) or a byte string as a sequence of numbers. A target takes each
//! element exactly or not at all.

use core::any::type_name;
use core::iter;
use core::marker::PhantomData;

use nanwire_bulk::__private::{cast, cast_mut};
use nanwire_numbers::{ByteOrder, Decode, Element, ElementType, FromNumber, Number, TypedArray};
use nanwire_preferred::{
    ErrorKind as CborErrorKind, Float, FloatType, Integer, Type, ValueError, Width,
};
use serde::de::value::{MapAccessDeserializer, MapDeserializer};
use serde::de::{Deserialize, DeserializeSeed, IntoDeserializer, SeqAccess, Visitor};
use serde::{Deserializer, forward_to_deserialize_any};

use super::decoder::Decoder;
use super::numbers::{Scalar, float_of};
use super::state::{Coercion, WrapperCount};
use crate::error::{Error, ErrorKind, Result};
use crate::half::Half;
use crate::{Options, tokens};

impl<'de> Decoder<'de> {
    #[inline(never)]
    pub(super) fn visit_typed_array<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        self.whole_item(|decoder| {
            let offset = decoder.offset();
            let array = TypedArray::read(&mut decoder.reader()).map_err(Error::number)?;
            decoder.check_tag_for_nans()?;
            // As keys, two arrays whose elements differ may be rounded to one.
            decoder.allow(if decoder.options.rounds {
                Coercion::OtherValue
            } else {
                Coercion::OtherKind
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
        self.allow(Coercion::OtherKind)?;
        self.visit_elements(None, self.offset(), visitor)
    }

    /// Reads the byte string of `array`, or else a plain one.
    fn visit_elements<V: Visitor<'de>>(
        &mut self,
        array: Option<TypedArray<'_>>,
        offset: usize,
        visitor: V,
    ) -> Result<V::Value> {
        let string = self.read_string(Type::Bytes)?;
        let content = string.to_cow();
        // In chunks, an element has no one place, and an error names the array's.
        let place = match string.as_slice() {
            Some(_) => Place::From(self.offset().wrapping_sub(content.len())),
            None => Place::AllAt(offset),
        };
        let mut source = Source::new(&content, array, place, &self.options);
        let len = source.len();
        let mut taken = 0;
        let elements = Elements { source: &mut source, index: 0, len, taken: &mut taken };
        let value = visitor.visit_seq(elements)?;
        if taken == len { Ok(value) } else { Err(Error::new(ErrorKind::ExtraItems, offset)) }
    }
}

struct Elements<'s, 'a> {
    source: &'s mut Source<'a>,
    /// That of the next element.
    index: usize,
    len: usize,
    /// Where the index is left at the end. The visitor owns the index, so it can stay in a register.
    taken: &'s mut usize,
}

/// A visitor may stop early, and the decoder must learn how many elements it has taken.
impl Drop for Elements<'_, '_> {
    #[inline]
    fn drop(&mut self) {
        *self.taken = self.index;
    }
}

impl<'de> SeqAccess<'de> for Elements<'_, '_> {
    type Error = Error;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let index = self.index;
        if index == self.len {
            return Ok(None);
        }
        self.index += 1;
        seed.deserialize(ElementDeserializer::new(self.source, index))
            .map(Some)
            .map_err(|error| error.or_at(self.source.offset_of(index)).in_element(index))
    }

    /// serde's own version is not always inlined into the visitor's loop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_element<T: Deserialize<'de>>(&mut self) -> Result<Option<T>> {
        self.next_element_seed(PhantomData)
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.len - self.index)
    }
}

/// One element, as a deserializer.
struct ElementDeserializer<'s, 'a> {
    source: &'s mut Source<'a>,
    index: usize,
    wrappers: WrapperCount,
    /// The half that the latest of those wrappers was.
    half: Option<Half>,
}

impl<'s, 'a> ElementDeserializer<'s, 'a> {
    #[inline]
    const fn new(source: &'s mut Source<'a>, index: usize) -> Self {
        Self { source, index, wrappers: WrapperCount::NONE, half: None }
    }

    fn offset(&self) -> usize {
        self.source.offset_of(self.index)
    }

    /// Tells a target that asks for a tag that there is none.
    fn visit_untagged<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.source.typed_number(self.index)?;
        let variant = MapDeserializer::new(iter::once((tokens::UNTAGGED, self.wrapped()?)));
        visitor.visit_enum(MapAccessDeserializer::new(variant))
    }

    #[inline]
    fn wrapped(self) -> Result<Self> {
        Ok(Self { wrappers: self.wrappers.one_more()?, ..self })
    }
}

impl IntoDeserializer<'_, Error> for ElementDeserializer<'_, '_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

/// Each method takes its type from the source's batch, or else has the number converted by itself.
macro_rules! deserialize_primitives {
    ($($method:ident: $convert:ident, $visit:ident;)*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            match self.source.converted(self.index) {
                Some(value) => visitor.$visit(value),
                None => visitor.$visit(self.source.$convert(self.index)?),
            }
        }
    )*};
}

impl<'de> Deserializer<'de> for ElementDeserializer<'_, '_> {
    type Error = Error;

    fn is_human_readable(&self) -> bool {
        false
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        Scalar::of(self.source.number(self.index))
            .map_err(|error| Error::cbor(error, self.offset()))?
            .visit(visitor, &self.source.options)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self.wrapped()?)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        if name.starts_with(tokens::ADAPTER) {
            return self.visit_untagged(visitor);
        }
        visitor.visit_newtype_struct(Self { half: Half::named(name), ..self.wrapped()? })
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if name == tokens::TAG_ENUM {
            self.visit_untagged(visitor)
        } else {
            self.deserialize_any(visitor)
        }
    }

    deserialize_primitives! {
        deserialize_f32: float, visit_f32;
        deserialize_f64: float, visit_f64;
        deserialize_u8: byte, visit_u8;
        deserialize_u32: exactly, visit_u32;
        deserialize_u64: exactly, visit_u64;
        deserialize_i8: exactly, visit_i8;
        deserialize_i16: exactly, visit_i16;
        deserialize_i32: exactly, visit_i32;
        deserialize_i64: exactly, visit_i64;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize_u16<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let Self { source, index, .. } = self;
        visitor.visit_u16(match self.half {
            Some(half) => source.bits_of_half(index, half)?,
            None => source.converted(index).map_or_else(|| source.exactly(index), Ok)?,
        })
    }

    fn deserialize_u128<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_u128(self.source.exactly(self.index)?)
    }

    fn deserialize_i128<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_i128(self.source.exactly(self.index)?)
    }

    forward_to_deserialize_any! {
        bool char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map struct
        identifier ignored_any
    }
}

const BATCH: usize = 128;

/// The typed array of `u8`, whose content is that of a plain byte string.
const BYTES_TAG: u64 = 64;

/// Which offsets the elements have.
#[derive(Clone, Copy)]
enum Place {
    /// They follow each other from this one on.
    From(usize),
    AllAt(usize),
}

/// The content from which each element is taken.
///
/// A visitor nearly always asks for every element as one primitive type. So the first request
/// converts a whole batch to that type, and the next ones only pick their value from it.
struct Source<'a> {
    content: &'a [u8],
    tag: u64,
    ty: ElementType,
    order: ByteOrder,
    place: Place,
    /// Whether this is a typed array, and not a plain byte string.
    is_typed: bool,
    options: Options,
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
    fn new(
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

    const fn len(&self) -> usize {
        self.content.len() / self.ty.size()
    }

    const fn offset_of(&self, index: usize) -> usize {
        match self.place {
            Place::From(start) => start.wrapping_add(index * self.ty.size()),
            Place::AllAt(offset) => offset,
        }
    }

    /// Element `index` as a `T`. With `None`, the caller has it converted by itself, which also
    /// rounds and words errors. The index must grow from call to call.
    #[inline(always)]
    fn converted<T: Element>(&mut self, index: usize) -> Option<T> {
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
    fn exactly<T: FromNumber>(&self, index: usize) -> Result<T> {
        let number = self.typed_number(index)?;
        number.to_exact().map_err(|reason| self.unfit(index, reason, type_name::<T>()))
    }

    #[inline(never)]
    fn byte(&self, index: usize) -> Result<u8> {
        self.number(index).to_exact().map_err(|reason| self.unfit(index, reason, "u8"))
    }

    #[inline(never)]
    fn float<T: FloatType + FromNumber>(&self, index: usize) -> Result<T> {
        let value = float_of(self.typed_number(index)?, self.options.rounds);
        value.map_err(|reason| self.unfit(index, reason, type_name::<T>()))
    }

    #[inline]
    fn bits_of_half(&self, index: usize, half: Half) -> Result<u16> {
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
    fn typed_number(&self, index: usize) -> Result<Number<'static>> {
        if self.is_typed {
            return Ok(self.number(index));
        }
        let not_an_array = CborErrorKind::WrongType { expected: Type::Array, found: Type::Bytes };
        Err(Error::cbor(not_an_array, self.offset_of(index)))
    }

    /// Element `index`, as an integer or as a float of its own width.
    #[inline(always)]
    fn number(&self, index: usize) -> Number<'static> {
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
