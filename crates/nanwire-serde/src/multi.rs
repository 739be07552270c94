//! A multi-dimensional array as a field: `40([dimensions, elements])` (RFC 8746 3.1).
//!
//! Text has no tags, so there it is `{"row-major": [dimensions, elements]}`.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use nanwire_numbers::{Element, ErrorKind, Layout, MultiArrayBuf};
use serde::de::{DeserializeSeed, EnumAccess, Error, IgnoredAny, MapAccess, Visitor};
use serde::{Deserializer, Serializer};

use crate::field::{Read, Seed, SerializeArrayField, Styled, Write};
use crate::format::is_cbor_buffer;
use crate::route::{self, Routed};
use crate::stored;
use crate::style::{Backend, Style};
use crate::tag::{self, TagVisitor};

const LAYOUTS: [Layout; 2] = [Layout::RowMajor, Layout::ColumnMajor];

const fn name_of(layout: Layout) -> &'static str {
    match layout {
        Layout::RowMajor => "row-major",
        Layout::ColumnMajor => "column-major",
    }
}

impl<T: Write> Write for MultiArrayBuf<T> {
    fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
        let content = (self.dimensions(), self.elements());
        if out.is_human_readable() {
            out.collect_map([(name_of(self.layout()), Styled(&content, &style))])
        } else {
            tag::write(style.backend, self.layout().tag(), &Styled(&content, &style), out)
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T: Element + Write> SerializeArrayField for MultiArrayBuf<T> {}

impl<T: Read> Read for MultiArrayBuf<T> {
    fn read_field<'de, D: Deserializer<'de>>(style: Style, item: D) -> Result<Self, D::Error> {
        route::read(MultiVisitor { style, element: PhantomData }, item)
    }
}

struct MultiVisitor<T> {
    style: Style,
    element: PhantomData<T>,
}

/// The dimensions and the elements.
type Content<T> = (Vec<usize>, Vec<T>);

fn assemble<T, E: Error>(
    layout: Layout,
    (dimensions, elements): Content<T>,
) -> Result<MultiArrayBuf<T>, E> {
    MultiArrayBuf::new(layout, dimensions, elements).map_err(E::custom)
}

impl<'de, T: Read> Visitor<'de> for MultiVisitor<T> {
    type Value = MultiArrayBuf<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("tag 40 or 1040, or a map with the one key \"row-major\" or \"column-major\"")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Self::Value, A::Error> {
        tag::read_enum(self, access)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(
        self,
        inside: D,
    ) -> Result<Self::Value, D::Error> {
        stored::read_stand_in(self, inside)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let other_map = || Error::invalid_value(serde::de::Unexpected::Map, &self);
        let name: String = map.next_key()?.ok_or_else(other_map)?;
        let layout =
            LAYOUTS.into_iter().find(|&layout| name_of(layout) == name).ok_or_else(other_map)?;
        let content = map.next_value_seed(Seed::new(self.style))?;
        match map.next_key::<IgnoredAny>()? {
            None => assemble(layout, content),
            Some(_) => Err(other_map()),
        }
    }
}

impl<'de, T: Read> Routed<'de> for MultiVisitor<T> {
    fn backend(&self) -> Backend {
        self.style.backend
    }

    fn read_by_hint<D: Deserializer<'de>>(self, item: D) -> Result<Self::Value, D::Error> {
        if is_cbor_buffer::<D, D::Error>() {
            item.deserialize_any(self)
        } else {
            item.deserialize_map(self)
        }
    }
}

impl<'de, T: Read> TagVisitor<'de> for MultiVisitor<T> {
    fn visit_tagged<D: Deserializer<'de>>(
        self,
        tag: u64,
        content: D,
    ) -> Result<Self::Value, D::Error> {
        let layout =
            Layout::from_tag(tag).ok_or_else(|| Error::custom(ErrorKind::WrongTag(tag)))?;
        assemble(layout, Seed::new(self.style).deserialize(content)?)
    }
}
