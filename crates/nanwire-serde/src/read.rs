//! Reading one number from a format that is not human-readable.

use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;

use nanwire_numbers::{
    Bigfloat, Decimal, ErrorKind, Exponent, Extended, Number, NumberBuf, Rational,
};
use nanwire_preferred::__private::{NumberTag, PartsTag, TagKind};
use nanwire_preferred::{Float, Integer, Nan, Type, ValueError};
use serde::Deserializer;
use serde::de::{self, DeserializeSeed, EnumAccess, MapAccess, SeqAccess, Unexpected, Visitor};

use crate::bytes::read_bytes;
use crate::field::{Read, read_option};
use crate::format::Format;
use crate::route::{self, Bignums, Routed};
use crate::stored;
use crate::style::{Attribute, Backend, Style};
use crate::tag::{self, TagVisitor};
use crate::target::Target;

#[inline]
pub(crate) fn read_number<'de, T: Target, D: Deserializer<'de>>(
    style: Style,
    item: D,
) -> Result<T, D::Error> {
    NumberVisitor::new(style, Place::Alone).deserialize(item)
}

/// Reads the [stand-in](stored::read_stand_in) for a number, which has the default NaN tag.
pub(crate) fn read_number_stand_in<'de, T: Target, D: Deserializer<'de>>(
    inside: D,
) -> Result<T, D::Error> {
    let style = Style::new(Backend::Ciborium, Attribute::Preferred);
    stored::read_stand_in(NumberVisitor::new(style, Place::Alone), inside)
}

/// Reads null or a number. ciborium pays dearly for each look at an item, so there null gets none
/// of its own.
#[inline]
pub(crate) fn read_optional_number<'de, T: Target + Read, D: Deserializer<'de>>(
    style: Style,
    item: D,
) -> Result<Option<T>, D::Error> {
    let is_ciborium = !item.is_human_readable() && Format::of::<D, D::Error>() == Format::Ciborium;
    if is_ciborium && style.backend == Backend::Ciborium {
        read_number(style, item)
    } else {
        read_option(style, item)
    }
}

/// Where a number stands, which decides the tags that it may have.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Alone,
    /// In a pair, where no other pair may stand. That bounds the recursion.
    Part,
    /// First in a decimal fraction or a bigfloat, where RFC 8949 (3.4.4) allows no bignum either.
    Exponent,
    /// Third in an extended number: an integer from 0 to 7, without a tag.
    Option,
}

struct NumberVisitor<T> {
    style: Style,
    place: Place,
    target: PhantomData<T>,
}

impl<T> NumberVisitor<T> {
    fn new(style: Style, place: Place) -> Self {
        Self { style, place, target: PhantomData }
    }
}

impl<'de, T: Target> DeserializeSeed<'de> for NumberVisitor<T> {
    type Value = T;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, item: D) -> Result<T, D::Error> {
        route::read(self, item)
    }
}

impl<'de, T: Target> Routed<'de> for NumberVisitor<T> {
    const BIGNUMS: Bignums = T::BIGNUMS;

    #[inline]
    fn backend(&self) -> Backend {
        self.style.backend
    }

    #[inline]
    fn read_by_hint<D: Deserializer<'de>>(self, item: D) -> Result<T, D::Error> {
        T::hint(item, self)
    }
}

impl<'de, T: Target> Visitor<'de> for NumberVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number")
    }

    #[inline]
    fn visit_u64<E: de::Error>(self, value: u64) -> Result<T, E> {
        T::from_integer(value.into())
    }

    #[inline]
    fn visit_i64<E: de::Error>(self, value: i64) -> Result<T, E> {
        T::from_integer(value.into())
    }

    fn visit_u128<E: de::Error>(self, value: u128) -> Result<T, E> {
        T::from_integer(value.into())
    }

    fn visit_i128<E: de::Error>(self, value: i128) -> Result<T, E> {
        T::from_integer(value.into())
    }

    #[inline]
    fn visit_f32<E: de::Error>(self, value: f32) -> Result<T, E> {
        T::from_float(Float::from(value))
    }

    #[inline]
    fn visit_f64<E: de::Error>(self, value: f64) -> Result<T, E> {
        T::from_float(Float::from(value))
    }

    #[inline]
    fn visit_none<E: de::Error>(self) -> Result<T, E> {
        T::from_null().ok_or_else(|| E::invalid_type(Unexpected::Option, &self))
    }

    fn visit_unit<E: de::Error>(self) -> Result<T, E> {
        T::from_null().ok_or_else(|| E::invalid_type(Unexpected::Unit, &self))
    }

    #[inline(never)]
    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<T, A::Error> {
        tag::read_enum(self, access)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
        stored::read_map(self, map)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inside: D) -> Result<T, D::Error> {
        stored::read_stand_in(self, inside)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<T, A::Error> {
        stored::read_list(self, list)
    }
}

