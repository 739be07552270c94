//! Maps whose values are fields. The keys travel as they do without the adapter.

use alloc::collections::BTreeMap;
use core::marker::PhantomData;
use core::{fmt, iter};
#[cfg(feature = "std")]
use std::{
    collections::HashMap,
    hash::{BuildHasher, Hash},
};

use serde::de::{DeserializeOwned, MapAccess, Visitor};
use serde::{Deserializer, Serialize, Serializer};

use crate::field::{Read, Seed, Styled, Write};
use crate::style::Style;

impl<K: Serialize, V: Write> Write for BTreeMap<K, V> {
    fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.iter().map(|(key, value)| (key, Styled(value, &style))))
    }
}

impl<K: DeserializeOwned + Ord, V: Read> Read for BTreeMap<K, V> {
    fn read_field<'de, D: Deserializer<'de>>(style: Style, item: D) -> Result<Self, D::Error> {
        item.deserialize_map(MapVisitor { style, types: PhantomData::<(Self, K, V)> })
    }
}

#[cfg(feature = "std")]
impl<K: Serialize, V: Write, H> Write for HashMap<K, V, H> {
    fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.iter().map(|(key, value)| (key, Styled(value, &style))))
    }
}

#[cfg(feature = "std")]
impl<K: DeserializeOwned + Eq + Hash, V: Read, H: BuildHasher + Default> Read for HashMap<K, V, H> {
    fn read_field<'de, D: Deserializer<'de>>(style: Style, item: D) -> Result<Self, D::Error> {
        item.deserialize_map(MapVisitor { style, types: PhantomData::<(Self, K, V)> })
    }
}

struct MapVisitor<Map, K, V> {
    style: Style,
    types: PhantomData<(Map, K, V)>,
}

impl<'de, Map, K, V> Visitor<'de> for MapVisitor<Map, K, V>
where
    Map: FromIterator<(K, V)>,
    K: DeserializeOwned,
    V: Read,
{
    type Value = Map;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Map, A::Error> {
        let next_entry = || entries.next_entry_seed(PhantomData, Seed::new(self.style)).transpose();
        // A format may not be asked again once it has reached the end of the map.
        iter::from_fn(next_entry).fuse().collect()
    }
}
