//! Conversion between widths.

use crate::resize::{word64, word128};
use crate::{Error, Float, Loss, Rounded, Width};

impl Float {
    /// The same value at `width`, or `self` if that is already as wide.
    ///
    /// A NaN keeps its sign and quiet bit, and its payload is padded with zeros on the right.
    #[inline]
    #[must_use]
    pub const fn widen(self, width: Width) -> Self {
        if self.width as u8 > width as u8 {
            self
        } else if matches!(width, Width::F128) {
            Self::from_aligned(width, word128::widen(self.aligned(), self.width, width))
        } else {
            Self { high: word64::widen(self.high, self.width, width), low: 0, width }
        }
    }

    /// The same value at `width`, wider or narrower. A NaN narrows by dropping zeros on the right.
    ///
    /// # Errors
    /// [`Error::Inexact`], or [`Error::Payload`] for a NaN, if a bit would be lost.
    #[inline]
    pub const fn to_width(self, width: Width) -> Result<Self, Error> {
        if self.width as u8 <= width as u8 {
            return Ok(self.widen(width));
        }
        let (high, exact) = if matches!(self.width, Width::F128) {
            let (word, exact) = word128::narrow(self.aligned(), Width::F128, width);
            ((word >> 64) as u64, exact)
        } else {
            word64::narrow(self.high, self.width, width)
        };
        match (exact, self.is_nan()) {
            (true, _) => Ok(Self { high, low: 0, width }),
            (false, true) => Err(Error::Payload(width)),
            (false, false) => Err(Error::Inexact(width)),
        }
    }

    /// The same value at the narrowest width that holds it exactly.
    #[inline(always)]
    #[must_use]
    pub const fn shortest(self) -> Self {
        let wide = match self.width {
            Width::F16 => return self,
            Width::F32 => return self.narrower(self.high, Width::F32, Width::F16),
            Width::F64 => self,
            Width::F128 => match self.to_width(Width::F64) {
                Ok(double) => double,
                Err(_) => return self,
            },
        };
        // Most doubles end in a bit that binary32 lacks.
        if wide.high << (64 - 29) != 0 {
            return wide;
        }
        let single = wide.narrower(wide.high, Width::F64, Width::F32);
        single.narrower(wide.high, Width::F64, Width::F16)
    }

    /// `word` at `to` if that is exact, and otherwise `self`. Masks keep the choice branch-free.
    #[inline(always)]
    const fn narrower(self, word: u64, from: Width, to: Width) -> Self {
        let (high, exact) = word64::narrow(word, from, to);
        let change = (exact as u64).wrapping_neg() & (high ^ self.high);
        Self { high: self.high ^ change, low: 0, width: if exact { to } else { self.width } }
    }

    /// The nearest value at `width` (ties to even, rounded once), and what that lost.
    ///
    /// A NaN keeps its sign, its quiet bit and the left end of its payload. If nothing of a
    /// signaling NaN's payload is left, the payload is 1, because 0 would mean Infinity.
    ///
    /// ```
    /// use nanwire_ieee::{Float, Loss, Width};
    ///
    /// let rounded = Float::from_bits64(0x7ff0_0000_0000_07a2).round_to_width(Width::F16);
    /// assert_eq!((rounded.value.bits(), rounded.loss), (0x7c01, Some(Loss::Payload)));
    /// ```
    #[inline]
    pub const fn round_to_width(self, width: Width) -> Rounded {
        if let Ok(value) = self.to_width(width) {
            return Rounded { value, loss: None };
        }
        if let Some(finite) = self.to_finite() {
            return finite.round_to_float(width);
        }
        let fraction = self.aligned() << 1 << self.width.exponent_bits();
        let kept = fraction >> (128 - width.significand_bits());
        let bits =
            Self::infinity(width, self.is_negative()).bits() + if kept == 0 { 1 } else { kept };
        Rounded { value: Self::truncate(width, bits), loss: Some(Loss::Payload) }
    }
}
