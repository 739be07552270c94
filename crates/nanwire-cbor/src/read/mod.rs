//! From bytes to serde's data model.

mod access;
mod any;
mod audience;
mod decoder;
mod deserializer;
mod element;
mod half;
mod keys;
mod maybe_tagged;
mod name;
mod numbers;
mod scalar;
mod sequence;
mod simple;
mod slots;
mod strings;
mod tags;
mod typed;
mod variant;

use core::marker::PhantomData;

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
    options.check(input, offset)?;
    let mut decoder = Decoder::new(input, offset, options);
    let value = decoder.read_seed(PhantomData)?;
    decoder.reader().finish().map_err(Error::malformed)?;
    Ok(value)
}
