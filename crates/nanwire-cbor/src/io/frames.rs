//! Where the items of a stream end, and why no further one comes.

use std::io;

use nanwire_walk::__private::Framed;
use nanwire_walk::Framer;

use crate::Options;
use crate::error::{Error, ErrorKind};

/// Why a stream gave no item.
pub(super) enum Stop {
    /// It ends between items. The error is for a caller who needs one more.
    End(Error),
    Failed(Error),
}

/// The framer, with the limit on an item's length.
pub(super) struct Frames {
    framer: Framer,
    max_len: Option<usize>,
}

impl Frames {
    #[inline]
    pub(super) const fn new(options: &Options) -> Self {
        Self { framer: Framer::new(options.max_depth), max_len: options.max_len }
    }

    /// The offset in the stream of the item that is being framed.
    #[inline]
    pub(super) const fn offset(&self) -> usize {
        self.framer.offset()
    }

    /// How much of the item is in `arrived`, which is not empty and may go on after it.
    #[inline(always)]
    pub(super) fn frame(&mut self, arrived: &[u8]) -> Result<Framed, Stop> {
        let allowed = self.max_len.and_then(|max_len| arrived.get(..max_len)).unwrap_or(arrived);
        match (self.framer.frame(allowed), self.max_len) {
            (Ok(Framed::Lacks(missing)), Some(max_len))
                if missing > (max_len - allowed.len()) as u64 =>
            {
                Err(Stop::Failed(Error::new(ErrorKind::TooLong(max_len), self.offset())))
            }
            (framed, _) => framed.map_err(|error| Stop::Failed(Error::malformed(error))),
        }
    }

    /// The stream has ended, with only `arrived` of an item.
    #[cold]
    pub(super) fn ended(&mut self, arrived: &[u8]) -> Stop {
        let cut_off = self.framer.item_len(arrived).expect_err("the item was not whole");
        let error = Error::malformed(cut_off);
        if arrived.is_empty() { Stop::End(error) } else { Stop::Failed(error) }
    }

    /// The reader has failed, `len` bytes into an item.
    #[cold]
    pub(super) fn failed(&self, error: io::Error, len: usize) -> Stop {
        Stop::Failed(Error::new(ErrorKind::Io(error), self.offset().wrapping_add(len)))
    }
}
