#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod check;
mod convert;
mod date;
mod duplicates;
mod judge;
mod lengths;
mod rope;
mod rules;
mod scan;
mod tags;
mod violation;

pub use convert::{Changes, Converted};
pub use nanwire_diag::Path;
pub use nanwire_preferred::{Encode, Nan, Profile};
pub use nanwire_tag102::{NanPolicy, NanTag};
pub use nanwire_walk::Document;
pub use rules::{KeyOrder, Rules};
pub use scan::{Carrier, FoundNan, scan};
pub use violation::{Rule, Violation};
