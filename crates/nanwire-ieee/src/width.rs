use core::fmt;
use core::str::FromStr;

use crate::TextError;

/// One of the four binary interchange formats, ordered by size.
///
/// ```
/// use nanwire_ieee::Width;
///
/// let width: Width = "f32".parse()?;
/// assert_eq!((width.bytes(), width.exponent_bits(), width.significand_bits()), (4, 8, 23));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Width {
    // Code calculates with the numbers 0 to 3 of these: each step doubles the size, and CBOR's
    // initial byte is 0xf9 plus the number.
    /// binary16, half precision.
    F16,
    /// binary32, single precision.
    F32,
    /// binary64, double precision.
    F64,
    /// binary128, quadruple precision.
    F128,
}

impl Width {
    /// Every width, narrowest first.
    pub const ALL: [Self; 4] = [Self::F16, Self::F32, Self::F64, Self::F128];

    /// The width that takes `len` bytes, if there is one.
    #[inline(always)]
    pub const fn from_byte_len(len: usize) -> Option<Self> {
        match len {
            2 => Some(Self::F16),
            4 => Some(Self::F32),
            8 => Some(Self::F64),
            16 => Some(Self::F128),
            _ => None,
        }
    }

    /// The size in bytes: 2, 4, 8 or 16.
    #[inline(always)]
    pub const fn bytes(self) -> usize {
        2 << self as u32
    }

    /// The size in bits: 16, 32, 64 or 128.
    #[inline(always)]
    pub const fn bits(self) -> u32 {
        16 << self as u32
    }

    /// The size of the exponent field: 5, 8, 11 or 15 bits.
    #[inline(always)]
    pub const fn exponent_bits(self) -> u32 {
        // Each width has 3 more than the one before, and binary128 has 4. A `match` would become
        // branches where the width varies from value to value.
        5 + 3 * self as u32 + matches!(self, Self::F128) as u32
    }

    /// The size of the stored significand: 10, 23, 52 or 112 bits. A NaN's payload has one less.
    #[inline(always)]
    pub const fn significand_bits(self) -> u32 {
        self.bits() - 1 - self.exponent_bits()
    }

    /// The exponent field of 1.0.
    #[inline(always)]
    pub const fn bias(self) -> i32 {
        self.top_exponent() >> 1
    }

    /// The bits of a float at the top of a 64-bit word that `narrower` has no room for.
    #[doc(hidden)]
    #[inline(always)]
    pub const fn surplus_bits(self, narrower: Self) -> u64 {
        u64::MAX >> (1 + self.exponent_bits() + narrower.significand_bits())
    }

    #[inline(always)]
    pub(crate) const fn at_most_binary64(self) -> Self {
        if matches!(self, Self::F128) { Self::F64 } else { self }
    }

    /// The exponent field of the infinities and NaNs.
    #[inline(always)]
    pub(crate) const fn top_exponent(self) -> i32 {
        (1 << self.exponent_bits()) - 1
    }
}

/// Prints the IEEE 754 name, such as `binary32`.
impl fmt::Display for Width {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "binary{}", self.bits())
    }
}

/// Reads `binary32`, `f32` or `32`, and so on.
impl FromStr for Width {
    type Err = TextError;

    fn from_str(text: &str) -> Result<Self, TextError> {
        match text.strip_prefix("binary").or(text.strip_prefix('f')).unwrap_or(text) {
            "16" => Ok(Self::F16),
            "32" => Ok(Self::F32),
            "64" => Ok(Self::F64),
            "128" => Ok(Self::F128),
            _ => Err(TextError::expected("16, 32, 64 or 128", 0)),
        }
    }
}
