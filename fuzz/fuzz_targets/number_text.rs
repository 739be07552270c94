//! The parsers of decimals, ratios and floats, against `std`, `rustc_apfloat` and `bigdecimal`.
#![no_main]

use std::fmt::{Debug, Display};
use std::str::FromStr;

use bigdecimal::BigDecimal;
use nanwire::ieee::{Binary16, Binary32, Binary64, Binary128, FloatType, TextError};
use nanwire::numbers::{
    Bigfloat, Decimal, Encode, Float, Integer, Number, NumberBuf, Rational, Width, decode,
    parse_float, parse_hex_float,
};
use nanwire_fuzz::require;
use nanwire_testkit::oracle;
use num_rational::BigRational;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Ok(text) = str::from_utf8(data) {
        check_floats(text);
        check_exact(text);
        check_hex_float::<Binary16>(text);
        check_hex_float::<Binary32>(text);
        check_hex_float::<Binary64>(text);
        check_hex_float::<Binary128>(text);
    }
    if let Some(&bytes) = data.first_chunk() {
        let value = Binary128::from_be_bytes(bytes);
        assert_eq!(value.to_string().parse(), Ok(value));
    }
    if let Ok(number) = decode::<Number<'_>>(data) {
        check_conversions(number);
    }
});

fn check_floats(text: &str) {
    let ours = |width| parse_float(text, width).ok().map(|rounded| rounded.value);
    let is_hex = parse_hex_float(text, Width::F64).is_ok();
    if !is_hex {
        assert_eq!(ours(Width::F64), text.parse::<f64>().ok().map(Float::from));
        assert_eq!(ours(Width::F32), text.parse::<f32>().ok().map(Float::from));
    }
    // The oracle wants an exponent in hex, caps long ones, and is slow at the ends of binary128.
    let exponent = text.rsplit_once(if is_hex { ['p', 'P'] } else { ['e', 'E'] });
    let suits_oracle = exponent.is_some_and(|(_, digits)| digits.len() <= 3) && text.len() < 200;
    for width in Width::ALL {
        let Some(value) = ours(width).filter(|_| suits_oracle) else { return };
        assert_eq!(value.bits(), oracle::parse(width.bits(), text).0);
    }
}

/// A `Binary` type takes a hex float just if that is exact, and reads back what it prints.
fn check_hex_float<T>(text: &str)
where
    T: FloatType + FromStr<Err = TextError> + Display + Debug + PartialEq,
{
    let parsed = text.parse::<T>();
    let finite = parsed.ok().map(Into::<Float>::into).filter(|value| value.is_finite());
    assert_eq!(finite, parse_hex_float(text, T::WIDTH).ok().and_then(|it| it.exact().ok()));
    match parsed {
        Ok(value) => assert_eq!(value.to_string().parse(), Ok(value)),
        Err(error) => assert!(text.is_char_boundary(error.offset())),
    }
}

/// Whether `text` is digits with perhaps a minus sign, and then a denominator, or places and a
/// short exponent. Other text may be a number too.
fn is_plain_number(text: &str) -> bool {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    if let Some((above, below)) = unsigned.split_once('/') {
        return is_digits(above) && is_digits(below.trim_start_matches('0'));
    }
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    mantissa.splitn(2, '.').all(is_digits) && exponent.parse::<i32>().is_ok()
}

fn check_exact(text: &str) {
    let number = match text.parse::<NumberBuf>() {
        Ok(number) => number,
        Err(error) => return assert!(error.offset() <= text.len() && !is_plain_number(text)),
    };
    assert_eq!(decode(&number.to_cbor()).as_ref(), Ok(&number));
    // Where a parser without allocation takes the text too, it finds the same parts.
    match number.as_number() {
        Number::Integer(long) => {
            assert!(text.parse().ok().is_none_or(|short: Integer<'_>| short == long))
        }
        Number::Decimal(long) => {
            assert!(text.parse().ok().is_none_or(|short: Decimal<'_>| short == long))
        }
        Number::Bigfloat(long) => {
            assert!(text.parse().ok().is_none_or(|short: Bigfloat<'_>| short == long))
        }
        Number::Rational(long) => {
            assert!(text.parse().ok().is_none_or(|short: Rational<'_>| short == long))
        }
        _ => {}
    }
    // An exact value rounds as its text does. Only the integer zero has lost its sign.
    if let Ok(rounded) = parse_float(text, Width::F128)
        && number != NumberBuf::from(0)
    {
        assert_eq!(number.as_number().round_to_float(Width::F128), rounded);
    }
    if let (Ok(ours), Ok(theirs)) =
        (BigDecimal::try_from(number.as_number()), text.parse::<BigDecimal>())
    {
        assert_eq!(ours.as_bigint_and_scale(), theirs.as_bigint_and_scale());
    }
    let again: NumberBuf = number.to_string().parse().unwrap();
    assert_eq!(
        again.as_number().round_to_float(Width::F128),
        number.as_number().round_to_float(Width::F128)
    );
    check_conversions(number.as_number());
}

/// Each type takes the number if it can hold it, and then has the same value.
fn check_conversions(number: Number<'_>) {
    assert!(!number.to_string().is_empty());
    let item = number.to_cbor();
    require(&item, BigRational::try_from(number));
    require(&item, BigDecimal::try_from(number));
    require(&item, rust_decimal::Decimal::try_from(number));

    let as_ratio = |owned: NumberBuf| BigRational::try_from(owned.as_number()).ok();
    let conversions = [
        number.to_decimal().ok(),
        BigDecimal::try_from(number).ok().map(NumberBuf::from),
        rust_decimal::Decimal::try_from(number).ok().map(NumberBuf::from),
        i128::try_from(number).ok().map(NumberBuf::from),
        number.equal_float().map(|float| Number::from(float).into()),
    ];
    let Ok(ratio) = BigRational::try_from(number) else { return };
    for other in conversions.into_iter().flatten().filter_map(as_ratio) {
        assert_eq!((other.numer(), other.denom()), (ratio.numer(), ratio.denom()));
    }
}
