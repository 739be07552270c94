//! Conversion between widths.

use crate::resize::{word64, word128};
use crate::{Error, Float, Loss, Rounded, Width};

impl Float {
    /// The same value at `width`, or `self` if that is already as wide.
    ///
    /// A NaN keeps its sign and quiet bit, and its payload is padded with zeros on the right.
    ///
    /// ```
    /// use nanwire_ieee::{Float, Width};
    ///
    /// // A cast would set the quiet bit of this signaling NaN.
    /// assert_eq!(Float::from_bits32(0x7f80_0001).widen(Width::F64).bits(), 0x7ff0_0000_2000_0000);
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn widen(self, width: Width) -> Self {
        // Binary128 is reached through binary64, so its 128-bit shifts are by constants.
        let via = width.at_most_binary64();
        if self.width as u8 > via as u8 {
            return self;
        }
        let high = word64::widen(self.high, self.width, via);
        match width {
            Width::F128 => {
                Self::from_aligned(width, word128::widen((high as u128) << 64, via, Width::F128))
            }
            _ => Self { high, low: 0, width },
        }
    }

    /// The same value at `width`, wider or narrower. A NaN narrows by dropping zeros on the right.
    ///
    /// ```
    /// use nanwire_ieee::{Error, Float, Width};
    ///
    /// assert_eq!(Float::from(1.5_f64).to_width(Width::F32), Ok(Float::from(1.5_f32)));
    /// assert_eq!(Float::from(0.1_f64).to_width(Width::F32), Err(Error::Inexact(Width::F32)));
    /// ```
    ///
    /// # Errors
    /// [`Error::Inexact`], or [`Error::Payload`] for a NaN, if a bit would be lost.
    #[inline(always)]
    pub const fn to_width(self, width: Width) -> Result<Self, Error> {
        if self.width as u8 <= width as u8 {
            return Ok(self.widen(width));
        }
        match self.narrow(width) {
            Some(narrower) => Ok(narrower),
            None if self.is_nan() => Err(Error::Payload(width)),
            None => Err(Error::Inexact(width)),
        }
    }

    /// The same value at a narrower `width`, if that holds it.
    #[inline(always)]
    const fn narrow(self, width: Width) -> Option<Self> {
        let mut high = self.high;
        let mut is_exact = true;
        if matches!(self.width, Width::F128) {
            let (double, is_double) = word128::narrow(self.aligned(), Width::F128, Width::F64);
            high = (double >> 64) as u64;
            is_exact = is_double;
        }
        let via = self.width.at_most_binary64();
        if is_exact && via as u8 != width as u8 {
            (high, is_exact) = word64::narrow(high, via, width);
        }
        if is_exact { Some(Self { high, low: 0, width }) } else { None }
    }

    /// The same value at the narrowest width that holds it exactly.
    ///
    /// ```
    /// use nanwire_ieee::{Float, Width};
    ///
    /// assert_eq!(Float::from(1.5_f64).shortest().width(), Width::F16);
    /// assert_eq!(Float::from(0.1_f64).shortest().width(), Width::F64);
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn shortest(self) -> Self {
        // On bare metal, size counts for more than speed.
        if cfg!(target_os = "none") {
            return self.shortest_by_trial();
        }
        if self.has_surplus_bits() {
            return self;
        }
        match self.width {
            Width::F16 => self,
            Width::F32 => shortest_word(self.high, Width::F32),
            Width::F64 => shortest_word(self.high, Width::F64),
            Width::F128 => match self.narrow(Width::F64) {
                Some(double) => shortest_word(double.high, Width::F64),
                None => self,
            },
        }
    }

    /// Whether the value ends in a bit that the next narrower width lacks, as most do. It is then
    /// its own [`shortest`](Self::shortest), so an encoder needs only this test in its loop.
    #[doc(hidden)]
    #[inline(always)]
    pub const fn has_surplus_bits(self) -> bool {
        // By width. Binary16 has none narrower, and binary128's surplus is not in this word.
        const SURPLUS: [u64; 4] =
            [u64::MAX, Width::F32.surplus_bits(Width::F16), Width::F64.surplus_bits(Width::F32), 0];
        self.high & SURPLUS[self.width as usize] != 0
    }

    #[cold]
    const fn shortest_by_trial(self) -> Self {
        let mut index = 0;
        while index < self.width as usize {
            if let Some(narrower) = self.narrow(Width::ALL[index]) {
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
        let significand = if kept == 0 { 1 } else { kept };
        let bits = Self::infinity(width, self.is_negative()).bits() + significand;
        Rounded { value: Self::truncate(width, bits), loss: Some(Loss::Payload) }
    }
}

/// `from` is binary32 or binary64.
#[inline(always)]
const fn shortest_word(word: u64, from: Width) -> Float {
    let value = Float { high: word, low: 0, width: from };
    let is_single_already = matches!(from, Width::F32);
    let is_half = if word64::may_be_subnormal(word, from, Width::F16) {
        return value.shortest_by_trial();
    } else if !is_single_already && word64::is_normal_in(word, from, Width::F32) {
        // Most doubles that get here were singles once, and need no test for zero or NaN.
        word64::is_normal_in(word, from, Width::F16)
    } else if is_single_already || word64::is_special_in(word, from, Width::F32) {
        word64::is_normal_in(word, from, Width::F16) | word64::is_special_in(word, from, Width::F16)
    } else {
        return value.shortest_by_trial();
    };
    let half = word64::shorten_exponent(word, from, Width::F16);
    let single = word64::shorten_exponent(word, from, Width::F32);
    let width = if is_half { Width::F16 } else { Width::F32 };
    Float { high: select(is_half, half, single), low: 0, width }
}

/// `if condition { yes } else { no }` without a branch, which mixed widths would mispredict.
///
/// The mask is all ones or all zeros, so `no` has all its differences from `yes` flipped, or none.
#[inline(always)]
const fn select(condition: bool, yes: u64, no: u64) -> u64 {
    let mask = (condition as u64).wrapping_neg();
    no ^ (mask & (no ^ yes))
}
