//! Reading a number into the type that asks for it, exactly or not at all.

use nanwire_numbers::{FromNumber, Number};
use nanwire_preferred::tag_table::TagKind;
use nanwire_preferred::{Binary32, Binary64, Decode, Float, Type, ValueError};

use super::decoder::Decoder;
use super::keys::Leeway;
use crate::error::{Error, ErrorKind, Result};
use crate::nans;
use crate::wire::{DOUBLE, HALF, NEGATIVE, SINGLE, UNSIGNED};

/// A number nests no deeper than a bignum in the array of a decimal fraction.
const MOST_LEVELS_IN_A_NUMBER: usize = 3;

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
    fn read_other_float<T: FromNumber + Decode<'de>>(&mut self) -> Result<T> {
        if !self.rejects_nans
            && matches!(self.rest, [HALF..=DOUBLE, ..])
            && let Ok(value) = self.read(|reader| reader.read())
        {
            return Ok(value);
        }
        self.read_converted(Type::Float, |number| number.to_exact())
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
        self.read_converted(Type::Unsigned, |number| number.to_exact())
    }

    #[inline(never)]
    fn read_other_u16(&mut self) -> Result<u16> {
        let Some((half, _)) = self.half.filter(|&(_, left)| left == self.rest.len()) else {
            return self.read_other_integer();
        };
        if self.peek_head()?.ty() != Type::Unsigned {
            self.note(Leeway::OtherValue);
        }
        self.read_converted(Type::Float, |number| half.bits_of(number))
    }

    /// Reads any number, after any annotations, and gives it to `convert`.
    fn read_converted<T>(
        &mut self,
        expected: Type,
        convert: impl FnOnce(Number<'de>) -> Result<T, ValueError>,
    ) -> Result<T> {
        let (number, offset) = self.read_annotated_number(expected)?;
        convert(number).map_err(|error| Error::cbor(error, offset))
    }

    /// Returns the number and its offset.
    #[inline(never)]
    fn read_annotated_number(&mut self, expected: Type) -> Result<(Number<'de>, usize)> {
        self.under_annotations(|decoder, head| {
            let found = match (head.ty(), decoder.kind_of(head)) {
                (Type::Unsigned | Type::Negative, _) => Type::Unsigned,
                (found @ Type::Float, _) | (found, Some(TagKind::Number(_))) => found,
                _ => return Err(decoder.unexpected(head, expected)),
            };
            if found != expected {
                decoder.note(Leeway::OtherKind);
            }
            let offset = decoder.offset();
            Ok((decoder.read_number()?, offset))
        })
    }

    /// Reads the number that is next, if the policy and the limit on depth allow it.
    pub(super) fn read_number(&mut self) -> Result<Number<'de>> {
        if self.depth_left < MOST_LEVELS_IN_A_NUMBER {
            self.clone().skip_item()?;
        }
        if self.peek_head()?.ty() == Type::Tag {
            self.note(Leeway::OtherKind);
        }
        let (offset, nan_tag) = (self.offset(), self.nan_tag);
        let number =
            self.read(|reader| Number::read_with(reader, nan_tag)).map_err(Error::number)?;
        if self.rejects_nans && number.is_nan() {
            return Err(Error::new(ErrorKind::NanRejected, offset));
        }
        Ok(number)
    }

    /// Holds the tag that is next against the NaN policy, for a target that gets its content.
    pub(super) fn check_tag_for_nans(&self) -> Result<()> {
        if self.rejects_nans && nans::holds_nan(self.rest, self.nan_tag) {
            return Err(Error::new(ErrorKind::NanRejected, self.offset()));
        }
        Ok(())
    }
}
