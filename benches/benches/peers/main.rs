//! Each job, done by nanwire and by its peers on the same data.
//!
//! To add a job, time it with a [`job::Job`] in a module, name that function below, and give it a
//! row in `xtask/src/bench/table.rs`, or in `entry_points.rs` or `arrays.rs` beside that.

mod arrays;
mod dcbor_records;
mod documents;
mod entry_points;
mod floats;
mod job;
mod messages;
mod shapes;
mod tag;
mod typed_array;

use criterion::{criterion_group, criterion_main};

criterion_group!(
    peers,
    floats::encode,
    floats::decode,
    floats::print,
    tag::encode,
    tag::decode,
    typed_array::decode,
    dcbor_records::check,
    dcbor_records::convert,
    documents::all_jobs,
    shapes::all_jobs,
    messages::decode,
    entry_points::all_jobs,
    arrays::all_jobs,
);
criterion_main!(peers);
