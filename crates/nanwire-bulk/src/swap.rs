//! Copying the elements of typed arrays, in either byte order.

use crate::cast::cast_mut;
use crate::kernel::{Kernel, Shuffle};
use crate::lanes::{BLOCK, Gathered, SINGLE, widen_block};
use crate::{Backend, Plain};

/// The order of the bytes within an element.
///
/// ```
/// use nanwire_bulk::{Backend, ByteOrder};
///
/// let mut values = [0_u16];
/// Backend::best().copy_from_bytes(&[0x01, 0x02], ByteOrder::Little, &mut values);
/// assert_eq!(values, [0x0201]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ByteOrder {
    /// The most significant byte first.
    Big,
    /// The least significant byte first.
    Little,
}

impl ByteOrder {
    /// This processor's order.
    pub const NATIVE: Self = if cfg!(target_endian = "big") { Self::Big } else { Self::Little };
}

impl Backend {
    /// Copies elements stored in `order`, at any alignment, and returns their number: as many as
    /// are whole in `bytes` and have room in `values`.
    ///
    /// ```
    /// use nanwire_bulk::{Backend, ByteOrder};
    ///
    /// let mut values = [0.0_f32; 1];
    /// Backend::best().copy_from_bytes(&[0x3f, 0xc0, 0, 0], ByteOrder::Big, &mut values);
    /// assert_eq!(values, [1.5]);
    /// ```
    pub fn copy_from_bytes<T: Plain>(
        self,
        bytes: &[u8],
        order: ByteOrder,
        values: &mut [T],
    ) -> usize {
        let count = values.len().min(bytes.len() / size_of::<T>());
        let out = cast_mut::<T, u8>(&mut values[..count]);
        let input = &bytes[..out.len()];
        match size_of::<T>() {
            _ if order == ByteOrder::NATIVE => out.copy_from_slice(input),
            2 => self.run(Swap(input, out, |bytes| u16::from_be_bytes(bytes).to_le_bytes())),
            4 => self.run(Swap(input, out, |bytes| u32::from_be_bytes(bytes).to_le_bytes())),
            8 => self.run(Swap(input, out, |bytes| u64::from_be_bytes(bytes).to_le_bytes())),
            16 => self.run(Swap(input, out, |bytes| u128::from_be_bytes(bytes).to_le_bytes())),
            _ => out.copy_from_slice(input),
        }
        count
    }
}

impl Backend {
    /// Like [`copy_from_bytes`](Self::copy_from_bytes) for binary32 elements, which it widens to
    /// binary64. It copies only whole blocks.
    #[doc(hidden)]
    pub fn widen_from_bytes(self, bytes: &[u8], order: ByteOrder, values: &mut [u64]) -> usize {
        self.run(Widen { bytes, order, values })
    }
}

struct Widen<'a> {
    bytes: &'a [u8],
    order: ByteOrder,
    values: &'a mut [u64],
}

impl Kernel for Widen<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(self, _: impl Shuffle) -> usize {
        let (blocks, _) = self.bytes.as_chunks::<4>().0.as_chunks::<BLOCK>();
        let mut count = 0;
        for (out, elements) in self.values.as_chunks_mut().0.iter_mut().zip(blocks) {
            let mut block = Gathered { initial: [SINGLE; BLOCK], ..Gathered::EMPTY };
            for (upper, &element) in block.upper.iter_mut().zip(elements) {
                *upper = match self.order {
                    ByteOrder::Big => u32::from_be_bytes(element),
                    ByteOrder::Little => u32::from_le_bytes(element),
                };
            }
            widen_block(&block, out);
            count += BLOCK;
        }
        count
    }
}

struct Swap<'a, const SIZE: usize, F: Fn([u8; SIZE]) -> [u8; SIZE]>(&'a [u8], &'a mut [u8], F);

impl<const SIZE: usize, F: Fn([u8; SIZE]) -> [u8; SIZE]> Kernel for Swap<'_, SIZE, F> {
    type Output = ();

    #[inline(always)]
    fn run(self, _: impl Shuffle) {
        let Self(input, out, reverse) = self;
        for (slot, &element) in out.as_chunks_mut().0.iter_mut().zip(input.as_chunks().0) {
            *slot = reverse(element);
        }
    }
}
