//! Floats as plain bits, one type for each width.

/// The bits of a binary16 value, for wherever a float type is expected.
///
/// It never enters a floating-point register. Equality is on the bits.
///
/// ```
/// use nanwire_ieee::{Binary16, Float};
///
/// assert_eq!(Binary16::try_from(Float::from(1.5_f64)), Ok(Binary16(0x3e00)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(transparent)]
pub struct Binary16(pub u16);

impl Binary16 {
    #[inline]
    pub(crate) const fn from_bits(bits: u16) -> Self {
        Self(bits)
    }

    #[inline]
    pub(crate) const fn to_bits(self) -> u16 {
        self.0
    }
}

/// The bits of a binary32 value, for wherever a float type is expected.
///
/// It never enters a floating-point register. Equality is on the bits.
///
/// ```
/// use nanwire_ieee::{Binary32, Float};
///
/// assert_eq!(Binary32::try_from(Float::from(1.5_f64)), Ok(Binary32(0x3fc0_0000)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(transparent)]
pub struct Binary32(pub u32);

impl Binary32 {
    #[inline]
    pub(crate) const fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    #[inline]
    pub(crate) const fn to_bits(self) -> u32 {
        self.0
    }
}

/// The bits of a binary64 value, for wherever a float type is expected.
///
/// It never enters a floating-point register. Equality is on the bits.
///
/// ```
/// use nanwire_ieee::{Binary64, Float};
///
/// assert_eq!(Binary64::try_from(Float::from(1.5_f64)), Ok(Binary64(0x3ff8 << 48)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(transparent)]
pub struct Binary64(pub u64);

impl Binary64 {
    #[inline]
    pub(crate) const fn from_bits(bits: u64) -> Self {
        Self(bits)
    }

    #[inline]
    pub(crate) const fn to_bits(self) -> u64 {
        self.0
    }
}

/// The bits of a binary128 value, for wherever a float type is expected.
///
/// It never enters a floating-point register. Equality is on the bits.
///
/// ```
/// use nanwire_ieee::{Binary128, Float};
///
/// assert_eq!(Binary128::try_from(Float::from(1.5_f64)), Ok(Binary128(0x3fff8 << 108)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(transparent)]
pub struct Binary128(pub u128);

impl Binary128 {
    #[inline]
    pub(crate) const fn from_bits(bits: u128) -> Self {
        Self(bits)
    }

    #[inline]
    pub(crate) const fn to_bits(self) -> u128 {
        self.0
    }
}
