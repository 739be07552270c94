//! What is verified is written back as the same bytes.

#![cfg(feature = "std")]

use std::fmt::Debug;
use std::time::Duration;

use nanwire_cbor::{ErrorKind, Options};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::common::cbor;

#[derive(Debug, Serialize, Deserialize)]
#[serde(tag = "type", content = "data")]
enum Adjacent {
    Level(f64),
}

/// `other` is read as the same value as `written`, also with exact types, and differs at `path`.
#[track_caller]
fn verifies<T: DeserializeOwned + Serialize + Debug>(
    written: &str,
    other: &str,
    offset: usize,
    path: &str,
) {
    let options = Options::new().with_exact_types(true);
    options.from_slice_verified::<T>(&cbor(written)).unwrap();
    options.from_slice::<T>(&cbor(other)).unwrap();
    let error = options.from_slice_verified::<T>(&cbor(other)).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::NotWrittenBack), "{error}");
    assert_eq!((error.offset(), error.path()), (offset, Some(path)), "{error}");
}

#[test]
fn only_what_is_written_back_is_verified() {
    verifies::<Duration>(
        r#"{"secs": 2, "nanos": 0}"#,
        r#"{"secs": 1, "nanos": 1000000000}"#,
        6,
        "$.secs",
    );
    verifies::<ciborium::tag::Accepted<u8, 1>>("1(5)", "5", 0, "$");
    verifies::<(u8, std::collections::BTreeSet<u16>)>(
        "[0, [1, 256]]",
        "[0, [257, 256]]",
        3,
        "$[1][0]",
    );
    verifies::<Adjacent>(
        r#"{"type": "Level", "data": 1.5}"#,
        r#"{"data": 9007199254740993, "type": "Level"}"#,
        1,
        "${0}",
    );
    let input = cbor(r#"["borrowed", h'01']"#);
    let (text, bytes): (&str, &serde_bytes::Bytes) =
        Options::new().from_slice_verified(&input).unwrap();
    assert_eq!((text, &bytes[..]), ("borrowed", &[1][..]));
    let error = Options::new().from_slice_verified::<Vec<u8>>(&cbor("[_ 1]")).unwrap_err();
    assert_eq!(error.offset(), 0);
}
