use nanwire_preferred::{Encode, Head, Reader, Type};
use nanwire_walk::__private::check_heads;
use nanwire_walk::{Document, Walker};

use crate::Error;
use crate::read::{self, sealed::Sealed};

const HOMOGENEOUS: u64 = 41;

/// A plain array, or one that tag 41 declares homogeneous. Its elements stay encoded, as they came.
///
/// What counts as one type is the application's choice (RFC 8746 3.2), so that is not checked.
/// A strict reader checks the heads of the elements, and leaves their bignums to whoever reads them.
///
/// ```
/// use nanwire_numbers::{Encode, List, decode};
///
/// let bytes = List::from_sequence(&[0xf5, 0xf4])?.homogeneous().to_cbor();
/// assert_eq!(bytes, [0xd8, 0x29, 0x82, 0xf5, 0xf4]);
/// assert!(decode::<List>(&bytes)?.items().eq([[0xf5], [0xf4]]));
/// # Ok::<(), nanwire_numbers::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct List<'a> {
    items: &'a [u8],
    len: usize,
    homogeneous: bool,
}

impl<'a> List<'a> {
    /// The plain array of the items in this CBOR sequence.
    ///
    /// # Errors
    /// If the sequence is malformed.
    pub fn from_sequence(items: &'a [u8]) -> Result<Self, Error> {
        let mut walker = Walker::new(items);
        let mut len = 0;
        while walker.offset() < items.len() {
            walker.skip_item()?;
            len += 1;
        }
        Ok(Self { items, len, homogeneous: false })
    }

    /// The same array under tag 41.
    #[must_use]
    pub const fn homogeneous(self) -> Self {
        Self { homogeneous: true, ..self }
    }

    /// Whether the array is under tag 41.
    pub const fn is_homogeneous(&self) -> bool {
        self.homogeneous
    }

    /// The number of elements.
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no elements.
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The encoding of each element.
    pub fn items(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        let mut walker = Walker::new(self.items);
        core::iter::from_fn(move || walker.skip_item().ok())
    }
}

impl<'a> Sealed<'a> for List<'a> {
    fn read_from(reader: &mut Reader<'a>) -> Result<Self, Error> {
        let homogeneous = reader.peek_head()?.ty() == Type::Tag;
        if homogeneous {
            read::tag(reader, |tag| (tag == HOMOGENEOUS).then_some(()))?;
        }
        let head = reader.read_head_of(Type::Array)?;
        let all = reader.rest();
        let mut size = 0;
        let mut len = 0;
        let mut walker = Walker::new(Document::from(all).with_origin(reader.offset()));
        while reader.has_element(head, len as u64)? {
            let item = walker.skip_item()?;
            if reader.is_strict() {
                check_heads(Document::from(item).with_origin(reader.offset()), |_| false)?;
            }
            reader.advance(item.len());
            (size, len) = (size + item.len(), len + 1);
        }
        Ok(Self { items: &all[..size], len, homogeneous })
    }
}

impl Encode for List<'_> {
    fn write_with<E>(&self, sink: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        if self.homogeneous {
            sink(&Head::tag(HOMOGENEOUS).encode())?;
        }
        sink(&Head::array(self.len as u64).encode())?;
        sink(self.items)
    }
}
