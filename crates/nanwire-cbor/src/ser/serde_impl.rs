//! serde's `Serializer` trait for the encoder. The layout of each kind of value is ciborium's.

use alloc::string::String;
use core::fmt::{Display, Write};

use nanwire_preferred::Width;
use serde::ser::{Error as _, Serialize, Serializer};

use super::compound::{Compound, TupleVariant};
use super::encoder::Encoder;
use super::float_list::{self, SHORTEST_LIST};
use super::output::Output;
use crate::error::{Error, Result};
use crate::half::Half;
use crate::tokens::{self, check_name};
use crate::type_names::written_float_width;
use crate::wire::{ARRAY, BYTES, FALSE, MAP, NEGATIVE, NULL, UNSIGNED};

impl<O: Output> Encoder<O> {
    /// A variant with content is a map of one entry, under the variant's name.
    #[inline]
    fn begin_variant(&mut self, name: &'static str, variant: &str) -> Result<()> {
        check_name(name)?;
        self.head(MAP, 1)?;
        self.text(variant)
    }
}

/// Each method writes its integer as one of 64 bits, since CBOR has only the value.
macro_rules! widen {
    ($($method:ident($type:ty): $wider:ident;)*) => {$(
        #[inline]
        fn $method(self, value: $type) -> Result<()> {
            self.$wider(value.into())
        }
    )*};
}

impl<'a, O: Output> Serializer for &'a mut Encoder<O> {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Compound<'a, O>;
    type SerializeTuple = Compound<'a, O>;
    type SerializeTupleStruct = Compound<'a, O>;
    type SerializeTupleVariant = TupleVariant<'a, O>;
    type SerializeMap = Compound<'a, O>;
    type SerializeStruct = Compound<'a, O>;
    type SerializeStructVariant = Compound<'a, O>;

    #[inline]
    fn is_human_readable(&self) -> bool {
        false
    }

    #[inline]
    fn serialize_bool(self, value: bool) -> Result<()> {
        self.out.write(&[FALSE + u8::from(value)])
    }

    widen! {
        serialize_i8(i8): serialize_i64;
        serialize_i16(i16): serialize_i64;
        serialize_i32(i32): serialize_i64;
        serialize_u8(u8): serialize_u64;
        serialize_u16(u16): serialize_u64;
        serialize_u32(u32): serialize_u64;
    }

    #[inline]
    fn serialize_i64(self, value: i64) -> Result<()> {
        // A negative integer's argument is -1 - value, which has each bit flipped. A mask does that
        // without a branch on the sign, which would be mispredicted: -5 >> 63 is -1, and -5 ^ -1 is 4.
        let ones_if_negative = value >> 63;
        self.head(NEGATIVE & ones_if_negative as u8, (value ^ ones_if_negative) as u64)
    }

    #[inline]
    fn serialize_u64(self, value: u64) -> Result<()> {
        self.head(UNSIGNED, value)
    }

    fn serialize_i128(self, value: i128) -> Result<()> {
        self.long_integer(value.into())
    }

    fn serialize_u128(self, value: u128) -> Result<()> {
        self.long_integer(value.into())
    }

    #[inline]
    fn serialize_f32(self, value: f32) -> Result<()> {
        self.single(value.to_bits())
    }

    #[inline]
    fn serialize_f64(self, value: f64) -> Result<()> {
        self.double(value.to_bits())
    }

    fn serialize_char(self, value: char) -> Result<()> {
        self.serialize_str(value.encode_utf8(&mut [0; 4]))
    }

    #[inline]
    fn serialize_str(self, value: &str) -> Result<()> {
        self.text(value)
    }

    /// serde's own version panics if the `Display` fails.
    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Result<()> {
        let mut text = String::new();
        write!(text, "{value}").map_err(Error::custom)?;
        self.serialize_str(&text)
    }

    #[inline]
    fn serialize_bytes(self, value: &[u8]) -> Result<()> {
        self.string(BYTES, value)
    }

    #[inline]
    fn serialize_none(self) -> Result<()> {
        self.out.write(&[NULL])
    }

    #[inline]
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        value.serialize(self)
    }

    #[inline]
    fn serialize_unit(self) -> Result<()> {
        self.serialize_none()
    }

    #[inline]
    fn serialize_unit_struct(self, name: &'static str) -> Result<()> {
        check_name(name)?;
        self.serialize_none()
    }

    #[inline]
    fn serialize_unit_variant(
        self,
        name: &'static str,
        _: u32,
        variant: &'static str,
    ) -> Result<()> {
        check_name(name)?;
        self.serialize_str(variant)
    }

    #[inline]
    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: &'static str,
        value: &T,
    ) -> Result<()> {
        if name == tokens::CID {
            return self.cid(value);
        }
        if name == tokens::RAW {
            return self.raw(value);
        }
        if let Some(half) = Half::named(name)
            && self.options.has_half_floats
        {
            return self.half_as_float(half, value);
        }
        check_name(name)?;
        value.serialize(self)
    }

    #[inline]
    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        name: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<()> {
        if (name, variant) != (tokens::TAG_ENUM, tokens::UNTAGGED) {
            self.begin_variant(name, variant)?;
        }
        value.serialize(self)
    }

    #[inline]
    fn serialize_seq(self, len: Option<usize>) -> Result<Compound<'a, O>> {
        Compound::begin(self, ARRAY, len)
    }

    #[inline]
    fn collect_seq<I: IntoIterator<Item: Serialize>>(self, elements: I) -> Result<()> {
        let elements = elements.into_iter();
        let (least, most) = elements.size_hint();
        let len = most.filter(|&most| most == least);
        // On a microcontroller, size counts for more than speed.
        let is_long = !cfg!(target_os = "none") && least >= SHORTEST_LIST;
        match written_float_width::<I::Item>() {
            Some(Width::F32) if is_long => float_list::write::<u32, _>(self, len, elements),
            Some(_) if is_long => float_list::write::<u64, _>(self, len, elements),
            _ => self.serialize_seq(len)?.finish_with(elements),
        }
    }

    #[inline]
    fn serialize_tuple(self, len: usize) -> Result<Compound<'a, O>> {
        self.serialize_seq(Some(len))
    }

    #[inline]
    fn serialize_tuple_struct(self, name: &'static str, len: usize) -> Result<Compound<'a, O>> {
        check_name(name)?;
        self.serialize_seq(Some(len))
    }

    #[inline]
    fn serialize_tuple_variant(
        self,
        name: &'static str,
        _: u32,
        variant: &'static str,
        len: usize,
    ) -> Result<TupleVariant<'a, O>> {
        if (name, variant) == (tokens::TAG_ENUM, tokens::TAGGED) {
            return Ok(TupleVariant::tag(self));
        }
        self.begin_variant(name, variant)?;
        self.serialize_seq(Some(len)).map(TupleVariant::fields)
    }

    #[inline]
    fn serialize_map(self, len: Option<usize>) -> Result<Compound<'a, O>> {
        Compound::begin(self, MAP, len)
    }

    #[inline]
    fn serialize_struct(self, name: &'static str, len: usize) -> Result<Compound<'a, O>> {
        if name == tokens::JSON_NUMBER {
            return Ok(Compound::json_number(self));
        }
        check_name(name)?;
        self.serialize_map(Some(len))
    }

    #[inline]
    fn serialize_struct_variant(
        self,
        name: &'static str,
        _: u32,
        variant: &'static str,
        len: usize,
    ) -> Result<Compound<'a, O>> {
        self.begin_variant(name, variant)?;
        self.serialize_map(Some(len))
    }
}
