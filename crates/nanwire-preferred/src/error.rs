use core::fmt;

use crate::{Type, ValueError};

/// Why decoding failed, and where.
///
/// ```
/// let error = nanwire_preferred::decode::<u8>(&[0x01, 0x02]).unwrap_err();
/// assert_eq!(error.offset(), 1);
/// assert!(!error.is_truncated());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Error {
    kind: ErrorKind,
    offset: usize,
}

/// The cause of an [`Error`].
///
/// ```
/// use nanwire_preferred::{ErrorKind, Type, decode};
///
/// let error = decode::<f32>(&[0xfa, 0x3f]).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Truncated { item: Some(Type::Float), needed: 3 });
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input ends too early. With more of it, decoding may succeed.
    #[error("{}", Shortfall(*item, *needed, None))]
    Truncated {
        /// The item that is cut off, or `None` if not even its first byte is there.
        item: Option<Type>,
        /// The least number of bytes that are missing.
        needed: u64,
    },
    /// No item starts with this byte (RFC 8949 3).
    #[error("{0:#04x} is reserved and starts no item")]
    Reserved(u8),
    /// A simple value below 32 in two bytes (RFC 8949 3.3).
    #[error("simple value {0} cannot take two bytes")]
    LongSimple(u8),
    /// A break where an item must be (RFC 8949 3.2.1).
    #[error("a break (0xff) stands where an item must be")]
    UnexpectedBreak,
    /// A chunk is not a definite-length string of its parent's type (RFC 8949 3.2.3).
    #[error("a chunk must be a definite-length {0}")]
    Chunk(Type),
    /// The item has another type.
    #[error("expected {} {expected}, found {} {found}", expected.article(), found.article())]
    WrongType {
        /// The type that was asked for.
        expected: Type,
        /// The type in the input.
        found: Type,
    },
    /// A strict reader met an encoding that the encoder would not write.
    #[error("the item is not in its preferred form")]
    NotPreferred,
    /// The profile has no way to write this number.
    #[error("the profile does not allow this number")]
    NotAllowed,
    /// The target type cannot hold the value exactly.
    #[error(transparent)]
    Value(#[from] ValueError),
    /// This many bytes follow the one item that was asked for.
    #[error("the item is followed by {0} more byte{s}", s = if *.0 == 1 { "" } else { "s" })]
    TrailingBytes(usize),
    /// Arrays, maps and tags nest deeper than this limit.
    #[error("nesting exceeds the depth limit of {0}")]
    TooDeep(usize),
    /// An array has more elements than the destination, whose length this is.
    #[error("the array has more elements than the {0} there is room for")]
    TooLong(usize),
}

impl Error {
    /// An error at `offset`, for codecs that are built on this crate.
    #[inline]
    pub const fn new(kind: ErrorKind, offset: usize) -> Self {
        Self { kind, offset }
    }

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
        matches!(self.kind, ErrorKind::Truncated { .. })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            ErrorKind::Truncated { item, needed } => {
                Shortfall(item, needed, Some(self.offset)).fmt(f)
            }
            kind => write!(f, "at offset {}: {kind}", self.offset),
        }
    }
}

struct Shortfall(Option<Type>, u64, Option<usize>);

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(item, needed, offset) = *self;
        match item {
            Some(item) => write!(f, "the {item}")?,
            None => f.write_str("the input ends")?,
        }
        if let Some(offset) = offset {
            write!(f, " at offset {offset}")?;
        }
        let plural = if needed == 1 { "" } else { "s" };
        match item {
            None => f.write_str(" where an item must be"),
            Some(Type::Array | Type::Map | Type::Tag) => {
                write!(f, " lacks at least {needed} byte{plural}")
            }
            Some(_) => write!(f, " lacks {needed} byte{plural}"),
        }
    }
}

/// Why a number could not be written.
///
/// ```
/// use nanwire_preferred::{Encode, EncodeError, encode};
///
/// assert_eq!(encode(1.1_f64).encode_into(&mut [0; 4]), Err(EncodeError::BufferTooSmall(9)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum EncodeError {
    /// The width cannot hold the value exactly.
    #[error(transparent)]
    Value(#[from] ValueError),
    /// binary128 was asked for, which CBOR floats lack.
    #[error("CBOR has no binary128 float")]
    NoBinary128,
    /// The profile or the NaN policy does not allow this NaN.
    #[error("this NaN is not allowed as a float")]
    NanNotAllowed,
    /// The buffer is shorter than the encoding, whose length this is.
    #[error("the buffer is too small: {0} bytes are needed")]
    BufferTooSmall(usize),
}
