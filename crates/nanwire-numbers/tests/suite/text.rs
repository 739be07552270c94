//! Decimals, bigfloats and rationals to and from text.

use nanwire_numbers::{
    Bigfloat, Decimal, Encode, Exponent, Float, MAX_DECIMAL_BYTES, Number, NumberBuf, Rational,
    TextError, TextErrorKind, ValueError, decode,
};
use nanwire_testkit::__private::{Rng, hex, to_hex};

fn printed(cbor: &str) -> String {
    decode::<Number<'_>>(&hex(cbor)).unwrap().to_string()
}

fn value_error<T>(result: Result<T, TextError>) -> Option<ValueError> {
    match result.err()?.kind() {
        TextErrorKind::Value(error) => Some(error),
        _ => None,
    }
}

#[test]
fn a_decimal_keeps_its_scale_both_ways() {
    for (text, exponent, mantissa) in [
        ("19.90", -2, 1990),
        ("273.15", -2, 27315),
        ("-0.005", -3, -5),
        ("0.00", -2, 0),
        ("100", 0, 100),
        ("1e+2", 2, 1),
        ("1.50e+3", 1, 150),
        ("0e+5", 5, 0),
        ("0.000000000000000000000000000000001", -33, 1),
        ("1e-34", -34, 1),
        ("-1.2e-9223372036854775807", i64::MIN, -12),
    ] {
        let decimal = Decimal::new(exponent, mantissa);
        assert_eq!(text.parse(), Ok(decimal));
        assert_eq!(decimal.to_string(), text);
    }
    for (text, exponent, mantissa) in [("+.50", -2, 50), ("007.", 0, 7), ("1E3", 3, 1)] {
        assert_eq!(text.parse(), Ok(Decimal::new(exponent, mantissa)));
    }
}

#[test]
fn what_is_printed_reads_back() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..5000 {
        let mantissa = rng.i128(..) >> rng.u32(..128);
        let exponent = rng.i64(..) >> rng.u32(..64);
        let decimal = Decimal::new(exponent, mantissa);
        assert_eq!(decimal.to_string().parse(), Ok(decimal));
        let bigfloat = Bigfloat::new(exponent, mantissa);
        assert_eq!(bigfloat.to_string().parse(), Ok(bigfloat));
        let rational = Rational::new(mantissa, rng.u128(1..)).unwrap();
        assert_eq!(rational.to_string().parse(), Ok(rational));
    }
}

#[test]
fn an_owned_number_has_any_length() {
    // 2^128 and 2^128 + 1.
    let power = "340282366920938463463374607431768211456";
    let above = format!("5101{:032x}", 1);
    for (text, cbor) in [
        ("-5".to_owned(), "24".to_owned()),
        ("19.90".into(), "c482211907c6".into()),
        ("-0.00".into(), "d9010c83210001".into()),
        ("-2/6".into(), "d81e822106".into()),
        ("-0x3p-1".into(), "c5822022".into()),
        (power.into(), format!("c25101{:032x}", 0)),
        (format!("-{power}"), format!("c350{:032x}", u128::MAX)),
        ("-3402823669209384634633746074317682114.58".into(), format!("c48221c3{above}")),
        ("1/340282366920938463463374607431768211457".into(), format!("d81e8201c2{above}")),
        (format!("0x01{:032x}p+2", 1), format!("c58202c2{above}")),
    ] {
        let number: NumberBuf = text.parse().unwrap();
        assert_eq!(to_hex(number.to_cbor()), cbor, "{text}");
        assert_eq!(decode(&hex(&cbor)), Ok(number));
        assert_eq!(printed(&cbor), text);
    }
}

#[test]
fn the_other_kinds_print_for_people() {
    for (cbor, text) in [
        ("f93e00", "1.5"),
        ("f98000", "-0.0"),
        ("f9fc00", "-Infinity"),
        ("f97e00", "NaN"),
        ("fb7ff00000000007a2", "positive signaling binary64 NaN, payload 0x7a2"),
        ("d9010c83001907a207", "negative signaling NaN, payload 0x7a2"),
        ("d9010d83000003", "-Infinity"),
        ("d9010e83010301", "-1/3"),
        ("d9010882c24901000000000000000022", "-3e18446744073709551616"),
        ("d9010982c34901000000000000000003", "3 * 2^-18446744073709551617"),
    ] {
        assert_eq!(printed(cbor), text);
    }
    let just_above_one = Float::from_bits128((0x3fff << 112) + 1);
    assert_eq!(Number::from(just_above_one).to_string(), format!("0x1{:028x}p-112", 1));
}

