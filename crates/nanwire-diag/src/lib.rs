#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(any(feature = "parse", feature = "print"))]
extern crate alloc;

mod date;
#[cfg(feature = "explain")]
mod explain;
mod hex;
mod literal;
mod meaning;
mod parse;
#[cfg(feature = "print")]
mod print;
mod text;

#[cfg(feature = "explain")]
pub use explain::Explanation;
pub use hex::Hex;
pub use literal::Diag;
pub use meaning::{Meaning, meanings};
pub use nanwire_numbers::{
    Error as NumberError, ErrorKind as NumberErrorKind, Float, Integer, Nan, NanTag, Number,
    ValueError, Width,
};
#[cfg(feature = "print")]
pub use nanwire_walk::{Document, Error as CborError, Step, Walker};
pub use parse::{ParseError, ParseErrorKind};
#[cfg(feature = "parse")]
pub use parse::{Parser, parse};
#[cfg(feature = "print")]
pub use print::{Digits, MAX_DECIMAL_BYTES, Path, PrintError, Printer, View};
pub use text::Visible;

/// For nanwire's other crates. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::date::is_date_time;
    // The loop of `nanwire-json` cannot afford the indirect calls of `Display`.
    pub use crate::text::write_text;
}
