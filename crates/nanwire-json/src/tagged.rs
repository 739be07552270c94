//! What a tagged number stands for, where the user asks for values.

use core::ops::Range;

use nanwire_numbers::{
    self as numbers, Decode, Integer, MAX_DECIMAL_BYTES, Number, NumberBuf, ValueError,
};
use nanwire_preferred::__private::TagKind;
use nanwire_walk::{Reader, Type};

use crate::{Error, ErrorKind};

pub(crate) enum Value<'a> {
    /// A decimal, plain or extended, whose `Display` is a JSON number, and the offsets of its item.
    Digits { decimal: NumberBuf, item: Range<usize> },
    /// A rational whose decimal digits never end. With `is_negated`, the numerator lacks its sign.
    Periodic { is_negated: bool, parts: [Integer<'a>; 2] },
    /// An infinity or a NaN, as the float that equals it.
    Nonfinite(numbers::Float),
}

impl<'a> Value<'a> {
    /// `None` if the number is to stay as it is: a part of it stands elsewhere, or it is a NaN that
    /// no float can hold.
    pub(crate) fn read(mut reader: Reader<'a>) -> Result<Option<Self>, Error> {
        let offset = reader.offset();
        let Some(number) = read_if_direct::<Number<'a>>(&mut reader)? else { return Ok(None) };
        if is_too_long(number) {
            return Err(ErrorKind::TooManyDigits(MAX_DECIMAL_BYTES).at(offset));
        }
        match number.to_decimal() {
            Ok(decimal) if !is_too_long(decimal.as_number()) => {
                Ok(Some(Self::Digits { decimal, item: offset..reader.offset() }))
            }
            Err(ValueError::NotFinite) => Ok(number.equal_float().map(Self::Nonfinite)),
            Err(ValueError::Periodic) => {
                let is_negated =
                    matches!(number, Number::Extended(extended) if extended.is_negative());
                Ok(Some(Self::Periodic { is_negated, parts: parts_of(number) }))
            }
            _ => Err(ErrorKind::TooManyPlaces.at(offset)),
        }
    }
}

/// The digits of a decimal's mantissa, to within three. Its size tells them without writing it.
pub(crate) fn digit_count(decimal: &NumberBuf) -> u64 {
    let [_exponent, mantissa] = parts_of(decimal.as_number());
    // 2.408 is log10(256).
    mantissa.argument_len() as u64 * 2408 / 1000
}

fn is_too_long(number: Number<'_>) -> bool {
    parts_of(number).iter().any(|part| part.argument_len() > MAX_DECIMAL_BYTES)
}

/// The first two integers in the tag.
fn parts_of(number: Number<'_>) -> [Integer<'_>; 2] {
    let mut parts = number.to_pair().map_or([0.into(); 2], |(_, parts)| parts);
    if let Number::Extended(extended) = number {
        parts.iter_mut().zip(extended.parts()).for_each(|(slot, part)| *slot = part);
    }
    parts
}

/// Reads a tagged item, unless a tag that this crate does not follow is in the way: a reference, a
/// shareable value or compression. That is not a fault, so the item is then written like any other.
pub(crate) fn read_if_direct<'a, T: Decode<'a>>(
    reader: &mut Reader<'a>,
) -> Result<Option<T>, Error> {
    let error = match T::read(reader) {
        Ok(item) => return Ok(Some(item)),
        Err(error) => error,
    };
    // A failed read leaves the reader at the item's start.
    let distance = error.offset() - reader.offset();
    reader.advance(distance);
    let is_number_tag = |tag| match TagKind::of(tag) {
        TagKind::Number(_) | TagKind::Array(_) => true,
        TagKind::Indirect(_) | TagKind::Annotation(_) => false,
    };
    let is_at_other_tag = reader
        .peek_head()
        .is_ok_and(|head| head.ty() == Type::Tag && !is_number_tag(head.argument()));
    if distance > 0 && is_at_other_tag { Ok(None) } else { Err(error.into()) }
}
