//! Exact conversion of any number to Rust's types.

use nanwire_preferred::{
    Binary16, Binary32, Binary64, Binary128, Float, FloatType, Integer, ValueError,
};

use crate::Number;
use crate::value::Value;

fn to_integer<'a, T>(number: Number<'a>) -> Result<T, ValueError>
where
    T: TryFrom<Integer<'a>, Error = ValueError> + TryFrom<Float, Error = ValueError>,
{
    match number {
        Number::Integer(integer) => integer.try_into(),
        Number::Float(value) => value.try_into(),
        _ => {
            let value = Value::without_negative_zero(number)?;
            let negative = value.negative;
            let argument = value.into_whole(128)? - u8::from(negative);
            let argument = u128::try_from(argument).map_err(|_| ValueError::OutOfRange)?;
            Integer::from_argument(negative, argument).try_into()
        }
    }
}

fn to_float<T: FloatType>(number: Number<'_>) -> Result<T, ValueError> {
    number.round_to_float(T::WIDTH).exact()?.try_into()
}

macro_rules! impl_try_from_number {
    ($type:ty, $convert:ident) => {
        impl TryFrom<Number<'_>> for $type {
            type Error = ValueError;

            fn try_from(number: Number<'_>) -> Result<Self, ValueError> {
                $convert(number)
            }
        }
    };
}

impl_try_from_number!(u8, to_integer);
impl_try_from_number!(u16, to_integer);
impl_try_from_number!(u32, to_integer);
impl_try_from_number!(u64, to_integer);
impl_try_from_number!(u128, to_integer);
impl_try_from_number!(usize, to_integer);
impl_try_from_number!(i8, to_integer);
impl_try_from_number!(i16, to_integer);
impl_try_from_number!(i32, to_integer);
impl_try_from_number!(i64, to_integer);
impl_try_from_number!(i128, to_integer);
impl_try_from_number!(isize, to_integer);
impl_try_from_number!(f32, to_float);
impl_try_from_number!(f64, to_float);
impl_try_from_number!(Binary16, to_float);
impl_try_from_number!(Binary32, to_float);
impl_try_from_number!(Binary64, to_float);
impl_try_from_number!(Binary128, to_float);
#[cfg(feature = "half")]
impl_try_from_number!(half::f16, to_float);
