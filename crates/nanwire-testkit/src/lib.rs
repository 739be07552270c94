#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod __private;
mod answer;
mod boundaries;
mod check;
pub mod floats;
#[cfg(any(feature = "arbitrary", feature = "proptest"))]
mod generators;
pub mod integers;
pub mod oracle;
mod suite;
mod width;

pub use answer::Miss;
pub use check::{Bits, Form, check};
pub use suite::{Nans, Suite};
