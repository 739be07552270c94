//! Numbers to and from the text that people write.

mod digits;
mod display;
mod float;
mod parse;
#[cfg(feature = "alloc")]
mod parse_long;

#[cfg(feature = "alloc")]
pub use float::parse_float;
pub use float::parse_hex_float;
