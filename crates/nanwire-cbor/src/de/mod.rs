//! Reading CBOR into serde's types. `from_reader` stands here too, as it does in ciborium.

// The decoder tries each kind of item inline first, in the forms that encoders write. All other
// forms, and all errors, are behind a call that is marked `inline(never)` or `cold`. So the code that
// is inlined into a derived struct stays small, and the decoder's state can stay in registers.

mod any;
mod coercion;
mod collections;
mod decoder;
pub(crate) mod deserializer;
mod enums;
mod float_list;
mod numbers;
mod serde_impl;
mod state;
mod strings;
mod typed_array;

use core::marker::PhantomData;

use serde::Deserialize;

use self::decoder::Decoder;
use crate::Options;
use crate::error::{Error, Result};
#[cfg(feature = "std")]
pub use crate::io::reader::from_reader;

/// Reads `input`, which stands at `offset`, as exactly one item.
pub(crate) fn item<'de, T: Deserialize<'de>>(
    input: &'de [u8],
    offset: usize,
    options: &Options,
) -> Result<T> {
    let mut decoder = Decoder::new(input, offset, options);
    let checked = coercion::check_encoding(input, offset, options);
    let value = checked.and_then(|()| decoder.read_seed(PhantomData));
    let value = value.map_err(|error| decoder.locate(error))?;
    decoder.reader().finish().map_err(Error::malformed)?;
    Ok(value)
}

/// Reads the item that starts `input`, and returns it with the rest.
pub(crate) fn prefix<'de, T: Deserialize<'de>>(
    input: &'de [u8],
    options: &Options,
) -> Result<(T, &'de [u8])> {
    let mut deserializer = options.deserializer(input);
    let value = deserializer.read_item(|decoder| decoder.read_seed(PhantomData))?;
    Ok((value, deserializer.rest()))
}
