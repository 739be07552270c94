#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod bits;
mod constants;
mod convert;
mod error;
mod finite;
mod float;
mod hex_float;
mod integer;
mod literal;
mod nan;
mod nan_bytes;
mod order;
mod padding;
mod resize;
mod text;
mod typed;
mod width;
mod x87;

pub use bits::{Binary16, Binary32, Binary64, Binary128};
pub use error::Error;
pub use finite::{Finite, Loss, Rounded};
pub use float::{Class, Float};
pub use nan::Nan;
pub use text::{TextError, TextErrorKind};
pub use typed::FloatType;
pub use width::Width;
pub use x87::X87Error;

/// For nanwire's other crates. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::hex_float::{HexFloat, parse_exact};
    pub use crate::literal::{Literal, Scanner};
    pub use crate::nan_bytes::{nan_from_bytes, nan_to_bytes};
    pub use crate::padding::{has_flags, write_padded};
}
