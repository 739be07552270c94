//! The one exact conversion from any number to a float or an integer type, without big integers.

use nanwire_ieee::{Class, Finite};
use nanwire_preferred::{
    Binary16, Binary32, Binary64, Binary128, Float, FloatType, Integer, ValueError, Width,
};

use crate::{Bigfloat, Decimal, ErrorKind, Extended, Number, Rational};

mod sealed {
    pub trait Sealed: Sized {
        fn from_number(number: &crate::Number<'_>) -> Result<Self, crate::ValueError>;
    }
}

/// A type that [`Number::to_exact`] gives: every integer and float type, and [`Float`]. This trait
/// is sealed.
///
/// ```
/// use nanwire_numbers::{FromNumber, Number, Rational};
///
/// fn holds<T: FromNumber>(number: Number<'_>) -> bool {
///     number.to_exact::<T>().is_ok()
/// }
///
/// let half = Number::from(Rational::new(1, 2)?);
/// assert!(holds::<f32>(half) && !holds::<i64>(half));
/// # Ok::<(), nanwire_numbers::ErrorKind>(())
/// ```
pub trait FromNumber: sealed::Sealed {}

impl Number<'_> {
    /// The integer or the float that equals this number. A NaN keeps its sign, quiet bit and payload.
    ///
    /// This is the one exact conversion: `TryFrom`, [`equal_float`](Self::equal_float) and
    /// [`to_float`](Self::to_float) are built on it. It needs no allocation. A [`Float`] gets the
    /// width of a float or a tagged NaN, and otherwise the narrowest that is exact.
    ///
    /// ```
    /// use nanwire_numbers::{Decimal, Number, ValueError};
    ///
    /// let number = Number::from(Decimal::new(-1, 15));
    /// assert_eq!(number.to_exact::<f32>(), Ok(1.5));
    /// assert_eq!(number.to_exact::<u8>(), Err(ValueError::Fractional));
    /// ```
    ///
    /// # Errors
    /// | Target | Reasons |
    /// | --- | --- |
    /// | A float | [`Inexact`](ValueError::Inexact); for a NaN, [`Payload`](ValueError::Payload) |
    /// | An integer | [`Fractional`](ValueError::Fractional), [`OutOfRange`](ValueError::OutOfRange), [`NegativeZero`](ValueError::NegativeZero), [`NotFinite`](ValueError::NotFinite) |
    /// | Either | [`LongPart`](ValueError::LongPart), where only big integers could tell. With `alloc`, `TryFrom` goes on with those |
    #[inline(always)]
    pub fn to_exact<T: FromNumber>(&self) -> Result<T, ValueError> {
        T::from_number(self)
    }

    /// [`to_exact`](Self::to_exact) for a [`Float`], without the reason.
    ///
    /// ```
    /// use nanwire_numbers::{Decimal, Float, Number};
    ///
    /// assert_eq!(Number::from(Decimal::new(-1, 15)).equal_float(), Some(Float::from_bits16(0x3e00)));
    /// assert_eq!(Number::from(Decimal::new(-1, 1)).equal_float(), None);
    /// ```
    pub fn equal_float(&self) -> Option<Float> {
        self.to_exact().ok()
    }

    /// How the adapters report that [`to_exact`](Self::to_exact) gave `error`. They tell a number
    /// that a wider float would hold from one that none does.
    #[doc(hidden)]
    #[cold]
    pub fn refusal(&self, error: ValueError) -> ErrorKind {
        match error {
            ValueError::Inexact(_) if self.equal_float().is_none() => ErrorKind::NotAFloat,
            _ => ErrorKind::Cbor(error.into()),
        }
    }
}

#[inline(always)]
fn to_integer<T>(number: &Number<'_>) -> Result<T, ValueError>
where
    T: for<'a> TryFrom<Integer<'a>, Error = ValueError> + TryFrom<Float, Error = ValueError>,
{
    match *number {
        Number::Integer(integer) => integer.try_into(),
        Number::Float(value) => value.try_into(),
        _ => whole(in_binary(number)?)?.try_into(),
    }
}

/// `finite` has an odd mantissa, or none.
fn whole(finite: Finite) -> Result<Integer<'static>, ValueError> {
    let Finite { negative, mantissa, exponent } = finite;
    match (mantissa, exponent) {
        (0, _) if negative => Err(ValueError::NegativeZero),
        (0, _) => Ok(0.into()),
        (_, ..0) => Err(ValueError::Fractional),
        _ if exponent > mantissa.leading_zeros().into() => Err(ValueError::OutOfRange),
        _ => Ok(Integer::from_argument(negative, (mantissa << exponent) - u128::from(negative))),
    }
}

#[inline(always)]
fn to_float_type<T: FloatType>(number: &Number<'_>) -> Result<T, ValueError> {
    to_float(number, T::WIDTH)?.try_into()
}

/// A float that equals `number`. It may be wider than `width`, which is for the error.
#[inline(always)]
fn to_float(number: &Number<'_>, width: Width) -> Result<Float, ValueError> {
    match *number {
        Number::Float(value) => Ok(value),
        Number::TaggedNan(nan, _) => Ok(nan.into()),
        Number::Integer(integer) => integer.round_scaled(0, width).exact(),
        _ => parts_to_float(number, width),
    }
}

fn parts_to_float(number: &Number<'_>, width: Width) -> Result<Float, ValueError> {
    if let Number::Extended(extended) = number {
        if extended.class() == Class::Infinite {
            return Ok(Float::infinity(width, extended.is_negative()));
        }
        if extended.payload().is_some() {
            return extended.to_nan().map(Float::from).ok_or(ValueError::Payload(width));
        }
    }
    match in_binary(number) {
        Ok(finite) => finite.round_to_float(width).exact(),
        Err(ValueError::LongPart) if !is_bigfloat(number) => Err(ValueError::LongPart),
        Err(_) => Err(ValueError::Inexact(width)),
    }
}

