//! Rounding without big integers, against `rustc_apfloat` and the standard library's parser.

use dashu_int::UBig;
use nanwire_numbers::{
    Bigfloat, Decimal, Extended, Float, Integer, Number, Rational, ValueError, Width,
};
use nanwire_testkit::__private::Rng;
use nanwire_testkit::oracle;

const WIDTHS: [(Width, u32); 3] = [(Width::F16, 16), (Width::F32, 32), (Width::F64, 64)];

#[track_caller]
fn check(number: Number<'_>, width: Width, size: u32, expected: u128) {
    let is_infinite = expected & !(1 << (size - 1)) == oracle::infinity(size);
    let expected = if is_infinite { Err(ValueError::OutOfRange) } else { Ok(expected) };
    assert_eq!(number.to_nearest(width).map(Float::bits), expected, "{number} in {width}");
}

#[test]
fn decimals() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..4_000 {
        let mantissa = rng.i128(..) >> rng.u32(..127) | 1;
        let exponent = if rng.bool() { rng.i64(-50..10) } else { rng.i64(-420..420) };
        let number = Decimal::new(exponent, mantissa).into();
        let text = format!("{mantissa}e{exponent}");
        check(number, Width::F16, 16, oracle::parse(16, &text).0);
        check(number, Width::F32, 32, text.parse::<f32>().unwrap().to_bits().into());
        check(number, Width::F64, 64, text.parse::<f64>().unwrap().to_bits().into());
    }
    // Just above the midpoint of two halves, where rounding to binary64 first would go down.
    let above = Decimal::new(-30, 2049 * 10_i128.pow(30) + 1);
    check(above.into(), Width::F16, 16, 0x6801);
    let negative = Extended::from_tagged(268, &[(-1).into(), 1.into(), 1.into()]).unwrap();
    check(negative.into(), Width::F64, 64, (-0.1_f64).to_bits().into());
}

#[test]
fn the_last_of_38_digits_decides_beside_a_midpoint() {
    // 2^53 + 1 is halfway between two doubles, also when it is doubled or halved.
    let midpoint = UBig::from((1_u64 << 53) + 1);
    for tens in (1..250_usize).step_by(7) {
        let power = UBig::from(10_u8).pow(tens);
        let twos = tens * 3321 / 1000;
        let below_large = (&midpoint << (twos + 72)) / &power;
        let below_small = (&midpoint * &power) << 72 >> twos;
        for (below, exponent) in [(below_large, tens as i64), (below_small, -(tens as i64))] {
            let below = u128::try_from(below).unwrap();
            let above = (0..70).map(|bit| below + (1 << bit));
            for mantissa in above.chain([below]) {
                let expected: f64 = format!("{mantissa}e{exponent}").parse().unwrap();
                let number = Decimal::new(exponent, mantissa).into();
                check(number, Width::F64, 64, expected.to_bits().into());
            }
        }
    }
}

#[test]
fn the_least_remainder_decides_beside_a_midpoint() {
    let (lower, upper) = (2_f64.powi(53), 2_f64.powi(53) + 2.0);
    let denominator = 3_u128.pow(45);
    let midpoint = ((1 << 53) + 1) * denominator;
    let rounds_to = |numerator: u128, expected: f64| {
        let number = Rational::new(numerator, denominator).unwrap();
        check(number.into(), Width::F64, 64, expected.to_bits().into());
    };
    rounds_to(midpoint, lower);
    for bit in 0..70 {
        rounds_to(midpoint - (1 << bit), lower);
        rounds_to(midpoint + (1 << bit), upper);
    }
}

#[test]
fn integers_and_bigfloats_round_at_any_length() {
    let mut bytes = [0; 18];
    (bytes[0], bytes[17]) = (1, 1);
    let above_2_to_136 = Integer::from_bignum(false, &bytes);
    check(above_2_to_136.into(), Width::F64, 64, 2_f64.powi(136).to_bits().into());
    check(Bigfloat::new(-136, above_2_to_136).into(), Width::F16, 16, 0x3c00);
}

#[test]
fn a_payload_is_never_rounded() {
    let na = Number::from(Float::from_bits64(0x7ff0_0000_0000_07a2));
    assert_eq!(na.to_nearest(Width::F32), Err(ValueError::Payload(Width::F32)));
    let too_long = Extended::from_tagged(268, &[0.into(), u128::MAX.into(), 4.into()]).unwrap();
    assert_eq!(Number::from(too_long).to_nearest(Width::F64), Err(ValueError::Payload(Width::F64)));
}

#[test]
fn rationals() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..4_000 {
        for ((width, size), bits) in WIDTHS.into_iter().zip([11, 24, 53]) {
            let (numerator, denominator) = (rng.i128(1..1 << bits), rng.i128(1..1 << bits));
            // A common factor makes the parts long, and leaves the value.
            let factor = rng.i128(1..1 << (127 - bits));
            let number = Rational::new(-numerator * factor, denominator * factor).unwrap();
            check(number.into(), width, size, oracle::divide(size, -numerator, denominator).0);
        }
    }
    let almost_one = Rational::new(u128::MAX - 1, u128::MAX).unwrap();
    check(almost_one.into(), Width::F64, 64, 0x3ff0 << 48);
}

#[test]
fn bfloat16_is_rounded_once() {
    let bits = |value: f64| Number::from(Float::from(value)).to_nearest_bfloat16().map(Float::bits);
    for upper in 0..0x7f7f_u32 {
        let [low, high] = [upper, upper + 1].map(|upper| f64::from(f32::from_bits(upper << 16)));
        let middle = low.midpoint(high);
        let expected = |upper: u32| Ok(u128::from(upper) << 16);
        assert_eq!(bits(low), expected(upper));
        assert_eq!(bits(middle.next_down()), expected(upper));
        assert_eq!(bits(-middle), expected(0x8000 + upper.next_multiple_of(2)));
        assert_eq!(bits(middle.next_up()), expected(upper + 1));
    }
    assert_eq!(bits(f32::MAX.into()), Err(ValueError::OutOfRange));
    assert_eq!(bits(1e-300), Ok(0));
    // 1 + 2^-8 is a tie, also as a decimal.
    let tie = Number::from(Decimal::new(-8, 100_390_625));
    assert_eq!(tie.to_nearest_bfloat16().map(Float::bits), Ok(0x3f80_0000));
    // Nearly 2^-137, which binary32 can tell from zero and bfloat16 cannot.
    let tiny = Number::from(Bigfloat::new(-265, u128::MAX));
    assert_eq!(tiny.to_nearest_bfloat16().map(Float::bits), Ok(0));
}
