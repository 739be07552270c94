//! From bytes to serde's data model.

mod access;
mod any;
mod decoder;
mod deserializer;
mod element;
mod element_source;
mod exact;
mod float_list;
mod keys;
mod maybe_tagged;
mod name;
mod numbers;
mod public;
mod scalar;
mod sequence;
mod simple;
mod slots;
mod stand_in;
mod strings;
mod tags;
mod typed;
mod variant;

use core::marker::PhantomData;

pub use public::Deserializer;
use serde::Deserialize;

use self::decoder::Decoder;
use crate::Options;
use crate::error::{Error, Result};

/// Reads `input`, which stands at `offset`, as exactly one item.
pub(crate) fn item<'de, T: Deserialize<'de>>(
    input: &'de [u8],
    offset: usize,
    options: &Options,
) -> Result<T> {
    let mut decoder = Decoder::new(input, offset, options);
    let checked = exact::check_encoding(input, offset, options);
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
