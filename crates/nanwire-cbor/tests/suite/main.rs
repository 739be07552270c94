//! All tests of this crate, in one binary, since each binary has to be linked.

mod buffer;
mod ciborium;
mod common;
mod errors;
mod halves;
mod input;
mod keys;
mod long_lists;
mod messages;
mod misbehaving;
mod numbers;
mod options;
mod private_names;
mod profile;
mod recovery;
mod refusals;
mod signed;
mod stack;
mod streams;
mod tags;
mod targets;
mod tools;
mod verified;
