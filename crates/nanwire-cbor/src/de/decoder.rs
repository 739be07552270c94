//! The decoder's state, and the steps that every kind of item needs: reading heads, passing over
//! annotations, skipping, and the limit on depth.
//!
//! A read that fails leaves the position at the start of its item or at the end, and never within it.

use nanwire_preferred::__private::{Annotation, ArrayTag, TagKind};
use nanwire_preferred::{ErrorKind as CborErrorKind, Head, Reader, Type};
use nanwire_tag102::NanTag;
use nanwire_walk::{Document, Walker};
use serde::de::DeserializeSeed;

use super::state::{Coercion, Latest, Limits, Position, WrapperCount};
use crate::Options;
use crate::error::details::advice;
use crate::error::{Error, ErrorKind, Result, describe};
use crate::wire::{MAJOR_BITS, MAP};

#[derive(Clone)]
pub(crate) struct Decoder<'de> {
    input: &'de [u8],
    /// The part of `input` that is not read yet.
    pub(super) rest: &'de [u8],
    /// The offset of the input's end, from which all other offsets are worked out.
    end: usize,
    pub(super) options: Options,
    /// Whether an option may refuse a float that its target holds exactly. It sums up two of them,
    /// since it is asked for each float that is not of its target's width.
    pub(super) may_refuse_floats: bool,
    pub(super) limits: Limits,
    pub(super) latest: Latest,
}

impl<'de> Decoder<'de> {
    #[inline]
    pub(super) fn new(input: &'de [u8], offset: usize, options: &Options) -> Self {
        Self {
            input,
            rest: input,
            end: offset.wrapping_add(input.len()),
            options: *options,
            may_refuse_floats: options.rejects_nans() || options.has_exact_types,
            limits: Limits::new(input.len(), options.max_depth),
            latest: Latest::NONE,
        }
    }

    #[inline]
    pub(super) const fn position(&self) -> Position {
        Position::of(self.rest)
    }

    #[inline]
    pub(super) const fn offset(&self) -> usize {
        self.offset_at(self.position())
    }

    pub(super) const fn input_len(&self) -> usize {
        self.input.len()
    }

    /// The offset that an error at `position` gets.
    #[inline]
    pub(super) const fn offset_at(&self, position: Position) -> usize {
        self.end.wrapping_sub(position.unread())
    }

