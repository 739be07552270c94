//! A long array of floats, which is decoded in batches ahead of the visitor.

use core::marker::PhantomData;

use nanwire_bulk::{Backend, BulkFloat};
use nanwire_preferred::Float;
use serde::de::{Deserialize, DeserializeSeed, IntoDeserializer, SeqAccess, Visitor};
use serde::{Deserializer, forward_to_deserialize_any};

use super::collections::Items;
use super::decoder::Decoder;
use super::state::Position;
use crate::error::{Error, Result};
use crate::type_names::is_seed_of;
use crate::wire::{ARRAY, DOUBLE, HALF, SINGLE};

const BATCH: usize = 128;

/// A shorter array does not pay for setting up a batch.
const SHORTEST_LIST: u64 = 256;

/// After a batch that was cut short within this many elements, at least as many are read by the
/// decoder itself. An array that is full of other items then wastes little on batches.
const SHORTEST_PAUSE: usize = 16;
const LONGEST_PAUSE: usize = 1024;

impl<'de> Decoder<'de> {
    /// Whether a long array is next, and no option objects to any float.
    #[inline]
    pub(super) fn may_batch_floats(&self) -> bool {
        // On a microcontroller, size counts for more than speed.
        !cfg!(target_os = "none")
            && matches!(self.peek_argument(ARRAY), Some((SHORTEST_LIST.., _)))
            && !self.may_refuse_floats
    }

    /// Reads that array, for a visitor that is likely to ask for each element as a `T`.
    /// `IS_ADAPTER` says that it is `nanwire-serde`'s, whose seeds are all known to do so.
    #[inline(never)]
    pub(super) fn visit_float_list<T, V, const IS_ADAPTER: bool>(
        &mut self,
        visitor: V,
    ) -> Result<V::Value>
    where
        T: BulkFloat + IntoDeserializer<'de, Error>,
        V: Visitor<'de>,
    {
        self.whole_item(|decoder| {
            let start = decoder.position();
            let len = decoder.enter_container(ARRAY)?;
            let mut batch = Batch::<T>::new();
            let mut items = Items::new(decoder, start, len);
            let list = FloatList::<T, IS_ADAPTER> { items: &mut items, batch: &mut batch };
            let value = visitor.visit_seq(list)?;
            batch.put_back(&mut items)?;
            items.finish().map(|()| value)
        })
    }
}

/// Elements that the decoder has passed, and that the visitor has not all asked for yet.
struct Batch<T> {
    values: [T; BATCH],
    /// How many of `values` there are.
    count: usize,
    /// The index of the one that the visitor gets next.
    next: usize,
    /// Where the first of them starts.
    start: Position,
    /// Whether the vector code is likely to be quicker for the next ones.
    uses_blocks: bool,
    /// How many elements the decoder reads itself after them, and how many of those are still to come.
    pause: usize,
    pause_left: usize,
}

impl<T: BulkFloat> Batch<T> {
    #[inline]
    fn new() -> Self {
        Self {
            values: [T::default(); BATCH],
            count: 0,
            next: 0,
            start: Position::NOWHERE,
            uses_blocks: true,
            pause: 0,
            pause_left: 0,
        }
    }

    #[inline(always)]
    fn next_value(&mut self, items: &mut Items<'_, '_>) -> Option<T> {
        if self.next == self.count {
            if self.pause_left > 0 {
                self.pause_left -= 1;
                return None;
            }
            if !self.refill(items) {
                return None;
            }
        }
        self.next += 1;
        // The remainder changes nothing, and spares the check of the bounds.
        Some(self.values[(self.next - 1) % BATCH])
    }

