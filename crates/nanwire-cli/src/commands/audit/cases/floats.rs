//! The floats and NaNs among the cases.

use nanwire_numbers::{Float, Nan, Width};

/// The widths that a CBOR float can have.
pub(super) const WIDTHS: [Width; 3] = [Width::F16, Width::F32, Width::F64];

/// Payloads that are in use: Prometheus's and BCF's 1 and 2, and R's NA.
const KNOWN_PAYLOADS: [u128; 3] = [1, 2, 1954];

pub(super) fn nans() -> Vec<Float> {
    WIDTHS.into_iter().flat_map(nans_of).map(Nan::to_float).collect()
}

pub(super) fn nans_for_tag() -> Vec<Nan> {
    WIDTHS.into_iter().chain([Width::F128]).flat_map(nans_of).collect()
}

fn nans_of(width: Width) -> Vec<Nan> {
    let payloads = [0].into_iter().chain(KNOWN_PAYLOADS).chain(runs(width.significand_bits() - 1));
    // A signaling NaN cannot have the payload 0, and binary16 has no room for 1954.
    let both_kinds = |payload| [Nan::quiet(width, payload), Nan::signaling(width, payload)];
    payloads.flat_map(both_kinds).flatten().flat_map(|nan| [nan, nan.with_sign(true)]).collect()
}

pub(super) fn zeros() -> Vec<Float> {
    with_both_signs(Width::F16, [0])
}

pub(super) fn subnormals() -> Vec<Float> {
    let of_width = |width: Width| with_both_signs(width, runs(width.significand_bits()));
    WIDTHS.into_iter().flat_map(of_width).collect()
}

/// Each width's edges, with the two floats on each side at that width and at every wider one.
pub(super) fn boundaries() -> Vec<Float> {
    let mut values = Vec::new();
    for width in WIDTHS {
        let least_normal = 1 << width.significand_bits();
        let one = least_normal * u128::from(width.bias().unsigned_abs());
        // From here on, the width skips integers.
        let last_dense = one + least_normal * u128::from(width.significand_bits() + 1);
        let infinity = Float::infinity(width, false).bits();
        let edges = [one, 1, least_normal - 1, least_normal, last_dense, infinity - 1, infinity];
        for edge in with_both_signs(width, edges) {
            let wider = WIDTHS.into_iter().filter(|wider| wider.bits() >= width.bits());
            values.extend(wider.flat_map(|wider| with_neighbours(edge.widen(wider))));
        }
    }
    // The first powers of two that overflow binary16 and binary32, and the ties that round to them.
    for value in [1 << 16, (1 << 16) - (1 << 4), u128::MAX - (1 << 103) + 1] {
        values.extend(around_whole_number(value));
    }
    values.extend(with_both_signs(Width::F64, [(1023 + 128) << 52]));
    values
}

/// Floats next to the ends of the integer types, where a codec may turn one into the other.
pub(super) fn large_whole_numbers() -> Vec<Float> {
    [31, 32, 53, 63, 64].into_iter().flat_map(|power| around_whole_number(1 << power)).collect()
}

fn around_whole_number(value: u128) -> Vec<Float> {
    let exact = Float::from_u128(Width::F64, value).into_iter();
    exact.flat_map(|float| [float, float.with_sign(true)]).flat_map(with_neighbours).collect()
}

fn with_neighbours(value: Float) -> impl Iterator<Item = Float> {
    let bits = [0, -1, 1, -2, 2].map(|step| value.bits().checked_add_signed(step));
    let floats =
        bits.into_iter().flatten().flat_map(move |bits| Float::from_bits(value.width(), bits));
    floats.filter(|float| !float.is_nan())
}

/// For each of `len` places: that bit alone, and that bit with all below it.
fn runs(len: u32) -> impl Iterator<Item = u128> {
    (0..len).flat_map(|place| [1 << place, (2 << place) - 1])
}

fn with_both_signs(width: Width, patterns: impl IntoIterator<Item = u128>) -> Vec<Float> {
    let floats = patterns.into_iter().flat_map(|bits| Float::from_bits(width, bits));
    floats.flat_map(|float| [float, float.with_sign(true)]).collect()
}
