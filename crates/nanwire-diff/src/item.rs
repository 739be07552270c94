//! One well-formed item, in which the end of any part is found in a few steps.

use alloc::vec;
use alloc::vec::Vec;

use nanwire_numbers::{Decode, NanTag, Number, TypedArray};
use nanwire_preferred::__private::{Annotation, IndirectTag, TagKind};
use nanwire_preferred::{ByteString, Float, Head, Reader, Type, Width};
use nanwire_walk::__private::{
    self as engine, Closed, Flow, Halt, LatestTag, NumberRun, Stack, Taken, Visitor,
    count_embedded_items,
};
use nanwire_walk::{Document, Role};

use crate::{Error, ErrorKind, Side};

/// Positions are kept in 31 bits, so that an index is small beside the input.
pub(crate) const POSITION_LIMIT: usize = 1 << 31;

/// A part's end is noted if skipping it would take this many heads, where a noted part inside it
/// counts as one. So there is at most one note for about this many bytes.
const MOST_HEADS: u32 = 16;

/// Positions count from the item's first byte.
pub(crate) struct Item<'a> {
    document: Document<'a>,
    side: Side,
    nan_tag: Option<NanTag>,
    /// The start and the end of each noted part, in order.
    ends: Vec<(u32, u32)>,
    /// A bit for each position, set where a noted part starts.
    is_noted: Vec<u8>,
    /// A bit for each position, set where a byte string is taken for CBOR. It is empty unless that is asked for.
    is_embedded: Vec<u8>,
    /// The start of each of those that is a sequence, and how many items it has, in order.
    sequences: Vec<(u32, u32)>,
}

impl<'a> Item<'a> {
    /// Notes the ends, and refuses references.
    pub(crate) fn new(
        document: Document<'a>,
        side: Side,
        nan_tag: Option<NanTag>,
        enters_strings: bool,
    ) -> Result<Self, Error> {
        let len = document.bytes().len();
        if len >= POSITION_LIMIT {
            return Err(Error::new(ErrorKind::ItemTooLarge, side, document.offset_of(0)));
        }
        let mut item = Self {
            document,
            side,
            nan_tag,
            ends: Vec::new(),
            is_noted: vec![0; len.div_ceil(8)],
            is_embedded: vec![0; if enters_strings { len.div_ceil(8) } else { 0 }],
            sequences: Vec::new(),
        };
        let mut indexer =
            Indexer { item: &mut item, heads: 0, latest_tag: LatestTag::default(), stop: None };
        let mut stack = Stack::new(0, document.max_depth(), 0);
        loop {
            match (stack.run(document.bytes(), &mut indexer), indexer.stop.take()) {
                (_, Some(Stop::Refusal(error))) => return Err(error),
                (_, Some(Stop::Embedded { head, count })) => {
                    stack.enter(head, count, Role::Element, indexer.heads);
                }
                (Halt::Malformed(error), None) => return Err(Error::cbor(error, side)),
                (Halt::End | Halt::Stopped, None) => break,
            }
        }
        item.ends.sort_unstable();
        Ok(item)
    }

    /// Whether the part at `at` is a byte string that is taken for the CBOR that it holds.
    pub(crate) fn is_embedded(&self, at: usize) -> bool {
        self.is_embedded.get(at / 8).is_some_and(|bits| bits & (1 << (at % 8)) != 0)
    }

    /// How many items such a string has, if its tag says that it is a sequence.
    pub(crate) fn sequence_len(&self, at: usize) -> Option<u64> {
        let index = self.sequences.binary_search_by_key(&at, |&(start, _)| start as usize).ok()?;
        Some(self.sequences[index].1.into())
    }

