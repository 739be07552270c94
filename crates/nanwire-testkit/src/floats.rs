//! Bit patterns that crowd around the places where conversions go wrong.
//!
//! # Panics
//! Each function panics if its width is not 16, 32, 64 or 128.

use crate::__private::Rng;
pub use crate::boundaries::boundaries;
#[cfg(feature = "arbitrary")]
pub use crate::generators::arbitrary;
#[cfg(feature = "proptest")]
pub use crate::generators::strategy;
use crate::oracle;
use crate::width::assert_known;

/// The four widths.
#[doc(hidden)]
pub const WIDTHS: [u32; 4] = [16, 32, 64, 128];

/// A pattern whose exponent is often at the edge of some width, and whose significand often ends
/// at or next to a rounding boundary.
#[doc(hidden)]
pub fn edgy(rng: &mut Rng, width: u32) -> u128 {
    let top = |width| (oracle::infinity(width) >> oracle::significand_bits(width)) as i64;
    let other = WIDTHS[rng.usize(..4)];
    let bias = top(width) / 2;
    let reach = top(other) / 2;
    let subnormals = i64::from(oracle::significand_bits(other));
    let exponent = match rng.u8(..6) {
        0 => [0, top(width)][rng.usize(..2)],
        1 => bias + reach + rng.i64(-2..3),
        2 => bias - reach + rng.i64(-subnormals - 3..3),
        3 => bias + rng.i64(-3..130),
        4 => bias + rng.i64(-reach..reach),
        _ => rng.i64(0..=top(width)),
    };
    let stored = oracle::significand_bits(width);
    let kept = match rng.u8(..3) {
        0 => rng.u32(..=stored),
        _ => (oracle::significand_bits(other) + rng.u32(..2)).min(stored),
    };
    let upper = [rng.u128(..), rng.u128(..), 0, !0][rng.usize(..4)] << (stored - kept);
    let significand = upper.wrapping_add([0, 0, 0, 1, !0][rng.usize(..5)]) & ((1 << stored) - 1);
    u128::from(rng.bool()) << (width - 1)
        | (exponent.clamp(0, top(width)) as u128) << stored
        | significand
}

/// `count` seeded patterns, the same in each run. At 16 bits, all 65,536, whatever `count` is.
///
/// Their exponents are often at the edge of some width, and their significands often end at or next
/// to a rounding boundary. They can miss any one value, so try the [`boundaries`] too.
///
/// ```
/// use nanwire_testkit::{floats, oracle};
///
/// let patterns = floats::patterns(64, 1000);
/// assert!(patterns.iter().any(|&bits| oracle::is_nan(64, bits)));
/// ```
pub fn patterns(width: u32, count: usize) -> Vec<u128> {
    assert_known(width);
    let mut rng = Rng::with_seed(width.into());
    match width {
        16 => (0..=0xffff).collect(),
        _ => (0..count).map(|_| edgy(&mut rng, width)).collect(),
    }
}

/// A NaN whose payload needs all of `width`.
#[doc(hidden)]
pub fn nan(rng: &mut Rng, width: u32) -> u128 {
    assert_known(width);
    rng.u128(..) >> (128 - width) | oracle::infinity(width) | 1
}

/// 6,138 NaNs as binary64 bits: all 2,046 of binary16, then as many that need binary32 and
/// binary64. In each third, 1,022 are signaling.
#[doc(hidden)]
pub fn nan_set() -> Vec<u64> {
    let mut rng = Rng::with_seed(102);
    let halves = (0..=0xffff).filter(|&bits| oracle::is_nan(16, bits));
    let halves: Vec<u64> = halves.map(|bits| oracle::convert(16, bits, 64).0 as u64).collect();
    let mut set = halves.clone();
    set.extend(halves.iter().map(|bits| bits | (rng.u64(..1 << 13) | 1) << 29));
    set.extend(halves.iter().map(|bits| bits | rng.u64(..1 << 42) | 1));
    set
}
