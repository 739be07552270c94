//! Checking and rewriting a run of floats inside a document.
//!
//! Both go block by block, and stop before a block that holds anything unusual. The caller deals
//! with that one item by item, so no fault is ever worded here.

use nanwire_preferred::__private::SpecialFloats;
use nanwire_preferred::Width;

use crate::Backend;
use crate::decode::read_block;
use crate::encode::write_doubles;
use crate::kernel::{Kernel, Shuffle};
use crate::lanes::{BLOCK, DOUBLE, HALF, SINGLE, Window, Word};
use crate::lanes::{are_plain_doubles, narrow_block, shorten};
use crate::portable::is_run;

/// Which floats need nothing but the right width, and which width that is.
#[derive(Clone, Copy, Debug)]
pub struct FloatRule {
    /// The right width.
    pub widths: Widths,
    /// Which special floats are ordinary here. Under `OneNan`, no NaN is.
    pub special: SpecialFloats,
    /// Whether a whole number is ordinary. Under dCBOR it becomes an integer.
    pub allows_whole: bool,
}

/// The right width of a float.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Widths {
    /// The one that it has.
    Own,
    /// The narrowest that is exact.
    Shortest,
    /// This one. A float that it cannot hold is unusual.
    Fixed(Width),
}

impl Backend {
    /// Passes over at most `most` floats at the start of `input` that are right as they are.
    /// Returns their number and their length.
    #[doc(hidden)]
    #[inline(never)]
    pub fn check_run(self, input: &[u8], most: usize, rule: FloatRule) -> (usize, usize) {
        self.run(CheckRun { input, most, rule })
    }

    /// Writes at most `most` floats from the start of `input` to `out`, each at its right width.
    /// Returns their number, their length in `input`, and their length in `out`.
    #[doc(hidden)]
    #[inline(never)]
    pub fn convert_run(
        self,
        input: &[u8],
        most: usize,
        rule: FloatRule,
        out: &mut [u8],
    ) -> (usize, usize, usize) {
        self.run(ConvertRun { input, most, rule, out })
    }
}

struct CheckRun<'a> {
    input: &'a [u8],
    most: usize,
    rule: FloatRule,
}

impl Kernel for CheckRun<'_> {
    type Output = (usize, usize);

    #[inline(always)]
    fn run(self, shuffle: impl Shuffle) -> (usize, usize) {
        let FloatRule { widths, special, allows_whole } = self.rule;
        let is_plain_enough = matches!(widths, Widths::Own | Widths::Shortest)
            && special != SpecialFloats::None
            && allows_whole;
        let (mut count, mut read) = (0, 0);
        let mut values = [0; BLOCK];
        while self.most - count >= BLOCK
            && let Some(window) = self.input[read..].first_chunk()
        {
            let plain_len = if is_plain_enough { plain_block_len(shuffle, window) } else { None };
            let len = if let Some(len) = plain_len {
                len
            } else if let Some(len) = read_block(shuffle, window, &mut values)
                && self.rule.are_ordinary(&values)
                && self.rule.have_right_widths(&values, window, len)
            {
                len
            } else {
                break;
            };
            count += BLOCK;
            read += len;
        }
        (count, read)
    }
}

/// The length of the block, if each item is a finite float that ends in a bit which no narrower
/// width has. Most blocks are, and this spares widening them.
#[inline(always)]
fn plain_block_len(shuffle: impl Shuffle, window: &Window) -> Option<usize> {
    let mut others = 0;
    let len = if let Some(values) = shuffle.gather_doubles(window) {
        for value in values {
            let (upper, lower) = value.split();
            others |= u32::from(!is_plain(DOUBLE, upper, lower));
        }
        9 * BLOCK
    } else if let Some(uppers) = shuffle.gather_singles(window) {
        for upper in uppers {
            others |= u32::from(!is_plain(SINGLE, upper, 0));
        }
        5 * BLOCK
    } else {
        let (block, len) = shuffle.gather(window);
        for lane in 0..BLOCK {
            others |=
                u32::from(!is_plain(block.initial[lane], block.upper[lane], block.lower[lane]));
        }
        len
    };
    (others == 0).then_some(len)
}

