//! The two types of the crate `half`, which serde knows only as a newtype around their bits.

use nanwire_numbers::Number;
use nanwire_preferred::{Binary16, Binary32, ValueError};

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

    /// An integer is the bits, since that is what `half` writes. Any other number is the value.
    pub(super) fn bits_of(self, number: Number<'_>) -> Result<u16, ValueError> {
        match (number, self) {
            (Number::Integer(_), _) => number.to_exact(),
            (_, Self::Binary16) => number.to_exact().map(|Binary16(bits)| bits),
            (_, Self::Bfloat16) => {
                let Binary32(bits) = number.to_exact()?;
                let is_exact = bits.trailing_zeros() >= u16::BITS;
                if is_exact {
                    Ok((bits >> u16::BITS) as u16)
                } else {
                    Err(ValueError::TooManyDigits)
                }
            }
        }
    }
}
