//! What conversions must give: `rustc_apfloat` judges numbers, and cbor-numbers 3.2.2 judges NaNs.

use std::cmp::Ordering;

use rustc_apfloat::ieee::{Double, Half, Quad, Single};
use rustc_apfloat::{Float, FloatConvert, Round, Status};

/// The size of the stored significand, from IEEE 754 table 3.5.
pub fn significand_bits(width: u32) -> u32 {
    match width {
        16 => 10,
        32 => 23,
        64 => 52,
        _ => 112,
    }
}

/// The bits of positive infinity.
pub fn infinity(width: u32) -> u128 {
    (1 << (width - 1)) - (1 << significand_bits(width))
}

/// Whether the bits are a NaN's.
pub fn is_nan(width: u32, bits: u128) -> bool {
    bits & ((1 << (width - 1)) - 1) > infinity(width)
}

macro_rules! with_format {
    ($width:expr, $format:ident => $body:expr) => {
        match $width {
            16 => {
                type $format = Half;
                $body
            }
            32 => {
                type $format = Single;
                $body
            }
            64 => {
                type $format = Double;
                $body
            }
            _ => {
                type $format = Quad;
                $body
            }
        }
    };
}

/// The nearest value at width `to`, and whether it is exact. An inexact NaN is merely cut.
pub fn convert(from: u32, bits: u128, to: u32) -> (u128, bool) {
    if is_nan(from, bits) {
        let aligned = bits << (128 - significand_bits(from));
        let kept = aligned >> (128 - significand_bits(to));
        let sign = bits >> (from - 1) << (to - 1);
        return (sign | infinity(to) | kept, aligned << significand_bits(to) == 0);
    }
    with_format!(from, Source => with_format!(to, Target => {
        let mut lost = false;
        let result = FloatConvert::<Target>::convert(Source::from_bits(bits), &mut lost);
        (result.value.to_bits(), !lost && result.status == Status::OK)
    }))
}

/// The same value at width `to`, if there is one.
pub fn exact(from: u32, bits: u128, to: u32) -> Option<u128> {
    let (bits, exact) = convert(from, bits, to);
    exact.then_some(bits)
}

/// The narrowest exact width, and the bits there.
pub fn shortest(from: u32, bits: u128) -> (u32, u128) {
    let mut narrower = [16, 32, 64].into_iter().filter(|&to| to < from);
    narrower.find_map(|to| Some((to, exact(from, bits, to)?))).unwrap_or((from, bits))
}

/// The CBOR float at `width`, which is at most 64.
pub fn float_item(width: u32, bits: u128) -> Vec<u8> {
    [vec![0xf9 + (width / 32) as u8], crate::be_bytes(width, bits)].concat()
}

/// The preferred CBOR float of a value that fits binary64.
pub fn preferred(from: u32, bits: u128) -> Vec<u8> {
    let (width, bits) = shortest(from, bits);
    float_item(width, bits)
}

/// Tag 102 around the bits.
pub fn tagged_item(width: u32, bits: u128) -> Vec<u8> {
    [vec![0xd8, 0x66, 0x40 + (width / 8) as u8], crate::be_bytes(width, bits)].concat()
}

/// The float nearest to decimal or hex-float text, and whether it is exact.
pub fn parse(width: u32, text: &str) -> (u128, bool) {
    with_format!(width, Format => {
        let result = Format::from_str_r(text, Round::NearestTiesToEven).expect("a float literal");
        (result.value.to_bits(), result.status == Status::OK)
    })
}

/// The float nearest to `numerator / denominator`, which must both be exact at `width`.
pub fn divide(width: u32, numerator: i128, denominator: i128) -> (u128, bool) {
    with_format!(width, Format => {
        let result = Format::from_i128(numerator).value / Format::from_i128(denominator).value;
        (result.value.to_bits(), result.status == Status::OK)
    })
}

/// The `i128` that equals the float, if there is one. -0.0 has none.
pub fn to_i128(width: u32, bits: u128) -> Option<i128> {
    with_format!(width, Format => {
        let mut exact = false;
        let result = Format::from_bits(bits).to_i128_r(128, Round::TowardZero, &mut exact);
        (exact && result.status == Status::OK && bits != 1 << (width - 1)).then_some(result.value)
    })
}

/// IEEE 754 comparison.
pub fn compare(width: u32, left: u128, right: u128) -> Option<Ordering> {
    with_format!(width, Format => Format::from_bits(left).partial_cmp(&Format::from_bits(right)))
}
