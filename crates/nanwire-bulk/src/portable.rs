//! Packing and gathering one item at a time, without branches. AVX2 has nothing better for these steps.

use crate::kernel::Shuffle;
use crate::lanes::{BLOCK, DOUBLE, Gathered, HALF, SINGLE, Shortened, Window};

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Shuffle for Portable {
    #[inline(always)]
    fn pack(self, block: &Shortened, out: &mut Window) -> usize {
        // As a `u8`, the position needs no bounds check.
        let mut position = 0_u8;
        for lane in 0..BLOCK {
            let at = usize::from(position);
            out[at] = block.initial[lane] as u8;
            out[at + 1..at + 9].copy_from_slice(&block.bits[lane].to_be_bytes());
            position += block.len[lane] as u8;
        }
        position.into()
    }

    #[inline(always)]
    fn gather(self, input: &Window) -> (Gathered, usize) {
        let next = next_starts(input);
        let mut block = Gathered::EMPTY;
        let mut at = 0;
        for lane in 0..BLOCK {
            block.initial[lane] = input[at].into();
            block.upper[lane] = word_at(input, at + 1);
            block.lower[lane] = word_at(input, at + 5);
            at = usize::from(next[at]);
        }
        (block, at)
    }

    #[inline(always)]
    fn gather_singles(self, input: &Window) -> Option<[u32; BLOCK]> {
        let mut bits = [0; BLOCK];
        is_run::<5>(input, SINGLE).then(|| {
            (0..BLOCK).for_each(|lane| bits[lane] = word_at(input, 5 * lane + 1));
            bits
        })
    }

    #[inline(always)]
    fn gather_doubles(self, input: &Window) -> Option<[u64; BLOCK]> {
        if !is_run::<9>(input, DOUBLE) {
            return None;
        }
        let mut values = [0; BLOCK];
        for (value, [_, bits @ ..]) in values.iter_mut().zip(input.as_chunks::<9>().0) {
            *value = u64::from_be_bytes(*bits);
        }
        Some(values)
    }
}

/// For each byte that a block can reach, where the next item would start if a float started there.
///
/// All are worked out at once, in vectors, so that each item then waits only for one look-up. The
/// table has a place for any `u8`, which spares a bounds check.
#[inline(always)]
fn next_starts(input: &Window) -> [u8; 256] {
    let mut next = [0; 256];
    for at in 0..9 * BLOCK {
        // What is no float counts as a double here, and is found out when the block is widened.
        let len = match u32::from(input[at]) {
            HALF => 3,
            SINGLE => 5,
            _ => 9,
        };
        next[at] = at as u8 + len;
    }
    next
}

#[inline(always)]
fn word_at(input: &Window, at: usize) -> u32 {
    u32::from_be_bytes(input[at..].first_chunk().copied().unwrap_or([0; 4]))
}

/// Whether the window starts with a block of items of `LEN` bytes that all begin with `initial`.
#[inline(always)]
pub(crate) fn is_run<const LEN: usize>(window: &Window, initial: u32) -> bool {
    let differences = |lanes: core::ops::Range<usize>| {
        lanes.fold(0, |sum, lane| sum | (window[LEN * lane] ^ initial as u8))
    };
    // Mixed widths nearly always fail within four items, which spares the rest.
    differences(0..4) == 0 && differences(4..BLOCK) == 0
}
