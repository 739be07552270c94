//! The rows for long arrays of numbers. Times are for one number, or for the whole mesh.

use super::entry::Ours::Named;
use super::entry::{Entry, NANWIRE, entry};

/// The name of each kind of data in its jobs and rows.
pub(super) const KINDS: [&str; 4] = ["doubles", "singles", "sixteenths", "tenths"];

const BULK: &[&str] = &["bulk"];
const PLAIN: &[&str] = &["plain"];

/// Each gives a row for every kind of data on every back end, with a target for each kind. The
/// targets and floors hold for the processor's best back end, and the other rows are only shown.
#[rustfmt::skip]
pub(super) const ARRAY_ENTRIES: &[(Entry, [Option<f64>; 4])] = &[
    (entry("Array convert to cde", "array-convert", Named("flat"), BULK, None), [Some(0.5); 4]),
    (entry("Array convert to cde, as pairs", "array-convert", Named("pairs"), BULK, None).floor(0.09), [Some(0.12); 4]),
    (entry("Array check cde", "array-check", NANWIRE, BULK, None), [Some(0.5); 4]),
    (entry("Array diff", "array-diff", NANWIRE, BULK, None).floors(&[("singles", 0.11)]), [Some(0.15); 4]),
    (entry("Array `to_vec`", "array-to-vec", Named("plain"), BULK, None), [None, Some(0.4), Some(0.4), Some(0.4)]),
    (entry("Array `from_slice`", "array-from-slice", Named("plain"), BULK, None).floors(&[("singles", 0.15)]), [None, Some(0.2), Some(0.5), Some(0.5)]),
    (entry("Array write with `preferred`", "array-to-vec", Named("preferred"), PLAIN, None).floor(0.7), [Some(0.9); 4]),
    (entry("Array write with `tagged`", "array-to-vec", Named("tagged"), PLAIN, None).floor(0.7), [Some(0.9); 4]),
    (entry("Array read with `preferred`", "array-from-slice", Named("preferred"), PLAIN, None).floor(0.7), [Some(0.9); 4]),
    (entry("Array read with `tagged`", "array-from-slice", Named("tagged"), PLAIN, None).floor(0.7), [Some(0.9); 4]),
];

#[rustfmt::skip]
pub(super) const OTHER_ARRAY_ENTRIES: &[Entry] = &[
    entry("Array, typed `f64` into `Vec<f64>`", "array-typed", Named("f64"), &["copy-f64"], Some(0.06)),
    entry("Array, typed `f32` into `Vec<f32>`", "array-typed", Named("f32"), &["copy-f32"], Some(0.06)).floor(0.03),
    entry("Array, typed `f32` into `Vec<f64>`", "array-typed", Named("f32-to-f64"), &["cast"], Some(0.06)),
    entry("Array, skip a mesh", "array-mesh", Named("skip"), &["serde_cbor"], Some(2.0)).floor(1.4),
    entry("Array, check a mesh", "array-mesh", Named("check"), &["serde_cbor"], Some(1.0)),
];
