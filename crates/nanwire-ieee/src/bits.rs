//! Floats as plain bits, one type for each width, with the methods of `f64` that need no arithmetic.

use core::cmp::Ordering;
use core::fmt;
use core::num::FpCategory;
use core::ops::Neg;
use core::str::FromStr;

use crate::hex_float::{HexFloat, parse_exact};
use crate::{Class, Float, FloatType, TextError};

/// The bits of a binary16 value, for wherever a float type is expected.
///
/// It never enters a floating-point register. Equality is on the bits.
///
/// ```
/// use nanwire_ieee::{Binary16, Float};
///
/// assert_eq!(Binary16::try_from(Float::from(1.5_f64)), Ok(Binary16(0x3e00)));
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(transparent)]
pub struct Binary16(pub u16);

/// The bits of a binary32 value, for wherever a float type is expected.
///
/// It never enters a floating-point register. Equality is on the bits.
///
/// ```
/// use nanwire_ieee::{Binary32, Float};
///
/// assert_eq!(Binary32::try_from(Float::from(1.5_f64)), Ok(Binary32(0x3fc0_0000)));
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(transparent)]
pub struct Binary32(pub u32);

/// The bits of a binary64 value, for wherever a float type is expected.
///
/// It never enters a floating-point register. Equality is on the bits.
///
/// ```
/// use nanwire_ieee::{Binary64, Float};
///
/// assert_eq!(Binary64::try_from(Float::from(1.5_f64)), Ok(Binary64(0x3ff8 << 48)));
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(transparent)]
pub struct Binary64(pub u64);

/// The bits of a binary128 value, for wherever a float type is expected.
///
/// It never enters a floating-point register. Equality is on the bits. `From` takes any narrower
/// float and any integer of up to 64 bits, and `TryFrom` is the way back. `Binary128(1)` is a bit
/// pattern, where `Binary128::from(1)` is the number 1.
///
/// ```
/// use nanwire_ieee::Binary128;
///
/// let value = Binary128::from(1.5_f64);
/// assert_eq!(value.to_string(), "0x1.8p+0");
/// assert_eq!(f32::try_from(value), Ok(1.5));
///
/// let just_above_one: Binary128 = "0x1.0000000000000000000000000001p+0".parse()?;
/// assert!(just_above_one.total_cmp(&Binary128::ONE).is_gt());
/// assert!(f64::try_from(just_above_one).is_err());
/// # Ok::<(), nanwire_ieee::TextError>(())
/// ```
///
/// On x86-64, C's `long double` and NumPy's `float128` are not this format. Read those with
/// [`from_x87_bytes`](Self::from_x87_bytes).
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(transparent)]
pub struct Binary128(pub u128);

