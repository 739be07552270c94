//! Which token may follow which.

use alloc::vec::Vec;

use nanwire_preferred::{ArgumentSize, Head, Type};

use super::ParseErrorKind as Kind;
use super::output::Slot;
use super::token::Bracket;

/// What holds the items that are being read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Container {
    /// The text itself.
    Sequence,
    Array,
    Map,
    Tag,
    /// `(_ …)`
    Chunks,
    /// `<<…>>`
    Embedded,
}

/// A container that is not yet closed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Level {
    pub(super) container: Container,
    /// What the indicator after the opening asks for.
    pub(super) size: Option<ArgumentSize>,
    pub(super) slot: Slot,
    /// The items so far. Keys and values count alike.
    pub(super) count: u64,
    /// The type of the chunks so far.
    pub(super) chunk_type: Option<Type>,
}

impl Level {
    pub(super) const fn new(container: Container, size: Option<ArgumentSize>, slot: Slot) -> Self {
        Self { container, size, slot, count: 0, chunk_type: None }
    }
}

/// What may come next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Next {
    /// After a colon or a tag's opening.
    Item,
    /// After another opening, or a comma.
    ItemOrClose,
    /// After an item and a blank.
    ItemCommaOrClose,
    /// Right after an item.
    SeparatorOrClose,
    /// After an opening with an indicator, which must be set off from the first item.
    BlankOrClose,
    /// After a key.
    Colon,
    /// After a tag's content.
    Close,
}

#[derive(Debug)]
pub(super) struct Grammar {
    pub(super) max_depth: usize,
    next: Next,
    /// Nearly every token needs the innermost level, so it is kept apart from the others.
    inner: Level,
    outer: Vec<Level>,
}

const BAD_CHUNK: Kind =
    Kind::Expected("chunks that are all text or all bytes, each of definite length");

impl Grammar {
    pub(super) fn new(max_depth: usize) -> Self {
        let inner = Level::new(Container::Sequence, None, Slot::default());
        Self { max_depth, next: Next::ItemOrClose, inner, outer: Vec::new() }
    }

    #[inline]
    pub(super) fn is_at_top(&self) -> bool {
        self.inner.container == Container::Sequence
    }

    /// How many containers are open.
    pub(super) fn depth(&self) -> usize {
        self.outer.len()
    }

    /// Takes blanks or a comment.
    #[inline]
    pub(super) fn space(&mut self) {
        match self.next {
            Next::SeparatorOrClose => self.next = Next::ItemCommaOrClose,
            Next::BlankOrClose => self.next = Next::ItemOrClose,
            _ => {}
        }
    }

    #[inline]
    pub(super) fn comma(&mut self) -> Result<(), Kind> {
        match self.next {
            Next::SeparatorOrClose | Next::ItemCommaOrClose => self.next = Next::ItemOrClose,
            Next::Colon | Next::Close => return Err(Kind::Expected(self.missing())),
            _ => return Err(Kind::Expected("an item")),
        }
        Ok(())
    }

    #[inline]
    pub(super) fn colon(&mut self) -> Result<(), Kind> {
        if self.next != Next::Colon {
            return Err(Kind::Expected(self.missing()));
        }
        self.next = Next::Item;
        Ok(())
    }

    pub(super) fn end_of_text(&self) -> Result<(), Kind> {
        if self.is_at_top() { Ok(()) } else { Err(Kind::Truncated(self.missing())) }
    }

    /// Checks that an item may start here.
    #[inline]
    pub(super) fn begin_item(&self) -> Result<(), Kind> {
        match self.next {
            Next::Item | Next::ItemOrClose | Next::ItemCommaOrClose => Ok(()),
            _ => Err(self.misplaced_item()),
        }
    }

    /// Counts an item. `string` is its head, if it is a string of one piece.
    #[inline(always)]
    pub(super) fn end_item(&mut self, string: Option<Head>) -> Result<(), Kind> {
        self.inner.count += 1;
        self.next = Next::SeparatorOrClose;
        match self.inner.container {
            Container::Map if self.inner.count % 2 == 1 => self.next = Next::Colon,
            Container::Tag => self.next = Next::Close,
            Container::Chunks => {
                let chunk = string.filter(|head| !head.is_indefinite()).ok_or(BAD_CHUNK)?;
                if *self.inner.chunk_type.get_or_insert(chunk.ty()) != chunk.ty() {
                    return Err(BAD_CHUNK);
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// For a literal that becomes an item of so many `levels`, such as a bignum with its tag.
    pub(super) fn check_room_for(&self, levels: usize) -> Result<(), Kind> {
        if self.depth() + levels > self.max_depth {
            return Err(Kind::TooDeep(self.max_depth));
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn open(&mut self, level: Level) -> Result<(), Kind> {
        self.begin_item()?;
        if self.inner.container == Container::Chunks && level.container != Container::Embedded {
            return Err(BAD_CHUNK);
        }
        // Chunks do not count as a level in CBOR either.
        if self.outer.len() >= self.max_depth && level.container != Container::Chunks {
            return Err(Kind::TooDeep(self.max_depth));
        }
        self.next = match (level.container, level.size) {
            (Container::Tag, _) => Next::Item,
            (_, Some(_)) => Next::BlankOrClose,
            (_, None) => Next::ItemOrClose,
        };
        self.outer.push(self.inner);
        self.inner = level;
        Ok(())
    }

    /// Gives the level that `bracket` closes. The caller then ends it as an item.
    #[inline(always)]
    pub(super) fn close(&mut self, bracket: Bracket) -> Result<Level, Kind> {
        let is_right_bracket = match bracket {
            Bracket::Array => self.inner.container == Container::Array,
            Bracket::Map => self.inner.container == Container::Map,
            Bracket::Round => matches!(self.inner.container, Container::Tag | Container::Chunks),
            Bracket::Embedded => self.inner.container == Container::Embedded,
        };
        let may_close = is_right_bracket && !matches!(self.next, Next::Item | Next::Colon);
        match self.outer.pop_if(|_| may_close) {
            Some(outer) => Ok(core::mem::replace(&mut self.inner, outer)),
            None => Err(Kind::Expected(self.missing())),
        }
    }

    #[cold]
    fn misplaced_item(&self) -> Kind {
        Kind::Expected(match self.next {
            Next::SeparatorOrClose => "a comma or a blank",
            Next::BlankOrClose => "a blank after the indicator",
            _ => self.missing(),
        })
    }

    /// The next thing that the text cannot do without.
    #[cold]
    fn missing(&self) -> &'static str {
        match (self.next, self.inner.container) {
            (Next::Colon, _) => "`:`",
            (Next::Item, _) | (_, Container::Sequence) => "an item",
            (_, Container::Array) => "`]`",
            (_, Container::Map) => "`}`",
            (_, Container::Tag | Container::Chunks) => "`)`",
            (_, Container::Embedded) => "`>>`",
        }
    }
}
