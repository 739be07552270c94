//! What each tag makes of its content, from RFC 8949, RFC 8746 and IANA's registry.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use nanwire_testkit::oracle;

use super::number::{Finite, Number};
use super::tree::Item;
use super::{Format, Reason, Target, Value};

pub(super) const NAN: u64 = 102;
pub(super) const HOMOGENEOUS: u64 = 41;
pub(super) const LINK: u64 = 42;
/// In the range of typed arrays, and never valid.
pub(super) const RESERVED: u64 = 76;

pub(super) fn is_number(tag: u64) -> bool {
    matches!(tag, 2..=5 | 30 | NAN | 264 | 265 | 268..=270)
}

pub(super) fn is_typed_array(tag: u64) -> bool {
    matches!(tag, 64..=87)
}

pub(super) fn is_shape(tag: u64) -> bool {
    matches!(tag, 40 | 1040)
}

/// Whether the content does not stand for itself: a reference, a record, a shape, packed CBOR,
/// bundled strings, or that of a tag which is never valid.
pub(super) fn is_indirect(tag: u64) -> bool {
    is_shape(tag)
        || matches!(
            tag,
            25 | 29 | 51 | 113 | 1113 | 57337 | 57342..=57599 | 0xffff | 0xffff_ffff | u64::MAX
        )
}

/// The content of `item`, if that is a tag whose content has the same value without it.
pub(super) fn annotated(item: &Item) -> Option<&Item> {
    let Item::Tag(tag, content) = item else { return None };
    let is_annotation = match *tag {
        HOMOGENEOUS => matches!(**content, Item::Array(_)),
        tag => !is_number(tag) && !is_typed_array(tag) && !is_indirect(tag),
    };
    is_annotation.then_some(content)
}

pub(super) fn without_annotations(item: &Item) -> &Item {
    annotated(item).map_or(item, without_annotations)
}

/// The reasons against an item that its target has no use for.
pub(super) fn unsuited(item: &Item) -> Vec<Reason> {
    match *item {
        Item::Tag(tag, _) if is_indirect(tag) => vec![Reason::Tag(tag)],
        Item::Tag(tag, _) => vec![Reason::Tag(tag), Reason::WrongType],
        Item::Text(None) => vec![Reason::InvalidText, Reason::WrongType],
        // serde needs the item as an `f64` to say what it did not expect.
        Item::Float(128, bits) => {
            let narrowed = Number::of_float(128, bits).to_float(Format::binary(64));
            [narrowed.err().unwrap_or_default(), vec![Reason::WrongType]].concat()
        }
        _ => vec![Reason::WrongType],
    }
}

pub(super) fn bignum(tag: u64, bytes: &[u8]) -> IBig {
    let argument = IBig::from(UBig::from_be_bytes(bytes));
    if tag == 2 { argument } else { -1 - argument }
}

/// The value of an integer or a bignum.
pub(super) fn integer(item: &Item) -> Option<IBig> {
    match item {
        Item::Integer(value) => Some((*value).into()),
        Item::Tag(tag @ (2 | 3), content) => match &**content {
            Item::Bytes(bytes) => Some(bignum(*tag, bytes)),
            _ => None,
        },
        _ => None,
    }
}

/// Whether `item` is an integer whose argument exceeds 128 bits.
pub(super) fn is_long(item: &Item) -> bool {
    integer(item).is_some_and(|value| value.clone().max(-1 - value).bit_len() > 128)
}

/// Whether a type that owns big integers may decline to work out the power, or to keep the scale.
pub(super) fn has_huge_exponent(item: &Item) -> bool {
    let Item::Tag(4 | 5 | 264 | 265 | 268 | 269, content) = item else { return false };
    let Item::Array(parts) = &**content else { return false };
    parts.first().and_then(integer).is_some_and(|exponent| i16::try_from(exponent).is_err())
}

/// The number that `item` is.
pub(super) fn number(item: &Item) -> Result<Number, Vec<Reason>> {
    if let Some(value) = integer(item) {
        return Ok(Number::Finite(Finite::integer(value)));
    }
    let (tag, content) = match item {
        Item::Float(width, bits) => return Ok(Number::of_float(*width, *bits)),
        Item::Tag(tag, content) if is_number(*tag) => (*tag, &**content),
        _ => return Err(unsuited(item)),
    };
    let number = match (tag, content) {
        (NAN, Item::Bytes(bytes)) if matches!(bytes.len(), 2 | 4 | 8 | 16) => {
            return tagged_nan(bytes);
        }
        (4.., Item::Array(parts)) if tag != NAN => from_parts(tag, parts),
        _ => None,
    };
    number.ok_or_else(|| invalid(content))
}

/// The reasons against a tag's content: a reader may name the rule, or the item that breaks it.
pub(super) fn invalid(content: &Item) -> Vec<Reason> {
    let mut reasons = vec![Reason::InvalidContent, Reason::WrongType];
    match content {
        Item::Tag(tag, inner) => reasons.extend([vec![Reason::Tag(*tag)], invalid(inner)].concat()),
        Item::Array(parts) => reasons.extend(parts.iter().flat_map(invalid)),
        Item::Text(None) => reasons.push(Reason::InvalidText),
        _ => {}
    }
    // For other content, `number` would come back here, and double the work with each such tag.
    if matches!(content, Item::Tag(NAN, inner) if matches!(**inner, Item::Bytes(_))) {
        reasons.extend(number(content).err().unwrap_or_default());
    }
    // A backend may convert a bignum before it is known to be out of place.
    if integer(content).is_some_and(|bignum| i128::try_from(bignum).is_err()) {
        reasons.push(Reason::OutOfRange);
    }
    if is_long(content) {
        reasons.push(Reason::LongPart);
    }
    reasons.sort();
    reasons.dedup();
    reasons
}

