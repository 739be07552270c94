use core::fmt;

use nanwire_ieee::{Class, TextError};

use crate::profile_table::{Floats, Integers, Keys, SpecialFloats};
use crate::{
    EncodeError, Encoded, Error, ErrorKind, Float, Integer, Nan, Reader, ValueError, Width, encode,
    encode_float, encode_float_at,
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
        match self.row().special_floats {
            SpecialFloats::Any => true,
            SpecialFloats::OneNan => nan.is_default(),
            SpecialFloats::NegativeZero | SpecialFloats::None => false,
        }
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
    /// profile lacks, or those of [`encode_float`].
    #[inline]
    pub fn encode_float(self, value: impl Into<Float>) -> Result<Encoded, EncodeError> {
        let value = value.into();
        self.check_special(value)?;
        match self.row().floats {
            // Where any encoding will do, the shortest is the best.
            Floats::OwnWidth if !self.requires_shortest() => encode_float(value),
            Floats::OwnWidth => encode_float_at(value, value.width().min(Width::F64)),
            Floats::Shortest => encode_float(value),
            Floats::WholeAsInteger => {
                let whole = if value.class() == Class::Zero { Ok(0) } else { value.to_i128() };
                match whole {
                    Ok(whole @ -0x8000_0000_0000_0000..=0xffff_ffff_ffff_ffff) => Ok(encode(whole)),
                    _ => encode_float(value),
                }
            }
            Floats::Double => encode_float_at(value, Width::F64),
        }
    }

    #[inline]
    fn check_special(self, value: Float) -> Result<(), EncodeError> {
        if Nan::new(value).is_ok_and(|nan| !self.allows_nan(nan)) {
            return Err(EncodeError::NanNotAllowed);
        }
        match (value.class(), self.row().special_floats) {
            (Class::Infinite, SpecialFloats::NegativeZero | SpecialFloats::None) => {
                Err(ValueError::NotFinite.into())
            }
            (Class::Zero, SpecialFloats::None) if value.is_negative() => {
                Err(ValueError::NegativeZero.into())
            }
            _ => Ok(()),
        }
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
        let floats = self.row().floats;
        if matches!(floats, Floats::Shortest | Floats::WholeAsInteger) {
            *reader = reader.clone().strict();
        }
        let input = reader.rest();
        let value: Float = reader.read()?;
        let right = self.encode_float(value).map_err(|_| Error::new(ErrorKind::NotAllowed, 0))?;
        if floats != Floats::OwnWidth && !input.starts_with(&right) {
            return Err(Error::new(ErrorKind::NotPreferred, 0));
        }
        Ok(())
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
