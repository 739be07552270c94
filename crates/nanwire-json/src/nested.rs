//! A multi-dimensional array (tag 40 or 1040) as nested arrays, the first index outermost.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Write};

use nanwire_numbers::{Elements, Layout, List, MultiArray, Shape, TypedArray};
use nanwire_walk::Document;

use crate::values::Values;
use crate::{Error, ErrorKind, Losses};

/// Writes `array`, with which `document` starts. `write_item` converts one encoded element.
pub(crate) fn write<W: Write>(
    array: MultiArray<'_>,
    document: Document<'_>,
    values: &mut Values<'_, W>,
    mut write_item: impl FnMut(Document<'_>, &mut W) -> Result<Losses, Error>,
) -> Result<(), Error> {
    let unwritten = |error: fmt::Error| ErrorKind::from(error).at(document.offset_of(0));
    let elements = Indexed::new(array.elements(), document);
    let mut rows = Rows::new(array.shape());
    let mut opening = rows.axes.len();
    loop {
        (0..opening).try_for_each(|_| values.out.write_ascii(b'[')).map_err(unwritten)?;
        match elements.get(rows.index).map_err(|kind| kind.at(document.offset_of(0)))? {
            Element::Number(one) => {
                one.numbers().try_for_each(|number| values.number(number)).map_err(unwritten)?
            }
            Element::Item(item) => {
                let losses = write_item(item, values.out.direct().map_err(unwritten)?)?;
                values.losses += losses;
            }
        }
        let ended = rows.advance();
        (0..ended).try_for_each(|_| values.out.write_ascii(b']')).map_err(unwritten)?;
        if ended == rows.axes.len() {
            return Ok(());
        }
        values.out.write_ascii(b',').map_err(unwritten)?;
        opening = ended;
    }
}

/// How many arrays [`write`] opens for this shape.
pub(crate) fn array_count(shape: Shape<'_>) -> u64 {
    let mut on_this_level = 1_u64;
    let mut count = 0_u64;
    for len in shape.dimensions() {
        count = count.saturating_add(on_this_level);
        on_this_level = on_this_level.saturating_mul(len);
    }
    count
}

/// Counts through the elements row by row, as an odometer does.
struct Rows {
    axes: Vec<Axis>,
    /// The current element's place in the order on the wire.
    index: usize,
}

struct Axis {
    len: usize,
    /// How far apart two neighbours along this axis are on the wire.
    stride: usize,
    at: usize,
}

impl Rows {
    fn new(shape: Shape<'_>) -> Self {
        // No dimension exceeds the number of elements, which are all in memory.
        let axis = |len| Axis { len: len as usize, stride: 0, at: 0 };
        let mut axes: Vec<Axis> = shape.dimensions().map(axis).collect();
        let mut stride = 1;
        let place = |axis: &mut Axis| {
            axis.stride = stride;
            stride *= axis.len;
        };
        match shape.layout() {
            Layout::RowMajor => axes.iter_mut().rev().for_each(place),
            Layout::ColumnMajor => axes.iter_mut().for_each(place),
        }
        Self { axes, index: 0 }
    }

    /// Steps to the next element, and tells how many axes ended: all of them after the last.
    fn advance(&mut self) -> usize {
        for (ended, axis) in self.axes.iter_mut().rev().enumerate() {
            if axis.at + 1 < axis.len {
                axis.at += 1;
                self.index += axis.stride;
                return ended;
            }
            self.index -= axis.at * axis.stride;
            axis.at = 0;
        }
        self.axes.len()
    }
}

/// The elements, to be taken in any order.
enum Indexed<'a> {
    Typed {
        tag: u64,
        element_size: usize,
        content: Vec<u8>,
    },
    /// Where each item starts in the document, and where the last one ends.
    Items {
        document: Document<'a>,
        bounds: Vec<usize>,
    },
}

enum Element<'a> {
    /// A typed array of this one element.
    Number(TypedArray<'a>),
    Item(Document<'a>),
}

impl<'a> Indexed<'a> {
    fn new(elements: Elements<'_>, document: Document<'a>) -> Self {
        match elements {
            Elements::Typed(array) => {
                let element_size = array.element_type().size();
                Self::Typed { tag: array.tag(), element_size, content: content_of(array) }
            }
            Elements::List(list) => Self::Items { document, bounds: bounds_of(list, document) },
        }
    }

    fn get(&self, index: usize) -> Result<Element<'_>, ErrorKind> {
        Ok(match self {
            Self::Typed { tag, element_size, content } => {
                let bytes = &content[index * element_size..][..*element_size];
                Element::Number(TypedArray::from_tagged(*tag, bytes).map_err(ErrorKind::Number)?)
            }
            Self::Items { document, bounds } => {
                Element::Item(document.slice(bounds[index], bounds[index + 1]))
            }
        })
    }
}

/// The bytes in one piece, even if they came in chunks.
fn content_of(array: TypedArray<'_>) -> Vec<u8> {
    let mut content = Vec::new();
    let Ok(()) = array.write_content::<Infallible>(&mut |piece| {
        content.extend_from_slice(piece);
        Ok(())
    });
    content
}

fn bounds_of(list: List<'_>, document: Document<'_>) -> Vec<usize> {
    // The items are slices of the document's bytes.
    let offset_of =
        |byte: *const u8| document.offset_of(byte.addr() - document.bytes().as_ptr().addr());
    let mut bounds: Vec<usize> =
        list.items().take(1).map(|first| offset_of(first.as_ptr())).collect();
    bounds.extend(list.items().map(|item| offset_of(item.as_ptr_range().end)));
    bounds
}
