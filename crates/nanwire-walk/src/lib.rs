#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod document;
mod engine;
mod event;
mod framer;
mod step;
mod walker;

pub use document::{DEFAULT_MAX_DEPTH, Document};
pub use event::{Event, Role, Step};
pub use framer::Framer;
pub use nanwire_preferred::{ArgumentSize, Error, ErrorKind, Float, Head, Reader, Type};
pub use walker::Walker;

/// For nanwire's other crates. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::engine::*;
}
