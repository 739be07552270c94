#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod check;
mod chunks;
mod convert;
mod inspection;
mod rules;
mod scan;
mod validator;
mod violation;

pub use convert::{Changes, Converted};
pub use nanwire_diag::Path;
pub use nanwire_numbers::{ErrorKind as NumberErrorKind, NumberBuf};
pub use nanwire_preferred::{Encode, ErrorKind as CborErrorKind, Nan, Profile, TextError, Width};
pub use nanwire_tag102::{ErrorKind as NanTagErrorKind, NanPolicy, NanTag};
pub use nanwire_walk::Document;
pub use rules::{KeyOrder, Nonfinite, Rules};
pub use scan::{Carrier, FoundNan, Scanner};
pub use violation::{Rule, Violation};