fn is_bigfloat(number: &Number<'_>) -> bool {
    match number {
        Number::Extended(extended) => matches!(extended.to_plain(), Some(Number::Bigfloat(_))),
        _ => matches!(number, Number::Bigfloat(_)),
    }
}

/// The number as an odd mantissa of at most 128 bits, or zero, times a power of two.
///
/// Where there is none, the error is the one for an integer type.
pub(crate) fn in_binary(number: &Number<'_>) -> Result<Finite, ValueError> {
    match number {
        Number::Integer(integer) => odd_and_twos(*integer),
        Number::Float(value) => value.to_finite().ok_or(ValueError::NotFinite),
        Number::TaggedNan(..) => Err(ValueError::NotFinite),
        Number::Decimal(decimal) => decimal_in_binary(decimal),
        Number::Bigfloat(bigfloat) => bigfloat_in_binary(bigfloat),
        Number::Rational(rational) => rational_in_binary(rational),
        Number::Extended(extended) => extended_in_binary(extended),
    }
}

pub(crate) fn odd_and_twos(integer: Integer<'_>) -> Result<Finite, ValueError> {
    let negative = integer.is_negative();
    match (integer.magnitude(), integer.argument()) {
        (Some(0), _) => Ok(Finite { negative, mantissa: 0, exponent: 0 }),
        (Some(magnitude), _) => {
            let twos = magnitude.trailing_zeros();
            Ok(Finite { negative, mantissa: magnitude >> twos, exponent: twos.into() })
        }
        // Only for -2^128 does the argument fit 128 bits where the magnitude does not.
        (None, Some(_)) => Ok(Finite { negative, mantissa: 1, exponent: 128 }),
        (None, None) => Err(ValueError::LongPart),
    }
}

/// 10^n is 5^n × 2^n. Fives beyond 128 bits fit no type, and divide no mantissa.
fn decimal_in_binary(decimal: &Decimal<'_>) -> Result<Finite, ValueError> {
    let finite = odd_and_twos(decimal.mantissa)?;
    if finite.mantissa == 0 {
        return Ok(finite);
    }
    let exponent = decimal.exponent.get();
    let fives = u32::try_from(exponent.unsigned_abs()).ok().and_then(|n| 5_u128.checked_pow(n));
    let mantissa = if exponent < 0 {
        divide_exactly(finite.mantissa, fives.ok_or(ValueError::Fractional)?)?
    } else {
        fives.and_then(|fives| finite.mantissa.checked_mul(fives)).ok_or(ValueError::OutOfRange)?
    };
    Ok(times_power_of_two(Finite { mantissa, ..finite }, exponent))
}

fn bigfloat_in_binary(bigfloat: &Bigfloat<'_>) -> Result<Finite, ValueError> {
    match odd_and_twos(bigfloat.mantissa) {
        Ok(finite) => Ok(times_power_of_two(finite, bigfloat.exponent.get())),
        // A long mantissa may be a short one followed by zeros.
        Err(too_long) => {
            let float = bigfloat.round_to_float(Width::F128).exact();
            float.ok().and_then(Float::to_finite).ok_or(too_long)
        }
    }
}

fn rational_in_binary(rational: &Rational<'_>) -> Result<Finite, ValueError> {
    let numerator = odd_and_twos(rational.numerator())?;
    let denominator = odd_and_twos(rational.denominator())?;
    let mantissa = divide_exactly(numerator.mantissa, denominator.mantissa)?;
    Ok(Finite { mantissa, exponent: numerator.exponent - denominator.exponent, ..numerator })
}

fn extended_in_binary(extended: &Extended<'_>) -> Result<Finite, ValueError> {
    let plain = in_binary(&extended.to_plain().ok_or(ValueError::NotFinite)?)?;
    Ok(Finite { negative: extended.is_negative(), ..plain })
}

/// An exponent beyond 64 bits is cut to the longest there, which is as far beyond every type.
fn times_power_of_two(finite: Finite, exponent: i128) -> Finite {
    let sum = i128::from(finite.exponent) + exponent;
    Finite { exponent: sum.clamp(i64::MIN.into(), i64::MAX.into()) as i64, ..finite }
}

fn divide_exactly(dividend: u128, divisor: u128) -> Result<u128, ValueError> {
    let is_exact = dividend.checked_rem(divisor) == Some(0);
    if is_exact { Ok(dividend / divisor) } else { Err(ValueError::Fractional) }
}

fn to_any_width(number: &Number<'_>) -> Result<Float, ValueError> {
    let value = to_float(number, Width::F128)?;
    let has_own_width = matches!(number, Number::Float(_)) || value.is_nan();
    Ok(if has_own_width { value } else { value.shortest() })
}

macro_rules! impl_from_number {
    ($convert:ident: $($type:ty),*) => {$(
        impl FromNumber for $type {}

        impl sealed::Sealed for $type {
            #[inline(always)]
            fn from_number(number: &Number<'_>) -> Result<Self, ValueError> {
                $convert(number)
            }
        }
    )*};
}

impl_from_number!(to_integer: u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
impl_from_number!(to_float_type: f32, f64, Binary16, Binary32, Binary64, Binary128);
#[cfg(feature = "half")]
impl_from_number!(to_float_type: half::f16);
impl_from_number!(to_any_width: Float);
