//! Writing serde's types as CBOR. `into_writer` stands here too, as it does in ciborium.

// As in `de`, the usual case of each item is inlined, and all others are behind a call.

mod compound;
mod encoder;
mod float_list;
mod map_order;
mod output;
mod private_names;
mod profile_writer;
mod serde_impl;
#[cfg(feature = "std")]
pub(crate) mod serializer;
#[cfg(feature = "std")]
mod stream;

use alloc::vec::Vec;

pub(crate) use output::{Fixed, Output};
use serde::Serialize;
#[cfg(feature = "std")]
pub(crate) use stream::Stream;

use self::encoder::Encoder;
use self::profile_writer::ProfileWriter;
use crate::Options;
use crate::error::Result;
#[cfg(feature = "std")]
pub use crate::io::writer::into_writer;

/// The bytes of `value` under the profile, if there is one.
#[inline]
pub(crate) fn under_profile<T: Serialize + ?Sized>(
    value: &T,
    options: &Options,
) -> Option<Result<Vec<u8>>> {
    let profile_writer = ProfileWriter::new(options, 0)?;
    Some(plain(value, profile_writer, options, ProfileWriter::finish))
}

/// Writes `value` to `out`, and hands that to `finish`. No profile is applied, unless `out` does so.
#[inline]
pub(crate) fn plain<T: Serialize + ?Sized, O: Output, R>(
    value: &T,
    out: O,
    options: &Options,
    finish: impl FnOnce(&mut O) -> Result<R>,
) -> Result<R> {
    let mut encoder = Encoder::new(out, options);
    match value.serialize(&mut encoder) {
        Ok(()) => finish(&mut encoder.out),
        Err(error) => Err(error.or_at(encoder.out.offset())),
    }
}
