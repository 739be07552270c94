//! The content that tags must have (RFC 8949 5.3.2).

use nanwire_diag::__private::is_date_time;
use nanwire_numbers::{Decode, Error, ErrorKind, Number, Shape, TypedArray};
use nanwire_preferred::__private::{Annotation, ArrayTag, IndirectTag, NumberTag, TagKind};
use nanwire_preferred::{ErrorKind as CborErrorKind, Head, Reader, Type};
use nanwire_walk::__private::Item;

use super::lengths::Lengths;
use super::values::reader_at;
use crate::Rule;

/// The rule that a tag breaks, and the position of the part of it that is at fault.
pub(super) struct Fault {
    pub(super) rule: Rule,
    pub(super) position: usize,
}

/// Checks a tag, looking no deeper than that tag's own rule.
///
/// Content that is not CBOR at all passes here. The loop reports it when it gets there.
pub(super) fn check(tag: &Item<'_>, lengths: &mut Lengths) -> Result<(), Fault> {
    let number = tag.head.argument();
    let whole = &mut reader_at(tag.input, tag.start);
    let content = &mut reader_at(tag.input, tag.end);
    skip_shareable_marks(content);
    let is_shareable = content.offset() > tag.end;
    let result = match TagKind::of(number) {
        // The readers of numbers take no mark in between, so only the type is checked then.
        TagKind::Number(NumberTag::UnsignedBignum | NumberTag::NegativeBignum | NumberTag::Nan)
        | TagKind::Array(ArrayTag::Integers | ArrayTag::Floats)
            if is_shareable =>
        {
            expect(Type::Bytes, content)
        }
        TagKind::Number(NumberTag::InParts(_)) | TagKind::Indirect(IndirectTag::Shape)
            if is_shareable =>
        {
            expect(Type::Array, content)
        }
        TagKind::Number(_) => Number::read_with(whole, None).map(drop),
        TagKind::Array(ArrayTag::Integers | ArrayTag::Floats) => TypedArray::read(whole).map(drop),
        TagKind::Array(ArrayTag::Homogeneous) => expect(Type::Array, content),
        TagKind::Indirect(IndirectTag::Shape) => check_multi(tag, lengths),
        TagKind::Indirect(
            IndirectTag::StringReference
            | IndirectTag::SharedReference
            | IndirectTag::RecordDefinition
            | IndirectTag::Record
            | IndirectTag::PackedTables
            | IndirectTag::BundledStrings,
        ) => Ok(()),
        TagKind::Annotation(annotation) => match annotation {
            Annotation::DateTime | Annotation::EpochTime => {
                let position = content.offset();
                let rule = time_fault(annotation, content);
                return rule.map_or(Ok(()), |rule| Err(Fault { rule, position }));
            }
            Annotation::NeverValid => {
                return Err(Fault { rule: Rule::InvalidTag(number), position: tag.start });
            }
            Annotation::EmbeddedItem | Annotation::EmbeddedSequence => expect(Type::Bytes, content),
            Annotation::TimeMap => expect(Type::Map, content),
            Annotation::Period => expect(Type::Array, content),
            _ => Ok(()),
        },
    };
    let Err(error) = result else { return Ok(()) };
    match error.kind() {
        ErrorKind::Cbor(kind) if !matches!(kind, CborErrorKind::WrongType { .. }) => Ok(()),
        kind => {
            // A reference may excuse a part, but not an array with another number of parts.
            let position = if has_wrong_count(tag, lengths) { tag.start } else { error.offset() };
            Err(Fault { rule: Rule::TagContent(number, kind), position })
        }
    }
}

/// Whether the tag holds an array with too many or too few parts. Where its length is indefinite,
/// the readers of numbers find that only after the parts.
fn has_wrong_count(tag: &Item<'_>, lengths: &mut Lengths) -> bool {
    let wanted = match TagKind::of(tag.head.argument()) {
        TagKind::Number(NumberTag::InParts(parts)) => 2 + u64::from(parts.has_option()),
        TagKind::Indirect(IndirectTag::Shape) => 2,
        _ => return false,
    };
    let array = reader_at(tag.input, tag.end).read_head_of(Type::Array);
    array.is_ok_and(|head| lengths.of(tag.input, head, tag.end).is_some_and(|len| len != wanted))
}

fn tag_kind(head: Head) -> Option<TagKind> {
    (head.ty() == Type::Tag).then(|| TagKind::of(head.argument()))
}

fn skip_shareable_marks(reader: &mut Reader<'_>) {
    while let Ok(head) = reader.peek_head()
        && tag_kind(head) == Some(TagKind::Annotation(Annotation::Shareable))
    {
        reader.advance(head.encoded_len());
    }
}

fn expect(ty: Type, content: &mut Reader<'_>) -> Result<(), Error> {
    content.read_head_of(ty)?;
    Ok(())
}

fn time_fault(tag: Annotation, content: &mut Reader<'_>) -> Option<Rule> {
    let head = content.read_head().ok()?;
    match (tag, head.ty()) {
        (Annotation::DateTime, Type::Text) => {
            let text = content.read_content(head).ok()?.to_cow();
            (!is_date_time(&text)).then_some(Rule::DateTime)
        }
        (Annotation::DateTime, _) => Some(Rule::DateTime),
        (_, Type::Unsigned | Type::Negative | Type::Float) => None,
        _ => Some(Rule::EpochTime),
    }
}

/// `MultiArray::read` would walk the elements, and so walk nested arrays again and again.
fn check_multi(tag: &Item<'_>, lengths: &mut Lengths) -> Result<(), Error> {
    let reader = &mut reader_at(tag.input, tag.start);
    let shape = Shape::read_start(reader)?;
    let pair = reader_at(tag.input, tag.end).read_head()?;
    if lengths.of(tag.input, pair, tag.end).is_some_and(|len| len != 2) {
        return Err(Error::new(ErrorKind::NotAPair, tag.end));
    }
    let start = reader.offset();
    let head = reader.peek_head()?;
    let count = if tag_kind(head).is_some_and(TagKind::is_typed_array) {
        // A faulty typed array is reported at its own place.
        TypedArray::read(reader).ok().map(|array| array.len() as u64)
    } else {
        let (head, position) = array_head(reader)?;
        lengths.of(tag.input, head, position)
    };
    count.map_or(Ok(()), |count| shape.check_count(count)).map_err(|kind| Error::new(kind, start))
}

/// The head and position of an array, plain or under tag 41.
fn array_head(reader: &mut Reader<'_>) -> Result<(Head, usize), Error> {
    let head = reader.peek_head()?;
    if tag_kind(head) == Some(TagKind::Array(ArrayTag::Homogeneous)) {
        reader.read_head()?;
    }
    let position = reader.offset();
    Ok((reader.read_head_of(Type::Array)?, position))
}
