//! A writer as the place where bytes go.

use alloc::vec::Vec;
use std::io::{self, Write};

use super::output::Output;
use crate::error::{Error, ErrorKind, Result};

/// About how much is sent at once.
const PIECE: usize = 1 << 15;

/// A message up to this size is sent without any allocation.
const STAGE: usize = 512;

/// A writer, and what is not yet sent to it: `pending`, and then the start of `stage`.
#[derive(Debug)]
pub(crate) struct Stream<W> {
    writer: W,
    /// How many bytes the writer has taken.
    sent: usize,
    /// Why the latest write failed, if it did.
    failure: Option<io::ErrorKind>,
    pending: Vec<u8>,
    stage: [u8; STAGE],
    staged: usize,
}

impl<W> Stream<W> {
    #[inline]
    pub(crate) const fn new(writer: W) -> Self {
        Self { writer, sent: 0, failure: None, pending: Vec::new(), stage: [0; STAGE], staged: 0 }
    }

    pub(crate) const fn sent(&self) -> usize {
        self.sent
    }

    pub(crate) const fn failure(&self) -> Option<io::ErrorKind> {
        self.failure
    }

    pub(crate) fn into_writer(self) -> W {
        self.writer
    }

    pub(crate) fn discard_unsent(&mut self) {
        self.pending.clear();
        self.staged = 0;
        self.failure = None;
    }
}

impl<W: Write> Stream<W> {
    /// Sends all that is unsent, and then `more`.
    #[inline]
    pub(crate) fn send(&mut self, more: &[u8]) -> Result<()> {
        for piece in [&self.pending[..], &self.stage[..self.staged], more] {
            let offset = self.sent;
            if let Err(error) = write_counted(&mut self.writer, piece, &mut self.sent) {
                self.failure = Some(error.kind());
                return Err(Error::new(ErrorKind::Io(error), offset));
            }
        }
        self.discard_unsent();
        Ok(())
    }

    #[inline(never)]
    fn clear_stage(&mut self) -> Result<()> {
        self.pending.extend_from_slice(&self.stage[..self.staged]);
        self.staged = 0;
        if self.pending.len() > PIECE { self.send(&[]) } else { Ok(()) }
    }

    #[inline(never)]
    fn write_long(&mut self, bytes: &[u8]) -> Result<()> {
        self.clear_stage()?;
        if bytes.len() > PIECE {
            return self.send(bytes);
        }
        self.pending.extend_from_slice(bytes);
        Ok(())
    }

    /// Stages the first `len` of `bytes`. No call gets those, so that they can stay in registers.
    #[inline(always)]
    fn stage(&mut self, bytes: &[u8], len: usize) -> Result<()> {
        let mut start = self.staged;
        if start > STAGE - bytes.len() {
            self.clear_stage()?;
            start = 0;
        }
        self.stage[start..start + bytes.len()].copy_from_slice(bytes);
        self.staged = start + len;
        Ok(())
    }
}

/// Like `write_all`, which does not tell how much was taken before an error.
#[inline]
fn write_counted(writer: &mut impl Write, mut bytes: &[u8], sent: &mut usize) -> io::Result<()> {
    while !bytes.is_empty() {
        match writer.write(bytes) {
            Ok(0) => {
                return Err(io::Error::new(
                    io::ErrorKind::WriteZero,
                    "failed to write whole buffer",
                ));
            }
            Ok(len) => (bytes, *sent) = (&bytes[len..], *sent + len),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

impl<W: Write> Output for Stream<W> {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        if bytes.len() > STAGE { self.write_long(bytes) } else { self.stage(bytes, bytes.len()) }
    }

    #[inline(always)]
    fn write_start(&mut self, bytes: [u8; 4], len: usize) -> Result<()> {
        self.stage(&bytes, len)
    }

    fn offset(&self) -> usize {
        self.sent + self.pending.len() + self.staged
    }
}
