//! A number that owns its parts.

use alloc::vec::Vec;
use core::fmt;

use dashu_int::UBig;
use nanwire_preferred::{Encode, Integer, Reader, ValueError};

use crate::read::sealed::Sealed;
use crate::value::Value;
use crate::{Decimal, Error, Exponent, Extended, Number, Rational};

/// A [`Number`] that owns its parts, however long they are. It allocates only beyond 128 bits.
///
/// `FromStr` takes an integer, a decimal, a ratio such as `1/3` or a hex float, and never rounds.
///
/// ```
/// use nanwire_numbers::{Encode, NumberBuf, decode};
///
/// let price: NumberBuf = "19.90".parse()?;
/// assert_eq!(price.to_cbor(), [0xc4, 0x82, 0x21, 0x19, 0x07, 0xc6]); // 4([-2, 1990])
///
/// let pi = "3.14159265358979323846264338327950288419716939937510";
/// let bytes = pi.parse::<NumberBuf>()?.to_cbor();
/// assert_eq!(decode::<NumberBuf>(&bytes)?.to_string(), pi);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct NumberBuf {
    /// The number. Of a long part it has only the sign.
    short: Number<'static>,
    /// The argument of each part beyond 128 bits. The others are empty.
    long: [Vec<u8>; 2],
}

impl NumberBuf {
    /// The number, which borrows its long parts from here.
    pub fn as_number(&self) -> Number<'_> {
        let mut arguments = self.long.iter();
        self.short.map_parts(|part| match arguments.next() {
            Some(argument) if !argument.is_empty() => {
                Integer::from_bignum(part.is_negative(), argument)
            }
            _ => part,
        })
    }

    /// `mantissa × 10^exponent` with this sign: tag 4 or, for a zero with a minus, tag 268.
    pub(crate) fn decimal(
        negative: bool,
        mantissa: &UBig,
        exponent: i128,
    ) -> Result<Self, ValueError> {
        let exponent = Exponent::new(exponent).ok_or(ValueError::OutOfRange)?;
        if negative && mantissa.is_zero() {
            return Ok(Number::from(Extended::negative_zero(exponent)).into());
        }
        let magnitude = mantissa.to_be_bytes();
        let mantissa = Integer::from_magnitude(negative, &magnitude);
        Ok(Number::from(Decimal { exponent, mantissa }).into())
    }

    /// `numerator / denominator` with this sign, in tag 30. `None` if the denominator is zero.
    pub(crate) fn rational(negative: bool, numerator: &UBig, denominator: &UBig) -> Option<Self> {
        let above = numerator.to_be_bytes();
        let below = denominator.to_be_bytes();
        let rational = Rational::new(
            Integer::from_magnitude(negative, &above),
            Integer::from_magnitude(false, &below),
        );
        Some(Number::from(rational.ok()?).into())
    }
}

impl Number<'_> {
    /// The decimal fraction that equals this number.
    ///
    /// A decimal keeps its scale. Any other number gets as many places as it needs, which is 55
    /// for the `f64` nearest to 0.1. A zero with a minus sign is an [`Extended`], as tag 4 has none.
    ///
    /// ```
    /// use nanwire_numbers::{Number, Rational, ValueError};
    ///
    /// assert_eq!(Number::from(Rational::new(3, 8)?).to_decimal()?.to_string(), "0.375");
    /// assert_eq!(Number::from(Rational::new(1, 3)?).to_decimal(), Err(ValueError::Periodic));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`ValueError::NotFinite`], [`ValueError::Periodic`], or [`ValueError::TooLarge`] for a
    /// bigfloat whose exponent exceeds the mantissa's bits by more than 32,768, and for a result
    /// beyond [`MAX_DECIMAL_BYTES`](crate::MAX_DECIMAL_BYTES).
    pub fn to_decimal(&self) -> Result<NumberBuf, ValueError> {
        if let Self::Extended(extended) = self
            && extended.has_long_exponent()
        {
            // A decimal is one already, and a bigfloat has too many digits.
            return if extended.is_decimal() {
                Ok((*self).into())
            } else {
                Err(ValueError::TooLarge)
            };
        }
        let value = Value::of(*self)?;
        let negative = value.negative;
        let (mantissa, exponent) = value.into_decimal()?;
        NumberBuf::decimal(negative, &mantissa, exponent)
    }
}

impl From<Number<'_>> for NumberBuf {
    fn from(number: Number<'_>) -> Self {
        let mut long = [Vec::new(), Vec::new()];
        let mut slots = long.iter_mut();
        let short = number.map_parts(|part| {
            // Every part takes a slot, so that `as_number` finds a long one by its position.
            let slot = slots.next();
            if let Some(slot) = slot
                && part.argument().is_none()
            {
                slot.extend(part.argument_bytes());
            }
            Integer::from_argument(part.is_negative(), part.argument().unwrap_or(0))
        });
        Self { short, long }
    }
}

/// A copy, so that generic code can treat this type like the others that a reference converts.
impl From<&NumberBuf> for NumberBuf {
    fn from(number: &Self) -> Self {
        number.clone()
    }
}

macro_rules! from_integers {
    ($($type:ty),*) => {$(
        impl From<$type> for NumberBuf {
            fn from(value: $type) -> Self {
                Number::Integer(value.into()).into()
            }
        }
    )*};
}

from_integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

impl<'a> Sealed<'a> for NumberBuf {
    fn read_from(reader: &mut Reader<'a>) -> Result<Self, Error> {
        Number::read_from(reader).map(Self::from)
    }
}

impl Encode for NumberBuf {
    fn write_with<E>(&self, sink: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        self.as_number().write_with(sink)
    }
}

impl fmt::Debug for NumberBuf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_number().fmt(f)
    }
}
