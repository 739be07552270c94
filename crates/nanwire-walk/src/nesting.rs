//! The rules of well-formedness (RFC 8949 Appendix C), as state that borrows no input.

use alloc::vec::Vec;

use nanwire_preferred::{Error, ErrorKind, Head, Reader, Type};

use crate::event::holds_items;
use crate::{Document, Event, Role, Step};

/// An item that has begun and not ended.
#[derive(Clone, Copy, Debug)]
struct Open {
    head: Head,
    offset: usize,
    role: Role,
    /// The role of the next item inside.
    next: Role,
    /// The number of items inside that have begun.
    begun: u64,
    /// The number of items to expect; out of reach if a break ends them.
    total: u64,
    /// In a map, where the latest key and the latest value start.
    starts: [usize; 2],
}

impl Open {
    /// Notes that an item inside begins at `offset`.
    #[inline(always)]
    fn begin(&mut self, offset: usize) {
        match self.next {
            Role::Key => (self.starts[0], self.next) = (offset, Role::Value),
            Role::Value => (self.starts[1], self.next) = (offset, Role::Key),
            _ => {}
        }
        self.begun += 1;
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Nesting {
    /// The innermost item is kept out of the `Vec`, so flat items allocate nothing.
    current: Open,
    outer: Vec<Open>,
    max_depth: usize,
}

const TOP: Open = Open {
    head: Head::BREAK,
    offset: 0,
    role: Role::Top,
    next: Role::Top,
    begun: 0,
    total: u64::MAX,
    starts: [0; 2],
};

impl Nesting {
    #[inline]
    pub(crate) const fn new(max_depth: usize) -> Self {
        Self { current: TOP, outer: Vec::new(), max_depth }
    }

    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.outer.len() + usize::from(self.current.next != Role::Top)
    }

    /// After an error, nothing has changed but `reader`, so the call can be repeated with more input.
    #[inline(always)]
    pub(crate) fn next<'a>(&mut self, reader: &mut Reader<'a>) -> Result<Event<'a>, Error> {
        let offset = reader.offset();
        if self.current.begun == self.current.total {
            return Ok(self.close(offset));
        }
        let head = reader.read_head().map_err(|error| self.blame(error))?;
        let role = self.current.next;
        if head == Head::BREAK {
            return match role {
                Role::Element | Role::Key | Role::Chunk if self.current.head.is_indefinite() => {
                    Ok(self.close(offset))
                }
                _ => Err(Error::new(ErrorKind::UnexpectedBreak, offset)),
            };
        }
        if role == Role::Chunk && (head.ty() != self.current.head.ty() || head.is_indefinite()) {
            return Err(Error::new(ErrorKind::Chunk(self.current.head.ty()), offset));
        }
        let mut content = &[][..];
        if holds_items(head) {
            self.open(head, offset)?;
        } else {
            if matches!(head.ty(), Type::Bytes | Type::Text) {
                content = reader.read_content(head)?.as_slice().unwrap_or(content);
            }
            self.current.begin(offset);
        }
        Ok(Event { offset, head, content, role, is_end: false })
    }

    #[inline]
    fn open(&mut self, head: Head, offset: usize) -> Result<(), Error> {
        let (next, total) = match head.ty() {
            Type::Array => (Role::Element, head.argument()),
            Type::Map => (Role::Key, head.argument().saturating_mul(2)),
            Type::Tag => (Role::Tagged, 1),
            _ => (Role::Chunk, 0),
        };
        if next != Role::Chunk && self.depth() >= self.max_depth {
            return Err(Error::new(ErrorKind::TooDeep(self.max_depth), offset));
        }
        let role = self.current.next;
        self.current.begin(offset);
        if role != Role::Top {
            self.outer.push(self.current);
        }
        let total = if head.is_indefinite() { u64::MAX } else { total };
        self.current = Open { head, offset, role, next, total, ..TOP };
        Ok(())
    }

    #[inline]
    fn close<'a>(&mut self, offset: usize) -> Event<'a> {
        let Open { head, role, .. } = self.current;
        self.current = self.outer.pop().unwrap_or(TOP);
        Event { offset, head, content: &[], role, is_end: true }
    }

    /// Where the input ends between items, the open item is the one that is cut off.
    #[cold]
    fn blame(&self, error: Error) -> Error {
        let Open { head, offset, begun, total, .. } = self.current;
        match error.kind() {
            ErrorKind::Truncated { item: None, .. } if self.depth() > 0 => {
                let needed = if head.is_indefinite() { 1 } else { total - begun };
                Error::new(ErrorKind::Truncated { item: Some(head.ty()), needed }, offset)
            }
            _ => error,
        }
    }

    /// The way to the latest item, or to the one at a `fault`.
    pub(crate) fn steps<'a>(
        &self,
        fault: Option<usize>,
        document: Document<'a>,
    ) -> impl Iterator<Item = Step<'a>> {
        let mut innermost = self.current;
        fault.into_iter().for_each(|offset| innermost.begin(offset));
        let innermost = Some(innermost).filter(|open| fault != Some(open.offset));
        self.outer.iter().copied().chain(innermost).filter_map(move |open| {
            let index = open.begun.checked_sub(1)?;
            match open.next {
                Role::Element => Some(Step::Element(index)),
                Role::Value => Some(Step::Key(index / 2)),
                Role::Key => {
                    Some(Step::Value(document.slice(open.starts[0], open.starts[1]).bytes()))
                }
                _ => None,
            }
        })
    }
}
