//! The 80-bit format of x87, which is C's `long double` on x86.
//!
//! It has binary128's sign and exponent. Its significand has 49 bits less, and writes the leading
//! one out.

use crate::{Binary128, Loss};

/// How many bits of binary128's significand x87 lacks.
const SURPLUS: u32 = 112 - 63;
const LEADING_ONE: u64 = 1 << 63;

/// Why a conversion to or from x87's 80-bit format fails.
///
/// ```
/// use nanwire_ieee::{Binary128, X87Error};
///
/// assert_eq!(Binary128::PI.to_x87_bytes(), Err(X87Error::Inexact));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum X87Error {
    /// The exponent is not zero, and yet the leading bit of the significand is. No processor since
    /// the 387 takes such a pattern for a number.
    #[error("the bytes are no x87 value: the leading bit of the significand is clear")]
    Invalid,
    /// The format cannot hold the value without rounding.
    #[error("the value is inexact in x87's 80-bit format")]
    Inexact,
    /// The format would cut the NaN's payload.
    #[error("the NaN payload does not fit x87's 80-bit format")]
    Payload,
}

impl Binary128 {
    /// The value of an x87 float, whose ten bytes come least significant first. A NaN keeps its bits.
    ///
    /// On x86-64, C's `long double` and NumPy's `float128` take 16 bytes. The first ten are these,
    /// and the others may hold anything.
    ///
    /// ```
    /// use nanwire_ieee::Binary128;
    ///
    /// let one = [0, 0, 0, 0, 0, 0, 0, 0x80, 0xff, 0x3f];
    /// assert_eq!(Binary128::from_x87_bytes(one), Ok(Binary128::ONE));
    /// assert_eq!(Binary128::ONE.to_x87_bytes(), Ok(one));
    /// ```
    ///
    /// # Errors
    /// [`X87Error::Invalid`].
    #[inline]
    pub const fn from_x87_bytes(bytes: [u8; 10]) -> Result<Self, X87Error> {
        let [significand @ .., low, high] = bytes;
        let significand = u64::from_le_bytes(significand);
        let sign_and_exponent = u16::from_le_bytes([low, high]);
        let has_exponent = sign_and_exponent << 1 != 0;
        if has_exponent && significand < LEADING_ONE {
            return Err(X87Error::Invalid);
        }
        // Under exponent 0, a leading one stays and lands in the exponent. x87 reads it so too.
        let stored = if has_exponent { significand - LEADING_ONE } else { significand };
        Ok(Self(((sign_and_exponent as u128) << 112) + ((stored as u128) << SURPLUS)))
    }

    /// The ten bytes of the x87 float with this value, least significant first.
    ///
    /// # Errors
    /// [`X87Error::Inexact`], or [`X87Error::Payload`] for a NaN, if a bit would be lost.
    #[inline]
    pub const fn to_x87_bytes(self) -> Result<[u8; 10], X87Error> {
        match self.round_to_x87_bytes() {
            (bytes, None) => Ok(bytes),
            (_, Some(Loss::Payload)) => Err(X87Error::Payload),
            (_, Some(_)) => Err(X87Error::Inexact),
        }
    }

    /// The bytes of the nearest x87 float (ties to even), and what that lost.
    ///
    /// A NaN is cut as by [`Float::round_to_width`](crate::Float::round_to_width).
    ///
    /// ```
    /// use nanwire_ieee::{Binary128, Loss};
    ///
    /// let (bytes, loss) = Binary128::PI.round_to_x87_bytes();
    /// assert_eq!(bytes, [0x35, 0xc2, 0x68, 0x21, 0xa2, 0xda, 0x0f, 0xc9, 0x00, 0x40]);
    /// assert_eq!(loss, Some(Loss::Precision));
    /// ```
    #[inline]
    pub const fn round_to_x87_bytes(self) -> ([u8; 10], Option<Loss>) {
        let nearest = self.nearest_in_x87();
        let loss = match nearest {
            _ if nearest.0 == self.0 => None,
            _ if nearest.is_nan() => Some(Loss::Payload),
            _ if nearest.is_infinite() => Some(Loss::Overflow),
            _ if nearest.is_normal() => Some(Loss::Precision),
            _ => Some(Loss::Underflow),
        };
        let sign_and_exponent = (nearest.0 >> 112) as u16;
        let leading_bit = if sign_and_exponent << 1 != 0 { LEADING_ONE } else { 0 };
        let significand = leading_bit + (nearest.to_float().significand() >> SURPLUS) as u64;
        let [a, b, c, d, e, f, g, h] = significand.to_le_bytes();
        let [low, high] = sign_and_exponent.to_le_bytes();
        ([a, b, c, d, e, f, g, h, low, high], loss)
    }

    /// The nearest value whose last [`SURPLUS`] bits are zero.
    #[inline]
    const fn nearest_in_x87(self) -> Self {
        const STEP: u128 = 1 << SURPLUS;
        let dropped = self.0 % STEP;
        let kept = Self(self.0 - dropped);
        let rounds_up = if self.is_nan() {
            // Without any payload left, the NaN would be an infinity.
            kept.is_infinite()
        } else {
            dropped > STEP / 2 || dropped == STEP / 2 && kept.0 & STEP != 0
        };
        // A carry out of the significand lands in the exponent, where it belongs.
        if rounds_up { Self(kept.0 + STEP) } else { kept }
    }
}
