//! Exact widening and narrowing of left-aligned bits (cbor-numbers 3.2.2).
//!
//! The rule is written once, for two word sizes: 64 bits keep the three CBOR widths small and
//! fast. It is a macro because a `const fn` cannot be generic over integer types.

use crate::Width;

macro_rules! resize_in {
    ($module:ident, $word:ty, $inline:meta) => {
        pub(crate) mod $module {
            use super::Width;

            const BITS: u32 = <$word>::BITS;
            const TOP: $word = 1 << (BITS - 1);

            /// By width: the largest subnormal, infinity and the bias. Looking them up is quicker
            /// than deriving them where the width varies from value to value.
            const LIMITS: [($word, $word, $word); 4] =
                [limits(Width::F16), limits(Width::F32), limits(Width::F64), limits(Width::F128)];

            const fn limits(width: Width) -> ($word, $word, $word) {
                let least_normal = TOP >> width.exponent_bits();
                (least_normal - 1, TOP - least_normal, width.bias() as $word)
            }

            #[$inline]
            const fn fields(word: $word, width: Width) -> (i32, $word) {
                let size = width.exponent_bits();
                ((word << 1 >> (BITS - size)) as i32, word << 1 << size)
            }

            /// `to` must be at least as wide as `from`.
            #[$inline]
            pub(crate) const fn widen(word: $word, from: Width, to: Width) -> $word {
                let (magnitude, (subnormals, infinity, bias)) =
                    (word & !TOP, LIMITS[from as usize]);
                if magnitude.wrapping_sub(1) < subnormals {
                    return widen_subnormal(word, from, to);
                }
                // Zero's exponent stays, and the top exponent rises by twice as much as the bias.
                let times = (magnitude != 0) as $word + (magnitude >= infinity) as $word;
                let raise =
                    (times * (to.bias() as $word - bias)) << (BITS - 1 - to.exponent_bits());
                (word & TOP) + (magnitude >> (to.exponent_bits() - from.exponent_bits())) + raise
            }

            #[cold]
            #[inline]
            const fn widen_subnormal(word: $word, from: Width, to: Width) -> $word {
                let (fraction, raise) = (fields(word, from).1, to.bias() - from.bias());
                let zeros = (fraction | 1).leading_zeros();
                if raise == 0 {
                    return word;
                }
                let (exponent, size) = ((raise - zeros as i32) as $word, to.exponent_bits());
                (word & TOP)
                    + (exponent << (BITS - 1 - size))
                    + (fraction << zeros << 1 >> 1 >> size)
            }

            /// `to` must be narrower than `from`. The word is right only if the flag is set.
            #[$inline]
            pub(crate) const fn narrow(word: $word, from: Width, to: Width) -> ($word, bool) {
                if !may_be_subnormal(word, from, to) {
                    return narrow_unless_subnormal(word, from, to);
                }
                let (exponent, fraction) = fields(word, from);
                let (significand, lost) =
                    (TOP + (fraction >> 1), (from.bias() - to.bias() - exponent) as u32);
                let exact = significand << (to.significand_bits() - lost) == 0;
                ((word & TOP) + (significand >> (to.exponent_bits() + 1 + lost)), exact)
            }

            #[$inline]
            pub(crate) const fn may_be_subnormal(word: $word, from: Width, to: Width) -> bool {
                let count = to.significand_bits() as i32;
                fits(word, from, to, from.bias() - to.bias() + 1 - count, count)
            }

            /// No branch depends on the value, so data of mixed widths costs no mispredictions.
            #[$inline]
            pub(crate) const fn narrow_unless_subnormal(
                word: $word,
                from: Width,
                to: Width,
            ) -> ($word, bool) {
                let is_normal =
                    fits(word, from, to, from.bias() - to.bias() + 1, to.top_exponent() - 1);
                let exact =
                    is_normal | fits(word, from, to, from.top_exponent(), 1) | (word << 1 == 0);
                // In all three cases, the new exponent is the old one's first bit and its last ones.
                let rest = word << 2 << (from.exponent_bits() - to.exponent_bits()) >> 2;
                ((word & (TOP + (TOP >> 1))) + rest, exact)
            }

            /// Whether the significand fits `to`, and the exponent is one of `count` from `least` on.
            /// With the surplus bits rotated to the top, one comparison tells both.
            #[$inline]
            const fn fits(word: $word, from: Width, to: Width, least: i32, count: i32) -> bool {
                let stored = to.significand_bits();
                let rotated = (word << 1).rotate_left(from.exponent_bits() + stored);
                rotated.wrapping_sub((least as $word) << stored) < (count as $word) << stored
            }
        }
    };
}

// On bare metal, size counts: only the 128-bit code, whose widths are constants, shrinks by inlining.
resize_in!(word64, u64, cfg_attr(not(target_os = "none"), inline(always)));
resize_in!(word128, u128, inline(always));
