//! Finding NaNs.

use nanwire_preferred::{Float, Width};

use crate::cast::cast;
use crate::kernel::{Kernel, Shuffle};
use crate::{Backend, Binary32, Binary64, BulkFloat};

impl Backend {
    /// The index of the first NaN. No floating-point comparison is made, so no flag is raised.
    pub fn find_nan<T: BulkFloat>(self, values: &[T]) -> Option<usize> {
        match T::WIDTH {
            Width::F32 => self.run(FindNan::<Binary32>(cast(values))),
            _ => self.run(FindNan::<Binary64>(cast(values))),
        }
    }
}

struct FindNan<'a, B>(&'a [B]);

impl<B: BulkFloat> Kernel for FindNan<'_, B> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run(self, _: impl Shuffle) -> Option<usize> {
        const STRIDE: usize = 32;
        let is_nan = |&bits: &B| Into::<Float>::into(bits).is_nan();
        let mut start = 0;
        for block in self.0.as_chunks::<STRIDE>().0 {
            // No early exit within a block, or it would not vectorise.
            if block.iter().fold(false, |found, bits| found | is_nan(bits)) {
                break;
            }
            start += STRIDE;
        }
        self.0[start..].iter().position(is_nan).map(|index| start + index)
    }
}
