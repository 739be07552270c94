//! What stands for a NaN or an infinity in JSON (cbor-numbers 3.2.1).

use core::fmt;

use data_encoding::{BASE64URL_NOPAD, Encoding, HEXLOWER_PERMISSIVE};
use nanwire_ieee::{Float, Nan, TextError, Width};

use crate::NanBytes;
use crate::nan_bytes::MAX_LEN;

/// A way to replace the values that JSON lacks.
///
/// | | NaN | -Infinity | Infinity |
/// | --- | --- | --- | --- |
/// | `Null` | `null` | `null` | `null` |
/// | `Simple` | `null` | `false` | `true` |
/// | `Hex`, `Base64` | its [`NanBytes`] as a string | `false` | `true` |
///
/// ```
/// use nanwire_json::{Nonfinite, Replacement};
///
/// assert_eq!(Nonfinite::Simple.replace(f64::INFINITY), Some(Replacement::Bool(true)));
/// assert_eq!(Nonfinite::Simple.replace(1.5_f64), None);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Nonfinite {
    /// Lossy: all become `null`, as RFC 8949 6.1 suggests.
    #[default]
    Null,
    /// Lossy for NaNs: only the infinities stay apart.
    Simple,
    /// Lossless, in lower-case base16.
    Hex,
    /// Lossless, in base64url without padding.
    Base64,
}

/// A JSON value that stands for a NaN or an infinity. `Display` prints it as JSON.
///
/// ```
/// use nanwire_json::{Float, Nonfinite, Replacement};
///
/// assert_eq!(Nonfinite::Hex.restore(Replacement::Bool(false))?, Float::from_bits16(0xfc00));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Replacement<S> {
    /// `null`.
    Null,
    /// `false` or `true`.
    Bool(bool),
    /// A string.
    Text(S),
}

/// The string that stands for a NaN, on the stack.
///
/// ```
/// use nanwire_json::{Nan, Nonfinite, Replacement};
///
/// let replacement = Nonfinite::Hex.replace(Nan::DEFAULT);
/// assert!(matches!(replacement, Some(Replacement::Text(text)) if text.as_str() == "40"));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NanText {
    digits: [u8; 2 * MAX_LEN],
    len: usize,
}

/// Why a replacement stands for no value.
///
/// ```
/// use nanwire_json::{Nonfinite, Replacement, RestoreError};
///
/// assert_eq!(Nonfinite::Hex.restore(Replacement::Text("80")), Err(RestoreError::ZeroSignificand));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RestoreError {
    /// This way of replacing never writes that kind of JSON value.
    #[error("`{0}` writes no such replacement")]
    WrongKind(Nonfinite),
    /// The string is not in the expected alphabet, or ends within a byte, at this offset.
    #[error("at offset {0}: the string does not encode bytes")]
    Digits(usize),
    /// There are more bits than binary128 holds.
    #[error("the NaN has more than 112 significand bits")]
    TooLong,
    /// No significand bit is set.
    #[error("the significand is zero, which no NaN's is")]
    ZeroSignificand,
}

impl Nonfinite {
    /// Every way.
    pub const ALL: &[Self] = &[Self::Null, Self::Simple, Self::Hex, Self::Base64];

    /// The name on the command line, such as `base64`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Simple => "simple",
            Self::Hex => "hex",
            Self::Base64 => "base64",
        }
    }

    /// What stands for `value`, or `None` if it is finite.
    pub fn replace(self, value: impl Into<Float>) -> Option<Replacement<NanText>> {
        let value = value.into();
        if value.is_finite() {
            return None;
        }
        Some(match (Nan::new(value), self.alphabet()) {
            (Ok(nan), Some(alphabet)) => {
                let bytes = NanBytes::from(nan);
                let mut digits = [0; 2 * MAX_LEN];
                let len = alphabet.encode_len(bytes.as_bytes().len());
                alphabet.encode_mut(bytes.as_bytes(), &mut digits[..len]);
                Replacement::Text(NanText { digits, len })
            }
            (Err(_), _) if self != Self::Null => Replacement::Bool(!value.is_negative()),
            _ => Replacement::Null,
        })
    }

    /// The value that a replacement stands for, at its narrowest width. `null` is the default NaN.
    ///
    /// # Errors
    /// See [`RestoreError`].
    pub fn restore(self, replacement: Replacement<&str>) -> Result<Float, RestoreError> {
        match (replacement, self.alphabet()) {
            (Replacement::Null, None) => Ok(Nan::DEFAULT.into()),
            (Replacement::Bool(positive), _) if self != Self::Null => {
                Ok(Float::infinity(Width::F16, !positive))
            }
            (Replacement::Text(text), Some(alphabet)) => {
                let digits =
                    |error: data_encoding::DecodeError| RestoreError::Digits(error.position);
                let mut buffer = [0; MAX_LEN];
                let len = alphabet.decode_len(text.len()).map_err(digits)?;
                let bytes = buffer.get_mut(..len).ok_or(RestoreError::TooLong)?;
                alphabet.decode_mut(text.as_bytes(), bytes).map_err(|part| digits(part.error))?;
                Ok(NanBytes::from_bytes(bytes)?.to_nan().into())
            }
            _ => Err(RestoreError::WrongKind(self)),
        }
    }

    fn alphabet(self) -> Option<Encoding> {
        match self {
            Self::Null | Self::Simple => None,
            Self::Hex => Some(HEXLOWER_PERMISSIVE),
            Self::Base64 => Some(BASE64URL_NOPAD),
        }
    }
}

/// Prints the [name](Self::name).
impl fmt::Display for Nonfinite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl Replacement<NanText> {
    /// The same replacement, as [`Nonfinite::restore`] takes it.
    pub fn as_deref(&self) -> Replacement<&str> {
        match self {
            Self::Null => Replacement::Null,
            Self::Bool(value) => Replacement::Bool(*value),
            Self::Text(text) => Replacement::Text(text.as_str()),
        }
    }
}

impl fmt::Display for Replacement<NanText> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => f.write_str("null"),
            Self::Bool(value) => value.fmt(f),
            Self::Text(text) => write!(f, "\"{}\"", text.as_str()),
        }
    }
}

impl NanText {
    /// The string, without quotes. It needs no escaping.
    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.digits[..self.len]).unwrap_or_default()
    }
}

impl fmt::Debug for NanText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

/// Reads a [name](Self::name), in upper or lower case.
impl core::str::FromStr for Nonfinite {
    type Err = TextError;

    fn from_str(text: &str) -> Result<Self, TextError> {
        let found = Self::ALL.iter().find(|known| known.name().eq_ignore_ascii_case(text));
        found.copied().ok_or(TextError::expected("null, simple, hex or base64", 0))
    }
}
