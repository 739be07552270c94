//! The typed arrays (RFC 8746) among the cases: every element type, in both byte orders.

use nanwire_numbers::{Float, Width};
use nanwire_testkit::__private::cases::tagged_bytes;

const RESERVED_TAG: u64 = 76;

pub(super) fn arrays() -> Vec<Vec<u8>> {
    (64..=87).filter(|&tag| tag != RESERVED_TAG).flat_map(arrays_with).collect()
}

/// Each sample alone, then all of them, then none.
fn arrays_with(tag: u64) -> Vec<Vec<u8>> {
    // RFC 8746 2.1: the tag's low bits are "float", "signed", "little-endian" and two for the size.
    let (is_float, is_little_endian) = (tag & 0b10000 != 0, tag & 0b100 != 0);
    let size = (if is_float { 2 } else { 1 }) << (tag & 0b11);
    let samples = match Width::from_byte_len(size) {
        Some(width) if is_float => float_samples(width),
        _ => integer_samples(size),
    };
    let element = |bits: u128| {
        let mut bytes = bits.to_le_bytes()[..size].to_vec();
        if !is_little_endian {
            bytes.reverse();
        }
        bytes
    };
    let mut contents: Vec<_> = samples.into_iter().map(element).collect();
    contents.extend([contents.concat(), Vec::new()]);
    contents.iter().map(|content| tagged_bytes(tag, content)).collect()
}

fn integer_samples(size: usize) -> Vec<u128> {
    let top_bit = 1 << (8 * size - 1);
    let unequal_bytes = 0x0807_0605_0403_0201;
    vec![1, 0, unequal_bytes, top_bit - 1, top_bit, top_bit + 1, u128::MAX]
}

fn float_samples(width: Width) -> Vec<u128> {
    let least_normal = 1 << width.significand_bits();
    let one = least_normal * u128::from(width.bias().unsigned_abs());
    let infinity = Float::infinity(width, false).bits();
    let quiet_nan = infinity + least_normal / 2;
    let numbers = [one, one + 1, 0, 1, least_normal, infinity - 1, infinity];
    let nans = [quiet_nan, quiet_nan + 1, infinity + 1];
    let sign = 1 << (width.bits() - 1);
    numbers.into_iter().chain(nans).flat_map(|bits| [bits, sign | bits]).collect()
}
