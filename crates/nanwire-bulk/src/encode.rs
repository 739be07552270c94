//! Slices to CBOR arrays.

use nanwire_preferred::{Encode, EncodeError, Head, Width, encode};

use crate::cast::cast;
use crate::kernel::{Kernel, Shuffle};
#[cfg(feature = "alloc")]
use crate::lanes::CACHED_BATCH;
use crate::lanes::{BLOCK, DOUBLE, WINDOW, Word, are_plain_doubles, shorten};
use crate::{Backend, BulkFloat};

/// A float slice that [`Encode`] writes as a CBOR array. [`Backend::array`] makes one.
///
/// ```
/// use nanwire_bulk::{Backend, Encode};
///
/// let array = Backend::best().array(&[1.5_f64, 1.1]);
/// assert_eq!(array.encoded_len(), 1 + 3 + 9);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct FloatArray<'a, T> {
    backend: Backend,
    values: &'a [T],
}

impl Backend {
    /// `values` as a CBOR array, ready to be written to a buffer, a `Vec` or any sink.
    pub fn array<T: BulkFloat>(self, values: &[T]) -> FloatArray<'_, T> {
        FloatArray { backend: self, values }
    }

    /// Writes the items without a head, and returns their length if they fit.
    #[doc(hidden)]
    pub fn write_items<T: BulkFloat>(self, values: &[T], out: &mut [u8]) -> Option<usize> {
        let (count, mut len) = match T::WIDTH {
            _ if values.len() < BLOCK => (0, 0),
            Width::F32 => self.run(WriteBlocks::<u32> { values: cast(values), out }),
            _ => self.write_double_blocks(cast(values), out),
        };
        for index in count..values.len() {
            // Through the bits, because loading a float can quiet it on x87.
            let item = match T::WIDTH {
                Width::F32 => encode(cast::<T, crate::Binary32>(values)[index]),
                _ => encode(cast::<T, crate::Binary64>(values)[index]),
            };
            len += item.encode_into(&mut out[len..]).ok()?;
        }
        Some(len)
    }

    /// Returns the number of values and of bytes written.
    fn write_double_blocks(self, values: &[u64], out: &mut [u8]) -> (usize, usize) {
        let run = self.run(WriteDoubles { values, out });
        let (count, len) =
            self.run(WriteBlocks { values: &values[run..], out: &mut out[9 * run..] });
        (run + count, 9 * run + len)
    }
}

/// A buffer in which `count` items are all written by blocks.
pub const fn room_for(count: usize) -> usize {
    9 * count + WINDOW
}

impl<T: BulkFloat> FloatArray<'_, T> {
    fn head(&self) -> Head {
        Head::array(self.values.len() as u64)
    }

    /// Writes `batch` and returns its length. `out` has [`room_for`] it, so the items always fit.
    fn write_batch(&self, batch: &[T], out: &mut [u8]) -> usize {
        let len = self.backend.write_items(batch, out);
        debug_assert!(len.is_some());
        len.unwrap_or(0)
    }
}

impl<T: BulkFloat> Encode for FloatArray<'_, T> {
    fn write_with<E>(&self, sink: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        const BATCH: usize = 4 * BLOCK;
        sink(&self.head().encode())?;
        let mut buffer = [0; room_for(BATCH)];
        self.values.chunks(BATCH).try_for_each(|batch| {
            let len = self.write_batch(batch, &mut buffer);
            sink(&buffer[..len])
        })
    }

    /// Bytes after the returned length may be overwritten.
    fn encode_into(&self, buffer: &mut [u8]) -> Result<usize, EncodeError> {
        let start = self.head().encode().encode_into(buffer).ok();
        let end = start.and_then(|start| {
            Some(start + self.backend.write_items(self.values, &mut buffer[start..])?)
        });
        end.ok_or_else(|| EncodeError::BufferTooSmall(self.encoded_len()))
    }

    #[cfg(feature = "alloc")]
    fn append_to(&self, out: &mut alloc::vec::Vec<u8>) {
        self.head().encode().append_to(out);
        for batch in self.values.chunks(CACHED_BATCH) {
            let start = out.len();
            out.resize(start + room_for(batch.len()), 0);
            let len = self.write_batch(batch, &mut out[start..]);
            out.truncate(start + len);
        }
    }
}

struct WriteBlocks<'a, W> {
    values: &'a [W],
    out: &'a mut [u8],
}

impl<W: Word> Kernel for WriteBlocks<'_, W> {
    /// The number of values and of bytes written.
    type Output = (usize, usize);

    #[inline(always)]
    fn run(self, shuffle: impl Shuffle) -> (usize, usize) {
        let mut count = 0;
        let mut len = 0;
        for block in self.values.as_chunks().0 {
            let Some(window) = self.out[len..].first_chunk_mut() else { break };
            len += shuffle.pack(&shorten(block), window);
            count += BLOCK;
        }
        (count, len)
    }
}

/// Writes blocks for as long as they hold only doubles, where no position waits for the item
/// before it. Inside the loop of [`WriteBlocks`], the test for that would slow all other data.
struct WriteDoubles<'a> {
    values: &'a [u64],
    out: &'a mut [u8],
}

impl Kernel for WriteDoubles<'_> {
    /// The number of values written, each in nine bytes.
    type Output = usize;

    #[inline(always)]
    fn run(self, _: impl Shuffle) -> usize {
        let (blocks, _) = self.values.as_chunks::<BLOCK>();
        let (items, _) = self.out.as_chunks_mut::<9>();
        let mut count = 0;
        for (block, items) in blocks.iter().zip(items.as_chunks_mut::<BLOCK>().0) {
            if !are_plain_doubles(block) {
                break;
            }
            write_doubles(block, items);
            count += BLOCK;
        }
        count
    }
}

#[inline(always)]
pub(crate) fn write_doubles(values: &[u64; BLOCK], items: &mut [[u8; 9]]) {
    for (value, [initial, bits @ ..]) in values.iter().zip(items) {
        *initial = DOUBLE as u8;
        *bits = value.to_be_bytes();
    }
}
