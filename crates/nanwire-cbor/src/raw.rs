//! One encoded item that passes through serde with no byte changed.

use alloc::vec::Vec;
use core::fmt::{self, Formatter};

use nanwire_preferred::__private::write_hex;
use nanwire_walk::{Document, Walker};
use serde::de::{self, EnumAccess, VariantAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

use crate::error::{Error, Result};
use crate::tokens::RAW;
use crate::type_names::takes_raw_bytes;

const WRONG_FORMAT: &str = "a `Raw` item needs nanwire-cbor itself: no other format has its bytes, \
    and neither has serde's buffer for `flatten` and for untagged or internally tagged enums";

/// The bytes of one well-formed item, borrowed from the input. [`RawBuf`] owns them.
///
/// It is read and written with no byte changed, so it can hold what was signed. Under a profile it
/// is checked and never rewritten. No NaN policy changes a NaN in it, and
/// [`Reject`](crate::NanPolicy::Reject) refuses one. With another format, or behind serde's buffer,
/// it is an error.
///
/// ```
/// use nanwire_cbor::{Raw, from_slice, to_vec};
///
/// #[derive(serde::Serialize, serde::Deserialize)]
/// struct Envelope<'a>(u8, #[serde(borrow)] Raw<'a>);
///
/// // [1, 7], where the 7 has a longer head than it needs.
/// let input = [0x82, 0x01, 0x18, 0x07];
/// let envelope: Envelope = from_slice(&input)?;
/// assert_eq!(envelope.1.as_bytes(), [0x18, 0x07]);
/// assert_eq!(envelope.1.read::<u8>()?, 7);
/// assert_eq!(to_vec(&envelope)?, input);
/// # Ok::<(), nanwire_cbor::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Raw<'a>(&'a [u8]);

/// A [`Raw`] item that owns its bytes, as it must if it comes from a reader.
///
/// ```
/// use nanwire_cbor::{RawBuf, to_vec};
///
/// let payload = RawBuf::from_bytes(to_vec("signed")?)?;
/// assert_eq!(to_vec(&[&payload])?, b"\x81\x66signed");
/// assert_eq!(payload.read::<&str>()?, "signed");
/// # Ok::<(), nanwire_cbor::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RawBuf(Vec<u8>);

impl<'a> Raw<'a> {
    /// Takes `bytes` if they are exactly one well-formed item.
    ///
    /// # Errors
    /// If they are malformed or cut off, or go on after the item.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, Error> {
        // Skipping does not recurse, so it needs no limit on depth.
        let document = Document::from(bytes).with_max_depth(usize::MAX);
        let item = Walker::new(document).skip_item().map_err(Error::malformed)?;
        document.tail(item.len()).reader().finish().map_err(Error::malformed)?;
        Ok(Self(bytes))
    }

    /// The item's encoding.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.0
    }

    /// Reads the item into a `T`. For other options, give its [bytes](Self::as_bytes) to
    /// [`Options::from_slice`](crate::Options::from_slice).
    ///
    /// # Errors
    /// Those of [`from_slice`](crate::from_slice). Their offsets count from the item's start.
    pub fn read<T: Deserialize<'a>>(&self) -> Result<T, Error> {
        crate::from_slice(self.0)
    }
}

impl RawBuf {
    /// Takes `bytes` if they are exactly one well-formed item.
    ///
    /// # Errors
    /// Those of [`Raw::from_bytes`].
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, Error> {
        Raw::from_bytes(&bytes)?;
        Ok(Self(bytes))
    }

    /// The item's encoding.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    /// Gives the item's encoding back.
    pub fn into_bytes(self) -> Vec<u8> {
        self.0
    }

    /// Reads the item into a `T`.
    ///
    /// # Errors
    /// Those of [`Raw::read`].
    pub fn read<'a, T: Deserialize<'a>>(&'a self) -> Result<T, Error> {
        Raw(&self.0).read()
    }
}

impl From<Raw<'_>> for RawBuf {
    fn from(raw: Raw<'_>) -> Self {
        Self(raw.0.into())
    }
}

/// Prints the bytes in hex.
impl fmt::Debug for Raw<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("Raw(")?;
        write_hex(f, self.0)?;
        f.write_str(")")
    }
}

impl fmt::Debug for RawBuf {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Raw(&self.0).fmt(f)
    }
}

impl Serialize for Raw<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_newtype_struct(RAW, &Content(self.0))
    }
}

impl Serialize for RawBuf {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Raw(&self.0).serialize(serializer)
    }
}

/// Other formats pass over a newtype, and would store its content as a byte string. So this gives
/// its bytes only to the serializer that this crate asks with.
struct Content<'a>(&'a [u8]);

impl Serialize for Content<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !takes_raw_bytes::<S>() {
            return Err(ser::Error::custom(WRONG_FORMAT));
        }
        serializer.serialize_bytes(self.0)
    }
}

impl<'de: 'a, 'a> Deserialize<'de> for Raw<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_newtype_struct(RAW, RawVisitor)
    }
}

impl<'de> Deserialize<'de> for RawBuf {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Raw::deserialize(deserializer).map(Self::from)
    }
}

/// This crate answers with an enum whose variant has the private name. Plain bytes would not do,
/// since another format may answer with the content of a byte string.
struct RawVisitor;

impl<'de> Visitor<'de> for RawVisitor {
    type Value = Raw<'de>;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a `Raw` item from nanwire-cbor")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, answer: A) -> Result<Raw<'de>, A::Error> {
        match answer.variant::<&str>()? {
            (RAW, bytes) => bytes.newtype_variant().map(Raw),
            _ => Err(de::Error::custom(WRONG_FORMAT)),
        }
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, _: D) -> Result<Raw<'de>, D::Error> {
        Err(de::Error::custom(WRONG_FORMAT))
    }
}
