//! The integers at which codecs go wrong.

use std::collections::BTreeSet;

/// Where a size of head, a Rust type, or the range or precision of a float ends.
const EDGES: [i128; 14] = [
    0,
    24,
    1 << 7,
    1 << 8,
    1 << 11,
    1 << 15,
    65504,
    1 << 16,
    1 << 24,
    1 << 31,
    1 << 32,
    1 << 53,
    1 << 63,
    1 << 64,
];

/// A list in ascending order: 0, 24, 65504, the ends of the integer types up to `i128`, and
/// 2^11, 2^24 and 2^53, where floats start to skip integers. Each comes with both signs, and with
/// four neighbours on each side. A release may add to it.
///
/// ```
/// use nanwire_testkit::integers;
///
/// let for_i64: Vec<i64> =
///     integers::boundaries().into_iter().filter_map(|value| value.try_into().ok()).collect();
/// assert!(for_i64.contains(&i64::MIN) && for_i64.contains(&((1 << 53) + 1)));
/// ```
pub fn boundaries() -> Vec<i128> {
    around_edges(4)
}

pub(crate) fn around_edges(reach: i128) -> Vec<i128> {
    let edges = EDGES.into_iter().flat_map(|edge| [edge, -edge]).chain([i128::MIN, i128::MAX]);
    let around = |edge: i128| (-reach..=reach).filter_map(move |step| edge.checked_add(step));
    edges.flat_map(around).collect::<BTreeSet<_>>().into_iter().collect()
}
