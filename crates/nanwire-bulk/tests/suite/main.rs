//! All tests of this crate, in one binary, since each binary has to be linked.

mod backends;
mod runs;
