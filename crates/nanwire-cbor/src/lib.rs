#![cfg_attr(feature = "std", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "std"), doc = "A serde data format for CBOR that changes no number.")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod describe;
mod details;
mod error;
mod half;
mod integer_key;
mod nans;
mod options;
mod raw;
mod read;
#[cfg(feature = "std")]
mod reader;
mod slice;
mod tag;
mod tokens;
mod type_names;
mod wire;
mod write;
#[cfg(feature = "std")]
mod writer;

pub use error::{Error, ErrorKind};
pub use nanwire_numbers::ErrorKind as NumberErrorKind;
pub use nanwire_preferred::{ErrorKind as CborErrorKind, Type, ValueError, Width};
#[cfg(feature = "profile")]
pub use nanwire_profile::{KeyOrder, Profile, Rule, Violation};
pub use nanwire_tag102::{NanPolicy, NanTag};
pub use options::Options;
pub use raw::{Raw, RawBuf};
pub use read::Deserializer;
#[cfg(feature = "std")]
pub use reader::{from_reader, sequence_from_buf_read, sequence_from_reader};
pub use slice::{from_prefix, from_slice, sequence_from_slice, serialized_len, to_slice, to_vec};
pub use tag::Tag;
#[cfg(feature = "std")]
pub use write::Serializer;
#[cfg(feature = "std")]
pub use writer::{into_writer, to_writer};

/// `from_reader` under the path that it has in ciborium.
#[cfg(feature = "std")]
pub mod de {
    pub use crate::from_reader;
}

/// `into_writer` under the path that it has in ciborium.
#[cfg(feature = "std")]
pub mod ser {
    pub use crate::into_writer;
}
