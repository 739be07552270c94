use core::fmt;

use nanwire_numbers as numbers;

use crate::budget::{DIGITS_A_BYTE, MOST_SAVED};

/// Why a document has no JSON form, and where.
///
/// ```
/// // [1, _]
/// let error = nanwire_json::Converter::new().convert(&[0x82, 0x01]).unwrap_err();
/// assert!(error.is_truncated());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at offset {offset}: {kind}")]
pub struct Error {
    kind: ErrorKind,
    offset: usize,
}

/// The cause of an [`Error`].
///
/// ```
/// use nanwire_json::{Converter, ErrorKind};
///
/// // {1: 0, "1": 0}
/// let error = Converter::new().convert(&[0xa2, 0x01, 0x00, 0x61, b'1', 0x00]).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::KeyCollision(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is cut off, malformed or nested too deep.
    #[error(transparent)]
    Cbor(#[from] nanwire_walk::ErrorKind),
    /// A bignum, a typed array, the NaN tag or a number whose value is asked for has the wrong content.
    #[error(transparent)]
    Number(numbers::ErrorKind),
    /// A text string or one of its chunks is not UTF-8.
    #[error("the text string is not valid UTF-8")]
    InvalidText,
    /// As a string, a key equals the one at this offset.
    #[error("as a JSON string, the key collides with the one at offset {0}")]
    KeyCollision(usize),
    /// A bignum has more than this many bytes.
    #[error("the bignum exceeds the limit of {0} bytes for decimal digits")]
    TooManyDigits(usize),
    /// The writer failed.
    #[error("the writer failed")]
    Write(#[from] fmt::Error),
    /// The value of a bigfloat or a rational is asked for, and has too many decimal digits.
    #[error("the exact value exceeds the limit on decimal digits")]
    TooManyPlaces,
    /// More than this many multi-dimensional arrays are each an element of the last.
    #[error("multi-dimensional arrays inside each other exceed the limit of {0}")]
    ArraysTooDeep(usize),
    /// Values are asked for, and those up to here have used up the [`Budget`](crate::Budget).
    #[error(
        "the values outgrow the input, beyond the limit of {MOST_SAVED} digits and {DIGITS_A_BYTE} more for each byte"
    )]
    TooMuchOutput,
}

impl ErrorKind {
    pub(crate) const fn at(self, offset: usize) -> Error {
        Error { kind: self, offset }
    }
}

impl Error {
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
        matches!(self.kind, ErrorKind::Cbor(nanwire_walk::ErrorKind::Truncated { .. }))
    }
}

impl From<nanwire_walk::Error> for Error {
    fn from(error: nanwire_walk::Error) -> Self {
        ErrorKind::Cbor(error.kind()).at(error.offset())
    }
}

impl From<numbers::Error> for Error {
    fn from(error: numbers::Error) -> Self {
        match error.kind() {
            numbers::ErrorKind::Cbor(kind) => ErrorKind::Cbor(kind).at(error.offset()),
            kind => ErrorKind::Number(kind).at(error.offset()),
        }
    }
}
