//! Reading a number into the type that asks for it, exactly or not at all.

use core::any::type_name;

use nanwire_numbers::{FromNumber, Number};
use nanwire_preferred::__private::TagKind;
use nanwire_preferred::{
    Binary32, Binary64, Decode, Float, FloatType, Head, Integer, Type, ValueError, Width,
};
use serde::de::Visitor;

use super::decoder::Decoder;
use super::state::{Coercion, Position};
use crate::error::{Error, ErrorKind, Result};
use crate::half::{Half, HalfValue};
use crate::type_names::makes_nonfinite_null;
use crate::wire::{DOUBLE, HALF, NEGATIVE, SINGLE, UNSIGNED};
use crate::{Options, nans};

/// A number nests no deeper than a bignum in the array of a decimal fraction.
const MOST_LEVELS_IN_A_NUMBER: usize = 3;

/// The float that equals `number`, or if `rounds` the nearest one.
#[inline(always)]
pub(super) fn float_of<T>(number: Number<'_>, rounds: bool) -> Result<T, ValueError>
where
    T: FloatType + FromNumber,
{
    match number.to_exact() {
        Err(ValueError::Inexact(_)) if rounds => number.to_nearest(T::WIDTH)?.try_into(),
        result => result,
    }
}

impl<'de> Decoder<'de> {
    #[inline]
    pub(super) fn read_double(&mut self) -> Result<f64> {
        if let Some(([DOUBLE, bytes @ ..], rest)) = self.rest.split_first_chunk::<9>() {
            let value = f64::from_be_bytes(*bytes);
            // Only a NaN is the policy's business.
            if !Float::from(value).is_nan() {
                self.rest = rest;
                return Ok(value);
            }
        }
        self.read_other_float().map(|Binary64(bits)| f64::from_bits(bits))
    }

    #[inline]
    pub(super) fn read_single(&mut self) -> Result<f32> {
        if let Some(([SINGLE, bytes @ ..], rest)) = self.rest.split_first_chunk::<5>() {
            let value = f32::from_be_bytes(*bytes);
            if !Float::from(value).is_nan() {
                self.rest = rest;
                return Ok(value);
            }
        }
        self.read_other_float().map(|Binary32(bits)| f32::from_bits(bits))
    }

    /// Floats of another width are common, and come before all the rest.
    #[inline(never)]
    fn read_other_float<T: FloatType + FromNumber + Decode<'de>>(&mut self) -> Result<T> {
        if !self.may_refuse_floats
            && matches!(self.rest, [HALF..=DOUBLE, ..])
            && let Ok(value) = self.read(|reader| reader.read())
        {
            return Ok(value);
        }
        let wanted = if T::WIDTH == Width::F32 { "f32" } else { "f64" };
        self.read_float_from_any_number().map_err(|error| error.wanting(wanted))
    }

    #[inline(never)]
    fn read_float_from_any_number<T: FloatType + FromNumber>(&mut self) -> Result<T> {
        let (number, start) = self.read_annotated_number(Type::Float)?;
        let value: T = float_of(number, self.options.rounds)
            .map_err(|reason| Error::unfit(number, reason, self.offset_at(start)))?;
        if self.options.has_exact_types {
            self.check_float_as_written(value.into(), start)?;
        } else if self.options.rounds && number.to_exact::<T>().is_err() {
            self.latest.note(Coercion::OtherValue, start);
        }
        Ok(value)
    }

    #[inline]
    pub(super) fn read_unsigned<T: FromNumber + TryFrom<u64>>(&mut self) -> Result<T> {
        self.eat_unsigned().map_or_else(|| self.read_other_integer(), Ok)
    }

    /// Reads a `u16`, which may be the bits of a half.
    #[inline]
    pub(super) fn read_u16(&mut self) -> Result<u16> {
        self.eat_unsigned().map_or_else(|| self.read_other_u16(), Ok)
    }

    #[inline]
    fn eat_unsigned<T: TryFrom<u64>>(&mut self) -> Option<T> {
        let (argument, rest) = self.peek_argument(UNSIGNED)?;
        let value = T::try_from(argument).ok()?;
        self.rest = rest;
        Some(value)
    }

    #[inline]
    pub(super) fn read_signed<T: FromNumber + TryFrom<i64>>(&mut self) -> Result<T> {
        // Both signs take one path, since a branch on the sign would be mispredicted. Any other
        // type fails in `peek_argument`: 0x61 gives the major type 0x20, and 0x41 is no valid rest.
        let major = self.rest.first().map_or(UNSIGNED, |initial| initial & NEGATIVE);
        if let Some((argument, rest)) = self.peek_argument(major)
            && let Ok(argument) = i64::try_from(argument)
            // -1 - argument has each bit of the argument flipped, and -1 is all ones: 4 ^ -1 is -5.
            && let Ok(value) = T::try_from(argument ^ -i64::from(major == NEGATIVE))
        {
            self.rest = rest;
            return Ok(value);
        }
        self.read_other_integer()
    }

    #[inline(never)]
    fn read_other_integer<T: FromNumber>(&mut self) -> Result<T> {
        // Most messages end in an integer or shortly after one, where `peek_argument` lacks the
        // eight bytes that it reads.
        if let Some((head, len)) = Head::at(self.rest, 0)
            && let ty @ (Type::Unsigned | Type::Negative) = head.ty()
            && let integer = Integer::from_argument(ty == Type::Negative, head.argument().into())
            && let Ok(value) = Number::from(integer).to_exact()
        {
            self.rest = &self.rest[len..];
            return Ok(value);
        }
        self.read_integer_from_any_number()
    }

    #[inline(never)]
    fn read_integer_from_any_number<T: FromNumber>(&mut self) -> Result<T> {
        let value = self.read_annotated_number(Type::Unsigned).and_then(|(number, start)| {
            self.check_is_integer(number, start)?;
            number.to_exact().map_err(|reason| Error::unfit(number, reason, self.offset_at(start)))
        });
        value.map_err(|error| error.wanting(type_name::<T>()))
    }

    #[inline(never)]
    fn read_other_u16(&mut self) -> Result<u16> {
        let Some((half, _)) = self.latest.half.filter(|&(_, at)| at == self.position()) else {
            return self.read_other_integer();
        };
        if self.peek_head()?.ty() != Type::Unsigned {
            self.note(Coercion::OtherValue);
        }
        let bits = self.read_annotated_number(Type::Float).and_then(|(number, start)| {
            self.check_is_integer(number, start)?;
            half.bits_of(number, true, self.options.rounds, self.offset_at(start))
        });
        bits.map_err(|error| error.wanting(half.name()))
    }

    /// Reads the bits of a half that takes any number as its value.
    #[inline(never)]
    pub(super) fn read_half_as_float(&mut self, half: Half) -> Result<u16> {
        let read = self.read_annotated_number(Type::Float);
        let (number, start) = read.map_err(|error| error.wanting(half.name()))?;
        let bits = half.bits_of(number, false, self.options.rounds, self.offset_at(start))?;
        if self.options.has_exact_types {
            self.check_as_written(&HalfValue(half, bits), start)?;
        } else if self.options.rounds && half.bits_of(number, false, false, 0).is_err() {
            self.latest.note(Coercion::OtherValue, start);
        }
        Ok(bits)
    }

    /// With exact types, checks that `number`, which was read last, is what an integer type writes.
    pub(super) fn check_is_integer(&self, number: Number<'_>, start: Position) -> Result<()> {
        match number {
            _ if !self.options.has_exact_types => Ok(()),
            Number::Integer(integer) => self.check_integer_as_written(integer, start),
            _ => Err(self.not_as_written(start)),
        }
    }

    /// Reads any number, after any annotations. Returns it, and where it starts.
    #[inline(never)]
    fn read_annotated_number(&mut self, expected: Type) -> Result<(Number<'de>, Position)> {
        self.under_annotations(|decoder, head| {
            let found = match (head.ty(), decoder.kind_of(head)) {
                (Type::Unsigned | Type::Negative, _) => Type::Unsigned,
                (found @ Type::Float, _) | (found, Some(TagKind::Number(_))) => found,
                _ => return Err(decoder.unexpected(head, expected)),
            };
            if found != expected {
                decoder.note(Coercion::OtherKind);
            }
            let start = decoder.position();
            Ok((decoder.read_number()?, start))
        })
    }

    /// Reads the number that is next, if the policy and the limit on depth allow it.
    pub(super) fn read_number(&mut self) -> Result<Number<'de>> {
        if self.limits.depth_left < MOST_LEVELS_IN_A_NUMBER {
            self.clone().skip_item()?;
        }
        if self.peek_head()?.ty() == Type::Tag {
            self.note(Coercion::OtherKind);
        }
        let (offset, nan_tag) = (self.offset(), self.options.nan_tag);
        let number =
            self.read(|reader| Number::read_with(reader, nan_tag)).map_err(Error::number)?;
        if number.is_nan() && self.options.rejects_nans() {
            return Err(Error::new(ErrorKind::NanRejected, offset));
        }
        Ok(number)
    }

    /// Applies the NaN policy to the tag that is next, for a target that gets its content.
    pub(super) fn check_tag_for_nans(&self) -> Result<()> {
        if self.options.rejects_nans() && nans::holds_nan(self.rest, self.options.nan_tag) {
            return Err(Error::new(ErrorKind::NanRejected, self.offset()));
        }
        Ok(())
    }
}

