#![cfg_attr(feature = "std", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "std"), doc = "A serde data format for CBOR that changes no number.")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod de;
mod error;
mod half;
mod integer_key;
#[cfg(feature = "std")]
mod io;
mod nans;
mod options;
mod raw;
pub mod ser;
mod slice;
mod tag;
mod tokens;
mod type_names;
mod wire;

pub use de::deserializer::Deserializer;
pub use error::{Error, ErrorKind};
#[cfg(feature = "std")]
pub use io::reader::{from_reader, sequence_from_buf_read, sequence_from_reader};
#[cfg(feature = "std")]
pub use io::writer::{into_writer, to_writer};
pub use nanwire_numbers::ErrorKind as NumberErrorKind;
pub use nanwire_preferred::{ErrorKind as CborErrorKind, Type, ValueError, Width};
#[cfg(feature = "profile")]
pub use nanwire_profile::{KeyOrder, Profile, Rule, Violation};
pub use nanwire_tag102::{NanPolicy, NanTag};
pub use options::Options;
pub use raw::{Raw, RawBuf};
#[cfg(feature = "std")]
pub use ser::serializer::Serializer;
pub use slice::{from_prefix, from_slice, sequence_from_slice, serialized_len, to_slice, to_vec};
pub use tag::Tag;
