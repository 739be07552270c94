//! Bit patterns for fuzzers and for proptest.

use crate::__private::Rng;
use crate::floats::{boundaries, edgy};
use crate::width::all_ones;

/// A pattern from a fuzzer's input: one of the [`boundaries`], one like the
/// [`patterns`](crate::floats::patterns), or any at all. It needs the feature `arbitrary`.
///
/// ```
/// let mut input = arbitrary::Unstructured::new(b"from the fuzzer");
/// let bits = nanwire_testkit::floats::arbitrary(&mut input, 32)?;
/// assert!(u32::try_from(bits).is_ok());
/// # Ok::<(), arbitrary::Error>(())
/// ```
///
/// # Errors
/// Those of `input`. Running out of bytes is none.
#[cfg(feature = "arbitrary")]
pub fn arbitrary(input: &mut arbitrary::Unstructured<'_>, width: u32) -> arbitrary::Result<u128> {
    let boundaries = boundaries(width);
    match input.int_in_range(0..=2_u8)? {
        0 => input.choose(boundaries).copied(),
        1 => Ok(edgy(&mut Rng::with_seed(input.arbitrary()?), width)),
        _ => input.int_in_range(0..=all_ones(width)),
    }
}

/// A proptest strategy for a pattern: one of the [`boundaries`], one like the
/// [`patterns`](crate::floats::patterns), or any at all. A failure shrinks towards the boundaries.
/// It needs the feature `proptest`.
///
/// ```
/// use nanwire_testkit::{floats, oracle};
///
/// proptest::proptest!(|(bits in floats::strategy(32))| {
///     assert!(oracle::preferred(32, bits).len() <= 5);
/// });
/// ```
#[cfg(feature = "proptest")]
pub fn strategy(width: u32) -> impl proptest::strategy::Strategy<Value = u128> {
    use proptest::prelude::{Strategy, any, prop_oneof};

    prop_oneof![
        proptest::sample::select(boundaries(width)),
        any::<u64>().prop_map(move |seed| edgy(&mut Rng::with_seed(seed), width)),
        0..=all_ones(width),
    ]
}
