use nanwire_preferred::__private::{NumberTag, PartsTag, TagKind};
use nanwire_preferred::{Encode, Float, Integer, Nan, Reader, Type, encode_float};
use nanwire_tag102::NanTag;

use crate::read::sealed::Sealed;
use crate::{Bigfloat, Decimal, Error, ErrorKind, Extended, Rational};

/// Whatever number is here.
///
/// [`Encode`] writes the preferred form. A binary128 float that binary64 cannot hold becomes a
/// bigfloat or, if it is a NaN, goes in the NaN tag. [`to_exact`](Self::to_exact) converts to
/// every integer and float type. Equality is on the kind and its parts, not on the value.
///
/// ```
/// use nanwire_numbers::{Number, decode};
///
/// let six_thirds: Number = decode(&[0xd8, 0x1e, 0x82, 0x06, 0x03])?;
/// assert_eq!(six_thirds.to_exact::<u8>(), Ok(2));
/// # Ok::<(), nanwire_numbers::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Number<'a> {
    /// An integer or a bignum.
    Integer(Integer<'a>),
    /// A float, at its wire width when read.
    Float(Float),
    /// A NaN in the NaN tag.
    TaggedNan(Nan, NanTag),
    /// Tag 4.
    Decimal(Decimal<'a>),
    /// Tag 5.
    Bigfloat(Bigfloat<'a>),
    /// Tag 30.
    Rational(Rational<'a>),
    /// Tag 264, 265, 268, 269 or 270.
    Extended(Extended<'a>),
}

impl<'a> Number<'a> {
    /// Like [`Decode::read`](crate::Decode::read), with another NaN tag than 102, or with none.
    ///
    /// ```
    /// use nanwire_numbers::{NanTag, Number, Reader};
    ///
    /// let tagged = [0xd8, 0x66, 0x42, 0x7e, 0x01];
    /// assert!(Number::read_with(&mut Reader::new(&tagged), Some(NanTag::DEFAULT))?.is_nan());
    /// assert!(Number::read_with(&mut Reader::new(&tagged), None).is_err());
    /// # Ok::<(), nanwire_numbers::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Decode::read`](crate::Decode::read).
    pub fn read_with(reader: &mut Reader<'a>, nan_tag: Option<NanTag>) -> Result<Self, Error> {
        reader.attempt(|reader| {
            let head = reader.peek_head()?;
            match head.ty() {
                Type::Unsigned | Type::Negative => Ok(Self::Integer(reader.read()?)),
                Type::Float => Ok(Self::Float(reader.read()?)),
                Type::Tag => Self::read_tagged(reader, head.argument(), nan_tag),
                other => Err(ErrorKind::NotANumber(other).at(reader.offset())),
            }
        })
    }

    fn read_tagged(
        reader: &mut Reader<'a>,
        tag: u64,
        nan_tag: Option<NanTag>,
    ) -> Result<Self, Error> {
        let TagKind::Number(kind) = TagKind::with_nan_tag(tag, nan_tag.map(NanTag::number)) else {
            return Err(ErrorKind::WrongTag(tag).at(reader.offset()));
        };
        Ok(match kind {
            NumberTag::UnsignedBignum | NumberTag::NegativeBignum => Self::Integer(reader.read()?),
            NumberTag::Nan => {
                let nan_tag = nan_tag.unwrap_or_default();
                Self::TaggedNan(nan_tag.read(reader)?, nan_tag)
            }
            NumberTag::InParts(PartsTag::Decimal) => Self::Decimal(Sealed::read_from(reader)?),
            NumberTag::InParts(PartsTag::Bigfloat) => Self::Bigfloat(Sealed::read_from(reader)?),
            NumberTag::InParts(PartsTag::Rational) => Self::Rational(Sealed::read_from(reader)?),
            NumberTag::InParts(
                PartsTag::LongDecimal
                | PartsTag::LongBigfloat
                | PartsTag::ExtendedDecimal
                | PartsTag::ExtendedBigfloat
                | PartsTag::ExtendedRational,
            ) => Self::Extended(Sealed::read_from(reader)?),
        })
    }

    /// Whether this is a NaN of any kind.
    pub fn is_nan(&self) -> bool {
        match self {
            Self::Extended(extended) => extended.payload().is_some(),
            _ => self.to_nan().is_some(),
        }
    }

    /// The NaN, whether it is a float or tagged.
    ///
    /// An [`Extended`] NaN gives the binary64 NaN with its payload, or the binary128 one if it needs
    /// that. It has none if its payload exceeds 111 bits, or is 0 in a signaling NaN.
    pub fn to_nan(&self) -> Option<Nan> {
        match *self {
            Self::Float(value) => Nan::new(value).ok(),
            Self::TaggedNan(nan, _) => Some(nan),
            Self::Extended(extended) => extended.to_nan(),
            _ => None,
        }
    }

    /// Prefer [`to_exact`](Self::to_exact). This is the same for a [`Float`], but gives no reason,
    /// and is `None` for every decimal, rational and extended number.
    pub fn to_float(&self) -> Option<Float> {
        match self {
            Self::Decimal(_) | Self::Rational(_) | Self::Extended(_) => None,
            _ => self.equal_float(),
        }
    }

    /// The tag and the two integers of a decimal, a bigfloat or a rational, in their order on the wire.
    pub fn to_pair(&self) -> Option<(u64, [Integer<'a>; 2])> {
        Some(match *self {
            Self::Decimal(Decimal { exponent, mantissa }) => {
                (Decimal::TAG, [exponent.get().into(), mantissa])
            }
            Self::Bigfloat(Bigfloat { exponent, mantissa }) => {
                (Bigfloat::TAG, [exponent.get().into(), mantissa])
            }
            Self::Rational(ratio) => (Rational::TAG, [ratio.numerator(), ratio.denominator()]),
            Self::Integer(_) | Self::Float(_) | Self::TaggedNan(..) | Self::Extended(_) => {
                return None;
            }
        })
    }

    /// The number as it is written: a float at its shortest width, or what stands in for a binary128.
    #[must_use]
    pub fn preferred(&self) -> Self {
        let Self::Float(value) = *self else { return *self };
        match (encode_float(value), Nan::new(value)) {
            (Ok(_), _) => Self::Float(value.shortest()),
            (Err(_), Ok(nan)) => Self::TaggedNan(nan, NanTag::DEFAULT),
            // Zeros and infinities fit binary64, so this is a bigfloat.
            (Err(_), Err(_)) => value.try_into().map_or(*self, Self::Bigfloat),
        }
    }

    /// The same number without its borrow, unless a part exceeds 128 bits. `NumberBuf` owns any.
    pub fn to_static(&self) -> Option<Number<'static>> {
        let mut all_fit = true;
        let number = self.map_parts(|part| {
            all_fit &= part.argument().is_some();
            Integer::from_argument(part.is_negative(), part.argument().unwrap_or(0))
        });
        all_fit.then_some(number)
    }

    /// The same number with each part that may be a bignum stored elsewhere, in their order on the wire.
    pub(crate) fn map_parts<'b>(
        self,
        mut store: impl FnMut(Integer<'a>) -> Integer<'b>,
    ) -> Number<'b> {
        match self {
            Self::Integer(integer) => Number::Integer(store(integer)),
            Self::Float(value) => Number::Float(value),
            Self::TaggedNan(nan, tag) => Number::TaggedNan(nan, tag),
            Self::Decimal(Decimal { exponent, mantissa }) => {
                Decimal { exponent, mantissa: store(mantissa) }.into()
            }
            Self::Bigfloat(Bigfloat { exponent, mantissa }) => {
                Bigfloat { exponent, mantissa: store(mantissa) }.into()
            }
            Self::Rational(ratio) => ratio.map_parts(store).into(),
            Self::Extended(extended) => extended.map_parts(store).into(),
        }
    }
}

impl<'a> Sealed<'a> for Number<'a> {
    fn read_from(reader: &mut Reader<'a>) -> Result<Self, Error> {
        Self::read_with(reader, Some(NanTag::DEFAULT))
    }
}

impl Encode for Number<'_> {
    fn write_with<E>(&self, sink: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        match self.preferred() {
            Self::Integer(integer) => integer.write_with(sink),
            // `preferred` leaves no float that CBOR lacks, so this cannot fail.
            Self::Float(value) => encode_float(value).map_or(Ok(()), |bytes| sink(&bytes)),
            Self::TaggedNan(nan, tag) => sink(&tag.encode(nan)),
            Self::Decimal(decimal) => decimal.write_with(sink),
            Self::Bigfloat(bigfloat) => bigfloat.write_with(sink),
            Self::Rational(rational) => rational.write_with(sink),
            Self::Extended(extended) => extended.write_with(sink),
        }
    }
}

impl<'a> From<Integer<'a>> for Number<'a> {
    fn from(value: Integer<'a>) -> Self {
        Self::Integer(value)
    }
}

impl From<Float> for Number<'_> {
    fn from(value: Float) -> Self {
        Self::Float(value)
    }
}

impl<'a> From<Decimal<'a>> for Number<'a> {
    fn from(value: Decimal<'a>) -> Self {
        Self::Decimal(value)
    }
}

impl<'a> From<Bigfloat<'a>> for Number<'a> {
    fn from(value: Bigfloat<'a>) -> Self {
        Self::Bigfloat(value)
    }
}

impl<'a> From<Rational<'a>> for Number<'a> {
    fn from(value: Rational<'a>) -> Self {
        Self::Rational(value)
    }
}

impl<'a> From<Extended<'a>> for Number<'a> {
    fn from(value: Extended<'a>) -> Self {
        Self::Extended(value)
    }
}

/// Puts the NaN in tag 102.
impl From<Nan> for Number<'_> {
    fn from(nan: Nan) -> Self {
        Self::TaggedNan(nan, NanTag::DEFAULT)
    }
}
