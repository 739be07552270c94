//! The two types of the crate `half`, which serde knows only as a newtype around their bits.

use nanwire_numbers::Number;
use nanwire_preferred::{Binary16, Binary32, ValueError, Width};
use serde::{Serialize, Serializer};

use crate::error::details::advice;
use crate::error::{Error, Result};

#[derive(Clone, Copy)]
pub(crate) enum Half {
    Binary16,
    /// The upper half of a binary32.
    Bfloat16,
}

impl Half {
    /// The type that gives its newtype this name.
    #[inline]
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name {
            "f16" => Some(Self::Binary16),
            "bf16" => Some(Self::Bfloat16),
            _ => None,
        }
    }

    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Binary16 => "f16",
            Self::Bfloat16 => "bf16",
        }
    }

    /// The bits for `number`, which stands at `offset`. If `integers_are_bits`, an integer is those
    /// bits, as `half` writes them. Any other number is the value.
    pub(crate) fn bits_of(
        self,
        number: Number<'_>,
        integers_are_bits: bool,
        rounds: bool,
        offset: usize,
    ) -> Result<u16> {
        let is_bits = integers_are_bits && matches!(number, Number::Integer(_));
        let exact = match self {
            _ if is_bits => number.to_exact(),
            Self::Binary16 => number.to_exact().map(|Binary16(bits)| bits),
            Self::Bfloat16 => number.to_exact().and_then(upper_half),
        };
        let unfit = |reason| Error::unfit(number, reason, offset).wanting(self.name());
        match exact {
            Err(ValueError::Inexact(_) | ValueError::TooManyDigits) if rounds => {
                self.nearest(number).map_err(unfit)
            }
            Err(reason) => {
                let rounding_helps = !is_bits && self.nearest(number).is_ok();
                Err(unfit(reason).with_advice(if rounding_helps { advice::ROUNDING } else { "" }))
            }
            Ok(bits) => Ok(bits),
        }
    }

    fn nearest(self, number: Number<'_>) -> Result<u16, ValueError> {
        match self {
            Self::Binary16 => number.to_nearest(Width::F16)?.try_into().map(|Binary16(bits)| bits),
            Self::Bfloat16 => upper_half(number.to_nearest_bfloat16()?.try_into()?),
        }
    }
}

/// A half with these bits, which makes the calls that `half`'s own types make.
pub(crate) struct HalfValue(pub(crate) Half, pub(crate) u16);

impl Serialize for HalfValue {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_newtype_struct(self.0.name(), &self.1)
    }
}

fn upper_half(Binary32(bits): Binary32) -> Result<u16, ValueError> {
    let is_exact = bits.trailing_zeros() >= u16::BITS;
    if is_exact { Ok((bits >> u16::BITS) as u16) } else { Err(ValueError::TooManyDigits) }
}
