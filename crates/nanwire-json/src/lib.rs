#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

mod nan_bytes;
mod nonfinite;

#[cfg(feature = "alloc")]
mod alphabet;
#[cfg(feature = "alloc")]
mod budget;
#[cfg(feature = "alloc")]
mod buffer;
#[cfg(feature = "alloc")]
mod convert;
#[cfg(feature = "alloc")]
mod converter;
#[cfg(feature = "alloc")]
mod error;
#[cfg(feature = "alloc")]
mod indent;
#[cfg(feature = "alloc")]
mod keys;
#[cfg(feature = "alloc")]
mod leaf;
#[cfg(feature = "alloc")]
mod losses;
#[cfg(feature = "alloc")]
mod nested;
#[cfg(feature = "alloc")]
mod tagged;
#[cfg(feature = "alloc")]
mod values;
#[cfg(feature = "alloc")]
mod writer;

pub use nan_bytes::NanBytes;
pub use nanwire_ieee::{Float, Nan, TextError, Width};
pub use nonfinite::{NanText, Nonfinite, Replacement, RestoreError};
#[cfg(feature = "alloc")]
pub use {
    alphabet::Bytes,
    budget::Budget,
    converter::Converter,
    error::{Error, ErrorKind},
    losses::Losses,
    nanwire_numbers::{ErrorKind as NumberErrorKind, NanTag},
    nanwire_walk::{Document, ErrorKind as CborErrorKind},
};
