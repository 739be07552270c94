//! What a job and a back end know of each other.

use crate::lanes::{BLOCK, Gathered, Shortened, Window};

/// The steps that compilers cannot vectorise, because items vary in length.
pub(crate) trait Shuffle: Copy {
    /// Writes a block of items one after the other, and returns their length.
    fn pack(self, block: &Shortened, out: &mut Window) -> usize;
    /// Finds a block of items, on the guess that all are floats, and returns their length.
    fn gather(self, input: &Window) -> (Gathered, usize);

    /// The bits of a block of items, if all are binary32 floats.
    fn gather_singles(self, input: &Window) -> Option<[u32; BLOCK]>;
    /// The bits of a block of items, if all are binary64 floats.
    fn gather_doubles(self, input: &Window) -> Option<[u64; BLOCK]>;
}

/// Work that is compiled once for each instruction set. `run` must be `#[inline(always)]`.
pub(crate) trait Kernel {
    type Output;
    fn run(self, shuffle: impl Shuffle) -> Self::Output;
}
