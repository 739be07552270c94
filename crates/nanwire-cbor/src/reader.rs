//! Reading from streams.

use alloc::vec::Vec;
use std::io::{self, Read};

use nanwire_walk::Framer;
use serde::de::DeserializeOwned;

use crate::error::{Error, ErrorKind, Result};
use crate::{Options, read};

/// The most that is read at once.
const PIECE: usize = 1 << 15;

/// Reads one item from `reader`, and not a byte more, so that it can be called again for the next.
///
/// The item is held in memory while it is read. Its end comes in small reads, so give it a
/// [`BufReader`](io::BufReader) where those are slow.
///
/// ```
/// let mut stream: &[u8] = &[0x82, 0x01, 0x02, 0xf5];
/// assert_eq!(nanwire_cbor::from_reader::<Vec<u8>, _>(&mut stream)?, [1, 2]);
/// assert_eq!(stream, [0xf5]);
/// # Ok::<(), nanwire_cbor::Error>(())
/// ```
///
/// # Errors
/// [`ErrorKind::Io`], or those of [`from_slice`](crate::from_slice).
pub fn from_reader<T: DeserializeOwned, R: Read>(reader: R) -> Result<T, Error> {
    Options::new().from_reader(reader)
}

/// Like [`sequence_from_slice`](crate::sequence_from_slice), while the items arrive.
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

impl Options {
    /// Like [`from_reader`].
    ///
    /// # Errors
    /// Also if the NaN policy or the profile refuses the input.
    pub fn from_reader<T: DeserializeOwned, R: Read>(self, reader: R) -> Result<T, Error> {
        let mut items = Items::new(reader, self.max_depth);
        items.read_next()?;
        read::item(&items.item, 0, &self)
    }

    /// Like [`sequence_from_reader`].
    pub fn sequence_from_reader<T: DeserializeOwned, R: Read>(
        self,
        reader: R,
    ) -> impl Iterator<Item = Result<T, Error>> {
        let mut items = Items::new(reader, self.max_depth);
        let mut is_done = false;
        core::iter::from_fn(move || {
            if is_done {
                return None;
            }
            let offset = items.framer.offset();
            let Err(error) = items.read_next() else {
                return Some(read::item(&items.item, offset, &self));
            };
            is_done = true;
            let ends_between_items = error.is_truncated() && items.item.is_empty();
            (!ends_between_items).then_some(Err(error))
        })
    }
}

/// The items of a stream, one at a time.
struct Items<R> {
    reader: R,
    framer: Framer,
    item: Vec<u8>,
}

impl<R: Read> Items<R> {
    const fn new(reader: R, max_depth: usize) -> Self {
        Self { reader, framer: Framer::new(max_depth), item: Vec::new() }
    }

    /// Reads the next item. Memory follows the bytes that arrive, whatever length is claimed.
    fn read_next(&mut self) -> Result<()> {
        self.item.clear();
        while let Err(error) = self.framer.item_len(&self.item) {
            let missing = self.framer.missing(&self.item, error);
            let room = self.item.len().clamp(256, PIECE);
            if missing == 0 || self.read_up_to(missing.min(room as u64) as usize)? == 0 {
                return Err(Error::malformed(error));
            }
        }
        Ok(())
    }

    fn read_up_to(&mut self, most: usize) -> Result<usize> {
        let start = self.item.len();
        self.item.resize(start + most, 0);
        let result = loop {
            match self.reader.read(&mut self.item[start..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result,
            }
        };
        self.item.truncate(start + *result.as_ref().unwrap_or(&0));
        result.map_err(|error| {
            Error::new(ErrorKind::Io(error), self.framer.offset().wrapping_add(start))
        })
    }
}
