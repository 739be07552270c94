//! CBOR arrays to slices.

use nanwire_preferred::{Error, ErrorKind, Head, Reader, Type, Width};

use crate::cast::cast_mut;
use crate::kernel::{Kernel, Shuffle};
#[cfg(feature = "alloc")]
use crate::lanes::CACHED_BATCH;
use crate::lanes::{BLOCK, Gathered, SINGLE, WINDOW, Window, Word, widen_block};
use crate::{Backend, BulkFloat};

impl Backend {
    /// Reads an array into `values`, and returns the number of elements.
    ///
    /// Runs of floats are read by blocks. Any other element goes to `read_one`, which must read a
    /// float as [`Reader::read`] does: pass that, or a reader that also takes tagged NaNs.
    ///
    /// ```
    /// use nanwire_bulk::{Backend, Reader};
    ///
    /// let mut reader = Reader::new(&[0x82, 0x0a, 0xf9, 0x3e, 0x00, 0xf6]);
    /// let mut values = [0.0_f32; 2];
    /// Backend::best().read_into(&mut reader, &mut values, Reader::read)?;
    /// assert_eq!((values, reader.rest()), ([10.0, 1.5], &[0xf6][..]));
    /// # Ok::<(), nanwire_bulk::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::TooLong`] if `values` is too short, those of `read_one`, or a fault of the array.
    /// The reader then stays where it was, and `values` may be partly written.
    pub fn read_into<'a, T: BulkFloat, E: From<Error>>(
        self,
        reader: &mut Reader<'a>,
        values: &mut [T],
        mut read_one: impl FnMut(&mut Reader<'a>) -> Result<T, E>,
    ) -> Result<usize, E> {
        let too_long = Error::new(ErrorKind::TooLong(values.len()), reader.offset());
        reader.attempt(|reader| {
            let head = reader.read_head_of(Type::Array)?;
            let (count, has_more) = self.fill(reader, head, 0, values, &mut read_one)?;
            if has_more { Err(too_long.into()) } else { Ok(count) }
        })
    }

    /// Like [`read_into`](Self::read_into), adding to the end of `values`. Memory follows the
    /// elements that are there, not the length that the array claims.
    ///
    /// # Errors
    /// Those of `read_one`, or a fault of the array. Reader and `values` then stay as they were.
    #[cfg(feature = "alloc")]
    pub fn read_to_vec<'a, T: BulkFloat, E: From<Error>>(
        self,
        reader: &mut Reader<'a>,
        values: &mut alloc::vec::Vec<T>,
        mut read_one: impl FnMut(&mut Reader<'a>) -> Result<T, E>,
    ) -> Result<(), E> {
        let first = values.len();
        let result = reader.attempt(|reader| {
            let head = reader.read_head_of(Type::Array)?;
            let claimed = usize::try_from(head.argument()).unwrap_or(usize::MAX);
            // A float takes at least three bytes, so the input holds no more than this.
            let most_floats = reader.rest().len() / 3;
            values.reserve(claimed.min(most_floats));
            loop {
                let start = values.len();
                let done = values.len() - first;
                let wanted = if head.is_indefinite() { done.max(BLOCK) } else { claimed - done };
                values.resize(start + wanted.min(CACHED_BATCH), T::default());
                let (count, more) =
                    self.fill(reader, head, done as u64, &mut values[start..], &mut read_one)?;
                values.truncate(start + count);
                if !more {
                    return Ok(());
                }
            }
        });
        result.inspect_err(|_| values.truncate(first))
    }

    /// Reads whole blocks of floats from the start of `input`, up to one that holds anything else
    /// or is near the end. Returns the number of values and of bytes read.
    #[doc(hidden)]
    #[inline]
    pub fn read_blocks<T: BulkFloat>(self, input: &[u8], out: &mut [T]) -> (usize, usize) {
        match T::WIDTH {
            _ if out.len() < BLOCK || input.len() < WINDOW => (0, 0),
            Width::F32 => self.run(ReadBlocks::<u32> { input, out: cast_mut(out) }),
            _ => self.run(ReadBlocks::<u64> { input, out: cast_mut(out) }),
        }
    }

    /// Reads the elements after the first `done`. Returns how many, and whether more are left.
    fn fill<'a, T: BulkFloat, E: From<Error>>(
        self,
        reader: &mut Reader<'a>,
        head: Head,
        done: u64,
        values: &mut [T],
        read_one: &mut impl FnMut(&mut Reader<'a>) -> Result<T, E>,
    ) -> Result<(usize, bool), E> {
        let left = if head.is_indefinite() { u64::MAX } else { head.argument() - done };
        let limit = left.min(values.len() as u64) as usize;
        let mut count = 0;
        loop {
            let (read, len) = match reader.is_strict() {
                true => (0, 0),
                false => self.read_blocks(reader.rest(), &mut values[count..limit]),
            };
            reader.advance(len);
            count += read;
            // Blocks stop at anything that is not a float, and near the end. Going one by one for
            // a block's length keeps an array of integers from trying a block at each element.
            for _ in 0..BLOCK {
                let more = reader.has_element(head, done + count as u64)?;
                if !more || count == limit {
                    return Ok((count, more));
                }
                values[count] = read_one(reader)?;
                count += 1;
            }
        }
    }
}

struct ReadBlocks<'a, W> {
    input: &'a [u8],
    out: &'a mut [W],
}

impl<W: Word> Kernel for ReadBlocks<'_, W> {
    /// The number of values and of bytes read.
    type Output = (usize, usize);

    #[inline(always)]
    fn run(self, shuffle: impl Shuffle) -> (usize, usize) {
        let mut count = 0;
        let mut rest = self.input;
        for out in self.out.as_chunks_mut().0 {
            let Some(window) = rest.first_chunk() else { break };
            let Some(len) = read_block(shuffle, window, out) else { break };
            rest = &rest[len..];
            count += BLOCK;
        }
        (count, self.input.len() - rest.len())
    }
}

/// Reads a block of items and returns their length, if all are floats that are no wider than `W`.
#[inline(always)]
pub(crate) fn read_block<W: Word>(
    shuffle: impl Shuffle,
    window: &Window,
    out: &mut [W; BLOCK],
) -> Option<usize> {
    // In a run of one width, no position waits for the item before it.
    if W::WIDTH == Width::F64
        && let Some(values) = shuffle.gather_doubles(window)
    {
        for (slot, value) in out.iter_mut().zip(values) {
            let (upper, lower) = value.split();
            *slot = W::join(upper, lower);
        }
        Some(9 * BLOCK)
    } else if let Some(upper) = shuffle.gather_singles(window) {
        // This cannot fail, since every `W` holds a binary32.
        widen_block(&Gathered { initial: [SINGLE; BLOCK], upper, lower: [0; BLOCK] }, out);
        Some(5 * BLOCK)
    } else {
        let (block, len) = shuffle.gather(window);
        widen_block(&block, out).then_some(len)
    }
}
