use nanwire_preferred::{self as preferred, Type};

/// Why a tagged NaN could not be read, and where.
///
/// ```
/// // 102([]): the content, at offset 2, is no byte string.
/// let error = nanwire_tag102::decode(&[0xd8, 0x66, 0x80]).unwrap_err();
/// assert_eq!(error.offset(), 2);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[error("at offset {offset}: {kind}")]
pub struct Error {
    pub(crate) kind: ErrorKind,
    pub(crate) offset: usize,
}

/// The cause of an [`Error`].
///
/// ```
/// use nanwire_tag102::{ErrorKind, decode};
///
/// assert_eq!(decode(&[0xd8, 0x66, 0x42, 0x7c, 0x00]).unwrap_err().kind(), ErrorKind::Infinite);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ErrorKind {
    /// The CBOR is truncated or malformed, is not a tag, or has a value that the target cannot hold.
    #[error(transparent)]
    Cbor(#[from] preferred::ErrorKind),
    /// The tag has another number.
    #[error("expected the NaN tag {expected}, found tag {found}")]
    WrongTag {
        /// The number of the NaN tag.
        expected: u64,
        /// The number in the input.
        found: u64,
    },
    /// The tag holds this type, not a byte string: it is somebody else's.
    #[error(
        "the NaN tag must hold a byte string, not this {0} (the number clashes with Cardano's Plutus data, which has tag 102 around an array)"
    )]
    WrongContent(Type),
    /// The byte string has this length, which no NaN has.
    #[error("a tagged NaN has 2, 4, 8 or 16 bytes, not {0}")]
    WrongLength(u64),
    /// The bits are those of a finite value.
    #[error("the NaN tag holds a finite value")]
    Finite,
    /// The bits are those of an infinity.
    #[error("the NaN tag holds Infinity")]
    Infinite,
    /// [`NanTag::decode_compact`](crate::NanTag::decode_compact) takes no item that starts with this byte.
    #[error(
        "the compact reader takes only a float, or the NaN tag around 2, 4 or 8 bytes with the shortest heads, not an item that starts with {0:#04x}"
    )]
    NotCompact(u8),
}

impl Error {
    /// The cause.
    #[inline]
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Where the item at fault starts.
    #[inline]
    pub const fn offset(&self) -> usize {
        self.offset
    }

    /// Whether the input ended too early, so that more of it may help.
    #[inline]
    pub const fn is_truncated(&self) -> bool {
        matches!(self.kind, ErrorKind::Cbor(preferred::ErrorKind::Truncated { .. }))
    }
}

impl From<preferred::Error> for Error {
    #[inline]
    fn from(error: preferred::Error) -> Self {
        Self { kind: error.kind().into(), offset: error.offset() }
    }
}