    fn refuse_reference(&self, head: Head, at: usize) -> Result<(), Error> {
        match self.tag_kind(head) {
            Some(TagKind::Indirect(
                IndirectTag::StringReference
                | IndirectTag::SharedReference
                | IndirectTag::RecordDefinition
                | IndirectTag::Record
                | IndirectTag::PackedTables
                | IndirectTag::BundledStrings,
            )) => Err(self.error(ErrorKind::Reference(head.argument()), at)),
            Some(TagKind::Indirect(IndirectTag::Shape))
            | Some(TagKind::Number(_) | TagKind::Array(_) | TagKind::Annotation(_))
            | None => Ok(()),
        }
    }

    fn tag_kind(&self, head: Head) -> Option<TagKind> {
        let nan_tag = self.nan_tag.map(NanTag::number);
        (head.ty() == Type::Tag).then(|| TagKind::with_nan_tag(head.argument(), nan_tag))
    }

    /// Where the part at `at` starts behind any marks of a CBOR file (tag 55799), which say nothing
    /// about it (RFC 8949 3.4.6).
    pub(crate) fn behind_marks(&self, mut at: usize) -> usize {
        while self.tag_kind(self.head(at)) == Some(TagKind::Annotation(Annotation::SelfDescribed)) {
            at += self.head(at).encoded_len();
        }
        at
    }

    pub(crate) const fn error(&self, kind: ErrorKind, at: usize) -> Error {
        Error::new(kind, self.side, self.document.offset_of(at))
    }

    #[inline]
    pub(crate) fn head(&self, at: usize) -> Head {
        Head::at(self.document.bytes(), at).map_or(Head::BREAK, |(head, _)| head)
    }

    /// Where the part that starts at `at` ends. It recurses less than [`MOST_HEADS`] deep.
    pub(crate) fn end(&self, at: usize) -> usize {
        if self.is_noted[at / 8] & (1 << (at % 8)) != 0 {
            let note = self.ends.partition_point(|&(start, _)| (start as usize) < at);
            return self.ends[note].1 as usize;
        }
        let head = self.head(at);
        let mut next = at + head.encoded_len();
        if head.is_indefinite() {
            while self.head(next) != Head::BREAK {
                next = self.end(next);
            }
            return next + 1;
        }
        let parts = match head.ty() {
            Type::Bytes | Type::Text => return next + head.argument() as usize,
            Type::Array => head.argument(),
            Type::Map => 2 * head.argument(),
            Type::Tag => 1,
            _ => 0,
        };
        (0..parts).fold(next, |next, _| self.end(next))
    }

    pub(crate) fn bytes(&self, at: usize) -> &'a [u8] {
        &self.document.bytes()[at..self.end(at)]
    }

    pub(crate) fn part(&self, at: usize) -> Document<'a> {
        self.part_until(at, self.end(at))
    }

    /// The part at `at`, where its `end` is known.
    #[inline]
    pub(crate) fn part_until(&self, at: usize, end: usize) -> Document<'a> {
        Document::from(&self.document.bytes()[at..end]).with_max_depth(self.document.max_depth())
    }

    /// The integer or the float at `at`, if that is one head, and where it ends. A float is given
    /// as a binary64, so that the same number is equal at every size.
    #[inline(always)]
    pub(crate) fn plain_number(&self, at: usize) -> Option<((Type, u64), usize)> {
        let float = |value: Float| (Type::Float, value.widen(Width::F64).bits() as u64);
        match *self.document.bytes().get(at..)? {
            [0xfb, a, b, c, d, e, f, g, h, ..] => {
                Some(((Type::Float, u64::from_be_bytes([a, b, c, d, e, f, g, h])), at + 9))
            }
            [0xfa, a, b, c, d, ..] => {
                Some((float(Float::from_bits32(u32::from_be_bytes([a, b, c, d]))), at + 5))
            }
            [0xf9, a, b, ..] => {
                Some((float(Float::from_bits16(u16::from_be_bytes([a, b]))), at + 3))
            }
            [..0x40, ..] => {
                let (head, len) = Head::at(self.document.bytes(), at)?;
                Some(((head.ty(), head.argument()), at + len))
            }
            _ => None,
        }
    }

    fn reader(&self, at: usize) -> Reader<'a> {
        Reader::new(&self.document.bytes()[at..])
    }

    /// The content of the byte or text string at `at`.
    pub(crate) fn string(&self, at: usize) -> ByteString<'a> {
        let mut reader = self.reader(at);
        reader.read_head().and_then(|head| reader.read_content(head)).unwrap_or_default()
    }

    /// The number at `at`, if there is a valid one.
    pub(crate) fn number(&self, at: usize) -> Option<Number<'a>> {
        Number::read_with(&mut self.reader(at), self.nan_tag).ok()
    }

    /// The typed array at `at`, if there is a valid one.
    pub(crate) fn typed_array(&self, at: usize) -> Option<TypedArray<'a>> {
        self.tag_kind(self.head(at)).filter(|kind| kind.is_typed_array())?;
        TypedArray::read(&mut self.reader(at)).ok()
    }
}

