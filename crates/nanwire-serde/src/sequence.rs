//! Slices, arrays and `Vec`s of fields.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::convert::Infallible;

use nanwire_numbers::{Element, TypedArray};
use serde::{Deserializer, Serializer};

use crate::bytes::Bytes;
use crate::field::{Read, SerializeArrayField, Styled, Write};
use crate::format::{Format, is_nanwire_cbor};
use crate::list::read_list;
use crate::style::{Attribute, Backend, Style};
use crate::tag;

/// A shorter list does not pay for the search for NaNs.
const LONG_LIST: usize = 256;

impl<T: Write> Write for [T] {
    #[inline]
    fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
        // In postcard and bincode, a plain list is as compact as a typed array.
        if style.attribute == Attribute::Typed
            && !out.is_human_readable()
            && Format::of::<S, S::Error>() != Format::Positional
            && let Some(array) = T::to_typed(self)
        {
            return write_typed(array, size_of_val(self), style, out);
        }
        // To nanwire-cbor, each of these would be handed just as serde hands it.
        if is_nanwire_cbor::<S::Error>()
            && !out.is_human_readable()
            && style.backend == Backend::Ciborium
            && let Some(doubles) = T::as_doubles(self)
            && doubles.len() >= LONG_LIST
            && (style.attribute != Attribute::Tagged
                || nanwire_bulk::Backend::best().find_nan(doubles).is_none())
        {
            return out.collect_seq(doubles);
        }
        out.collect_seq(self.iter().map(|value| Styled(value, &style)))
    }
}

fn write_typed<S: Serializer>(
    array: TypedArray<'_>,
    byte_count: usize,
    style: Style,
    out: S,
) -> Result<S::Ok, S::Error> {
    let mut content = Vec::with_capacity(byte_count);
    let Ok(()) = array.write_content::<Infallible>(&mut |piece| {
        content.extend_from_slice(piece);
        Ok(())
    });
    tag::write(style.backend, array.tag(), &Bytes(&content), out)
}

impl<T: Write, const N: usize> Write for [T; N] {
    #[inline]
    fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
        self[..].write_field(style, out)
    }
}

impl<T: Read, const N: usize> Read for [T; N] {
    #[inline]
    fn read_field<'de, D: Deserializer<'de>>(style: Style, item: D) -> Result<Self, D::Error> {
        read_list(style, item)
    }
}

impl<T: Write> Write for Vec<T> {
    fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
        self[..].write_field(style, out)
    }
}

impl<T: Read> Read for Vec<T> {
    fn read_field<'de, D: Deserializer<'de>>(style: Style, item: D) -> Result<Self, D::Error> {
        read_list(style, item)
    }
}

impl<T: Write> Write for Box<[T]> {
    fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
        self[..].write_field(style, out)
    }
}

impl<T: Read> Read for Box<[T]> {
    fn read_field<'de, D: Deserializer<'de>>(style: Style, item: D) -> Result<Self, D::Error> {
        read_list(style, item).map(Vec::into_boxed_slice)
    }
}

impl<T: Write + Clone> Write for Cow<'_, [T]> {
    fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
        self[..].write_field(style, out)
    }
}

impl<T: Read + Clone> Read for Cow<'_, [T]> {
    fn read_field<'de, D: Deserializer<'de>>(style: Style, item: D) -> Result<Self, D::Error> {
        read_list(style, item).map(Cow::Owned)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Element + Write> SerializeArrayField for [T] {}
#[diagnostic::do_not_recommend]
impl<T: Element + Write, const N: usize> SerializeArrayField for [T; N] {}
#[diagnostic::do_not_recommend]
impl<T: Element + Write> SerializeArrayField for Vec<T> {}
#[diagnostic::do_not_recommend]
impl<T: Element + Write> SerializeArrayField for Box<[T]> {}
#[diagnostic::do_not_recommend]
impl<T: Element + Write> SerializeArrayField for Cow<'_, [T]> {}
