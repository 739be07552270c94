//! The parts of the decoder's state: positions, limits, and what it remembers of the latest items.

use core::cell::Cell;

use nanwire_preferred::ErrorKind as CborErrorKind;

use crate::error::{Error, ErrorKind, Result};
use crate::half::Half;

/// A place in the input.
///
/// It is kept as the number of bytes that follow. That is the length of the unread slice, so reading
/// has no second counter to update.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Position {
    unread: usize,
}

impl Position {
    /// It comes before every place in any input.
    pub(super) const NOWHERE: Self = Self { unread: usize::MAX };

    /// The place where `rest`, which ends the input, starts.
    #[inline]
    pub(super) const fn of(rest: &[u8]) -> Self {
        Self { unread: rest.len() }
    }

    #[inline]
    pub(super) const fn is_before(self, other: Self) -> bool {
        self.unread > other.unread
    }

    /// How many bytes lie between this place and a later one.
    #[inline]
    pub(super) const fn bytes_until(self, later: Self) -> usize {
        self.unread - later.unread
    }

    /// How many bytes of the input follow.
    #[inline]
    pub(super) const fn unread(self) -> usize {
        self.unread
    }
}

/// What keeps a read from taking more stack, memory or time than its input is worth.
#[derive(Clone)]
pub(super) struct Limits {
    /// How many more arrays, maps and tags may be entered.
    pub(super) depth_left: usize,
    /// Where the latest option or newtype was entered.
    pub(super) wrapped_at: Position,
    /// The latest place where several were entered, and how many.
    pub(super) rewrapped: (Position, WrapperCount),
    /// The input's length, less all lengths that collections have been told. Each item takes a
    /// byte, so this is 0 only if a length is false.
    pub(super) unclaimed: Cell<usize>,
    /// How many bytes of keys have been read again, to compare them.
    pub(super) key_work: usize,
}

impl Limits {
    #[inline]
    pub(super) const fn new(input_len: usize, max_depth: usize) -> Self {
        Self {
            depth_left: max_depth,
            wrapped_at: Position::NOWHERE,
            rewrapped: (Position::NOWHERE, WrapperCount::NONE),
            unclaimed: Cell::new(input_len),
            key_work: 0,
        }
    }
}

/// How many options and newtypes have been entered for one item. Entering one reads nothing, so a
/// type such as `struct List(Option<Box<List>>)` would recurse for ever without a limit.
#[derive(Clone, Copy)]
pub(super) struct WrapperCount(u32);

impl WrapperCount {
    pub(super) const NONE: Self = Self(0);
    pub(super) const ONE: Self = Self(1);
    const LIMIT: u32 = 64;

    #[inline]
    pub(super) fn one_more(self) -> Result<Self> {
        if self.0 == Self::LIMIT {
            let too_deep = CborErrorKind::TooDeep(Self::LIMIT as usize);
            return Err(Error::unplaced(ErrorKind::Cbor(too_deep)));
        }
        Ok(Self(self.0 + 1))
    }
}

/// How far the value that a target was given is from the item.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Coercion {
    /// The same value from another kind of item, such as 1 from 1.0.
    OtherKind,
    /// Something that depends on the target, such as the bytes of a bignum. No comparison of the
    /// items can show that two such keys stay apart.
    OtherValue,
}

/// Where some things happened last. serde passes no context from one call to the next, so a later
/// call learns it by comparing one of these with its own position.
#[derive(Clone, Copy)]
pub(super) struct Latest {
    /// The key of a map that is not a struct.
    pub(super) map_key: Position,
    /// A newtype that is a half, whose `u16` is asked for next.
    pub(super) half: Option<(Half, Position)>,
    /// A coercion of either kind.
    coercion: Position,
    /// A coercion to [another value](Coercion::OtherValue).
    value_coercion: Position,
}

impl Latest {
    pub(super) const NONE: Self = Self {
        map_key: Position::NOWHERE,
        half: None,
        coercion: Position::NOWHERE,
        value_coercion: Position::NOWHERE,
    };

    /// Notes that the item at `position` is read with this coercion.
    pub(super) fn note(&mut self, coercion: Coercion, position: Position) {
        self.coercion = position;
        if coercion == Coercion::OtherValue {
            self.value_coercion = position;
        }
    }

    /// The strongest coercion from `start` on.
    #[inline]
    pub(super) fn coercion_since(&self, start: Position) -> Option<Coercion> {
        if self.coercion.is_before(start) {
            None
        } else if self.value_coercion.is_before(start) {
            Some(Coercion::OtherKind)
        } else {
            Some(Coercion::OtherValue)
        }
    }
}