impl<'de, T: Target> TagVisitor<'de> for NumberVisitor<T> {
    fn visit_tagged<D: Deserializer<'de>>(self, tag: u64, content: D) -> Result<T, D::Error> {
        let Self { style, place, .. } = self;
        let wrong_tag = || de::Error::custom(ErrorKind::WrongTag(tag));
        let TagKind::Number(kind) = TagKind::with_nan_tag(tag, Some(style.nan_tag.number())) else {
            return Err(wrong_tag());
        };
        match (kind, place) {
            (NumberTag::Nan, _) => {
                let nan = read_bytes(content, IN_THE_NAN_TAG, Nan::from_be_bytes)?;
                T::from_number(Number::TaggedNan(nan, style.nan_tag))
            }
            (NumberTag::InParts(kind), Place::Alone) => {
                T::from_long(content.deserialize_any(PartsVisitor { tag, kind, style })?)
            }
            (NumberTag::InParts(_), _) | (_, Place::Option) => Err(wrong_tag()),
            (_, Place::Exponent) => Err(de::Error::custom(ErrorKind::Exponent(Type::Tag))),
            (NumberTag::UnsignedBignum, _) => T::from_long(read_bignum(false, content)?),
            (NumberTag::NegativeBignum, _) => T::from_long(read_bignum(true, content)?),
        }
    }
}

const IN_THE_NAN_TAG: &str =
    "a byte string in the NaN tag (Cardano's Plutus data has tag 102 around an array)";

fn read_bignum<'de, D: Deserializer<'de>>(
    negative: bool,
    content: D,
) -> Result<NumberBuf, D::Error> {
    read_bytes(content, "a byte string in a bignum", |bytes| {
        Ok::<_, Infallible>(Number::from(Integer::from_bignum(negative, bytes)).into())
    })
}

/// Reads the array of integers in a number's tag.
struct PartsVisitor {
    tag: u64,
    kind: PartsTag,
    style: Style,
}

impl PartsVisitor {
    fn place_of(&self, index: usize) -> Place {
        match (self.kind, index) {
            (PartsTag::Decimal | PartsTag::Bigfloat, 0) => Place::Exponent,
            (_, 2) => Place::Option,
            _ => Place::Part,
        }
    }

    fn assemble<'a>(&self, parts: &[Integer<'a>]) -> Result<Number<'a>, ErrorKind> {
        let exponent_of = |part: Integer<'_>| {
            let exponent = i128::try_from(part).ok().and_then(Exponent::new);
            exponent.ok_or(ErrorKind::Cbor(ValueError::OutOfRange.into()))
        };
        match (self.kind, parts) {
            (PartsTag::Decimal, &[first, mantissa]) => {
                Ok(Decimal { exponent: exponent_of(first)?, mantissa }.into())
            }
            (PartsTag::Bigfloat, &[first, mantissa]) => {
                Ok(Bigfloat { exponent: exponent_of(first)?, mantissa }.into())
            }
            (PartsTag::Rational, &[first, second]) => Ok(Rational::new(first, second)?.into()),
            (PartsTag::Decimal | PartsTag::Bigfloat | PartsTag::Rational, _) => {
                Err(ErrorKind::NotAPair)
            }
            (
                PartsTag::LongDecimal
                | PartsTag::LongBigfloat
                | PartsTag::ExtendedDecimal
                | PartsTag::ExtendedBigfloat
                | PartsTag::ExtendedRational,
                _,
            ) => Ok(Extended::from_tagged(self.tag, parts)?.into()),
        }
    }
}

impl<'de> Visitor<'de> for PartsVisitor {
    type Value = NumberBuf;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "an array of {} integers in tag {}",
            if self.kind.has_option() { "three" } else { "two" },
            self.tag
        )
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut array: A) -> Result<NumberBuf, A::Error> {
        // One more than any tag has, so that a surplus shows.
        let mut owned = [const { None::<NumberBuf> }; 4];
        for (index, slot) in owned.iter_mut().enumerate() {
            *slot =
                array.next_element_seed(NumberVisitor::new(self.style, self.place_of(index)))?;
            if slot.is_none() {
                break;
            }
        }
        let mut parts = [Integer::from(0); 4];
        for (part, number) in parts.iter_mut().zip(owned.iter().flatten()) {
            let Number::Integer(integer) = number.as_number() else {
                return Err(de::Error::invalid_value(Unexpected::Seq, &self));
            };
            *part = integer;
        }
        let count = owned.iter().flatten().count();
        self.assemble(&parts[..count]).map(NumberBuf::from).map_err(de::Error::custom)
    }
}
