//! Packing and gathering one item at a time, without branches. AVX2 has nothing better for these steps.

use crate::backend::Shuffle;
use crate::lanes::{BLOCK, Gathered, Shortened, Window, Word, item_len};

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
            out[at + 1..at + 9]
                .copy_from_slice(&u64::join(block.upper[lane], block.lower[lane]).to_be_bytes());
            position += item_len(block.initial[lane]);
        }
        position.into()
    }

    #[inline(always)]
    fn gather(self, input: &Window) -> (Gathered, usize) {
        let (mut block, mut at) = (Gathered::EMPTY, 0);
        for lane in 0..BLOCK {
            block.initial[lane] = input[at].into();
            (block.upper[lane], block.lower[lane]) =
                (word_at(input, at + 1), word_at(input, at + 5));
            at += usize::from(item_len(block.initial[lane]));
        }
        (block, at)
    }
}

#[inline(always)]
pub(crate) fn word_at(input: &Window, at: usize) -> u32 {
    u32::from_be_bytes([input[at], input[at + 1], input[at + 2], input[at + 3]])
}
