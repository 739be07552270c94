//! Tuples of fields.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{SeqAccess, Visitor};
use serde::{Deserializer, Serialize, Serializer};

use crate::field::{Read, Seed, Styled, Write};
use crate::list::{expect_end, wrong_length};
use crate::route;
use crate::style::Style;

trait Tuple: Sized {
    const LEN: usize;

    fn from_seq<'de, S: SeqAccess<'de>>(style: Style, elements: &mut S) -> Result<Self, S::Error>;
}

fn read_tuple<'de, T: Tuple, D: Deserializer<'de>>(style: Style, item: D) -> Result<T, D::Error> {
    let visitor = TupleVisitor { style, tuple: PhantomData };
    if route::needs_hint(style.backend, &item)? {
        return item.deserialize_tuple(T::LEN, visitor);
    }
    // ciborium's `deserialize_tuple` would skip a tag, and hand over its bytes as numbers.
    item.deserialize_any(visitor)
}

struct TupleVisitor<T> {
    style: Style,
    tuple: PhantomData<T>,
}

impl<'de, T: Tuple> Visitor<'de> for TupleVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an array of {} elements", T::LEN)
    }

    fn visit_seq<S: SeqAccess<'de>>(self, mut elements: S) -> Result<T, S::Error> {
        let tuple = T::from_seq(self.style, &mut elements)?;
        expect_end(T::LEN, elements)?;
        Ok(tuple)
    }
}

/// Takes each element's type parameter and its index.
macro_rules! tuple_field {
    ($($type:ident $index:tt),+) => {
        impl<$($type: Write),+> Write for ($($type,)+) {
            fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
                ($(Styled(&self.$index, &style),)+).serialize(out)
            }
        }

        impl<$($type: Read),+> Read for ($($type,)+) {
            fn read_field<'de, D: Deserializer<'de>>(style: Style, item: D) -> Result<Self, D::Error> {
                read_tuple(style, item)
            }
        }

        impl<$($type: Read),+> Tuple for ($($type,)+) {
            const LEN: usize = [$($index),+].len();

            fn from_seq<'de, S: SeqAccess<'de>>(style: Style, elements: &mut S) -> Result<Self, S::Error> {
                Ok(($(
                    elements
                        .next_element_seed(Seed::<$type>::new(style))?
                        .ok_or_else(|| wrong_length(Self::LEN, $index))?,
                )+))
            }
        }
    };
}

tuple_field!(T0 0);
tuple_field!(T0 0, T1 1);
tuple_field!(T0 0, T1 1, T2 2);
tuple_field!(T0 0, T1 1, T2 2, T3 3);
tuple_field!(T0 0, T1 1, T2 2, T3 3, T4 4);
tuple_field!(T0 0, T1 1, T2 2, T3 3, T4 4, T5 5);
tuple_field!(T0 0, T1 1, T2 2, T3 3, T4 4, T5 5, T6 6);
tuple_field!(T0 0, T1 1, T2 2, T3 3, T4 4, T5 5, T6 6, T7 7);
tuple_field!(T0 0, T1 1, T2 2, T3 3, T4 4, T5 5, T6 6, T7 7, T8 8);
tuple_field!(T0 0, T1 1, T2 2, T3 3, T4 4, T5 5, T6 6, T7 7, T8 8, T9 9);
tuple_field!(T0 0, T1 1, T2 2, T3 3, T4 4, T5 5, T6 6, T7 7, T8 8, T9 9, T10 10);
tuple_field!(T0 0, T1 1, T2 2, T3 3, T4 4, T5 5, T6 6, T7 7, T8 8, T9 9, T10 10, T11 11);
