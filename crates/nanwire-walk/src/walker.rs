use nanwire_preferred::{Error, Reader};

use crate::nesting::Nesting;
use crate::{Document, Event, Step};

/// Reads a CBOR sequence event by event.
#[derive(Clone, Debug)]
pub struct Walker<'a> {
    document: Document<'a>,
    reader: Reader<'a>,
    nesting: Nesting,
}

impl<'a> Walker<'a> {
    /// A walker at the start of `document`.
    #[inline]
    pub fn new(document: impl Into<Document<'a>>) -> Self {
        let document = document.into();
        Self { document, reader: document.reader(), nesting: Nesting::new(document.max_depth) }
    }

    /// The next event, or `None` at the end of the sequence.
    ///
    /// # Errors
    /// If the input is cut off, malformed or nested too deep. The walker then stays at the fault.
    #[inline(always)]
    pub fn next_event(&mut self) -> Result<Option<Event<'a>>, Error> {
        if self.reader.rest().is_empty() && self.depth() == 0 {
            return Ok(None);
        }
        self.reader.attempt(|reader| self.nesting.next(reader)).map(Some)
    }

    /// Walks over the next item, and returns its bytes. Call it where an item must follow.
    ///
    /// # Errors
    /// Those of [`next_event`](Self::next_event).
    pub fn skip_item(&mut self) -> Result<&'a [u8], Error> {
        let event = self.reader.attempt(|reader| self.nesting.next(reader))?;
        self.finish_item(&event)
    }

    /// Walks to the end of the item that the latest `event` started, and returns the item's bytes.
    ///
    /// # Errors
    /// Those of [`next_event`](Self::next_event).
    pub fn finish_item(&mut self, event: &Event<'a>) -> Result<&'a [u8], Error> {
        let depth = self.depth();
        while event.opens() && self.depth() >= depth && self.next_event()?.is_some() {}
        Ok(self.document.slice(event.offset, self.offset()).bytes())
    }

    /// The document that is walked.
    #[inline]
    pub const fn document(&self) -> Document<'a> {
        self.document
    }

    /// The offset of the first byte that is not yet read.
    #[inline]
    pub const fn offset(&self) -> usize {
        self.reader.offset()
    }

    /// The number of items that are open.
    #[inline]
    pub fn depth(&self) -> usize {
        self.nesting.depth()
    }

    /// The way from the top to the item of the latest event. Tags and chunks add no step.
    pub fn steps(&self) -> impl Iterator<Item = Step<'a>> {
        self.nesting.steps(None, self.document)
    }

    /// The way to the place of an error, whose `offset` is that of an open item or of the next one.
    pub fn steps_to(&self, offset: usize) -> impl Iterator<Item = Step<'a>> {
        self.nesting.steps(Some(offset), self.document)
    }
}
