//! `from_slice` for each of many small messages, beside the other serde formats.

use std::hint::black_box;

use criterion::Criterion;
use nanwire_benches::entry_points;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::job::Job;

pub fn decode(criterion: &mut Criterion) {
    decode_each(criterion, "log", &entry_points::log_lines());
    decode_each(criterion, "request", &entry_points::requests());
    decode_each(criterion, "sensor", &entry_points::readings());
}

fn decode_each<T: Serialize + DeserializeOwned>(
    criterion: &mut Criterion,
    name: &str,
    values: &[T],
) {
    let mut job = Job::new(criterion, &format!("message-decode-{name}"), values.len());
    let shortest = |value: &T| cbor2::to_vec(value).unwrap();
    // Each library reads its own bytes, since cbor4ii reads a float only at the width of its type.
    let mut time = |who: &str, write: fn(&T) -> Vec<u8>, read: fn(&[u8]) -> T| {
        let items: Vec<_> = values.iter().map(write).collect();
        let found = items.iter().map(|item| shortest(&read(item)));
        assert!(found.eq(values.iter().map(shortest)), "{name}: {who} reads other values");
        job.time(who, || black_box(&items).iter().for_each(|item| drop(black_box(read(item)))));
    };
    time("nanwire-cbor", shortest, |bytes| nanwire::cbor::from_slice(bytes).unwrap());
    time("cbor2", shortest, |bytes| cbor2::from_slice(bytes).unwrap());
    time("serde_cbor", shortest, |bytes| serde_cbor::from_slice(bytes).unwrap());
    time("ciborium", shortest, |bytes| ciborium::from_reader(bytes).unwrap());
    time(
        "cbor4ii",
        |value| cbor4ii::serde::to_vec(Vec::new(), value).unwrap(),
        |bytes| cbor4ii::serde::from_slice(bytes).unwrap(),
    );
    time(
        "minicbor-serde",
        |value| minicbor_serde::to_vec(value).unwrap(),
        |bytes| minicbor_serde::from_slice(bytes).unwrap(),
    );
}
