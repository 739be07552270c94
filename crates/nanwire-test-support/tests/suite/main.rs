//! All tests of this crate, in one binary, since each binary has to be linked.

mod exact;
mod meaning;
mod profile_writer;
mod regressions;
mod runs;
mod table;