macro_rules! methods {
    ($name:ident, $bits:ty, $len:literal) => {
        impl $name {
            /// The value with these bits.
            #[inline]
            pub const fn from_bits(bits: $bits) -> Self {
                Self(bits)
            }

            /// The bits of the value.
            #[inline]
            pub const fn to_bits(self) -> $bits {
                self.0
            }

            /// The value with these bytes, least significant first.
            #[inline]
            pub const fn from_le_bytes(bytes: [u8; $len]) -> Self {
                Self(<$bits>::from_le_bytes(bytes))
            }

            /// The bytes of the value, least significant first.
            #[inline]
            pub const fn to_le_bytes(self) -> [u8; $len] {
                self.0.to_le_bytes()
            }

            /// The value with these bytes, most significant first.
            #[inline]
            pub const fn from_be_bytes(bytes: [u8; $len]) -> Self {
                Self(<$bits>::from_be_bytes(bytes))
            }

            /// The bytes of the value, most significant first.
            #[inline]
            pub const fn to_be_bytes(self) -> [u8; $len] {
                self.0.to_be_bytes()
            }

            /// The value with these bytes, in this processor's order.
            #[inline]
            pub const fn from_ne_bytes(bytes: [u8; $len]) -> Self {
                Self(<$bits>::from_ne_bytes(bytes))
            }

            /// The bytes of the value, in this processor's order.
            #[inline]
            pub const fn to_ne_bytes(self) -> [u8; $len] {
                self.0.to_ne_bytes()
            }

            /// The class of the value. [`Float::class`] also tells a quiet NaN from a signaling one.
            #[inline]
            pub const fn classify(self) -> FpCategory {
                match self.to_float().class() {
                    Class::Zero => FpCategory::Zero,
                    Class::Subnormal => FpCategory::Subnormal,
                    Class::Normal => FpCategory::Normal,
                    Class::Infinite => FpCategory::Infinite,
                    Class::QuietNan | Class::SignalingNan => FpCategory::Nan,
                }
            }

            /// Whether the value is a NaN, quiet or signaling.
            #[inline]
            pub const fn is_nan(self) -> bool {
                self.to_float().is_nan()
            }

            /// Whether the value is either infinity.
            #[inline]
            pub const fn is_infinite(self) -> bool {
                matches!(self.classify(), FpCategory::Infinite)
            }

            /// Whether the value is neither a NaN nor an infinity.
            #[inline]
            pub const fn is_finite(self) -> bool {
                self.to_float().is_finite()
            }

            /// Whether the value is finite, and neither zero nor subnormal.
            #[inline]
            pub const fn is_normal(self) -> bool {
                matches!(self.classify(), FpCategory::Normal)
            }

            /// Whether the value is not zero, and nearer to it than any normal value.
            #[inline]
            pub const fn is_subnormal(self) -> bool {
                matches!(self.classify(), FpCategory::Subnormal)
            }

            /// Whether the sign bit is clear, also for zeros and NaNs.
            #[inline]
            pub const fn is_sign_positive(self) -> bool {
                !self.is_sign_negative()
            }

            /// Whether the sign bit is set, also for zeros and NaNs.
            #[inline]
            pub const fn is_sign_negative(self) -> bool {
                self.to_float().is_negative()
            }

            /// The same bits with the sign bit clear.
            #[inline]
            #[must_use]
            pub const fn abs(self) -> Self {
                self.with_sign(false)
            }

            /// The same bits with the sign bit of `sign`.
            #[inline]
            #[must_use]
            pub const fn copysign(self, sign: Self) -> Self {
                self.with_sign(sign.is_sign_negative())
            }

            /// 1.0 with the sign of the value. A NaN stays as it is.
            #[inline]
            #[must_use]
            pub const fn signum(self) -> Self {
                if self.is_nan() { self } else { Self::ONE.copysign(self) }
            }

            /// The order of [`Float::total_cmp`], in which every bit pattern has its place.
            #[inline]
            pub const fn total_cmp(&self, other: &Self) -> Ordering {
                self.to_float().total_cmp(other.to_float())
            }

            #[inline]
            pub(crate) const fn with_sign(self, negative: bool) -> Self {
                Self(self.to_float().with_sign(negative).bits() as $bits)
            }

            #[inline]
            pub(crate) const fn to_float(self) -> Float {
                Float::truncate(Self::WIDTH, self.0 as u128)
            }
        }

        /// Flips the sign bit and nothing else, also of a NaN.
        impl Neg for $name {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                self.with_sign(self.is_sign_positive())
            }
        }

        /// Prints the bits in hex.
        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}({:#x})", stringify!($name), self.to_float())
            }
        }

        /// Prints a hex float such as `0x1.8p+0`, or `inf`, `nan` or `nan:0x7a2` as WebAssembly does.
        ///
        /// Every pattern reads back to the same bits, so a precision such as `{:.3}` is ignored.
        /// For decimal digits, take `nanwire_diag::Digits`.
        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                HexFloat(self.to_float()).fmt(f)
            }
        }

        /// Reads what `Display` prints, and any other hex float that the type holds exactly.
        ///
        /// To round, or to read decimal text, take `nanwire_numbers::parse_float`.
        impl FromStr for $name {
            type Err = TextError;

            fn from_str(text: &str) -> Result<Self, TextError> {
                Ok(parse_exact(text, Self::WIDTH)?.try_into()?)
            }
        }
    };
}

methods!(Binary16, u16, 2);
methods!(Binary32, u32, 4);
methods!(Binary64, u64, 8);
methods!(Binary128, u128, 16);
