//! What conversions and encoders must give.
//!
//! `rustc_apfloat` is the oracle for numbers. A NaN keeps its sign and its significand, which is padded with
//! zeros on the right (draft-bormann-cbor-numbers 3.2.2).
//!
//! # Panics
//! Each function panics if a width is not 16, 32, 64 or 128, or if the bits do not fit their width.

use std::cmp::Ordering;

use rustc_apfloat::ieee::{Double, Half, Quad, Single};
use rustc_apfloat::{Float, FloatConvert, Round, Status};

use crate::__private::be_bytes;
use crate::width::{assert_fits, sign_bit, unknown};

/// The size of the stored significand, from IEEE 754 table 3.5.
#[doc(hidden)]
pub fn significand_bits(width: u32) -> u32 {
    match width {
        16 => 10,
        32 => 23,
        64 => 52,
        128 => 112,
        _ => unknown(width),
    }
}

/// The bits of positive infinity.
#[doc(hidden)]
pub fn infinity(width: u32) -> u128 {
    let least_normal = 1 << significand_bits(width);
    sign_bit(width) - least_normal
}

/// Whether the bits are a NaN's.
///
/// ```
/// # use nanwire_testkit::oracle;
/// assert!(oracle::is_nan(16, 0x7c01) && !oracle::is_nan(16, 0x7c00));
/// ```
pub fn is_nan(width: u32, bits: u128) -> bool {
    assert_fits(width, bits);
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
            128 => {
                type $format = Quad;
                $body
            }
            other => unknown(other),
        }
    };
}

/// The nearest value at width `to`, and whether it is exact. An inexact NaN is merely cut.
#[doc(hidden)]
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
///
/// ```
/// # use nanwire_testkit::oracle;
/// assert_eq!(oracle::exact(16, 0x7d00, 32), Some(0x7fa0_0000));
/// assert_eq!(oracle::exact(64, 0.1_f64.to_bits().into(), 32), None);
/// ```
pub fn exact(from: u32, bits: u128, to: u32) -> Option<u128> {
    let (bits, exact) = convert(from, bits, to);
    exact.then_some(bits)
}

/// The narrowest exact width, and the bits there.
///
/// ```
/// # use nanwire_testkit::oracle;
/// assert_eq!(oracle::shortest(64, 1.5_f64.to_bits().into()), (16, 0x3e00));
/// ```
pub fn shortest(from: u32, bits: u128) -> (u32, u128) {
    assert_fits(from, bits);
    let mut narrower = [16, 32, 64].into_iter().filter(|&to| to < from);
    narrower.find_map(|to| Some((to, exact(from, bits, to)?))).unwrap_or((from, bits))
}

/// The CBOR float at `width`. It panics at 128, for which CBOR has none.
///
/// ```
/// # use nanwire_testkit::oracle;
/// assert_eq!(oracle::float_item(32, 0x3fc0_0000), [0xfa, 0x3f, 0xc0, 0x00, 0x00]);
/// ```
pub fn float_item(width: u32, bits: u128) -> Vec<u8> {
    assert_fits(width, bits);
    assert!(width <= 64, "CBOR has no float for the binary128 {bits:#x}");
    [vec![0xf9 + (width / 32) as u8], be_bytes(width, bits)].concat()
}

/// The shortest exact CBOR float. It panics if the value needs binary128.
///
/// ```
/// # use nanwire_testkit::oracle;
/// assert_eq!(oracle::preferred(32, 0x3fc0_0000), [0xf9, 0x3e, 0x00]);
/// ```
pub fn preferred(from: u32, bits: u128) -> Vec<u8> {
    let (width, bits) = shortest(from, bits);
    float_item(width, bits)
}

/// The float as dCBOR has it: an integer if it equals one from -2^63 to 2^64 - 1, `f97e00` for any
/// NaN, and otherwise as [`preferred`] does. -0.0 becomes 0.
///
/// ```
/// # use nanwire_testkit::oracle;
/// assert_eq!(oracle::dcbor(64, 10_f64.to_bits().into()), [0x0a]);
/// assert_eq!(oracle::dcbor(16, 0x8000), [0x00]);
/// ```
pub fn dcbor(from: u32, bits: u128) -> Vec<u8> {
    if is_nan(from, bits) {
        return float_item(16, 0x7e00);
    }
    let whole = if bits == sign_bit(from) { Some(0) } else { to_i128(from, bits) };
    match whole {
        Some(value) if (i64::MIN.into()..=u64::MAX.into()).contains(&value) => integer(value),
        _ => preferred(from, bits),
    }
}

/// The shortest CBOR integer, or beyond 64 bits the shortest bignum (RFC 8949 3.4.3).
///
/// ```
/// # use nanwire_testkit::oracle;
/// assert_eq!(oracle::integer(-25), [0x38, 0x18]);
/// assert_eq!(oracle::integer(1 << 64), [0xc2, 0x49, 1, 0, 0, 0, 0, 0, 0, 0, 0]);
/// ```
pub fn integer(value: i128) -> Vec<u8> {
    let (major, bignum_tag, argument) = match value {
        0.. => (0x00, 0xc2, value.unsigned_abs()),
        _ => (0x20, 0xc3, value.unsigned_abs() - 1),
    };
    let len = 16 - argument.leading_zeros() / 8;
    let (head, len) = match len {
        _ if argument < 24 => (vec![major + argument as u8], 0),
        1 => (vec![major + 24], 1),
        2 => (vec![major + 25], 2),
        3..=4 => (vec![major + 26], 4),
        5..=8 => (vec![major + 27], 8),
        _ => (vec![bignum_tag, 0x40 + len as u8], len),
    };
    [head, be_bytes(8 * len, argument)].concat()
}

/// Tag 102 around the bits.
///
/// ```
/// # use nanwire_testkit::oracle;
/// assert_eq!(oracle::tagged_item(16, 0x7d00), [0xd8, 0x66, 0x42, 0x7d, 0x00]);
/// ```
pub fn tagged_item(width: u32, bits: u128) -> Vec<u8> {
    assert_fits(width, bits);
    [vec![0xd8, 0x66, 0x40 + (width / 8) as u8], be_bytes(width, bits)].concat()
}

/// The float nearest to decimal or hex-float text, and whether it is exact.
#[doc(hidden)]
pub fn parse(width: u32, text: &str) -> (u128, bool) {
    with_format!(width, Format => {
        let result = Format::from_str_r(text, Round::NearestTiesToEven).expect("a float literal");
        (result.value.to_bits(), result.status == Status::OK)
    })
}

/// The float nearest to `numerator / denominator`, which must both be exact at `width`.
#[doc(hidden)]
pub fn divide(width: u32, numerator: i128, denominator: i128) -> (u128, bool) {
    with_format!(width, Format => {
        let result = Format::from_i128(numerator).value / Format::from_i128(denominator).value;
        (result.value.to_bits(), result.status == Status::OK)
    })
}

/// The `i128` that equals the float, if there is one. -0.0 has none.
#[doc(hidden)]
pub fn to_i128(width: u32, bits: u128) -> Option<i128> {
    with_format!(width, Format => {
        let mut exact = false;
        let result = Format::from_bits(bits).to_i128_r(128, Round::TowardZero, &mut exact);
        (exact && result.status == Status::OK && bits != 1 << (width - 1)).then_some(result.value)
    })
}

/// IEEE 754 comparison.
#[doc(hidden)]
pub fn compare(width: u32, left: u128, right: u128) -> Option<Ordering> {
    with_format!(width, Format => Format::from_bits(left).partial_cmp(&Format::from_bits(right)))
}