/// Notes the ends of an item's larger parts.
struct Indexer<'i, 'a> {
    item: &'i mut Item<'a>,
    /// How many heads have been met, where a noted part counts as one.
    heads: u32,
    latest_tag: LatestTag,
    stop: Option<Stop>,
}

/// Why the indexer has stopped the walk.
enum Stop {
    Refusal(Error),
    /// The walk is to go into the byte string that it has just read.
    Embedded {
        head: Head,
        count: u64,
    },
}

impl Indexer<'_, '_> {
    #[inline(never)]
    fn look_into(&mut self, string: engine::Item<'_>) -> Flow {
        let tag = self.latest_tag.around(string.start);
        let levels_left = self.item.document.max_depth() - string.depth;
        let Some(count) = count_embedded_items(string.content, tag, levels_left) else {
            return Flow::Continue;
        };
        self.item.is_embedded[string.start / 8] |= 1 << (string.start % 8);
        if tag == Some(TagKind::Annotation(Annotation::EmbeddedSequence)) {
            self.item.sequences.push((string.start as u32, count as u32));
        }
        self.stop = Some(Stop::Embedded { head: string.head, count });
        Flow::Stop
    }
}

impl<'a> Visitor<'a> for Indexer<'_, 'a> {
    /// The count of heads before the open part.
    type State = u32;

    const TAKES_RUNS: bool = true;

    #[inline(always)]
    fn number_run(&mut self, run: NumberRun<'a>, _: &u32) -> Taken {
        let taken = run.take_numbers();
        self.heads += taken.count as u32;
        taken
    }

    #[inline(always)]
    fn leaf(&mut self, part: engine::Item<'a>, _: &mut u32) -> Flow {
        self.heads += 1;
        if part.ty == Type::Bytes && part.role != Role::Chunk && !self.item.is_embedded.is_empty() {
            return self.look_into(part);
        }
        Flow::Continue
    }

    #[inline(always)]
    fn open(&mut self, part: engine::Item<'a>, heads_before: &mut u32) -> Flow {
        *heads_before = self.heads;
        self.heads += 1;
        if part.ty == Type::Tag {
            if let Some(kind) = self.item.tag_kind(part.head) {
                self.latest_tag.note(kind, part.start..part.end);
            }
            self.stop = self.item.refuse_reference(part.head, part.start).err().map(Stop::Refusal);
        }
        Flow::stop_if(self.stop.is_some())
    }

    #[inline(always)]
    fn close(&mut self, part: Closed<'a>, heads_before: u32, _: &mut u32) -> Flow {
        if self.heads - heads_before >= MOST_HEADS {
            self.item.ends.push((part.start as u32, part.end as u32));
            self.item.is_noted[part.start / 8] |= 1 << (part.start % 8);
            self.heads = heads_before + 1;
        }
        Flow::Continue
    }
}

/// Whether two heads are written alike, though their lengths may differ.
pub(crate) fn have_one_style(before: Head, after: Head) -> bool {
    before.size() == after.size() || (before.is_preferred() && after.is_preferred())
}
