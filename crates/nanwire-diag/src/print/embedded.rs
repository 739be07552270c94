//! What a byte string is shown to hold: CBOR, or text.

use core::fmt::{self, Write};

use nanwire_numbers::NanTag;
use nanwire_preferred::__private::TagKind;
use nanwire_preferred::Type;
use nanwire_walk::__private::{self as engine, LatestTag, count_embedded_items};
use nanwire_walk::{Event, Role, Walker};

use crate::text::{is_hidden, write_text};

/// Notes the tag of `event`.
pub(super) fn note_tag(latest_tag: &mut LatestTag, event: &Event<'_>, nan_tag: Option<NanTag>) {
    let kind = TagKind::with_nan_tag(event.head.argument(), nan_tag.map(NanTag::number));
    latest_tag.note(kind, event.offset..event.offset + event.head.encoded_len());
}

/// Leads `walker` into the byte string that it has just read, if that holds CBOR.
pub(super) fn enter<'a>(walker: &mut Walker<'a>, event: &Event<'a>, latest_tag: LatestTag) -> bool {
    if event.head.ty() != Type::Bytes || event.role == Role::Chunk {
        return false;
    }
    let tag = latest_tag.around(event.offset);
    let levels_left = walker.document().max_depth().saturating_sub(walker.depth());
    let Some(count) = count_embedded_items(event.content, tag, levels_left) else { return false };
    walker.enter(event, count);
    true
}

/// Writes a comment with the text in `bytes`, if they are printable UTF-8.
pub(super) fn write_text_comment(out: &mut impl Write, bytes: &[u8]) -> fmt::Result {
    let is_printable = |text: &&str| !text.is_empty() && !text.contains(is_hidden);
    let Some(text) = engine::text(bytes).filter(is_printable) else { return Ok(()) };
    out.write_str(" / ")?;
    write_text(&mut WithoutSlashes(out), text)?;
    out.write_str(" /")
}

/// Escapes each slash, which would end the comment.
struct WithoutSlashes<'o, W>(&'o mut W);

impl<W: Write> Write for WithoutSlashes<'_, W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let mut pieces = text.split('/');
        self.0.write_str(pieces.next().unwrap_or_default())?;
        pieces.try_for_each(|piece| write!(self.0, "\\u002f{piece}"))
    }
}
