//! Exact widening and narrowing of left-aligned bits (cbor-numbers 3.2.2).
//!
//! A *word* holds a float at its top: the sign, the exponent, the significand, and then zeros. So
//! the significand never has to be padded, and only the exponent's size and bias differ by width.
//!
//! The rule is written once, for two word sizes: 64 bits keep the three CBOR widths small and
//! fast. It is a macro because a `const fn` cannot be generic over integer types.

use crate::Width;

macro_rules! resize_in {
    ($module:ident, $word:ty) => {
        pub(crate) mod $module {
            use super::Width;

            type Word = $word;

            const BITS: u32 = Word::BITS;
            const SIGN: Word = 1 << (BITS - 1);

            #[derive(Clone, Copy)]
            struct Limits {
                largest_subnormal: Word,
                infinity: Word,
                bias: Word,
            }

            /// Looking these up is quicker than deriving them where the width varies from value to value.
            const LIMITS: [Limits; 4] =
                [limits(Width::F16), limits(Width::F32), limits(Width::F64), limits(Width::F128)];

            const fn limits(width: Width) -> Limits {
                let least_normal = SIGN >> width.exponent_bits();
                Limits {
                    largest_subnormal: least_normal - 1,
                    infinity: SIGN - least_normal,
                    bias: width.bias() as Word,
                }
            }

            #[inline(always)]
            const fn exponent_of(word: Word, width: Width) -> i32 {
                (word << 1 >> (BITS - width.exponent_bits())) as i32
            }

            /// The stored significand, moved to the top of the word.
            #[inline(always)]
            const fn fraction_of(word: Word, width: Width) -> Word {
                word << 1 << width.exponent_bits()
            }

            /// `to` must be at least as wide as `from`.
            #[inline(always)]
            pub(crate) const fn widen(word: Word, from: Width, to: Width) -> Word {
                let magnitude = word & !SIGN;
                let limits = LIMITS[from as usize];
                // Zero wraps around to the largest word, and so fails this test.
                if magnitude.wrapping_sub(1) < limits.largest_subnormal {
                    return widen_subnormal(word, from, to);
                }
                // A normal exponent rises by the difference of the biases, that of zero not at all,
                // and that of infinities and NaNs twice. From binary16 to binary32 the difference
                // is 112: 15 becomes 127, 0 stays 0, and 31 becomes 255.
                let times = (magnitude != 0) as Word + (magnitude >= limits.infinity) as Word;
                let raise = times * (to.bias() as Word - limits.bias);
                let moved = magnitude >> (to.exponent_bits() - from.exponent_bits());
                (word & SIGN) + moved + (raise << (BITS - 1 - to.exponent_bits()))
            }

            /// At any wider width a subnormal is normal: its first one becomes the implicit bit.
            #[cold]
            #[inline]
            const fn widen_subnormal(word: Word, from: Width, to: Width) -> Word {
                let raise = to.bias() - from.bias();
                if raise == 0 {
                    return word;
                }
                let fraction = fraction_of(word, from);
                // The low bit only shows the compiler that the shift is less than a word.
                let zeros = (fraction | 1).leading_zeros();
                let after_first_one = fraction << zeros << 1;
                let exponent = (raise - zeros as i32) as Word;
                (word & SIGN)
                    + (exponent << (BITS - 1 - to.exponent_bits()))
                    + (after_first_one >> 1 >> to.exponent_bits())
            }

            /// `to` must be narrower than `from`. The word is right only if the flag is set.
            #[inline(always)]
            pub(crate) const fn narrow(word: Word, from: Width, to: Width) -> (Word, bool) {
                if !may_be_subnormal(word, from, to) {
                    // `|` has no branch, so data of mixed kinds costs no mispredictions.
                    let is_exact = is_normal_in(word, from, to) | is_special_in(word, from, to);
                    return (shorten_exponent(word, from, to), is_exact);
                }
                // The implicit bit is written out, and moves right as far as the exponent is too low.
                let significand = SIGN + (fraction_of(word, from) >> 1);
                let shortfall = (from.bias() - to.bias() - exponent_of(word, from)) as u32;
                let is_exact = significand << (to.significand_bits() - shortfall) == 0;
                ((word & SIGN) + (significand >> (to.exponent_bits() + 1 + shortfall)), is_exact)
            }

            /// Whether the value is in the range of `to`'s subnormals, and not plainly too precise.
            #[inline(always)]
            pub(crate) const fn may_be_subnormal(word: Word, from: Width, to: Width) -> bool {
                let count = to.significand_bits() as i32;
                fits(word, from, to, least_normal_exponent(from, to) - count, count)
            }

            /// Whether the value is exactly a normal one of `to`.
            #[inline(always)]
            pub(crate) const fn is_normal_in(word: Word, from: Width, to: Width) -> bool {
                let normal_exponents = to.top_exponent() - 1;
                fits(word, from, to, least_normal_exponent(from, to), normal_exponents)
            }

            /// Whether the value is zero, an infinity, or a NaN whose payload `to` has room for.
            #[inline(always)]
            pub(crate) const fn is_special_in(word: Word, from: Width, to: Width) -> bool {
                let is_infinity_or_nan = fits(word, from, to, from.top_exponent(), 1);
                // `word << 1 == 0` says the same, but the compiler may turn that into a comparison of
                // floats, which raises a flag for a signaling NaN.
                let is_zero = fits(word, from, to, 0, 1) & (fraction_of(word, from) == 0);
                is_infinity_or_nan | is_zero
            }

            /// Narrows a value that is normal or special in `to`.
            ///
            /// The new exponent is the old one's first bit and its last ones. From binary32 to
            /// binary16, 0_111_1111 becomes 0_1111, and 1_000_0000 becomes 1_0000.
            #[inline(always)]
            pub(crate) const fn shorten_exponent(word: Word, from: Width, to: Width) -> Word {
                let first_two_bits = word & (SIGN + (SIGN >> 1));
                let rest = word << 2 << (from.exponent_bits() - to.exponent_bits()) >> 2;
                first_two_bits + rest
            }

            /// The exponent field, at `from`, of the least normal value of `to`.
            #[inline(always)]
            const fn least_normal_exponent(from: Width, to: Width) -> i32 {
                from.bias() - to.bias() + 1
            }

            /// Whether the significand fits `to`, and the exponent is one of `count` from `least` on.
            ///
            /// Without the sign, a word reads `exponent kept surplus`, where `to` has room for the
            /// kept bits. Rotated, it reads `surplus exponent kept`. Any one in the surplus makes that
            /// larger than every exponent does, so one test of its range answers both questions.
            #[inline(always)]
            const fn fits(word: Word, from: Width, to: Width, least: i32, count: i32) -> bool {
                let kept = to.significand_bits();
                let rotated = (word << 1).rotate_left(from.exponent_bits() + kept);
                rotated.wrapping_sub((least as Word) << kept) < (count as Word) << kept
            }
        }
    };
}

resize_in!(word64, u64);
resize_in!(word128, u128);
