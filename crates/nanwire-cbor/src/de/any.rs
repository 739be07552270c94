//! Reading for a type that takes whatever is there: a value tree, or the buffer that serde fills
//! for `flatten` and for untagged and internally tagged enums.

use alloc::vec::Vec;
use core::iter;

use nanwire_numbers::{Integer, Number};
use nanwire_preferred::__private::{Annotation, ArrayTag, IndirectTag, NumberTag, TagKind};
use nanwire_preferred::{ErrorKind as CborErrorKind, Head, Reader, Type};
use nanwire_tag102::NanTag;
use serde::de::value::{
    BorrowedBytesDeserializer, BorrowedStrDeserializer, BytesDeserializer, MapAccessDeserializer,
    MapDeserializer, SeqAccessDeserializer, SeqDeserializer,
};
use serde::de::{
    self, DeserializeSeed, Error as _, IntoDeserializer, SeqAccess, Unexpected, Visitor,
};
use serde::{Deserializer, forward_to_deserialize_any};

use super::decoder::Decoder;
use super::numbers::Scalar;
use super::state::Coercion;
use crate::error::{Error, ErrorKind, Result, describe};
use crate::type_names::{TagSupport, is_buffer};
use crate::wire::{FALSE, NULL, TRUE, UNDEFINED};
use crate::{nans, tokens};

const LINK: TagKind = TagKind::Annotation(Annotation::Link);

