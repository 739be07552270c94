//! `Option`s, arrays and `Vec`s of fields.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;

use nanwire_numbers::TypedArray;
use serde::de::{self, DeserializeSeed, SeqAccess, Visitor};
use serde::{Deserializer, Serializer};

use crate::backend::{Bytes, Content, read_bytes};
use crate::field::{Form, Sealed, Style, Styled};

/// The methods of a type that typed arrays hold.
macro_rules! typed {
    () => {
        fn to_typed(values: &[Self]) -> Option<nanwire_numbers::TypedArray<'_>> {
            Some(nanwire_numbers::TypedArray::from_slice(values))
        }

        fn from_typed(
            array: nanwire_numbers::TypedArray<'_>,
        ) -> Result<Vec<Self>, nanwire_numbers::ErrorKind> {
            array.to_vec()
        }
    };
}
pub(crate) use typed;

fn write_slice<T: Sealed, S: Serializer>(
    values: &[T],
    style: Style,
    out: S,
) -> Result<S::Ok, S::Error> {
    let Some(array) =
        T::to_typed(values).filter(|_| style.form == Form::Typed && !out.is_human_readable())
    else {
        return out.collect_seq(values.iter().map(|value| Styled(value, style)));
    };
    let mut content = Vec::with_capacity(size_of_val(values));
    let Ok(()) = array.write_content::<Infallible>(&mut |piece| {
        content.extend_from_slice(piece);
        Ok(())
    });
    style.backend.write_tag(array.tag(), &Bytes(&content), out)
}

/// Reads a `T` as a seed, or a `Vec` of them as a visitor.
struct Of<T>(Style, PhantomData<T>);

impl<'de, T: Sealed> DeserializeSeed<'de> for Of<T> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, item: D) -> Result<T, D::Error> {
        T::read_field(self.0, item)
    }
}

impl<'de, T: Sealed> Visitor<'de> for Of<T> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array of numbers")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut elements: A) -> Result<Vec<T>, A::Error> {
        core::iter::from_fn(|| elements.next_element_seed(Self(self.0, PhantomData)).transpose())
            .collect()
    }
}

/// Looks at the tag first: ciborium's `deserialize_seq` would skip it and hand over bytes as numbers.
impl<'de, T: Sealed> Content<'de> for Of<T> {
    type Value = Vec<T>;

    fn read<D: Deserializer<'de>>(self, tag: Option<u64>, item: D) -> Result<Vec<T>, D::Error> {
        match tag {
            None => item.deserialize_any(self),
            Some(tag) => read_bytes(
                item,
                |bytes| T::from_typed(TypedArray::from_tagged(tag, bytes)?),
                "a byte string in the tag of a typed array",
            ),
        }
    }
}

impl<T: Sealed> Sealed for Vec<T> {
    fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
        write_slice(self, style, out)
    }

    fn read_field<'de, D: Deserializer<'de>>(style: Style, item: D) -> Result<Self, D::Error> {
        let elements = Of(style, PhantomData);
        if item.is_human_readable() {
            item.deserialize_seq(elements)
        } else {
            style.backend.read(elements, item)
        }
    }
}

impl<T: Sealed, const N: usize> Sealed for [T; N] {
    fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
        write_slice(self, style, out)
    }

    fn read_field<'de, D: Deserializer<'de>>(style: Style, item: D) -> Result<Self, D::Error> {
        <Vec<T> as Sealed>::read_field(style, item)?.try_into().map_err(|found: Vec<T>| {
            de::Error::custom(format_args!("expected {N} elements, found {}", found.len()))
        })
    }
}

struct Maybe<T>(Of<T>);

impl<'de, T: Sealed> Visitor<'de> for Maybe<T> {
    type Value = Option<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("null or a value")
    }

    fn visit_none<E>(self) -> Result<Option<T>, E> {
        Ok(None)
    }

    fn visit_unit<E>(self) -> Result<Option<T>, E> {
        Ok(None)
    }

    fn visit_some<D: Deserializer<'de>>(self, item: D) -> Result<Option<T>, D::Error> {
        self.0.deserialize(item).map(Some)
    }
}

impl<T: Sealed> Sealed for Option<T> {
    fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
        match self {
            Some(value) => out.serialize_some(&Styled(value, style)),
            None => out.serialize_none(),
        }
    }

    fn read_field<'de, D: Deserializer<'de>>(style: Style, item: D) -> Result<Self, D::Error> {
        item.deserialize_option(Maybe(Of(style, PhantomData)))
    }
}