    /// Returns whether there are new values.
    #[inline(never)]
    fn refill(&mut self, items: &mut Items<'_, '_>) -> bool {
        self.count = items.take_many(|input, left| {
            self.start = Position::of(input);
            let values = &mut self.values[..left.min(BATCH)];
            let backend = Backend::best();
            let in_blocks =
                if self.uses_blocks { backend.read_blocks(input, values) } else { (0, 0) };
            let (count, len) = read_one_by_one(input, values, in_blocks);
            // Blocks of one width are quick on every back end.
            let full_len = count * (1 + T::WIDTH.bytes());
            self.uses_blocks = len == full_len || backend.reading_pays_off(len, full_len);
            (count, len)
        });
        self.next = 0;
        self.pause = match self.count {
            BATCH => 0,
            SHORTEST_PAUSE.. => 1,
            _ => (2 * self.pause).clamp(SHORTEST_PAUSE, LONGEST_PAUSE),
        };
        self.pause_left = self.pause;
        self.count > 0
    }

    /// Takes the decoder back to the first element that the visitor has not had, and ends the batches.
    #[inline]
    fn put_back(&mut self, items: &mut Items<'_, '_>) -> Result<()> {
        self.pause_left = usize::MAX;
        if self.next == self.count {
            return Ok(());
        }
        items.put_back(self.start, core::mem::replace(&mut self.count, self.next), self.next)
    }
}

/// Goes on from `count` values in `len` bytes for as long as there are floats that `T` holds, and
/// returns the new sums.
#[inline]
fn read_one_by_one<T: BulkFloat>(
    input: &[u8],
    values: &mut [T],
    (mut count, mut len): (usize, usize),
) -> (usize, usize) {
    for slot in &mut values[count..] {
        // In each arm, the width is a constant.
        let (value, item_len) = match input[len..] {
            [DOUBLE, a, b, c, d, e, f, g, h, ..] => {
                (T::try_from(Float::from_bits64(u64::from_be_bytes([a, b, c, d, e, f, g, h]))), 9)
            }
            [SINGLE, a, b, c, d, ..] => {
                (T::try_from(Float::from_bits32(u32::from_be_bytes([a, b, c, d]))), 5)
            }
            [HALF, a, b, ..] => (T::try_from(Float::from_bits16(u16::from_be_bytes([a, b]))), 3),
            _ => break,
        };
        let Ok(value) = value else { break };
        *slot = value;
        (count, len) = (count + 1, len + item_len);
    }
    (count, len)
}

struct FloatList<'l, 'a, 'de, T, const IS_ADAPTER: bool> {
    items: &'l mut Items<'a, 'de>,
    batch: &'l mut Batch<T>,
}

impl<'de, T, const IS_ADAPTER: bool> SeqAccess<'de> for FloatList<'_, '_, 'de, T, IS_ADAPTER>
where
    T: BulkFloat + IntoDeserializer<'de, Error>,
{
    type Error = Error;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if !IS_ADAPTER && !is_seed_of::<S, T>() {
            self.batch.put_back(self.items)?;
        } else if let Some(value) = self.batch.next_value(self.items) {
            return seed.deserialize(Decoded(value)).map(Some);
        }
        if IS_ADAPTER { next_apart(self.items, seed) } else { self.items.next_element_seed(seed) }
    }

    /// serde's own version is not always inlined into the visitor's loop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_element<E: Deserialize<'de>>(&mut self) -> Result<Option<E>> {
        self.next_element_seed(PhantomData)
    }

    fn size_hint(&self) -> Option<usize> {
        self.items.len().map(|left| left + self.batch.count - self.batch.next)
    }
}

/// The adapter's code for one element is long. Inside the loop, it would keep the batch's floats out
/// of registers.
#[inline(never)]
fn next_apart<'de, S: DeserializeSeed<'de>>(
    mut items: &mut Items<'_, 'de>,
    seed: S,
) -> Result<Option<S::Value>> {
    items.next_element_seed(seed)
}

/// A float that is read already. Unlike serde's deserializer for one, it is not human-readable.
struct Decoded<T>(T);

impl<'de, T: IntoDeserializer<'de, Error>> Deserializer<'de> for Decoded<T> {
    type Error = Error;

    #[inline]
    fn is_human_readable(&self) -> bool {
        false
    }

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.0.into_deserializer().deserialize_any(visitor)
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option
        unit unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
