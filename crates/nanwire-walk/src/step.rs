//! How a step is written in a path.

use core::fmt::{self, Write};

use nanwire_preferred::{Reader, Type};

use crate::Step;

/// A longer key is cut, and so is not shown as a name.
const LONGEST_NAME: u64 = 64;

impl Step<'_> {
    /// Writes `[3]`, `{3}` or `.name`, or else the key in brackets, which is left to `write_key`.
    ///
    /// For nanwire's own crates. `nanwire-diag`'s `Path` is the way for others.
    #[doc(hidden)]
    pub fn write_to<W: Write>(
        self,
        out: &mut W,
        write_key: impl FnOnce(&mut W, &[u8]),
    ) -> fmt::Result {
        match self {
            Self::Element(index) => write!(out, "[{index}]"),
            Self::Key(index) => write!(out, "{{{index}}}"),
            Self::Value(key) => match identifier(key) {
                Some(name) => write!(out, ".{name}"),
                None => {
                    out.write_char('[')?;
                    write_key(out, key);
                    out.write_char(']')
                }
            },
        }
    }
}

/// The key's text, if it can stand after a dot.
fn identifier(key: &[u8]) -> Option<&str> {
    let mut reader = Reader::new(key);
    let head = reader.read_head_of(Type::Text).ok().filter(|head| !head.is_indefinite())?;
    let name = reader.rest();
    let is_plain = head.argument() <= LONGEST_NAME
        && name.first().is_some_and(|first| !first.is_ascii_digit())
        && name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if is_plain { str::from_utf8(name).ok() } else { None }
}
