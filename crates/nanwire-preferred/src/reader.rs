use crate::head::float_width;
use crate::{ByteString, Decode, Error, ErrorKind, Float, Head, Integer, Type, quick};

/// A cursor over CBOR. A read that fails leaves it where it was.
///
/// ```
/// use nanwire_preferred::Reader;
///
/// let mut reader = Reader::new(&[0x82, 0x18, 0x64, 0xf9, 0x3e, 0x00]).strict();
/// assert_eq!(reader.read_head()?.argument(), 2);
/// assert_eq!(reader.read::<u8>()?, 100);
/// assert_eq!(reader.read::<f32>()?, 1.5);
/// reader.finish()?;
/// # Ok::<(), nanwire_preferred::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reader<'a> {
    rest: &'a [u8],
    /// The offset of the input's end, so that reading has only `rest` to update.
    end: usize,
    strict: bool,
}

impl<'a> Reader<'a> {
    /// A lenient reader: it takes every well-formed encoding.
    #[inline]
    pub const fn new(input: &'a [u8]) -> Self {
        Self { rest: input, end: input.len(), strict: false }
    }

    /// Takes only what the encoder would write: shortest forms and definite lengths.
    #[inline]
    #[must_use]
    pub const fn strict(self) -> Self {
        Self { strict: true, ..self }
    }

    /// Counts offsets as if the unread input began at `origin` of a larger one.
    #[inline]
    #[must_use]
    pub const fn with_origin(self, origin: usize) -> Self {
        Self { end: origin.wrapping_add(self.rest.len()), ..self }
    }

    /// Whether the reader is [strict](Self::strict).
    #[inline]
    pub const fn is_strict(&self) -> bool {
        self.strict
    }

    /// The offset of the next byte.
    #[inline]
    pub const fn offset(&self) -> usize {
        self.end.wrapping_sub(self.rest.len())
    }

