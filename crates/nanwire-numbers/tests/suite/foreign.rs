//! The number types of other crates. Their own parsers say what each value is.
#![cfg(all(
    feature = "bigdecimal",
    feature = "num-bigint",
    feature = "num-rational",
    feature = "rust_decimal"
))]

use std::fmt::Display;
use std::str::FromStr;

use bigdecimal::BigDecimal;
use nanwire_numbers::{Encode, Integer, Number, NumberBuf, Rational, ValueError, decode};
use nanwire_testkit::__private::{Rng, hex, to_hex};
use num_bigint::{BigInt, BigUint};
use num_rational::{BigRational, Ratio};
use rust_decimal::Decimal;

/// What `T` prints for the item.
fn read<T>(cbor: &str) -> Result<String, ValueError>
where
    T: Display + for<'a> TryFrom<Number<'a>, Error = ValueError>,
{
    T::try_from(decode(&hex(cbor)).unwrap()).map(|value| value.to_string())
}

#[track_caller]
fn both_ways<T>(text: &str, cbor: &str)
where
    T: Display + FromStr + for<'a> TryFrom<Number<'a>, Error = ValueError>,
    for<'a> &'a T: TryInto<NumberBuf>,
{
    let value: T = text.parse().ok().unwrap();
    assert_eq!(to_hex((&value).try_into().ok().unwrap().to_cbor()), cbor);
    assert_eq!(read::<T>(cbor), Ok(value.to_string()));
}

#[test]
fn each_type_has_its_tag() {
    both_ways::<Decimal>("19.90", "c482211907c6");
    both_ways::<Decimal>("-5", "c4820024");
    both_ways::<Decimal>("79228162514264337593543950335", "c48200c24cffffffffffffffffffffffff");
    both_ways::<BigDecimal>("273.15", "c48221196ab3");
    both_ways::<BigDecimal>("-1e400", "c48219019020");
    both_ways::<BigInt>("-5", "24");
    both_ways::<BigInt>("0", "00");
    both_ways::<BigInt>("-18446744073709551617", "c349010000000000000000");
    both_ways::<num_bigint_04::BigInt>("-18446744073709551616", "3bffffffffffffffff");
    both_ways::<BigUint>("18446744073709551616", "c249010000000000000000");
    both_ways::<Ratio<i8>>("-1/3", "d81e822003");
    both_ways::<Ratio<BigInt>>("2", "d81e820201");
    both_ways::<BigRational>("1/18446744073709551616", "d81e8201c249010000000000000000");
}

#[test]
fn seeded_text_means_the_same_to_each_parser() {
    let mut rng = Rng::with_seed(30);
    for _ in 0..500 {
        let sign = ["", "-"][rng.usize(..2)];
        let digits: String = (0..rng.usize(..120)).map(|_| rng.digit(10)).collect();
        let integer = format!("{sign}1{digits}");
        let ours: NumberBuf = integer.parse().unwrap();
        assert_eq!(NumberBuf::from(integer.parse::<BigInt>().unwrap()), ours);
        assert_eq!(ours.as_number().try_into(), Ok(integer.parse::<BigInt>().unwrap()));

        let decimal = format!("{sign}7.{digits}e{}", rng.i32(-200..200));
        let theirs: BigDecimal = decimal.parse().unwrap();
        assert_eq!(NumberBuf::from(&theirs), decimal.parse().unwrap());
        let back = BigDecimal::try_from(NumberBuf::from(&theirs).as_number()).unwrap();
        assert_eq!(back.as_bigint_and_scale(), theirs.as_bigint_and_scale());

        let ratio = format!("{integer}/{}", rng.u128(1..));
        let ours: NumberBuf = ratio.parse().unwrap();
        let theirs: BigRational = ratio.parse().unwrap();
        assert_eq!(BigRational::try_from(ours.as_number()).unwrap().into_raw(), theirs.into_raw());
    }
}

#[test]
fn any_kind_of_number_is_taken_if_it_is_exact() {
    for three_halves in ["f93e00", "c482200f", "c5822003", "d81e820604", "d9010e83030200"] {
        assert_eq!(read::<Decimal>(three_halves).unwrap(), "1.5");
        assert_eq!(read::<BigDecimal>(three_halves).unwrap(), "1.5");
        assert_eq!(read::<Ratio<u8>>(three_halves).unwrap(), "3/2");
        assert_eq!(read::<BigInt>(three_halves), Err(ValueError::Fractional));
    }
    assert_eq!(read::<BigInt>("c482182820").unwrap(), format!("-1{}", "0".repeat(40)));
    assert_eq!(read::<BigUint>("20"), Err(ValueError::OutOfRange));
    assert_eq!(read::<Ratio<u8>>("d81e8201190100"), Err(ValueError::OutOfRange));
    assert_eq!(read::<BigDecimal>("d81e820103"), Err(ValueError::Periodic));
    assert_eq!(read::<BigDecimal>("f98000"), Err(ValueError::NegativeZero));
    assert_eq!(read::<BigRational>("f97e00"), Err(ValueError::NotFinite));
}

#[test]
fn rust_decimal_keeps_as_much_scale_as_fits_and_never_rounds() {
    let convert = |text: &str| {
        Decimal::try_from(text.parse::<NumberBuf>().unwrap().as_number())
            .map(|value| value.to_string())
    };
    assert_eq!(convert("5e2").unwrap(), "500");
    assert_eq!(convert("100e-30").unwrap(), format!("0.{}1", "0".repeat(27)));
    assert_eq!(
        convert(&format!("-10.{}", "0".repeat(40))).unwrap(),
        format!("-10.{}", "0".repeat(27))
    );
    assert_eq!(convert("0e99999").unwrap(), "0");
    assert_eq!(convert("1e-29"), Err(ValueError::TooManyDigits));
    assert_eq!(convert("7922816251426433759354395033.6"), Err(ValueError::TooManyDigits));
    assert_eq!(convert("79228162514264337593543950336"), Err(ValueError::OutOfRange));
    assert_eq!(read::<Decimal>("fb3fb999999999999a"), Err(ValueError::TooManyDigits));

    let negative_zero = -Decimal::new(0, 2);
    assert_eq!(to_hex(Number::from(negative_zero).to_cbor()), "d9010c83210001");
    assert_eq!(read::<Decimal>("d9010c83210001").unwrap(), "-0.00");
}

#[test]
fn a_raw_ratio_gets_a_positive_denominator() {
    assert_eq!(
        to_hex(NumberBuf::try_from(&Ratio::new_raw(2, -6)).unwrap().to_cbor()),
        "d81e822106"
    );
    assert_eq!(NumberBuf::try_from(&Ratio::new_raw(1, 0)), Err(ValueError::NotFinite));
}

#[test]
fn huge_values_are_refused_before_they_are_computed() {
    for cbor in ["c4821b400000000000000001", "c5821b400000000000000001", "c5823b400000000000000001"]
    {
        assert!(read::<BigInt>(cbor).is_err());
        assert!(read::<Decimal>(cbor).is_err());
        assert_eq!(read::<BigRational>(cbor), Err(ValueError::TooLarge));
    }
    assert_eq!(read::<BigDecimal>("c4821bffffffffffffffff01"), Err(ValueError::OutOfRange));
    assert_eq!(read::<BigDecimal>("d9010882c24901000000000000000001"), Err(ValueError::OutOfRange));
    let long = vec![0xab; 1 << 17];
    let long = Integer::from_magnitude(false, &long);
    let ratio = Number::from(Rational::new(long, long).unwrap());
    assert_eq!(BigRational::try_from(ratio), Err(ValueError::TooLarge));
}
