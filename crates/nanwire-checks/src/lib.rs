//! Holds the three front ends against the oracle of meaning. The tests of this crate
//! and the fuzz targets share these checks, each of which panics on a wrong answer.
#![forbid(unsafe_code)]

#[cfg(feature = "front-ends")]
pub mod adapters;
mod answer;
mod described;
#[cfg(feature = "front-ends")]
pub mod exact;
#[cfg(feature = "front-ends")]
pub mod format;
#[cfg(feature = "front-ends")]
pub mod profile_writer;
#[cfg(feature = "front-ends")]
pub mod runs;
#[cfg(feature = "front-ends")]
mod samples;

pub use answer::{Answer, Tally};
pub use described::Described;

/// A type to read into, and the check for it.
#[derive(Debug)]
pub struct Check {
    /// What the type takes.
    pub target: nanwire_meaning::Target,
    /// Reads the first item of some bytes in every way, checks the answers and returns them.
    pub run: fn(&[u8]) -> Vec<Answer>,
}
