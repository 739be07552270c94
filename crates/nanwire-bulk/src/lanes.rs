//! Narrowing and widening for a block of floats at once.
//!
//! This is `nanwire-ieee`'s rule, recast on 32-bit lanes without branches so that the compiler
//! vectorises it for every back end. The tests compare the two. Subnormals need
//! shifts that differ by lane, which SSE2 lacks, so their blocks go to `nanwire-ieee` itself.

use nanwire_preferred::{Float, Width};

use crate::Plain;

pub(crate) const BLOCK: usize = 16;
/// A `Vec` grows by this many values at a time, so that the zeros are still in the cache when they
/// are overwritten.
#[cfg(feature = "alloc")]
pub(crate) const CACHED_BATCH: usize = 64 * BLOCK;
/// Room for a block of the longest items and a vector's overhang, and for any `u8` position.
pub(crate) const WINDOW: usize = 256 + 16;
pub(crate) type Window = [u8; WINDOW];

pub(crate) const HALF: u32 = 0xf9;
pub(crate) const SINGLE: u32 = 0xfa;
pub(crate) const DOUBLE: u32 = 0xfb;
const SIGN: u32 = 1 << 31;
const FIRST_TWO_BITS: u32 = 0b11 << 30;

/// Floats to write: each initial byte, each item's length, and its left-aligned bits.
pub(crate) struct Shortened {
    pub(crate) initial: [u32; BLOCK],
    pub(crate) len: [u32; BLOCK],
    pub(crate) bits: [u64; BLOCK],
}

/// Items as read: each initial byte, and the two times 32 bits that follow it.
#[derive(Clone)]
pub(crate) struct Gathered {
    pub(crate) initial: [u32; BLOCK],
    pub(crate) upper: [u32; BLOCK],
    pub(crate) lower: [u32; BLOCK],
}

impl Gathered {
    pub(crate) const EMPTY: Self =
        Self { initial: [0; BLOCK], upper: [0; BLOCK], lower: [0; BLOCK] };
}

/// The bits of a binary32 or binary64.
pub(crate) trait Word: Plain {
    const WIDTH: Width;
    /// The upper and lower 32 of the left-aligned bits.
    fn split(self) -> (u32, u32);
    fn join(upper: u32, lower: u32) -> Self;
}

impl Word for u32 {
    const WIDTH: Width = Width::F32;

    #[inline(always)]
    fn split(self) -> (u32, u32) {
        (self, 0)
    }

    #[inline(always)]
    fn join(upper: u32, _: u32) -> Self {
        upper
    }
}

impl Word for u64 {
    const WIDTH: Width = Width::F64;

    #[inline(always)]
    fn split(self) -> (u32, u32) {
        ((self >> 32) as u32, self as u32)
    }

    #[inline(always)]
    fn join(upper: u32, lower: u32) -> Self {
        (u64::from(upper) << 32) | u64::from(lower)
    }
}

#[inline(always)]
fn select(condition: bool, yes: u32, no: u32) -> u32 {
    core::hint::select_unpredictable(condition, yes, no)
}

#[inline(always)]
fn top_exponent(width: Width) -> i32 {
    2 * width.bias() + 1
}

/// One float at a narrower width.
struct Narrowed {
    /// Left-aligned, and right only if `is_exact`.
    bits: u32,
    is_exact: bool,
    /// Whether it might be exact as a subnormal, which only `nanwire-ieee` can tell.
    may_be_subnormal: bool,
}