/// For an item with this `initial` byte, and the two times 32 bits that follow it.
#[inline(always)]
fn is_plain(initial: u32, upper: u32, lower: u32) -> bool {
    let is_finite = |width: Width| !upper << 1 >> (32 - width.exponent_bits()) != 0;
    let needs_single = upper & (Width::F32.surplus_bits(Width::F16) >> 32) as u32 != 0;
    let needs_double = lower & Width::F64.surplus_bits(Width::F32) as u32 != 0;
    ((initial == HALF) & is_finite(Width::F16))
        | ((initial == SINGLE) & is_finite(Width::F32) & needs_single)
        | ((initial == DOUBLE) & is_finite(Width::F64) & needs_double)
}

struct ConvertRun<'a> {
    input: &'a [u8],
    most: usize,
    rule: FloatRule,
    out: &'a mut [u8],
}

impl Kernel for ConvertRun<'_> {
    type Output = (usize, usize, usize);

    #[inline(always)]
    fn run(self, shuffle: impl Shuffle) -> (usize, usize, usize) {
        let (mut count, mut read, mut written) = (0, 0, 0);
        let mut values = [0; BLOCK];
        while self.most - count >= BLOCK
            && let Some(window) = self.input[read..].first_chunk()
            && let Some(out) = self.out[written..].first_chunk_mut()
            && let Some(len) = read_block(shuffle, window, &mut values)
            && self.rule.are_ordinary(&values)
        {
            written += match self.rule.widths {
                Widths::Own => {
                    *out = *window;
                    len
                }
                Widths::Shortest if !are_plain_doubles(&values) => {
                    shuffle.pack(&shorten(&values), out)
                }
                Widths::Shortest | Widths::Fixed(Width::F64) => {
                    write_doubles(&values, out.as_chunks_mut().0);
                    9 * BLOCK
                }
                Widths::Fixed(width) => match narrow_block(&values, width) {
                    Some(block) => shuffle.pack(&block, out),
                    None => break,
                },
            };
            count += BLOCK;
            read += len;
        }
        (count, read, written)
    }
}

impl FloatRule {
    #[inline(always)]
    fn are_ordinary(self, values: &[u64; BLOCK]) -> bool {
        let has_special = match self.special {
            SpecialFloats::Any => false,
            SpecialFloats::OneNan => any(values, is_nan),
            SpecialFloats::NegativeZero => any(values, is_not_finite),
            SpecialFloats::None => any(values, is_not_finite) || any(values, is_negative_zero),
        };
        !has_special && (self.allows_whole || !any(values, is_whole))
    }

    /// `values` are those of the first `len` bytes of `window`.
    #[inline(always)]
    fn have_right_widths(self, values: &[u64; BLOCK], window: &Window, len: usize) -> bool {
        match self.widths {
            Widths::Own => true,
            Widths::Shortest if are_plain_doubles(values) => true,
            // No item is shorter than its shortest form, so equal sums mean equal lengths.
            Widths::Shortest => shorten(values).len.iter().sum::<u32>() as usize == len,
            Widths::Fixed(Width::F16) => is_run::<3>(window, HALF),
            Widths::Fixed(Width::F32) => is_run::<5>(window, SINGLE),
            Widths::Fixed(_) => is_run::<9>(window, DOUBLE),
        }
    }
}

/// Unlike `Iterator::any`, this has no early exit, so that it vectorises.
#[inline(always)]
fn any(values: &[u64; BLOCK], test: impl Fn(u64) -> bool) -> bool {
    let mut found = 0;
    for &value in values {
        found |= u32::from(test(value));
    }
    found != 0
}

/// The upper 32 bits of a binary64's infinity. The tests work on halves, since SSE2 cannot compare 64 bits.
const INFINITY: u32 = 0x7ff0_0000;
const SIGN: u32 = 1 << 31;

#[inline(always)]
fn is_not_finite(value: u64) -> bool {
    value.split().0 & INFINITY == INFINITY
}

#[inline(always)]
fn is_nan(value: u64) -> bool {
    let (upper, lower) = value.split();
    ((upper & !SIGN) | u32::from(lower != 0)) as i32 > INFINITY as i32
}

#[inline(always)]
fn is_negative_zero(value: u64) -> bool {
    let (upper, lower) = value.split();
    (upper ^ SIGN) | lower == 0
}

/// It also holds for the infinities and the NaNs.
#[inline(always)]
fn is_whole(value: u64) -> bool {
    let magnitude = value << 1;
    let exponent = (magnitude >> 53) as i64 - i64::from(Width::F64.bias());
    // This shifts out the exponent field and the bits before the point.
    let fraction = magnitude << 11 << exponent.clamp(0, 52);
    (magnitude == 0) | ((exponent >= 0) & (fraction == 0))
}
