//! Reading a number into the type that asks for it, exactly or not at all.

use nanwire_numbers::{ErrorKind as NumberErrorKind, Number};
use nanwire_preferred::{
    Binary32, Binary64, Decode, ErrorKind as CborErrorKind, Float, FloatType, Integer, Type,
    ValueError, Width,
};

use super::decoder::Decoder;
use crate::error::{Error, ErrorKind, Result};
use crate::tags;
use crate::wire::{DOUBLE, HALF, NEGATIVE, SINGLE, UNSIGNED};

/// A primitive integer type.
pub(super) trait IntegerType:
    TryFrom<u64>
    + TryFrom<i64>
    + for<'a> TryFrom<Integer<'a>, Error = ValueError>
    + TryFrom<Float, Error = ValueError>
{
}

impl<T> IntegerType for T where
    T: TryFrom<u64>
        + TryFrom<i64>
        + for<'a> TryFrom<Integer<'a>, Error = ValueError>
        + TryFrom<Float, Error = ValueError>
{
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
    fn read_other_float<T: FloatType + Decode<'de>>(&mut self) -> Result<T> {
        if !self.rejects_nans
            && matches!(self.rest, [HALF..=DOUBLE, ..])
            && let Ok(value) = self.read(|reader| reader.read())
        {
            return Ok(value);
        }
        self.read_number(Type::Float, float_of)
    }

    #[inline]
    pub(super) fn read_unsigned<T: IntegerType>(&mut self) -> Result<T> {
        if let Some((argument, rest)) = self.peek_argument(UNSIGNED)
            && let Ok(value) = T::try_from(argument)
        {
            self.rest = rest;
            return Ok(value);
        }
        self.read_number(Type::Unsigned, integer_of)
    }

    #[inline]
    pub(super) fn read_signed<T: IntegerType>(&mut self) -> Result<T> {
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
        self.read_number(Type::Unsigned, integer_of)
    }

    /// Reads any number, after any tags that are none, and gives it to `convert`.
    #[inline(never)]
    fn read_number<T>(
        &mut self,
        expected: Type,
        convert: fn(Number<'_>, usize) -> Result<T>,
    ) -> Result<T> {
        let nan_tag = self.nan_tag;
        let found = self.skip_tags_but(|tag| tags::is_number(tag, nan_tag))?.ty();
        let offset = self.offset();
        if !matches!(found, Type::Unsigned | Type::Negative | Type::Float | Type::Tag) {
            return Err(Error::cbor(CborErrorKind::WrongType { expected, found }, offset));
        }
        let number =
            self.read(|reader| Number::read_with(reader, nan_tag)).map_err(Error::number)?;
        self.check_policy(number.is_nan(), offset)?;
        convert(number, offset)
    }

    #[inline]
    pub(super) fn check_policy(&self, is_nan: bool, offset: usize) -> Result<()> {
        if is_nan && self.rejects_nans {
            Err(Error::new(ErrorKind::NanRejected, offset))
        } else {
            Ok(())
        }
    }
}

/// The float that equals `number`, which stands at `offset`.
#[inline]
pub(super) fn float_of<T: FloatType>(number: Number<'_>, offset: usize) -> Result<T> {
    let value = number.equal_float().ok_or_else(|| no_float(number, T::WIDTH, offset))?;
    T::try_from(value).map_err(|error| Error::cbor(error, offset))
}

#[cold]
fn no_float(number: Number<'_>, width: Width, offset: usize) -> Error {
    // Without big integers, there is no telling whether a fraction with a longer part is exact.
    let is_fraction = !matches!(number, Number::Integer(_) | Number::Bigfloat(_));
    if is_fraction && number.to_static().is_none() {
        return Error::new(ErrorKind::Number(NumberErrorKind::NotAFloat), offset);
    }
    Error::cbor(ValueError::Inexact(width), offset)
}

/// The integer that equals `number`, which stands at `offset`.
#[inline]
pub(super) fn integer_of<T: IntegerType>(number: Number<'_>, offset: usize) -> Result<T> {
    let value = match number {
        Number::Integer(integer) => T::try_from(integer),
        _ => match number.equal_float() {
            Some(value) => T::try_from(value),
            None => {
                return Err(Error::new(
                    ErrorKind::Number(NumberErrorKind::WrongTag(tag_of(number))),
                    offset,
                ));
            }
        },
    };
    value.map_err(|error| Error::cbor(error, offset))
}

fn tag_of(number: Number<'_>) -> u64 {
    match number {
        Number::Extended(extended) => extended.tag(),
        _ => number.to_pair().map_or(0, |(tag, _)| tag),
    }
}
