//! Items from a reader that cannot take bytes back, and so is asked only for what must come.

use alloc::vec::Vec;
use std::io::{self, Read};

use nanwire_walk::__private::Framed;
use serde::de::DeserializeOwned;

use super::frames::{Frames, Stop};
use crate::error::Result;
use crate::{Options, de};

/// The least and the most by which the buffer is lengthened.
const SMALL_PIECE: usize = 256;
const LARGE_PIECE: usize = 1 << 15;

pub(super) struct Unbuffered<R> {
    reader: R,
    frames: Frames,
    /// The item so far, and then room that is zeroed once for many reads.
    buffer: Vec<u8>,
    filled: usize,
    /// The least that the item still lacks.
    missing: u64,
}

impl<R: Read> Unbuffered<R> {
    pub(super) const fn new(reader: R, options: &Options) -> Self {
        Self { reader, frames: Frames::new(options), buffer: Vec::new(), filled: 0, missing: 1 }
    }

    /// The next item as a `T`. After an I/O error, it goes on where it was.
    #[inline]
    pub(super) fn next_value<T: DeserializeOwned>(
        &mut self,
        options: &Options,
    ) -> Result<Result<T>, Stop> {
        let offset = self.frames.offset();
        Ok(de::item(self.next_item()?, offset, options))
    }

    fn next_item(&mut self) -> Result<&[u8], Stop> {
        loop {
            if self.filled == self.buffer.len() {
                self.make_room();
            }
            let room = &mut self.buffer[self.filled..];
            let wanted = self.missing.min(room.len() as u64) as usize;
            match self.reader.read(&mut room[..wanted]) {
                Ok(0) => return Err(self.frames.ended(&self.buffer[..self.filled])),
                Ok(len) => self.filled += len.min(wanted),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(self.frames.failed(error, self.filled)),
            }
            match self.frames.frame(&self.buffer[..self.filled])? {
                Framed::Lacks(missing) => self.missing = missing,
                Framed::Whole(len) => {
                    (self.filled, self.missing) = (0, 1);
                    return Ok(&self.buffer[..len]);
                }
            }
        }
    }

    /// Memory follows the bytes that have arrived, whatever length is claimed.
    #[cold]
    fn make_room(&mut self) {
        self.buffer.resize(self.filled + self.filled.clamp(SMALL_PIECE, LARGE_PIECE), 0);
    }
}
