use nanwire_preferred::{self as preferred, Type};
use nanwire_tag102 as tag102;

use crate::ElementType;

/// Why a number or an array could not be read, and where.
///
/// ```
/// use nanwire_numbers::{Rational, decode};
///
/// // 30([1, 0]): the denominator is at offset 4.
/// let error = decode::<Rational>(&[0xd8, 0x1e, 0x82, 0x01, 0x00]).unwrap_err();
/// assert_eq!(error.offset(), 4);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at offset {offset}: {kind}")]
pub struct Error {
    kind: ErrorKind,
    offset: usize,
}

/// The cause of an [`Error`], and the error of operations that have no offset.
///
/// ```
/// use nanwire_numbers::{ErrorKind, Rational};
///
/// assert_eq!(Rational::new(1, 0), Err(ErrorKind::Denominator));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The CBOR is truncated or malformed, or a part has the wrong type.
    #[error(transparent)]
    Cbor(#[from] preferred::ErrorKind),
    /// The NaN tag holds no NaN.
    #[error(transparent)]
    NanTag(tag102::ErrorKind),
    /// The item has this type, which is not a number.
    #[error("this {0} is not a number")]
    NotANumber(Type),
    /// No float of any width equals the number.
    #[error("expected a float, but the value is inexact in every float type")]
    NotAFloat,
    /// The item has this tag, which is not that of the type asked for.
    #[error("tag {0} is not the kind of number or array that is expected here")]
    WrongTag(u64),
    /// The array in the tag does not have two elements.
    #[error("the tag must hold an array of two items")]
    NotAPair,
    /// An exponent has this type, not major type 0 or 1.
    #[error("the exponent must be an integer of at most 64 bits, not this {0}")]
    Exponent(Type),
    /// A denominator is zero or negative.
    #[error("the denominator must be positive")]
    Denominator,
    /// Tag 76, which RFC 8746 reserves.
    #[error("tag 76 is reserved and names no typed array")]
    ReservedTag,
    /// A typed array ends within an element.
    #[error("{len} bytes are not a whole number of {element} elements")]
    Ragged {
        /// The length of the byte string.
        len: usize,
        /// The type that the tag names.
        element: ElementType,
    },
    /// A typed array has another type than the destination, and a value that this cannot hold.
    #[error("expected elements of type {expected}, found {found} with a value that does not fit")]
    WrongElement {
        /// The destination's type.
        expected: ElementType,
        /// The array's type.
        found: ElementType,
    },
    /// A dimension is zero.
    #[error("a dimension is zero")]
    ZeroDimension,
    /// The dimensions multiply to 2^64 or more.
    #[error("the product of the dimensions overflows 64 bits")]
    DimensionOverflow,
    /// The dimensions, or the length of a fixed array, do not match the number of elements.
    #[error("expected {expected} elements, found {found}")]
    WrongCount {
        /// The product of the dimensions.
        expected: u64,
        /// The number of elements.
        found: u64,
    },
    /// The content of tag 268, 269 or 270 breaks this rule.
    #[error("{0}")]
    Extended(&'static str),
}

impl ErrorKind {
    pub(crate) const fn at(self, offset: usize) -> Error {
        Error::new(self, offset)
    }
}

impl Error {
    /// An error at `offset`, for codecs that are built on this crate.
    pub const fn new(kind: ErrorKind, offset: usize) -> Self {
        Self { kind, offset }
    }

    /// The cause.
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Where the item at fault starts.
    pub const fn offset(&self) -> usize {
        self.offset
    }

    /// Whether the input ended too early, so that more of it may help.
    pub const fn is_truncated(&self) -> bool {
        matches!(self.kind, ErrorKind::Cbor(preferred::ErrorKind::Truncated { .. }))
    }
}

impl From<preferred::Error> for Error {
    fn from(error: preferred::Error) -> Self {
        ErrorKind::Cbor(error.kind()).at(error.offset())
    }
}

impl From<tag102::Error> for Error {
    fn from(error: tag102::Error) -> Self {
        match error.kind() {
            tag102::ErrorKind::Cbor(kind) => ErrorKind::Cbor(kind).at(error.offset()),
            kind => ErrorKind::NanTag(kind).at(error.offset()),
        }
    }
}
