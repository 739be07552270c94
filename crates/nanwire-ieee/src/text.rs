//! The error of every `FromStr` in nanwire's lower crates.

use crate::Error;

/// Why text is no number or name, and where.
///
/// ```
/// let error = "binary31".parse::<nanwire_ieee::Width>().unwrap_err();
/// assert_eq!(error.to_string(), "at offset 0: expected 16, 32, 64 or 128");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[error("at offset {offset}: {kind}")]
pub struct TextError {
    kind: TextErrorKind,
    offset: usize,
}

/// The cause of a [`TextError`].
///
/// ```
/// use nanwire_ieee::{TextErrorKind, Width};
///
/// let error = "wide".parse::<Width>().unwrap_err();
/// assert!(matches!(error.kind(), TextErrorKind::Expected(_)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TextErrorKind {
    /// Something else stands where this must.
    #[error("expected {0}")]
    Expected(&'static str),
    /// The text is a number, which the type cannot hold.
    #[error(transparent)]
    Value(Error),
}

impl TextError {
    /// The error that `what` should stand at `offset`.
    pub const fn expected(what: &'static str, offset: usize) -> Self {
        Self { kind: TextErrorKind::Expected(what), offset }
    }

    /// The cause.
    pub const fn kind(&self) -> TextErrorKind {
        self.kind
    }

    /// The byte offset in the text. It is 0 where the value as a whole is at fault.
    pub const fn offset(&self) -> usize {
        self.offset
    }
}

impl From<Error> for TextError {
    fn from(error: Error) -> Self {
        Self { kind: TextErrorKind::Value(error), offset: 0 }
    }
}
