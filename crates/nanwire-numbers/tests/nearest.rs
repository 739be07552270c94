//! Rounding without big integers, against `rustc_apfloat` and the standard library's parser.

use nanwire_numbers::{Decimal, Extended, Float, Number, Rational, ValueError, Width};
use nanwire_testkit::{Rng, oracle};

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
}
