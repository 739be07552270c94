//! Keeping to the place in the input, whatever a visitor does.
//!
//! A visitor may swallow an error, or leave an item unread. What it leaves is skipped when it goes
//! on, so that no item is read twice or in the place of another.

use serde::de::DeserializeSeed;

use super::decoder::Decoder;
use crate::error::Result;

impl<'de> Decoder<'de> {
    /// Reads the next item. An error that its type reports is placed at its start.
    #[inline(always)]
    pub(super) fn read_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let start = self.rest.len();
        let value =
            seed.deserialize(&mut *self).map_err(|error| error.or_at(self.offset_at(start)))?;
        if self.rest.len() == start {
            self.skip_item()?;
        }
        Ok(value)
    }

    /// Skips up to `count` items, and returns how many are left because one is malformed.
    #[cold]
    fn skip_items(&mut self, mut count: u8) -> u8 {
        while count > 0 && self.skip_item().is_ok() {
            count -= 1;
        }
        count
    }
}

/// The items that a visitor has been offered: an element, a key and its value, or a tag's content.
pub(super) struct Slots<'a, 'de> {
    pub(super) decoder: &'a mut Decoder<'de>,
    /// How many of them are still to be read.
    pub(super) unread: u8,
}

impl<'de> Slots<'_, 'de> {
    /// Reads one of them, which `following` more come after.
    #[inline(always)]
    pub(super) fn read<S: DeserializeSeed<'de>>(
        &mut self,
        following: u8,
        seed: S,
    ) -> Result<S::Value> {
        let start = self.decoder.rest.len();
        self.unread = following;
        self.decoder.read_seed(seed).inspect_err(|_| self.note_failure(start))
    }

    /// Reads the last of them with `read`, which moves on by one item unless it fails.
    #[inline(always)]
    pub(super) fn read_last<T>(
        &mut self,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T>,
    ) -> Result<T> {
        let start = self.decoder.rest.len();
        self.unread = 0;
        read(self.decoder).inspect_err(|_| self.note_failure(start))
    }

    #[inline(always)]
    fn note_failure(&mut self, start: usize) {
        self.unread += u8::from(self.decoder.rest.len() == start);
    }

    /// Skips those that are unread, and tells whether that could be done.
    #[inline(always)]
    pub(super) fn catch_up(&mut self) -> bool {
        if self.unread > 0 {
            self.unread = self.decoder.skip_items(self.unread);
        }
        self.unread == 0
    }

    /// Skips those that are unread.
    #[inline(always)]
    pub(super) fn finish(&mut self) -> Result<()> {
        // Trying once more gives the reason.
        if self.catch_up() { Ok(()) } else { self.decoder.skip_item() }
    }
}
