//! Copying the elements of typed arrays, in either byte order.

use crate::cast::cast_mut;
use crate::kernel::{Kernel, Shuffle};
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
