use core::fmt;

use crate::float::ones_after_sign;
use crate::{Class, Error, Float, Width};

/// A NaN of any width. It cannot hold anything else.
///
/// Equality and hash are on width and bits. This is **not IEEE equality**, under which no NaN
/// equals anything.
///
/// ```
/// use nanwire_ieee::{Nan, Width};
///
/// let missing = Nan::signaling(Width::F32, 1)?;
/// assert_eq!(missing.bits(), 0x7f80_0001);
/// assert_eq!(missing.to_quiet().with_sign(true).bits(), 0xffc0_0001);
/// // The payload is right-aligned, so it changes with the width.
/// assert_eq!(missing.to_width(Width::F64)?.payload(), 1 << 29);
/// assert!(Nan::try_from(f64::INFINITY).is_err());
/// # Ok::<(), nanwire_ieee::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Nan(Float);

impl Nan {
    /// The default NaN (positive, quiet, no payload) at binary16: `0x7e00`.
    pub const DEFAULT: Self = Self(Float::from_bits16(0x7e00));

    /// Takes `value` if it is a NaN.
    ///
    /// # Errors
    /// [`Error::Finite`] or [`Error::Infinite`].
    #[inline]
    pub const fn new(value: Float) -> Result<Self, Error> {
        match (value.is_nan(), value.is_finite()) {
            (true, _) => Ok(Self(value)),
            (false, true) => Err(Error::Finite),
            (false, false) => Err(Error::Infinite),
        }
    }

    /// The NaN with this bit pattern.
    ///
    /// # Errors
    /// Those of [`Float::from_bits`] and [`Nan::new`].
    #[inline]
    pub const fn from_bits(width: Width, bits: u128) -> Result<Self, Error> {
        Self::checked(Float::from_bits(width, bits))
    }

    /// The NaN whose bits are these bytes, most significant first.
    ///
    /// # Errors
    /// Those of [`Float::from_be_bytes`] and [`Nan::new`].
    #[inline]
    pub const fn from_be_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Self::checked(Float::from_be_bytes(bytes))
    }

    /// The positive quiet NaN with this payload.
    ///
    /// # Errors
    /// [`Error::Payload`] if the payload is too large.
    #[inline]
    pub const fn quiet(width: Width, payload: u128) -> Result<Self, Error> {
        Self::from_parts(width, false, true, payload)
    }

    /// The positive signaling NaN with this payload.
    ///
    /// # Errors
    /// [`Error::Payload`] if the payload is too large, [`Error::ZeroPayload`] if it is 0.
    #[inline]
    pub const fn signaling(width: Width, payload: u128) -> Result<Self, Error> {
        Self::from_parts(width, false, false, payload)
    }

    /// The positive NaN with this whole significand, quiet bit included, as WebAssembly writes it.
    ///
    /// # Errors
    /// [`Error::Payload`] if the significand is too large, [`Error::ZeroPayload`] if it is 0.
    #[inline]
    pub const fn from_significand(width: Width, significand: u128) -> Result<Self, Error> {
        let quiet = significand & quiet_bit(width);
        Self::from_parts(width, false, quiet != 0, significand - quiet)
    }

    /// The format that the bits are in.
    #[inline]
    pub const fn width(self) -> Width {
        self.0.width
    }

    /// The whole bit pattern, right-aligned.
    #[inline]
    pub const fn bits(self) -> u128 {
        self.0.bits()
    }

    /// Whether the sign bit is set.
    #[inline]
    pub const fn is_negative(self) -> bool {
        self.0.is_negative()
    }

    /// Whether the quiet bit is set.
    #[inline]
    pub const fn is_quiet(self) -> bool {
        matches!(self.0.class(), Class::QuietNan)
    }

    /// Whether the quiet bit is clear.
    #[inline]
    pub const fn is_signaling(self) -> bool {
        !self.is_quiet()
    }

    /// Whether this is the default NaN (positive, quiet, no payload), at any width.
    #[inline]
    pub const fn is_default(self) -> bool {
        // After the sign, the exponent and the quiet bit are ones, and all else is zero.
        let ones = self.0.width.exponent_bits() + 1;
        self.0.high == ones_after_sign(ones) && self.0.low == 0
    }

    /// The significand without the quiet bit, right-aligned, as C's `getpayload` gives it.
    #[inline]
    pub const fn payload(self) -> u128 {
        self.significand() & !quiet_bit(self.0.width)
    }

    /// The whole significand: the quiet bit, then the payload.
    #[inline]
    pub const fn significand(self) -> u128 {
        self.0.significand()
    }

    /// The same NaN with another payload.
    ///
    /// # Errors
    /// [`Error::Payload`] if the payload is too large, [`Error::ZeroPayload`] for 0 if signaling.
    #[inline]
    pub const fn with_payload(self, payload: u128) -> Result<Self, Error> {
        Self::from_parts(self.0.width, self.is_negative(), self.is_quiet(), payload)
    }

    /// The same NaN under another sign.
    #[inline]
    #[must_use]
    pub const fn with_sign(self, negative: bool) -> Self {
        Self(self.0.with_sign(negative))
    }

    /// The same NaN with its quiet bit set.
    #[inline]
    #[must_use]
    pub const fn to_quiet(self) -> Self {
        Self(Float::truncate(self.0.width, self.bits() | quiet_bit(self.0.width)))
    }

    /// The same NaN at another width.
    ///
    /// # Errors
    /// [`Error::Payload`] if a payload bit would be lost.
    #[inline]
    pub const fn to_width(self, width: Width) -> Result<Self, Error> {
        Self::checked(self.0.to_width(width))
    }

    /// The same NaN at the narrowest width that holds its payload.
    #[inline]
    #[must_use]
    pub const fn shortest(self) -> Self {
        Self(self.0.shortest())
    }

    /// The same bits as a [`Float`].
    #[inline]
    pub const fn to_float(self) -> Float {
        self.0
    }

    #[inline]
    const fn checked(value: Result<Float, Error>) -> Result<Self, Error> {
        match value {
            Ok(value) => Self::new(value),
            Err(error) => Err(error),
        }
    }

    #[inline]
    const fn from_parts(
        width: Width,
        negative: bool,
        quiet: bool,
        payload: u128,
    ) -> Result<Self, Error> {
        if payload >= quiet_bit(width) {
            return Err(Error::Payload(width));
        }
        match payload + if quiet { quiet_bit(width) } else { 0 } {
            0 => Err(Error::ZeroPayload),
            significand => Ok(Self(Float::truncate(
                width,
                Float::infinity(width, negative).bits() + significand,
            ))),
        }
    }
}

#[inline]
const fn quiet_bit(width: Width) -> u128 {
    1 << (width.significand_bits() - 1)
}

impl From<Nan> for Float {
    #[inline]
    fn from(nan: Nan) -> Self {
        nan.0
    }
}

impl TryFrom<Float> for Nan {
    type Error = Error;

    #[inline]
    fn try_from(value: Float) -> Result<Self, Error> {
        Self::new(value)
    }
}

/// Describes the NaN: `positive signaling binary64 NaN, payload 0x7a2`.
impl fmt::Display for Nan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_negative() { "negative" } else { "positive" };
        let kind = if self.is_quiet() { "quiet" } else { "signaling" };
        write!(f, "{sign} {kind} {} NaN, payload {:#x}", self.width(), self.payload())
    }
}

/// Prints the bits, as [`Float`] does.
impl fmt::LowerHex for Nan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
