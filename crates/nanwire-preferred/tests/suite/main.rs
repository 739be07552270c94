//! All tests of this crate, in one binary, since each binary has to be linked.

mod floats;
mod heads;
mod integers;
mod profile;
mod reader;
mod runs;
mod skip;
mod tags;
mod testkit;
