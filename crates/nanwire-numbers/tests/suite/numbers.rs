//! Tags 4, 5 and 30, and "whatever number is here".

use nanwire_numbers::{
    Bigfloat, Decimal, Encode, ErrorKind, Exponent, Float, Integer, Loss, Nan, NanTag, Number,
    Rational, Reader, ValueError, Width, decode, decode_prefix, decode_strict,
};
use nanwire_preferred::{Binary64, Binary128, ErrorKind as Cbor, Type};
use nanwire_testkit::__private::{Rng, hex};
use nanwire_testkit::{floats, oracle};

#[test]
fn each_kind_is_read_and_written() {
    let big = [1; 17];
    let lowest = Exponent::new(-1 << 64).unwrap();
    for (cbor, number) in [
        ("20", Number::from(Integer::from(-1))),
        ("f97d00", Float::from_bits16(0x7d00).into()),
        ("d866427e00", Nan::DEFAULT.into()),
        ("c48221196ab3", Decimal::new(-2, 27315).into()),
        ("c5822003", Bigfloat::new(-1, 3).into()),
        ("c5823bffffffffffffffff01", Bigfloat { exponent: lowest, mantissa: 1.into() }.into()),
        ("d81e820206", Rational::new(2, 6).unwrap().into()),
        (
            &format!("c48200c351{}", "01".repeat(17)),
            Decimal::new(0, Integer::from_bignum(true, &big)).into(),
        ),
    ] {
        let cbor = hex(cbor);
        assert_eq!(decode_strict(&cbor), Ok(number));
        assert_eq!(number.to_cbor(), cbor);
        assert_eq!(number.to_static(), (cbor.len() < 20).then_some(number));
        assert!(
            (0..cbor.len())
                .all(|cut| decode::<Number<'_>>(&cbor[..cut]).unwrap_err().is_truncated())
        );
    }
    assert_eq!(decode_prefix(&hex("c49f3801c2420001ff07")), Ok((Decimal::new(-2, 1), &[7][..])));
    assert_eq!(Exponent::new(1 << 64), None);
}

#[test]
fn invalid_content_is_named() {
    let wrong_type = |expected, found| Cbor::WrongType { expected, found }.into();
    for (cbor, kind, offset) in [
        ("c401", wrong_type(Type::Array, Type::Unsigned), 1),
        ("c483010203", ErrorKind::NotAPair, 1),
        ("c59f01ff", ErrorKind::NotAPair, 1),
        ("c59f010203ff", ErrorKind::NotAPair, 1),
        ("c482c2410101", ErrorKind::Exponent(Type::Tag), 2),
        ("c48201f93c00", wrong_type(Type::Unsigned, Type::Float), 3),
        ("d81e820100", ErrorKind::Denominator, 4),
        ("d81e820120", ErrorKind::Denominator, 4),
        ("d81e8201c2420000", ErrorKind::Denominator, 4),
        ("6161", ErrorKind::NotANumber(Type::Text), 0),
        ("c101", ErrorKind::WrongTag(1), 0),
        ("d86680", ErrorKind::NanTag(nanwire_tag102::ErrorKind::WrongContent(Type::Array)), 2),
    ] {
        let error = decode::<Number<'_>>(&hex(cbor)).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, offset), "{cbor}");
    }
    let read = |tag| {
        Number::read_with(&mut Reader::new(&[0xc7, 0x42, 0x7e, 0]), tag)
            .map_err(|error| error.kind())
    };
    assert_eq!(read(NanTag::new(7)), Ok(Number::TaggedNan(Nan::DEFAULT, NanTag::new(7).unwrap())));
    assert_eq!(read(None), Err(ErrorKind::WrongTag(7)));
}

/// RFC 8949 3.2.1: a break anywhere else than in an item of indefinite length is malformed.
#[test]
fn a_break_in_place_of_a_part_is_a_stray_break() {
    let stray_break_after = |start: &str| (Cbor::UnexpectedBreak.into(), start.len() / 2);
    let fault = |error: nanwire_numbers::Error| (error.kind(), error.offset());
    for start in [
        "c2",
        "c3",
        "d866",
        "c4",
        "c482",
        "c58200",
        "c48200c2",
        "d81e8201",
        "d90108",
        "d9010882",
        "d9010c",
        "d9010c83",
        "d9010c8300",
        "d9010c830001",
    ] {
        let error = decode::<Number<'_>>(&hex(&format!("{start}ff"))).unwrap_err();
        assert_eq!(fault(error), stray_break_after(start), "{start}");
    }
    // After the last part, it may end the array that the number is in.
    assert_eq!(decode_prefix(&hex("c4820001ff")), Ok((Decimal::new(0, 1), &[0xff][..])));
    let error = decode::<nanwire_numbers::TypedArray<'_>>(&hex("d840ff")).unwrap_err();
    assert_eq!(fault(error), stray_break_after("d840"));
    for start in ["d828", "d82882", "d8288281", "d828828101", "d82882810181", "d828828101d829"] {
        let bytes = hex(&format!("{start}ff"));
        let error = decode::<nanwire_numbers::MultiArray<'_>>(&bytes).unwrap_err();
        assert_eq!(fault(error), stray_break_after(start), "{start}");
    }
}

#[test]
fn every_finite_float_is_a_bigfloat_and_every_binary128_has_a_way_onto_the_wire() {
    for width in Width::ALL {
        for bits in floats::patterns(width.bits(), 5_000) {
            let value = Float::from_bits(width, bits).unwrap();
            match Bigfloat::try_from(value) {
                Ok(bigfloat) => assert_eq!(bigfloat.round_to_float(width).exact(), Ok(value)),
                Err(ValueError::NegativeZero) => assert_eq!(bits, 1 << (width.bits() - 1)),
                Err(_) => assert!(!value.is_finite()),
            }
            let cbor = Number::from(value).to_cbor();
            let quad = Binary128(oracle::convert(width.bits(), bits, 128).0);
            assert_eq!(decode::<Number<'_>>(&cbor).unwrap().try_into(), Ok(quad));
        }
    }
}

#[test]
fn decimals_and_rationals_round_like_the_oracle() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..1_500 {
        let mantissa = rng.i128(..) >> rng.u32(..128);
        let reach = [10, 60, 350, 5_100][rng.usize(..4)];
        let exponent = rng.i64(-reach..reach);
        for width in Width::ALL {
            let rounded = Decimal::new(exponent, mantissa).round_to_float(width);
            let expected = oracle::parse(width.bits(), &format!("{mantissa}e{exponent}"));
            assert_eq!(
                (rounded.value.bits(), rounded.loss.is_none()),
                expected,
                "{mantissa}e{exponent} {width}"
            );

            let limit = 1 << width.significand_bits();
            let numerator = mantissa % limit;
            let denominator = (rng.i128(0..limit) >> rng.u32(..width.bits())).max(1);
            let rounded = Rational::new(numerator, denominator).unwrap().round_to_float(width);
            assert_eq!(
                (rounded.value.bits(), rounded.loss.is_none()),
                oracle::divide(width.bits(), numerator, denominator)
            );
        }
    }
}

#[test]
fn huge_exponents_are_answered_at_once() {
    for (cbor, bits, loss, integer) in [
        (
            "c4821b800000000000000001",
            0x7ff0 << 48,
            Some(Loss::Overflow),
            Err(ValueError::OutOfRange),
        ),
        (
            "c5821bffffffffffffffff20",
            0xfff0 << 48,
            Some(Loss::Overflow),
            Err(ValueError::OutOfRange),
        ),
        ("c4823bffffffffffffffff20", 1 << 63, Some(Loss::Underflow), Err(ValueError::Fractional)),
        ("c5823bffffffffffffffff01", 0, Some(Loss::Underflow), Err(ValueError::Fractional)),
        ("c4821b800000000000000000", 0, None, Ok(0)),
    ] {
        let cbor = hex(cbor);
        let number: Number<'_> = decode(&cbor).unwrap();
        let rounded = number.round_to_float(Width::F64);
        assert_eq!(
            (rounded.value.bits(), rounded.loss, i128::try_from(number)),
            (bits, loss, integer)
        );
    }
}

#[test]
fn conversions_are_exact_or_errors() {
    assert_eq!(Number::from(Decimal::new(-1, 15)).try_into(), Ok(Binary64(0x3ff8 << 48)));
    assert_eq!(
        Binary64::try_from(Number::from(Decimal::new(-1, 1))),
        Err(ValueError::Inexact(Width::F64))
    );
    assert_eq!(Number::from(Decimal::new(-2, -12_800)).try_into(), Ok(i8::MIN));
    assert_eq!(Number::from(Decimal::new(38, 3)).try_into(), Ok(3 * 10_u128.pow(38)));
    assert_eq!(Number::from(Bigfloat::new(127, -1)).try_into(), Ok(i128::MIN));
    assert_eq!(u128::try_from(Number::from(Bigfloat::new(128, 1))), Err(ValueError::OutOfRange));
    assert_eq!(
        u8::try_from(Number::from(Rational::new(1, 3).unwrap())),
        Err(ValueError::Fractional)
    );
    assert_eq!(u8::try_from(Number::from(Nan::DEFAULT)), Err(ValueError::NotFinite));
}

#[test]
fn a_power_of_five_that_is_left_over_is_a_loss() {
    let large = -85_357_285_808_074_595_069_156_288_669_051_584_710_i128;
    for (exponent, mantissa) in [(4608, large), (-24, 17_798_225_727_368_140_824)] {
        let rounded = Decimal::new(exponent, mantissa).round_to_float(Width::F128);
        assert_eq!(rounded.value.bits(), oracle::parse(128, &format!("{mantissa}e{exponent}")).0);
        assert!(rounded.loss.is_some());
    }
}
