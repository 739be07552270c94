//! Writing to streams.

use std::io::Write;

use serde::Serialize;

use crate::Options;
use crate::error::{Error, ErrorKind, Result};
use crate::ser::{self, Stream};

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
        mut writer: W,
        value: &T,
    ) -> Result<(), Error> {
        match ser::under_profile(value, &self) {
            Some(bytes) => {
                writer.write_all(&bytes?).map_err(|error| Error::new(ErrorKind::Io(error), 0))
            }
            None => ser::plain(value, Stream::new(writer), &self, |out| out.send(&[])),
        }
    }
}
