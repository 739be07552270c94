//! The types of data items (RFC 8949 3.1).

use core::fmt;

/// What a head announces: its major type, with major type 7 told apart.
///
/// ```
/// use nanwire_preferred::{Reader, Type};
///
/// assert_eq!(Reader::new(&[0xf9, 0x3e, 0x00]).peek_head()?.ty(), Type::Float);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Type {
    /// Major type 0: the integer in the argument.
    Unsigned,
    /// Major type 1: -1 minus the argument.
    Negative,
    /// Major type 2.
    Bytes,
    /// Major type 3.
    Text,
    /// Major type 4.
    Array,
    /// Major type 5.
    Map,
    /// Major type 6.
    Tag,
    /// `false`, `true`, `null`, `undefined` or another simple value.
    Simple,
    /// A binary16, binary32 or binary64 float.
    Float,
    /// The end of an indefinite-length item.
    Break,
}

impl Type {
    #[inline]
    #[doc(hidden)]
    pub const fn of(initial: u8) -> Self {
        match initial >> 5 {
            0 => Self::Unsigned,
            1 => Self::Negative,
            2 => Self::Bytes,
            3 => Self::Text,
            4 => Self::Array,
            5 => Self::Map,
            6 => Self::Tag,
            _ if initial < 0xf9 => Self::Simple,
            _ if initial < 0xff => Self::Float,
            _ => Self::Break,
        }
    }

    pub(crate) const fn article(self) -> &'static str {
        if matches!(self, Self::Unsigned | Self::Array) { "an" } else { "a" }
    }
}

/// Prints the type in words, such as `byte string`.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Unsigned => "integer",
            Self::Negative => "negative integer",
            Self::Bytes => "byte string",
            Self::Text => "text string",
            Self::Array => "array",
            Self::Map => "map",
            Self::Tag => "tag",
            Self::Simple => "simple value",
            Self::Float => "float",
            Self::Break => "break",
        })
    }
}
