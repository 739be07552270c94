//! The rows for the entry points of the serde format: profiles, writers, readers and sequences.

use super::entry::{Entry, NANWIRE, entry};

/// The name of each input in its jobs, and in its rows.
type Inputs = &'static [(&'static str, &'static str)];

const REQUEST: (&str, &str) = ("request", "a request");
const SENSOR: (&str, &str) = ("sensor", "a sensor record");
const RECORDS: (&str, &str) = ("records", "whole records");
const MAPS: (&str, &str) = ("maps", "whole maps");
const COORDINATES: (&str, &str) = ("coordinates", "whole coordinates");

const MESSAGES: Inputs = &[REQUEST, SENSOR];
const WHOLE: Inputs = &[RECORDS, MAPS, COORDINATES];
const WITH_MAPS: Inputs = &[REQUEST, SENSOR, RECORDS, MAPS];
const ALL: Inputs = &[REQUEST, SENSOR, RECORDS, MAPS, COORDINATES];

const DAG_CBOR_WRITERS: &[&str] = &["serde_ipld_dagcbor", "serde_ipld_dagcbor-writer"];
const READERS: &[&str] = &["ciborium", "cbor2", "serde_cbor", "cbor4ii", "cbor-core", "zerocbor"];

/// Each gives a row for every one of its inputs. Times are for one message, or the whole document.
#[rustfmt::skip]
pub(super) const ENTRY_POINT_ROWS: &[(Inputs, Entry)] = &[
    (ALL, entry("Entry point write CDE", "entry-write-cde", NANWIRE, &["cbor2"], Some(3.0))
        .floors(&[("request", 2.4), ("sensor", 2.6), ("maps", 2.5)])),
    (WITH_MAPS, entry("Entry point write DAG-CBOR", "entry-write-dag-cbor", NANWIRE, DAG_CBOR_WRITERS, Some(2.0))
        .floor(1.6)),
    (&[COORDINATES], entry("Entry point write DAG-CBOR", "entry-write-dag-cbor", NANWIRE, DAG_CBOR_WRITERS, Some(0.8))
        .floor(0.65)),
    (ALL, entry("Entry point read DAG-CBOR", "entry-read-dag-cbor", NANWIRE, &["serde_ipld_dagcbor"], Some(0.8))
        .floors(&[("request", 0.7), ("sensor", 0.6), ("records", 0.75), ("maps", 0.75)])),

    (MESSAGES, entry("Entry point `to_writer`", "entry-to-writer", NANWIRE, &["cbor2"], Some(0.9))
        .floors(&[("request", 0.8)])),
    (WHOLE, entry("Entry point `to_writer`", "entry-to-writer", NANWIRE, &["cbor2"], None)),
    (MESSAGES, entry("Entry point `from_reader`", "entry-from-reader", NANWIRE, &["ciborium"], Some(1.0))),
    (WHOLE, entry("Entry point `from_reader`", "entry-from-reader", NANWIRE, &["ciborium"], None)),
    (MESSAGES, entry("Entry point `from_reader` beside all", "entry-from-reader", NANWIRE, READERS, Some(0.7))
        .floor(0.58)),
    (WHOLE, entry("Entry point `from_reader` beside all", "entry-from-reader", NANWIRE, READERS, None)),
    (ALL, entry("Entry point `sequence_from_reader`", "entry-sequence-from-reader", NANWIRE, &["serde_cbor"], Some(0.8))),
    (ALL, entry("Entry point `sequence_from_buf_read`", "entry-sequence-from-buf-read", NANWIRE, &["serde_cbor"], Some(1.5))
        .floors(&[("request", 1.2), ("records", 1.35), ("maps", 1.05)])),

    (ALL, entry("Entry point write CDE beside cbor-core", "entry-write-cde", NANWIRE, &["cbor-core"], None)),
    (ALL, entry("Entry point read CDE beside cbor-core", "entry-read-cde", NANWIRE, &["cbor-core"], None)),
    (ALL, entry("Entry point `to_vec` beside zerocbor", "entry-to-vec", NANWIRE, &["zerocbor"], None)),
    (ALL, entry("Entry point `from_slice` beside zerocbor", "entry-from-slice", NANWIRE, &["zerocbor"], None)),
    (ALL, entry("Entry point `to_writer` beside zerocbor", "entry-to-writer", NANWIRE, &["zerocbor"], None)),
    (ALL, entry("Entry point `sequence_from_buf_read` beside zerocbor", "entry-sequence-from-buf-read", NANWIRE, &["zerocbor"], None)),
];
