#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

mod decode;
mod encode;
mod encoded;
mod error;
mod head;
mod hex;
mod integer;
mod integer_text;
mod item_type;
mod profile;
mod profile_table;
mod quick;
mod reader;
mod sink;
mod skip;
mod string;
mod tag_table;

pub use decode::{Decode, decode, decode_prefix, decode_strict};
pub use encode::{Scalar, encode, encode_float, encode_float_at};
pub use encoded::Encoded;
pub use error::{EncodeError, Error, ErrorKind};
pub use head::{ArgumentSize, Head};
pub use integer::Integer;
pub use item_type::Type;
pub use nanwire_ieee::{
    Binary16, Binary32, Binary64, Binary128, Class, Error as ValueError, Float, FloatType, Loss,
    Nan, Rounded, TextError, TextErrorKind, Width, X87Error,
};
pub use profile::Profile;
pub use reader::Reader;
pub use sink::Encode;
pub use string::ByteString;

/// For nanwire's other crates. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::hex::write_hex;
    pub use crate::profile_table::*;
    pub use crate::tag_table::*;
}
