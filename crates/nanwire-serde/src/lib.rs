#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod bytes;
mod digits;
mod field;
mod float;
#[cfg(any(
    feature = "bigdecimal",
    feature = "num-bigint",
    feature = "num-rational",
    feature = "rust_decimal"
))]
mod foreign;
mod format;
mod integer;
mod json;
mod list;
mod map;
#[cfg(feature = "owned")]
mod multi;
mod number;
mod option;
#[cfg(feature = "owned")]
mod owned;
#[cfg(feature = "owned")]
mod owned_text;
mod read;
mod route;
mod sequence;
mod stored;
mod style;
mod tag;
mod target;
mod text;
mod tuple;
mod with;
mod write;

pub use field::{ArrayField, Field, SerializeArrayField, SerializeField};
pub use nanwire_numbers::{
    Bigfloat, Decimal, Exponent, Extended, NanTag, Number, Rational, ValueError, Width,
};
#[cfg(feature = "owned")]
pub use nanwire_numbers::{Layout, MultiArrayBuf, NumberBuf};
pub use nanwire_preferred::{Binary16, Binary32, Binary64, Binary128, Float, Integer, Nan};
/// The module for `nanwire-cbor`. It is the same as [`ciborium`](mod@ciborium), whose way of passing tags that format shares.
pub use with::ciborium as cbor;
pub use with::{ciborium, minicbor_serde};
