//! Maps, whose values are the adapter's and whose keys are minicbor's own.

use alloc::collections::BTreeMap;
#[cfg(feature = "std")]
use core::hash::{BuildHasher, Hash};
#[cfg(feature = "std")]
use std::collections::HashMap;

use minicbor::encode::Write;
use minicbor::{Decode, Decoder, Encode, Encoder};
use nanwire_preferred::Type;
use nanwire_tag102::NanTag;

use crate::ArrayField;
use crate::read::arrays::{has_more, open};
use crate::read::{self, DecodeResult};
use crate::write::{self, EncodeResult, FieldStyle};

fn write_map<'m, K: Encode<()> + 'm, V: write::Sealed + 'm, W: Write>(
    entries: impl ExactSizeIterator<Item = (&'m K, &'m V)>,
    style: FieldStyle,
    encoder: &mut Encoder<W>,
) -> EncodeResult<W> {
    encoder.map(entries.len() as u64)?;
    for (key, value) in entries {
        encoder.encode(key)?;
        value.write_field(style, encoder)?;
    }
    Ok(())
}

/// Of equal keys the last one counts, as in minicbor's own maps.
fn read_map<'b, K: Decode<'b, ()>, V: read::Sealed<'b>, M: Default + Extend<(K, V)>>(
    decoder: &mut Decoder<'b>,
    tag: NanTag,
) -> DecodeResult<M> {
    let head = open(decoder, Type::Map)?;
    let mut map = M::default();
    let mut count = 0;
    while has_more(decoder, head, count)? {
        let key = decoder.decode()?;
        let value = V::read_field(decoder, tag)?;
        map.extend([(key, value)]);
        count += 1;
    }
    Ok(map)
}

impl<K: Encode<()>, V: write::Sealed> write::Sealed for BTreeMap<K, V> {
    fn write_field<W: Write>(
        &self,
        style: FieldStyle,
        encoder: &mut Encoder<W>,
    ) -> EncodeResult<W> {
        write_map(self.iter(), style, encoder)
    }
}

impl<'b, K: Decode<'b, ()> + Ord, V: read::Sealed<'b>> read::Sealed<'b> for BTreeMap<K, V> {
    fn read_field(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Self> {
        read_map::<K, V, Self>(decoder, tag)
    }
}

impl<K: Encode<()>, V: ArrayField> ArrayField for BTreeMap<K, V> {}

#[cfg(feature = "std")]
impl<K: Encode<()>, V: write::Sealed, S> write::Sealed for HashMap<K, V, S> {
    fn write_field<W: Write>(
        &self,
        style: FieldStyle,
        encoder: &mut Encoder<W>,
    ) -> EncodeResult<W> {
        write_map(self.iter(), style, encoder)
    }
}

#[cfg(feature = "std")]
impl<'b, K, V, S> read::Sealed<'b> for HashMap<K, V, S>
where
    K: Decode<'b, ()> + Eq + Hash,
    V: read::Sealed<'b>,
    S: BuildHasher + Default,
{
    fn read_field(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Self> {
        read_map::<K, V, Self>(decoder, tag)
    }
}

#[cfg(feature = "std")]
impl<K: Encode<()>, V: ArrayField, S> ArrayField for HashMap<K, V, S> {}