/// Conditions are joined with `&` and `|`, since `&&` and `||` would be branches.
#[inline(always)]
fn narrow(upper: u32, lower: u32, from: Width, to: Width) -> Narrowed {
    let exponent_bits = from.exponent_bits();
    let kept_bits = to.significand_bits();
    let surplus = from.surplus_bits(to);
    let has_no_surplus = ((upper & (surplus >> 32) as u32) | (lower & surplus as u32)) == 0;

    let exponent = (upper << 1 >> (32 - exponent_bits)) as i32;
    let new_exponent = exponent + to.bias() - from.bias();
    let is_normal = (new_exponent > 0) & (new_exponent < top_exponent(to));
    let is_zero = ((upper << 1) | lower) == 0;
    let is_in_range = is_normal | (exponent == top_exponent(from)) | is_zero;
    let is_subnormal = (new_exponent <= 0) & (new_exponent > -(kept_bits as i32));

    // As in `nanwire-ieee`: the sign and the exponent's first bit stay, and its next few go.
    let shift = exponent_bits - to.exponent_bits();
    let rest = ((upper << shift) | (lower >> (32 - shift))) & !FIRST_TWO_BITS;
    Narrowed {
        bits: (upper & FIRST_TWO_BITS) | rest,
        is_exact: has_no_surplus & is_in_range,
        may_be_subnormal: has_no_surplus & is_subnormal,
    }
}

/// Whether each binary64 ends in a bit which binary32 lacks, as measurements do.
#[inline(always)]
pub(crate) fn are_plain_doubles(values: &[u64; BLOCK]) -> bool {
    // Those bits are all in the lower half.
    const SURPLUS: u32 = Width::F64.surplus_bits(Width::F32) as u32;
    let mut may_be_shorter = 0;
    for &value in values {
        may_be_shorter |= u32::from((value as u32 & SURPLUS) == 0);
    }
    may_be_shorter == 0
}

#[inline(always)]
pub(crate) fn shorten<W: Word>(values: &[W; BLOCK]) -> Shortened {
    // With a 64-bit value in the main loop, the compiler would fill only half of each vector.
    let mut uppers = [0; BLOCK];
    let mut lowers = [0; BLOCK];
    for (lane, value) in values.iter().enumerate() {
        (uppers[lane], lowers[lane]) = value.split();
    }
    let mut initial = [0; BLOCK];
    let mut len = [0; BLOCK];
    let mut subnormals = 0;
    for lane in 0..BLOCK {
        let upper = uppers[lane];
        let lower = lowers[lane];
        let half = narrow(upper, lower, W::WIDTH, Width::F16);
        let single = match W::WIDTH {
            Width::F32 => Narrowed { bits: upper, is_exact: true, may_be_subnormal: false },
            from => narrow(upper, lower, from, Width::F32),
        };
        // What binary16 holds, binary32 holds too, so the steps add up: fb, fa, f9 and 9, 5, 3.
        initial[lane] = DOUBLE - u32::from(single.is_exact) - u32::from(half.is_exact);
        len[lane] = 9 - 4 * u32::from(single.is_exact) - 2 * u32::from(half.is_exact);
        uppers[lane] =
            select(half.is_exact, half.bits, select(single.is_exact, single.bits, upper));
        subnormals |= u32::from(half.may_be_subnormal | single.may_be_subnormal);
    }
    let mut bits = [0; BLOCK];
    for lane in 0..BLOCK {
        bits[lane] = u64::join(uppers[lane], lowers[lane]);
    }
    if subnormals == 0 { Shortened { initial, len, bits } } else { shorten_one_by_one(values) }
}

/// The block at `width`, which is binary16 or binary32, unless a value is inexact or subnormal there.
#[inline(always)]
pub(crate) fn narrow_block(values: &[u64; BLOCK], width: Width) -> Option<Shortened> {
    let mut bits = [0; BLOCK];
    let mut inexact = 0;
    for (lane, value) in values.iter().enumerate() {
        let (upper, lower) = value.split();
        let narrowed = match width {
            Width::F16 => narrow(upper, lower, Width::F64, Width::F16),
            _ => narrow(upper, lower, Width::F64, Width::F32),
        };
        bits[lane] = u64::join(narrowed.bits, 0);
        inexact |= u32::from(!narrowed.is_exact);
    }
    let (initial, len) = (HALF + width as u32, 1 + width.bytes() as u32);
    (inexact == 0).then_some(Shortened { initial: [initial; BLOCK], len: [len; BLOCK], bits })
}

