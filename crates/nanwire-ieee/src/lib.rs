#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod bits;
mod convert;
mod error;
mod finite;
mod float;
mod integer;
mod nan;
mod order;
mod resize;
mod text;
mod typed;
mod width;

pub use bits::{Binary16, Binary32, Binary64, Binary128};
pub use error::Error;
pub use finite::{Finite, Loss, Rounded};
pub use float::{Class, Float};
pub use nan::Nan;
pub use text::{TextError, TextErrorKind};
pub use typed::FloatType;
pub use width::Width;