/// A number that serde has a type for, in the narrowest of those that every visitor knows.
pub(super) enum Scalar {
    Unsigned(u64),
    Signed(i64),
    LargeUnsigned(u128),
    LargeSigned(i128),
    /// A visitor that wants an `f32` would narrow an `f64` by hardware, which quiets a NaN.
    Single(f32),
    Double(f64),
}

impl Scalar {
    /// Any number that equals one of serde's.
    ///
    /// A decimal fraction or a rational becomes a float even if it is whole. As an integer, serde's
    /// buffer would hand it to a `half::f16` as that type's bits.
    pub(super) fn of(number: Number<'_>) -> Result<Self, ValueError> {
        Self::without_conversion(number).map_or_else(|| number.to_exact().map(Self::Double), Ok)
    }

    /// An integer as an integer, and a float or a tagged NaN as a float.
    pub(super) fn without_conversion(number: Number<'_>) -> Option<Self> {
        let scalar = match number {
            Number::Integer(integer) if integer.is_negative() => number
                .to_exact()
                .map(Self::Signed)
                .or_else(|_| number.to_exact().map(Self::LargeSigned)),
            Number::Integer(_) => number
                .to_exact()
                .map(Self::Unsigned)
                .or_else(|_| number.to_exact().map(Self::LargeUnsigned)),
            Number::Float(_) | Number::TaggedNan(..) => match number.to_float()?.width() {
                Width::F32 => number.to_exact().map(Self::Single),
                _ => number.to_exact().map(Self::Double),
            },
            _ => return None,
        };
        scalar.ok()
    }

    /// Whether serde's buffer has a place for it.
    pub(super) const fn fits_buffer(&self) -> bool {
        !matches!(self, Self::LargeUnsigned(_) | Self::LargeSigned(_))
    }

    #[inline(always)]
    pub(super) fn visit<'de, V: Visitor<'de>>(
        self,
        visitor: V,
        options: &Options,
    ) -> Result<V::Value> {
        let is_finite = match self {
            Self::Single(value) => Float::from(value).is_finite(),
            Self::Double(value) => Float::from(value).is_finite(),
            _ => true,
        };
        if !is_finite && !options.allows_nonfinite_as_null && makes_nonfinite_null(&visitor) {
            return Err(Error::unplaced(ErrorKind::NonFiniteAsNull));
        }
        match self {
            Self::Unsigned(value) => visitor.visit_u64(value),
            Self::Signed(value) => visitor.visit_i64(value),
            Self::LargeUnsigned(value) => visitor.visit_u128(value),
            Self::LargeSigned(value) => visitor.visit_i128(value),
            Self::Single(value) => visitor.visit_f32(value),
            Self::Double(value) => visitor.visit_f64(value),
        }
    }
}
