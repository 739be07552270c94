#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod backend;
mod binary;
mod field;
mod plain;
mod sequence;
mod text;
mod with;

pub use field::{ArrayField, Field};
pub use nanwire_numbers::{
    Bigfloat, Decimal, Exponent, NanTag, Number, Rational, ValueError, Width,
};
pub use nanwire_preferred::{Binary16, Binary32, Binary64, Binary128, Float, Integer, Nan};
pub use with::{ciborium, minicbor_serde};
