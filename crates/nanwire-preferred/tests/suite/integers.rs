//! Integers and bignums: RFC 8949 Appendix A, and the edges of each type.

use std::collections::HashSet;
use std::hash::BuildHasher;

use nanwire_preferred::{
    Binary64, Encode, EncodeError, ErrorKind, Integer, Type, ValueError, Width, decode,
    decode_strict, encode,
};
use nanwire_testkit::__private::{Rng, hex, to_hex};
use nanwire_testkit::oracle;

fn written(integer: Integer<'_>) -> String {
    let mut buffer = [0; 64];
    let len = integer.encode_into(&mut buffer).unwrap();
    assert_eq!(len, integer.encoded_len());
    assert_eq!(integer.encode_into(&mut buffer[..len]), Ok(len));
    assert_eq!(integer.encode_into(&mut buffer[..len - 1]), Err(EncodeError::BufferTooSmall(len)));
    to_hex(&buffer[..len])
}

#[test]
fn each_size_boundary() {
    for (value, cbor) in [
        (0_i128, "00"),
        (23, "17"),
        (24, "1818"),
        (255, "18ff"),
        (256, "190100"),
        (65_535, "19ffff"),
        (65_536, "1a00010000"),
        ((1 << 32) - 1, "1affffffff"),
        (1 << 32, "1b0000000100000000"),
        ((1 << 64) - 1, "1bffffffffffffffff"),
        (1 << 64, "c249010000000000000000"),
        (i128::MAX, "c2507fffffffffffffffffffffffffffffff"),
        (-1, "20"),
        (-1000, "3903e7"),
        (-(1 << 63) - 1, "3b8000000000000000"),
        (-(1 << 64), "3bffffffffffffffff"),
        (-(1 << 64) - 1, "c349010000000000000000"),
        (i128::MIN, "c3507fffffffffffffffffffffffffffffff"),
    ] {
        assert_eq!(encode(value), hex(cbor));
        assert_eq!(written(value.into()), cbor);
        assert_eq!(decode_strict(&hex(cbor)), Ok(value));
        assert_eq!(decode::<i64>(&hex(cbor)).ok(), value.try_into().ok());
        assert_eq!(decode::<u8>(&hex(cbor)).ok(), value.try_into().ok());
    }
    assert_eq!(encode(u128::MAX), hex(&format!("c250{}", "ff".repeat(16))));
}

#[test]
fn bignums_are_reduced() {
    let long = "0102030405060708090a0b0c0d0e0f1011";
    for (loose, preferred) in [
        ("c2420001", "01"),
        ("c240", "00"),
        ("c24701020304050607", "1b0001020304050607"),
        ("c24a00010000000000000000", "c249010000000000000000"),
        ("c34101", "21"),
        ("c25f41014100ff", "190100"),
        ("c248ffffffffffffffff", "1bffffffffffffffff"),
        ("d80249010000000000000000", "c249010000000000000000"),
        (&format!("c35f4100 40 53 0000{long} ff"), &format!("c351{long}")),
    ] {
        let loose = hex(loose);
        let preferred_bytes = hex(preferred);
        let integer: Integer<'_> = decode(&loose).unwrap();
        assert_eq!(written(integer), preferred);
        assert_eq!(decode_strict(&preferred_bytes), Ok(integer));
        assert_eq!(
            decode_strict::<Integer<'_>>(&loose).unwrap_err().kind(),
            ErrorKind::NotPreferred
        );
    }
}

#[test]
fn arguments_and_equality() {
    let digits = [[0].as_slice(), &[7; 17]].concat();
    let large = Integer::from_bignum(true, &digits);
    assert_eq!((large.argument(), large.argument_len(), large.head()), (None, 17, None));
    assert!(large.is_negative() && large.argument_bytes().eq([7; 17]));
    assert_ne!(large, Integer::from_bignum(false, &digits));
    assert_ne!(large, Integer::from_bignum(true, &digits[..17]));
    assert_eq!(format!("{large:?}"), format!("Integer(-1 - 0x7{})", "07".repeat(16)));
}

#[test]
fn out_of_range_and_wrong_content_are_errors() {
    let minus_2_128 = hex(&format!("c350{}", "ff".repeat(16)));
    assert_eq!(decode::<i128>(&minus_2_128).unwrap_err().kind(), ValueError::OutOfRange.into());
    assert_eq!(decode(&minus_2_128), Ok(Binary64(0xc7f0 << 48)));
    let error = decode::<u8>(&hex("c28105")).unwrap_err();
    assert_eq!(
        (error.kind(), error.offset()),
        (ErrorKind::WrongType { expected: Type::Bytes, found: Type::Array }, 1)
    );
    assert_eq!(
        decode::<u8>(&hex("80")).unwrap_err().to_string(),
        "at offset 0: expected an integer, found an array"
    );
    assert_eq!(
        decode::<f64>(&hex("c101")).unwrap_err().to_string(),
        "at offset 0: expected a float, found a tag"
    );
}

#[test]
fn only_lenient_reading_crosses_between_integers_and_floats() {
    assert_eq!(decode(&hex("1864")), Ok(Binary64(0x4059 << 48)));
    assert_eq!(decode(&hex("f94900")), Ok(10_u8));
    assert!(decode::<f32>(&hex("1a01000001")).is_err());
    assert!(decode::<i8>(&hex("f98000")).is_err());
    assert!(decode_strict::<f64>(&hex("0a")).is_err());
    assert!(decode_strict::<u8>(&hex("f94900")).is_err());
}

