//! Why two documents cannot be compared.

/// One of the two documents.
///
/// ```
/// use nanwire_diff::{Differ, Side};
///
/// assert_eq!(Differ::new().compare(&[0x00], &[0x81], |_| {}).unwrap_err().side(), Side::After);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The first.
    Before,
    /// The second.
    After,
}

/// Why two documents cannot be compared, and where.
///
/// ```
/// use nanwire_diff::{Differ, ErrorKind};
///
/// // [29(0)] and []
/// let error = Differ::new().compare(&[0x81, 0xd8, 0x1d, 0x00], &[0x80], |_| {}).unwrap_err();
/// assert_eq!((error.kind(), error.offset()), (ErrorKind::Reference(29), 1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at offset {offset}: {kind}")]
pub struct Error {
    kind: ErrorKind,
    side: Side,
    offset: usize,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is cut off, malformed or nested too deep.
    #[error(transparent)]
    Cbor(nanwire_walk::ErrorKind),
    /// Two items differ in their bytes, and one has a reference or a record with this tag.
    #[error("tag {0} is a reference or a record, so its item can only be compared byte for byte")]
    Reference(u64),
    /// The item has 2 GiB or more.
    #[error("an item of 2 GiB or more can only be compared byte for byte")]
    ItemTooLarge,
    /// To tell whether two numbers are equal would take a product of more than 1 MiB.
    #[error("the number is too long to be compared with one of another form")]
    NumberTooLong,
    /// A key has too many large, unsorted maps within each other.
    #[error("the key has too many unsorted maps within each other to be matched")]
    KeyTooComplex,
}

impl Error {
    pub(crate) const fn new(kind: ErrorKind, side: Side, offset: usize) -> Self {
        Self { kind, side, offset }
    }

    pub(crate) const fn cbor(error: nanwire_walk::Error, side: Side) -> Self {
        Self::new(ErrorKind::Cbor(error.kind()), side, error.offset())
    }

    /// The cause.
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The document at fault.
    pub const fn side(&self) -> Side {
        self.side
    }

    /// Where the item at fault starts in that document.
    pub const fn offset(&self) -> usize {
        self.offset
    }

    /// Whether the input ended too early, so that more of it may help.
    pub const fn is_truncated(&self) -> bool {
        matches!(self.kind, ErrorKind::Cbor(nanwire_walk::ErrorKind::Truncated { .. }))
    }
}
