//! The items that become one JSON value without any nesting to follow.

use alloc::borrow::Cow;
use alloc::string::String;

use data_encoding::{BASE64, BASE64URL_NOPAD, Encoding, HEXUPPER};
use nanwire_diag::MAX_DECIMAL_BYTES;
use nanwire_numbers::{Decode, Integer, NanTag, Number, TypedArray};
use nanwire_walk::{Event, Type, Walker};

use crate::{Error, ErrorKind};

pub(crate) enum Leaf<'a> {
    /// An integer, a bignum, a float or a tagged NaN.
    Number(Number<'a>),
    Bytes(Cow<'a, [u8]>),
    Text(Cow<'a, str>),
    Simple(u64),
    Typed(TypedArray<'a>),
}

/// How byte strings are written: as tag 21, 22 or 23 asks (RFC 8949 3.4.5.2).
#[derive(Clone, Copy, Default)]
pub(crate) enum Alphabet {
    #[default]
    Base64Url,
    Base64,
    Base16,
}

impl Alphabet {
    /// The alphabet inside the item that `event` starts.
    pub(crate) fn within(self, event: &Event<'_>) -> Self {
        match (event.head.ty(), event.head.argument()) {
            (Type::Tag, 21) => Self::Base64Url,
            (Type::Tag, 22) => Self::Base64,
            (Type::Tag, 23) => Self::Base16,
            _ => self,
        }
    }

    pub(crate) const fn encoding(self) -> Encoding {
        match self {
            Self::Base64Url => BASE64URL_NOPAD,
            Self::Base64 => BASE64,
            Self::Base16 => HEXUPPER,
        }
    }
}

impl<'a> Leaf<'a> {
    /// Reads the item that `event` starts, unless it is an array, a map or a tag that is dropped.
    #[inline]
    pub(crate) fn read(
        event: &Event<'a>,
        walker: &mut Walker<'a>,
        nan_tag: Option<NanTag>,
    ) -> Result<Option<Self>, Error> {
        let (head, document) = (event.head, walker.document());
        let reader_at = |offset| document.tail(offset).reader();
        let leaf = match (head.to_float(), head.ty(), head.argument()) {
            (Some(value), ..) => Self::Number(value.into()),
            (_, ty @ (Type::Unsigned | Type::Negative), argument) => {
                Self::Number(Integer::from_argument(ty == Type::Negative, argument.into()).into())
            }
            (_, Type::Simple, value) => Self::Simple(value),
            (_, ty @ (Type::Bytes | Type::Text), _) => {
                let string =
                    reader_at(event.offset.wrapping_add(head.encoded_len())).read_content(head)?;
                let invalid = |_| ErrorKind::InvalidText.at(event.offset);
                match (ty, string.as_slice()) {
                    (Type::Bytes, _) => Self::Bytes(string.to_cow()),
                    (_, Some(text)) => Self::Text(str::from_utf8(text).map_err(invalid)?.into()),
                    (_, None) => {
                        let joined: Result<String, _> =
                            string.chunks().map(str::from_utf8).collect();
                        Self::Text(joined.map_err(invalid)?.into())
                    }
                }
            }
            (_, Type::Tag, number) if nan_tag.map(NanTag::number) == Some(number) => {
                // Around anything but bytes, the tag is somebody else's.
                if reader_at(walker.offset()).peek_head()?.ty() != Type::Bytes {
                    return Ok(None);
                }
                Self::Number(Number::read_with(&mut reader_at(event.offset), nan_tag)?)
            }
            (_, Type::Tag, 2 | 3) => {
                let integer: Integer<'a> = reader_at(event.offset).read()?;
                if integer.argument_len() > MAX_DECIMAL_BYTES {
                    return Err(ErrorKind::TooManyDigits(MAX_DECIMAL_BYTES).at(event.offset));
                }
                Self::Number(integer.into())
            }
            (_, Type::Tag, number) if TypedArray::is_tag(number) => {
                Self::Typed(TypedArray::read(&mut reader_at(event.offset))?)
            }
            _ => return Ok(None),
        };
        if event.opens() {
            walker.finish_item(event)?;
        }
        Ok(Some(leaf))
    }
}
