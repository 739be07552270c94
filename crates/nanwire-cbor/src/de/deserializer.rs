//! The deserializer that users hold. It sees each top-level item begin and end, and leaves the
//! rest to the decoder.

use core::fmt;

use nanwire_preferred::Reader;
use serde::de::{self, Visitor};

use super::decoder::Decoder;
use super::state::Position;
use crate::Options;
use crate::error::{Error, Result};

/// Reads values from a slice, for tools that need a `serde::Deserializer`.
///
/// Each use reads one item, so it can read a CBOR sequence. After an error it stands behind that
/// item, also if that is nested too deep. It stays where it was only if the item is malformed, or
/// is too deep and has more than 32 indefinite lengths inside each other.
///
/// ```
/// use serde::Deserialize;
///
/// let mut deserializer = nanwire_cbor::Deserializer::from_slice(&[0x01, 0x61, b'a']);
/// assert_eq!(u8::deserialize(&mut deserializer)?, 1);
/// assert_eq!(deserializer.offset(), 1);
/// assert_eq!(<&str>::deserialize(&mut deserializer)?, "a");
/// deserializer.end()?;
/// # Ok::<(), nanwire_cbor::Error>(())
/// ```
pub struct Deserializer<'de> {
    rest: &'de [u8],
    offset: usize,
    options: Options,
}

impl Options {
    /// Like [`Deserializer::from_slice`]. Each item is checked against the profile before it is read.
    pub const fn deserializer(self, input: &[u8]) -> Deserializer<'_> {
        Deserializer { rest: input, offset: 0, options: self }
    }
}

impl<'de> Deserializer<'de> {
    /// A deserializer with the default [`Options`]. Strings may be borrowed from `input`.
    pub const fn from_slice(input: &'de [u8]) -> Self {
        Options::new().deserializer(input)
    }

    /// How many bytes of the input are read.
    pub const fn offset(&self) -> usize {
        self.offset
    }

    /// Checks that all of the input is read.
    ///
    /// # Errors
    /// `TrailingBytes` in [`ErrorKind::Cbor`](crate::ErrorKind::Cbor).
    pub fn end(&self) -> Result<(), Error> {
        self.decoder().reader().finish().map_err(Error::malformed)
    }

    pub(crate) const fn rest(&self) -> &'de [u8] {
        self.rest
    }

    fn decoder(&self) -> Decoder<'de> {
        Decoder::new(self.rest, self.offset, &self.options)
    }

    /// Reads the next item with `read`.
    pub(crate) fn read_item<T>(
        &mut self,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T>,
    ) -> Result<T> {
        let mut decoder = self.decoder();
        let result = decoder.check_next_item().and_then(|()| read(&mut decoder));
        // The type may have left the item unread, with an error or without.
        let is_unread = decoder.position() == Position::of(self.rest);
        let skipped = if is_unread { decoder.skip_item() } else { Ok(()) };
        if skipped.is_err() {
            // This keeps no stack, so it also passes an item that is too deep for the decoder.
            _ = decoder.read(Reader::skip);
        }
        let result = result.and_then(|value| skipped.map(|()| value));
        let result = result.map_err(|error| decoder.locate(error));
        (self.rest, self.offset) = (decoder.rest, decoder.offset());
        result
    }
}

impl fmt::Debug for Deserializer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Deserializer");
        fields.field("offset", &self.offset).field("options", &self.options).finish_non_exhaustive()
    }
}

/// Each method reads one item with the decoder's method of the same name.
macro_rules! forward_to_decoder {
    ($($method:ident($($argument:ident: $type:ty),*);)*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $type,)* visitor: V) -> Result<V::Value> {
            self.read_item(|decoder| decoder.$method($($argument,)* visitor))
        }
    )*};
}

impl<'de> de::Deserializer<'de> for &mut Deserializer<'de> {
    type Error = Error;

    fn is_human_readable(&self) -> bool {
        false
    }

    forward_to_decoder! {
        deserialize_any();
        deserialize_ignored_any();
        deserialize_bool();
        deserialize_u8();
        deserialize_u16();
        deserialize_u32();
        deserialize_u64();
        deserialize_u128();
        deserialize_i8();
        deserialize_i16();
        deserialize_i32();
        deserialize_i64();
        deserialize_i128();
        deserialize_f32();
        deserialize_f64();
        deserialize_char();
        deserialize_str();
        deserialize_string();
        deserialize_identifier();
        deserialize_bytes();
        deserialize_byte_buf();
        deserialize_option();
        deserialize_unit();
        deserialize_unit_struct(name: &'static str);
        deserialize_newtype_struct(name: &'static str);
        deserialize_seq();
        deserialize_tuple(len: usize);
        deserialize_tuple_struct(name: &'static str, len: usize);
        deserialize_map();
        deserialize_struct(name: &'static str, fields: &'static [&'static str]);
        deserialize_enum(name: &'static str, variants: &'static [&'static str]);
    }
}
