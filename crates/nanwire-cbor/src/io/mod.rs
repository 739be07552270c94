//! Reading from and writing to the streams of `std::io`.

mod buffered;
mod frames;
pub(crate) mod reader;
mod unbuffered;
pub(crate) mod writer;