fn big_endian<'a>(bytes: impl Iterator<Item = &'a u8>) -> u128 {
    bytes.fold(0, |bits, &byte| bits << 8 | u128::from(byte))
}

fn tagged_nan(bytes: &[u8]) -> Result<Number, Vec<Reason>> {
    match Number::of_float(bytes.len() as u32 * 8, big_endian(bytes.iter())) {
        nan @ Number::Nan(_) => Ok(nan),
        _ => Err(vec![Reason::NotANan]),
    }
}

fn from_parts(tag: u64, parts: &[Item]) -> Option<Number> {
    let (first, second, option) = match (tag, parts) {
        (4 | 5, [first @ Item::Integer(_), second]) | (30 | 264 | 265, [first, second]) => {
            (first, second, None)
        }
        (268..=270, [first, second, Item::Integer(option @ 0..=7)]) => {
            (first, second, Some(*option))
        }
        _ => return None,
    };
    let (first, second) = (integer(first)?, integer(second)?);
    let (mantissa, denominator, twos, fives) = match tag {
        30 | 270 => (first, UBig::try_from(second).ok()?, IBig::ZERO, IBig::ZERO),
        4 | 264 | 268 => (second, UBig::ONE, first.clone(), first),
        _ => (second, UBig::ONE, first, IBig::ZERO),
    };
    if denominator.is_zero() || option.is_some() && mantissa < IBig::ZERO {
        return None;
    }
    let option = option.unwrap_or(0);
    let is_negative = option % 2 == 1;
    let is_unscaled = denominator.is_one() && twos.is_zero();
    match option {
        1 if mantissa.is_zero() => Some(Number::NegativeZero),
        0 => Some(Number::Finite(Finite::new(mantissa, denominator, twos, fives))),
        1 => Some(Number::Finite(Finite::new(-mantissa, denominator, twos, fives))),
        2 | 3 => (is_unscaled && mantissa.is_zero()).then_some(Number::Infinity { is_negative }),
        _ => is_unscaled.then(|| Number::Nan(extended_nan(is_negative, option < 6, &mantissa))),
    }
}

/// The binary64 NaN with this payload, or the binary128 one if it needs that, as a binary128.
fn extended_nan(is_negative: bool, is_quiet: bool, payload: &IBig) -> Option<u128> {
    let formats = [64, 128].map(Format::binary);
    let format = formats.into_iter().find(|format| payload.bit_len() < format.stored as usize)?;
    let significand = u128::from(is_quiet) << (format.stored - 1) | u128::try_from(payload).ok()?;
    let bits = format.sign(is_negative) | format.infinity() | significand;
    (significand != 0).then(|| oracle::convert(format.width, bits, 128).0)
}

/// The value of a numeric `target` that equals `item`.
pub(super) fn to_value(item: &Item, target: &Target) -> Result<Value, Vec<Reason>> {
    let number = number(item);
    let value = number.clone().and_then(|number| number.to_value(target));
    let Item::Tag(tag, content) = item else { return value };
    let Item::Array(parts) = &**content else { return value };
    // The types that own no big integer do no arithmetic on one either.
    let is_beyond_the_limit = match (tag, target) {
        (_, Target::Number | Target::Ratio | Target::BigDecimal | Target::SmallDecimal) => false,
        _ if matches!(number, Ok(Number::Nan(_))) => false,
        (30 | 270, _) => parts.iter().any(is_long),
        (4 | 264 | 268, _) => parts.get(1).is_some_and(is_long),
        (5 | 265 | 269, Target::Unsigned(_) | Target::Signed(_)) => {
            parts.get(1).is_some_and(is_long)
                && number.is_ok_and(|number| number.to_float(Format::binary(128)).is_err())
        }
        _ => false,
    };
    if is_beyond_the_limit {
        return Err([value.err().unwrap_or_default(), vec![Reason::LongPart]].concat());
    }
    value
}

/// The size of a typed array's elements in bytes, from the bits of its tag (RFC 8746 section 2.1).
pub(super) fn element_size(tag: u64) -> usize {
    (if tag >= 80 { 2 } else { 1 }) << (tag & 3)
}

/// The elements of a typed array.
pub(super) fn elements(tag: u64, content: &Item) -> Result<Vec<Item>, Vec<Reason>> {
    let size = element_size(tag);
    let bytes = match content {
        Item::Bytes(bytes) if tag != RESERVED && bytes.len() % size == 0 => bytes,
        _ => return Err(invalid(content)),
    };
    let width = size as u32 * 8;
    let element = |bytes: &[u8]| {
        let is_little_endian = tag & 4 != 0;
        let bits = if is_little_endian {
            big_endian(bytes.iter().rev())
        } else {
            big_endian(bytes.iter())
        };
        match tag {
            64..72 => Item::Integer(bits as i128),
            72..80 => Item::Integer((bits as i128) << (128 - width) >> (128 - width)),
            _ => Item::Float(width, bits),
        }
    };
    Ok(bytes.chunks(size).map(element).collect())
}
