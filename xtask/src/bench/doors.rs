//! The rows for the doors of the serde format: profiles, writers, readers and sequences.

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
pub(super) const DOOR_ENTRIES: &[(Inputs, Entry)] = &[
    (ALL, entry("Door write CDE", "door-write-cde", NANWIRE, &["cbor2"], Some(3.0))
        .floors(&[("request", 2.4), ("sensor", 2.6), ("maps", 2.5)])),
    (WITH_MAPS, entry("Door write DAG-CBOR", "door-write-dag-cbor", NANWIRE, DAG_CBOR_WRITERS, Some(2.0))
        .floor(1.6)),
    (&[COORDINATES], entry("Door write DAG-CBOR", "door-write-dag-cbor", NANWIRE, DAG_CBOR_WRITERS, Some(0.8))
        .floor(0.65)),
    (ALL, entry("Door read DAG-CBOR", "door-read-dag-cbor", NANWIRE, &["serde_ipld_dagcbor"], Some(0.8))
        .floors(&[("request", 0.7), ("sensor", 0.6), ("records", 0.75), ("maps", 0.75)])),

    (MESSAGES, entry("Door `to_writer`", "door-to-writer", NANWIRE, &["cbor2"], Some(0.9))
        .floors(&[("request", 0.8)])),
    (WHOLE, entry("Door `to_writer`", "door-to-writer", NANWIRE, &["cbor2"], None)),
    (MESSAGES, entry("Door `from_reader`", "door-from-reader", NANWIRE, &["ciborium"], Some(1.0))),
    (WHOLE, entry("Door `from_reader`", "door-from-reader", NANWIRE, &["ciborium"], None)),
    (MESSAGES, entry("Door `from_reader` beside all", "door-from-reader", NANWIRE, READERS, Some(0.7))
        .floor(0.58)),
    (WHOLE, entry("Door `from_reader` beside all", "door-from-reader", NANWIRE, READERS, None)),
    (ALL, entry("Door `sequence_from_reader`", "door-sequence-from-reader", NANWIRE, &["serde_cbor"], Some(0.8))),
    (ALL, entry("Door `sequence_from_buf_read`", "door-sequence-from-buf-read", NANWIRE, &["serde_cbor"], Some(1.5))
        .floors(&[("request", 1.2), ("records", 1.35), ("maps", 1.05)])),

    (ALL, entry("Door write CDE beside cbor-core", "door-write-cde", NANWIRE, &["cbor-core"], None)),
    (ALL, entry("Door read CDE beside cbor-core", "door-read-cde", NANWIRE, &["cbor-core"], None)),
    (ALL, entry("Door `to_vec` beside zerocbor", "door-to-vec", NANWIRE, &["zerocbor"], None)),
    (ALL, entry("Door `from_slice` beside zerocbor", "door-from-slice", NANWIRE, &["zerocbor"], None)),
    (ALL, entry("Door `to_writer` beside zerocbor", "door-to-writer", NANWIRE, &["zerocbor"], None)),
    (ALL, entry("Door `sequence_from_buf_read` beside zerocbor", "door-sequence-from-buf-read", NANWIRE, &["zerocbor"], None)),
];
