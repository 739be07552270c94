//! All tests of this crate, in one binary, since each binary has to be linked.

mod compact;
mod firmware;
mod tag;