    #[inline]
    pub(super) const fn reader(&self) -> Reader<'de> {
        Reader::new(self.rest).with_origin(self.offset())
    }

    /// Reads with the lower crates, and moves on by as much as they did.
    #[inline]
    pub(super) fn read<T, E>(
        &mut self,
        read: impl FnOnce(&mut Reader<'de>) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut reader = self.reader();
        let value = read(&mut reader)?;
        self.rest = reader.rest();
        Ok(value)
    }

    pub(super) fn peek_head(&self) -> Result<Head> {
        self.reader().peek_head().map_err(Error::malformed)
    }

    #[inline]
    pub(super) fn next_major(&self) -> Option<u8> {
        self.rest.first().map(|initial| initial & MAJOR_BITS)
    }

    /// Passes over `byte` if it is next.
    #[inline]
    pub(super) fn eat(&mut self, byte: u8) -> bool {
        let Some(rest) = self.rest.strip_prefix(&[byte]) else { return false };
        self.rest = rest;
        true
    }

    /// The argument of the next head and what follows it, if that is definite and of type `major`.
    ///
    /// `Head::at` would do, but for its branch on the size. The benchmark of integer arrays pays for this copy.
    #[inline(always)]
    pub(super) fn peek_argument(&self, major: u8) -> Option<(u64, &'de [u8])> {
        let (&initial, rest) = self.rest.split_first()?;
        // For any other major type this is at least 32, so the tests below check the type too.
        let info = initial.wrapping_sub(major);
        if info < 24 {
            return Some((info.into(), rest));
        }
        if info >= 28 {
            return None;
        }
        // Reading eight bytes and shifting needs no branch, which mixed sizes would mispredict.
        // 24 to 27 mean 1, 2, 4 and 8 bytes: after 0x19, eight bytes 01 f4 … shift down to 0x01f4.
        let len = 1 << (info - 24);
        let argument = u64::from_be_bytes(*rest.first_chunk()?) >> (64 - 8 * len);
        Some((argument, rest.get(len..)?))
    }

    /// Runs `read`, which may enter levels, and leaves those again. If it fails, nothing is read.
    #[inline(always)]
    pub(super) fn whole_item<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let (start, depth_left) = (self.position(), self.limits.depth_left);
        // An error goes back to the start, so that a type which swallows it can skip the whole item.
        match read(self) {
            Ok(value) => {
                self.limits.depth_left = depth_left;
                Ok(value)
            }
            Err(error) => {
                self.limits.depth_left = depth_left;
                self.go_back_to(start);
                Err(error)
            }
        }
    }

    /// What has been read from `start` on.
    pub(super) fn read_since(&self, start: Position) -> &'de [u8] {
        &self.input[self.input.len() - start.unread()..self.input.len() - self.rest.len()]
    }

    /// An error at the item that is next, which says what that is.
    #[cold]
    pub(super) fn error_here(&self, kind: ErrorKind) -> Error {
        let noun = self.peek_head().map_or("", describe::noun);
        Error::new(kind, self.offset())
            .having_found(noun, describe::item(self.rest, self.options.nan_tag))
    }

    /// Gives an error in the input's first item its offset, if it has none, and its path.
    #[cold]
    pub(super) fn locate(&self, error: Error) -> Error {
        let origin = self.offset_at(Position::of(self.input));
        let document = Document::from(self.input).with_origin(origin);
        error.or_at(origin).with_path_in(document.with_max_depth(self.options.max_depth))
    }

    #[cold]
    pub(super) fn go_back_to(&mut self, position: Position) {
        self.rest = &self.input[self.input.len() - position.unread()..];
    }

    /// Passes over `head`, which is next and opens a level: a tag, an array or a map.
    pub(super) fn enter(&mut self, head: Head) -> Result<()> {
        let depth_left = self.limits.depth_left.checked_sub(1);
        self.limits.depth_left = depth_left.ok_or_else(|| self.too_deep(self.offset()))?;
        self.rest = &self.rest[head.encoded_len()..];
        Ok(())
    }

    /// Enters an array or a map, after any annotations. `None` is an indefinite length.
    #[inline]
    pub(super) fn enter_container(&mut self, major: u8) -> Result<Option<usize>> {
        match self.enter_plain_container(major) {
            Some(len) => Ok(Some(len)),
            None => self.enter_other_container(if major == MAP { Type::Map } else { Type::Array }),
        }
    }

    /// Enters an array or a map if it is next and has a length that the input can hold.
    #[inline(always)]
    pub(super) fn enter_plain_container(&mut self, major: u8) -> Option<usize> {
        let (len, rest) = self.peek_argument(major)?;
        if len > rest.len() as u64 {
            return None;
        }
        self.limits.depth_left = self.limits.depth_left.checked_sub(1)?;
        self.rest = rest;
        Some(len as usize)
    }

    /// A length that the input could not hold is refused at once, so nothing is allocated for it.
    #[inline(never)]
    pub(super) fn enter_other_container(&mut self, ty: Type) -> Result<Option<usize>> {
        let head = self.enter_annotations_of(ty)?;
        let offset = self.offset();
        self.enter(head)?;
        match head.argument().saturating_sub(self.rest.len() as u64) {
            0 => Ok((!head.is_indefinite()).then_some(head.argument() as usize)),
            needed => Err(Error::cbor(CborErrorKind::Truncated { item: Some(ty), needed }, offset)),
        }
    }

    /// Whether no option or newtype has been entered yet for the item that is next.
    #[inline]
    pub(super) fn is_first_wrapper(&self) -> bool {
        self.limits.wrapped_at != self.position()
    }

    /// Counts an option or a newtype against the [limit](WrapperCount). Most items have at most one,
    /// so only its place is noted, and the counting starts with the second.
    #[inline]
    pub(super) fn enter_wrapper(&mut self) -> Result<()> {
        if !self.is_first_wrapper() {
            return self.enter_further_wrapper();
        }
        self.limits.wrapped_at = self.position();
        Ok(())
    }

    #[inline(never)]
    fn enter_further_wrapper(&mut self) -> Result<()> {
        let (place, count) = self.limits.rewrapped;
        let count = if place == self.position() { count } else { WrapperCount::ONE };
        let count = count.one_more().map_err(|error| error.or_at(self.offset()))?;
        self.limits.rewrapped = (self.position(), count);
        Ok(())
    }

    /// Passes over one well-formed item of any type.
    pub(super) fn skip_item(&mut self) -> Result<()> {
        let rest = Document::from(self.rest).with_origin(self.offset());
        match Walker::new(rest.with_max_depth(self.limits.depth_left)).skip_item() {
            Ok(item) => self.rest = &self.rest[item.len()..],
            Err(error) if matches!(error.kind(), CborErrorKind::TooDeep(_)) => {
                return Err(self.too_deep(error.offset()));
            }
            Err(error) => return Err(Error::malformed(error)),
        }
        Ok(())
    }

    #[cold]
    fn too_deep(&self, offset: usize) -> Error {
        Error::cbor(CborErrorKind::TooDeep(self.options.max_depth), offset)
    }
}

