//! The rows that `cargo xtask bench` prints, with their targets and floors.
//!
//! Jobs and libraries go by the names that `benches/benches/peers/` times them under. How a floor
//! differs from a target is told in [`super::entry`].

use super::entry::Ours::{self, Backend, Named};
use super::entry::{Entry, NANWIRE, entry};

const ONE_AT_A_TIME: Ours = Named("one");
const AVX512: Ours = Backend("avx512");
const AVX2: Ours = Backend("avx2");
const PORTABLE: Ours = Backend("portable");

pub(super) const CODECS: &[&str] = &["minicbor", "serde_cbor", "ciborium", "cbor2"];
/// minicbor writes every `f64` in 9 bytes, so it has no part in the rows that say "shortest".
const SHORTENING_CODECS: &[&str] = &["serde_cbor", "ciborium", "cbor2"];

/// Times are for one float, or for one record. The floors of avx2 and of the portable back end leave
/// room for processors without AVX-512, such as Zen 3, on which their ratios are lower.
#[rustfmt::skip]
pub(super) const ENTRIES: &[Entry] = &[
    entry("Bulk encode, doubles", "encode-doubles", AVX512, CODECS, Some(1.0)).floor(1.0),
    entry("Bulk encode, singles", "encode-singles", AVX512, CODECS, Some(1.0)).floor(0.8),
    entry("Bulk encode, mixed", "encode-mixed", AVX512, CODECS, Some(1.0)).floor(0.8),
    entry("Bulk encode, nans", "encode-nans", AVX512, CODECS, Some(1.0)).floor(0.8),
    entry("Bulk encode, doubles", "encode-doubles", AVX2, CODECS, None).floor(0.55),
    entry("Bulk encode, singles", "encode-singles", AVX2, CODECS, None).floor(0.5),
    entry("Bulk encode, mixed", "encode-mixed", AVX2, CODECS, None).floor(0.5),
    entry("Bulk encode, nans", "encode-nans", AVX2, CODECS, None).floor(0.5),
    entry("Bulk encode, doubles", "encode-doubles", PORTABLE, CODECS, None).floor(0.55),
    entry("Bulk encode, singles", "encode-singles", PORTABLE, CODECS, None).floor(0.22),
    entry("Bulk encode, mixed", "encode-mixed", PORTABLE, CODECS, None).floor(0.22),
    entry("Bulk encode, nans", "encode-nans", PORTABLE, CODECS, None).floor(0.22),
    entry("Bulk encode shortest, mixed", "encode-mixed", AVX512, SHORTENING_CODECS, Some(10.0)).floor(10.0),
    entry("Bulk encode shortest, mixed", "encode-mixed", AVX2, SHORTENING_CODECS, Some(6.0)).floor(4.0),
    entry("Bulk encode shortest, mixed", "encode-mixed", PORTABLE, SHORTENING_CODECS, Some(3.0)).floor(2.3),

    entry("Bulk decode, doubles", "decode-doubles", AVX512, CODECS, Some(4.0)).floor(4.0),
    entry("Bulk decode, singles", "decode-singles", AVX512, CODECS, Some(4.0)).floor(4.0),
    entry("Bulk decode, mixed", "decode-mixed", AVX512, CODECS, Some(3.0)).floor(3.0),
    entry("Bulk decode, nans", "decode-nans", AVX512, CODECS, Some(3.0)).floor(3.0),
    entry("Bulk decode, doubles", "decode-doubles", AVX2, CODECS, None).floor(4.0),
    entry("Bulk decode, singles", "decode-singles", AVX2, CODECS, None).floor(2.0),
    entry("Bulk decode, mixed", "decode-mixed", AVX2, CODECS, None).floor(1.7),
    entry("Bulk decode, nans", "decode-nans", AVX2, CODECS, None).floor(1.7),
    entry("Bulk decode, doubles", "decode-doubles", PORTABLE, CODECS, None).floor(3.0),
    entry("Bulk decode, singles", "decode-singles", PORTABLE, CODECS, None).floor(0.9),
    entry("Bulk decode, mixed", "decode-mixed", PORTABLE, CODECS, None).floor(1.25),
    entry("Bulk decode, nans", "decode-nans", PORTABLE, CODECS, None).floor(1.25),

    entry("One at a time, encode, doubles", "encode-doubles", ONE_AT_A_TIME, CODECS, Some(1.0)).floor(0.8),
    entry("One at a time, encode, singles", "encode-singles", ONE_AT_A_TIME, CODECS, None).floor(0.22),
    entry("One at a time, encode, mixed", "encode-mixed", ONE_AT_A_TIME, CODECS, None).floor(0.13),
    entry("One at a time, encode shortest, singles", "encode-singles", ONE_AT_A_TIME, SHORTENING_CODECS, Some(1.0)).floor(0.6),
    entry("One at a time, encode shortest, mixed", "encode-mixed", ONE_AT_A_TIME, SHORTENING_CODECS, Some(2.0)).floor(1.9),

    entry("One at a time, decode, doubles", "decode-doubles", ONE_AT_A_TIME, CODECS, Some(1.0)).floor(1.0),
    entry("One at a time, decode, singles", "decode-singles", ONE_AT_A_TIME, CODECS, Some(1.0)).floor(0.85),
    entry("One at a time, decode, mixed", "decode-mixed", ONE_AT_A_TIME, CODECS, Some(2.0)).floor(1.85),

    entry("Tag 102, encode", "tag-encode", NANWIRE, &["cbor-nan-bstr"], Some(40.0)),
    entry("Tag 102, decode", "tag-decode", NANWIRE, &["cbor-nan-bstr"], Some(20.0)).floor(17.0),
    entry("Typed array, little-endian", "typed", Named("little"), &["memcpy"], Some(1.0 / 1.5)),
    entry("Typed array, big-endian", "typed", Named("big"), &["memcpy"], Some(1.0 / 1.5)),
    entry("Diagnostic printing, mixed", "print", NANWIRE, &["minicbor"], Some(3.0)).floor(2.4),
    entry("dCBOR check, a record", "dcbor-check", NANWIRE, &["dcbor"], Some(5.0)),
    entry("dCBOR convert, a record", "dcbor-convert", NANWIRE, &["dcbor"], Some(5.0)),
];

