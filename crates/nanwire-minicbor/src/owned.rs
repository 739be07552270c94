//! Numbers that own their digits: `NumberBuf`, and the types of other crates, which go through it.

use minicbor::encode::{self, Write};
use minicbor::{Decoder, Encoder};
use nanwire_numbers::{CborErrorKind, Error, NanTag, Number, NumberBuf, ValueError};

use crate::read::{self, DecodeResult, with_reader};
use crate::write::{self, EncodeResult, FieldStyle, Sealed as _};

fn read_owned<'b, T>(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<T>
where
    T: TryFrom<Number<'b>, Error: Into<ValueError>>,
{
    with_reader(decoder, |reader| {
        let offset = reader.offset();
        let number = Number::read_with(reader, Some(tag))?;
        T::try_from(number).map_err(|error| {
            let kind = CborErrorKind::Value(error.into());
            Error::new(kind.into(), offset)
        })
    })
}

fn write_owned<W: Write>(
    value: impl TryInto<NumberBuf>,
    style: FieldStyle,
    encoder: &mut Encoder<W>,
) -> EncodeResult<W> {
    let no_number = |_| encode::Error::message("a ratio must be of integers, and not over zero");
    value.try_into().map_err(no_number)?.as_number().write_field(style, encoder)
}

/// Takes the type, and after it its type parameter if it has one.
macro_rules! owned_field {
    ($type:ty $(, $parameter:ident)?) => {
        impl<$($parameter: Clone + Into<NumberBuf>)?> write::Sealed for $type {
            fn write_field<W: Write>(&self, style: FieldStyle, encoder: &mut Encoder<W>) -> EncodeResult<W> {
                write_owned(self, style, encoder)
            }
        }

        impl<'b, $($parameter: for<'a> TryFrom<Number<'a>, Error = ValueError>)?> read::Sealed<'b> for $type {
            fn read_field(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Self> {
                read_owned(decoder, tag)
            }

            fn from_element(number: Number<'static>) -> Result<Self, CborErrorKind> {
                Self::try_from(number).map_err(|error| ValueError::from(error).into())
            }
        }
    };
}

owned_field!(NumberBuf);
#[cfg(feature = "bigdecimal")]
owned_field!(bigdecimal::BigDecimal);
#[cfg(feature = "num-bigint")]
owned_field!(num_bigint::BigInt);
#[cfg(feature = "num-bigint")]
owned_field!(num_bigint::BigUint);
#[cfg(any(feature = "bigdecimal", feature = "num-bigint", feature = "num-rational"))]
owned_field!(num_bigint_04::BigInt);
#[cfg(any(feature = "bigdecimal", feature = "num-bigint", feature = "num-rational"))]
owned_field!(num_bigint_04::BigUint);
#[cfg(feature = "num-rational")]
owned_field!(num_rational::Ratio<T>, T);
#[cfg(feature = "rust_decimal")]
owned_field!(rust_decimal::Decimal);
