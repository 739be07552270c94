//! All tests of this crate, in one binary, since each binary has to be linked.

mod comments;
mod decimals;
mod embedded;
mod explain;
mod extensions;
mod line_ends;
mod notation;
mod parse;
