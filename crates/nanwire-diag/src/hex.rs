use core::fmt::{self, Write};

/// Prints bytes as lower-case hex.
///
/// ```
/// assert_eq!(nanwire_diag::Hex(&[0xf9, 0x7e, 0x00]).to_string(), "f97e00");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Hex<'a>(pub &'a [u8]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_hex(f, self.0)
    }
}

pub(crate) fn write_hex(out: &mut impl Write, bytes: &[u8]) -> fmt::Result {
    let mut buffer = [[0; 2]; 64];
    bytes.chunks(buffer.len()).try_for_each(|batch| {
        for (pair, byte) in buffer.iter_mut().zip(batch) {
            *pair = [byte >> 4, byte & 15].map(|digit| b"0123456789abcdef"[usize::from(digit)]);
        }
        out.write_str(str::from_utf8(buffer[..batch.len()].as_flattened()).map_err(|_| fmt::Error)?)
    })
}
