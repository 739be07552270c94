//! Floats that equal decimal fractions and rationals, against the processor's exact arithmetic.

use nanwire_numbers::{
    Bigfloat, Decimal, ErrorKind, Extended, Float, Integer, Number, Rational, ValueError, Width,
};
use nanwire_testkit::__private::Rng;

fn bits(number: impl Into<Number<'static>>) -> Option<u128> {
    number.into().equal_float().map(|value| value.widen(Width::F64).bits())
}

#[test]
fn sums_of_powers_of_two_have_a_float_and_their_neighbours_have_none() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..5_000 {
        let whole = rng.i32(..);
        let halvings = rng.u32(1..30);
        let expected = Some((f64::from(whole) / f64::from(1 << halvings)).to_bits().into());
        let digits = i128::from(whole) * 5_i128.pow(halvings);
        assert_eq!(bits(Decimal::new(-i64::from(halvings), digits)), expected);
        assert_eq!(bits(Decimal::new(-i64::from(halvings), digits + 1)), None);
        let numerator = 21 * i64::from(whole);
        assert_eq!(bits(Rational::new(numerator, 21_u64 << halvings).unwrap()), expected);
        assert_eq!(bits(Rational::new(numerator + 1, 21_u64 << halvings).unwrap()), None);
    }
}

#[test]
fn edges() {
    assert_eq!(bits(Decimal::new(22, 1)), Some(1e22_f64.to_bits().into()));
    assert_eq!(bits(Decimal::new(i64::MAX, 0)), Some(0));
    for exponent in [49, 56, i64::MAX, i64::MIN] {
        assert_eq!(bits(Decimal::new(exponent, 1)), None);
    }
    let least = Number::from(Decimal::new(0, Integer::from_argument(true, u128::MAX)));
    assert_eq!(least.equal_float(), Some(Float::from_bits64(0xc7f0 << 48)));
}

#[test]
fn zero_is_an_integer_at_any_exponent() {
    for exponent in [-3, 0, 200] {
        assert_eq!(Number::from(Bigfloat::new(exponent, 0)).to_exact::<u8>(), Ok(0));
    }
}

#[test]
fn a_float_keeps_its_width_and_any_other_number_gets_the_narrowest() {
    let wide = Float::from(1.5_f64);
    assert_eq!(Number::from(wide).to_exact(), Ok(wide));
    assert_eq!(Number::from(Decimal::new(-1, 15)).to_exact(), Ok(Float::from_bits16(0x3e00)));
}

#[test]
fn a_long_part_is_the_reason_only_where_big_integers_could_help() {
    let long = Integer::from_bignum(false, &[1; 17]);
    let extended = |tag| Extended::from_tagged(tag, &[0.into(), long, 0.into()]).unwrap().into();
    let inexact = ValueError::Inexact(Width::F64);
    for (number, reason) in [
        (Number::from(long), inexact),
        (Bigfloat::new(0, long).into(), inexact),
        (extended(269), inexact),
        (Decimal::new(0, long).into(), ValueError::LongPart),
        (extended(268), ValueError::LongPart),
    ] {
        assert_eq!(number.to_exact::<f64>(), Err(reason), "{number:?}");
    }
    assert_eq!(Number::from(long).to_exact::<u128>(), Err(ValueError::OutOfRange));
}

#[cfg(feature = "alloc")]
#[test]
fn try_from_goes_on_with_long_parts() {
    let [minus_three_times, once] = [(true, &[3; 17]), (false, &[1; 17])]
        .map(|(negative, magnitude)| Integer::from_magnitude(negative, magnitude));
    let minus_three = Number::from(Rational::new(minus_three_times, once).unwrap());
    assert_eq!(minus_three.to_exact::<i8>(), Err(ValueError::LongPart));
    assert_eq!(i8::try_from(minus_three), Ok(-3));
}

#[test]
fn a_refusal_tells_whether_a_wider_float_would_do() {
    let inexact = ValueError::Inexact(Width::F32);
    assert_eq!(
        Number::from(Float::from(0.1_f64)).refusal(inexact),
        ErrorKind::Cbor(inexact.into())
    );
    assert_eq!(Number::from(Decimal::new(-1, 1)).refusal(inexact), ErrorKind::NotAFloat);
}
