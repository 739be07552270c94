//! All tests of this crate, in one binary, since each binary has to be linked.

mod backends;
mod buffer;
mod collections;
mod common;
mod formats;
mod json;
mod owned;
mod upgrading;
