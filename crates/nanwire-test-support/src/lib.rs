//! For nanwire's own tests: an oracle of what a document means, and the checks that compare the
//! libraries with it. The tests of this crate and the fuzz targets share the checks, each of which
//! panics on a wrong answer.
#![forbid(unsafe_code)]

#[cfg(feature = "front-ends")]
pub mod adapters;
#[cfg(feature = "answers")]
mod answer;
#[cfg(feature = "answers")]
mod described;
#[cfg(feature = "front-ends")]
pub mod exact;
#[cfg(feature = "front-ends")]
pub mod format;
pub mod oracle;
#[cfg(feature = "front-ends")]
pub mod profile_writer;
#[cfg(feature = "front-ends")]
pub mod runs;
#[cfg(feature = "front-ends")]
mod samples;

#[cfg(feature = "answers")]
pub use answer::{Answer, Tally};
#[cfg(feature = "answers")]
pub use described::Described;

/// A type to read into, and the check for it.
#[cfg(feature = "answers")]
#[derive(Debug)]
pub struct Check {
    /// What the type takes.
    pub target: crate::oracle::Target,
    /// Reads the first item of some bytes in every way, checks the answers and returns them.
    pub run: fn(&[u8]) -> Vec<Answer>,
}
