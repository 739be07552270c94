//! Output that is gathered as bytes and handed on as text in large pieces.
//!
//! JSON is mostly punctuation and short keys. Proving each key to be UTF-8 and passing it to the
//! writer by itself would take longer than all the rest.

use core::fmt::{self, Write};

use nanwire_walk::__private::is_plain_ascii;

const CAPACITY: usize = 1024;

pub(crate) struct Buffer<'o, W> {
    out: &'o mut W,
    /// The first `len` are ASCII.
    bytes: [u8; CAPACITY],
    len: usize,
}

impl<'o, W: Write> Buffer<'o, W> {
    pub(crate) const fn new(out: &'o mut W) -> Self {
        Self { out, bytes: [0; CAPACITY], len: 0 }
    }

    #[inline(never)]
    pub(crate) fn flush(&mut self) -> fmt::Result {
        if self.len == 0 {
            return Ok(());
        }
        let bytes = &self.bytes[..core::mem::take(&mut self.len)];
        self.out.write_str(str::from_utf8(bytes).map_err(|_| fmt::Error)?)
    }

    /// The next `len` bytes, to be filled. `len` is at most the capacity.
    #[inline(always)]
    fn room(&mut self, len: usize) -> Result<&mut [u8], fmt::Error> {
        if self.len + len > CAPACITY {
            self.flush()?;
        }
        let start = self.len;
        self.len += len;
        Ok(&mut self.bytes[start..start + len])
    }

    #[inline(always)]
    pub(crate) fn write_ascii(&mut self, byte: u8) -> fmt::Result {
        self.room(1)?[0] = byte;
        Ok(())
    }

    /// Writes a number or a word.
    #[inline(always)]
    pub(crate) fn write_short(&mut self, text: &str) -> fmt::Result {
        self.room(text.len())?.copy_from_slice(text.as_bytes());
        Ok(())
    }

    /// The writer itself, for text that is known to be UTF-8 already.
    #[inline]
    pub(crate) fn direct(&mut self) -> Result<&mut W, fmt::Error> {
        self.flush()?;
        Ok(self.out)
    }

    /// Writes `text` in quotes if it is short and needs no escape, and tells whether it did.
    #[inline(always)]
    pub(crate) fn write_if_plain(&mut self, text: &[u8]) -> Result<bool, fmt::Error> {
        if text.len() > CAPACITY / 8 || !is_plain_ascii(text) {
            return Ok(false);
        }
        if let [open, inside @ .., close] = self.room(text.len() + 2)? {
            *open = b'"';
            inside.copy_from_slice(text);
            *close = b'"';
        }
        Ok(true)
    }
}

impl<W: Write> Write for Buffer<'_, W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.direct()?.write_str(text)
    }
}
