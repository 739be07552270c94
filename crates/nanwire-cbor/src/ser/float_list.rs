//! A long list of floats, which `nanwire-bulk` shortens in batches.
//!
//! Floats that keep their width are written quickest one by one. So batches are gathered only for as
//! long as the elements come out shorter than their type.

use core::fmt::Display;

use nanwire_bulk::__private::room_for;
use nanwire_bulk::{Backend, Bits, from_bits};
use nanwire_preferred::{Float, FloatType, Width};
use serde::ser::{self, Impossible, Serialize, Serializer};

use super::compound::Compound;
use super::encoder::Encoder;
use super::output::Output;
use crate::error::Result;

const BATCH: usize = 256;

/// The first elements are written one by one, to see whether they shorten. With fewer, chance would
/// often hide that a fifth of a list does, as with readings that have one decimal place.
const SAMPLE: usize = 64;

/// Fewer values than this do not fill a block of the vector code.
const BLOCK: usize = 16;

/// A shorter list does not pay for setting up a batch.
pub(super) const SHORTEST_LIST: usize = 256;

/// Writes an array of `len` `elements`, which are likely to be floats with bits of the type `B`.
#[inline(never)]
pub(super) fn write<B: Bits + TryFrom<u128>, O: Output>(
    encoder: &mut Encoder<O>,
    len: Option<usize>,
    mut elements: impl Iterator<Item: Serialize>,
) -> Result<()> {
    let mut array = encoder.serialize_seq(len)?;
    let mut batch = None;
    let (mut start, mut wanted) = (array.offset(), SAMPLE);
    let mut sample = elements.by_ref().take(SAMPLE);
    let mut count =
        sample.try_fold(0, |count, element| array.element(&element).map(|()| count + 1))?;
    while count == wanted {
        if !Backend::best().writing_pays_off(array.offset() - start, count * (1 + size_of::<B>())) {
            return write_one_by_one(array, elements);
        }
        (start, wanted) = (array.offset(), BATCH);
        let batch = batch.get_or_insert_with(Batch::<B>::new);
        count = batch.write(&mut array, elements.by_ref().take(BATCH))?;
    }
    array.finish()
}

/// Apart from [`write`], whose calls would keep the array and the elements out of registers.
#[inline(never)]
fn write_one_by_one<O: Output>(
    array: Compound<'_, O>,
    elements: impl Iterator<Item: Serialize>,
) -> Result<()> {
    array.finish_with(elements)
}

struct Batch<B> {
    values: [B; BATCH],
    items: [u8; room_for(BATCH)],
}

impl<B: Bits + TryFrom<u128>> Batch<B> {
    fn new() -> Self {
        Self { values: [B::default(); BATCH], items: [0; room_for(BATCH)] }
    }

    /// Writes up to [`BATCH`] elements, and returns how many there were.
    #[inline]
    fn write<O: Output>(
        &mut self,
        array: &mut Compound<'_, O>,
        elements: impl Iterator<Item: Serialize>,
    ) -> Result<usize> {
        let mut written = 0;
        let mut gathered = 0;
        for element in elements {
            if let Ok(float) = element.serialize(FloatOnly)
                && float.width() == B::Float::WIDTH
                && let Ok(value) = B::try_from(float.bits())
            {
                // The remainder changes nothing, and spares the check of the bounds.
                self.values[gathered % BATCH] = value;
                gathered += 1;
            } else {
                array.write_many(gathered, |encoder| self.flush(gathered, encoder))?;
                array.element(&element)?;
                written += core::mem::take(&mut gathered) + 1;
            }
        }
        array.write_many(gathered, |encoder| self.flush(gathered, encoder))?;
        Ok(written + gathered)
    }

    /// Writes the first `count` values.
    #[inline(never)]
    fn flush<O: Output>(&mut self, count: usize, encoder: &mut Encoder<O>) -> Result<()> {
        let values = from_bits(&self.values[..count]);
        if count >= BLOCK
            && encoder.only_shortens(values)
            && let Some(len) = Backend::best().write_items(values, &mut self.items)
        {
            return encoder.out.write(&self.items[..len]);
        }
        values.iter().try_for_each(|&value| {
            let bits = Into::<Float>::into(value).bits();
            match B::Float::WIDTH {
                Width::F32 => encoder.single(bits as u32),
                _ => encoder.double(bits as u64),
            }
        })
    }
}

/// A serializer that gives back a float, and refuses all else.
struct FloatOnly;

#[derive(Debug, thiserror::Error)]
#[error("not a float")]
struct NotAFloat;

impl ser::Error for NotAFloat {
    fn custom<T: Display>(_: T) -> Self {
        Self
    }
}

type Refused = Impossible<Float, NotAFloat>;

macro_rules! refuse {
    ($($method:ident $(<T: $bound:ident>)? ($($argument:ty),*) -> $result:ty;)*) => {$(
        fn $method $(<T: $bound + ?Sized>)? (self, $(_: $argument),*) -> Result<$result, NotAFloat> {
            Err(NotAFloat)
        }
    )*};
}

impl Serializer for FloatOnly {
    type Ok = Float;
    type Error = NotAFloat;
    type SerializeSeq = Refused;
    type SerializeTuple = Refused;
    type SerializeTupleStruct = Refused;
    type SerializeTupleVariant = Refused;
    type SerializeMap = Refused;
    type SerializeStruct = Refused;
    type SerializeStructVariant = Refused;

    #[inline]
    fn is_human_readable(&self) -> bool {
        false
    }

    #[inline]
    fn serialize_f32(self, value: f32) -> Result<Float, NotAFloat> {
        Ok(value.into())
    }

    #[inline]
    fn serialize_f64(self, value: f64) -> Result<Float, NotAFloat> {
        Ok(value.into())
    }

    refuse! {
        serialize_bool(bool) -> Float;
        serialize_i8(i8) -> Float;
        serialize_i16(i16) -> Float;
        serialize_i32(i32) -> Float;
        serialize_i64(i64) -> Float;
        serialize_u8(u8) -> Float;
        serialize_u16(u16) -> Float;
        serialize_u32(u32) -> Float;
        serialize_u64(u64) -> Float;
        serialize_char(char) -> Float;
        serialize_str(&str) -> Float;
        serialize_bytes(&[u8]) -> Float;
        serialize_none() -> Float;
        serialize_some<T: Serialize>(&T) -> Float;
        serialize_unit() -> Float;
        serialize_unit_struct(&'static str) -> Float;
        serialize_unit_variant(&'static str, u32, &'static str) -> Float;
        serialize_newtype_struct<T: Serialize>(&'static str, &T) -> Float;
        serialize_newtype_variant<T: Serialize>(&'static str, u32, &'static str, &T) -> Float;
        serialize_seq(Option<usize>) -> Refused;
        serialize_tuple(usize) -> Refused;
        serialize_tuple_struct(&'static str, usize) -> Refused;
        serialize_tuple_variant(&'static str, u32, &'static str, usize) -> Refused;
        serialize_map(Option<usize>) -> Refused;
        serialize_struct(&'static str, usize) -> Refused;
        serialize_struct_variant(&'static str, u32, &'static str, usize) -> Refused;
    }
}
