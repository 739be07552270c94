//! Tags 264, 265 and 268 to 270, by the rules of their registrations.

use nanwire_numbers::{
    Binary32, Binary64, Class, Encode, ErrorKind, Extended, Float, Loss, Number, ValueError, Width,
    decode, decode_strict,
};
use nanwire_testkit::__private::{hex, to_hex};

/// 2^64, an exponent that tags 4 and 5 cannot hold.
const LONG: &str = "c249010000000000000000";

fn double(cbor: &str) -> Result<u64, ValueError> {
    Binary64::try_from(decode::<Number<'_>>(&hex(cbor)).unwrap()).map(|double| double.0)
}

#[test]
fn each_is_read_and_written_back() {
    for (cbor, class, negative, bits) in [
        ("d90108 82 20 0f", Class::Normal, false, 0x3ff8 << 48),
        ("d90109 82 20 22", Class::Normal, true, 0xbff8 << 48),
        ("d90108 82 00 20", Class::Normal, true, 0xbff0 << 48),
        (&format!("d90108 82 {LONG} 00"), Class::Zero, false, 0),
        ("d9010c 83 20 0f 01", Class::Normal, true, 0xbff8 << 48),
        ("d9010c 83 21 00 01", Class::Zero, true, 1 << 63),
        ("d9010d 83 20 03 00", Class::Normal, false, 0x3ff8 << 48),
        ("d9010e 83 03 02 01", Class::Normal, true, 0xbff8 << 48),
        ("d9010d 83 00 00 02", Class::Infinite, false, 0x7ff0 << 48),
        ("d9010e 83 00 01 03", Class::Infinite, true, 0xfff0 << 48),
        ("d9010c 83 00 00 04", Class::QuietNan, false, 0x7ff8 << 48),
        ("d9010e 83 07 01 05", Class::QuietNan, true, 0xfff8 << 48 | 7),
        ("d9010d 83 00 1907a2 06", Class::SignalingNan, false, 0x7ff0_0000_0000_07a2),
    ] {
        let bytes = hex(cbor);
        let extended: Extended<'_> = decode_strict(&bytes).unwrap();
        assert_eq!((extended.class(), extended.is_negative()), (class, negative), "{cbor}");
        assert_eq!(Number::from(extended).to_cbor(), bytes);
        assert_eq!(double(cbor), Ok(bits), "{cbor}");
        let equal = Number::from(extended).equal_float().unwrap();
        assert_eq!(equal.try_into(), Ok(Binary64(bits)), "{cbor}");
    }
    let indefinite = hex("d9010c 9f 1800 c24101 00 ff");
    assert_eq!(to_hex(decode::<Number<'_>>(&indefinite).unwrap().to_cbor()), "d9010c83000100");
}

#[test]
fn each_rule_is_checked() {
    for (cbor, offset, words) in [
        ("d90108 01", 3, "array"),
        ("d90108 83 00 00 00", 3, "two"),
        ("d90109 81 00", 3, "two"),
        ("d9010c 82 00 00", 3, "three"),
        ("d9010c 9f 00 00 00 00 ff", 3, "three"),
        ("d9010c 83 00 00 08", 3, "0 to 7"),
        ("d9010c 83 00 00 c24101", 6, "0 to 7"),
        ("d9010c 83 00 20 00", 3, "sign"),
        ("d9010e 83 20 01 00", 3, "sign"),
        ("d9010e 83 01 00 00", 3, "denominator"),
        ("d9010c 83 01 00 02", 3, "exponent 0"),
        ("d9010d 83 20 05 04", 3, "exponent 0"),
        ("d9010e 83 05 02 06", 3, "denominator 1"),
        ("d9010d 83 00 01 03", 3, "mantissa"),
        ("d9010c 83 00 f93e00 00", 5, "float"),
    ] {
        let error = decode::<Number<'_>>(&hex(cbor)).unwrap_err();
        assert!(error.offset() == offset && error.to_string().contains(words), "{cbor}: {error}");
    }
    assert_eq!(Extended::from_tagged(266, &[]), Err(ErrorKind::WrongTag(266)));
}

#[test]
fn a_long_exponent_is_answered_at_once() {
    for (exponent, loss, error) in [
        (LONG, Loss::Overflow, ValueError::OutOfRange),
        ("c349010000000000000000", Loss::Underflow, ValueError::Fractional),
    ] {
        for tag in ["d90108", "d90109"] {
            let bytes = hex(&format!("{tag} 82 {exponent} 01"));
            let number: Number<'_> = decode(&bytes).unwrap();
            assert_eq!(number.round_to_float(Width::F128).loss, Some(loss));
            assert_eq!(i128::try_from(number), Err(error));
        }
    }
}

#[test]
fn no_sign_or_payload_is_lost_in_a_conversion() {
    let number = |cbor| decode::<Number<'_>>(&hex(cbor)).unwrap().to_static().unwrap();
    assert_eq!(i8::try_from(number("d9010c 83 01 02 01")), Ok(-20));
    assert_eq!(i8::try_from(number("d9010c 83 00 00 01")), Err(ValueError::NegativeZero));
    assert_eq!(i8::try_from(number("d9010c 83 00 00 02")), Err(ValueError::NotFinite));
    assert_eq!(
        Binary32::try_from(number("d9010c 83 00 01 04")),
        Err(ValueError::Payload(Width::F32))
    );

    // A payload of 2^51 needs binary128.
    let long_payload = number("d9010c 83 00 1b0008000000000000 04");
    assert_eq!(long_payload.equal_float(), Some(Float::from_bits128(0x7fff8 << 108 | 1 << 51)));

    // A signaling NaN without a payload would be Infinity in binary.
    let bare = number("d9010c 83 00 00 07");
    assert!(bare.is_nan() && bare.to_nan().is_none() && bare.equal_float().is_none());
    let rounded = bare.round_to_float(Width::F16);
    assert_eq!((rounded.value.bits(), rounded.loss), (0xfc01, Some(Loss::Payload)));
}
