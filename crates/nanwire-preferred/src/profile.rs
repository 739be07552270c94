use core::fmt;

use nanwire_ieee::{Class, TextError};

use crate::profile_table::{Integers, Keys, Row};
use crate::{
    EncodeError, Encoded, Error, ErrorKind, Float, Integer, Nan, Reader, ValueError, Width, encode,
    encode_float_at,
};

/// A set of encoding rules. Here they apply to one number; `nanwire-profile` applies them to documents.
///
/// ```
/// use nanwire_preferred::Profile;
///
/// assert_eq!(Profile::Cde.encode_float(10.0_f64)?, [0xf9, 0x49, 0x00]);
/// assert_eq!(Profile::Dcbor.encode_float(10.0_f64)?, [0x0a]);
/// assert!(Profile::Deterministic.check(&[0xf9, 0xfe, 0x00]).is_err());
/// # Ok::<(), nanwire_preferred::EncodeError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Profile {
    /// Valid CBOR in any encoding (RFC 8949 5.3).
    Valid,
    /// Shortest heads, floats and bignums (RFC 8949 4.1).
    Preferred,
    /// Preferred, with definite lengths and sorted keys (RFC 8949 4.2.1, draft-ietf-cbor-cde).
    Cde,
    /// Preferred, with definite lengths and `f97e00` the only NaN (draft-ietf-cbor-serialization).
    PreferredPlus,
    /// Preferred-plus, with sorted keys (draft-ietf-cbor-serialization).
    Deterministic,
    /// Deterministic, with whole floats written as integers, text in NFC, only three simple values
    /// and no integer from -2^64 to -2^63-1 (draft-mcnally-deterministic-cbor).
    Dcbor,
    /// IPLD's DAG-CBOR: one item with sorted text keys, in which every float is a finite binary64.
    /// It has no bignum, no tag but 42 and only three simple values.
    DagCbor,
    /// DAG-CBOR without -0.0, as in Bluesky's data.
    Drisl,
    /// The canonical form of CTAP2, and so of WebAuthn: shortest heads, definite lengths, sorted
    /// keys and no tag. A float keeps its width.
    Ctap2,
}

impl Profile {
    /// Every profile.
    pub const ALL: &[Self] = &[
        Self::Valid,
        Self::Preferred,
        Self::Cde,
        Self::PreferredPlus,
        Self::Deterministic,
        Self::Dcbor,
        Self::DagCbor,
        Self::Drisl,
        Self::Ctap2,
    ];

    /// The name on the command line, such as `preferred-plus`.
    pub const fn name(self) -> &'static str {
        self.row().name
    }

    /// Whether heads and bignums must be as short as possible. So must floats, except in DAG-CBOR,
    /// DRISL and CTAP2.
    #[inline]
    pub const fn requires_shortest(self) -> bool {
        self.row().shortest_heads
    }

    /// Whether strings, arrays and maps must have definite lengths.
    #[inline]
    pub const fn requires_definite(self) -> bool {
        self.row().definite_lengths
    }

    /// Whether map keys must be in order.
    #[inline]
    pub const fn requires_sorted_keys(self) -> bool {
        !matches!(self.row().keys, Keys::Unsorted)
    }

    /// Whether a document must be exactly one item, and not a sequence.
    #[inline]
    pub const fn requires_one_item(self) -> bool {
        self.row().one_item
    }

    /// Whether this NaN can be written as a float.
    #[inline]
    pub const fn allows_nan(self, nan: Nan) -> bool {
        self.row().has_float(nan.to_float())
    }

    /// Whether this integer can be written. Every profile writes it as [`encode`] does.
    #[inline]
    pub fn allows_integer<'a>(self, value: impl Into<Integer<'a>>) -> bool {
        let value = value.into();
        match self.row().integers {
            Integers::Any => true,
            Integers::WithoutLowNegatives => {
                let is_low = |argument| (1 << 63..1 << 64).contains(&argument);
                !(value.is_negative() && value.argument().is_some_and(is_low))
            }
            Integers::WithoutBignums => value.head().is_some(),
        }
    }

    /// The encoding of a float under this profile: the shortest one, dCBOR's integer, DAG-CBOR's
    /// binary64, or in CTAP2 that of its own width.
    ///
    /// # Errors
    /// [`EncodeError::NanNotAllowed`], [`EncodeError::Value`] for an infinity or a -0.0 that the
    /// profile lacks, or those of [`encode_float`](crate::encode_float).
    #[inline]
    pub fn encode_float(self, value: impl Into<Float>) -> Result<Encoded, EncodeError> {
        let value = value.into();
        let row = self.row();
        if !row.has_float(value) {
            return Err(match value.class() {
                Class::Infinite => ValueError::NotFinite.into(),
                Class::Zero => ValueError::NegativeZero.into(),
                _ => EncodeError::NanNotAllowed,
            });
        }
        if let Some(whole) = row.integer_for(value) {
            return Ok(encode(whole));
        }
        let right = self.row_for_writing().at_right_width(value);
        encode_float_at(right, right.width().min(Width::F64))
    }

    /// The rules that a writer follows. Where any encoding will do, the shortest is the best.
    #[doc(hidden)]
    #[inline]
    pub const fn row_for_writing(self) -> &'static Row {
        if self.requires_shortest() { self.row() } else { Self::Preferred.row() }
    }

    /// Checks that `input` is exactly one integer, bignum or float as this profile writes it.
    ///
    /// # Errors
    /// [`ErrorKind::NotPreferred`], [`ErrorKind::NotAllowed`], or those of [`decode`](crate::decode).
    pub fn check(self, input: &[u8]) -> Result<(), Error> {
        let mut reader = Reader::new(input);
        if reader.at_float() {
            self.check_float(&mut reader)?;
        } else {
            self.check_integer(&mut reader)?;
        }
        reader.finish()
    }

    fn check_float(self, reader: &mut Reader<'_>) -> Result<(), Error> {
        let (row, value) = (self.row(), reader.read::<Float>()?);
        if row.is_final_float(value) {
            return Ok(());
        }
        let is_too_wide = row.at_right_width(value).width() < value.width();
        let kind = if is_too_wide || row.has_float(value) {
            ErrorKind::NotPreferred
        } else {
            ErrorKind::NotAllowed
        };
        Err(Error::new(kind, 0))
    }

    fn check_integer(self, reader: &mut Reader<'_>) -> Result<(), Error> {
        if self.requires_shortest() {
            *reader = reader.clone().strict();
        }
        if !self.allows_integer(reader.read::<Integer<'_>>()?) {
            return Err(Error::new(ErrorKind::NotAllowed, 0));
        }
        Ok(())
    }
}

/// Prints the [name](Self::name).
impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Reads a [name](Self::name), in upper or lower case.
impl core::str::FromStr for Profile {
    type Err = TextError;

    fn from_str(text: &str) -> Result<Self, TextError> {
        let found = Self::ALL.iter().find(|known| known.name().eq_ignore_ascii_case(text));
        found.copied().ok_or(TextError::expected("the name of a profile, such as cde or dcbor", 0))
    }
}
