//! Reading text, bytes and the names of fields. Strings are borrowed unless they come in chunks.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};

use nanwire_numbers::{Decode, Number, TypedArray};
use nanwire_preferred::__private::{ArrayTag, NumberTag, TagKind};
use nanwire_preferred::{ByteString, Head, Type};
use serde::de::Visitor;
use serde::de::value::BorrowedStrDeserializer;
use serde::{Deserializer, forward_to_deserialize_any};

use super::decoder::Decoder;
use super::state::{Coercion, WrapperCount};
use crate::error::{Error, ErrorKind, Result};
use crate::integer_key;
use crate::type_names::keeps_unknown_keys;
use crate::wire::{BYTES, TEXT};

/// To try more names than this takes longer than to check the key.
const MOST_NAMES_TO_TRY: usize = 16;

impl<'de> Decoder<'de> {
    /// The content of the next item and what follows it, if that is a definite string of type `major`.
    #[inline(always)]
    fn peek_content(&self, major: u8) -> Option<(&'de [u8], &'de [u8])> {
        let (len, rest) = self.peek_argument(major)?;
        rest.split_at_checked(usize::try_from(len).ok()?)
    }

    /// Passes over the text `name` if it is next. That spares proving a field's name to be UTF-8.
    #[inline]
    pub(super) fn eat_name(&mut self, name: &str) -> bool {
        // Only a name whose length fits the initial byte is worth the try.
        if let Some(([initial, content @ ..], rest)) = self.rest.split_at_checked(1 + name.len())
            && name.len() < 24
            && *initial == TEXT + name.len() as u8
            && is_same(content, name.as_bytes())
        {
            self.rest = rest;
            return true;
        }
        false
    }

