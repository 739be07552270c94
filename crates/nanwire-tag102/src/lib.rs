#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod compact;
mod error;
mod policy;
mod tag;

pub use error::{Error, ErrorKind};
pub use nanwire_preferred::{
    Binary16, Binary32, Binary64, Binary128, Decode, Encode, EncodeError, Encoded,
    ErrorKind as CborErrorKind, Float, FloatType, Head, Nan, Profile, Reader, TextError, Type,
    ValueError, Width,
};
pub use policy::{NanForm, NanPolicy};
pub use tag::NanTag;

/// Wraps `nan` in tag 102, at its own width.
///
/// ```
/// use nanwire_tag102::{Nan, Width, decode, encode};
///
/// let nan = Nan::quiet(Width::F32, 1)?;
/// assert_eq!(encode(nan), [0xd8, 0x66, 0x44, 0x7f, 0xc0, 0x00, 0x01]);
/// assert_eq!(decode(&encode(nan))?, nan);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline]
pub fn encode(nan: Nan) -> Encoded {
    NanTag::DEFAULT.encode(nan)
}

/// Reads `input` as exactly one tagged NaN, in any encoding.
///
/// ```
/// let nan = nanwire_tag102::decode(&[0xd8, 0x66, 0x44, 0x7f, 0x80, 0x00, 0x01])?;
/// assert!(nan.is_signaling());
/// assert_eq!(nan.payload(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`NanTag::read`] and [`Reader::finish`].
#[inline]
pub fn decode(input: &[u8]) -> Result<Nan, Error> {
    whole(Reader::new(input), NanTag::read)
}

/// Reads `input` as exactly one tagged NaN with shortest heads and a definite length.
///
/// ```
/// use nanwire_tag102::{decode, decode_strict};
///
/// let long_head = [0xd9, 0x00, 0x66, 0x42, 0x7e, 0x00];
/// assert!(decode(&long_head).is_ok());
/// assert!(decode_strict(&long_head).is_err());
/// ```
///
/// # Errors
/// Those of [`NanTag::read`] and [`Reader::finish`].
#[inline]
pub fn decode_strict(input: &[u8]) -> Result<Nan, Error> {
    whole(Reader::new(input).strict(), NanTag::read)
}

/// Reads the tagged NaN at the start of `input`, and returns it with the rest.
///
/// ```
/// let (nan, rest) = nanwire_tag102::decode_prefix(&[0xd8, 0x66, 0x42, 0x7e, 0x01, 0xf6])?;
/// assert_eq!(nan.bits(), 0x7e01);
/// assert_eq!(rest, [0xf6]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`NanTag::read`].
#[inline]
pub fn decode_prefix(input: &[u8]) -> Result<(Nan, &[u8]), Error> {
    let mut reader = Reader::new(input);
    Ok((NanTag::DEFAULT.read(&mut reader)?, reader.rest()))
}

/// Writes a float in its shortest form, or a NaN as `policy` says (nan-bstr 4.4).
///
/// ```
/// use nanwire_tag102::{Binary16, NanPolicy, encode_float};
///
/// assert_eq!(encode_float(1.5_f64, NanPolicy::Tag)?, [0xf9, 0x3e, 0x00]);
/// assert_eq!(encode_float(Binary16(0x7d00), NanPolicy::Tag)?, [0xd8, 0x66, 0x42, 0x7d, 0x00]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`NanTag::encode_float`].
#[inline]
pub fn encode_float(value: impl Into<Float>, policy: NanPolicy) -> Result<Encoded, EncodeError> {
    NanTag::DEFAULT.encode_float(value, policy)
}

/// Reads `input` as exactly one float or tagged NaN (nan-bstr 4.4).
///
/// ```
/// use nanwire_tag102::{Binary32, decode_float};
///
/// assert_eq!(decode_float::<f32>(&[0xf9, 0x3e, 0x00])?, 1.5);
/// assert_eq!(decode_float::<Binary32>(&[0xd8, 0x66, 0x42, 0x7d, 0x00])?, Binary32(0x7fa0_0000));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`NanTag::read_float`] and [`Reader::finish`].
#[inline]
pub fn decode_float<'a, T>(input: &'a [u8]) -> Result<T, Error>
where
    T: Decode<'a> + TryFrom<Nan, Error: Into<nanwire_preferred::ValueError>>,
{
    whole(Reader::new(input), NanTag::read_float)
}

#[inline]
fn whole<'a, T>(
    mut reader: Reader<'a>,
    read: impl FnOnce(NanTag, &mut Reader<'a>) -> Result<T, Error>,
) -> Result<T, Error> {
    let value = read(NanTag::DEFAULT, &mut reader)?;
    reader.finish()?;
    Ok(value)
}
