//! The two types of the crate `half`, which serde knows only as a newtype around their bits.

use nanwire_numbers::Number;
use nanwire_preferred::{Binary16, Binary32, ValueError};

use super::numbers::float_of;

#[derive(Clone, Copy)]
pub(super) enum Half {
    Binary16,
    /// The upper half of a binary32.
    Bfloat16,
}

impl Half {
    /// The type that gives its newtype this name.
    #[inline]
    pub(super) fn named(name: &str) -> Option<Self> {
        match name {
            "f16" => Some(Self::Binary16),
            "bf16" => Some(Self::Bfloat16),
            _ => None,
        }
    }

    pub(super) const fn name(self) -> &'static str {
        match self {
            Self::Binary16 => "f16",
            Self::Bfloat16 => "bf16",
        }
    }

    /// An integer is the bits, since that is what `half` writes. Any other number is the value.
    pub(super) fn bits_of(self, number: Number<'_>, rounds: bool) -> Result<u16, ValueError> {
        match (number, self) {
            (Number::Integer(_), _) => number.to_exact(),
            (_, Self::Binary16) => float_of(number, rounds).map(|Binary16(bits)| bits),
            (_, Self::Bfloat16) if rounds => upper_half(number.to_nearest_bfloat16()?.try_into()?),
            (_, Self::Bfloat16) => upper_half(number.to_exact()?),
        }
    }
}

fn upper_half(Binary32(bits): Binary32) -> Result<u16, ValueError> {
    let is_exact = bits.trailing_zeros() >= u16::BITS;
    if is_exact { Ok((bits >> u16::BITS) as u16) } else { Err(ValueError::TooManyDigits) }
}
