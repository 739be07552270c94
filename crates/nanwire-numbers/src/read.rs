//! The functions for reading, and the steps that the tags share.

use nanwire_preferred::{Head, Reader, Type};

use crate::element::RESERVED_TAG;
use crate::{Error, ErrorKind};

pub(crate) mod sealed {
    pub trait Sealed<'a>: Sized {
        /// May leave `reader` anywhere when it fails.
        fn read_from(reader: &mut crate::Reader<'a>) -> Result<Self, crate::Error>;
    }
}

/// A number or array type of this crate. This trait is sealed.
///
/// ```
/// use nanwire_numbers::{Decimal, Decode, Reader};
///
/// // [4([-1, 15])]
/// let mut reader = Reader::new(&[0x81, 0xc4, 0x82, 0x20, 0x0f]);
/// reader.read_head()?;
/// assert_eq!(Decimal::read(&mut reader)?, Decimal::new(-1, 15));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Decode<'a>: sealed::Sealed<'a> {
    /// Reads and validates one item. A strict reader takes preferred heads and bignums only.
    ///
    /// # Errors
    /// If the item is malformed, is of another kind, or breaks the rules of its tag.
    /// The reader then stays where it was.
    fn read(reader: &mut Reader<'a>) -> Result<Self, Error> {
        reader.attempt(Self::read_from)
    }
}

impl<'a, T: sealed::Sealed<'a>> Decode<'a> for T {}

/// Reads `input` as exactly one item, in any encoding.
///
/// ```
/// let price: nanwire_numbers::Decimal = nanwire_numbers::decode(&[0xc4, 0x82, 0x21, 0x19, 0x6a, 0xb3])?;
/// assert_eq!(price.to_string(), "273.15");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`Decode::read`] and [`Reader::finish`].
pub fn decode<'a, T: Decode<'a>>(input: &'a [u8]) -> Result<T, Error> {
    whole(Reader::new(input))
}

/// Reads `input` as exactly one item in its preferred form, with definite lengths.
///
/// ```
/// use nanwire_numbers::{Number, decode_strict};
///
/// assert!(decode_strict::<Number>(&[0x01]).is_ok());
/// assert!(decode_strict::<Number>(&[0xc2, 0x41, 0x01]).is_err());
/// ```
///
/// # Errors
/// Those of [`Decode::read`] and [`Reader::finish`].
pub fn decode_strict<'a, T: Decode<'a>>(input: &'a [u8]) -> Result<T, Error> {
    whole(Reader::new(input).strict())
}

/// Reads the item at the start of `input`, and returns it with the rest.
///
/// ```
/// use nanwire_numbers::{Bigfloat, decode_prefix};
///
/// let (value, rest) = decode_prefix::<Bigfloat>(&[0xc5, 0x82, 0x20, 0x03, 0xf6])?;
/// assert_eq!(value, Bigfloat::new(-1, 3));
/// assert_eq!(rest, [0xf6]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`Decode::read`].
pub fn decode_prefix<'a, T: Decode<'a>>(input: &'a [u8]) -> Result<(T, &'a [u8]), Error> {
    let mut reader = Reader::new(input);
    T::read(&mut reader).map(|item| (item, reader.rest()))
}

fn whole<'a, T: Decode<'a>>(mut reader: Reader<'a>) -> Result<T, Error> {
    let item = T::read(&mut reader)?;
    reader.finish()?;
    Ok(item)
}

/// Reads a tag, and what `meaning` makes of its number.
pub(crate) fn tag<T>(
    reader: &mut Reader<'_>,
    meaning: impl FnOnce(u64) -> Option<T>,
) -> Result<T, Error> {
    let offset = reader.offset();
    let meaning = match reader.read_head_of(Type::Tag)?.argument() {
        RESERVED_TAG => return Err(ErrorKind::ReservedTag.at(offset)),
        number => meaning(number).ok_or(ErrorKind::WrongTag(number).at(offset))?,
    };
    reader.refuse_break()?;
    Ok(meaning)
}

/// An array that must have two elements.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair {
    head: Head,
    offset: usize,
}

impl Pair {
    /// Reads the head, up to the first element.
    pub(crate) fn open(reader: &mut Reader<'_>) -> Result<Self, Error> {
        let pair = Self { offset: reader.offset(), head: reader.read_head_of(Type::Array)? };
        if !pair.head.is_indefinite() && pair.head.argument() != 2 {
            return Err(ErrorKind::NotAPair.at(pair.offset));
        }
        pair.after(0, reader)?;
        Ok(pair)
    }

    /// Checks that the array goes on, or ends, after `count` elements.
    pub(crate) fn after(&self, count: u64, reader: &mut Reader<'_>) -> Result<(), Error> {
        if reader.has_element(self.head, count)? != (count < 2) {
            return Err(ErrorKind::NotAPair.at(self.offset));
        }
        if count < 2 {
            reader.refuse_break()?;
        }
        Ok(())
    }
}
