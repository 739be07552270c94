//! All tests of this crate, in one binary, since each binary has to be linked.

mod adapter;
mod common;
mod containers;
mod equal_numbers;
mod outside;
mod owned;
mod quick_paths;
