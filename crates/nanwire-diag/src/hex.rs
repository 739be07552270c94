use core::fmt;

use nanwire_preferred::__private::write_hex;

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
