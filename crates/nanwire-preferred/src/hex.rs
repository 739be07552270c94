//! The one hex writer of the libraries.

use core::fmt::{self, Write};

const DIGITS: &[u8; 16] = b"0123456789abcdef";

/// Writes `bytes` as lower-case hex, many at a time.
///
/// # Errors
/// If `out` fails.
pub fn write_hex(out: &mut impl Write, bytes: &[u8]) -> fmt::Result {
    let mut pairs = [[0; 2]; 64];
    for batch in bytes.chunks(pairs.len()) {
        for (pair, &byte) in pairs.iter_mut().zip(batch) {
            *pair = [DIGITS[usize::from(byte / 16)], DIGITS[usize::from(byte % 16)]];
        }
        let digits = pairs[..batch.len()].as_flattened();
        out.write_str(core::str::from_utf8(digits).map_err(|_| fmt::Error)?)?;
    }
    Ok(())
}
