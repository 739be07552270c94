//! The place in the input, the reading of heads, and the limit on depth.
//!
//! Each kind of item is first tried inline, in the forms that encoders write. All other forms, and
//! all errors, are left to the lower crates, behind a call.
//!
//! A read that fails leaves the place at the start of its item or at the end, and never within it.

use core::cell::Cell;

use nanwire_preferred::{ErrorKind as CborErrorKind, Head, Reader, Type};
use nanwire_walk::{Document, Walker};

use super::keys::LeewayMarks;
use crate::error::{Error, ErrorKind, Result};
use crate::half::Half;
use crate::wire::{MAJOR_BITS, MAP};
use crate::{Options, describe};

/// How many options and newtypes may be entered without reading a byte.
pub(super) const MOST_WRAPPERS: u32 = 64;

#[derive(Clone)]
pub(crate) struct Decoder<'de> {
    input: &'de [u8],
    pub(super) rest: &'de [u8],
    /// The offset of the input's end, so that reading has only `rest` to update.
    end: usize,
    /// How many more levels may be entered.
    pub(super) depth_left: usize,
    /// How many bytes were left where the latest option or newtype was entered.
    pub(super) wrapped_at: usize,
    /// The latest such place where more than one was entered, and how many more.
    rewrapped: (usize, u32),
    /// The input's length, less all lengths that collections have been told. Each item takes a
    /// byte, so this is 0 only if a claim is false.
    pub(super) unclaimed: Cell<usize>,
    pub(super) options: Options,
    /// Whether a float that its target holds exactly may still be refused.
    pub(super) judges_floats: bool,
    /// How many bytes were left at the latest key of a map that is no struct.
    pub(super) open_key_at: usize,
    /// The latest newtype that was a half, and how many bytes were left there.
    pub(super) half: Option<(Half, usize)>,
    pub(super) leeway: LeewayMarks,
    /// How many bytes of keys have been read again, to compare them.
    pub(super) key_work: usize,
}

impl<'de> Decoder<'de> {
    #[inline]
    pub(super) fn new(input: &'de [u8], offset: usize, options: &Options) -> Self {
        Self {
            input,
            rest: input,
            end: offset.wrapping_add(input.len()),
            depth_left: options.max_depth,
            wrapped_at: usize::MAX,
            rewrapped: (usize::MAX, 0),
            unclaimed: Cell::new(input.len()),
            options: *options,
            judges_floats: options.rejects_nans() || options.has_exact_types,
            open_key_at: usize::MAX,
            half: None,
            leeway: LeewayMarks::NONE,
            key_work: 0,
        }
    }

    #[inline]
    pub(super) const fn offset(&self) -> usize {
        self.offset_at(self.rest.len())
    }

    pub(super) const fn input_len(&self) -> usize {
        self.input.len()
    }

    /// The offset of the place where `left` bytes were unread.
    #[inline]
    pub(super) const fn offset_at(&self, left: usize) -> usize {
        self.end.wrapping_sub(left)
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
        let (start, depth_left) = (self.rest.len(), self.depth_left);
        match read(self) {
            Ok(value) => {
                self.depth_left = depth_left;
                Ok(value)
            }
            Err(error) => {
                self.depth_left = depth_left;
                self.go_back_to(start);
                Err(error)
            }
        }
    }

    /// What has been read since `left` bytes were unread.
    pub(super) fn read_since(&self, left: usize) -> &'de [u8] {
        &self.input[self.input.len() - left..self.input.len() - self.rest.len()]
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
        let origin = self.offset_at(self.input.len());
        let document = Document::from(self.input).with_origin(origin);
        error.or_at(origin).with_path_in(document.with_max_depth(self.options.max_depth))
    }

    /// Goes to the place where `left` bytes were unread.
    #[cold]
    pub(super) fn go_back_to(&mut self, left: usize) {
        self.rest = &self.input[self.input.len() - left..];
    }

    /// Passes over `head`, which is next and opens a level: a tag, an array or a map.
    pub(super) fn enter(&mut self, head: Head) -> Result<()> {
        let depth_left = self.depth_left.checked_sub(1);
        self.depth_left = depth_left.ok_or_else(|| self.too_deep(self.offset()))?;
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
        self.depth_left = self.depth_left.checked_sub(1)?;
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

    /// Notes that an option or a newtype is entered. That reads nothing, so a type such as
    /// `struct List(Option<Box<List>>)` would otherwise recurse for ever.
    #[inline]
    pub(super) fn enter_wrapper(&mut self) -> Result<()> {
        if self.wrapped_at == self.rest.len() {
            return self.enter_further_wrapper();
        }
        self.wrapped_at = self.rest.len();
        Ok(())
    }

    #[inline(never)]
    fn enter_further_wrapper(&mut self) -> Result<()> {
        let (place, count) = self.rewrapped;
        let count = if place == self.rest.len() { count + 1 } else { 1 };
        if count < MOST_WRAPPERS {
            self.rewrapped = (self.rest.len(), count);
            return Ok(());
        }
        Err(Error::cbor(CborErrorKind::TooDeep(MOST_WRAPPERS as usize), self.offset()))
    }

    /// Passes over one well-formed item of any type.
    pub(super) fn skip_item(&mut self) -> Result<()> {
        let rest = Document::from(self.rest).with_origin(self.offset());
        match Walker::new(rest.with_max_depth(self.depth_left)).skip_item() {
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
