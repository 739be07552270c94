//! Reading from streams. Each item is framed first, and then read like any slice.

use std::io::ErrorKind::{TimedOut, WouldBlock};
use std::io::{BufRead, Read};

use serde::de::DeserializeOwned;

use super::buffered::Buffered;
use super::frames::Stop;
use super::unbuffered::Unbuffered;
use crate::Options;
use crate::error::{Error, ErrorKind, Result};

/// Reads one item from `reader`, and not a byte more, so that it can be called again for the next.
///
/// The item is held in memory while it is read. Its end comes in small reads, so give it a
/// [`BufReader`](std::io::BufReader) where those are slow. [`Options::with_max_len`] bounds the memory.
///
/// ```
/// let mut stream: &[u8] = &[0x82, 0x01, 0x02, 0xf5];
/// assert_eq!(nanwire_cbor::from_reader::<Vec<u8>, _>(&mut stream)?, [1, 2]);
/// assert_eq!(stream, [0xf5]);
/// # Ok::<(), nanwire_cbor::Error>(())
/// ```
///
/// # Errors
/// [`ErrorKind::Io`], or those of [`from_slice`](crate::from_slice). What was read of the item is
/// then lost, so take a sequence for a reader that times out or does not block.
pub fn from_reader<T: DeserializeOwned, R: Read>(reader: R) -> Result<T, Error> {
    Options::new().from_reader(reader)
}

/// Like [`sequence_from_slice`](crate::sequence_from_slice), while the items arrive. It reads no
/// byte beyond an item.
///
/// After [`WouldBlock`] or [`TimedOut`] it yields that error, and the next call goes on where it
/// was, even inside an item. Any other I/O error is the last.
///
/// ```
/// let stream: &[u8] = &[0x01, 0x02];
/// let counts = nanwire_cbor::sequence_from_reader::<u32, _>(stream);
/// assert_eq!(counts.sum::<Result<u32, _>>()?, 3);
/// # Ok::<(), nanwire_cbor::Error>(())
/// ```
pub fn sequence_from_reader<T: DeserializeOwned, R: Read>(
    reader: R,
) -> impl Iterator<Item = Result<T, Error>> {
    Options::new().sequence_from_reader(reader)
}

/// Like [`sequence_from_reader`], but quicker: an item that lies whole in the reader's buffer is
/// read from there. It consumes no byte beyond an item, and waits for none.
///
/// ```
/// let mut stream = std::io::BufReader::new(&b"\x01\x02 and more"[..]);
/// let counts = nanwire_cbor::sequence_from_buf_read::<u32, _>(&mut stream);
/// assert_eq!(counts.take(2).sum::<Result<u32, _>>()?, 3);
/// assert_eq!(stream.buffer(), b" and more");
/// # Ok::<(), nanwire_cbor::Error>(())
/// ```
pub fn sequence_from_buf_read<T: DeserializeOwned, R: BufRead>(
    reader: R,
) -> impl Iterator<Item = Result<T, Error>> {
    Options::new().sequence_from_buf_read(reader)
}

impl Options {
    /// Like [`from_reader`].
    ///
    /// # Errors
    /// Also if the item is too long, or the NaN policy or the profile refuses it.
    pub fn from_reader<T: DeserializeOwned, R: Read>(self, reader: R) -> Result<T, Error> {
        match Unbuffered::new(reader, &self).next_value(&self) {
            Ok(value) => value,
            Err(Stop::End(error) | Stop::Failed(error)) => Err(error),
        }
    }

    /// Like [`sequence_from_reader`].
    pub fn sequence_from_reader<T: DeserializeOwned, R: Read>(
        self,
        reader: R,
    ) -> impl Iterator<Item = Result<T, Error>> {
        let mut items = Unbuffered::new(reader, &self);
        sequence(move || items.next_value(&self))
    }

    /// Like [`sequence_from_buf_read`].
    pub fn sequence_from_buf_read<T: DeserializeOwned, R: BufRead>(
        self,
        reader: R,
    ) -> impl Iterator<Item = Result<T, Error>> {
        let mut items = Buffered::new(reader, &self);
        sequence(move || items.next_value(&self))
    }
}

/// Calls `next_value` for as long as the stream may have more items.
fn sequence<T>(
    mut next_value: impl FnMut() -> Result<Result<T>, Stop>,
) -> impl Iterator<Item = Result<T>> {
    let mut is_done = false;
    core::iter::from_fn(move || {
        if is_done {
            return None;
        }
        match next_value() {
            Ok(value) => Some(value),
            Err(Stop::End(_)) => {
                is_done = true;
                None
            }
            Err(Stop::Failed(error)) => {
                is_done = !is_pause(&error);
                Some(Err(error))
            }
        }
    })
}

/// Whether the reader only has nothing to give yet.
fn is_pause(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Io(cause) if matches!(cause.kind(), WouldBlock | TimedOut))
}
