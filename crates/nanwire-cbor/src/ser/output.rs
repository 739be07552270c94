//! Where the encoder's bytes go. Each kind of output gets its own copy of the encoder's code.

use alloc::vec::Vec;

use super::profile_writer::ProfileWriter;
use crate::error::Result;
use crate::type_names::RawBytes;

pub trait Output {
    fn write(&mut self, bytes: &[u8]) -> Result<()>;

    /// Writes the first `len` of `bytes`.
    #[inline]
    fn write_start(&mut self, bytes: [u8; 4], len: usize) -> Result<()> {
        self.write(&bytes[..len])
    }

    /// How many bytes were written.
    fn offset(&self) -> usize;

    /// The writer that must hear of each item, if a profile applies. For the other outputs this is a
    /// constant `None`, so the compiler removes those calls.
    #[inline(always)]
    fn profile_writer(&mut self) -> Option<&mut ProfileWriter> {
        None
    }

    /// Tells an output that takes several values that one has ended.
    fn end_value(&mut self) -> Result<()> {
        Ok(())
    }
}

impl Output for Vec<u8> {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.extend_from_slice(bytes);
        Ok(())
    }

    /// Copies a fixed size and cuts back, which is far quicker than a copy of varying length.
    #[inline]
    fn write_start(&mut self, bytes: [u8; 4], len: usize) -> Result<()> {
        let end = self.len() + len;
        self.extend_from_slice(&bytes);
        self.truncate(end);
        Ok(())
    }

    fn offset(&self) -> usize {
        self.len()
    }
}

/// A buffer of fixed size. What does not fit is only counted, so that the error can say how much
/// room is needed.
pub(crate) struct Fixed<'a> {
    pub(crate) buffer: &'a mut [u8],
    pub(crate) len: usize,
}

impl Output for Fixed<'_> {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        let end = self.len.saturating_add(bytes.len());
        if let Some(room) = self.buffer.get_mut(self.len..end) {
            room.copy_from_slice(bytes);
        }
        self.len = end;
        Ok(())
    }

    fn offset(&self) -> usize {
        self.len
    }
}

impl Output for RawBytes {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.0.write(bytes)
    }

    fn offset(&self) -> usize {
        self.0.len()
    }
}

impl Output for ProfileWriter {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.bytes.write(bytes)
    }

    #[inline(always)]
    fn write_start(&mut self, bytes: [u8; 4], len: usize) -> Result<()> {
        self.bytes.write_start(bytes, len)
    }

    #[inline]
    fn offset(&self) -> usize {
        self.origin + self.bytes.len()
    }

    #[inline(always)]
    fn profile_writer(&mut self) -> Option<&mut ProfileWriter> {
        Some(self)
    }
}
