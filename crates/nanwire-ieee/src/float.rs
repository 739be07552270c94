use core::fmt;

use crate::{Error, Width};

const SIGN: u64 = 1 << 63;

/// `count` ones just after the sign. For 5 that is 0111_1100…, the infinity of binary16.
#[inline]
pub(crate) const fn ones_after_sign(count: u32) -> u64 {
    (u64::MAX << (64 - count)) >> 1
}

/// A floating-point bit pattern of any width.
///
/// Equality and hash are on width and bits, which is **not IEEE equality**: a NaN equals itself,
/// and 0.0 differs from -0.0. [`numeric_cmp`](Self::numeric_cmp) compares values.
///
/// ```
/// use nanwire_ieee::{Class, Float};
///
/// let value = Float::from(-1.5_f32);
/// assert_eq!(value.class(), Class::Normal);
/// assert_eq!((value.exponent(), value.significand()), (127, 0x40_0000));
/// assert_eq!(value.shortest(), Float::from_bits16(0xbe00));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Float {
    // Left-aligned, so that all but binary128 is done in one word and the sign is always on top.
    pub(crate) high: u64,
    pub(crate) low: u64,
    pub(crate) width: Width,
}

/// The class of a float. With the sign, these make the ten classes of IEEE 754.
///
/// ```
/// use nanwire_ieee::{Class, Float};
///
/// assert_eq!(Float::from_bits16(0x7d00).class(), Class::SignalingNan);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Class {
    /// 0.0 or -0.0.
    Zero,
    /// Not zero, and below the smallest normal value.
    Subnormal,
    /// Finite, with full precision.
    Normal,
    /// Either infinity.
    Infinite,
    /// A NaN whose quiet bit is set.
    QuietNan,
    /// A NaN whose quiet bit is clear.
    SignalingNan,
}

impl Float {
    /// The binary16 value with these bits.
    #[inline]
    pub const fn from_bits16(bits: u16) -> Self {
        Self { high: (bits as u64) << 48, low: 0, width: Width::F16 }
    }

    /// The binary32 value with these bits.
    #[inline]
    pub const fn from_bits32(bits: u32) -> Self {
        Self { high: (bits as u64) << 32, low: 0, width: Width::F32 }
    }

    /// The binary64 value with these bits.
    #[inline]
    pub const fn from_bits64(bits: u64) -> Self {
        Self { high: bits, low: 0, width: Width::F64 }
    }

    /// The binary128 value with these bits.
    #[inline]
    pub const fn from_bits128(bits: u128) -> Self {
        Self::from_aligned(Width::F128, bits)
    }

    /// The value with these bits, at a width chosen at run time.
    ///
    /// # Errors
    /// [`Error::TooManyBits`] if a bit beyond the width is set.
    #[inline]
    pub const fn from_bits(width: Width, bits: u128) -> Result<Self, Error> {
        if bits.leading_zeros() < 128 - width.bits() {
            return Err(Error::TooManyBits(width));
        }
        Ok(Self::truncate(width, bits))
    }

