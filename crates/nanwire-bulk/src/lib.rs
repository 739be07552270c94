#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod avx512;
#[allow(unsafe_code)]
mod backend;
#[allow(unsafe_code)]
mod cast;
mod decode;
mod encode;
mod kernel;
mod lanes;
mod portable;
mod runs;
mod scan;
mod swap;

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

pub use backend::Backend;
pub use cast::{Bits, BulkFloat, Plain, as_bytes, from_bits, from_bits_mut};
pub use encode::FloatArray;
pub use nanwire_preferred::{Binary32, Binary64, Encode, EncodeError, Error, ErrorKind, Reader};
pub use swap::ByteOrder;

/// What nanwire's own crates use. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::cast::{cast, cast_mut};
    pub use crate::encode::room_for;
    pub use crate::runs::{FloatRule, Widths};
}

/// Writes `values` as a CBOR array at the start of `buffer`, and returns its length.
///
/// `9 + 9 * values.len()` bytes always suffice. Bytes after the returned length may be overwritten.
///
/// ```
/// let mut buffer = [0; 27];
/// let len = nanwire_bulk::encode_into(&[0.0_f64, 1.5], &mut buffer)?;
/// assert_eq!(buffer[..len], [0x82, 0xf9, 0x00, 0x00, 0xf9, 0x3e, 0x00]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`EncodeError::BufferTooSmall`].
pub fn encode_into<T: BulkFloat>(values: &[T], buffer: &mut [u8]) -> Result<usize, EncodeError> {
    Backend::best().array(values).encode_into(buffer)
}

/// `values` as a CBOR array.
///
/// ```
/// use nanwire_bulk::{Binary64, decode, encode, from_bits};
///
/// let bytes = encode(from_bits(&[0x7ff4_0000_0000_0000_u64]));
/// assert_eq!(bytes, [0x81, 0xf9, 0x7d, 0x00]);
/// assert_eq!(decode(&bytes), Ok(vec![Binary64(0x7ff4_0000_0000_0000)]));
/// ```
#[cfg(feature = "alloc")]
pub fn encode<T: BulkFloat>(values: &[T]) -> Vec<u8> {
    Backend::best().array(values).to_cbor()
}

/// Reads `input` as exactly one array of numbers into `values`, and returns their count.
///
/// ```
/// let mut values = [0.0_f32; 4];
/// let count = nanwire_bulk::decode_into(&[0x82, 0x0a, 0xf9, 0x3e, 0x00], &mut values)?;
/// assert_eq!(values[..count], [10.0, 1.5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`Backend::read_into`] and [`Reader::finish`].
pub fn decode_into<T: BulkFloat>(input: &[u8], values: &mut [T]) -> Result<usize, Error> {
    let mut reader = Reader::new(input);
    let count = Backend::best().read_into(&mut reader, values, Reader::read)?;
    reader.finish().map(|()| count)
}

/// Reads `input` as exactly one array of numbers.
///
/// ```
/// assert_eq!(nanwire_bulk::decode::<f64>(&[0x82, 0x0a, 0xf9, 0x3e, 0x00])?, [10.0, 1.5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`Backend::read_to_vec`] and [`Reader::finish`].
#[cfg(feature = "alloc")]
pub fn decode<T: BulkFloat>(input: &[u8]) -> Result<Vec<T>, Error> {
    let mut reader = Reader::new(input);
    let mut values = Vec::new();
    Backend::best().read_to_vec(&mut reader, &mut values, Reader::read)?;
    reader.finish().map(|()| values)
}
