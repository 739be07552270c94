//! Finding the NaNs that a tag makes of its content, and those that it may not hold.

use nanwire_numbers::{Decode, Number, TypedArray};
use nanwire_preferred::__private::{Annotation, TagKind};
use nanwire_preferred::{Head, Reader, Type};
use nanwire_tag102::NanTag;
use nanwire_walk::{Document, Walker};

/// Whether `item` starts with a NaN of any kind, or with a typed array that holds one.
pub(crate) fn holds_nan(item: &[u8], nan_tag: Option<NanTag>) -> bool {
    Number::read_with(&mut Reader::new(item), nan_tag).is_ok_and(|number| number.is_nan())
        || TypedArray::read(&mut Reader::new(item))
            .is_ok_and(|array| array.numbers().any(|number| number.is_nan()))
}

/// The offset of the first such NaN anywhere in `item`.
pub(crate) fn first_nan(item: &[u8], nan_tag: Option<NanTag>) -> Option<usize> {
    let mut walker = Walker::new(Document::from(item).with_max_depth(usize::MAX));
    let events = core::iter::from_fn(|| walker.next_event().ok().flatten());
    events
        .filter(|event| !event.is_end && matches!(event.head.ty(), Type::Float | Type::Tag))
        .map(|event| event.offset)
        .find(|&offset| holds_nan(&item[offset..], nan_tag))
}

/// Where a tagged NaN stands for the seconds of the time, the duration or the period in `item`.
/// Only a plain integer or float may stand there (RFC 8949 3.4.2, RFC 9581).
pub(crate) fn tagged_nan_as_time(item: &[u8], nan_tag: NanTag) -> Option<usize> {
    let search = TimeSearch { item, nan_tag: nan_tag.number() };
    let (tag, content) = Head::at(item, 0)?;
    match TagKind::with_nan_tag(tag.argument(), Some(search.nan_tag)) {
        TagKind::Annotation(Annotation::EpochTime) => search.in_seconds(content),
        TagKind::Annotation(Annotation::TimeMap) => search.in_map(content),
        TagKind::Annotation(Annotation::Period) => {
            search.members(content, Type::Array).find_map(|part| search.in_map(part))
        }
        _ => None,
    }
}

/// Each method takes the position of an item, and gives that of a tagged NaN.
struct TimeSearch<'a> {
    item: &'a [u8],
    nan_tag: u64,
}

impl TimeSearch<'_> {
    fn in_seconds(&self, position: usize) -> Option<usize> {
        let (head, position) = self.head_at(position)?;
        (head.ty() == Type::Tag && head.argument() == self.nan_tag).then_some(position)
    }

    fn in_map(&self, position: usize) -> Option<usize> {
        let mut members = self.members(position, Type::Map);
        let mut entries = core::iter::from_fn(|| members.next().zip(members.next()));
        entries.find_map(|(key, value)| self.in_seconds(value).filter(|_| self.item[key] == 0x01))
    }

    /// The head behind any tags that only serve references, and its position.
    fn head_at(&self, mut position: usize) -> Option<(Head, usize)> {
        loop {
            let (head, len) = Head::at(self.item, position)?;
            let kind = TagKind::with_nan_tag(head.argument(), Some(self.nan_tag));
            if head.ty() != Type::Tag || !kind.is_transparent() {
                return Some((head, position));
            }
            position += len;
        }
    }

    /// The positions of the items directly inside the array or the map, if it has the type `ty`.
    fn members(&self, position: usize, ty: Type) -> impl Iterator<Item = usize> {
        let list = self.head_at(position).filter(|(head, _)| head.ty() == ty);
        let mut walker = list.map(|(_, start)| {
            let mut walker =
                Walker::new(Document::from(self.item).with_max_depth(usize::MAX).tail(start));
            _ = walker.next_event();
            walker
        });
        core::iter::from_fn(move || {
            let walker = walker.as_mut()?;
            let member = walker.next_event().ok()?.filter(|event| !event.is_end)?;
            walker.finish_item(&member).ok().map(|_| member.offset)
        })
    }
}
