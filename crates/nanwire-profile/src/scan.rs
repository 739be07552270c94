//! Finding every NaN.

use alloc::vec::Vec;

use nanwire_diag::Path;
use nanwire_numbers::{Decode, Number, NumberBuf, TypedArray};
use nanwire_preferred::{Nan, Reader, Width};
use nanwire_tag102::{NanPolicy, NanTag};
use nanwire_walk::{Document, Step};

use crate::chunks::Chunks;
use crate::inspection::{Fault, Inspection};
use crate::validator::Purpose;
use crate::{Rule, Rules, Violation};

/// One NaN in a document.
///
/// ```
/// // {"a": float'7e01'}
/// let document = [0xa1, 0x61, b'a', 0xf9, 0x7e, 0x01];
/// let found = nanwire_profile::Scanner::new().scan(&document).next().unwrap()?;
/// assert_eq!((found.path.as_str(), found.nan.payload()), ("$.a", 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FoundNan {
    /// The NaN, at its width on the wire. An [`extended`](Self::extended) one has no width, and this
    /// is the binary128 NaN nearest to it.
    pub nan: Nan,
    /// How it travels.
    pub carrier: Carrier,
    /// Where the float or the tag starts or, in a typed array, the element's first byte.
    pub offset: usize,
    /// Where it stands. In a typed array, the last step is the element's index.
    pub path: Path,
    /// Whether it is in CBOR that is embedded in a byte string, which is never rewritten.
    pub is_embedded: bool,
    /// The number itself if it is in tag 268, 269 or 270, where a payload may have any size.
    pub extended: Option<NumberBuf>,
}

/// How a NaN travels.
///
/// ```
/// use nanwire_profile::{Carrier, Scanner};
///
/// let found = Scanner::new().scan(&[0xd8, 0x66, 0x42, 0x7e, 0x01]).next().unwrap()?;
/// assert_eq!(found.carrier, Carrier::Tag);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Carrier {
    /// As a float.
    Float,
    /// In the NaN tag.
    Tag,
    /// As an element of a typed array.
    TypedArray,
    /// In tag 268, 269 or 270.
    Extended,
}

/// Lists the NaNs in CBOR sequences.
///
/// ```
/// let found = nanwire_profile::Scanner::new().scan(&[0x82, 0x01, 0xf9, 0x7d, 0x00]).next().unwrap()?;
/// assert_eq!((found.path.as_str(), found.offset, found.nan.bits()), ("$[1]", 2, 0x7d00));
/// # Ok::<(), nanwire_profile::Violation>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Scanner {
    nan_tag: Option<NanTag>,
    searches_embedded: bool,
    has_whole_keys: bool,
}

impl Default for Scanner {
    fn default() -> Self {
        Self::new()
    }
}

impl Scanner {
    /// A scanner that takes tag 102 for the NaN tag.
    pub const fn new() -> Self {
        Self { nan_tag: Some(NanTag::DEFAULT), searches_embedded: false, has_whole_keys: false }
    }

    /// Sets the NaN tag. With `None`, tag 102 is a tag like any other.
    #[must_use]
    pub const fn with_nan_tag(self, nan_tag: Option<NanTag>) -> Self {
        Self { nan_tag, ..self }
    }

    /// Sets whether every byte string is searched that is exactly one array, map or tag, such as a
    /// signed payload. Those in tags 24 and 63 always are.
    #[must_use]
    pub const fn with_embedded(self, searches_embedded: bool) -> Self {
        Self { searches_embedded, ..self }
    }

    /// Sets whether the path of each NaN has no key cut, for programs.
    #[doc(hidden)]
    #[must_use]
    pub const fn with_whole_keys(self, has_whole_keys: bool) -> Self {
        Self { has_whole_keys, ..self }
    }

    /// Every NaN in `document`, from front to back, also inside tags 24 and 63.
    ///
    /// The list ends with an error where the input is malformed, the NaN tag holds bytes that are
    /// no NaN, or a typed array of floats is invalid. Such a fault in embedded CBOR, and
    /// floats behind a reference, do not stop the search: the first such error follows the last NaN.
    pub fn scan<'a, D: Into<Document<'a>>>(
        &self,
        document: D,
    ) -> impl Iterator<Item = Result<FoundNan, Violation>> + use<'a, D> {
        // The NaNs of a document are what this policy objects to.
        let rules = Rules::nans_only(NanPolicy::Reject)
            .with_nan_tag(self.nan_tag)
            .with_embedded(self.searches_embedded);
        Scan {
            inspection: Inspection::new(rules, Purpose::Scan, document.into()),
            nan_tag: self.nan_tag,
            has_whole_keys: self.has_whole_keys,
            array: None,
            unread: None,
            is_done: false,
        }
    }
}

