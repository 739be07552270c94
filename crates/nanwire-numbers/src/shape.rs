use nanwire_preferred::{Encode, Head, Reader, Type};

use crate::read::{self, Pair};
use crate::{Error, ErrorKind};

/// The order in which a multi-dimensional array lists its elements.
///
/// ```
/// use nanwire_numbers::Layout;
///
/// assert_eq!(Layout::from_tag(1040), Some(Layout::ColumnMajor));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Layout {
    /// The last index changes fastest (tag 40).
    RowMajor,
    /// The first index changes fastest (tag 1040).
    ColumnMajor,
}

impl Layout {
    /// The tag on the wire.
    pub const fn tag(self) -> u64 {
        match self {
            Self::RowMajor => 40,
            Self::ColumnMajor => 1040,
        }
    }

    /// The layout that `tag` stands for, if it is 40 or 1040.
    pub const fn from_tag(tag: u64) -> Option<Self> {
        match tag {
            40 => Some(Self::RowMajor),
            1040 => Some(Self::ColumnMajor),
            _ => None,
        }
    }
}

/// All of a multi-dimensional array but its elements (RFC 8746 3.1).
///
/// The elements are read between [`read_start`](Self::read_start) and
/// [`read_end`](Self::read_end), and writing a shape must be followed by them. That
/// needs no allocation; `MultiArray` does the whole job with `alloc`.
///
/// ```
/// use nanwire_numbers::{Decode, Reader, Shape, TypedArray};
///
/// // 40([[1, 2], 64(h'0708')])
/// let mut reader = Reader::new(&[0xd8, 0x28, 0x82, 0x82, 1, 2, 0xd8, 0x40, 0x42, 7, 8]);
/// let shape = Shape::read_start(&mut reader)?;
/// assert!(shape.dimensions().eq([1, 2]));
/// shape.check_count(TypedArray::read(&mut reader)?.len() as u64)?;
/// shape.read_end(&mut reader)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Shape<'a> {
    layout: Layout,
    /// The dimensions are in one of these two, and the other is empty.
    given: &'a [u64],
    encoded: &'a [u8],
    count: u64,
    /// The array around dimensions and elements, if this was read.
    pair: Option<Pair>,
}

pub(crate) fn multiply(count: u64, dimension: u64) -> Result<u64, ErrorKind> {
    match count.checked_mul(dimension) {
        Some(0) => Err(ErrorKind::ZeroDimension),
        product => product.ok_or(ErrorKind::DimensionOverflow),
    }
}

impl<'a> Shape<'a> {
    /// The shape with these dimensions.
    ///
    /// # Errors
    /// [`ErrorKind::ZeroDimension`] or [`ErrorKind::DimensionOverflow`].
    pub fn new(layout: Layout, dimensions: &'a [u64]) -> Result<Self, ErrorKind> {
        let count = dimensions.iter().copied().try_fold(1, multiply)?;
        Ok(Self { layout, given: dimensions, encoded: &[], count, pair: None })
    }

    /// The order of the elements.
    pub const fn layout(&self) -> Layout {
        self.layout
    }

    /// The dimensions, as they are listed on the wire.
    pub fn dimensions(&self) -> impl Iterator<Item = u64> + use<'a> {
        let mut reader = Reader::new(self.encoded);
        self.given.iter().copied().chain(core::iter::from_fn(move || reader.read().ok()))
    }

    /// Checks that `found` elements fill the shape.
    ///
    /// # Errors
    /// [`ErrorKind::WrongCount`].
    pub const fn check_count(&self, found: u64) -> Result<(), ErrorKind> {
        if found == self.count {
            Ok(())
        } else {
            Err(ErrorKind::WrongCount { expected: self.count, found })
        }
    }

    /// Reads tag 40 or 1040, up to its elements.
    ///
    /// # Errors
    /// Those of [`Decode::read`](crate::Decode::read).
    pub fn read_start(reader: &mut Reader<'a>) -> Result<Self, Error> {
        reader.attempt(Self::read_open)
    }

    /// Reads what follows the elements: a break, if the tag's array has an indefinite length.
    ///
    /// # Errors
    /// [`ErrorKind::NotAPair`] if that array goes on, or if the input is cut off.
    pub fn read_end(&self, reader: &mut Reader<'_>) -> Result<(), Error> {
        self.pair.map_or(Ok(()), |pair| pair.after(2, reader))
    }

    fn read_open(reader: &mut Reader<'a>) -> Result<Self, Error> {
        let layout = read::tag(reader, Layout::from_tag)?;
        let pair = Pair::open(reader)?;
        let head = reader.read_head_of(Type::Array)?;
        let all = reader.rest();
        let mut rank = 0;
        let mut count = 1;
        while reader.has_element(head, rank)? {
            reader.refuse_break()?;
            let offset = reader.offset();
            count = multiply(count, reader.read_head_of(Type::Unsigned)?.argument())
                .map_err(|kind| kind.at(offset))?;
            rank += 1;
        }
        let encoded = &all[..all.len() - reader.rest().len()];
        pair.after(1, reader)?;
        Ok(Self { layout, given: &[], encoded, count, pair: Some(pair) })
    }
}

impl Encode for Shape<'_> {
    fn write_with<E>(&self, sink: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        let heads = [
            Head::tag(self.layout.tag()),
            Head::array(2),
            Head::array(self.dimensions().count() as u64),
        ];
        heads
            .into_iter()
            .chain(self.dimensions().map(Head::unsigned))
            .try_for_each(|head| sink(&head.encode()))
    }
}
