//! The serializer that users hold. It sees each top-level value begin and end, and leaves the
//! rest to the encoder.

use alloc::format;
use core::fmt::{self, Display};
use std::io::{self, Write};

use serde::ser::{self, Serialize};

use super::compound::{Compound, TupleVariant};
use super::encoder::Encoder;
use super::output::Output;
use super::profile_writer::ProfileWriter;
use super::stream::Stream;
use crate::Options;
use crate::error::{Error, ErrorKind, Result};

/// Writes values to a writer, for tools that need a `serde::Serializer`.
///
/// When a top-level value ends, its bytes are in the writer, and the next may follow as in a CBOR
/// sequence. After an error, what the writer has not yet taken of that value is dropped. If it
/// has taken a part, every later value is an error.
///
/// ```
/// use serde::Serialize;
///
/// let mut serializer = nanwire_cbor::Serializer::new(Vec::new());
/// 1.5.serialize(&mut serializer)?;
/// [true].serialize(&mut serializer)?;
/// assert_eq!(serializer.into_inner(), [0xf9, 0x3e, 0x00, 0x81, 0xf5]);
/// # Ok::<(), nanwire_cbor::Error>(())
/// ```
pub struct Serializer<W> {
    encoder: Encoder<Sink<W>>,
    options: Options,
}

/// Where a [`Serializer`]'s bytes go: through the profile writer if there is a profile, and then to the stream.
#[derive(Debug)]
pub struct Sink<W> {
    stream: Stream<W>,
    profile_writer: Option<ProfileWriter>,
    /// Where the last whole value ended.
    end_of_values: usize,
}

impl Options {
    /// Like [`Serializer::new`]. Under a profile, each value is held in memory until it ends.
    pub fn serializer<W: Write>(self, writer: W) -> Serializer<W> {
        let sink = Sink { stream: Stream::new(writer), profile_writer: None, end_of_values: 0 };
        Serializer { encoder: Encoder::new(sink, &self), options: self }
    }
}

impl<W: Write> Serializer<W> {
    /// A serializer with the default [`Options`]. It writes in large pieces, so the writer needs no
    /// buffer of its own.
    pub fn new(writer: W) -> Self {
        Options::new().serializer(writer)
    }

    /// How many bytes the values have that were written whole.
    pub const fn offset(&self) -> usize {
        self.encoder.out.end_of_values
    }

    /// Gives the writer back.
    pub fn into_inner(self) -> W {
        self.encoder.out.stream.into_writer()
    }

    fn begin_value(&mut self) -> Result<&mut Encoder<Sink<W>>> {
        let sink = &mut self.encoder.out;
        if sink.stream.sent() != sink.end_of_values {
            let kind = sink.stream.failure().map_or(ErrorKind::Incomplete, |kind| {
                let message = format!("an earlier write failed in the middle of a value: {kind}");
                // With the same kind, a caller that waits out `WouldBlock` would try for ever.
                ErrorKind::Io(io::Error::other(message))
            });
            return Err(Error::new(kind, sink.end_of_values));
        }
        sink.stream.discard_unsent();
        sink.profile_writer = ProfileWriter::new(&self.options, sink.end_of_values);
        Ok(&mut self.encoder)
    }

    /// Writes a value that takes one call.
    fn whole(&mut self, write: impl FnOnce(&mut Encoder<Sink<W>>) -> Result<()>) -> Result<()> {
        let encoder = self.begin_value()?;
        write(encoder).map_err(|error| error.or_at(encoder.out.offset()))?;
        encoder.out.end_value()
    }
}

impl<W> fmt::Debug for Serializer<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Serializer").field("options", &self.options).finish_non_exhaustive()
    }
}

