//! Finding every NaN.

use nanwire_diag::Path;
use nanwire_numbers::{Decode, ElementType, TypedArray};
use nanwire_preferred::{Nan, Reader, Type};
use nanwire_tag102::NanTag;
use nanwire_walk::{Document, Step, Walker};

use crate::lengths::Lengths;
use crate::{Violation, tags};

/// One NaN in a document.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FoundNan {
    /// The NaN, at its width on the wire.
    pub nan: Nan,
    /// How it travels.
    pub carrier: Carrier,
    /// Where the float or the tag starts or, in a typed array, the element's first byte.
    pub offset: usize,
    /// Where it stands. In a typed array, the last step is the element's index.
    pub path: Path,
}

/// How a NaN travels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Carrier {
    /// As a float.
    Float,
    /// In the NaN tag.
    Tag,
    /// As an element of a typed array.
    TypedArray,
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
}

impl Default for Scanner {
    fn default() -> Self {
        Self::new()
    }
}

impl Scanner {
    /// A scanner that takes tag 102 for the NaN tag.
    pub const fn new() -> Self {
        Self { nan_tag: Some(NanTag::DEFAULT) }
    }

    /// Sets the NaN tag. With `None`, tag 102 is a tag like any other.
    #[must_use]
    pub const fn with_nan_tag(self, nan_tag: Option<NanTag>) -> Self {
        Self { nan_tag }
    }

    /// Every NaN in `document`, from front to back.
    ///
    /// The list ends with an error where the input is malformed, the NaN tag holds bytes that are
    /// no NaN, or a typed array of floats is invalid.
    pub fn scan<'a, D: Into<Document<'a>>>(
        &self,
        document: D,
    ) -> impl Iterator<Item = Result<FoundNan, Violation>> + use<'a, D> {
        let nan_tag = self.nan_tag;
        let (mut walker, mut elements) = (Some(Walker::new(document)), None);
        core::iter::from_fn(move || {
            loop {
                if let Some(found) = elements.as_mut().and_then(Iterator::next) {
                    return Some(Ok(found));
                }
                match next_holder(walker.as_mut()?, nan_tag).transpose()? {
                    Ok(Holder::One(found)) => return Some(Ok(found)),
                    Ok(Holder::Array(array, reader, path)) => {
                        elements = Some(nans_in(array, reader, path))
                    }
                    Err(violation) => {
                        walker = None;
                        return Some(Err(violation));
                    }
                }
            }
        })
    }
}

enum Holder<'a> {
    One(FoundNan),
    /// With a reader after the tag's head.
    Array(TypedArray<'a>, Reader<'a>, Path),
}

fn next_holder<'a>(
    walker: &mut Walker<'a>,
    nan_tag: Option<NanTag>,
) -> Result<Option<Holder<'a>>, Violation> {
    while let Some(event) =
        walker.next_event().map_err(|error| Violation::malformed(error, walker))?
    {
        let (offset, document) = (event.offset, walker.document());
        let one = |nan, carrier| {
            Ok(Some(Holder::One(FoundNan { nan, carrier, offset, path: Path::of(walker) })))
        };
        if let Some(Ok(nan)) = event.head.to_float().map(Nan::new) {
            return one(nan, Carrier::Float);
        }
        if event.is_end || event.head.ty() != Type::Tag {
            continue;
        }
        let (number, mut reader) = (event.head.argument(), document.tail(offset).reader());
        let refuse = |rule| Violation::new(rule, offset, Path::of(walker));
        if let Some(tag) = nan_tag.filter(|tag| tag.number() == number) {
            if let Some(nan) = tags::tagged_nan(tag, &mut reader, true).map_err(refuse)? {
                return one(nan, Carrier::Tag);
            }
        } else if (80..88).contains(&number) {
            tags::check(number, reader.clone(), &mut Lengths::new(document)).map_err(refuse)?;
            if let Ok(array) = TypedArray::read(&mut reader) {
                return Ok(Some(Holder::Array(
                    array,
                    document.tail(walker.offset()).reader(),
                    Path::of(walker),
                )));
            }
        }
    }
    Ok(None)
}

fn nans_in<'a>(
    array: TypedArray<'a>,
    mut reader: Reader<'a>,
    path: Path,
) -> impl Iterator<Item = FoundNan> + use<'a> {
    // The offsets of the content's bytes, which chunk heads may interrupt.
    reader.advance(reader.peek_head().is_ok_and(|head| head.is_indefinite()).into());
    let chunks = core::iter::from_fn(move || {
        let (len, start) = (reader.read_head().ok()?.argument() as usize, reader.offset());
        reader.advance(len);
        Some(start..start.saturating_add(len))
    });
    let offsets = chunks.flatten().step_by(ElementType::size(array.element_type()));
    array.numbers().zip(offsets).zip(0..).filter_map(move |((number, offset), index)| {
        let (nan, mut path) = (number.to_nan()?, path.clone());
        path.push(Step::Element(index));
        Some(FoundNan { nan, carrier: Carrier::TypedArray, offset, path })
    })
}
