use crate::{Encode, Head};

/// The content of a byte or text string, borrowed from the input, in one piece or in chunks.
///
/// Equality is on the content, however it is chunked.
///
/// ```
/// use nanwire_preferred::Reader;
///
/// // (_ h'01', h'0203')
/// let mut reader = Reader::new(&[0x5f, 0x41, 1, 0x42, 2, 3, 0xff]);
/// let head = reader.read_head()?;
/// let content = reader.read_content(head)?;
/// assert!(content.bytes().eq([1, 2, 3]));
/// assert_eq!(content.as_slice(), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ByteString<'a> {
    /// The content itself or, if longer than `len`, well-formed chunks with their heads.
    stored: &'a [u8],
    len: usize,
}

impl<'a> ByteString<'a> {
    #[inline]
    pub(crate) const fn chunked(stored: &'a [u8], len: usize) -> Self {
        Self { stored, len }
    }

    /// The number of content bytes.
    #[inline]
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no content.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The content, unless it is in chunks.
    #[inline]
    pub const fn as_slice(&self) -> Option<&'a [u8]> {
        if self.stored.len() == self.len { Some(self.stored) } else { None }
    }

    /// The content, piece by piece.
    #[inline]
    pub fn chunks(&self) -> impl Iterator<Item = &'a [u8]> + Clone + use<'a> {
        let mut rest = self.stored;
        let whole = self.as_slice().is_some();
        core::iter::from_fn(move || {
            if whole {
                return Some(core::mem::take(&mut rest)).filter(|all| !all.is_empty());
            }
            let (head, after) = Head::parse(rest).ok()?;
            let (chunk, after) = after.split_at_checked(head.argument() as usize)?;
            rest = after;
            Some(chunk)
        })
    }

    /// The content, byte by byte.
    #[inline]
    pub fn bytes(&self) -> impl Iterator<Item = u8> + Clone + use<'a> {
        // `flatten` would keep state for both ends, at several times the code size.
        let mut chunks = self.chunks();
        let mut chunk = &[][..];
        core::iter::from_fn(move || {
            while chunk.is_empty() {
                chunk = chunks.next()?;
            }
            let (&byte, rest) = chunk.split_first()?;
            chunk = rest;
            Some(byte)
        })
    }

    /// The content in one piece, copied only if it is in chunks.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn to_cow(&self) -> alloc::borrow::Cow<'a, [u8]> {
        self.as_slice().map_or_else(|| self.bytes().collect(), Into::into)
    }
}

impl<'a> From<&'a [u8]> for ByteString<'a> {
    #[inline]
    fn from(content: &'a [u8]) -> Self {
        Self { stored: content, len: content.len() }
    }
}

/// Writes a definite-length byte string.
impl Encode for ByteString<'_> {
    fn write_with<E>(&self, sink: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        sink(&Head::bytes(self.len as u64).encode())?;
        self.chunks().try_for_each(sink)
    }
}

impl PartialEq for ByteString<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.bytes().eq(other.bytes())
    }
}

impl Eq for ByteString<'_> {}