impl<W: Write> Output for Sink<W> {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        match &mut self.profile_writer {
            Some(writer) => writer.write(bytes),
            None => self.stream.write(bytes),
        }
    }

    #[inline]
    fn write_start(&mut self, bytes: [u8; 4], len: usize) -> Result<()> {
        match &mut self.profile_writer {
            Some(writer) => writer.write_start(bytes, len),
            None => self.stream.write_start(bytes, len),
        }
    }

    fn offset(&self) -> usize {
        self.profile_writer.as_ref().map_or_else(|| self.stream.offset(), ProfileWriter::offset)
    }

    #[inline(always)]
    fn profile_writer(&mut self) -> Option<&mut ProfileWriter> {
        self.profile_writer.as_mut()
    }

    fn end_value(&mut self) -> Result<()> {
        let converted = self.profile_writer.as_mut().map(ProfileWriter::finish).transpose()?;
        self.stream.send(&converted.unwrap_or_default())?;
        self.profile_writer = None;
        self.end_of_values = self.stream.sent();
        Ok(())
    }
}

/// The methods that write a whole value.
macro_rules! whole_values {
    ($($method:ident $(<T: $bound:ident>)? ($($argument:ident: $type:ty),*);)*) => {$(
        fn $method $(<T: $bound + ?Sized>)? (self, $($argument: $type),*) -> Result<()> {
            self.whole(|encoder| encoder.$method($($argument),*))
        }
    )*};
}

/// The methods that begin an array or a map, which ends the value when it ends.
macro_rules! compound_values {
    ($($method:ident($($argument:ident: $type:ty),*) -> $compound:ident;)*) => {$(
        fn $method(self, $($argument: $type),*) -> Result<Self::$compound> {
            let encoder = self.begin_value()?;
            let offset = encoder.out.offset();
            let compound = encoder.$method($($argument),*).map_err(|error| error.or_at(offset))?;
            Ok(compound.at_top_level())
        }
    )*};
}

impl<'a, W: Write> ser::Serializer for &'a mut Serializer<W> {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Compound<'a, Sink<W>>;
    type SerializeTuple = Compound<'a, Sink<W>>;
    type SerializeTupleStruct = Compound<'a, Sink<W>>;
    type SerializeTupleVariant = TupleVariant<'a, Sink<W>>;
    type SerializeMap = Compound<'a, Sink<W>>;
    type SerializeStruct = Compound<'a, Sink<W>>;
    type SerializeStructVariant = Compound<'a, Sink<W>>;

    fn is_human_readable(&self) -> bool {
        false
    }

    whole_values! {
        serialize_bool(value: bool);
        serialize_i8(value: i8);
        serialize_i16(value: i16);
        serialize_i32(value: i32);
        serialize_i64(value: i64);
        serialize_i128(value: i128);
        serialize_u8(value: u8);
        serialize_u16(value: u16);
        serialize_u32(value: u32);
        serialize_u64(value: u64);
        serialize_u128(value: u128);
        serialize_f32(value: f32);
        serialize_f64(value: f64);
        serialize_char(value: char);
        serialize_str(value: &str);
        collect_str<T: Display>(value: &T);
        serialize_bytes(value: &[u8]);
        serialize_none();
        serialize_some<T: Serialize>(value: &T);
        serialize_unit();
        serialize_unit_struct(name: &'static str);
        serialize_unit_variant(name: &'static str, index: u32, variant: &'static str);
        serialize_newtype_struct<T: Serialize>(name: &'static str, value: &T);
        serialize_newtype_variant<T: Serialize>(name: &'static str, index: u32, variant: &'static str, value: &T);
    }

    fn collect_seq<I: IntoIterator<Item: Serialize>>(self, elements: I) -> Result<()> {
        self.whole(|encoder| encoder.collect_seq(elements))
    }

    compound_values! {
        serialize_seq(len: Option<usize>) -> SerializeSeq;
        serialize_tuple(len: usize) -> SerializeTuple;
        serialize_tuple_struct(name: &'static str, len: usize) -> SerializeTupleStruct;
        serialize_tuple_variant(name: &'static str, index: u32, variant: &'static str, len: usize) -> SerializeTupleVariant;
        serialize_map(len: Option<usize>) -> SerializeMap;
        serialize_struct(name: &'static str, len: usize) -> SerializeStruct;
        serialize_struct_variant(name: &'static str, index: u32, variant: &'static str, len: usize) -> SerializeStructVariant;
    }
}
