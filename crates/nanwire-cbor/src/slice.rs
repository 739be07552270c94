//! Writing to and reading from memory.

use alloc::format;
use alloc::vec::Vec;
use core::mem;

use nanwire_walk::{Document, Walker};
use serde::{Deserialize, Serialize};

use crate::error::{Error, ErrorKind, Result, describe};
use crate::ser::{self, Fixed, Output};
use crate::{Options, de};

/// The CBOR of `value`, with each number in its shortest exact form.
///
/// ```
/// assert_eq!(nanwire_cbor::to_vec(&(1, 1.5))?, [0x82, 0x01, 0xf9, 0x3e, 0x00]);
/// # Ok::<(), nanwire_cbor::Error>(())
/// ```
///
/// # Errors
/// If the `Serialize` of `value` fails.
pub fn to_vec<T: Serialize + ?Sized>(value: &T) -> Result<Vec<u8>, Error> {
    Options::new().to_vec(value)
}

/// Writes `value` at the start of `buffer` and returns the length. It allocates only for an error,
/// and for a type that writes itself through `Display` (serde's `collect_str`), as dates often do.
///
/// ```
/// let mut buffer = [0; 8];
/// let len = nanwire_cbor::to_slice(&[1.5_f32], &mut buffer)?;
/// assert_eq!(buffer[..len], [0x81, 0xf9, 0x3e, 0x00]);
/// # Ok::<(), nanwire_cbor::Error>(())
/// ```
///
/// # Errors
/// [`ErrorKind::BufferTooSmall`], with the length that is needed, or those of [`to_vec`].
pub fn to_slice<T: Serialize + ?Sized>(value: &T, buffer: &mut [u8]) -> Result<usize, Error> {
    Options::new().to_slice(value, buffer)
}

/// How many bytes [`to_vec`] would give, found without writing them.
///
/// ```
/// assert_eq!(nanwire_cbor::serialized_len(&(1, 1.5))?, 5);
/// # Ok::<(), nanwire_cbor::Error>(())
/// ```
///
/// # Errors
/// Those of [`to_vec`].
pub fn serialized_len<T: Serialize + ?Sized>(value: &T) -> Result<usize, Error> {
    Options::new().serialized_len(value)
}

/// Reads `input` as exactly one item. Strings may be borrowed from it.
///
/// ```
/// let (name, level): (&str, f64) = nanwire_cbor::from_slice(b"\x82\x63low\x0a")?;
/// assert_eq!((name, level), ("low", 10.0));
/// # Ok::<(), nanwire_cbor::Error>(())
/// ```
///
/// # Errors
/// If the input is malformed or goes on after the item, or `T` cannot hold the item exactly.
pub fn from_slice<'de, T: Deserialize<'de>>(input: &'de [u8]) -> Result<T, Error> {
    Options::new().from_slice(input)
}

/// Reads the item that starts `input`, and returns it with the rest, which need not be CBOR.
///
/// ```
/// let (name, rest): (&str, _) = nanwire_cbor::from_prefix(b"\x63low\xff\x00")?;
/// assert_eq!((name, rest), ("low", &b"\xff\x00"[..]));
/// # Ok::<(), nanwire_cbor::Error>(())
/// ```
///
/// # Errors
/// If the item is malformed, or `T` cannot hold it exactly.
pub fn from_prefix<'de, T: Deserialize<'de>>(input: &'de [u8]) -> Result<(T, &'de [u8]), Error> {
    Options::new().from_prefix(input)
}

/// Reads a CBOR sequence (RFC 8742) item by item.
///
/// An item that `T` cannot hold gives an error, and the next is read. Malformed input gives an
/// error that is the last.
///
/// ```
/// let levels = nanwire_cbor::sequence_from_slice::<f32>(&[0x01, 0xf9, 0x3e, 0x00]);
/// assert_eq!(levels.collect::<Result<Vec<_>, _>>()?, [1.0, 1.5]);
/// # Ok::<(), nanwire_cbor::Error>(())
/// ```
pub fn sequence_from_slice<'de, T: Deserialize<'de>>(
    input: &'de [u8],
) -> impl Iterator<Item = Result<T, Error>> {
    Options::new().sequence_from_slice(input)
}

impl Options {
    /// Like [`to_vec`].
    ///
    /// # Errors
    /// Also if the NaN policy or the profile refuses a value.
    pub fn to_vec<T: Serialize + ?Sized>(self, value: &T) -> Result<Vec<u8>, Error> {
        ser::under_profile(value, &self).unwrap_or_else(|| {
            ser::plain(value, Vec::with_capacity(128), &self, |out| Ok(mem::take(out)))
        })
    }

