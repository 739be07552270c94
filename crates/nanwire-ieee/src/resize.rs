//! Exact widening and narrowing of left-aligned bits (cbor-numbers 3.2.2).
//!
//! The rule is written once, for two word sizes: 64 bits keep the three CBOR widths small and
//! fast. It is a macro because a `const fn` cannot be generic over integer types.

use crate::Width;

#[inline(always)]
const fn clamp(value: i32, top: i32) -> u32 {
    let value = if value < 0 { 0 } else { value };
    (if value > top { top } else { value }) as u32
}

macro_rules! resize_in {
    ($module:ident, $word:ty) => {
        pub(crate) mod $module {
            use super::{Width, clamp};

            const BITS: u32 = <$word>::BITS;
            const TOP: $word = 1 << (BITS - 1);

            #[inline(always)]
            const fn fields(word: $word, width: Width) -> (i32, $word) {
                let size = width.exponent_bits();
                ((word << 1 >> (BITS - size)) as i32, word << 1 << size)
            }

            /// `to` must be at least as wide as `from`.
            #[inline(always)]
            pub(crate) const fn widen(word: $word, from: Width, to: Width) -> $word {
                let (exponent, mut fraction) = fields(word, from);
                let mut rebased = exponent + to.bias() - from.bias();
                if exponent == 0 {
                    if fraction == 0 || rebased == 0 {
                        return word;
                    }
                    let zeros = fraction.leading_zeros();
                    fraction = fraction << zeros << 1;
                    rebased -= zeros as i32;
                }
                if exponent == from.top_exponent() {
                    rebased = to.top_exponent();
                }
                let size = to.exponent_bits();
                (word & TOP) + ((rebased as $word) << (BITS - 1 - size)) + (fraction >> 1 >> size)
            }

            /// `to` must be narrower than `from`. The word is right only if the flag is set.
            ///
            /// No branch depends on the value, so data of mixed widths costs no mispredictions.
            #[inline(always)]
            pub(crate) const fn narrow(word: $word, from: Width, to: Width) -> ($word, bool) {
                let (exponent, fraction) = fields(word, from);
                let significand = (((exponent != 0) as $word) << (BITS - 1)) + (fraction >> 1);
                let rebased = exponent + to.bias() - from.bias();
                let (size, precision) = (to.exponent_bits(), to.significand_bits() + 1);
                let denormalize = clamp(1 - rebased, precision as i32);
                // The significand's leading bit adds the missing 1 to the exponent.
                let base = clamp(rebased - 1, to.top_exponent() - 1) as $word;
                let magnitude = (base << (BITS - 1 - size)) + (significand >> (size + denormalize));
                let in_range = (rebased < to.top_exponent()) | (exponent == from.top_exponent());
                let exact = significand << (precision - denormalize) == 0;
                ((word & TOP) | magnitude, in_range & exact)
            }
        }
    };
}

resize_in!(word64, u64);
resize_in!(word128, u128);
