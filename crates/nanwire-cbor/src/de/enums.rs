//! Reading enums. A variant is its name alone, or a map from its name to its content. A tag is
//! offered as an enum too, since that is how ciborium passes one through serde.

use alloc::string::String;
use core::marker::PhantomData;

use nanwire_preferred::__private::{Annotation, TagKind};
use nanwire_preferred::{Head, Type};
use serde::de::value::{BorrowedStrDeserializer, U64Deserializer};
use serde::de::{self, DeserializeSeed, EnumAccess, SeqAccess, Unexpected, VariantAccess, Visitor};

use super::decoder::{Decoder, OfferedItems};
use super::state::{Coercion, Position};
use crate::error::{Error, ErrorKind, Result};
use crate::tokens;
use crate::type_names::is_ignored;
use crate::wire::{BREAK, DOUBLE, HALF, MAP, TAG, TEXT};

impl<'de> Decoder<'de> {
    #[inline]
    pub(super) fn visit_enum<V: Visitor<'de>>(
        &mut self,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.whole_item(|decoder| {
            if decoder.next_major() == Some(TAG) {
                decoder.enter_annotations()?;
            }
            let offset = decoder.offset();
            let has_content = decoder.next_major() != Some(TEXT);
            let len = if has_content { decoder.enter_container(MAP)? } else { Some(1) };
            let is_empty = len.is_none() && decoder.rest.first() == Some(&BREAK);
            let known_len = if is_empty { Some(0) } else { len };
            if let Some(len @ (0 | 2..)) = known_len {
                return Err(de::Error::invalid_length(len, &"a map of one entry for an enum"));
            }
            let name_at = decoder.position();
            let mut offered = OfferedItems { decoder, unread: 1 + u8::from(has_content) };
            let value = visitor.visit_enum(Variant { offered: &mut offered, name_at, variants })?;
            offered.finish()?;
            if len.is_none() && !decoder.eat(BREAK) {
                decoder.peek_head()?;
                return Err(Error::new(ErrorKind::ExtraItems, offset));
            }
            Ok(value)
        })
    }

    /// Reads what a unit variant was given for content.
    #[cold]
    fn read_unit_content(&mut self, name_at: Position, variants: &[&str]) -> Result<()> {
        self.allow(Coercion::OtherValue)?;
        if self.is_at_null() {
            return self.read_null();
        }
        let mut at_name = self.clone();
        at_name.go_back_to(name_at);
        let ty = at_name.enter_annotations()?.ty();
        let name = at_name.read_string(if ty == Type::Bytes { ty } else { Type::Text })?.to_cow();
        if variants.iter().any(|variant| variant.as_bytes() == &*name) {
            // A null may stand under a tag that cannot be passed over, or under too many.
            self.clone().enter_annotations()?;
            let name = String::from_utf8_lossy(&name);
            let message = format_args!("the variant `{name}` has no content, but is given some");
            return Err(<Error as de::Error>::custom(message).or_at(self.offset()));
        }
        // `#[serde(other)]` stands for all unknown variants, with whatever they hold.
        self.read_seed(PhantomData::<de::IgnoredAny>).map(drop)
    }
}

struct Variant<'s, 'a, 'de> {
    offered: &'s mut OfferedItems<'a, 'de>,
    /// Where the variant's name starts.
    name_at: Position,
    variants: &'static [&'static str],
}

impl<'de> Variant<'_, '_, 'de> {
    #[inline]
    fn read_content<T>(
        self,
        expected: &str,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T>,
    ) -> Result<T> {
        if self.offered.unread == 0 {
            return Err(de::Error::invalid_type(Unexpected::UnitVariant, &expected));
        }
        self.offered.read_with(0, read)
    }
}

impl<'de> EnumAccess<'de> for Variant<'_, '_, 'de> {
    type Error = Error;
    type Variant = Self;

    #[inline]
    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        // A name alone may be a map's key, and yet no integer may stand for it.
        self.offered.decoder.latest.map_key = Position::NOWHERE;
        Ok((self.offered.read(self.offered.unread - 1, seed)?, self))
    }
}

impl<'de> VariantAccess<'de> for Variant<'_, '_, 'de> {
    type Error = Error;

    #[inline]
    fn unit_variant(self) -> Result<()> {
        if self.offered.unread == 0 {
            return Ok(());
        }
        self.offered.read_with(0, |decoder| decoder.read_unit_content(self.name_at, self.variants))
    }

    #[inline]
    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        self.read_content("a newtype variant", |decoder| decoder.read_seed(seed))
    }

    #[inline]
    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value> {
        self.read_content("a tuple variant", |decoder| decoder.visit_sequence(len == 2, visitor))
    }

    #[inline]
    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.read_content("a struct variant", |decoder| decoder.visit_map(Some(fields), visitor))
    }
}

