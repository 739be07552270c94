//! The entry points of the serde format: profiles, writers, readers and sequences.
//!
//! A job makes one call for each of its values: hundreds of messages, or one whole document. Times
//! are for one value. Each library's answer is checked before it is timed.

mod profiles;
mod streams;

use std::hint::black_box;

use criterion::Criterion;
use nanwire_benches::{entry_points, sort_with_serde_cbor};
use serde::Serialize;
use serde::de::DeserializeOwned;
use zerocbor::{FromCbor, ToCbor};

use crate::job::Job;

/// A type that has both serde's and zerocbor's traits.
trait Data: Serialize + DeserializeOwned + ToCbor + for<'b> FromCbor<'b> {}

impl<T: Serialize + DeserializeOwned + ToCbor + for<'b> FromCbor<'b>> Data for T {}

/// A library's name, and its way to write a value into a new `Vec`.
type Writer<T> = (&'static str, fn(&T) -> Vec<u8>);
/// A library's name, and its way to read one value.
type Reader<T> = (&'static str, fn(&[u8]) -> T);

pub fn all_jobs(criterion: &mut Criterion) {
    jobs(criterion, "request", &entry_points::requests());
    jobs(criterion, "sensor", &entry_points::readings());
    jobs(criterion, "records", &[entry_points::orders()]);
    jobs(criterion, "maps", &[entry_points::warehouses()]);
    jobs(criterion, "coordinates", &[entry_points::coordinates()]);
}

fn jobs<T: Data>(criterion: &mut Criterion, name: &str, values: &[T]) {
    let input = &mut Input { criterion, name, values };
    profiles::cde(input);
    profiles::dag_cbor(input);
    slices(input);
    streams::to_writer(input);
    streams::from_reader(input);
    streams::sequence_from_reader(input);
    streams::sequence_from_buf_read(input);
}

/// The serde formats meet at these two entry points in [`crate::shapes`].
fn slices<T: Data>(input: &mut Input<'_, T>) {
    let ours = input.plain();
    let write: Writer<T> = ("nanwire", |value| nanwire::cbor::to_vec(value).unwrap());
    let read: Reader<T> = ("nanwire", |bytes| nanwire::cbor::from_slice(bytes).unwrap());
    input.time_writers("to-vec", &ours, &[write]);
    input.time_readers("from-slice", &ours, &[read]);

    let theirs = input.with_sorted_fields();
    let write: Writer<T> = ("zerocbor", |value| zerocbor::to_cbor_vec(value).unwrap());
    let read: Reader<T> = ("zerocbor", |bytes| zerocbor::from_cbor(bytes).unwrap());
    input.time_writers("to-vec", &theirs, &[write]);
    input.time_readers("from-slice", &theirs, &[read]);
}

/// The values that jobs are timed on.
struct Input<'a, T> {
    criterion: &'a mut Criterion,
    name: &'a str,
    values: &'a [T],
}

impl<T: Data> Input<'_, T> {
    fn job(&mut self, entry_point: &str) -> Job<'_> {
        Job::new(self.criterion, &format!("entry-{entry_point}-{}", self.name), self.values.len())
    }

    fn each_written(&self, write: fn(&T) -> Vec<u8>) -> Vec<Vec<u8>> {
        self.values.iter().map(write).collect()
    }

    /// Each value with shortest floats, and with its keys as they come.
    fn plain(&self) -> Vec<Vec<u8>> {
        self.each_written(|value| cbor2::to_vec(value).unwrap())
    }

    /// zerocbor's bytes. Its derive sorts a struct's fields, but no map's keys.
    fn with_sorted_fields(&self) -> Vec<Vec<u8>> {
        let items = self.each_written(|value| zerocbor::to_cbor_vec(value).unwrap());
        for (item, plain) in items.iter().zip(self.plain()) {
            let is_same = sort_with_serde_cbor(item) == sort_with_serde_cbor(&plain);
            assert!(is_same, "{}: zerocbor writes another value", self.name);
        }
        items
    }

    /// Each writer must give the `expected` bytes.
    fn time_writers(&mut self, entry_point: &str, expected: &[Vec<u8>], writers: &[Writer<T>]) {
        let Self { name, values, .. } = *self;
        for &(who, write) in writers {
            assert!(
                self.each_written(write) == expected,
                "{entry_point}, {name}: {who} writes other bytes"
            );
            self.job(entry_point).time(who, || {
                black_box(values).iter().for_each(|value| drop(black_box(write(value))));
            });
        }
    }

    /// Each reader must find the values in `items`.
    fn time_readers(&mut self, entry_point: &str, items: &[Vec<u8>], readers: &[Reader<T>]) {
        for &(who, read) in readers {
            let found: Vec<T> = items.iter().map(|item| read(item)).collect();
            self.assert_found(entry_point, who, &found);
            self.job(entry_point).time(who, || {
                black_box(items).iter().for_each(|item| drop(black_box(read(item))));
            });
        }
    }

    /// cbor2 writes every bit of a float, so its bytes are equal only if the values are.
    fn assert_found(&self, entry_point: &str, who: &str, found: &[T]) {
        let written_again = found.iter().map(|value| cbor2::to_vec(value).unwrap());
        assert!(
            written_again.eq(self.plain()),
            "{entry_point}, {}: {who} reads other values",
            self.name
        );
    }
}