    /// The value whose bits are these bytes, most significant first.
    ///
    /// # Errors
    /// [`Error::Length`] unless there are 2, 4, 8 or 16 bytes.
    #[inline]
    pub const fn from_be_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let Some(width) = Width::from_byte_len(bytes.len()) else {
            return Err(Error::Length(bytes.len()));
        };
        // Rust 1.85 cannot copy a slice in a `const fn`, so each size is read whole.
        let aligned = if let Some(&quad) = bytes.first_chunk() {
            u128::from_be_bytes(quad)
        } else if let Some(&double) = bytes.first_chunk() {
            (u64::from_be_bytes(double) as u128) << 64
        } else if let Some(&single) = bytes.first_chunk() {
            (u32::from_be_bytes(single) as u128) << 96
        } else if let Some(&half) = bytes.first_chunk() {
            (u16::from_be_bytes(half) as u128) << 112
        } else {
            0
        };
        Ok(Self::from_be_prefix(width, aligned.to_be_bytes()))
    }

    /// The value in the first `width.bytes()` of these bytes. The others are ignored.
    #[inline]
    pub const fn from_be_prefix(width: Width, bytes: [u8; 16]) -> Self {
        let Self { high, low, .. } = Self::from_aligned(width, u128::from_be_bytes(bytes));
        // By width, the bits of `high` that are the float's.
        const KEPT: [u64; 4] = [!0 << 48, !0 << 32, !0, !0];
        let high = high & KEPT[width as usize];
        Self { high, low: if matches!(width, Width::F128) { low } else { 0 }, width }
    }

    /// The bits as `width().bytes()` bytes, most significant first, followed by zeros.
    #[inline]
    pub const fn to_be_prefix(self) -> [u8; 16] {
        self.aligned().to_be_bytes()
    }

    /// The infinity of this width and sign.
    #[inline]
    pub const fn infinity(width: Width, negative: bool) -> Self {
        let exponent = ones_after_sign(width.exponent_bits());
        Self { high: exponent, low: 0, width }.with_sign(negative)
    }

    /// The format that the bits are in.
    #[inline]
    pub const fn width(self) -> Width {
        self.width
    }

    /// The whole bit pattern, right-aligned.
    #[inline]
    pub const fn bits(self) -> u128 {
        self.aligned() >> (128 - self.width.bits())
    }

    /// Whether the sign bit is set, also for zeros and NaNs.
    #[inline]
    pub const fn is_negative(self) -> bool {
        (self.high as i64) < 0
    }

    /// The same bits under another sign.
    #[inline]
    #[must_use]
    pub const fn with_sign(self, negative: bool) -> Self {
        Self { high: (self.high & !SIGN) + ((negative as u64) << 63), ..self }
    }

    /// The exponent field as stored, with its [bias](Width::bias).
    #[inline]
    pub const fn exponent(self) -> u32 {
        let after_sign = (self.high >> 32 << 1) as u32;
        after_sign >> (32 - self.width.exponent_bits())
    }

    /// The significand field as stored, without the implicit leading bit.
    #[inline]
    pub const fn significand(self) -> u128 {
        self.bits() & ((1 << self.width.significand_bits()) - 1)
    }

    /// The class of the value.
    #[inline]
    pub const fn class(self) -> Class {
        let significand = self.high << (1 + self.width.exponent_bits());
        let empty = significand == 0 && self.low == 0;
        match (self.exponent(), self.is_finite(), empty) {
            (0, _, true) => Class::Zero,
            (0, _, false) => Class::Subnormal,
            (_, true, _) => Class::Normal,
            (_, false, true) => Class::Infinite,
            _ if (significand as i64) < 0 => Class::QuietNan,
            _ => Class::SignalingNan,
        }
    }

    /// Whether the value is neither a NaN nor an infinity.
    #[inline]
    pub const fn is_finite(self) -> bool {
        self.exponent() != self.width.top_exponent() as u32
    }

    /// Whether the value is a NaN, quiet or signaling.
    #[inline]
    pub const fn is_nan(self) -> bool {
        // Without the sign, the bits of a NaN exceed those of infinity. Shifting the sign out frees
        // the last bit, which then stands for all of `low`.
        let magnitude = (self.high << 1) + (self.low != 0) as u64;
        magnitude > Self::infinity(self.width, false).high << 1
    }

    #[inline]
    pub(crate) const fn aligned(self) -> u128 {
        ((self.high as u128) << 64) + self.low as u128
    }

    #[inline]
    pub(crate) const fn from_aligned(width: Width, aligned: u128) -> Self {
        Self { high: (aligned >> 64) as u64, low: aligned as u64, width }
    }

    #[inline]
    pub(crate) const fn truncate(width: Width, bits: u128) -> Self {
        Self::from_aligned(width, bits << (128 - width.bits()))
    }
}

/// Prints every digit of the width, so that the text tells the width too.
impl fmt::LowerHex for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let prefix = if f.alternate() { "0x" } else { "" };
        write!(f, "{prefix}{:01$x}", self.bits(), self.width.bytes() * 2)
    }
}

impl fmt::Debug for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "f{}:{self:x}", self.width.bits())
    }
}

/// Logs what `Debug` prints, such as `f16:7e00`.
#[cfg(feature = "defmt")]
impl defmt::Format for Float {
    fn format(&self, f: defmt::Formatter<'_>) {
        let bits = self.bits();
        match self.width {
            Width::F16 => defmt::write!(f, "f16:{=u16:04x}", bits as u16),
            Width::F32 => defmt::write!(f, "f32:{=u32:08x}", bits as u32),
            Width::F64 => defmt::write!(f, "f64:{=u64:016x}", bits as u64),
            Width::F128 => defmt::write!(f, "f128:{=u128:032x}", bits),
        }
    }
}

/// Prints the class in words, such as `signaling NaN`.
impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Zero => "zero",
            Self::Subnormal => "subnormal",
            Self::Normal => "normal",
            Self::Infinite => "infinity",
            Self::QuietNan => "quiet NaN",
            Self::SignalingNan => "signaling NaN",
        })
    }
}
