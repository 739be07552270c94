//! Rust types and their values, in the oracle's terms.

use std::collections::BTreeMap;

use bigdecimal::BigDecimal;
use bigdecimal::num_bigint::BigInt;
use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};
use half::{bf16, f16};
use nanwire_numbers::{Binary16, Binary32, Binary64, Binary128, Float, MultiArrayBuf, Nan};
use nanwire_testkit::oracle;
use num_rational::BigRational;

use crate::oracle::{Finite, Format, Target, Value};

/// A type that the oracle knows.
pub trait Described {
    /// What the type takes.
    fn target() -> Target;
    /// What it holds.
    fn value(&self) -> Value;
}

/// One row for each type: `Type => its target, |this| its value;`.
macro_rules! describe {
    ($($type:ty => $target:expr, |$this:pat_param| $value:expr;)*) => {$(
        impl Described for $type {
            fn target() -> Target {
                $target
            }

            fn value(&self) -> Value {
                let $this = self;
                $value
            }
        }
    )*};
}
#[cfg(feature = "front-ends")]
pub(crate) use describe;

describe! {
    u8 => Target::Unsigned(8), |this| Value::integer(*this);
    u16 => Target::Unsigned(16), |this| Value::integer(*this);
    u32 => Target::Unsigned(32), |this| Value::integer(*this);
    u64 => Target::Unsigned(64), |this| Value::integer(*this);
    u128 => Target::Unsigned(128), |this| Value::integer(*this);
    i8 => Target::Signed(8), |this| Value::integer(*this);
    i16 => Target::Signed(16), |this| Value::integer(*this);
    i32 => Target::Signed(32), |this| Value::integer(*this);
    i64 => Target::Signed(64), |this| Value::integer(*this);
    i128 => Target::Signed(128), |this| Value::integer(*this);
    f16 => Target::Half(Format::binary(16)), |this| Value::Bits(this.to_bits().into());
    bf16 => Target::Half(Format::BFLOAT16), |this| Value::Bits(this.to_bits().into());
    f32 => Target::Float(32), |this| Value::Bits(this.to_bits().into());
    f64 => Target::Float(64), |this| Value::Bits(this.to_bits().into());
    Binary16 => Target::Float(16), |this| Value::Bits(this.0.into());
    Binary32 => Target::Float(32), |this| Value::Bits(this.0.into());
    Binary64 => Target::Float(64), |this| Value::Bits(this.0.into());
    Binary128 => Target::Float(128), |this| Value::Bits(this.0);
    Nan => Target::Nan, |this| widened((*this).into());
    BigRational => Target::Ratio, |this| ratio(this);
    BigDecimal => Target::BigDecimal, |this| big_decimal(this);
    rust_decimal::Decimal => Target::SmallDecimal, |this| small_decimal(this);
    bool => Target::Bool, |this| Value::Bool(*this);
    () => Target::Unit, |_| Value::Nothing;
    String => Target::Text, |this| Value::Text(this.clone());
}

fn widened(float: Float) -> Value {
    Value::Bits(oracle::convert(float.width().bits(), float.bits(), 128).0)
}

fn big(integer: &BigInt) -> IBig {
    IBig::from_be_bytes(&integer.to_signed_bytes_be())
}

fn ratio(ratio: &BigRational) -> Value {
    let denominator = big(ratio.denom()).unsigned_abs();
    Value::Number(Finite::new(big(ratio.numer()), denominator, IBig::ZERO, IBig::ZERO))
}

fn decimal(mantissa: IBig, scale: IBig) -> Value {
    Value::Number(Finite::new(mantissa, UBig::ONE, -&scale, -scale))
}

fn big_decimal(value: &BigDecimal) -> Value {
    let (mantissa, scale) = value.as_bigint_and_scale();
    decimal(big(&mantissa), scale.into())
}

fn small_decimal(value: &rust_decimal::Decimal) -> Value {
    if value.is_zero() && value.is_sign_negative() {
        return Value::Bits(1 << 127);
    }
    decimal(value.mantissa().into(), value.scale().into())
}

pub(crate) fn list<T: Described>(elements: &[T]) -> Value {
    Value::List(elements.iter().map(T::value).collect())
}

impl<T: Described> Described for Option<T> {
    fn target() -> Target {
        Target::Option(Box::new(T::target()))
    }

    fn value(&self) -> Value {
        self.as_ref().map_or(Value::Nothing, T::value)
    }
}

impl<T: Described> Described for Vec<T> {
    fn target() -> Target {
        Target::Sequence(Box::new(T::target()))
    }

    fn value(&self) -> Value {
        list(self)
    }
}

impl<T: Described, const N: usize> Described for [T; N] {
    fn target() -> Target {
        Target::Array(Box::new(T::target()), N)
    }

    fn value(&self) -> Value {
        list(self)
    }
}

impl<A: Described, B: Described> Described for (A, B) {
    fn target() -> Target {
        Target::Tuple(vec![A::target(), B::target()])
    }

    fn value(&self) -> Value {
        Value::List(vec![self.0.value(), self.1.value()])
    }
}

impl<K: Described, V: Described> Described for BTreeMap<K, V> {
    fn target() -> Target {
        Target::Map(Box::new(K::target()), Box::new(V::target()))
    }

    fn value(&self) -> Value {
        let mut entries: Vec<_> = self.iter().map(|(key, to)| (key.value(), to.value())).collect();
        entries.sort();
        Value::Map(entries)
    }
}

impl<T: Described> Described for MultiArrayBuf<T> {
    fn target() -> Target {
        Target::Matrix(Box::new(T::target()))
    }

    fn value(&self) -> Value {
        let sizes = Value::List(self.dimensions().iter().copied().map(Value::integer).collect());
        Value::tagged(self.layout().tag(), Value::List(vec![sizes, list(self.elements())]))
    }
}
