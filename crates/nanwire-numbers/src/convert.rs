//! `TryFrom` for Rust's types: the exact conversion, with big integers where that has its limit.

use nanwire_preferred::{Binary16, Binary32, Binary64, Binary128, FloatType, Integer, ValueError};

use crate::Number;
use crate::value::Value;

fn long_to_integer<T>(number: Number<'_>) -> Result<T, ValueError>
where
    T: TryFrom<Integer<'static>, Error = ValueError>,
{
    let value = Value::without_negative_zero(number)?;
    let negative = value.negative;
    let argument = value.into_whole(128)? - u8::from(negative);
    let argument = u128::try_from(argument).map_err(|_| ValueError::OutOfRange)?;
    Integer::from_argument(negative, argument).try_into()
}

fn long_to_float<T: FloatType>(number: Number<'_>) -> Result<T, ValueError> {
    number.round_to_float(T::WIDTH).exact()?.try_into()
}

macro_rules! impl_try_from_number {
    ($convert_long:ident: $($type:ty),*) => {$(
        /// [`Number::to_exact`], without its limit of 128 bits for a part.
        impl TryFrom<Number<'_>> for $type {
            type Error = ValueError;

            fn try_from(number: Number<'_>) -> Result<Self, ValueError> {
                match number.to_exact() {
                    Err(ValueError::LongPart) => $convert_long(number),
                    result => result,
                }
            }
        }
    )*};
}

impl_try_from_number!(long_to_integer: u8, u16, u32, u64, u128, usize);
impl_try_from_number!(long_to_integer: i8, i16, i32, i64, i128, isize);
impl_try_from_number!(long_to_float: f32, f64, Binary16, Binary32, Binary64, Binary128);
#[cfg(feature = "half")]
impl_try_from_number!(long_to_float: half::f16);