impl Decoder<'_> {
    /// What `head` makes of its content, if it is a tag.
    pub(super) fn kind_of(&self, head: Head) -> Option<TagKind> {
        let nan_tag = self.options.nan_tag.map(NanTag::number);
        (head.ty() == Type::Tag).then(|| TagKind::with_nan_tag(head.argument(), nan_tag))
    }

    /// Runs `read` at the head that follows any annotations.
    #[inline]
    pub(super) fn under_annotations<T>(
        &mut self,
        read: impl FnOnce(&mut Self, Head) -> Result<T>,
    ) -> Result<T> {
        self.whole_item(|decoder| {
            let head = decoder.enter_annotations()?;
            read(decoder, head)
        })
    }

    /// Passes over annotations, which are the only tags that are ever passed over, and returns the
    /// head that follows them.
    #[inline(never)]
    pub(super) fn enter_annotations(&mut self) -> Result<Head> {
        loop {
            let head = self.peek_head()?;
            let content = || Reader::new(&self.rest[head.encoded_len()..]).peek_head();
            let is_annotation = match self.kind_of(head) {
                Some(TagKind::Annotation(Annotation::NeverValid)) => {
                    return Err(self.error_here(ErrorKind::Tag(head.argument())));
                }
                Some(TagKind::Annotation(Annotation::Unknown))
                    if self.options.has_known_tags_only =>
                {
                    return Err(self
                        .error_here(ErrorKind::Tag(head.argument()))
                        .with_advice(advice::UNKNOWN_TAG));
                }
                Some(TagKind::Annotation(_)) => true,
                // Malformed content is reported at its own place.
                Some(TagKind::Array(ArrayTag::Homogeneous)) => {
                    content().map_or(true, |content| content.ty() == Type::Array)
                }
                Some(TagKind::Array(ArrayTag::Integers | ArrayTag::Floats))
                | Some(TagKind::Number(_) | TagKind::Indirect(_))
                | None => false,
            };
            if !is_annotation {
                return Ok(head);
            }
            self.allow(Coercion::OtherKind)?;
            self.enter(head)?;
        }
    }

    /// Passes over annotations, and returns the next head if it has the `expected` type.
    pub(super) fn enter_annotations_of(&mut self, expected: Type) -> Result<Head> {
        let head = self.enter_annotations()?;
        if head.ty() == expected { Ok(head) } else { Err(self.unexpected(head, expected)) }
    }

    /// The error for `head`, which is next, where an item of the `expected` type should be.
    #[cold]
    pub(super) fn unexpected(&self, head: Head, expected: Type) -> Error {
        let kind = match (self.kind_of(head), head.ty()) {
            (Some(TagKind::Indirect(_)), _) => ErrorKind::Tag(head.argument()),
            (_, Type::Break) => ErrorKind::Cbor(CborErrorKind::UnexpectedBreak),
            (_, found) => ErrorKind::Cbor(CborErrorKind::WrongType { expected, found }),
        };
        let advice = match self.kind_of(head) {
            Some(tag @ (TagKind::Number(_) | TagKind::Indirect(_))) => advice::for_tag(tag),
            _ => "",
        };
        self.error_here(kind).with_advice(advice)
    }
}

impl<'de> Decoder<'de> {
    /// Reads the next item. An error that its type reports is placed at its start.
    #[inline(always)]
    pub(super) fn read_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let start = self.position();
        let value =
            seed.deserialize(&mut *self).map_err(|error| error.or_at(self.offset_at(start)))?;
        if self.position() == start {
            self.skip_item()?;
        }
        Ok(value)
    }

    /// Skips up to `count` items, and returns how many are left because one is malformed.
    #[cold]
    fn skip_items(&mut self, mut count: u8) -> u8 {
        while count > 0 && self.skip_item().is_ok() {
            count -= 1;
        }
        count
    }
}

/// The items that a visitor has been offered: an element, a key and its value, or a tag's content.
///
/// A visitor may swallow an error, or leave an item unread. What it leaves is skipped when it goes
/// on, so that no item is read twice or in the place of another.
pub(super) struct OfferedItems<'a, 'de> {
    pub(super) decoder: &'a mut Decoder<'de>,
    /// How many of them are still to be read.
    pub(super) unread: u8,
}

impl<'de> OfferedItems<'_, 'de> {
    /// Reads one of them, which `following` more come after.
    #[inline(always)]
    pub(super) fn read<S: DeserializeSeed<'de>>(
        &mut self,
        following: u8,
        seed: S,
    ) -> Result<S::Value> {
        let start = self.decoder.position();
        self.unread = following;
        self.decoder.read_seed(seed).inspect_err(|_| self.note_failure(start))
    }

    /// Does the same with `read`, which moves on by one item unless it fails.
    #[inline(always)]
    pub(super) fn read_with<T>(
        &mut self,
        following: u8,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T>,
    ) -> Result<T> {
        let start = self.decoder.position();
        self.unread = following;
        read(self.decoder).inspect_err(|_| self.note_failure(start))
    }

    #[inline(always)]
    fn note_failure(&mut self, start: Position) {
        self.unread += u8::from(self.decoder.position() == start);
    }

    /// Skips those that are unread, and tells whether that could be done.
    #[inline(always)]
    pub(super) fn catch_up(&mut self) -> bool {
        if self.unread > 0 {
            self.unread = self.decoder.skip_items(self.unread);
        }
        self.unread == 0
    }

    /// Skips those that are unread.
    #[inline(always)]
    pub(super) fn finish(&mut self) -> Result<()> {
        // Trying once more gives the reason.
        if self.catch_up() { Ok(()) } else { self.decoder.skip_item() }
    }
}
