//! Narrowing and widening for a block of floats at once.
//!
//! This is `nanwire-ieee`'s rule, recast on 32-bit lanes without branches so that the compiler
//! vectorises it for every back end. The tests hold the two against each other.

use nanwire_preferred::Width;

use crate::Plain;

pub(crate) const BLOCK: usize = 16;
/// Room for a block of the longest items and a vector's overhang, and for any `u8` position.
pub(crate) const WINDOW: usize = 256 + 16;
pub(crate) type Window = [u8; WINDOW];

pub(crate) const HALF: u32 = 0xf9;
pub(crate) const SINGLE: u32 = 0xfa;
pub(crate) const DOUBLE: u32 = 0xfb;
const SIGN: u32 = 1 << 31;

/// Floats to write: each initial byte, and the upper and lower 32 of its left-aligned bits.
pub(crate) struct Shortened {
    pub(crate) initial: [u32; BLOCK],
    pub(crate) upper: [u32; BLOCK],
    pub(crate) lower: [u32; BLOCK],
}

/// Items as read: like [`Shortened`], but with whatever followed a narrow float in its low bits.
pub(crate) type Gathered = Shortened;

impl Shortened {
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

/// The length of the float that starts with `initial`. For other bytes it is at most 9 too.
#[inline(always)]
pub(crate) fn item_len(initial: u32) -> u8 {
    1 + (1 << (initial & 3))
}

#[inline(always)]
fn select(condition: bool, yes: u32, no: u32) -> u32 {
    core::hint::select_unpredictable(condition, yes, no)
}

#[inline(always)]
fn top_exponent(width: Width) -> i32 {
    2 * width.bias() + 1
}

/// The left-aligned bits at `to`, and whether they are exact.
#[inline(always)]
fn narrow(upper: u32, lower: u32, from: Width, to: Width) -> (u32, bool) {
    let size = from.exponent_bits();
    let exponent = (upper << 1 >> (32 - size)) as i32;
    let fraction = (upper << (1 + size)) | (lower >> (31 - size));
    let significand = (u32::from(exponent != 0) << 23) | (fraction >> 9);
    let fits_23_bits = (fraction << 23) | (lower << (1 + size)) == 0;

    let rebased = exponent + to.bias() - from.bias();
    let stored = to.significand_bits();
    let shift = (1 - rebased).clamp(0, stored as i32 + 1) as u32 + 23 - stored;
    let kept = significand >> shift;
    let base = (rebased - 1).clamp(0, top_exponent(to) - 1) as u32;
    let in_range = (rebased < top_exponent(to)) | (exponent == top_exponent(from));
    let bits = (upper & SIGN) | (((base << stored) + kept) << (32 - to.bits()));
    (bits, fits_23_bits & in_range & (kept << shift == significand))
}

#[inline(always)]
pub(crate) fn shorten<W: Word>(values: &[W; BLOCK]) -> Shortened {
    let mut block = Shortened::EMPTY;
    for (lane, value) in values.iter().enumerate() {
        let (upper, lower) = value.split();
        let (half, is_half) = narrow(upper, lower, W::WIDTH, Width::F16);
        let (single, is_single) = match W::WIDTH {
            Width::F32 => (upper, true),
            from => narrow(upper, lower, from, Width::F32),
        };
        block.initial[lane] = DOUBLE - u32::from(is_single) - u32::from(is_half);
        block.upper[lane] = select(is_half, half, select(is_single, single, upper));
        block.lower[lane] = lower;
    }
    block
}

/// A half or a single at the wider width `to`. Unless `SUBNORMALS`, those come out wrong.
#[inline(always)]
fn widen<const SUBNORMALS: bool>(upper: u32, is_half: bool, to: Width) -> (u32, u32) {
    let pick = |of: fn(Width) -> u32| select(is_half, of(Width::F16), of(Width::F32));
    let exponent = select(is_half, upper << 1 >> 27, upper << 1 >> 24);
    let mut fraction = select(is_half, upper >> 16 << 22, upper << 9);
    let mut rebased = exponent + to.bias() as u32 - pick(|width| width.bias() as u32);
    let is_zero = (exponent == 0) & (fraction == 0);
    if SUBNORMALS {
        let zeros = (fraction | 1 << 9).leading_zeros();
        fraction = select(exponent == 0, fraction << zeros << 1, fraction);
        rebased = select(exponent == 0, rebased.wrapping_sub(zeros), rebased);
    }
    rebased = select(
        exponent == pick(|width| top_exponent(width) as u32),
        top_exponent(to) as u32,
        rebased,
    );
    let size = to.exponent_bits();
    let field = select(is_zero, 0, rebased) << (31 - size);
    ((upper & SIGN) | field | (fraction >> (1 + size)), fraction << (31 - size))
}

/// Writes the block to `out`, unless it has an item that is no float or is wider than `W`.
#[inline(always)]
pub(crate) fn widen_block<W: Word>(block: &Gathered, out: &mut [W; BLOCK]) -> bool {
    let own = HALF + W::WIDTH as u32;
    let (mut foreign, mut subnormal) = (0, 0);
    for (&initial, &upper) in block.initial.iter().zip(&block.upper) {
        foreign |= u32::from(initial.wrapping_sub(HALF) > own - HALF);
        let magnitude = select(initial == HALF, upper >> 16 << 17, upper << 1);
        let least_normal = select(initial == HALF, 1 << 27, 1 << 24);
        subnormal |= u32::from((initial != own) & (magnitude != 0) & (magnitude < least_normal));
    }
    // Counting zeros is slow without AVX-512, and few blocks need it.
    match (foreign, subnormal) {
        (0, 0) => widen_lanes::<W, false>(block, out),
        (0, _) => widen_lanes::<W, true>(block, out),
        _ => return false,
    }
    true
}

#[inline(always)]
fn widen_lanes<W: Word, const SUBNORMALS: bool>(block: &Gathered, out: &mut [W; BLOCK]) {
    for (lane, slot) in out.iter_mut().enumerate() {
        let (upper, lower) =
            widen::<SUBNORMALS>(block.upper[lane], block.initial[lane] == HALF, W::WIDTH);
        let as_is = block.initial[lane] == HALF + W::WIDTH as u32;
        *slot = W::join(
            select(as_is, block.upper[lane], upper),
            select(as_is, block.lower[lane], lower),
        );
    }
}
