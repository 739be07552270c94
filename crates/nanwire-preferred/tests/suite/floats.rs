//! cbor-numbers Appendix A, its Table 2, and the faults of other libraries.

use nanwire_preferred::{
    Binary16, Binary32, Binary64, Binary128, EncodeError, ErrorKind, Float, Nan, ValueError, Width,
    decode, decode_prefix, decode_strict, encode, encode_float, encode_float_at,
};
use nanwire_testkit::__private::hex;
use nanwire_testkit::{floats, oracle};

fn check(rows: &[(&str, &str)]) {
    for (bits, cbor) in rows {
        let value = Float::from_be_bytes(&hex(bits)).unwrap();
        assert_eq!(format!("{:x}", encode_float(value).unwrap()), *cbor);
        assert_eq!(decode_strict::<Float>(&hex(cbor)).unwrap().widen(value.width()), value);
    }
}

#[test]
fn table_2() {
    check(&[
        ("7ff8000000000000", "f97e00"),
        ("7ff8000000000001", "fb7ff8000000000001"),
        ("7ffffc0000000000", "f97fff"),
        ("7ff80000000003ff", "fb7ff80000000003ff"),
        ("7fffffffe0000000", "fa7fffffff"),
        ("7ffffffff0000000", "fb7ffffffff0000000"),
        ("7fffffffffffffff", "fb7fffffffffffffff"),
        ("7fc00000", "f97e00"),
        ("7fffe000", "f97fff"),
        ("7fbff000", "fa7fbff000"),
    ]);
}

#[test]
fn zeros_and_infinities_are_halves() {
    check(&[
        ("0000000000000000", "f90000"),
        ("8000000000000000", "f98000"),
        ("7ff0000000000000", "f97c00"),
        ("ff800000", "f9fc00"),
    ]);
}

#[test]
fn field_cases() {
    check(&[
        ("fff8000000000000", "f9fe00"),
        ("7fc02000", "f97e01"),
        ("7ff4000000000000", "f97d00"),
        ("7f802000", "f97c01"),
        ("7ff0000000000001", "fb7ff0000000000001"),
        ("7ff00000000007a2", "fb7ff00000000007a2"),
        ("7ff0000000000002", "fb7ff0000000000002"),
        ("7f800001", "fa7f800001"),
        ("38004000", "f90201"),
        ("3e60000000000000", "fa33000000"),
        ("0001", "f90001"),
        ("00000001", "fa00000001"),
    ]);
    assert_eq!(encode(32768.0_f64), hex("f97800"));
    assert_eq!(encode(65504.0_f64), hex("f97bff"));
    assert_eq!(encode(65520.0_f32), hex("fa477ff000"));
}

#[test]
fn every_width_reads_into_every_target_that_holds_it() {
    for cbor in ["f93e00", "fa3fc00000", "fb3ff8000000000000"].map(hex) {
        assert_eq!(decode(&cbor), Ok(Binary16(0x3e00)));
        assert_eq!(decode(&cbor).map(f32::to_bits), Ok(0x3fc0_0000));
        assert_eq!(decode(&cbor).map(f64::to_bits), Ok(0x3ff8 << 48));
        assert_eq!(decode(&cbor), Ok(Binary128(0x3fff8 << 108)));
    }
    let error = decode::<f32>(&hex("fb3ff199999999999a")).unwrap_err();
    assert_eq!(error.to_string(), "at offset 0: the value is inexact in binary32");
    assert_eq!(decode::<Nan>(&hex("f93e00")).unwrap_err().kind(), ValueError::Finite.into());
}

#[test]
fn all_halves_and_seeded_wider_floats_agree_with_the_oracle() {
    for width in [Width::F16, Width::F32, Width::F64] {
        for bits in floats::patterns(width.bits(), 20_000) {
            let value = Float::from_bits(width, bits).unwrap();
            let as_is = oracle::float_item(width.bits(), bits);
            let shortest = oracle::preferred(width.bits(), bits);
            let double = Binary64(oracle::convert(width.bits(), bits, 64).0 as u64);
            assert_eq!(encode_float(value).unwrap(), shortest);
            assert_eq!(encode(double), shortest);
            assert_eq!(encode_float_at(double, width).unwrap(), as_is);
            assert_eq!(decode(&as_is), Ok(value));
            assert_eq!(
                decode_prefix(&[&as_is[..], &[0xff; 8]].concat()),
                Ok((double, &[0xff; 8][..]))
            );
            let single = oracle::exact(width.bits(), bits, 32).map(|bits| Binary32(bits as u32));
            assert_eq!(decode(&as_is).ok(), single);
            let padded = [&as_is[..], &[0; 8]].concat();
            let strict = if as_is == shortest {
                ErrorKind::TrailingBytes(8)
            } else {
                ErrorKind::NotPreferred
            };
            assert_eq!(decode_strict::<Binary64>(&padded).unwrap_err().kind(), strict);
        }
    }
}

#[test]
fn binary128_is_written_where_it_fits() {
    for bits in floats::patterns(128, 10_000) {
        let expected = match oracle::exact(128, bits, 64) {
            Some(double) => Ok(oracle::preferred(64, double)),
            None if oracle::is_nan(128, bits) => Err(ValueError::Payload(Width::F64).into()),
            None => Err(ValueError::Inexact(Width::F64).into()),
        };
        assert_eq!(encode_float(Binary128(bits)).map(|bytes| bytes.to_vec()), expected);
    }
    assert_eq!(encode_float_at(1.0_f32, Width::F128), Err(EncodeError::NoBinary128));
}
