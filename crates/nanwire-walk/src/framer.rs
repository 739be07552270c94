use nanwire_preferred::{Error, ErrorKind};

use crate::engine::{Owed, Stack};

/// Splits a sequence into items while it arrives, looking at each head once.
///
/// ```
/// use nanwire_walk::{DEFAULT_MAX_DEPTH, Framer};
///
/// let mut framer = Framer::new(DEFAULT_MAX_DEPTH);
/// assert!(framer.item_len(&[0x82, 0x01]).is_err_and(|error| error.is_truncated()));
/// assert_eq!(framer.item_len(&[0x82, 0x01, 0x02, 0xf6]), Ok(3));
/// assert_eq!(framer.item_len(&[0xf6]), Ok(1));
/// ```
#[derive(Clone, Debug)]
pub struct Framer {
    /// Its position is how much of the item is known to be well-formed.
    stack: Stack<()>,
    /// What the open items lack. It is updated whenever the input runs out.
    owed: Owed,
    /// The offset of the item in the stream.
    origin: usize,
}

impl Framer {
    /// A framer at the start of a stream whose items may nest `max_depth` deep.
    pub const fn new(max_depth: usize) -> Self {
        Self { stack: Stack::new(0, max_depth, ()), owed: Owed::new(), origin: 0 }
    }

    /// The offset in the stream of the item that is being framed.
    pub const fn offset(&self) -> usize {
        self.origin
    }

    /// After [`item_len`](Self::item_len) gave the truncation `error` for `buffered`, the least
    /// number of bytes that the item still lacks. Reading that many never reads past its end.
    ///
    /// ```
    /// // [[1, _], _, _]
    /// let mut framer = nanwire_walk::Framer::new(10);
    /// let buffered = [0x83, 0x82, 0x01];
    /// let error = framer.item_len(&buffered).unwrap_err();
    /// assert_eq!(framer.missing(&buffered, error), 3);
    /// ```
    pub fn missing(&self, buffered: &[u8], error: Error) -> u64 {
        let ErrorKind::Truncated { needed, .. } = error.kind() else { return 0 };
        let unread = buffered.len().saturating_sub(self.stack.position());
        needed.max(self.owed.total(&self.stack).saturating_sub(unread as u64))
    }

    /// The length of the item at the start of `buffered`. The next call starts after that item.
    ///
    /// # Errors
    /// Those of [`Walker::next_event`](crate::Walker::next_event), with offsets in the stream.
    /// If the error [`is_truncated`](Error::is_truncated), call again with the same bytes and more.
    pub fn item_len(&mut self, buffered: &[u8]) -> Result<usize, Error> {
        let offset_of = |position| self.origin.wrapping_add(position);
        if let Err(error) = self.stack.skip_to_depth(buffered, 0) {
            self.owed.update(&self.stack);
            return Err(Error::new(error.kind(), offset_of(error.offset())));
        }
        let len = self.stack.position();
        self.origin = offset_of(len);
        self.stack.restart();
        self.owed.restart();
        Ok(len)
    }
}
