//! The elements of a typed array as another type, with one decision for all of them.

use nanwire_bulk::ByteOrder;
use nanwire_preferred::Width;

use crate::{Element, ElementType, Float, Integer, Number};

/// Converts elements up to one that `T` cannot hold, and returns how many.
///
/// Each element type has a loop of its own, in which the exact conversion shrinks to a few instructions.
pub(crate) fn convert_elements<T: Element>(
    bytes: &[u8],
    element: ElementType,
    order: ByteOrder,
    values: &mut [T],
) -> usize {
    macro_rules! convert {
        ($word:ty, $to_number:expr) => {{
            let mut count = 0;
            for (slot, &word) in values.iter_mut().zip(bytes.as_chunks().0) {
                let word = match order {
                    ByteOrder::Big => <$word>::from_be_bytes(word),
                    ByteOrder::Little => <$word>::from_le_bytes(word),
                };
                let Some(value) = T::exactly_from($to_number(word).into()) else { break };
                *slot = value;
                count += 1;
            }
            count
        }};
    }
    match element {
        ElementType::U8 | ElementType::U8Clamped => convert!(u8, short_integer::<T, _>),
        ElementType::U16 => convert!(u16, short_integer::<T, _>),
        ElementType::U32 => convert!(u32, short_integer::<T, _>),
        ElementType::U64 => convert!(u64, Integer::from),
        ElementType::I8 => convert!(i8, short_integer::<T, _>),
        ElementType::I16 => convert!(i16, short_integer::<T, _>),
        ElementType::I32 => convert!(i32, short_integer::<T, _>),
        ElementType::I64 => convert!(i64, Integer::from),
        ElementType::Float(Width::F16) => convert!(u16, Float::from_bits16),
        ElementType::Float(Width::F32) => convert!(u32, Float::from_bits32),
        ElementType::Float(Width::F64) => convert!(u64, Float::from_bits64),
        ElementType::Float(Width::F128) => convert!(u128, Float::from_bits128),
    }
}

/// An integer of up to 32 bits. For a float type it is given as the binary64 that equals it, which
/// spares the general rounding.
#[inline(always)]
fn short_integer<T: Element, I: Into<i64>>(value: I) -> Number<'static> {
    let value: i64 = value.into();
    if !matches!(T::TYPE, ElementType::Float(_)) || value == 0 {
        return Integer::from(value).into();
    }
    let magnitude = value.unsigned_abs();
    let exponent = magnitude.ilog2();
    // The leading one is implicit, and here adds the last 1 to the biased exponent.
    let bits = (u64::from(1022 + exponent) << 52) + (magnitude << (52 - exponent));
    Float::from_bits64(bits).with_sign(value < 0).into()
}
