//! The items that become one JSON value without any nesting to follow.

use alloc::borrow::Cow;
use alloc::string::String;

use nanwire_diag::MAX_DECIMAL_BYTES;
use nanwire_numbers::{ByteString, Decode, Integer, NanTag, Number, TypedArray};
use nanwire_preferred::__private::{ArrayTag, NumberTag, TagKind};
use nanwire_walk::{Reader, Type};

use crate::losses::is_reference;
use crate::tagged::Value;
use crate::{Converter, Error, ErrorKind};

pub(crate) enum Leaf<'a> {
    /// An integer, a bignum, a float or a tagged NaN.
    Number(Number<'a>),
    Bytes(Cow<'a, [u8]>),
    Text(Cow<'a, str>),
    Simple(u64),
    Typed(TypedArray<'a>),
    /// What a tagged number stands for.
    Value(Value<'a>),
}

impl<'a> Leaf<'a> {
    /// Reads the item at `reader`, unless it is an array, a map or a tag that is dropped.
    pub(crate) fn read(mut reader: Reader<'a>, options: Converter) -> Result<Option<Self>, Error> {
        let mut whole = reader.clone();
        let head = reader.read_head()?;
        Ok(Some(match head.ty() {
            Type::Unsigned | Type::Negative | Type::Float => {
                Self::Number(Number::read_with(&mut whole, None)?)
            }
            Type::Simple => Self::Simple(head.argument()),
            Type::Bytes => Self::Bytes(reader.read_content(head)?.to_cow()),
            Type::Text => {
                let text = text_of(reader.read_content(head)?);
                Self::Text(text.ok_or(ErrorKind::InvalidText.at(whole.offset()))?)
            }
            Type::Tag => return Self::read_tag(whole, options),
            Type::Array | Type::Map | Type::Break => return Ok(None),
        }))
    }

    fn read_tag(mut reader: Reader<'a>, options: Converter) -> Result<Option<Self>, Error> {
        let nan_tag = options.nan_tag;
        let offset = reader.offset();
        let mut inside = reader.clone();
        let number = inside.read_head()?.argument();
        // If the content is malformed, the loop says so when it gets there.
        let Ok(content) = inside.peek_head() else { return Ok(None) };
        let inner_tag = (content.ty() == Type::Tag).then(|| TagKind::of(content.argument()));
        Ok(match TagKind::with_nan_tag(number, nan_tag.map(NanTag::number)) {
            // Around anything but bytes, the tag is somebody else's.
            TagKind::Number(NumberTag::Nan) => match content.ty() {
                Type::Bytes => Some(Self::Number(Number::read_with(&mut reader, nan_tag)?)),
                _ => None,
            },
            TagKind::Number(NumberTag::UnsignedBignum | NumberTag::NegativeBignum) => {
                if inner_tag.is_some_and(is_reference) {
                    return Ok(None);
                }
                let integer: Integer<'a> = reader.read()?;
                if integer.argument_len() > MAX_DECIMAL_BYTES {
                    return Err(ErrorKind::TooManyDigits(MAX_DECIMAL_BYTES).at(offset));
                }
                Some(Self::Number(integer.into()))
            }
            // Under another tag, the elements are compressed or stand elsewhere.
            TagKind::Array(ArrayTag::Integers | ArrayTag::Floats) if inner_tag.is_none() => {
                Some(Self::Typed(TypedArray::read(&mut reader)?))
            }
            TagKind::Number(NumberTag::InParts(_)) if options.writes_values => {
                Value::read(reader)?.map(Self::Value)
            }
            TagKind::Number(NumberTag::InParts(_))
            | TagKind::Array(_)
            | TagKind::Indirect(_)
            | TagKind::Annotation(_) => None,
        })
    }
}

/// Each chunk must be UTF-8 by itself (RFC 8949 3.2.3).
fn text_of(string: ByteString<'_>) -> Option<Cow<'_, str>> {
    match string.as_slice() {
        Some(text) => str::from_utf8(text).ok().map(Cow::from),
        None => {
            string.chunks().map(str::from_utf8).collect::<Result<String, _>>().ok().map(Cow::from)
        }
    }
}
