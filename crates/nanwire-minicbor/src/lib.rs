#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod error;
mod ext;
#[cfg(feature = "alloc")]
mod map;
#[cfg(feature = "owned")]
mod multi;
#[cfg(feature = "owned")]
mod owned;
mod read;
mod tuple;
mod wire;
mod with;
mod wrappers;
mod write;

pub use ext::{DecoderExt, EncoderExt};
pub use nanwire_numbers::{
    Bigfloat, ByteOrder, Decimal, ElementType, ErrorKind, Exponent, Extended, NanTag, Number,
    Rational, TypedArray, ValueError, Width,
};
#[cfg(feature = "owned")]
pub use nanwire_numbers::{Layout, MultiArrayBuf, NumberBuf};
pub use nanwire_preferred::{Binary16, Binary32, Binary64, Binary128, Float, Integer, Nan};
pub use read::DecodeField;
pub use with::{preferred, tagged, typed_array};
pub use wrappers::{Preferred, Tagged, TaggedAs, Typed};
pub use write::{ArrayField, EncodeField};