struct Scan<'a> {
    inspection: Inspection<'a>,
    nan_tag: Option<NanTag>,
    has_whole_keys: bool,
    /// The typed array whose NaNs are being listed.
    array: Option<Elements>,
    /// The error for the first place that could not be searched.
    unread: Option<Violation>,
    is_done: bool,
}

impl Iterator for Scan<'_> {
    type Item = Result<FoundNan, Violation>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.is_done {
            if let Some(found) = self.next_in_array() {
                return Some(Ok(found));
            }
            let Some(fault) = self.inspection.next_fault() else {
                return self.unread.take().map(Err);
            };
            match fault.rule {
                Rule::NanRejected => {
                    if let Some(found) = self.read(fault) {
                        return Some(Ok(found));
                    }
                }
                Rule::Embedded(_) | Rule::ChunksTooDeep(_) | Rule::FloatsElsewhere => {
                    self.defer(fault)
                }
                rule if self.inspection.is_embedded() && !matches!(rule, Rule::Cbor(_)) => {
                    self.defer(fault)
                }
                _ => {
                    self.is_done = true;
                    return Some(Err(self.inspection.violation(fault)));
                }
            }
        }
        None
    }
}

impl Scan<'_> {
    /// The NaN that was objected to. If that was a typed array, it is taken up instead.
    fn read(&mut self, fault: Fault) -> Option<FoundNan> {
        let input = self.inspection.input();
        let number = Number::read_with(&mut Reader::new(&input[fault.position..]), self.nan_tag);
        let Ok(number) = number else {
            self.array = Elements::new(input, fault);
            if self.array.is_none() {
                self.defer(Fault::new(Rule::FloatsElsewhere, fault.position));
            }
            return None;
        };
        if let Number::Extended(_) = number {
            let nearest = Nan::new(number.round_to_float(Width::F128).value).ok()?;
            let found = self.found(nearest, Carrier::Extended, &fault, fault.position);
            return Some(FoundNan { extended: Some(number.into()), ..found });
        }
        let is_tagged = matches!(number, Number::TaggedNan(..));
        let carrier = if is_tagged { Carrier::Tag } else { Carrier::Float };
        let nan = number.to_nan()?;
        Some(self.found(nan, carrier, &fault, fault.position))
    }

    fn defer(&mut self, fault: Fault) {
        self.unread.get_or_insert_with(|| self.inspection.violation(fault));
    }

    fn next_in_array(&mut self) -> Option<FoundNan> {
        let array = self.array.as_mut()?;
        let fault = array.fault;
        let Some((nan, index, position)) = array.next_nan(self.inspection.input()) else {
            self.array = None;
            return None;
        };
        let mut found = self.found(nan, Carrier::TypedArray, &fault, position);
        found.path.push(Step::Element(index as u64));
        Some(found)
    }

    fn found(&self, nan: Nan, carrier: Carrier, fault: &Fault, position: usize) -> FoundNan {
        let mut path = Path::default();
        let push = if self.has_whole_keys { Path::push_whole } else { Path::push };
        self.inspection.for_each_step(fault, |step| push(&mut path, step));
        let offset = self.inspection.offset_of(position);
        let is_embedded = self.inspection.is_embedded();
        FoundNan { nan, carrier, offset, path, is_embedded, extended: None }
    }
}

/// A place in a typed array. It borrows nothing, since the inspection may own the array's bytes.
struct Elements {
    fault: Fault,
    tag: u64,
    element_size: usize,
    len: usize,
    chunks: Chunks,
    /// The content, if it came in chunks.
    joined: Option<Vec<u8>>,
    next_index: usize,
}

impl Elements {
    fn new(input: &[u8], fault: Fault) -> Option<Self> {
        let mut reader = Reader::new(&input[fault.position..]).with_origin(fault.position);
        let array = TypedArray::read(&mut reader.clone()).ok()?;
        let tag = reader.read_head().ok()?.argument();
        let chunks = Chunks::new(input, reader.offset());
        let content = reader.read_head().and_then(|head| reader.read_content(head)).ok()?;
        let joined = content.as_slice().is_none().then(|| content.to_cow().into_owned());
        let element_size = array.element_type().size();
        Some(Self { fault, tag, element_size, len: array.len(), chunks, joined, next_index: 0 })
    }

    /// The next NaN, with its index and the position of its first byte.
    fn next_nan(&mut self, input: &[u8]) -> Option<(Nan, usize, usize)> {
        let content = match &self.joined {
            Some(joined) => joined,
            None => &input[self.chunks.position_of(input, 0)..][..self.len * self.element_size],
        };
        let rest = &content[self.next_index * self.element_size..];
        let numbers = TypedArray::from_tagged(self.tag, rest).ok()?.numbers();
        let (index, nan) = (self.next_index..)
            .zip(numbers)
            .find_map(|(index, number)| Some((index, number.to_nan()?)))?;
        self.next_index = index + 1;
        Some((nan, index, self.chunks.position_of(input, index * self.element_size)))
    }
}
