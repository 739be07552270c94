//! Reading a plain or a typed array into a `Vec` or an array.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use nanwire_numbers::{ErrorKind, TypedArray};
use nanwire_preferred::__private::{ArrayTag, TagKind};
use serde::Deserializer;
use serde::de::{EnumAccess, Error, IgnoredAny, MapAccess, SeqAccess, Visitor, value};

use crate::bytes::read_bytes;
use crate::field::{Read, Seed};
use crate::format::{Format, is_nanwire_cbor};
use crate::route::{self, Routed};
use crate::stored;
use crate::style::{Attribute, Backend, Style};
use crate::tag::{self, TagVisitor};

/// The longest array that is filled in place. A longer one might overflow the stack.
const SHORT_ARRAY: usize = 32;

/// The most memory that a list takes before its elements have come. serde's `Vec` has the same limit.
const MOST_BYTES_AHEAD: usize = 1 << 20;

#[inline]
pub(crate) fn read_list<'de, L: List, D: Deserializer<'de>>(
    style: Style,
    item: D,
) -> Result<L, D::Error> {
    // ciborium's `deserialize_seq` would skip a tag, and hand over its bytes as numbers.
    route::read(ListVisitor { style, list: PhantomData }, item)
}

/// A `Vec` or an array.
pub(crate) trait List: Sized {
    type Element: Read;

    fn from_seq<'de, A: SeqAccess<'de>>(style: Style, elements: A) -> Result<Self, A::Error>;

    fn from_vec<E: Error>(values: Vec<Self::Element>) -> Result<Self, E>;
}

impl<T: Read> List for Vec<T> {
    type Element = T;

    fn from_seq<'de, A: SeqAccess<'de>>(style: Style, mut elements: A) -> Result<Self, A::Error> {
        // Only nanwire-cbor is known to check a claimed length against the size of the input.
        let claimed = elements.size_hint().filter(|_| is_nanwire_cbor::<A::Error>()).unwrap_or(0);
        let mut values = Vec::with_capacity(claimed.min(MOST_BYTES_AHEAD / size_of::<T>().max(1)));
        while let Some(value) = elements.next_element_seed(Seed::new(style))? {
            if values.len() < values.capacity() {
                values.push(value);
            } else {
                push_and_grow(&mut values, value);
            }
        }
        Ok(values)
    }

    fn from_vec<E: Error>(values: Self) -> Result<Self, E> {
        Ok(values)
    }
}

/// With the growing inside the loop, each float would be saved on the stack in case of that call.
#[cold]
#[inline(never)]
fn push_and_grow<T>(values: &mut Vec<T>, value: T) {
    values.push(value);
}

impl<T: Read, const N: usize> List for [T; N] {
    type Element = T;

    #[inline]
    fn from_seq<'de, A: SeqAccess<'de>>(style: Style, elements: A) -> Result<Self, A::Error> {
        if N <= SHORT_ARRAY {
            read_short_array(style, elements)
        } else {
            Self::from_vec(Vec::from_seq(style, elements)?)
        }
    }

    fn from_vec<E: Error>(values: Vec<T>) -> Result<Self, E> {
        let found = values.len();
        values.try_into().map_err(|_| wrong_length(N, found))
    }
}

#[inline]
fn read_short_array<'de, T: Read, A: SeqAccess<'de>, const N: usize>(
    style: Style,
    mut elements: A,
) -> Result<[T; N], A::Error> {
    let mut slots = [const { None }; N];
    for (index, slot) in slots.iter_mut().enumerate() {
        *slot = elements.next_element_seed(Seed::new(style))?;
        if slot.is_none() {
            return Err(wrong_length(N, index));
        }
    }
    expect_end(N, elements)?;
    Ok(slots.map(|slot| slot.expect("the loop has filled every slot")))
}

/// Checks that nothing follows `expected` elements. ciborium would take the rest for the next items.
#[inline]
pub(crate) fn expect_end<'de, A: SeqAccess<'de>>(
    expected: usize,
    mut elements: A,
) -> Result<(), A::Error> {
    let mut found = expected;
    while elements.next_element::<IgnoredAny>()?.is_some() {
        found += 1;
    }
    if found == expected { Ok(()) } else { Err(wrong_length(expected, found)) }
}

#[cold]
pub(crate) fn wrong_length<E: Error>(expected: usize, found: usize) -> E {
    E::custom(format_args!("expected {expected} elements, found {found}"))
}

struct ListVisitor<L> {
    style: Style,
    list: PhantomData<L>,
}

impl<'de, L: List> Visitor<'de> for ListVisitor<L> {
    type Value = L;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array of numbers")
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, elements: A) -> Result<L, A::Error> {
        L::from_seq(self.style, elements)
    }

    #[inline(never)]
    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<L, A::Error> {
        tag::read_enum(self, access)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<L, A::Error> {
        stored::read_map(self, map)
    }
}

impl<'de, L: List> Routed<'de> for ListVisitor<L> {
    const HANDSHAKE: &'static str = L::Element::LIST_HANDSHAKE;

    #[inline]
    fn backend(&self) -> Backend {
        self.style.backend
    }

    #[inline]
    fn read_by_hint<D: Deserializer<'de>>(self, item: D) -> Result<L, D::Error> {
        item.deserialize_seq(self)
    }

    /// serde_cbor can store a typed array's magic name in a list, which only it tells from a list
    /// of numbers.
    #[inline]
    fn must_ask(&self, format: Format) -> bool {
        self.style.attribute == Attribute::Typed && format == Format::OtherCbor
    }
}

impl<'de, L: List> TagVisitor<'de> for ListVisitor<L> {
    fn visit_tagged<D: Deserializer<'de>>(self, tag: u64, content: D) -> Result<L, D::Error> {
        if TagKind::of(tag) == TagKind::Array(ArrayTag::Homogeneous) {
            return content.deserialize_any(Homogeneous(self));
        }
        if !TagKind::of(tag).is_typed_array() {
            return Err(Error::custom(ErrorKind::WrongTag(tag)));
        }
        let values = read_bytes(content, "a byte string in the tag of a typed array", |bytes| {
            let array = TypedArray::from_tagged(tag, bytes).map_err(value::Error::custom)?;
            L::Element::from_typed::<value::Error>(array)
        })?;
        L::from_vec(values)
    }
}

/// Takes a plain array and no further tag, which bounds the recursion.
struct Homogeneous<L>(ListVisitor<L>);

impl<'de, L: List> Visitor<'de> for Homogeneous<L> {
    type Value = L;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a plain array in tag 41")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, elements: A) -> Result<L, A::Error> {
        self.0.visit_seq(elements)
    }
}
