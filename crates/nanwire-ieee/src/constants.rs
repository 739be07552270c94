//! The constants of the `Binary` types, named as those of `f64` and `half::f16`.

use crate::{Binary16, Binary32, Binary64, Binary128, Float, FloatType};

/// `power` × log₁₀ 2, rounded towards zero. The fraction is close enough for every width.
const fn decimal_exponent(power: i32) -> i32 {
    power * 30_103 / 100_000
}

macro_rules! constants {
    ($($name:ident),*) => {$(
        impl $name {
            const STORED_BITS: u32 = Self::WIDTH.significand_bits();

            /// The base of the exponent.
            pub const RADIX: u32 = 2;
            /// The precision in bits, with the implicit one.
            pub const MANTISSA_DIGITS: u32 = Self::STORED_BITS + 1;
            /// How many decimal digits always survive the way into this type and back.
            pub const DIGITS: u32 = decimal_exponent(Self::STORED_BITS as i32) as u32;
            /// One more than the greatest normal power of two, as in C.
            pub const MAX_EXP: i32 = Self::WIDTH.bias() + 1;
            /// One more than the least normal power of two, as in C.
            pub const MIN_EXP: i32 = 2 - Self::WIDTH.bias();
            /// The greatest normal power of ten.
            pub const MAX_10_EXP: i32 = decimal_exponent(Self::MAX_EXP);
            /// The least normal power of ten.
            pub const MIN_10_EXP: i32 = decimal_exponent(Self::MIN_EXP - 1);

            /// 0.0.
            pub const ZERO: Self = Self(0);
            /// -0.0.
            pub const NEG_ZERO: Self = Self::ZERO.with_sign(true);
            /// 1.0.
            pub const ONE: Self = Self::power_of_two(0);
            /// -1.0.
            pub const NEG_ONE: Self = Self::ONE.with_sign(true);
            /// The distance from 1.0 to the next greater value.
            pub const EPSILON: Self = Self::power_of_two(-(Self::STORED_BITS as i32));
            /// The greatest finite value.
            pub const MAX: Self = Self(Self::INFINITY.0 - 1);
            /// The least finite value, which is negative.
            pub const MIN: Self = Self::MAX.with_sign(true);
            /// The least positive normal value.
            pub const MIN_POSITIVE: Self = Self(1 << Self::STORED_BITS);
            /// The greatest subnormal value.
            pub const MAX_SUBNORMAL: Self = Self(Self::MIN_POSITIVE.0 - 1);
            /// The least positive value.
            pub const MIN_POSITIVE_SUBNORMAL: Self = Self(1);
            /// Infinity.
            pub const INFINITY: Self = Self::power_of_two(Self::MAX_EXP);
            /// -Infinity.
            pub const NEG_INFINITY: Self = Self::INFINITY.with_sign(true);
            /// The default NaN: positive, quiet and without a payload.
            pub const NAN: Self = Self(Self::INFINITY.0 + (1 << (Self::STORED_BITS - 1)));

            /// The value nearest to Euler's number, e.
            pub const E: Self = Self::nearest(0x4000_5bf0_a8b1_4576_9535_5fb8_ac40_4e7a);
            /// The value nearest to π.
            pub const PI: Self = Self::nearest(0x4000_921f_b544_42d1_8469_898c_c517_01b8);
            /// The value nearest to 1/π.
            pub const FRAC_1_PI: Self = Self::nearest(0x3ffd_45f3_06dc_9c88_2a53_f84e_afa3_ea6a);
            /// The value nearest to 1/√2.
            pub const FRAC_1_SQRT_2: Self = Self::nearest(0x3ffe_6a09_e667_f3bc_c908_b2fb_1366_ea95);
            /// The value nearest to 2/π.
            pub const FRAC_2_PI: Self = Self::nearest(0x3ffe_45f3_06dc_9c88_2a53_f84e_afa3_ea6a);
            /// The value nearest to 2/√π.
            pub const FRAC_2_SQRT_PI: Self = Self::nearest(0x3fff_20dd_7504_29b6_d11a_e3a9_14fe_d7fe);
            /// The value nearest to π/2.
            pub const FRAC_PI_2: Self = Self::nearest(0x3fff_921f_b544_42d1_8469_898c_c517_01b8);
            /// The value nearest to π/3.
            pub const FRAC_PI_3: Self = Self::nearest(0x3fff_0c15_2382_d736_5846_5bb3_2e0f_567b);
            /// The value nearest to π/4.
            pub const FRAC_PI_4: Self = Self::nearest(0x3ffe_921f_b544_42d1_8469_898c_c517_01b8);
            /// The value nearest to π/6.
            pub const FRAC_PI_6: Self = Self::nearest(0x3ffe_0c15_2382_d736_5846_5bb3_2e0f_567b);
            /// The value nearest to π/8.
            pub const FRAC_PI_8: Self = Self::nearest(0x3ffd_921f_b544_42d1_8469_898c_c517_01b8);
            /// The value nearest to ln 10.
            pub const LN_10: Self = Self::nearest(0x4000_26bb_1bbb_5551_582d_d4ad_ac57_05a6);
            /// The value nearest to ln 2.
            pub const LN_2: Self = Self::nearest(0x3ffe_62e4_2fef_a39e_f357_93c7_6730_07e6);
            /// The value nearest to log₁₀ e.
            pub const LOG10_E: Self = Self::nearest(0x3ffd_bcb7_b152_6e50_e32a_6ab7_555f_5a68);
            /// The value nearest to log₁₀ 2.
            pub const LOG10_2: Self = Self::nearest(0x3ffd_3441_3509_f79f_ef31_1f12_b358_16f9);
            /// The value nearest to log₂ e.
            pub const LOG2_E: Self = Self::nearest(0x3fff_7154_7652_b82f_e177_7d0f_fda0_d23a);
            /// The value nearest to log₂ 10.
            pub const LOG2_10: Self = Self::nearest(0x4000_a934_f097_9a37_15fc_9257_edfe_9b60);
            /// The value nearest to √2.
            pub const SQRT_2: Self = Self::nearest(0x3fff_6a09_e667_f3bc_c908_b2fb_1366_ea95);

            const fn power_of_two(power: i32) -> Self {
                let field = (power + Self::WIDTH.bias()) as u128;
                Self((field << Self::STORED_BITS) as _)
            }

            /// No constant above is so near a tie that rounding it a second time would matter.
            const fn nearest(binary128: u128) -> Self {
                Self(Float::from_bits128(binary128).round_to_width(Self::WIDTH).value.bits() as _)
            }
        }
    )*};
}

constants!(Binary16, Binary32, Binary64, Binary128);
