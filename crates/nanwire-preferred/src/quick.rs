//! A short cut for lenient reading of a float that is not at the very end of the input.

use crate::head::float_width;
use crate::{Decode, Float, Width};

/// The float at the start of `input` as a `T`, and what follows it. `None` leaves it to the long way.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(crate) fn float<'a, T: Decode<'a>>(input: &'a [u8]) -> Option<(T, &'a [u8])> {
    // In a run, a branch on the width is predicted. Elsewhere it is quicker to have none.
    if starts_run(input, Width::F64) {
        at_width(input, Width::F64)
    } else if starts_run(input, Width::F32) {
        at_width(input, Width::F32)
    } else {
        at_width(input, float_width(*input.first()?)?)
    }
}

/// Whether a float of `width` is next, and two more seem to follow.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn starts_run(input: &[u8], width: Width) -> bool {
    let Some(ahead) = input.first_chunk::<19>() else { return false };
    let (initial, len) = (0xf9 + width as u32, 1 + width.bytes());
    // One sum makes one branch, which mixed widths rarely take. The weight pins the first byte.
    513 * u32::from(ahead[0]) + u32::from(ahead[len]) + u32::from(ahead[2 * len]) == 515 * initial
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn at_width<'a, T: Decode<'a>>(input: &'a [u8], width: Width) -> Option<(T, &'a [u8])> {
    let [_, eight @ ..] = *input.first_chunk::<9>()?;
    let aligned = u128::from(u64::from_be_bytes(eight)) << 64;
    let value = T::from_float(Float::from_be_prefix(width, aligned.to_be_bytes()))?;
    Some((value, input.get(1 + width.bytes()..)?))
}