pub(super) const GENERATED_DOCUMENTS: &[&str] = &["coordinates", "records", "text"];

/// Each gives a row for every document. Times are for the whole document.
#[rustfmt::skip]
pub(super) const DOCUMENT_ENTRIES: &[Entry] = &[
    entry("Document skip", "document-skip", NANWIRE, &["minicbor", "serde_cbor"], Some(2.0)),
    entry("Document check cde", "document-check-cde", NANWIRE, &["serde_cbor"], Some(1.0))
        .floors(&[("coordinates", 0.9), ("records", 0.8), ("canada.json", 0.9)]),
    entry("Document check valid", "document-check-valid", NANWIRE, &["serde_cbor"], Some(0.7))
        .floors(&[("records", 0.65)]),
    entry("Document convert to cde", "document-convert", NANWIRE, &["serde_cbor"], Some(3.0)),
    entry("Document print", "document-print", NANWIRE, &["minicbor"], Some(2.0))
        .floors(&[("records", 1.65), ("text", 1.8), ("citm_catalog.json", 1.65)]),
    entry("Document to JSON", "document-to-json", NANWIRE, &["serde-transcode"], Some(1.0))
        .floors(&[("coordinates", 0.85), ("canada.json", 0.85)]),
    entry("Document parse JSON", "document-parse-json", NANWIRE, &["serde-transcode"], Some(0.8))
        .floors(&[("coordinates", 0.7)]),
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
    entry("nanwire-cbor decode", "shape-decode", FORMAT, SERDE_FORMATS, Some(1.5))
        .floors(&[("points", 1.1), ("mesh", 1.1), ("records", 1.15)]),
    entry("nanwire-cbor encode shortest", "shape-encode", FORMAT, SHORTENING_CODECS, Some(1.0)),
    entry("nanwire-cbor encode", "shape-encode", FORMAT, CBOR4II, Some(0.7))
        .floors(&[("doubles", 0.6), ("points", 0.4), ("packed-mesh", 0.65), ("records", 0.65)]),
];

/// The name of each kind of message in its jobs, and in its rows.
pub(super) const MESSAGES: &[(&str, &str)] =
    &[("log", "a log line"), ("request", "a request"), ("sensor", "a sensor record")];

/// It gives a row for every kind of message. Times are for one message.
pub(super) const MESSAGE_ENTRY: Entry =
    entry("nanwire-cbor decode a message", "message-decode", FORMAT, SERDE_FORMATS, Some(1.0));

/// Like [`FORMAT_ENTRIES`], for each adapter against the codec under it.
#[rustfmt::skip]
pub(super) const ADAPTER_ENTRIES: &[Entry] = &[
    entry("nanwire-minicbor decode", "shape-decode", MINICBOR_ADAPTER, &["minicbor"], Some(1.0))
        .floors(&[("records", 0.75)]),
    entry("nanwire-minicbor encode", "shape-encode", MINICBOR_ADAPTER, &["minicbor"], Some(0.7))
        .floors(&[("records", 0.6)]),
    // ciborium sets the pace here: see `CEILING_ENTRIES`.
    entry("nanwire-serde decode", "shape-decode", SERDE_ADAPTER, &["ciborium"], None),
    entry("nanwire-serde encode", "shape-encode", SERDE_ADAPTER, &["ciborium"], Some(0.6)),
];

const LOOK: Ours = Named("ciborium-look");

/// What ciborium charges for one look at each number, and so the most that `nanwire-serde` can reach.
#[rustfmt::skip]
pub(super) const CEILING_ENTRIES: &[Entry] = &[
    entry("Ceiling of nanwire-serde decode, `Vec<f64>`", "shape-decode-doubles", LOOK, &["ciborium"], None),
    entry("Ceiling of nanwire-serde decode, integer arrays", "shape-decode-integers", LOOK, &["ciborium"], None),
];
