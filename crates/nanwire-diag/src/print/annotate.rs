//! Commented hex, one head a line.

use core::fmt::{self, Write};

use nanwire_numbers::{Integer, NanTag, Number};
use nanwire_preferred::{Head, Reader, Type};
use nanwire_walk::__private::LatestTag;
use nanwire_walk::{Event, Walker};

use super::notation::write_simple;
use super::summary::{READABLE_BYTES, Summary};
use super::{MAX_INDENT, PrintError, Printer, embedded, tag_names, write_indent};
use crate::text::write_quoted;
use crate::{Diag, Hex};

const COMMENT_COLUMN: usize = 40;
const BYTES_A_LINE: usize = 16;

/// Writes the sequence, and returns the offset of the first text that is not UTF-8.
pub(super) fn write(
    walker: &mut Walker<'_>,
    out: &mut impl Write,
    printer: &Printer,
) -> Result<Option<usize>, PrintError> {
    let nan_tag = printer.nan_tag;
    let mut invalid_text = None;
    let mut latest_tag = LatestTag::default();
    while let Some(event) = walker.next_event()? {
        let level = walker.depth() - usize::from(event.opens());
        if event.is_end {
            if event.head.is_indefinite() {
                write_bytes(out, level + 1, &[0xff], &[])?;
                out.write_str("break\n")?;
            }
            continue;
        }
        let head = event.head.encode();
        write_bytes(out, level, &head[..1], &head[1..])?;
        describe(out, &event)?;
        if matches!(event.head.ty(), Type::Tag | Type::Float) {
            write_meaning(out, event.head, walker.document().tail(event.offset).reader(), nan_tag)?;
        }
        if event.head.ty() == Type::Tag {
            embedded::note_tag(&mut latest_tag, &event, nan_tag);
        }
        if printer.embedded && embedded::enter(walker, &event, latest_tag) {
            out.write_str(", holding CBOR\n")?;
            continue;
        }
        out.write_char('\n')?;
        if !write_content(out, level + 1, &event)? {
            invalid_text.get_or_insert(event.offset);
        }
    }
    Ok(invalid_text)
}

/// Writes a line up to and with the start of its comment.
fn write_bytes(out: &mut impl Write, level: usize, first: &[u8], rest: &[u8]) -> fmt::Result {
    let used = 2 * (level.min(MAX_INDENT) + first.len() + rest.len()) + 1;
    write_indent(out, level)?;
    write!(out, "{} {}", Hex(first), Hex(rest))?;
    const SPACES: &str = "                                        ";
    out.write_str(&SPACES[..COMMENT_COLUMN.saturating_sub(used).max(1)])?;
    out.write_str("# ")
}

fn describe(out: &mut impl Write, event: &Event<'_>) -> fmt::Result {
    let head = event.head;
    let ty = event.head.ty();
    match (ty, head.to_float()) {
        (_, Some(value)) => write!(out, "{} {}", value.width(), Diag(value.shortest())),
        (Type::Simple, _) => write_simple(out, head),
        (Type::Unsigned | Type::Negative, _) => {
            let integer = Integer::from_argument(ty == Type::Negative, head.argument().into());
            write!(out, "{}", Diag(integer))
        }
        (Type::Tag, _) => write!(out, "tag {}", head.argument()),
        _ if head.is_indefinite() => write!(out, "{ty}, indefinite length"),
        _ => write!(out, "{ty}, length {}", head.argument()),
    }
}

/// Adds what the tag or float at `reader` stands for, or else the tag's name.
fn write_meaning(
    out: &mut impl Write,
    head: Head,
    mut reader: Reader<'_>,
    nan_tag: Option<NanTag>,
) -> fmt::Result {
    let summary = Summary::of(reader.clone(), nan_tag).or_else(|| {
        let integer =
            reader.read::<Integer<'_>>().ok().filter(|n| n.argument_len() <= READABLE_BYTES)?;
        Some(Summary::Value(Number::Integer(integer)))
    });
    let name = tag_names::name_of(head.argument(), nan_tag).filter(|_| head.ty() == Type::Tag);
    match (summary, name) {
        (Some(summary), _) => write!(out, ": {summary}"),
        (None, Some(name)) => write!(out, ": {name}"),
        (None, None) => Ok(()),
    }
}

/// Writes the content of a string, and tells whether text was UTF-8.
fn write_content(
    out: &mut impl Write,
    level: usize,
    event: &Event<'_>,
) -> Result<bool, fmt::Error> {
    let mut rest = event.content;
    let mut valid = true;
    while !rest.is_empty() {
        let mut len = rest.len().min(BYTES_A_LINE);
        if event.head.ty() == Type::Bytes {
            write_indent(out, level)?;
            write!(out, "{}", Hex(&rest[..len]))?;
        } else {
            // Keep each character on one line: up to three bytes that start with 0b10 continue one.
            while len > BYTES_A_LINE - 3 && rest.get(len).is_some_and(|byte| byte & 0xc0 == 0x80) {
                len -= 1;
            }
            write_bytes(out, level, &rest[..len], &[])?;
            valid &= write_quoted(out, &rest[..len])?;
        }
        out.write_char('\n')?;
        rest = &rest[len..];
    }
    Ok(valid)
}
