//! The fixed list of floats at which codecs go wrong.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use crate::floats::WIDTHS;
use crate::width::{sign_bit, unknown};
use crate::{integers, oracle};

/// A few plain fractions, and the values at which rounding to a narrower width turns to zero or to
/// infinity: first for binary16, then for binary32 and binary64.
const LITERALS: [&str; 9] = [
    "0.1",
    "0.5",
    "1.5",
    "0x1p-25",
    "65520",
    "0x1p-150",
    "0x1.ffffffp127",
    "0x1p-1075",
    "0x1.fffffffffffff8p1023",
];

/// A fixed list of patterns at `width`, in ascending order of their bits.
///
/// For this width and each narrower one, it has zero, the least and the greatest subnormal and
/// normal number, infinity, and quiet and signaling NaNs with small and large payloads. It has the
/// floats nearest to [`integers::boundaries`] too. Each comes with both signs and its neighbours.
///
/// ```
/// let doubles = nanwire_testkit::floats::boundaries(64);
/// assert!(doubles.contains(&f64::from(f32::MAX).to_bits().into()));
/// ```
pub fn boundaries(width: u32) -> &'static [u128] {
    static LISTS: [OnceLock<Vec<u128>>; WIDTHS.len()] = [const { OnceLock::new() }; WIDTHS.len()];
    let Some(index) = WIDTHS.iter().position(|&known| known == width) else { unknown(width) };
    LISTS[index].get_or_init(|| list(width))
}

fn list(width: u32) -> Vec<u128> {
    let mut patterns = BTreeSet::new();
    for narrow in WIDTHS.into_iter().filter(|&narrow| narrow <= width) {
        // A neighbour at the narrow width still fits it, and a neighbour at `width` just does not.
        for bits in landmarks(narrow).flat_map(|bits| with_neighbours(narrow, bits)) {
            let (widened, _) = oracle::convert(narrow, bits, width);
            for magnitude in with_neighbours(width, widened) {
                patterns.extend([magnitude, magnitude | sign_bit(width)]);
            }
        }
    }
    patterns.into_iter().collect()
}

/// Positive patterns. The greatest subnormal, normal and signaling ones are neighbours of these.
fn landmarks(width: u32) -> impl Iterator<Item = u128> {
    let least_normal = 1 << oracle::significand_bits(width);
    let quiet_bit = least_normal >> 1;
    let infinity = oracle::infinity(width);
    let nans = [infinity | quiet_bit, infinity | (quiet_bit >> 1), sign_bit(width) - 1];

    let whole = integers::boundaries().into_iter().filter(|&value| value >= 0);
    let texts = whole.map(|value| value.to_string()).chain(LITERALS.map(String::from));
    let nearest = texts.map(move |text| oracle::parse(width, &text).0);
    [0, least_normal, infinity].into_iter().chain(nans).chain(nearest)
}

fn with_neighbours(width: u32, magnitude: u128) -> impl Iterator<Item = u128> {
    magnitude.saturating_sub(1)..=(magnitude + 1).min(sign_bit(width) - 1)
}
