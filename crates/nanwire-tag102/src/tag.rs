use core::fmt;
use core::str::FromStr;

use nanwire_preferred::__private::{Annotation, IndirectTag, NumberTag, TagKind};
use nanwire_preferred::{
    self as preferred, ByteString, Decode, EncodeError, Encoded, Float, Nan, Reader, TextError,
    Type, ValueError, Width,
};

use crate::{Error, ErrorKind, NanForm, NanPolicy};

/// The NaN tag, under 102 or under another number.
///
/// ```
/// use nanwire_tag102::{Nan, NanTag, Reader};
///
/// let private = NanTag::new(70_000).unwrap();
/// let bytes = private.encode(Nan::DEFAULT);
/// assert_eq!(private.read(&mut Reader::new(&bytes).strict())?, Nan::DEFAULT);
/// assert!(NanTag::DEFAULT.read(&mut Reader::new(&bytes)).is_err());
/// # Ok::<(), nanwire_tag102::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NanTag(u64);

impl Default for NanTag {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl NanTag {
    /// Tag 102, the number that the draft requests.
    pub const DEFAULT: Self = Self(102);

    /// The tag under `number`, unless that already stands for a time, a number or an array of
    /// numbers, which a NaN would then be taken for. Before writing under a number of your own,
    /// ask [`has_other_meaning`](Self::has_other_meaning) too.
    #[inline]
    pub const fn new(number: u64) -> Option<Self> {
        let is_taken = match TagKind::of(number) {
            // NaNs may have been stored under the numbers of these.
            TagKind::Number(NumberTag::InParts(tag)) => !tag.is_extended(),
            TagKind::Number(_) | TagKind::Array(_) => true,
            TagKind::Indirect(tag) => matches!(tag, IndirectTag::Shape),
            TagKind::Annotation(tag) => matches!(tag, Annotation::DateTime | Annotation::EpochTime),
        };
        if is_taken { None } else { Some(Self(number)) }
    }

    /// Whether other software would refuse a NaN under this number, or take it for something else.
    ///
    /// Such a tag serves only to read NaNs that were stored under it. The numbers are those that
    /// RFC 8949 defines or nanwire knows; IANA's registry has many more.
    ///
    /// ```
    /// use nanwire_tag102::NanTag;
    ///
    /// assert!(NanTag::new(24).unwrap().has_other_meaning());
    /// assert!(!NanTag::new(70_000).unwrap().has_other_meaning());
    /// ```
    pub const fn has_other_meaning(self) -> bool {
        // The known ones here are left free, since NaNs may be written under their numbers already.
        !matches!(
            TagKind::of(self.0),
            TagKind::Annotation(
                Annotation::Unknown | Annotation::Link | Annotation::Set | Annotation::Period
            ) | TagKind::Indirect(IndirectTag::PackedTables | IndirectTag::BundledStrings)
        )
    }

    /// The tag's number.
    #[inline]
    pub const fn number(self) -> u64 {
        self.0
    }

    /// Wraps `nan` in the tag: shortest heads, and its bits untouched (nan-bstr 4.3).
    #[inline]
    pub fn encode(self, nan: Nan) -> Encoded {
        Encoded::tagged_bits(self.0, nan.to_float())
    }

    /// Writes a float in its shortest form, or a NaN as `policy` says (nan-bstr 4.4).
    /// [`NanPolicy::loses`] tells whether that loses anything.
    ///
    /// # Errors
    /// [`EncodeError::NanNotAllowed`] under [`NanPolicy::Reject`]. [`EncodeError::Value`] for a
    /// binary128 value that is to be a float and does not fit binary64.
    #[inline]
    pub fn encode_float(
        self,
        value: impl Into<Float>,
        policy: NanPolicy,
    ) -> Result<Encoded, EncodeError> {
        let mut value = value.into();
        if let Ok(nan) = Nan::new(value) {
            match policy.apply(NanForm::Float(nan)).ok_or(EncodeError::NanNotAllowed)? {
                NanForm::Tagged(nan) => return Ok(self.encode(nan)),
                NanForm::Float(nan) => value = nan.to_float(),
            }
        }
        preferred::encode_float(value)
    }

    /// Reads a tagged NaN and validates it (nan-bstr 4.2). A strict reader refuses long heads and chunks.
    ///
    /// # Errors
    /// One [`ErrorKind`] for each way in which the item is not a tagged NaN.
    #[inline(always)]
    pub fn read(self, reader: &mut Reader<'_>) -> Result<Nan, Error> {
        // On bare metal, size counts for more than speed.
        let usual = if cfg!(target_os = "none") { None } else { self.usual_form(reader.rest()) };
        // The long way gets a copy, so that the caller's reader can stay in registers.
        let (nan, len) = match usual {
            Some(found) => found,
            None => self.any_form(reader.clone())?,
        };
        reader.advance(len);
        Ok(nan)
    }

