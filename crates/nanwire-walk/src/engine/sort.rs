//! Sorting the entries of a map in a buffer, for the jobs that normalize a key which holds one.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// Sorts the `count` entries that end `bytes`, of which `start_of` gives the starts. Entries that
/// compare equal keep their order. Returns how many bytes were moved.
pub fn sort_entries(
    bytes: &mut [u8],
    count: usize,
    start_of: impl Fn(usize) -> usize,
    compare: impl Fn(&[u8], &[u8]) -> Ordering,
) -> usize {
    let entry = |index: u32| {
        let index = index as usize;
        &bytes[start_of(index)..if index + 1 < count { start_of(index + 1) } else { bytes.len() }]
    };
    // An entry may have two bytes, so four for its index is already much. More entries than those
    // can count are beyond every job's limit on size.
    let mut order: Vec<u32> = (0..u32::try_from(count).unwrap_or(0)).collect();
    order.sort_unstable_by(|&left, &right| {
        compare(entry(left), entry(right)).then(left.cmp(&right))
    });
    if order.is_sorted() {
        return 0;
    }
    let mut sorted = Vec::with_capacity(bytes.len() - start_of(0));
    order.into_iter().for_each(|index| sorted.extend_from_slice(entry(index)));
    bytes[start_of(0)..].copy_from_slice(&sorted);
    sorted.len()
}
