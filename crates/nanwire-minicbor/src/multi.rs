//! A multi-dimensional array as a field: `40([dimensions, elements])` (RFC 8746 3.1).

use alloc::vec::Vec;

use minicbor::data::Tag;
use minicbor::encode::Write;
use minicbor::{Decoder, Encoder};
use nanwire_numbers::{Element, Error, ErrorKind, MultiArrayBuf, NanTag, Shape};

use crate::error::to_minicbor;
use crate::read::{self, DecodeResult, with_reader};
use crate::write::{self, ArrayField, EncodeField, EncodeResult, FieldStyle};

impl<T: write::Sealed> write::Sealed for MultiArrayBuf<T> {
    fn write_field<W: Write>(
        &self,
        style: FieldStyle,
        encoder: &mut Encoder<W>,
    ) -> EncodeResult<W> {
        encoder.tag(Tag::new(self.layout().tag()))?.array(2)?;
        self.dimensions().write_field(FieldStyle::Preferred, encoder)?;
        self.elements().write_field(style, encoder)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Element + EncodeField> ArrayField for MultiArrayBuf<T> {}

impl<'b, T: read::Sealed<'b>> read::Sealed<'b> for MultiArrayBuf<T> {
    fn read_field(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Self> {
        let offset = decoder.position();
        let shape = with_reader(decoder, Shape::read_start)?;
        let elements = T::read_vec(decoder, tag)?;
        with_reader(decoder, |reader| shape.read_end(reader))?;
        filled(shape, elements).map_err(|kind| to_minicbor(Error::new(kind, offset)))
    }
}

fn filled<T>(shape: Shape<'_>, elements: Vec<T>) -> Result<MultiArrayBuf<T>, ErrorKind> {
    shape.check_count(elements.len() as u64)?;
    // No dimension exceeds the number of elements, so each fits a `usize`.
    let dimensions = shape.dimensions().map(|dimension| dimension as usize).collect();
    MultiArrayBuf::new(shape.layout(), dimensions, elements)
}