#[cold]
#[inline(never)]
fn shorten_one_by_one<W: Word>(values: &[W; BLOCK]) -> Shortened {
    let shortest = values.map(|value| to_float(W::WIDTH, value.split()).shortest());
    Shortened {
        initial: shortest.map(|value| HALF + value.width() as u32),
        len: shortest.map(|value| 1 + value.width().bytes() as u32),
        bits: shortest.map(aligned),
    }
}

#[inline(always)]
fn to_float(width: Width, (upper, lower): (u32, u32)) -> Float {
    Float::from_be_prefix(width, (u128::from(u64::join(upper, lower)) << 64).to_be_bytes())
}

#[inline(always)]
fn aligned(value: Float) -> u64 {
    (u128::from_be_bytes(value.to_be_prefix()) >> 64) as u64
}

/// The left-aligned bits of one float at a wider width.
struct Widened {
    upper: u32,
    lower: u32,
    /// If it is, the bits are wrong.
    is_subnormal: bool,
}

/// `upper` starts with the float. The comparisons are signed, since SSE2 has no others.
#[inline(always)]
fn widen(upper: u32, from: Width, to: Width) -> Widened {
    let magnitude = upper & !SIGN & (u32::MAX << (32 - from.bits()));
    let is_tiny = (magnitude as i32) < 1 << (31 - from.exponent_bits());
    let is_top = magnitude as i32 >= top_exponent(from) << (31 - from.exponent_bits());
    // As in `nanwire-ieee`: a normal exponent is raised once, the top one twice and zero's not at all.
    let raise = ((to.bias() - from.bias()) as u32) << (31 - to.exponent_bits());
    let shift = to.exponent_bits() - from.exponent_bits();
    let raised = (magnitude >> shift) + select(is_tiny, 0, raise) + select(is_top, raise, 0);
    Widened {
        upper: (upper & SIGN) | raised,
        // What `shift` moved out. In two steps, since it may be 0 and a shift by 32 overflows.
        lower: magnitude << 1 << (31 - shift),
        is_subnormal: is_tiny & (magnitude != 0),
    }
}

/// Writes the block to `out`, and tells whether every item was a float no wider than `W`.
#[inline(always)]
pub(crate) fn widen_block<W: Word>(block: &Gathered, out: &mut [W; BLOCK]) -> bool {
    let own = HALF + W::WIDTH as u32;
    let mut uppers = [0; BLOCK];
    let mut lowers = [0; BLOCK];
    let mut foreign = 0;
    let mut subnormals = 0;
    for lane in 0..BLOCK {
        let initial = block.initial[lane];
        let upper = block.upper[lane];
        let half = widen(upper, Width::F16, W::WIDTH);
        let single = widen(upper, Width::F32, W::WIDTH);
        let is_half = initial == HALF;
        let as_is = initial == own;
        uppers[lane] = select(as_is, upper, select(is_half, half.upper, single.upper));
        lowers[lane] = select(as_is, block.lower[lane], select(is_half, half.lower, single.lower));
        foreign |= u32::from(((initial as i32) < HALF as i32) | (initial as i32 > own as i32));
        subnormals |=
            u32::from(!as_is & ((is_half & half.is_subnormal) | (!is_half & single.is_subnormal)));
    }
    match (foreign, subnormals) {
        (0, 0) => (0..BLOCK).for_each(|lane| out[lane] = W::join(uppers[lane], lowers[lane])),
        (0, _) => widen_one_by_one(block.clone(), out),
        _ => return false,
    }
    true
}

#[cold]
#[inline(never)]
fn widen_one_by_one<W: Word>(block: Gathered, out: &mut [W; BLOCK]) {
    for (lane, slot) in out.iter_mut().enumerate() {
        let width = Width::ALL[(block.initial[lane] - HALF) as usize];
        let value = to_float(width, (block.upper[lane], block.lower[lane]));
        let (upper, lower) = aligned(value.widen(W::WIDTH)).split();
        *slot = W::join(upper, lower);
    }
}
