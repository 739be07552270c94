#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "alloc")]
mod buf;
#[cfg(feature = "alloc")]
mod convert;
mod element;
mod error;
mod exact;
mod extended;
mod foreign;
mod limit;
#[cfg(feature = "alloc")]
mod list;
#[cfg(feature = "alloc")]
mod multi;
#[cfg(feature = "alloc")]
mod multi_buf;
mod nearest;
mod number;
mod pair;
mod read;
#[cfg(feature = "alloc")]
mod round;
mod shape;
mod text;
mod typed;
mod typed_convert;
#[cfg(feature = "alloc")]
mod value;

#[cfg(feature = "alloc")]
pub use buf::NumberBuf;
pub use element::{Element, ElementType};
pub use error::{Error, ErrorKind};
pub use exact::FromNumber;
pub use extended::Extended;
pub use limit::MAX_DECIMAL_BYTES;
#[cfg(feature = "alloc")]
pub use list::List;
#[cfg(feature = "alloc")]
pub use multi::{Elements, MultiArray};
#[cfg(feature = "alloc")]
pub use multi_buf::MultiArrayBuf;
pub use nanwire_bulk::ByteOrder;
pub use nanwire_ieee::{Class, Loss, Rounded, TextError, TextErrorKind, X87Error};
pub use nanwire_preferred::{
    Binary16, Binary32, Binary64, Binary128, ByteString, Encode, EncodeError,
    ErrorKind as CborErrorKind, Float, Integer, Nan, Reader, Type, ValueError, Width,
};
pub use nanwire_tag102::{ErrorKind as NanTagErrorKind, NanTag};
pub use number::Number;
pub use pair::{Bigfloat, Decimal, Exponent, Rational};
pub use read::{Decode, decode, decode_prefix, decode_strict};
pub use shape::{Layout, Shape};
#[cfg(feature = "alloc")]
pub use text::parse_float;
pub use text::parse_hex_float;
pub use typed::TypedArray;

/// For nanwire's other crates. It may change in any release, so dashu is no part of the API.
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub mod __private {
    pub use crate::value::magnitude;
}