impl<'de> Decoder<'de> {
    #[inline]
    pub(super) fn visit_any<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        if is_buffer::<V::Value>() && self.options.has_integer_keys && self.is_at_integer_key() {
            return visitor.visit_i64(self.read_signed()?);
        }
        let head = self.peek_head()?;
        match head.ty() {
            Type::Unsigned => visitor.visit_u64(self.read_unsigned()?),
            Type::Negative if head.argument() <= i64::MAX as u64 => {
                visitor.visit_i64(self.read_signed()?)
            }
            Type::Negative if is_buffer::<V::Value>() => {
                visit_number_stand_in(self.read_number()?, visitor)
            }
            Type::Negative => visitor.visit_i128(self.read_signed()?),
            // Nothing tells whether this visitor's value would be written as an `f32` or an `f64`.
            Type::Float if self.options.has_exact_types && self.options.keeps_widths() => {
                let value = self.read_number()?.to_exact();
                Scalar::Double(value.map_err(|reason| Error::cbor(reason, self.offset()))?)
                    .visit(visitor, &self.options)
            }
            Type::Float => Scalar::Double(self.read_double()?).visit(visitor, &self.options),
            Type::Bytes => {
                // serde's buffer gives a `String` bytes as well as text, so two such keys may merge.
                if is_buffer::<V::Value>() {
                    self.note(Coercion::OtherKind);
                }
                self.visit_bytes(visitor)
            }
            Type::Text => self.visit_text(visitor),
            Type::Array => self.visit_sequence(false, visitor),
            Type::Map => self.visit_map(None, visitor),
            Type::Tag => self.visit_any_tag(head, visitor),
            Type::Simple => match self.rest[0] {
                FALSE | TRUE => visitor.visit_bool(self.read_bool()?),
                NULL | UNDEFINED => self.read_null().and_then(|()| visitor.visit_unit()),
                _ => {
                    Err(de::Error::invalid_type(Unexpected::Other(describe::noun(head)), &visitor))
                }
            },
            Type::Break => Err(Error::cbor(CborErrorKind::UnexpectedBreak, self.offset())),
        }
    }

    /// Whether a map's key is next that is an integer within `i64`, in any form. serde's buffer is to
    /// get it as an `i64`, which a struct refuses. It would take a `u64` for a field's index.
    #[inline(never)]
    pub(super) fn is_at_integer_key(&self) -> bool {
        let mut ahead = self.clone();
        self.latest.map_key == self.position()
            && ahead.enter_annotations().is_ok()
            && matches!(ahead.read_number(), Ok(Number::Integer(key)) if i64::try_from(key).is_ok())
    }

    #[inline(never)]
    fn visit_any_tag<V: Visitor<'de>>(&mut self, tag: Head, visitor: V) -> Result<V::Value> {
        match TagSupport::of(&visitor, self.options.keeps_tags) {
            TagSupport::Tree => self.visit_for_tree(tag, visitor),
            TagSupport::Unknown => self.visit_for_unknown(tag, visitor),
            TagSupport::TakesLinks if self.is_at_link() => self.visit_link(visitor),
            TagSupport::TakesLinks | TagSupport::TakesNoTags => self.visit_without_tags(visitor),
        }
    }

    /// As in ciborium, only a short bignum is an integer. Any other is a tag, leading zeros and all.
    fn visit_for_tree<V: Visitor<'de>>(&mut self, tag: Head, visitor: V) -> Result<V::Value> {
        let content = Reader::new(&self.rest[tag.encoded_len()..]).peek_head();
        let is_short = content.is_ok_and(|head| !head.is_indefinite() && head.argument() <= 16);
        if is_short && self.kind_of(tag).is_some_and(TagKind::is_bignum) {
            self.visit_scalar_or_tag(visitor)
        } else {
            self.visit_maybe_tagged(visitor)
        }
    }

    /// What serde has a type for is offered as that, and any other tag as ciborium's enum.
    fn visit_for_unknown<V: Visitor<'de>>(&mut self, tag: Head, visitor: V) -> Result<V::Value> {
        match self.kind_of(tag) {
            Some(TagKind::Array(ArrayTag::Integers | ArrayTag::Floats)) => {
                self.visit_typed_array(visitor)
            }
            Some(TagKind::Number(
                NumberTag::UnsignedBignum | NumberTag::NegativeBignum | NumberTag::Nan,
            )) => self.visit_scalar_or_tag(visitor),
            Some(
                TagKind::Number(NumberTag::InParts(_)) | TagKind::Array(ArrayTag::Homogeneous),
            )
            | Some(TagKind::Indirect(_) | TagKind::Annotation(_))
            | None => self.visit_maybe_tagged(visitor),
        }
    }

    fn visit_scalar_or_tag<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let number = Number::read_with(&mut self.reader(), self.options.nan_tag);
        match number.ok().and_then(Scalar::without_conversion) {
            Some(scalar) => {
                self.read_tagged_scalar().and_then(|_| scalar.visit(visitor, &self.options))
            }
            None => self.visit_maybe_tagged(visitor),
        }
    }

    /// Reads a number in a tag. Of those, a type without tags writes only bignums and NaNs.
    fn read_tagged_scalar(&mut self) -> Result<Number<'de>> {
        let start = self.position();
        let number = self.read_number()?;
        if !matches!(number, Number::TaggedNan(..)) {
            self.check_is_integer(number, start)?;
        }
        Ok(number)
    }

    /// Offers what a typed field would read, as far as that can be done without knowing the type.
    pub(super) fn visit_without_tags<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        self.under_annotations(|decoder, head| match decoder.kind_of(head) {
            None => decoder.visit_any(visitor),
            Some(TagKind::Number(_)) if is_buffer::<V::Value>() => {
                decoder.visit_number_for_buffer(visitor)
            }
            Some(TagKind::Indirect(IndirectTag::Shape)) if is_buffer::<V::Value>() => {
                decoder.enter(head)?;
                visit_stand_in(head.argument(), decoder, visitor)
            }
            Some(TagKind::Number(_)) => {
                let offset = decoder.offset();
                let number = decoder.read_tagged_scalar()?;
                // No option lets it be rounded here, since the target's width is not known.
                let unfit =
                    |reason| Error::cbor(reason, offset).having_found("", describe::number(number));
                Scalar::of(number).map_err(unfit)?.visit(visitor, &decoder.options)
            }
            Some(TagKind::Array(ArrayTag::Integers | ArrayTag::Floats)) => {
                decoder.visit_typed_array(visitor)
            }
            Some(TagKind::Array(ArrayTag::Homogeneous))
            | Some(TagKind::Indirect(_) | TagKind::Annotation(_)) => {
                Err(Error::tag(head.argument(), decoder.offset()))
            }
        })
    }

    /// A tagged number goes into serde's buffer as the integer or the float that equals it, which
    /// any type takes. Where there is none, or exact types rule that out, it goes as a stand-in.
    fn visit_number_for_buffer<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let start = self.position();
        let number = self.read_number()?;
        let is_in_parts = !matches!(number, Number::Integer(_) | Number::TaggedNan(..));
        if let Number::Integer(_) = number {
            self.check_is_integer(number, start)?;
        }
        match Scalar::of(number) {
            Ok(scalar)
                if scalar.fits_buffer() && !(is_in_parts && self.options.has_exact_types) =>
            {
                scalar.visit(visitor, &self.options)
            }
            _ => visit_number_stand_in(number, visitor),
        }
    }

    /// Offers the bytes of the next item to a [`Raw`](crate::Raw).
    pub(super) fn visit_raw<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let start = self.position();
        self.skip_item()?;
        let item = self.read_since(start);
        if self.options.rejects_nans()
            && let Some(index) = nans::first_nan(item, self.options.nan_tag)
        {
            return Err(Error::new(ErrorKind::NanRejected, self.offset_at(start) + index));
        }
        let answer =
            (BorrowedStrDeserializer::new(tokens::RAW), BorrowedBytesDeserializer::new(item));
        visitor.visit_enum(MapAccessDeserializer::new(MapDeserializer::new(iter::once(answer))))
    }

    /// Whether tag 42 is among the annotations that come next, right around a zero and more bytes.
    pub(super) fn is_at_link(&self) -> bool {
        let mut ahead = self.reader();
        while let Ok(head) = ahead.read_head()
            && let Some(TagKind::Annotation(annotation)) = self.kind_of(head)
        {
            if annotation == Annotation::Link
                && let Ok(content) = ahead.read_head_of(Type::Bytes)
            {
                return ahead
                    .read_content(content)
                    .is_ok_and(|link| link.bytes().next() == Some(0));
            }
        }
        false
    }

    /// Offers the link that is next as `cid::Cid` writes itself: a newtype around its bytes.
    pub(super) fn visit_link<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let link = self.whole_item(|decoder| {
            let tag = decoder.peek_head()?;
            // Where a CID is written as a link, exact types allow that one tag.
            if decoder.options.has_links() && decoder.kind_of(tag) == Some(LINK) {
                decoder.note(Coercion::OtherKind);
                decoder.enter(tag)?;
            }
            decoder.read_string(Type::Bytes)
        });
        let link = link?.to_cow();
        let cid = link.get(1..).unwrap_or_default();
        visitor.visit_newtype_struct(de::value::BytesDeserializer::new(cid))
    }
}