    /// Like [`to_slice`]. Under a profile it allocates, to sort maps.
    ///
    /// # Errors
    /// Also if the NaN policy or the profile refuses a value.
    pub fn to_slice<T: Serialize + ?Sized>(
        self,
        value: &T,
        buffer: &mut [u8],
    ) -> Result<usize, Error> {
        let room = buffer.len();
        match self.fill(value, buffer)? {
            len if len > room => Err(Error::new(ErrorKind::BufferTooSmall(len), room)),
            len => Ok(len),
        }
    }

    /// Like [`serialized_len`]. Under a profile it allocates, since only the whole item can be checked.
    ///
    /// # Errors
    /// Also if the NaN policy or the profile refuses a value.
    pub fn serialized_len<T: Serialize + ?Sized>(self, value: &T) -> Result<usize, Error> {
        self.fill(value, &mut [])
    }

    /// Writes what fits of `value`, and returns its whole length.
    fn fill<T: Serialize + ?Sized>(&self, value: &T, buffer: &mut [u8]) -> Result<usize> {
        let mut out = Fixed { buffer, len: 0 };
        match ser::under_profile(value, self) {
            Some(bytes) => out.write(&bytes?).map(|()| out.len),
            None => ser::plain(value, out, self, |out| Ok(out.len)),
        }
    }

    /// Like [`from_slice`].
    ///
    /// # Errors
    /// Also if the NaN policy or the profile refuses the input.
    pub fn from_slice<'de, T: Deserialize<'de>>(self, input: &'de [u8]) -> Result<T, Error> {
        de::item(input, 0, &self)
    }

    /// Like [`from_slice`](Self::from_slice), but succeeds only if the value is written back as
    /// `input` under these options. It costs one read and one write.
    ///
    /// So no two inputs give the same value, whatever the type does, which is what the verifier of
    /// a signature needs. Under a profile that sorts keys, that also holds for a `HashMap`.
    ///
    /// ```
    /// use nanwire_cbor::Options;
    ///
    /// // [1, 2.0]
    /// let input = [0x82, 0x01, 0xf9, 0x40, 0x00];
    /// assert_eq!(Options::new().from_slice::<[u8; 2]>(&input)?, [1, 2]);
    /// let error = Options::new().from_slice_verified::<[u8; 2]>(&input).unwrap_err();
    /// assert_eq!((error.offset(), error.path()), (2, Some("$[1]")));
    /// # Ok::<(), nanwire_cbor::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::NotWrittenBack`] at the first item that differs, or those of reading and of writing.
    pub fn from_slice_verified<'de, T: Deserialize<'de> + Serialize>(
        self,
        input: &'de [u8],
    ) -> Result<T, Error> {
        let value = self.from_slice(input)?;
        let written = self.to_vec(&value)?;
        if written == input { Ok(value) } else { Err(self.first_difference(input, &written)) }
    }

    #[cold]
    fn first_difference(self, input: &[u8], written: &[u8]) -> Error {
        let index = input.iter().zip(written).take_while(|(read, written)| read == written).count();
        let document = Document::from(input).with_max_depth(self.max_depth);
        let mut walker = Walker::new(document);
        let mut start = 0;
        while walker.offset() <= index
            && let Ok(Some(event)) = walker.next_event()
        {
            start = event.offset;
        }
        // Up to the difference, the two have the same items at the same places.
        let [found, instead] = [input, written]
            .map(|bytes| describe::item(bytes.get(start..).unwrap_or(&[]), self.nan_tag));
        let found = if found == instead { found } else { format!("{found} against {instead}") };
        Error::new(ErrorKind::NotWrittenBack, start).having_found("", found).with_path_in(document)
    }

    /// Like [`from_prefix`]. The rest is not checked against the profile.
    ///
    /// # Errors
    /// Also if the NaN policy or the profile refuses the item.
    pub fn from_prefix<'de, T: Deserialize<'de>>(
        self,
        input: &'de [u8],
    ) -> Result<(T, &'de [u8]), Error> {
        de::prefix(input, &self)
    }

    /// Like [`sequence_from_slice`].
    pub fn sequence_from_slice<'de, T: Deserialize<'de>>(
        self,
        input: &'de [u8],
    ) -> impl Iterator<Item = Result<T, Error>> {
        let mut walker = Some(Walker::new(Document::from(input).with_max_depth(self.max_depth)));
        core::iter::from_fn(move || {
            let offset = walker.as_ref().map(Walker::offset).filter(|&at| at < input.len())?;
            Some(match walker.as_mut()?.skip_item() {
                Ok(item) => de::item(item, offset, &self),
                Err(error) => {
                    walker = None;
                    Err(Error::malformed(error))
                }
            })
        })
    }
}
