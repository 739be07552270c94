//! The fixed list of floats at which codecs go wrong.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use crate::floats::WIDTHS;
use crate::width::{sign_bit, unknown};
use crate::{integers, oracle};

/// A few plain fractions, and the values at which rounding to a narrower width turns to zero or to
/// infinity: first for binary16, then for binary32 and binary64. The last four lie midway between two
/// narrower floats, so their neighbours show a codec that rounds twice.
const LITERALS: [&str; 14] = [
    "0.1",
    "0.5",
    "1.5",
    "0x1p-25",
    "65520",
    "0x1p-150",
    "0x1.ffffffp127",
    "0x1p128",
    "0x1p-1075",
    "0x1.fffffffffffff8p1023",
    "0x1.002p0",
    "0x1.006p0",
    "0x1.000001p0",
    "0x1.000003p0",
];

/// Payloads that are in use: Prometheus's and BCF's 1 and 2, and R's NA.
const KNOWN_PAYLOADS: [u128; 3] = [1, 2, 1954];

/// A list of patterns at `width`, in ascending order of their bits. A release may add to it.
///
/// For this width and each narrower one, it has zero, the least and the greatest subnormal and
/// normal number, infinity, and quiet and signaling NaNs with small and large payloads. It has the
/// floats nearest to the edges in [`integers::boundaries`] too. Each comes with its neighbours.
///
/// It also has each exponent of binary16 and binary32, and floats that would fit a narrower width
/// but for one bit: for each such bit, a normal number, a NaN, and one at each subnormal exponent.
/// All come with both signs.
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
    let mut magnitudes = BTreeSet::from_iter(flipped_bits(width));
    for narrow in WIDTHS.into_iter().filter(|&narrow| narrow <= width) {
        let widen = |bits| oracle::convert(narrow, bits, width).0;
        // A neighbour at the narrow width still fits it, and a neighbour at `width` just does not.
        for bits in landmarks(narrow).flat_map(|bits| with_neighbours(narrow, bits, 1)) {
            magnitudes.extend(with_neighbours(width, widen(bits), 1));
        }
        for bits in edges(narrow) {
            magnitudes.extend(with_neighbours(width, widen(bits), 2));
        }
        let subnormals = runs(oracle::significand_bits(narrow));
        magnitudes.extend(subnormals.chain(nans(narrow)).chain(exponents(narrow)).map(widen));
        magnitudes.extend(dropped_subnormal_bits(narrow, width));
    }
    let negatives = magnitudes.iter().map(|magnitude| magnitude | sign_bit(width));
    magnitudes.iter().copied().chain(negatives).collect()
}

/// The ends of the subnormal and the normal numbers, 1.0, and where integers start to be skipped.
fn edges(width: u32) -> [u128; 8] {
    let least_normal = 1 << oracle::significand_bits(width);
    let one = oracle::parse(width, "1").0;
    let last_dense = one + least_normal * u128::from(oracle::significand_bits(width) + 1);
    let infinity = oracle::infinity(width);
    [0, 1, least_normal - 1, least_normal, one, last_dense, infinity - 1, infinity]
}

fn landmarks(width: u32) -> impl Iterator<Item = u128> {
    let least_normal = 1 << oracle::significand_bits(width);
    let quiet_bit = least_normal >> 1;
    let infinity = oracle::infinity(width);
    let nans = [infinity | quiet_bit, infinity | (quiet_bit >> 1), sign_bit(width) - 1];

    let whole = integers::around_edges(2).into_iter().filter(|&value| value >= 0);
    let texts = whole.map(|value| value.to_string()).chain(LITERALS.map(String::from));
    let nearest = texts.map(move |text| oracle::parse(width, &text).0);
    [0, least_normal, infinity].into_iter().chain(nans).chain(nearest)
}

/// Quiet and signaling ones.
fn nans(width: u32) -> impl Iterator<Item = u128> {
    let payload_bits = oracle::significand_bits(width) - 1;
    let (infinity, quiet_bit) = (oracle::infinity(width), 1 << payload_bits);
    let payloads = runs(payload_bits).chain(KNOWN_PAYLOADS).filter(move |&bits| bits < quiet_bit);
    payloads.flat_map(move |payload| [infinity | payload, infinity | quiet_bit | payload])
}

/// The least and the greatest number with each exponent, unless the width has too many.
fn exponents(width: u32) -> impl Iterator<Item = u128> {
    let least_normal = 1 << oracle::significand_bits(width);
    let count = if width <= 32 { oracle::infinity(width) / least_normal } else { 0 };
    (1..=count).flat_map(move |exponent| [exponent * least_normal - 1, exponent * least_normal])
}

/// 1.0, 2.0 and a power of two beyond binary16, each with any one bit but the sign changed.
fn flipped_bits(width: u32) -> impl Iterator<Item = u128> {
    let bases = ["1", "2", "0x1p27"].map(|text| oracle::parse(width, text).0);
    (0..width - 1).flat_map(move |place| bases.map(|base| base ^ (1 << place)))
}

/// Each power of two that is subnormal at `narrow`, with any one bit that only `width` has there.
fn dropped_subnormal_bits(narrow: u32, width: u32) -> impl Iterator<Item = u128> {
    let count = if narrow < width { oracle::significand_bits(narrow) } else { 0 };
    (0..count).flat_map(move |kept| {
        let power = oracle::convert(narrow, 1 << kept, width).0;
        (0..oracle::significand_bits(width) - kept).map(move |place| power | (1 << place))
    })
}

/// For each of `len` places: that bit alone, and that bit with all below it.
fn runs(len: u32) -> impl Iterator<Item = u128> {
    (0..len).flat_map(|place| [1 << place, (2 << place) - 1])
}

fn with_neighbours(width: u32, magnitude: u128, reach: u128) -> impl Iterator<Item = u128> {
    magnitude.saturating_sub(reach)..=(magnitude + reach).min(sign_bit(width) - 1)
}