    /// Passes over any of `names`, since a profile sorts the fields, and a writer may leave some out.
    #[inline(never)]
    pub(super) fn eat_any_name(
        &mut self,
        names: &'static [&'static str],
    ) -> Option<&'static &'static str> {
        // For short text this is its length. For any other item, `eat_name` finds no match.
        let len = usize::from(self.rest.first()?.wrapping_sub(TEXT));
        names.iter().take(MOST_NAMES_TO_TRY).find(|name| name.len() == len && self.eat_name(name))
    }

    /// With integer keys, reads a struct's key if it is an integer or a string that spells one, and
    /// gives the name for it. That of a string is in quotes, so that it matches none of the `fields`.
    #[inline(never)]
    pub(super) fn eat_numeric_key(
        &mut self,
        fields: &'static [&'static str],
    ) -> Option<Cow<'static, str>> {
        // Whatever is wrong with any other key is found when that is read as a name.
        let mut ahead = self.clone();
        let head = ahead.enter_annotations().ok()?;
        let name = if let Some(key) = integer_key::of_head(head) {
            ahead.rest = &ahead.rest[head.encoded_len()..];
            let field = fields.iter().find(|name| integer_key::of_name(name) == Some(key));
            field.map_or_else(|| key.to_string().into(), |&name| name.into())
        } else if matches!(head.ty(), Type::Text | Type::Bytes) {
            let string = ahead.read_string(head.ty()).ok()?.to_cow();
            let key = integer_key::of_name(str::from_utf8(&string).ok()?)?;
            format!("\"{key}\"").into()
        } else {
            return None;
        };
        (self.rest, self.latest) = (ahead.rest, ahead.latest);
        Some(name)
    }

    /// Reads the name of a field or of a variant.
    #[inline]
    pub(super) fn visit_name<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        match self.next_major() {
            Some(TEXT) => self.visit_text(visitor),
            _ => self.visit_other_name(visitor),
        }
    }

    #[inline(never)]
    fn visit_other_name<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        // What a struct flattens may be a map with keys of any type. Where the names are all known,
        // an integer is not taken for a field's index: it may be a key of another schema.
        let may_be_any = self.latest.map_key == self.position() && keeps_unknown_keys::<V::Value>();
        if may_be_any && self.options.has_integer_keys && self.is_at_integer_key() {
            return visitor.visit_i64(self.read_signed()?);
        }
        self.under_annotations(|decoder, head| match head.ty() {
            Type::Bytes => {
                decoder.allow(Coercion::OtherKind)?;
                decoder.visit_bytes(visitor)
            }
            _ if may_be_any => decoder.visit_without_tags(visitor),
            _ => decoder.visit_other_text(visitor),
        })
    }

    #[inline]
    pub(super) fn visit_text<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        if let Some((content, rest)) = self.peek_content(TEXT)
            && let Ok(text) = str::from_utf8(content)
        {
            self.rest = rest;
            return visitor.visit_borrowed_str(text);
        }
        self.visit_other_text(visitor)
    }

    #[inline(never)]
    fn visit_other_text<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let (offset, string) = self.under_annotations(|decoder, _| {
            Ok((decoder.offset(), decoder.read_string(Type::Text)?))
        })?;
        let invalid = |_| Error::new(ErrorKind::InvalidText, offset);
        match string.as_slice() {
            Some(content) => visitor.visit_borrowed_str(str::from_utf8(content).map_err(invalid)?),
            None => {
                // Each chunk must be UTF-8 by itself (RFC 8949 3.2.3).
                let joined: Result<String, _> = string.chunks().map(str::from_utf8).collect();
                visitor.visit_string(joined.map_err(invalid)?)
            }
        }
    }

    #[inline]
    pub(super) fn visit_bytes<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        if let Some((content, rest)) = self.peek_content(BYTES) {
            self.rest = rest;
            return visitor.visit_borrowed_bytes(content);
        }
        let string = self.read_string(Type::Bytes)?;
        match string.as_slice() {
            Some(content) => visitor.visit_borrowed_bytes(content),
            None => visitor.visit_byte_buf(string.bytes().collect()),
        }
    }

    /// Reads for a target that wants bytes, which an array or the content of some tags can give too.
    #[inline]
    pub(super) fn visit_any_bytes<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        if self.peek_content(BYTES).is_some() {
            return self.visit_bytes(visitor);
        }
        self.under_annotations(|decoder, head| {
            if head.ty() == Type::Array {
                decoder.allow(Coercion::OtherKind)?;
                return decoder.visit_sequence(false, visitor);
            }
            decoder.enter_tag_of_bytes(head)?;
            decoder.visit_bytes(visitor)
        })
    }

    /// Enters `head` if it is a tag whose bytes are its value as they stand.
    fn enter_tag_of_bytes(&mut self, head: Head) -> Result<()> {
        match self.kind_of(head) {
            Some(TagKind::Number(NumberTag::UnsignedBignum)) => {
                Number::read(&mut self.reader()).map_err(Error::number)?;
            }
            Some(TagKind::Array(ArrayTag::Integers | ArrayTag::Floats)) => {
                TypedArray::read(&mut self.reader()).map_err(Error::number)?;
                self.check_tag_for_nans()?;
            }
            Some(TagKind::Number(NumberTag::NegativeBignum | NumberTag::Nan))
            | Some(
                TagKind::Number(NumberTag::InParts(_)) | TagKind::Array(ArrayTag::Homogeneous),
            )
            | Some(TagKind::Indirect(_) | TagKind::Annotation(_))
            | None => return Ok(()),
        }
        self.allow(Coercion::OtherValue)?;
        self.enter(head)
    }

    /// Reads a string of type `ty` in any form, after any annotations.
    #[inline(never)]
    pub(super) fn read_string(&mut self, ty: Type) -> Result<ByteString<'de>> {
        self.whole_item(|decoder| {
            let head = decoder.enter_annotations_of(ty)?;
            let string = decoder.read(|reader| {
                reader.read_head()?;
                reader.read_content(head)
            });
            string.map_err(Error::malformed)
        })
    }
}

/// `a == b`. Most names are so short that calling `memcmp` takes longer than comparing them, so
/// this compares the start and the end, which together cover all.
#[inline(always)]
fn is_same(a: &[u8], b: &[u8]) -> bool {
    fn have_same_ends<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        a.first_chunk::<N>() == b.first_chunk() && a.last_chunk::<N>() == b.last_chunk()
    }
    a.len() == b.len()
        && match a.len() {
            1 => have_same_ends::<1>(a, b),
            2..4 => have_same_ends::<2>(a, b),
            4..8 => have_same_ends::<4>(a, b),
            8..=16 => have_same_ends::<8>(a, b),
            _ => a == b,
        }
}

/// A struct's key that has been read already, and was the name of one of its fields.
pub(super) struct Name {
    name: &'static str,
    wrappers: WrapperCount,
}

impl Name {
    #[inline]
    pub(super) const fn new(name: &'static str) -> Self {
        Self { name, wrappers: WrapperCount::NONE }
    }

    fn wrapped(self) -> Result<Self> {
        Ok(Self { wrappers: self.wrappers.one_more()?, ..self })
    }
}

impl<'de> Deserializer<'de> for Name {
    type Error = Error;

    fn is_human_readable(&self) -> bool {
        false
    }

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_borrowed_str(self.name)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self.wrapped()?)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_newtype_struct(self.wrapped()?)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_enum(BorrowedStrDeserializer::new(self.name))
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit
        unit_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}
