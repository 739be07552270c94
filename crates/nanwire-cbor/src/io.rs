//! Writing to streams.

use alloc::vec::Vec;
use std::io::Write;

use serde::Serialize;

use crate::Options;
use crate::error::{Error, ErrorKind, Result};
use crate::write::{self, Output};

/// About how much is written at once.
const PIECE: usize = 1 << 15;

/// Writes `value` to `writer`, in large pieces, so that the writer needs no buffer of its own.
///
/// ```
/// let mut file = Vec::new();
/// nanwire_cbor::to_writer(&mut file, &1.5)?;
/// assert_eq!(file, [0xf9, 0x3e, 0x00]);
/// # Ok::<(), nanwire_cbor::Error>(())
/// ```
///
/// # Errors
/// [`ErrorKind::Io`], or those of [`to_vec`](crate::to_vec). A part may have been written by then.
pub fn to_writer<W: Write, T: Serialize + ?Sized>(writer: W, value: &T) -> Result<(), Error> {
    Options::new().to_writer(writer, value)
}

/// [`to_writer`], with ciborium's name and order of arguments.
///
/// ```
/// let mut file = Vec::new();
/// nanwire_cbor::into_writer(&1.5, &mut file)?;
/// assert_eq!(file, [0xf9, 0x3e, 0x00]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`to_writer`].
pub fn into_writer<T: Serialize + ?Sized, W: Write>(value: &T, writer: W) -> Result<(), Error> {
    to_writer(writer, value)
}

impl Options {
    /// Like [`to_writer`]. Under a profile, the whole item is held in memory first.
    ///
    /// # Errors
    /// Also if the NaN policy or the profile refuses a value.
    pub fn to_writer<W: Write, T: Serialize + ?Sized>(
        self,
        writer: W,
        value: &T,
    ) -> Result<(), Error> {
        let stream = Stream { writer, buffer: Vec::with_capacity(128), sent: 0 };
        write::value(value, stream, &self)?.send(&[])
    }
}

/// A writer, and what is not yet sent to it.
struct Stream<W> {
    writer: W,
    buffer: Vec<u8>,
    sent: usize,
}

impl<W: Write> Stream<W> {
    #[inline(always)]
    fn make_room(&mut self) -> Result<()> {
        if self.buffer.len() > PIECE { self.send(&[]) } else { Ok(()) }
    }

    /// Sends the buffer, and then `more`.
    #[cold]
    fn send(&mut self, more: &[u8]) -> Result<()> {
        for piece in [&self.buffer[..], more] {
            let written = self.writer.write_all(piece);
            written.map_err(|error| Error::new(ErrorKind::Io(error), self.sent))?;
            self.sent += piece.len();
        }
        self.buffer.clear();
        Ok(())
    }
}

impl<W: Write> Output for Stream<W> {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        if bytes.len() > PIECE {
            return self.send(bytes);
        }
        self.make_room()?;
        Output::write(&mut self.buffer, bytes)
    }

    #[inline(always)]
    fn write_start(&mut self, bytes: [u8; 4], len: usize) -> Result<()> {
        self.make_room()?;
        self.buffer.write_start(bytes, len)
    }

    fn offset(&self) -> usize {
        self.sent + self.buffer.len()
    }
}