    /// The unread input.
    #[inline]
    pub const fn rest(&self) -> &'a [u8] {
        self.rest
    }

    /// Moves on by `len` bytes that were read some other way, or to the end if there are fewer.
    #[inline]
    pub fn advance(&mut self, len: usize) {
        self.rest = self.rest.get(len..).unwrap_or(&[]);
    }

    /// Checks that all the input was read.
    ///
    /// # Errors
    /// [`ErrorKind::TrailingBytes`].
    #[inline]
    pub const fn finish(&self) -> Result<(), Error> {
        match self.rest.len() {
            0 => Ok(()),
            count => Err(self.error(ErrorKind::TrailingBytes(count))),
        }
    }

    /// Reads one number: see [`Decode`].
    ///
    /// # Errors
    /// If the item is malformed, is no such number, or has a value that `T` cannot hold exactly.
    #[inline(always)]
    pub fn read<T: Decode<'a>>(&mut self) -> Result<T, Error> {
        // On bare metal, size counts for more than speed.
        if cfg!(not(target_os = "none")) && !self.strict {
            if let Some((value, rest)) = quick::float(self.rest) {
                self.rest = rest;
                return Ok(value);
            }
        }
        // By value, so that the caller's reader can stay in registers.
        let (value, rest) = Self::read_owned(self.clone())?;
        self.rest = rest;
        Ok(value)
    }

    #[inline]
    fn read_owned<T: Decode<'a>>(mut self) -> Result<(T, &'a [u8]), Error> {
        Ok((T::read_from(&mut self)?, self.rest))
    }

    /// Runs `read`, and keeps its progress only if it succeeds.
    ///
    /// # Errors
    /// The error of `read`.
    #[inline(always)]
    pub fn attempt<T, E>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        let mut ahead = self.clone();
        let value = read(&mut ahead)?;
        self.rest = ahead.rest;
        Ok(value)
    }

    /// Reads any head, a break too.
    ///
    /// # Errors
    /// If the head is cut off or malformed or, when strict, not preferred.
    #[inline]
    pub fn read_head(&mut self) -> Result<Head, Error> {
        let (head, rest) = Head::parse(self.rest).map_err(|kind| self.error(kind))?;
        if self.strict && !head.is_preferred() {
            return Err(self.error(ErrorKind::NotPreferred));
        }
        self.rest = rest;
        Ok(head)
    }

    /// Reads a head of the `expected` type.
    ///
    /// # Errors
    /// [`ErrorKind::WrongType`], or those of [`read_head`](Self::read_head).
    #[inline]
    pub fn read_head_of(&mut self, expected: Type) -> Result<Head, Error> {
        match self.peek_head()?.ty() {
            found if found == expected => self.read_head(),
            found => Err(self.error(ErrorKind::WrongType { expected, found })),
        }
    }

    /// The next head, preferred or not, without moving on.
    ///
    /// # Errors
    /// If the head is cut off or malformed.
    #[inline]
    pub fn peek_head(&self) -> Result<Head, Error> {
        Head::parse(self.rest).map(|(head, _)| head).map_err(|kind| self.error(kind))
    }

    /// Whether the array whose `head` was read has another element after the first `count`.
    /// If the array ends in a break, that is read.
    ///
    /// # Errors
    /// If the array has an indefinite length and the next head is cut off or malformed.
    #[inline]
    pub fn has_element(&mut self, head: Head, count: u64) -> Result<bool, Error> {
        if !head.is_indefinite() {
            return Ok(count < head.argument());
        }
        let ended = self.peek_head()? == Head::BREAK;
        self.advance(ended.into());
        Ok(!ended)
    }

    /// Reads the content of the byte or text string whose `head` was just read.
    ///
    /// # Errors
    /// If the content is cut off, or a chunk is not a definite-length string of the same type.
    #[inline]
    pub fn read_content(&mut self, head: Head) -> Result<ByteString<'a>, Error> {
        if head.is_indefinite() {
            return self.attempt(|reader| reader.read_chunks(head.ty()));
        }
        self.take(head).map(ByteString::from)
    }

    #[inline]
    fn take(&mut self, head: Head) -> Result<&'a [u8], Error> {
        let len = usize::try_from(head.argument()).ok();
        let Some((content, rest)) = len.and_then(|len| self.rest.split_at_checked(len)) else {
            let needed = head.argument() - self.rest.len() as u64;
            let kind = ErrorKind::Truncated { item: Some(head.ty()), needed };
            return Err(Error::new(kind, self.offset().wrapping_sub(head.encoded_len())));
        };
        self.rest = rest;
        Ok(content)
    }

    #[inline]
    fn read_chunks(&mut self, ty: Type) -> Result<ByteString<'a>, Error> {
        let all = self.rest;
        let mut len = 0;
        loop {
            let (head, rest) = Head::parse(self.rest).map_err(|kind| self.error(kind))?;
            if head == Head::BREAK {
                let stored = all.get(..all.len() - self.rest.len()).unwrap_or(&[]);
                self.rest = rest;
                return Ok(ByteString::chunked(stored, len));
            }
            if head.ty() != ty || head.is_indefinite() {
                return Err(self.error(ErrorKind::Chunk(ty)));
            }
            self.rest = rest;
            len += self.take(head)?.len();
        }
    }

    /// Refuses a break where the caller knows that nothing can end: after a tag, or before an
    /// array has all its elements.
    #[doc(hidden)]
    #[inline]
    pub const fn refuse_break(&self) -> Result<(), Error> {
        match self.rest {
            [0xff, ..] => Err(self.error(ErrorKind::UnexpectedBreak)),
            _ => Ok(()),
        }
    }

    /// Whether the next byte starts a float.
    #[inline(always)]
    pub(crate) fn at_float(&self) -> bool {
        self.rest.first().is_some_and(|&initial| float_width(initial).is_some())
    }

    #[inline]
    pub(crate) fn read_float(&mut self) -> Result<Float, Error> {
        let head = self.read_head_of(Type::Float)?;
        head.to_float().ok_or(self.error(ErrorKind::NotPreferred))
    }

    #[inline]
    pub(crate) fn read_integer(&mut self, expected: Type) -> Result<Integer<'a>, Error> {
        let start = self.clone();
        let head = self.read_head()?;
        let negative = match (head.ty(), head.argument()) {
            (Type::Unsigned, argument) => {
                return Ok(Integer::from_argument(false, argument.into()));
            }
            (Type::Negative, argument) => return Ok(Integer::from_argument(true, argument.into())),
            (Type::Tag, 2) => false,
            (Type::Tag, 3) => true,
            (found, _) => return Err(start.error(ErrorKind::WrongType { expected, found })),
        };
        self.refuse_break()?;
        let content = self.read_head_of(Type::Bytes).and_then(|head| self.read_content(head))?;
        let integer = Integer::from_string(negative, content);
        if self.strict && (integer.head().is_some() || integer.argument_len() != content.len()) {
            return Err(start.error(ErrorKind::NotPreferred));
        }
        Ok(integer)
    }

    #[inline]
    pub(crate) const fn error(&self, kind: ErrorKind) -> Error {
        Error::new(kind, self.offset())
    }
}
