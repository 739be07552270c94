//! Known faults of other libraries, the NaN type, and the errors.

use nanwire_ieee::{
    Binary16, Binary32, Binary64, Binary128, Class, Error, Finite, Float, Loss, Nan, Width,
};
use nanwire_testkit::{floats, oracle};

#[test]
fn widening_leaves_the_quiet_bit_alone() {
    assert_eq!(Float::from(Binary16(0x7d00)).try_into(), Ok(Binary64(0x7ff4_0000_0000_0000)));
    assert_eq!(Float::from(Binary16(0x7c01)).try_into(), Ok(Binary32(0x7f80_2000)));
    assert_eq!(
        Float::from(Binary32(0x7f80_0001)).try_into(),
        Ok(Binary128(0x7fff << 112 | 1 << 89))
    );
}

#[test]
fn rounding_to_binary16_happens_once() {
    let rounded = Float::from_bits64(0x409f_fdff_ffff_0000).round_to_width(Width::F16);
    assert_eq!((rounded.value.bits(), rounded.loss), (0x67ff, Some(Loss::Precision)));
}

#[test]
fn extreme_exponents_do_not_wrap() {
    let round = |exponent| {
        Finite { negative: true, mantissa: u128::MAX, exponent }.round_to_float(Width::F32)
    };
    assert_eq!(
        (round(i64::MAX).value.bits(), round(i64::MAX).loss),
        (0xff80_0000, Some(Loss::Overflow))
    );
    assert_eq!(
        (round(i64::MIN).value.bits(), round(i64::MIN).loss),
        (0x8000_0000, Some(Loss::Underflow))
    );
}

#[test]
fn a_nan_is_its_parts() {
    for width in Width::ALL {
        let quiet_bit = 1 << (oracle::significand_bits(width.bits()) - 1);
        for bits in floats::patterns(width.bits(), 5_000) {
            let Ok(nan) = Nan::from_bits(width, bits) else {
                assert!(!oracle::is_nan(width.bits(), bits));
                continue;
            };
            let negative = bits >> (width.bits() - 1) == 1;
            let quiet = bits & quiet_bit != 0;
            let payload = bits % quiet_bit;
            assert_eq!(
                (nan.is_negative(), nan.is_quiet(), nan.is_signaling()),
                (negative, quiet, !quiet)
            );
            assert_eq!(
                (nan.width(), nan.payload(), nan.significand()),
                (width, payload, bits % (2 * quiet_bit))
            );
            assert_eq!(nan.is_default(), !negative && quiet && payload == 0);
            let built =
                if quiet { Nan::quiet(width, payload) } else { Nan::signaling(width, payload) };
            assert_eq!(built.unwrap().with_sign(negative).bits(), bits);
            assert_eq!(Nan::from_significand(width, nan.significand()), built);
            assert_eq!(nan.to_quiet().bits(), bits | quiet_bit);
            assert_eq!(nan.with_payload(5).unwrap().bits(), bits - payload + 5);
            assert_eq!(nan.shortest().bits(), oracle::shortest(width.bits(), bits).1);
            assert_eq!(
                nan.to_width(Width::F32).ok().map(Nan::bits),
                oracle::exact(width.bits(), bits, 32)
            );
        }
    }
}

#[test]
fn a_nan_holds_nothing_else() {
    assert_eq!(Nan::try_from(1.0_f32), Err(Error::Finite));
    assert_eq!(Nan::try_from(f64::NEG_INFINITY), Err(Error::Infinite));
    assert_eq!(Nan::from_be_bytes(&[0x7e, 0, 0]), Err(Error::Length(3)));
    assert_eq!(Nan::from_bits(Width::F16, 0x1_7e00), Err(Error::TooManyBits(Width::F16)));
    assert_eq!(Nan::signaling(Width::F64, 0), Err(Error::ZeroPayload));
    assert_eq!(Nan::quiet(Width::F16, 512), Err(Error::Payload(Width::F16)));
    assert_eq!(Nan::from_significand(Width::F16, 1024), Err(Error::Payload(Width::F16)));
}

#[test]
fn nan_equality_includes_the_width() {
    assert_eq!(Nan::from_be_bytes(&[0x7e, 0]), Ok(Nan::DEFAULT));
    assert_ne!(Nan::DEFAULT.to_width(Width::F32), Ok(Nan::DEFAULT));
}

