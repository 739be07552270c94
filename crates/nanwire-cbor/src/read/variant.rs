//! Enums: a variant's name alone, or a map from its name to its content.

use alloc::string::String;
use core::marker::PhantomData;

use nanwire_preferred::Type;
use serde::de::{self, DeserializeSeed, EnumAccess, Unexpected, VariantAccess, Visitor};

use super::decoder::Decoder;
use super::keys::Leeway;
use super::slots::Slots;
use crate::error::{Error, ErrorKind, Result};
use crate::wire::{BREAK, MAP, TAG, TEXT};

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
            if let Some(len @ (0 | 2..)) = if is_empty { Some(0) } else { len } {
                return Err(de::Error::invalid_length(len, &"a map of one entry for an enum"));
            }
            let name_at = decoder.rest.len();
            let mut slots = Slots { decoder, unread: 1 + u8::from(has_content) };
            let value = visitor.visit_enum(Variant { slots: &mut slots, name_at, variants })?;
            slots.finish()?;
            if len.is_none() && !decoder.eat(BREAK) {
                decoder.peek_head()?;
                return Err(Error::new(ErrorKind::ExtraItems, offset));
            }
            Ok(value)
        })
    }

    /// Reads what a unit variant was given for content.
    #[cold]
    fn read_unit_content(&mut self, name_at: usize, variants: &[&str]) -> Result<()> {
        self.allow(Leeway::OtherValue)?;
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
    slots: &'s mut Slots<'a, 'de>,
    /// How many bytes were unread at the variant's name.
    name_at: usize,
    variants: &'static [&'static str],
}

impl<'de> Variant<'_, '_, 'de> {
    #[inline]
    fn read_content<T>(
        self,
        expected: &str,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T>,
    ) -> Result<T> {
        if self.slots.unread == 0 {
            return Err(de::Error::invalid_type(Unexpected::UnitVariant, &expected));
        }
        self.slots.read_last(read)
    }
}

impl<'de> EnumAccess<'de> for Variant<'_, '_, 'de> {
    type Error = Error;
    type Variant = Self;

    #[inline]
    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        // A name alone may be a map's key, and yet no integer may stand for it.
        self.slots.decoder.open_key_at = usize::MAX;
        Ok((self.slots.read(self.slots.unread - 1, seed)?, self))
    }
}

impl<'de> VariantAccess<'de> for Variant<'_, '_, 'de> {
    type Error = Error;

    #[inline]
    fn unit_variant(self) -> Result<()> {
        if self.slots.unread == 0 {
            return Ok(());
        }
        self.slots.read_last(|decoder| decoder.read_unit_content(self.name_at, self.variants))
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
