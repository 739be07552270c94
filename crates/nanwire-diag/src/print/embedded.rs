//! Which byte strings are shown as the CBOR that they hold.

use nanwire_numbers::NanTag;
use nanwire_preferred::Type;
use nanwire_preferred::tag_table::{Annotation, ArrayTag, NumberTag, TagKind};
use nanwire_walk::{Document, Event, Role, Walker};

/// Leads `walker` into the byte string that it has just read, if that holds CBOR. `latest_tag` is
/// the number of the tag that began last.
///
/// A look at the content steps over the strings in it, so each byte is looked at only once.
pub(super) fn enter<'a>(
    walker: &mut Walker<'a>,
    event: &Event<'a>,
    latest_tag: u64,
    nan_tag: Option<NanTag>,
) -> bool {
    if event.head.ty() != Type::Bytes {
        return false;
    }
    let Some(initial) = event.content.first() else { return false };
    let tag = (event.role == Role::Tagged).then_some(latest_tag);
    let most_items = match tag.map(|tag| TagKind::with_nan_tag(tag, nan_tag.map(NanTag::number))) {
        Some(TagKind::Annotation(Annotation::EmbeddedItem)) => 1,
        Some(TagKind::Annotation(Annotation::EmbeddedSequence)) => u64::MAX,
        Some(kind) if makes_numbers_of_bytes(kind) => return false,
        // Too many byte strings are one number or string by chance.
        _ if event.role != Role::Chunk && starts_array_map_or_tag(*initial) => 1,
        _ => return false,
    };
    // The string itself is a level.
    let levels_left = walker.document().max_depth().checked_sub(walker.depth() + 1);
    let Some(levels_left) = levels_left else { return false };
    let content = Document::from(event.content).with_max_depth(levels_left);
    let Some(count) = count_items(content, most_items) else { return false };
    walker.enter(event, count);
    true
}

/// Whether the bytes in such a tag are numbers, whatever they look like.
const fn makes_numbers_of_bytes(kind: TagKind) -> bool {
    match kind {
        TagKind::Number(NumberTag::UnsignedBignum | NumberTag::NegativeBignum | NumberTag::Nan)
        | TagKind::Array(ArrayTag::Integers | ArrayTag::Floats) => true,
        TagKind::Number(NumberTag::InParts(_))
        | TagKind::Array(ArrayTag::Homogeneous)
        | TagKind::Indirect(_)
        | TagKind::Annotation(_) => false,
    }
}

/// The top three bits are the major type: 0xa1 is 0b101_00001, a map.
const fn starts_array_map_or_tag(initial: u8) -> bool {
    matches!(initial >> 5, 4..=6)
}

/// `None` if there are too many, or if their notation could not be read back.
fn count_items(content: Document<'_>, most_items: u64) -> Option<u64> {
    let mut walker = Walker::new(content);
    let mut count = 0;
    while let Some(event) = walker.next_event().ok()? {
        count += u64::from(event.role == Role::Top && !event.is_end);
        let is_bad_text = event.head.ty() == Type::Text && str::from_utf8(event.content).is_err();
        if is_bad_text || count > most_items {
            return None;
        }
    }
    Some(count)
}