impl<'de> Decoder<'de> {
    /// Offers `nanwire-serde` an item with its tag, and with a tag right inside that one too. It
    /// would take the elements of a typed array there for the parts of a number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn visit_for_adapter<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        if matches!(self.rest, [HALF..=DOUBLE, ..]) && !self.may_refuse_floats {
            return visitor.visit_f64(self.read_double()?);
        }
        self.visit_enum_for_adapter(visitor)
    }

    #[inline(never)]
    fn visit_enum_for_adapter<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let keeps_tags = self.options.keeps_tags;
        if self.next_major() == Some(TAG) && self.is_at_two_tags() {
            self.options.keeps_tags = Some(true);
        }
        let result = self.visit_maybe_tagged(visitor);
        self.options.keeps_tags = keeps_tags;
        result
    }

    fn may_pass_over(&self, head: Head) -> bool {
        match self.kind_of(head) {
            Some(TagKind::Annotation(Annotation::NeverValid)) => false,
            Some(TagKind::Annotation(Annotation::Unknown)) => !self.options.has_known_tags_only,
            kind => matches!(kind, Some(TagKind::Annotation(_))),
        }
    }

    fn is_at_two_tags(&self) -> bool {
        let mut ahead = self.reader();
        ahead.read_head_of(Type::Tag).is_ok() && ahead.read_head_of(Type::Tag).is_ok()
    }

    pub(super) fn visit_maybe_tagged<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        self.whole_item(|decoder| {
            let (head, offset) = (decoder.peek_head()?, decoder.offset());
            let tag = (head.ty() == Type::Tag).then_some(head.argument());
            if tag.is_some() {
                decoder.check_tag_for_nans()?;
                decoder.enter(head)?;
            } else {
                decoder.enter_wrapper()?;
            }
            let may_lose_number = is_ignored::<V::Value>()
                || decoder.options.keeps_tags == Some(true)
                || decoder.may_pass_over(head);
            let content = OfferedItems { decoder, unread: 1 };
            let mut item =
                MaybeTagged { tag, content, may_lose_number, is_taken: false, is_spent: false };
            match (visitor.visit_enum(&mut item), tag) {
                // The visitor has not asked for the tag's number, so its value would lack that.
                (Ok(_), Some(tag)) if item.tag.is_some() && !item.may_lose_number => {
                    Err(Error::tag(tag, offset))
                }
                // serde's own words would be "invalid type: enum".
                (Err(_), Some(tag)) if !item.is_taken => Err(Error::tag(tag, offset)),
                (Ok(value), _) => item.content.finish().map(|()| value),
                (Err(error), _) => Err(error),
            }
        })
    }
}

/// An item whose tag, if it has one, is read.
struct MaybeTagged<'a, 'de> {
    /// It is `None` too once the visitor has it.
    tag: Option<u64>,
    content: OfferedItems<'a, 'de>,
    /// Whether the visitor may do without the tag's number.
    may_lose_number: bool,
    /// Whether the visitor has looked at the enum at all.
    is_taken: bool,
    /// Whether the visitor has tried to read the content as an element.
    is_spent: bool,
}

impl<'de> EnumAccess<'de> for &mut MaybeTagged<'_, 'de> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        self.is_taken = true;
        // A tree that keeps the variant's name would show that in place of the number.
        self.may_lose_number &= is_ignored::<S::Value>();
        let name = if self.tag.is_some() { tokens::TAGGED } else { tokens::UNTAGGED };
        Ok((seed.deserialize(BorrowedStrDeserializer::<Error>::new(name))?, self))
    }
}

impl<'de> VariantAccess<'de> for &mut MaybeTagged<'_, 'de> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        Err(de::Error::invalid_type(Unexpected::Other("tag"), &"a unit variant"))
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        self.content.read(0, seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value> {
        visitor.visit_seq(self)
    }

    fn struct_variant<V: Visitor<'de>>(self, _: &'static [&'static str], _: V) -> Result<V::Value> {
        Err(de::Error::invalid_type(Unexpected::Other("tag"), &"a struct variant"))
    }
}

/// The tag's number, and then its content.
impl<'de> SeqAccess<'de> for MaybeTagged<'_, 'de> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if let Some(tag) = self.tag.take() {
            return seed.deserialize(U64Deserializer::new(tag)).map(Some);
        }
        if self.is_spent {
            return Ok(None);
        }
        self.is_spent = true;
        self.content.read(0, seed).map(Some)
    }
}