#[test]
fn bignums_round_like_the_oracle() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..4_000 {
        // Runs of zeros and ones make ties, and carries through the whole argument.
        let len = rng.usize(1..24);
        let filler = [0, 0xff][rng.usize(..2)];
        let argument: Vec<u8> =
            (0..len).map(|_| if rng.u8(..6) == 0 { rng.u8(..) } else { filler }).collect();
        let negative = rng.bool();
        let exponent = rng.i64(-200..50);
        let mut magnitude = [&[0][..], &argument].concat();
        for byte in magnitude.iter_mut().rev().filter(|_| negative) {
            *byte = byte.wrapping_add(1);
            if *byte != 0 {
                break;
            }
        }
        let text = format!("{}0x{}p{exponent}", if negative { "-" } else { "" }, to_hex(magnitude));
        for width in Width::ALL {
            let rounded = Integer::from_bignum(negative, &argument).round_scaled(exponent, width);
            assert_eq!(
                (rounded.value.bits(), rounded.loss.is_none()),
                oracle::parse(width.bits(), &text),
                "{text}"
            );
        }
    }
}

#[test]
fn long_integers_hash_and_round_by_value() {
    let long = |zeros, last| [vec![0; zeros], vec![1; 16], vec![last]].concat();
    let stored = [long(0, 1), long(3, 1), long(0, 2)];
    let set: HashSet<_> = stored.iter().map(|bytes| Integer::from_bignum(false, bytes)).collect();
    assert_eq!(set.len(), 2);
    let hashes: HashSet<_> = set.iter().map(|integer| set.hasher().hash_one(integer)).collect();
    assert_eq!(hashes.len(), 2);

    // The sixteenth byte is odd, and the bytes after it must not cancel that.
    let bytes = hex("c251 01000000000000000000000000000001 01");
    assert!(decode::<Integer<'_>>(&bytes).unwrap().round_scaled(0, Width::F64).loss.is_some());
}

#[test]
fn a_magnitude_is_one_more_than_a_negative_argument() {
    let zeros = |count| "00".repeat(count);
    let ones = |count| "ff".repeat(count);
    for (magnitude, cbor) in [
        (String::new(), "00".to_owned()),
        ("0000".into(), "00".into()),
        ("05".into(), "24".into()),
        ("000100".into(), "38ff".into()),
        (format!("01{}", zeros(8)), format!("3b{}", ones(8))),
        (format!("01{}", zeros(16)), format!("c350{}", ones(16))),
        (format!("01{}", zeros(20)), format!("c354{}", ones(20))),
        (format!("07{}0300", zeros(18)), format!("c35507{}02ff", zeros(18))),
    ] {
        let bytes = hex(&magnitude);
        let negative = Integer::from_magnitude(true, &bytes);
        assert_eq!(written(negative), cbor);
        assert_eq!(decode(&hex(&cbor)), Ok(negative));
        assert_eq!(Integer::from_magnitude(false, &bytes), Integer::from_bignum(false, &bytes));
    }
}

#[test]
fn integers_as_text() {
    for (text, cbor) in [
        ("0", "00"),
        ("-1000", "3903e7"),
        ("18446744073709551616", "c249010000000000000000"),
        ("-18446744073709551617", "c349010000000000000000"),
        ("-340282366920938463463374607431768211455", "c350fffffffffffffffffffffffffffffffe"),
    ] {
        assert_eq!(written(text.parse().unwrap()), cbor);
        assert_eq!(decode::<Integer<'_>>(&hex(cbor)).unwrap().to_string(), text);
    }
    for magnitude in [format!("01{}", "00".repeat(16)), format!("12{}3400", "ff".repeat(16))] {
        let bytes = hex(&magnitude);
        assert_eq!(Integer::from_magnitude(false, &bytes).to_string(), format!("0x{magnitude}"));
        assert_eq!(Integer::from_magnitude(true, &bytes).to_string(), format!("-0x{magnitude}"));
    }
    assert_eq!("-0".parse(), Ok(Integer::from(0)));
    for (text, offset) in [("", 0), ("-", 1), ("+-1", 1), ("12.0", 2), ("1 ", 1)] {
        assert_eq!(text.parse::<Integer<'_>>().unwrap_err().offset(), offset, "{text}");
    }
    assert_eq!("9".repeat(39).parse::<Integer<'_>>(), Err(ValueError::OutOfRange.into()));
}

#[test]
fn format_flags_work_beyond_i128() {
    fn with_flags(value: impl std::fmt::Display) -> String {
        format!("{value:42}|{value:*<42}|{value:^44}|{value:+}|{value:+043}|{value:<042}|{value:3}")
    }
    assert_eq!(with_flags(Integer::from(u128::MAX)), with_flags(u128::MAX));
    assert_eq!(with_flags(Integer::from(-5)), with_flags(-5));

    let below_i128 = Integer::from_argument(true, 1 << 127);
    assert_eq!(format!("{below_i128:42}"), "  -170141183460469231731687303715884105729");
    assert_eq!(format!("{below_i128:042}"), "-00170141183460469231731687303715884105729");

    let digits = format!("01{}", "00".repeat(16));
    let bytes = hex(&digits);
    let [above, below] = [false, true].map(|negative| Integer::from_magnitude(negative, &bytes));
    assert_eq!(format!("{above:+039}"), format!("+0x00{digits}"));
    assert_eq!(format!("{below:_<39}"), format!("-0x{digits}__"));
}

#[test]
fn a_break_in_a_bignum_tag_is_a_stray_break() {
    let error = decode::<u8>(&hex("c2ff")).unwrap_err();
    assert_eq!((error.kind(), error.offset()), (ErrorKind::UnexpectedBreak, 1));
}
