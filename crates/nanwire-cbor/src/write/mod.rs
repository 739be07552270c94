//! From serde's data model to bytes.

mod compound;
mod encoder;
mod output;
mod private;
mod serializer;
mod variant;

use nanwire_preferred::profile_table::{Floats, Tags};
pub(crate) use output::{Fixed, Output};
use serde::Serialize;

use self::encoder::Encoder;
use crate::Options;
use crate::error::Result;

/// Writes `value` to `out`, and gives that back.
pub(crate) fn value<T: Serialize + ?Sized, O: Output>(
    value: &T,
    out: O,
    options: &Options,
) -> Result<O> {
    #[cfg(feature = "profile")]
    if let Some(rules) = options.rules() {
        use nanwire_profile::{Document, Encode};

        // NaNs are tagged before the profile is applied, while their own width is still known.
        let plain = encode(value, alloc::vec::Vec::new(), options)?;
        let converted = rules.convert(Document::from(&plain).with_max_depth(usize::MAX));
        let mut out = out;
        converted.map_err(crate::Error::violation)?.write_with(&mut |piece| out.write(piece))?;
        return Ok(out);
    }
    encode(value, out, options)
}

fn encode<T: Serialize + ?Sized, O: Output>(value: &T, out: O, options: &Options) -> Result<O> {
    let mut encoder = Encoder::new(out, options.nan_policy(), options.nan_tag);
    if let Some(row) = options.row() {
        // Where any encoding will do, the shortest is the best.
        encoder.keeps_widths = row.floats == Floats::OwnWidth && row.shortest_heads;
        encoder.has_links = row.tags == Tags::Links;
    }
    match value.serialize(&mut encoder) {
        Ok(()) => Ok(encoder.out),
        Err(error) => Err(error.or_at(encoder.out.offset())),
    }
}
