//! All tests of this crate, in one binary, since each binary has to be linked.

mod deployed;
mod embedded;
mod extended;
mod keys;
mod nonfinite;
mod properties;
mod references;
mod rules;
mod sets;
mod tags;
mod widths;
