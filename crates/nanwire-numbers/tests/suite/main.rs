//! All tests of this crate, in one binary, since each binary has to be linked.

mod arrays;
mod exact;
mod extended;
mod foreign;
mod nearest;
mod numbers;
mod parse_float;
mod text;
