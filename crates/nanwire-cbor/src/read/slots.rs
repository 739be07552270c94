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
        match seed.deserialize(&mut *self) {
            Ok(value) if self.rest.len() != start => Ok(value),
            Ok(value) => self.skip_item().map(|()| value),
            Err(error) => Err(error.or_at(self.offset_at(start))),
        }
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
    /// Reads the next of them.
    #[inline(always)]
    pub(super) fn read<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.read_with(|decoder| decoder.read_seed(seed))
    }

    /// `read` must move on by one item, unless it fails.
    #[inline(always)]
    pub(super) fn read_with<T>(
        &mut self,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T>,
    ) -> Result<T> {
        let start = self.decoder.rest.len();
        let result = read(self.decoder);
        if result.is_ok() || self.decoder.rest.len() != start {
            self.unread -= 1;
        }
        result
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
