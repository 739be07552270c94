use nanwire_preferred::{Error, ErrorKind};

use crate::engine::{Framed, Owed, Stack, Tally};

/// For more bytes than this, one run of the stack is quicker than a tally for each small item.
const FEW_BYTES: usize = 16;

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
    /// The progress beyond the stack's position, where a tally can be used: in a whole item, or
    /// in one directly inside an array or a map of indefinite length.
    tally: Option<Tally>,
    /// What the open items lack after the tally's item.
    owed_after_tally: u64,
}

impl Framer {
    /// A framer at the start of a stream whose items may nest `max_depth` deep.
    pub const fn new(max_depth: usize) -> Self {
        Self {
            stack: Stack::new(0, max_depth, ()),
            owed: Owed::new(),
            origin: 0,
            tally: Some(Tally::new(0, max_depth)),
            owed_after_tally: 0,
        }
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
        let owed = self.owed.total(&self.stack);
        if buffered.len() <= self.stack.position() {
            return needed.max(owed);
        }
        // A head or a string is cut off. It is one of the items that are owed, unless a break is.
        needed.saturating_add(owed.saturating_sub(u64::from(!self.stack.awaits_break())))
    }

    /// The length of the item at the start of `buffered`. The next call starts after that item.
    ///
    /// # Errors
    /// Those of [`Walker::next_event`](crate::Walker::next_event), with offsets in the stream.
    /// If the error [`is_truncated`](Error::is_truncated), call again with the same bytes and more.
    pub fn item_len(&mut self, buffered: &[u8]) -> Result<usize, Error> {
        let Err(error) = self.stack.skip_to_depth(buffered, 0) else {
            return Ok(self.end_item());
        };
        self.owed.update(&self.stack);
        self.tally = None;
        Err(Error::new(error.kind(), self.origin.wrapping_add(error.offset())))
    }

    /// [`item_len`](Self::item_len) and [`missing`](Self::missing) in one step, which is quick
    /// enough to follow each small read.
    ///
    /// # Errors
    /// Those of `item_len`, except for truncation.
    #[doc(hidden)]
    #[inline(always)]
    pub fn frame(&mut self, buffered: &[u8]) -> Result<Framed, Error> {
        while let Some(framed) = self.tally.as_mut().and_then(|tally| tally.run(buffered)) {
            match framed {
                Framed::Whole(end) => self.stack.pass_over(end),
                // An item that has not begun may never come, if a break does.
                Framed::Lacks(_) if self.stack.position() == buffered.len() => {
                    return Ok(Framed::Lacks(self.owed_after_tally.max(1)));
                }
                Framed::Lacks(missing) => {
                    return Ok(Framed::Lacks(missing.saturating_add(self.owed_after_tally)));
                }
            }
            if self.stack.depth() == 0 {
                return Ok(Framed::Whole(self.end_item()));
            }
            self.start_tally();
            match buffered.len() - self.stack.position() {
                0 => return Ok(Framed::Lacks(self.owed_after_tally)),
                1..=FEW_BYTES => {}
                _ => break,
            }
        }
        self.frame_with_stack(buffered)
    }

    #[inline(never)]
    fn frame_with_stack(&mut self, buffered: &[u8]) -> Result<Framed, Error> {
        let error = match self.item_len(buffered) {
            Ok(len) => return Ok(Framed::Whole(len)),
            Err(error) if error.is_truncated() => error,
            Err(error) => return Err(error),
        };
        if self.stack.awaits_break() {
            self.owed_after_tally = self.owed.total(&self.stack);
            self.start_tally();
        }
        Ok(Framed::Lacks(self.missing(buffered, error)))
    }

    #[inline]
    fn start_tally(&mut self) {
        self.tally =
            self.stack.levels_left().map(|levels| Tally::new(self.stack.position(), levels));
    }

    /// Gets ready for the next item, and returns the length of this one.
    #[inline]
    fn end_item(&mut self) -> usize {
        let len = self.stack.position();
        self.origin = self.origin.wrapping_add(len);
        self.stack.restart();
        self.owed.restart();
        self.owed_after_tally = 0;
        self.start_tally();
        len
    }
}
