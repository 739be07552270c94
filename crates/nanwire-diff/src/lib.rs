#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod change;
mod compare;
mod cursor;
mod differ;
mod difference;
mod error;
mod finite;
mod item;
mod key_index;
mod normalized_key;
mod number;
mod report;
mod typed;

pub use change::{Change, Counts, Losses};
pub use differ::Differ;
pub use difference::{Difference, Value};
pub use error::{Error, ErrorKind, Side};
pub use nanwire_diag::Path;
pub use nanwire_numbers::NanTag;
pub use nanwire_walk::{Document, ErrorKind as CborErrorKind};
