//! The settings of a conversion to JSON.

use nanwire_numbers::NanTag;

use crate::{Bytes, Nonfinite};

/// Converts CBOR sequences to JSON, one line an item.
///
/// | CBOR | JSON |
/// | --- | --- |
/// | integer, bignum | a number with all its digits |
/// | finite float | a number with its binary64 digits, or its own if it is a binary128 |
/// | NaN (also in the tag), infinity | as [`Nonfinite`] says |
/// | byte string | as [`Bytes`] says, or what tag 21, 22 or 23 asks for |
/// | typed array | an array of numbers, or its content if that is compressed under another tag |
/// | any other tag | its content |
/// | any simple value but `false` and `true` | `null` |
/// | key that is not text | its string or digits if it has any, and otherwise its diagnostic notation |
///
/// [`Losses`](crate::Losses) counts all that the JSON does not show.
///
/// ```
/// use nanwire_json::{Converter, Nonfinite};
///
/// // {1: 102(h'7e01')}
/// let converter = Converter::new().with_nonfinite(Nonfinite::Hex);
/// assert_eq!(converter.convert(&[0xa1, 0x01, 0xd8, 0x66, 0x42, 0x7e, 0x01])?.0, "{\"1\":\"4020\"}\n");
/// # Ok::<(), nanwire_json::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Converter {
    pub(crate) nonfinite: Nonfinite,
    pub(crate) nan_tag: Option<NanTag>,
    pub(crate) bytes: Bytes,
    pub(crate) writes_values: bool,
    pub(crate) is_pretty: bool,
}

impl Default for Converter {
    fn default() -> Self {
        Self::new()
    }
}

impl Converter {
    /// A converter that writes `null` for NaNs and infinities.
    pub const fn new() -> Self {
        Self {
            nonfinite: Nonfinite::Null,
            nan_tag: Some(NanTag::DEFAULT),
            bytes: Bytes::Base64Url,
            writes_values: false,
            is_pretty: false,
        }
    }

    /// Sets what stands for NaNs and infinities.
    #[must_use]
    pub const fn with_nonfinite(self, nonfinite: Nonfinite) -> Self {
        Self { nonfinite, ..self }
    }

    /// Sets the NaN tag. With `None`, tag 102 is dropped like any other.
    #[must_use]
    pub const fn with_nan_tag(self, nan_tag: Option<NanTag>) -> Self {
        Self { nan_tag, ..self }
    }

    /// Sets how byte strings are written where no tag says so.
    #[must_use]
    pub const fn with_bytes(self, bytes: Bytes) -> Self {
        Self { bytes, ..self }
    }

    /// Sets whether a tagged number is written as what it stands for, in place of its content.
    ///
    /// | CBOR | JSON |
    /// | --- | --- |
    /// | decimal fraction | a number with its scale: `19.90`, `1.5e+3` |
    /// | bigfloat, rational | a number with all its digits, or the pair if they never end |
    /// | tags 264, 265, 268 to 270 | the same, or as [`Nonfinite`] says |
    /// | tags 40, 1040 | nested arrays, row by row |
    ///
    /// These can be far longer than their input, so a [`Budget`](crate::Budget) limits them.
    ///
    /// ```
    /// let converter = nanwire_json::Converter::new().with_values(true);
    /// assert_eq!(converter.convert(&[0xc4, 0x82, 0x21, 0x19, 0x6a, 0xb3])?.0, "273.15\n");
    /// # Ok::<(), nanwire_json::Error>(())
    /// ```
    #[must_use]
    pub const fn with_values(self, writes_values: bool) -> Self {
        Self { writes_values, ..self }
    }

    /// Sets whether each element and entry gets its own line, indented by two spaces a level.
    #[must_use]
    pub const fn with_pretty(self, is_pretty: bool) -> Self {
        Self { is_pretty, ..self }
    }
}
