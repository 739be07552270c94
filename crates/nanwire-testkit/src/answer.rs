//! Calls a codec, and compares its answer with what is right.

use std::error::Error;
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::__private::to_hex;
use crate::oracle;

/// A wrong answer of a codec. Bits and bytes are in hex, and integers in decimal.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{step} {input}: expected {expected}, found {found}")]
#[non_exhaustive]
pub struct Miss {
    /// `encoding` or `decoding`.
    pub step: &'static str,
    /// What the closure was given.
    pub input: String,
    /// The right answer, or several with `or` between them.
    pub expected: String,
    /// The closure's answer, or the message of its error or panic.
    pub found: String,
}

/// What a closure takes or gives. The bits of a float are big-endian bytes.
#[derive(Clone, PartialEq)]
pub(crate) enum Datum {
    Bytes(Vec<u8>),
    Integer(i128),
}

impl Datum {
    fn is_nan(&self) -> bool {
        let Self::Bytes(bytes) = self else { return false };
        let bits = bytes.iter().fold(0, |bits, &byte| (bits << 8) | u128::from(byte));
        oracle::is_nan(8 * bytes.len() as u32, bits)
    }
}

impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bytes(bytes) if bytes.is_empty() => f.write_str("no bytes"),
            Self::Bytes(bytes) => f.write_str(&to_hex(bytes)),
            Self::Integer(value) => value.fmt(f),
        }
    }
}

/// The answers that are right for one input.
pub(crate) struct Right {
    pub(crate) answers: Vec<Datum>,
    pub(crate) allows_any_nan: bool,
    pub(crate) allows_error: bool,
}

impl Right {
    pub(crate) const ERROR: Self =
        Self { answers: Vec::new(), allows_any_nan: false, allows_error: true };

    pub(crate) fn one_of(answers: impl IntoIterator<Item = Vec<u8>>) -> Self {
        let answers = answers.into_iter().map(Datum::Bytes).collect();
        Self { answers, allows_any_nan: false, allows_error: false }
    }

    pub(crate) fn has(&self, item: &[u8]) -> bool {
        self.answers.iter().any(|answer| matches!(answer, Datum::Bytes(bytes) if bytes == item))
    }

    /// Makes the `call`, which is given `input`. A panic is always a miss.
    pub(crate) fn check(
        &self,
        step: &'static str,
        input: Datum,
        call: impl FnOnce() -> Result<Datum, Box<dyn Error>>,
    ) -> Result<(), Miss> {
        // A closure that a panic leaves in a bad state can only cause more misses.
        let found = match catch_unwind(AssertUnwindSafe(call)) {
            Ok(Ok(found)) if self.answers.contains(&found) => return Ok(()),
            Ok(Ok(found)) if self.allows_any_nan && found.is_nan() => return Ok(()),
            Ok(Err(_)) if self.allows_error => return Ok(()),
            Ok(Ok(found)) => found.to_string(),
            Ok(Err(error)) => format!("an error: {error}"),
            Err(payload) => {
                let formatted = payload.downcast_ref::<String>().map(String::as_str);
                let message = formatted.or(payload.downcast_ref::<&str>().copied());
                format!("a panic: {}", message.unwrap_or("no message"))
            }
        };
        let expected = match &self.answers[..] {
            _ if self.allows_any_nan => "a NaN".into(),
            [] => "an error".into(),
            answers => answers.iter().map(Datum::to_string).collect::<Vec<_>>().join(" or "),
        };
        Err(Miss { step, input: input.to_string(), expected, found })
    }
}
