//! What can be written, and in which forms.

mod containers;
mod numbers;

use core::convert::Infallible;

use minicbor::encode::{self, Encoder, Write};
use nanwire_preferred::Encode;
use nanwire_tag102::NanTag;

pub(crate) use containers::array_head;
pub(crate) use sealed::{FieldStyle, Sealed};

pub(crate) type EncodeResult<W> = Result<(), encode::Error<<W as Write>::Error>>;

mod sealed {
    use super::{EncodeResult, Encoder, NanTag, Write, containers};

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum FieldStyle {
        Preferred,
        Tagged(NanTag),
        Typed,
    }

    pub trait Sealed {
        fn write_field<W: Write>(
            &self,
            style: FieldStyle,
            encoder: &mut Encoder<W>,
        ) -> EncodeResult<W>;

        /// The element type decides how a slice is written, since some have typed arrays.
        #[inline]
        fn write_slice<W: Write>(
            values: &[Self],
            style: FieldStyle,
            encoder: &mut Encoder<W>,
        ) -> EncodeResult<W>
        where
            Self: Sized,
        {
            containers::plain_array(values, style, encoder)
        }

        /// Whether a struct may leave the field out.
        fn is_absent(&self) -> bool {
            false
        }
    }
}

/// A type that the adapter writes. This trait is sealed.
///
/// - every integer and float type, [`Float`](crate::Float), [`Integer`](crate::Integer),
///   [`Decimal`](crate::Decimal), [`Bigfloat`](crate::Bigfloat), [`Rational`](crate::Rational),
///   [`Extended`](crate::Extended), [`Number`](crate::Number) and [`TypedArray`](crate::TypedArray). A binary128 that binary64
///   cannot hold is a bigfloat or a tagged NaN;
/// - [`Nan`](crate::Nan), which always goes in the tag and so keeps its width;
/// - with the feature `owned`, `NumberBuf` and `MultiArrayBuf`, and with their own features the
///   types of rust_decimal, bigdecimal, num-bigint and num-rational;
/// - `Option`s, arrays, `Vec`s and slices of these, the last also in a `Box` or a `Cow`;
/// - tuples of up to 12 of these, and references to them;
/// - `BTreeMap`s and `HashMap`s with these as values. A key is any type that minicbor writes
///   without a context, and is written as minicbor does.
///
/// ```
/// use nanwire_minicbor::Preferred;
///
/// assert_eq!(minicbor::to_vec(Preferred((1.5_f64, Some(1_u8))))?, [0x82, 0xf9, 0x3e, 0x00, 0x01]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "nanwire-minicbor cannot write `{Self}`",
    label = "not a number, or an `Option`, array, `Vec`, slice, tuple or map of numbers",
    note = "`f16`, decimals and big numbers need the feature of their crate's name, such as `half` or `rust_decimal`",
    note = "in a struct or an enum of your own, put the attribute on the fields that hold numbers",
    note = "in any other container, drop the attribute and wrap the numbers: `VecDeque<Preferred<f64>>`"
)]
pub trait EncodeField: Sealed {}

#[diagnostic::do_not_recommend]
impl<T: Sealed + ?Sized> EncodeField for T {}

/// An array, slice or `Vec` whose elements a typed array holds, or an `Option`, a tuple or a map of
/// such. This trait is sealed.
///
/// ```
/// use nanwire_minicbor::Typed;
///
/// assert_eq!(minicbor::to_vec(Typed([1_u16, 2]))?, [0xd8, 0x45, 0x44, 1, 0, 2, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "nanwire-minicbor cannot write `{Self}` as a typed array",
    label = "not an array, `Vec` or slice of floats, or of integers of 8 to 64 bits",
    note = "use `preferred` or `tagged`, which write plain arrays and single numbers"
)]
pub trait ArrayField: EncodeField {}

impl FieldStyle {
    pub(crate) const fn nan_tag(self) -> NanTag {
        if let Self::Tagged(tag) = self { tag } else { NanTag::DEFAULT }
    }
}

#[inline]
pub(crate) fn encode_in<T: EncodeField + ?Sized, W: Write>(
    style: FieldStyle,
    value: &T,
    encoder: &mut Encoder<W>,
) -> EncodeResult<W> {
    value.write_field(style, encoder)
}

pub(crate) fn len_in<T: EncodeField + ?Sized>(style: FieldStyle, value: &T) -> usize {
    let mut encoder = Encoder::new(ByteCount(0));
    // `CborLen` has no way to fail. Writing the value will report the same error.
    let _ = value.write_field(style, &mut encoder);
    encoder.into_writer().0
}

/// A writer that keeps only the number of bytes.
struct ByteCount(usize);

impl Write for ByteCount {
    type Error = Infallible;

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        self.0 += bytes.len();
        Ok(())
    }
}

/// Where the length is a constant, the copy becomes a few stores in place of a call.
#[inline(always)]
fn write_bytes<W: Write>(bytes: &[u8], encoder: &mut Encoder<W>) -> EncodeResult<W> {
    encoder.writer_mut().write_all(bytes).map_err(encode::Error::write)
}

/// Writes an item that one of nanwire's lower crates encodes.
fn write_item<W: Write>(item: &impl Encode, encoder: &mut Encoder<W>) -> EncodeResult<W> {
    item.write_with(&mut |piece| write_bytes(piece, encoder))
}