    /// A short cut for what the encoder writes under a tag number of one byte.
    #[inline(always)]
    fn usual_form(self, input: &[u8]) -> Option<(Nan, usize)> {
        let [0xd8, number @ 24..=0xff, initial, content @ ..] = input else { return None };
        // Each arm has a test of its own, in which the width is a constant.
        let if_nan = |value: Float| Some((Nan::new(value).ok()?, 3 + value.width().bytes()));
        match initial {
            _ if u64::from(*number) != self.0 => None,
            0x48 => if_nan(Float::from_bits64(u64::from_be_bytes(*content.first_chunk()?))),
            0x44 => if_nan(Float::from_bits32(u32::from_be_bytes(*content.first_chunk()?))),
            0x42 => if_nan(Float::from_bits16(u16::from_be_bytes(*content.first_chunk()?))),
            _ => None,
        }
    }

    /// The tagged NaN that is next, and its length.
    #[cold]
    #[inline]
    fn any_form(self, mut reader: Reader<'_>) -> Result<(Nan, usize), Error> {
        let tag_offset = reader.offset();
        let found = reader.read_head_of(Type::Tag)?.argument();
        if found != self.0 {
            let kind = ErrorKind::WrongTag { expected: self.0, found };
            return Err(Error { kind, offset: tag_offset });
        }
        reader.refuse_break()?;
        let content_offset = reader.offset();
        let fault = |kind| Error { kind, offset: content_offset };
        let head = reader.read_head()?;
        if head.ty() != Type::Bytes {
            return Err(fault(ErrorKind::WrongContent(head.ty())));
        }
        // A wrong length is known before the content, and more input would not mend it.
        if !head.is_indefinite() {
            width_of(head.argument()).map_err(fault)?;
        }
        let content = reader.read_content(head)?;
        let width = width_of(content.len() as u64).map_err(fault)?;
        match Nan::new(Float::from_be_prefix(width, gather(content))) {
            Ok(nan) => Ok((nan, reader.offset().wrapping_sub(tag_offset))),
            Err(ValueError::Infinite) => Err(fault(ErrorKind::Infinite)),
            Err(_) => Err(fault(ErrorKind::Finite)),
        }
    }

    /// Reads a tagged NaN or, as [`Reader::read`] does, a float (nan-bstr 4.4).
    ///
    /// `T` is any float type, or [`Float`] or [`Nan`] to keep the wire width.
    ///
    /// # Errors
    /// Those of [`read`](Self::read) and [`Reader::read`].
    #[inline]
    pub fn read_float<'a, T>(self, reader: &mut Reader<'a>) -> Result<T, Error>
    where
        T: Decode<'a> + TryFrom<Nan, Error: Into<ValueError>>,
    {
        // Any tag but a bignum's is read as the NaN tag, so that the error names both numbers.
        let starts_tag = matches!(reader.rest().first(), Some(0xc0..0xe0));
        if !starts_tag || TagKind::of(reader.peek_head()?.argument()).is_bignum() {
            return Ok(reader.read()?);
        }
        let offset = reader.offset();
        reader.attempt(|reader| {
            T::try_from(self.read(reader)?).map_err(|error| {
                let kind = preferred::ErrorKind::Value(error.into());
                Error::from(preferred::Error::new(kind, offset))
            })
        })
    }
}

#[inline]
fn width_of(len: u64) -> Result<Width, ErrorKind> {
    usize::try_from(len).ok().and_then(Width::from_byte_len).ok_or(ErrorKind::WrongLength(len))
}

#[inline]
fn gather(content: ByteString<'_>) -> [u8; 16] {
    let mut bytes = [0; 16];
    for (slot, byte) in bytes.iter_mut().zip(content.bytes()) {
        *slot = byte;
    }
    bytes
}

/// Prints the number.
impl fmt::Display for NanTag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Reads a number that [`NanTag::new`] takes.
impl FromStr for NanTag {
    type Err = TextError;

    fn from_str(text: &str) -> Result<Self, TextError> {
        let number = text.parse().map_err(|_| TextError::expected("a tag number", 0))?;
        let expected = "a tag that stands for no time, number or array";
        Self::new(number).ok_or(TextError::expected(expected, 0))
    }
}
