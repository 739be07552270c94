//! The classes into which answers fall.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    /// The same bytes, the exact value, or an error where that is the right answer.
    Kept,
    Encoding,
    /// The nearest float to a value that the type cannot hold.
    Rounded,
    /// An equal value, but not in the bytes that the profile asks for.
    OffProfile,
    Type,
    Value,
    /// A wrong item got no error.
    Accepted,
    Refused,
    Skipped,
}
