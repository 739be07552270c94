use crate::Width;

/// Why a value could not be built, or converted without loss.
///
/// ```
/// use nanwire_ieee::{Error, Float};
///
/// assert_eq!(u8::try_from(Float::from(1.5_f64)), Err(Error::Fractional));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// No width has this many bytes.
    #[error("expected 2, 4, 8 or 16 bytes, found {0}")]
    Length(usize),
    /// A bit is set beyond the width.
    #[error("too many bits for {0}")]
    TooManyBits(Width),
    /// A NaN was expected, and the value is finite.
    #[error("expected a NaN, found a finite value")]
    Finite,
    /// A NaN was expected, and the value is an infinity.
    #[error("expected a NaN, found Infinity")]
    Infinite,
    /// The payload does not fit the width.
    #[error("the NaN payload does not fit {0}")]
    Payload(Width),
    /// A signaling NaN with payload 0 would be Infinity.
    #[error("a signaling NaN cannot have payload 0")]
    ZeroPayload,
    /// The width cannot hold the value without rounding.
    #[error("the value is inexact in {0}")]
    Inexact(Width),
    /// The value is a NaN or an infinity, which the target lacks.
    #[error("the value is not finite")]
    NotFinite,
    /// The value is -0.0, and the target has only one zero.
    #[error("the sign of -0.0 would be lost")]
    NegativeZero,
    /// The value has a fractional part.
    #[error("the value is not an integer")]
    Fractional,
    /// The value is too large or too small for the type.
    #[error("the value is out of range for the type")]
    OutOfRange,
    /// The decimal type cannot hold the value without rounding.
    #[error("the value has more digits than the type holds")]
    TooManyDigits,
    /// The value's decimal digits never end, as those of 1/3.
    #[error("the value has no finite decimal form")]
    Periodic,
    /// The exact result would take memory or time out of all proportion to the input.
    #[error("the exact value exceeds the limit on size")]
    TooLarge,
    /// A mantissa, a numerator or a denominator is too long for a conversion without big integers.
    #[error("a part of the number is beyond 128 bits, which is the limit for this type")]
    LongPart,
}

/// Lets generic code treat conversions that cannot fail like those that can.
impl From<core::convert::Infallible> for Error {
    fn from(never: core::convert::Infallible) -> Self {
        match never {}
    }
}
