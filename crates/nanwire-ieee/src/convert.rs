//! Conversion between widths.

use crate::resize::{word64, word128};
use crate::{Error, Float, Loss, Rounded, Width};

impl Float {
    /// The same value at `width`, or `self` if that is already as wide.
    ///
    /// A NaN keeps its sign and quiet bit, and its payload is padded with zeros on the right.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[must_use]
    pub const fn widen(self, width: Width) -> Self {
        // Binary128 is reached through binary64, so its 128-bit shifts are by constants.
        let (word, via) = (self.high, width.at_most_binary64());
        match (self.width as u8 > via as u8, width) {
            (true, _) => self,
            (false, Width::F128) => {
                let double = (word64::widen(word, self.width, via) as u128) << 64;
                Self::from_aligned(width, word128::widen(double, Width::F64, Width::F128))
            }
            (false, _) => Self { high: word64::widen(word, self.width, width), low: 0, width },
        }
    }

    /// The same value at `width`, wider or narrower. A NaN narrows by dropping zeros on the right.
    ///
    /// # Errors
    /// [`Error::Inexact`], or [`Error::Payload`] for a NaN, if a bit would be lost.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub const fn to_width(self, width: Width) -> Result<Self, Error> {
        if self.width as u8 <= width as u8 {
            return Ok(self.widen(width));
        }
        let (mut high, mut exact, via) = (self.high, true, self.width.at_most_binary64());
        if matches!(self.width, Width::F128) {
            let double = word128::narrow(self.aligned(), Width::F128, Width::F64);
            (high, exact) = ((double.0 >> 64) as u64, double.1);
        }
        if exact && via as u8 != width as u8 {
            (high, exact) = word64::narrow(high, via, width);
        }
        match (exact, self.is_nan()) {
            (true, _) => Ok(Self { high, low: 0, width }),
            (false, true) => Err(Error::Payload(width)),
            (false, false) => Err(Error::Inexact(width)),
        }
    }

    /// The same value at the narrowest width that holds it exactly.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[must_use]
    pub const fn shortest(self) -> Self {
        // On bare metal, size counts for more than speed.
        if cfg!(target_os = "none") {
            return self.shortest_by_trial();
        }
        // Most values end in a bit that the next narrower width lacks.
        const SURPLUS: [u64; 4] = [!0, !0 >> (9 + 10), !0 >> (12 + 23), 0];
        if self.high & SURPLUS[self.width as usize] != 0 {
            return self;
        }
        match self.width {
            Width::F16 => self,
            Width::F32 => shortest_word(self.high, Width::F32),
            Width::F64 => shortest_word(self.high, Width::F64),
            Width::F128 => match self.to_width(Width::F64) {
                Ok(double) => shortest_word(double.high, Width::F64),
                Err(_) => self,
            },
        }
    }

    #[cold]
    const fn shortest_by_trial(self) -> Self {
        let mut index = 0;
        while index < self.width as usize {
            if let Ok(narrower) = self.to_width(Width::ALL[index]) {
                return narrower;
            }
            index += 1;
        }
        self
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

/// `from` is binary32 or binary64.
#[cfg_attr(not(target_os = "none"), inline(always))]
const fn shortest_word(word: u64, from: Width) -> Float {
    let (single, is_single) = match from {
        Width::F64 => word64::narrow_unless_subnormal(word, from, Width::F32),
        _ => (word, true),
    };
    let (high, width) = if !is_single || word64::may_be_subnormal(word, from, Width::F16) {
        let shortest = Float { high: word, low: 0, width: from }.shortest_by_trial();
        (shortest.high, shortest.width)
    } else {
        // A mask keeps this choice free of branches.
        let (half, is_half) = word64::narrow_unless_subnormal(word, from, Width::F16);
        (
            single ^ ((is_half as u64).wrapping_neg() & (single ^ half)),
            if is_half { Width::F16 } else { Width::F32 },
        )
    };
    Float { high, low: 0, width }
}