#[test]
fn to_decimal_has_all_the_digits() {
    let decimal = |cbor: &str| decode::<Number<'_>>(&hex(cbor)).unwrap().to_decimal();
    for (cbor, text) in [
        ("c482211907c6", "19.90"),
        ("1864", "100"),
        ("c5822003", "1.5"),
        ("c5820a01", "1024"),
        ("c582210c", "3"),
        ("d81e82221818", "-0.125"),
        ("d81e82185a03", "30"),
        ("d81e820007", "0"),
        ("f98000", "-0e+0"),
        ("fb3fb999999999999a", "0.1000000000000000055511151231257827021181583404541015625"),
        ("d9010882c24901000000000000000003", "3e18446744073709551616"),
    ] {
        assert_eq!(decimal(cbor).unwrap().to_string(), text);
    }
    assert_eq!(decimal("d81e820103"), Err(ValueError::Periodic));
    assert_eq!(decimal("f97e00"), Err(ValueError::NotFinite));
    assert_eq!(decimal("c5821b800000000000000001"), Err(ValueError::TooLarge));
}

#[test]
fn faults_have_a_cause_and_an_offset() {
    for (text, offset) in [("", 0), ("1.2.3", 3), ("0x1", 1), ("1_000", 1), ("1e+", 3), ("NaN", 0)]
    {
        assert_eq!(text.parse::<Decimal<'_>>().unwrap_err().offset(), offset, "{text}");
    }
    for (text, offset) in
        [("/3", 0), ("1/", 2), ("1/00", 2), ("1/-3", 2), ("1.5/2", 1), ("1/2/3", 3)]
    {
        assert_eq!(text.parse::<Rational<'_>>().unwrap_err().offset(), offset, "{text}");
        assert_eq!(text.parse::<NumberBuf>().unwrap_err().offset(), offset, "{text}");
    }
    let decimal = |text: &str| value_error(text.parse::<Decimal<'_>>());
    assert_eq!(decimal("-0.0"), Some(ValueError::NegativeZero));
    assert_eq!(decimal(&"9".repeat(39)), Some(ValueError::TooManyDigits));
    assert_eq!(decimal("1e18446744073709551616"), Some(ValueError::OutOfRange));
    assert_eq!("-18446744073709551616".parse().map(Exponent::get), Ok(-1 << 64));
    let too_long = "1".repeat(3 * MAX_DECIMAL_BYTES);
    assert_eq!(value_error(too_long.parse::<NumberBuf>()), Some(ValueError::TooLarge));
}

#[test]
fn a_width_is_filled_and_nothing_is_cut() {
    let price = Decimal::new(-2, 1990);
    assert_eq!(
        format!("{price:7}|{price:<7}|{price:*^8}|{price:2.1}"),
        "  19.90|19.90  |*19.90**|19.90"
    );
    assert_eq!(format!("{:>5}", "1/3".parse::<NumberBuf>().unwrap()), "  1/3");
}

#[test]
fn a_decimal_zero_keeps_its_sign_through_text() {
    // 268([0, 0, 1])
    let cbor = "d9010c83000001";
    assert_eq!(printed(cbor), "-0e+0");
    assert_eq!(to_hex(printed(cbor).parse::<NumberBuf>().unwrap().to_cbor()), cbor);
}

#[test]
fn sign_and_zeros_work_as_for_built_in_numbers() {
    use nanwire_numbers::{Bigfloat, Decimal, Float, Integer, Number, Rational};

    for value in [5, -5, 0, 123_456] {
        let number = Number::from(Integer::from(value));
        assert_eq!(
            format!("{number:+05} {number:+} {number:^+7} {number:05}"),
            format!("{value:+05} {value:+} {value:^+7} {value:05}")
        );
    }
    assert_eq!(format!("{:+07}", Number::from(Float::from(-1.5_f64))), format!("{:+07}", -1.5));
    assert_eq!(format!("{:+08}", Decimal::new(-2, 1990)), "+0019.90");
    assert_eq!(format!("{:06}", Rational::new(-1, 3).unwrap()), "-001/3");
    assert_eq!(format!("{:09}", Bigfloat::new(-1, -3)), "-0x003p-1");
    assert_eq!(format!("{:+05}", Number::from(Float::from_bits16(0x7e00))), "  NaN");
    assert_eq!(format!("{:+}", Number::from(Float::from_bits16(0x7c00))), "+Infinity");
}
