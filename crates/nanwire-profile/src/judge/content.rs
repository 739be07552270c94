//! The content that tags must have (RFC 8949 5.3.2).

use nanwire_diag::is_date_time;
use nanwire_numbers::{Decode, Error, ErrorKind, Layout, Number, Shape, TypedArray};
use nanwire_preferred::{ErrorKind as CborErrorKind, Head, Reader, Type};
use nanwire_walk::engine::Item;

use super::lengths::Lengths;
use super::values::reader_at;
use crate::{Rule, tag};

/// The rule that a tag breaks, and the position of the part of it that is at fault.
pub(super) struct Fault {
    pub(super) rule: Rule,
    pub(super) position: usize,
}

/// Checks a tag, looking no deeper than that tag's own rule.
///
/// Content that is no CBOR at all passes here. The loop reports it when it gets there.
pub(super) fn check(tag: &Item<'_>, lengths: &mut Lengths) -> Result<(), Fault> {
    let number = tag.head.argument();
    let whole = &mut reader_at(tag.input, tag.start);
    let content = &mut reader_at(tag.input, tag.end);
    skip_shareable_marks(content);
    let is_shareable = content.offset() > tag.end;
    let holds_bytes = tag::is_bignum(number) || TypedArray::is_tag(number);
    let is_multi_array = Layout::from_tag(number).is_some();
    let holds_array = tag::is_number_in_parts(number) || is_multi_array;
    let result = match number {
        tag::DATE_TIME | tag::EPOCH_TIME => {
            let position = content.offset();
            let rule = time_fault(number, content);
            return rule.map_or(Ok(()), |rule| Err(Fault { rule, position }));
        }
        _ if tag::NEVER_VALID.contains(&number) => {
            return Err(Fault { rule: Rule::InvalidTag(number), position: tag.start });
        }
        // The readers of numbers take no mark in between, so only the type is checked then.
        _ if is_shareable && holds_bytes => expect(Type::Bytes, content),
        _ if is_shareable && holds_array => expect(Type::Array, content),
        _ if tag::is_bignum(number) || tag::is_number_in_parts(number) => {
            Number::read_with(whole, None).map(drop)
        }
        _ if is_multi_array => check_multi(tag, lengths),
        tag::HOMOGENEOUS => expect(Type::Array, content),
        tag::EMBEDDED_ITEM | tag::EMBEDDED_SEQUENCE => expect(Type::Bytes, content),
        tag::TIME | tag::DURATION => expect(Type::Map, content),
        _ if TypedArray::is_tag(number) => TypedArray::read(whole).map(drop),
        _ => Ok(()),
    };
    let Err(error) = result else { return Ok(()) };
    match error.kind() {
        ErrorKind::Cbor(kind) if !matches!(kind, CborErrorKind::WrongType { .. }) => Ok(()),
        kind => Err(Fault { rule: Rule::TagContent(number, kind), position: error.offset() }),
    }
}

fn skip_shareable_marks(reader: &mut Reader<'_>) {
    while let Ok(head) = reader.peek_head()
        && head.ty() == Type::Tag
        && head.argument() == tag::SHAREABLE
    {
        reader.advance(head.encoded_len());
    }
}

fn expect(ty: Type, content: &mut Reader<'_>) -> Result<(), Error> {
    content.read_head_of(ty)?;
    Ok(())
}

fn time_fault(number: u64, content: &mut Reader<'_>) -> Option<Rule> {
    let head = content.read_head().ok()?;
    match (number, head.ty()) {
        (tag::DATE_TIME, Type::Text) => {
            let text = content.read_content(head).ok()?.to_cow();
            (!is_date_time(&text)).then_some(Rule::DateTime)
        }
        (tag::DATE_TIME, _) => Some(Rule::DateTime),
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
    let count = if head.ty() == Type::Tag && TypedArray::is_tag(head.argument()) {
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
    if head.ty() == Type::Tag && head.argument() == tag::HOMOGENEOUS {
        reader.read_head()?;
    }
    let position = reader.offset();
    Ok((reader.read_head_of(Type::Array)?, position))
}
