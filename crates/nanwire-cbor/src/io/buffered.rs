//! Items from a reader that shows its bytes before they are consumed.

use alloc::vec::Vec;
use std::io::{self, BufRead};

use nanwire_walk::__private::Framed;
use serde::de::DeserializeOwned;

use super::frames::{Frames, Stop};
use crate::error::Result;
use crate::{Options, de};

/// The least that is copied at once, if the reader has as much.
const SMALL_PIECE: usize = 256;

pub(super) struct Buffered<R> {
    reader: R,
    frames: Frames,
    /// What was consumed of an item that did not lie whole in the reader's buffer.
    gathered: Vec<u8>,
}

impl<R: BufRead> Buffered<R> {
    pub(super) const fn new(reader: R, options: &Options) -> Self {
        Self { reader, frames: Frames::new(options), gathered: Vec::new() }
    }

    /// The next item as a `T`. After an I/O error, it goes on where it was.
    #[inline]
    pub(super) fn next_value<T: DeserializeOwned>(
        &mut self,
        options: &Options,
    ) -> Result<Result<T>, Stop> {
        let offset = self.frames.offset();
        loop {
            let consumed = self.gathered.len();
            let shown = match self.reader.fill_buf() {
                Ok([]) => return Err(self.frames.ended(&self.gathered)),
                Ok(shown) => shown,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(self.frames.failed(error, consumed)),
            };
            let arrived = if consumed == 0 {
                shown
            } else {
                // At most double, since the buffer may hold far more than the rest of this item.
                let len = shown.len().min(consumed.max(SMALL_PIECE));
                self.gathered.extend_from_slice(&shown[..len]);
                &self.gathered
            };
            if let Framed::Whole(len) = self.frames.frame(arrived)? {
                let value = de::item(&arrived[..len], offset, options);
                self.reader.consume(len - consumed);
                self.gathered.clear();
                return Ok(value);
            }
            if consumed == 0 {
                self.gathered.extend_from_slice(shown);
            }
            self.reader.consume(self.gathered.len() - consumed);
        }
    }
}
