//! The rows that `cargo xtask bench` prints, and their targets.
//!
//! Jobs and libraries go by the names that `benches/benches/peers/` times them under.

use Ours::{Backend, BestBackend, Named};

/// In `job`, `ours` is held against the fastest of `peers`.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) title: &'static str,
    pub(super) job: &'static str,
    pub(super) ours: Ours,
    pub(super) peers: &'static [&'static str],
    /// The least that the peer's time divided by ours should be.
    pub(super) target: Option<f64>,
}

/// Which of nanwire's times in a job is meant.
#[derive(Clone, Copy)]
pub(super) enum Ours {
    Named(&'static str),
    /// The fastest bulk back end that this processor has.
    BestBackend,
    /// One bulk back end. A processor that lacks it gets no row.
    Backend(&'static str),
}

const NANWIRE: Ours = Named("nanwire");
const ONE_AT_A_TIME: Ours = Named("one");
const AVX2: Ours = Backend("avx2");
const PORTABLE: Ours = Backend("portable");

pub(crate) const CODECS: &[&str] = &["minicbor", "serde_cbor", "ciborium", "cbor2"];
/// minicbor writes every `f64` in 9 bytes, so it has no part in the rows that say "shortest".
const SHORTENING_CODECS: &[&str] = &["serde_cbor", "ciborium", "cbor2"];

/// Times are for one float, or for one record.
#[rustfmt::skip]
pub(super) const ENTRIES: &[Entry] = &[
    entry("Bulk encode, doubles", "encode-doubles", BestBackend, CODECS, Some(1.0)),
    entry("Bulk encode, singles", "encode-singles", BestBackend, CODECS, Some(1.0)),
    entry("Bulk encode, mixed", "encode-mixed", BestBackend, CODECS, Some(1.0)),
    entry("Bulk encode, nans", "encode-nans", BestBackend, CODECS, Some(1.0)),
    entry("Bulk encode, mixed", "encode-mixed", AVX2, CODECS, None),
    entry("Bulk encode, mixed", "encode-mixed", PORTABLE, CODECS, None),
    entry("Bulk encode shortest, mixed", "encode-mixed", BestBackend, SHORTENING_CODECS, Some(10.0)),
    entry("Bulk encode shortest, mixed", "encode-mixed", AVX2, SHORTENING_CODECS, Some(6.0)),
    entry("Bulk encode shortest, mixed", "encode-mixed", PORTABLE, SHORTENING_CODECS, Some(3.0)),

    entry("Bulk decode, doubles", "decode-doubles", BestBackend, CODECS, Some(4.0)),
    entry("Bulk decode, singles", "decode-singles", BestBackend, CODECS, Some(4.0)),
    entry("Bulk decode, mixed", "decode-mixed", BestBackend, CODECS, Some(3.0)),
    entry("Bulk decode, nans", "decode-nans", BestBackend, CODECS, Some(3.0)),
    entry("Bulk decode, mixed", "decode-mixed", AVX2, CODECS, None),
    entry("Bulk decode, mixed", "decode-mixed", PORTABLE, CODECS, None),

    entry("One at a time, encode, doubles", "encode-doubles", ONE_AT_A_TIME, CODECS, Some(1.0)),
    entry("One at a time, encode, singles", "encode-singles", ONE_AT_A_TIME, CODECS, None),
    entry("One at a time, encode, mixed", "encode-mixed", ONE_AT_A_TIME, CODECS, None),
    entry("One at a time, encode shortest, singles", "encode-singles", ONE_AT_A_TIME, SHORTENING_CODECS, Some(1.0)),
    entry("One at a time, encode shortest, mixed", "encode-mixed", ONE_AT_A_TIME, SHORTENING_CODECS, Some(2.0)),

    entry("One at a time, decode, doubles", "decode-doubles", ONE_AT_A_TIME, CODECS, Some(1.0)),
    entry("One at a time, decode, singles", "decode-singles", ONE_AT_A_TIME, CODECS, Some(1.0)),
    entry("One at a time, decode, mixed", "decode-mixed", ONE_AT_A_TIME, CODECS, Some(2.0)),

    entry("Tag 102, encode", "tag-encode", NANWIRE, &["cbor-nan-bstr"], Some(40.0)),
    entry("Tag 102, decode", "tag-decode", NANWIRE, &["cbor-nan-bstr"], Some(20.0)),
    entry("Typed array, little-endian", "typed", Named("little"), &["memcpy"], Some(1.0 / 1.5)),
    entry("Typed array, big-endian", "typed", Named("big"), &["memcpy"], Some(1.0 / 1.5)),
    entry("Diagnostic printing, mixed", "print", NANWIRE, &["minicbor"], Some(3.0)),
    entry("dCBOR check, a record", "dcbor-check", NANWIRE, &["dcbor"], Some(5.0)),
    entry("dCBOR convert, a record", "dcbor-convert", NANWIRE, &["dcbor"], Some(5.0)),
];

pub(super) const GENERATED_DOCUMENTS: &[&str] = &["coordinates", "records", "text"];

/// Each gives a row for every document. Times are for the whole document.
#[rustfmt::skip]
pub(super) const DOCUMENT_ENTRIES: &[Entry] = &[
    entry("Document skip", "document-skip", NANWIRE, &["minicbor", "serde_cbor"], Some(2.0)),
    entry("Document check cde", "document-check-cde", NANWIRE, &["serde_cbor"], Some(1.0)),
    entry("Document check valid", "document-check-valid", NANWIRE, &["serde_cbor"], Some(0.7)),
    entry("Document convert to cde", "document-convert", NANWIRE, &["serde_cbor"], Some(3.0)),
    entry("Document print", "document-print", NANWIRE, &["minicbor"], Some(2.0)),
    entry("Document to JSON", "document-to-json", NANWIRE, &["serde-transcode"], Some(1.0)),
    entry("Document parse JSON", "document-parse-json", NANWIRE, &["serde-transcode"], Some(0.8)),
];

/// The name of each shape in its jobs, and in its rows.
pub(super) const SHAPES: &[(&str, &str)] = &[
    ("doubles", "`Vec<f64>`"),
    ("points", "`Vec<[f64; 2]>`"),
    ("mesh", "mesh of `f32` fields"),
    ("packed-mesh", "mesh of `[f32; 3]` fields"),
    ("integers", "integer arrays"),
    ("records", "records with text"),
];

/// A shape that only the adapters have rows for.
pub(super) const ADAPTER_SHAPE: (&str, &str) = ("gaps", "`Vec<Option<f64>>`");

const FORMAT: Ours = Named("nanwire-cbor");
const MINICBOR_ADAPTER: Ours = Named("nanwire-minicbor");
const SERDE_ADAPTER: Ours = Named("nanwire-serde");

const SERDE_FORMATS: &[&str] = &["cbor2", "cbor4ii", "serde_cbor", "minicbor-serde", "ciborium"];
/// cbor4ii writes every float at its own width, through either of its two functions.
const CBOR4II: &[&str] = &["cbor4ii", "cbor4ii-writer"];

/// Each gives a row for every shape. Times are for the whole value.
#[rustfmt::skip]
pub(super) const FORMAT_ENTRIES: &[Entry] = &[
    entry("nanwire-cbor decode", "shape-decode", FORMAT, SERDE_FORMATS, Some(1.5)),
    entry("nanwire-cbor encode shortest", "shape-encode", FORMAT, SHORTENING_CODECS, Some(1.0)),
    entry("nanwire-cbor encode", "shape-encode", FORMAT, CBOR4II, Some(0.7)),
];

/// Like [`FORMAT_ENTRIES`], for each adapter against the codec under it.
#[rustfmt::skip]
pub(super) const ADAPTER_ENTRIES: &[Entry] = &[
    entry("nanwire-minicbor decode", "shape-decode", MINICBOR_ADAPTER, &["minicbor"], Some(1.0)),
    entry("nanwire-minicbor encode", "shape-encode", MINICBOR_ADAPTER, &["minicbor"], Some(0.7)),
    entry("nanwire-serde decode", "shape-decode", SERDE_ADAPTER, &["ciborium"], Some(0.6)),
    entry("nanwire-serde encode", "shape-encode", SERDE_ADAPTER, &["ciborium"], Some(0.6)),
];

const LOOK: Ours = Named("ciborium-look");

/// What ciborium charges for one look at each number, and so the most that `nanwire-serde` can reach.
#[rustfmt::skip]
pub(super) const CEILING_ENTRIES: &[Entry] = &[
    entry("Ceiling of nanwire-serde decode, `Vec<f64>`", "shape-decode-doubles", LOOK, &["ciborium"], None),
    entry("Ceiling of nanwire-serde decode, integer arrays", "shape-decode-integers", LOOK, &["ciborium"], None),
];

const fn entry(
    title: &'static str,
    job: &'static str,
    ours: Ours,
    peers: &'static [&'static str],
    target: Option<f64>,
) -> Entry {
    Entry { title, job, ours, peers, target }
}
