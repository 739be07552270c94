//! Methods for hand-written codecs.

use minicbor::encode::{self, Write};
use minicbor::{Decoder, Encoder, decode};
use nanwire_tag102::NanTag;

use crate::write::{FieldStyle, encode_in};
use crate::{ArrayField, DecodeField, EncodeField};

mod sealed {
    pub trait Sealed<T> {}
    impl<W> Sealed<W> for minicbor::Encoder<W> {}
    impl<'b> Sealed<&'b [u8]> for minicbor::Decoder<'b> {}
}

/// Exact numbers for minicbor's [`Encoder`]. This trait is sealed.
///
/// ```
/// use nanwire_minicbor::{DecoderExt, EncoderExt};
///
/// let mut buffer = [0; 8];
/// minicbor::Encoder::new(&mut buffer[..]).array(2)?.preferred(1.5_f64)?.preferred([-1_i128])?;
/// assert_eq!(buffer[..6], [0x82, 0xf9, 0x3e, 0x00, 0x81, 0x20]);
/// assert_eq!(minicbor::Decoder::new(&buffer[1..]).exact::<f32>()?, 1.5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait EncoderExt<W: Write>: sealed::Sealed<W> {
    /// Writes `value` in its shortest exact form.
    ///
    /// # Errors
    /// If the writer fails.
    fn preferred(&mut self, value: impl EncodeField) -> Result<&mut Self, encode::Error<W::Error>>;

    /// Like [`preferred`](Self::preferred), with each NaN but the default one in tag 102.
    ///
    /// # Errors
    /// If the writer fails.
    fn tagged(&mut self, value: impl EncodeField) -> Result<&mut Self, encode::Error<W::Error>>;

    /// Writes `values` as a little-endian typed array.
    ///
    /// # Errors
    /// If the writer fails.
    fn typed_array(
        &mut self,
        values: impl ArrayField,
    ) -> Result<&mut Self, encode::Error<W::Error>>;
}

impl<W: Write> EncoderExt<W> for Encoder<W> {
    fn preferred(&mut self, value: impl EncodeField) -> Result<&mut Self, encode::Error<W::Error>> {
        encode_in(FieldStyle::Preferred, &value, self).map(|()| self)
    }

    fn tagged(&mut self, value: impl EncodeField) -> Result<&mut Self, encode::Error<W::Error>> {
        encode_in(FieldStyle::Tagged(NanTag::DEFAULT), &value, self).map(|()| self)
    }

    fn typed_array(
        &mut self,
        values: impl ArrayField,
    ) -> Result<&mut Self, encode::Error<W::Error>> {
        encode_in(FieldStyle::Typed, &values, self).map(|()| self)
    }
}

/// Exact numbers for minicbor's [`Decoder`]. This trait is sealed.
///
/// ```
/// use nanwire_minicbor::{Binary32, DecoderExt};
///
/// let mut decoder = minicbor::Decoder::new(&[0xf9, 0x7d, 0x00]);
/// assert_eq!(decoder.exact::<Binary32>()?, Binary32(0x7fa0_0000));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait DecoderExt<'b>: sealed::Sealed<&'b [u8]> {
    /// Reads a value in any of the three forms, exactly or not at all.
    ///
    /// # Errors
    /// With the position of the fault; the decoder stays where it was. Cut-off input is
    /// [`is_end_of_input`](decode::Error::is_end_of_input). With `alloc`, the source of any other
    /// error is an [`ErrorKind`](crate::ErrorKind).
    fn exact<T: DecodeField<'b>>(&mut self) -> Result<T, decode::Error>;
}

impl<'b> DecoderExt<'b> for Decoder<'b> {
    fn exact<T: DecodeField<'b>>(&mut self) -> Result<T, decode::Error> {
        crate::read::decode_with(NanTag::DEFAULT, self)
    }
}
