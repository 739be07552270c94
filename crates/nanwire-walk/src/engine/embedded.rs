//! Which byte strings are taken for the CBOR that they hold, where the user asks to look inside.

use core::ops::Range;

use nanwire_preferred::__private::{Annotation, ArrayTag, NumberTag, TagKind};
use nanwire_preferred::Type;

use crate::{Document, Role, Walker};

/// The tag that says what the next item is. A tag that only serves references leaves that to the
/// tag around it, so the bytes in `2(28(h'…'))` are a bignum's.
#[derive(Clone, Copy, Debug, Default)]
pub struct LatestTag {
    kind: Option<TagKind>,
    /// Where its content starts.
    content: usize,
}

impl LatestTag {
    /// Notes a tag of this `kind`, whose head stands at `head`.
    #[inline]
    pub fn note(&mut self, kind: TagKind, head: Range<usize>) {
        let outer = self.around(head.start).filter(|_| kind.is_transparent());
        *self = Self { kind: outer.or(Some(kind)), content: head.end };
    }

    /// The kind of the tag around the item at `position`.
    #[inline]
    pub fn around(self, position: usize) -> Option<TagKind> {
        self.kind.filter(|_| position == self.content)
    }
}

/// The most items that a definite byte string may be taken to hold, which is 0 for most.
/// `tag` is the kind of the tag right around it.
#[inline]
pub fn most_embedded_items(content: &[u8], tag: Option<TagKind>) -> u64 {
    let Some(&initial) = content.first() else { return 0 };
    match tag {
        Some(TagKind::Annotation(Annotation::EmbeddedItem)) => 1,
        Some(TagKind::Annotation(Annotation::EmbeddedSequence)) => u64::MAX,
        Some(kind) if makes_numbers_of_bytes(kind) => 0,
        // Too many byte strings are one number or string by chance.
        _ => starts_array_map_or_tag(initial).into(),
    }
}

/// How many items such a string holds, if it is taken for CBOR. `levels_left` is how many more
/// levels may open where it stands.
///
/// This steps over the strings in the content, so each byte is looked at only once.
pub fn count_embedded_items(
    content: &[u8],
    tag: Option<TagKind>,
    levels_left: usize,
) -> Option<u64> {
    let most_items = Some(most_embedded_items(content, tag)).filter(|&most| most > 0)?;
    // The string itself is a level.
    count_items(Document::from(content).with_max_depth(levels_left.checked_sub(1)?), most_items)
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