#[test]
fn integer_errors_name_the_cause() {
    let to_u128 = |value: f64| Float::from(value).to_u128();
    assert_eq!(to_u128(-0.0), Err(Error::NegativeZero));
    assert_eq!(to_u128(0.5), Err(Error::Fractional));
    assert_eq!(to_u128(-1.0), Err(Error::OutOfRange));
    assert_eq!(to_u128(f64::INFINITY), Err(Error::NotFinite));
    assert_eq!(Float::from_bits32(0x7f00_0000).to_u128(), Ok(1 << 127));
    assert_eq!(Float::from_bits64(0x47f0 << 48).to_u128(), Err(Error::OutOfRange));
    assert_eq!(Float::from_u128(Width::F32, 1 << 127), Ok(Float::from_bits32(0x7f00_0000)));
}

#[test]
fn conversions_run_at_compile_time() {
    const HALF: Float = Float::from_bits64(0x3ff8 << 48).shortest();
    assert_eq!(HALF.bits(), 0x3e00);
}

#[test]
fn text_forms() {
    let nan = Nan::from_bits(Width::F32, 0xff80_0001).unwrap();
    assert_eq!(
        format!("{nan}; {nan:#x}"),
        "negative signaling binary32 NaN, payload 0x1; 0xff800001"
    );
    assert_eq!(format!("{:?}, {}", Float::from_bits16(1), Class::Subnormal), "f16:0001, subnormal");
}

#[cfg(feature = "half")]
#[test]
fn half_keeps_its_bits() {
    let nan = Nan::try_from(half::f16::from_bits(0xfc01)).unwrap();
    assert_eq!(half::f16::try_from(nan).map(half::f16::to_bits), Ok(0xfc01));
}

#[test]
fn sizes_follow_table_3_5_of_ieee_754() {
    let sizes = Width::ALL.map(|width| (width.bytes(), width.exponent_bits(), width.bias()));
    assert_eq!(sizes, [(2, 5, 15), (4, 8, 127), (8, 11, 1023), (16, 15, 16383)]);
}

#[test]
fn a_width_is_read_by_any_of_its_names() {
    for (bits, width) in [16, 32, 64, 128].into_iter().zip(Width::ALL) {
        for prefix in ["", "f", "binary"] {
            assert_eq!(format!("{prefix}{bits}").parse(), Ok(width));
        }
    }
    for text in ["", "8", "f", "binaryf16", "ff16", "binarybinary16", "f+16", "f016"] {
        let error = text.parse::<Width>().unwrap_err();
        assert_eq!(error.to_string(), "at offset 0: expected 16, 32, 64 or 128", "{text}");
    }
}

#[test]
fn a_float_type_and_its_bits_type_convert_both_ways() {
    assert_eq!(Binary64::from(-1.5_f64), Binary64(0xbff8 << 48));
    assert_eq!(Binary32::from(-0.0_f32), Binary32(0x8000_0000));
    assert_eq!(f64::from(Binary64(0x7ff8 << 48 | 1)).to_bits(), 0x7ff8 << 48 | 1);
    assert_eq!(f32::from(Binary32(1)).to_bits(), 1);
}

#[test]
fn a_bits_type_becomes_the_float_with_those_bits() {
    let bits = 0x7ff0_0000_0000_07a2;
    assert_eq!(Float::from(Binary64(bits)).bits(), bits.into());
    assert_eq!(Float::from(nanwire_ieee::Binary128(u128::MAX - 2)).bits(), u128::MAX - 2);
}

#[test]
fn a_text_error_keeps_its_offset() {
    assert_eq!(nanwire_ieee::TextError::expected("a digit", 7).offset(), 7);
}

#[test]
fn surplus_bits_are_those_that_the_narrower_significand_lacks() {
    // The significands have 52, 23 and 10 bits.
    assert_eq!(Width::F64.surplus_bits(Width::F32), (1 << 29) - 1);
    assert!(Float::from_bits64(1 << 28).has_surplus_bits());
    assert!(!Float::from_bits64(1 << 29).has_surplus_bits());
    assert!(Float::from_bits32(1 << 12).has_surplus_bits());
    assert!(!Float::from_bits32(1 << 13).has_surplus_bits());
}
