//! From serde's data model to bytes.

mod compound;
mod draft;
mod encoder;
mod float_list;
mod order;
mod output;
mod private;
#[cfg(feature = "std")]
mod public;
mod serializer;
#[cfg(feature = "std")]
mod stream;
mod variant;

use alloc::vec::Vec;

pub(crate) use output::{Fixed, Output, RawBytes};
#[cfg(feature = "std")]
pub use public::Serializer;
use serde::Serialize;
#[cfg(feature = "std")]
pub(crate) use stream::Stream;

use self::draft::Draft;
use self::encoder::Encoder;
use crate::Options;
use crate::error::Result;

/// The bytes of `value` under the profile, if there is one.
#[inline]
pub(crate) fn under_profile<T: Serialize + ?Sized>(
    value: &T,
    options: &Options,
) -> Option<Result<Vec<u8>>> {
    let draft = Draft::new(options, 0)?;
    Some(plain(value, draft, options, Draft::finish))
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
