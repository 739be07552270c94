//! A plain recursive parser, after RFC 8949 section 3.

use super::expectation::Faults;
use super::{Expectation, Reason, Value};

/// An item, without the details of its encoding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Item {
    Integer(i128),
    Bytes(Vec<u8>),
    /// `None` if a chunk is not UTF-8.
    Text(Option<String>),
    Array(Vec<Item>),
    Map(Vec<(Item, Item)>),
    Tag(u64, Box<Item>),
    /// A width and the bits. Only a typed array holds one of 128.
    Float(u32, u128),
    Simple(u8),
    /// Where parsing stopped. No target takes it.
    Broken,
}

pub(super) const FALSE: u8 = 20;
pub(super) const TRUE: u8 = 21;
pub(super) const NULL: u8 = 22;
pub(super) const UNDEFINED: u8 = 23;
const BREAK: u8 = 0xff;
const INDEFINITE: u8 = 31;

/// Beyond what any reader under test allows, and within what the stack does.
const MAX_DEPTH: usize = 300;

/// The first item of some bytes, as far as it is well-formed.
#[derive(Debug)]
pub struct Document {
    pub(super) item: Item,
    fault: Option<Reason>,
    len: usize,
    depth: usize,
}

impl Document {
    /// Parses the first item.
    pub fn parse(bytes: &[u8]) -> Self {
        let mut parser = Parser { rest: bytes, fault: None, deepest: 0 };
        let item = parser.item(0);
        let len = bytes.len() - parser.rest.len();
        Self { item, fault: parser.fault, len, depth: parser.deepest }
    }

    /// How many bytes the item has, if it is well-formed.
    pub fn end(&self) -> Option<usize> {
        self.fault.is_none().then_some(self.len)
    }

    /// The number of the item's outermost tag.
    pub fn tag(&self) -> Option<u64> {
        if let Item::Tag(tag, _) = self.item { Some(tag) } else { None }
    }

    /// How many arrays, maps and tags are open at once, at the most.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Adds what is wrong with the document itself to what is wrong with its items.
    pub(super) fn expectation(
        &self,
        mut faults: Faults,
        mut value: Option<Value>,
        max_depth: usize,
    ) -> Expectation {
        if let Some(fault) = self.fault {
            // A reader may check a head before it finds that the rest is missing.
            value = faults.refuse([fault, Reason::Malformed, Reason::WrongLength]);
        }
        if self.depth > max_depth {
            value = faults.refuse([Reason::TooDeep]);
        }
        faults.expectation(value)
    }
}

struct Parser<'a> {
    rest: &'a [u8],
    fault: Option<Reason>,
    deepest: usize,
}

impl<'a> Parser<'a> {
    fn take(&mut self, len: u64) -> Option<&'a [u8]> {
        let (taken, rest) = self.rest.split_at_checked(usize::try_from(len).ok()?)?;
        self.rest = rest;
        Some(taken)
    }

    /// The major type, the additional information and the argument.
    fn head(&mut self) -> Option<(u8, u8, u64)> {
        let initial = self.take(1)?[0];
        let (major, info) = (initial >> 5, initial & 31);
        let argument = match (major, info) {
            (_, 0..24) => info.into(),
            (_, 24..28) => {
                self.take(1 << (info - 24))?.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte))
            }
            (2..=5, INDEFINITE) => 0,
            _ => return None,
        };
        Some((major, info, argument))
    }

    fn eat_break(&mut self) -> bool {
        self.rest.first() == Some(&BREAK) && self.take(1).is_some()
    }

    fn item(&mut self, depth: usize) -> Item {
        if depth > MAX_DEPTH {
            self.fault.get_or_insert(Reason::TooDeep);
        }
        let item = if self.fault.is_none() { self.well_formed_item(depth) } else { None };
        item.unwrap_or_else(|| {
            self.fault.get_or_insert(Reason::Malformed);
            Item::Broken
        })
    }

    fn well_formed_item(&mut self, depth: usize) -> Option<Item> {
        let (major, info, argument) = self.head()?;
        let len = (info != INDEFINITE).then_some(argument);
        if let 4..=6 = major {
            self.deepest = self.deepest.max(depth + 1);
        }
        Some(match (major, info) {
            (0, _) => Item::Integer(argument.into()),
            (1, _) => Item::Integer(-1 - i128::from(argument)),
            (2, _) => Item::Bytes(self.chunks(major, len)?.concat()),
            (3, _) => {
                let chunks = self.chunks(major, len)?.into_iter();
                Item::Text(chunks.map(|chunk| std::str::from_utf8(chunk).ok()).collect())
            }
            (4, _) => Item::Array(self.repeat(len, |this| this.item(depth + 1))),
            (5, _) => {
                Item::Map(self.repeat(len, |this| (this.item(depth + 1), this.item(depth + 1))))
            }
            (6, _) => Item::Tag(argument, Box::new(self.item(depth + 1))),
            (_, 24) if argument < 32 => return None,
            (_, 0..=24) => Item::Simple(argument as u8),
            _ => Item::Float(8 << (info - 24), argument.into()),
        })
    }

    fn chunks(&mut self, major: u8, len: Option<u64>) -> Option<Vec<&'a [u8]>> {
        if let Some(len) = len {
            return Some(vec![self.take(len)?]);
        }
        let mut chunks = Vec::new();
        while !self.eat_break() {
            let (chunk_major, info, len) = self.head()?;
            if chunk_major != major || info == INDEFINITE {
                return None;
            }
            chunks.push(self.take(len)?);
        }
        Some(chunks)
    }

    /// Reads `len` times, or until a break.
    fn repeat<T>(&mut self, len: Option<u64>, read: impl Fn(&mut Self) -> T) -> Vec<T> {
        let mut items = Vec::new();
        while self.fault.is_none()
            && len.map_or_else(|| !self.eat_break(), |len| (items.len() as u64) < len)
        {
            items.push(read(self));
        }
        items
    }
}
