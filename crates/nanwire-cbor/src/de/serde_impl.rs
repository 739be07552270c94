//! serde's `Deserializer` trait for the decoder. Booleans, null and options are read here, and every
//! other request goes to the file for its kind of item.

use nanwire_preferred::{Type, Width};
use serde::Deserializer;
use serde::de::value::U16Deserializer;
use serde::de::{self, Unexpected, Visitor};

use super::decoder::Decoder;
use super::state::Coercion;
use crate::error::{Error, Result, describe};
use crate::half::Half;
use crate::tokens::{self, check_name};
use crate::type_names::{holds_raw_item, likely_element_width, may_hold_tagged_null};
use crate::wire::{FALSE, HALF, NULL, TAG, TRUE, UNDEFINED};

/// Each method reads a primitive value, and hands it to the visitor.
macro_rules! read_and_visit {
    ($($method:ident: $read:ident, $visit:ident;)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            visitor.$visit(self.$read()?)
        }
    )*};
}

/// Each method leaves the visitor to a method of the decoder.
macro_rules! forward_to_method {
    ($($method:ident: $target:ident;)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            self.$target(visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for &mut Decoder<'de> {
    type Error = Error;

    #[inline]
    fn is_human_readable(&self) -> bool {
        false
    }

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit_any(visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.skip_item()?;
        visitor.visit_unit()
    }

    read_and_visit! {
        deserialize_bool: read_bool, visit_bool;
        deserialize_u8: read_unsigned, visit_u8;
        deserialize_u16: read_u16, visit_u16;
        deserialize_u32: read_unsigned, visit_u32;
        deserialize_u64: read_unsigned, visit_u64;
        deserialize_u128: read_unsigned, visit_u128;
        deserialize_i8: read_signed, visit_i8;
        deserialize_i16: read_signed, visit_i16;
        deserialize_i32: read_signed, visit_i32;
        deserialize_i64: read_signed, visit_i64;
        deserialize_i128: read_signed, visit_i128;
        deserialize_f32: read_single, visit_f32;
        deserialize_f64: read_double, visit_f64;
    }

    forward_to_method! {
        deserialize_char: visit_text;
        deserialize_str: visit_text;
        deserialize_string: visit_text;
        deserialize_identifier: visit_name;
        deserialize_option: visit_option;
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit_any_bytes(visitor)
    }

    fn deserialize_byte_buf<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_bytes(visitor)
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.read_null()?;
        visitor.visit_unit()
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_unit(visitor)
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        if name == tokens::ADAPTER_DOUBLES && self.may_batch_floats() {
            return self.visit_float_list::<f64, V, true>(visitor);
        }
        if name == tokens::ADAPTER_SINGLES && self.may_batch_floats() {
            return self.visit_float_list::<f32, V, true>(visitor);
        }
        if name.starts_with(tokens::ADAPTER) {
            return self.visit_for_adapter(visitor);
        }
        if name == tokens::RAW {
            return self.visit_raw(visitor);
        }
        if name == tokens::CID && self.is_at_link() {
            return self.visit_link(visitor);
        }
        if name == tokens::CID && self.options.has_links() {
            self.allow(Coercion::OtherKind)?;
        }
        // This type would take the content of a byte string for an encoded item. What the other
        // private types have stored is read as it was meant.
        if name.starts_with(tokens::CBOR2_RAW) {
            check_name(name)?;
        }
        if let Some(half) = Half::named(name) {
            if self.options.has_half_floats {
                let bits = self.read_half_as_float(half)?;
                return visitor.visit_newtype_struct(U16Deserializer::new(bits));
            }
            self.latest.half = Some((half, self.position()));
        }
        self.enter_wrapper()?;
        visitor.visit_newtype_struct(self)
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match likely_element_width::<V>() {
            Some(Width::F64) if self.may_batch_floats() => {
                self.visit_float_list::<f64, V, false>(visitor)
            }
            Some(Width::F32) if self.may_batch_floats() => {
                self.visit_float_list::<f32, V, false>(visitor)
            }
            _ => self.visit_sequence(false, visitor),
        }
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value> {
        self.visit_sequence(len == 2, visitor)
    }

    #[inline]
    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        len: usize,
        visitor: V,
    ) -> Result<V::Value> {
        self.visit_sequence(len == 2, visitor)
    }

    #[inline]
    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit_map(None, visitor)
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.visit_map(Some(fields), visitor)
    }

    #[inline]
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if name == tokens::TAG_ENUM {
            self.visit_maybe_tagged(visitor)
        } else {
            self.visit_enum(variants, visitor)
        }
    }
}

impl<'de> Decoder<'de> {
    #[inline]
    pub(super) fn read_bool(&mut self) -> Result<bool> {
        if let [initial @ (FALSE | TRUE), rest @ ..] = self.rest {
            self.rest = rest;
            return Ok(*initial == TRUE);
        }
        self.read_either([FALSE, TRUE], "a boolean").map(|initial| initial == TRUE)
    }

    /// Reads null or undefined.
    #[inline]
    pub(super) fn read_null(&mut self) -> Result<()> {
        if self.eat(NULL) {
            return Ok(());
        }
        if self.rest.first() == Some(&UNDEFINED) {
            self.allow(Coercion::OtherKind)?;
        }
        self.read_either([NULL, UNDEFINED], "null").map(drop)
    }

    /// Reads one of two simple values, after any annotations.
    #[inline(never)]
    fn read_either(&mut self, values: [u8; 2], expected: &'static str) -> Result<u8> {
        self.whole_item(|decoder| {
            let head = decoder.enter_annotations_of(Type::Simple);
            let other = Unexpected::Other(describe::noun(head.map_err(|it| it.wanting(expected))?));
            let found = values.into_iter().find(|&value| decoder.eat(value));
            found.ok_or_else(|| de::Error::invalid_type(other, &expected))
        })
    }

    #[inline]
    pub(super) fn visit_option<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        match self.rest {
            [NULL, rest @ ..] => {
                self.rest = rest;
                visitor.visit_none()
            }
            // This is what `enter_wrapper` does for a first wrapper, in so little code that it is inlined.
            [first, ..] if !is_tag_or_simple(*first) && self.is_first_wrapper() => {
                self.limits.wrapped_at = self.position();
                visitor.visit_some(self)
            }
            _ => self.visit_other_option(visitor),
        }
    }

    #[inline(never)]
    fn visit_other_option<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let is_none = match self.next_major() {
            Some(TAG) => {
                self.is_at_null() && !may_hold_tagged_null::<V::Value>(self.options.keeps_tags)
            }
            _ => self.rest.first() == Some(&UNDEFINED) && !holds_raw_item::<V::Value>(),
        };
        if is_none {
            self.read_null()?;
            return visitor.visit_none();
        }
        self.enter_wrapper()?;
        visitor.visit_some(self)
    }

    /// Whether null or undefined is next, after any annotations.
    #[inline(never)]
    pub(super) fn is_at_null(&self) -> bool {
        let mut ahead = self.clone();
        ahead.enter_annotations().is_ok() && matches!(ahead.rest, [NULL | UNDEFINED, ..])
    }
}

/// Whether an item with this initial byte may turn out to be null or undefined.
#[inline]
const fn is_tag_or_simple(initial: u8) -> bool {
    matches!(initial, TAG..HALF)
}