const NEWTYPES: u8 = 4;

/// Gives serde's buffer a stand-in for a tagged number or array that it has no place for, such as 19.90.
///
/// The buffer keeps newtypes, and a primitive type, a string or a collection refuses one. So the
/// item goes in as `{"@@TAGGED@@": [tag, content]}` inside several newtypes, which `nanwire-serde`
/// takes off. Each newtype of the user's own would take off one.
fn visit_stand_in<'de, V: Visitor<'de>>(
    tag: u64,
    content: impl Deserializer<'de, Error = Error>,
    visitor: V,
) -> Result<V::Value> {
    let pair = Pair { tag: Some(tag), content: Some(content) };
    StandIn { newtypes: NEWTYPES, pair }.deserialize_any(visitor)
}

fn visit_number_stand_in<'de, V: Visitor<'de>>(number: Number<'_>, visitor: V) -> Result<V::Value> {
    let (tag, parts): (u64, Vec<_>) = match number {
        Number::Integer(integer) => return Part(integer).deserialize_any(visitor),
        // Whichever tag the input has, the attribute looks for this one.
        Number::TaggedNan(nan, _) => {
            let bits = &nan.to_float().to_be_prefix()[..nan.width().bytes()];
            return visit_stand_in(NanTag::DEFAULT.number(), BytesDeserializer::new(bits), visitor);
        }
        Number::Extended(extended) => (extended.tag(), extended.parts().map(Part).collect()),
        _ => {
            let (tag, parts) =
                number.to_pair().ok_or_else(|| Error::custom("unknown kind of number"))?;
            (tag, parts.map(Part).into())
        }
    };
    visit_stand_in(tag, SeqDeserializer::new(parts.into_iter()), visitor)
}

/// The buffer asks for nothing but any item.
macro_rules! forward_all_to_any {
    () => {
        forward_to_deserialize_any! {
            bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf
            option unit unit_struct newtype_struct seq tuple tuple_struct map struct enum
            identifier ignored_any
        }
    };
}

struct StandIn<D> {
    newtypes: u8,
    pair: Pair<D>,
}

impl<'de, D: Deserializer<'de, Error = Error>> Deserializer<'de> for StandIn<D> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.newtypes.checked_sub(1) {
            Some(newtypes) => visitor.visit_newtype_struct(Self { newtypes, ..self }),
            None => visitor.visit_map(MapDeserializer::new(iter::once((
                tokens::TAGGED,
                SeqAccessDeserializer::new(self.pair),
            )))),
        }
    }

    forward_all_to_any!();
}

/// A tag's number and its content, each until the visitor has it.
struct Pair<D> {
    tag: Option<u64>,
    content: Option<D>,
}

impl<'de, D: Deserializer<'de, Error = Error>> SeqAccess<'de> for Pair<D> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        match self.tag.take() {
            Some(tag) => seed.deserialize(tag.into_deserializer()).map(Some),
            None => self.content.take().map(|content| seed.deserialize(content)).transpose(),
        }
    }
}

/// An integer of any length, alone or as a part of a number.
struct Part<'a>(Integer<'a>);

impl IntoDeserializer<'_, Error> for Part<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'de> Deserializer<'de> for Part<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match (u64::try_from(self.0), i64::try_from(self.0)) {
            (Ok(unsigned), _) => visitor.visit_u64(unsigned),
            (_, Ok(signed)) => visitor.visit_i64(signed),
            _ => {
                let argument: Vec<u8> = self.0.argument_bytes().collect();
                let tag = if self.0.is_negative() { 3 } else { 2 };
                visit_stand_in(tag, BytesDeserializer::new(&argument), visitor)
            }
        }
    }

    forward_all_to_any!();
}
