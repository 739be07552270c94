//! Exact conversion of any number to Rust's types.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};
use nanwire_preferred::{
    Binary16, Binary32, Binary64, Binary128, Float, FloatType, Integer, ValueError,
};

use crate::round::magnitude;
use crate::{Bigfloat, Decimal, Number};

/// `mantissa × base^exponent` as an integer. No power is computed that is far larger than the mantissa.
fn scaled(mantissa: Integer<'_>, base: u8, exponent: i128) -> Result<Integer<'static>, ValueError> {
    let (negative, mantissa) = (mantissa.is_negative(), magnitude(mantissa));
    let power = || UBig::from(base).pow(exponent.unsigned_abs() as usize);
    match exponent {
        _ if mantissa.is_zero() => Ok(0.into()),
        129.. => Err(ValueError::OutOfRange),
        0.. => divided(negative, mantissa * power(), UBig::ONE),
        _ if -exponent * i128::from(base.ilog2()) > mantissa.bit_len() as i128 => {
            Err(ValueError::Fractional)
        }
        _ => divided(negative, mantissa, power()),
    }
}

fn divided(
    negative: bool,
    numerator: UBig,
    denominator: UBig,
) -> Result<Integer<'static>, ValueError> {
    if numerator.bit_len() > denominator.bit_len() + 129 {
        return Err(ValueError::OutOfRange);
    }
    let (whole, remainder) = numerator.div_rem(denominator);
    if !remainder.is_zero() {
        return Err(ValueError::Fractional);
    }
    let argument =
        u128::try_from(whole - u8::from(negative)).map_err(|_| ValueError::OutOfRange)?;
    Ok(Integer::from_argument(negative, argument))
}

fn to_integer<'a, T>(number: Number<'a>) -> Result<T, ValueError>
where
    T: TryFrom<Integer<'a>, Error = ValueError> + TryFrom<Float, Error = ValueError>,
{
    T::try_from(match number {
        Number::Integer(integer) => integer,
        Number::Float(value) => return value.try_into(),
        Number::TaggedNan(..) => return Err(ValueError::NotFinite),
        Number::Decimal(Decimal { exponent, mantissa }) => scaled(mantissa, 10, exponent.get())?,
        Number::Bigfloat(Bigfloat { exponent, mantissa }) => scaled(mantissa, 2, exponent.get())?,
        Number::Rational(ratio) => divided(
            ratio.numerator().is_negative(),
            magnitude(ratio.numerator()),
            magnitude(ratio.denominator()),
        )?,
    })
}

fn to_float<T: FloatType>(number: Number<'_>) -> Result<T, ValueError> {
    number.round_to_float(T::WIDTH).exact()?.try_into()
}

macro_rules! try_from_number {
    ($convert:ident: $($type:ty),*) => {$(
        impl TryFrom<Number<'_>> for $type {
            type Error = ValueError;

            fn try_from(number: Number<'_>) -> Result<Self, ValueError> {
                $convert(number)
            }
        }
    )*};
}

try_from_number!(to_integer: u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
try_from_number!(to_float: f32, f64, Binary16, Binary32, Binary64, Binary128);
#[cfg(feature = "half")]
try_from_number!(to_float: half::f16);
