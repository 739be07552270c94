//! Exact bytes, every NaN, and errors.

use std::error::Error as _;
use std::fmt::Debug;

use minicbor::{CborLen, Decode, Decoder, Encode, Encoder};
use nanwire_minicbor::{
    Binary16, Binary32, Binary64, Binary128, Decimal, DecodeField, DecoderExt, EncoderExt,
    ErrorKind, Float, Nan, Number, Preferred, Tagged, TaggedAs, Typed,
};
use nanwire_testkit::__private::{hex, to_hex};
use nanwire_testkit::{floats, oracle};

/// Checks the bytes, the announced length and the way back.
#[track_caller]
fn check<T>(value: T, expected: &str)
where
    T: Encode<()> + CborLen<()> + for<'b> Decode<'b, ()> + PartialEq + Debug,
{
    let bytes = minicbor::to_vec(&value).unwrap();
    assert_eq!(to_hex(&bytes), expected.replace(' ', ""));
    assert_eq!(minicbor::len(&value), bytes.len());
    assert_eq!(minicbor::decode::<T>(&bytes).unwrap(), value);
}

#[test]
fn each_form_has_its_bytes() {
    let na = Binary64(0x7ff0_0000_0000_07a2);
    check(Preferred(1.5_f64), "f93e00");
    check(Preferred(na), "fb7ff00000000007a2");
    check(Tagged(na), "d866487ff00000000007a2");
    check(Tagged(Binary32(0x7fc0_0000)), "f97e00");
    check(TaggedAs::<_, 7>([Binary16(0x7d00)]), "81 c7427d00");
    check(Preferred(Nan::DEFAULT), "d866427e00");
    assert_eq!(
        minicbor::to_vec(TaggedAs::<_, 7>(Number::from(Nan::DEFAULT))).unwrap(),
        hex("c7427e00")
    );
    check(Preferred(u128::MAX), "c250ffffffffffffffffffffffffffffffff");
    check(Preferred(-1_i128 << 64), "3bffffffffffffffff");
    check(Preferred(vec![Some(1.5_f32), None]), "82 f93e00 f6");
    check(Tagged(vec![Binary32(0x3fc0_0000), Binary32(0x7f80_0001)]), "82 f93e00 d866447f800001");
    check(Preferred([[1_u8, 2], [3, 4]]), "82 820102 820304");
    check(Typed([1.5_f32, 2.5]), "d85548 0000c03f 00002040");
    check(Typed(Some(vec![-2_i16])), "d84d42 feff");
    check(Typed(None::<Vec<u8>>), "f6");
}

#[test]
fn binary128_travels_whole() {
    check(Preferred(Binary128(0x3fff_8000 << 96)), "f93e00");
    check(
        Preferred(Binary128((0x3fff << 112) + 1)),
        "c582386f c24f 010000000000000000000000000001",
    );
    check(Preferred(Binary128((0x7fff << 112) + 1)), "d86650 7fff0000000000000000000000000001");
    check(Preferred(Float::from_bits128(1 << 112)), "c582 393ffd 01");
}

#[derive(Encode, Decode, CborLen, Debug, PartialEq)]
#[cbor(map)]
struct Record<'a> {
    #[cbor(b(0), with = "nanwire_minicbor::preferred")]
    number: Number<'a>,
    #[cbor(n(1), with = "nanwire_minicbor::tagged")]
    missing: Option<f64>,
    #[n(2)]
    also_missing: Tagged<Option<f32>>,
    #[cbor(n(3), with = "nanwire_minicbor::typed_array")]
    levels: Vec<u16>,
}

#[test]
fn derive_borrows_and_leaves_out_none() {
    let number = Decimal::new(-2, 27315).into();
    let record = Record { number, missing: None, also_missing: Tagged(None), levels: vec![1] };
    let bytes = minicbor::to_vec(&record).unwrap();
    assert_eq!(bytes, hex("a2 00c48221196ab3 03d845420100"));
    assert_eq!(minicbor::len(&record), bytes.len());
    assert_eq!(minicbor::decode::<Record<'_>>(&bytes).unwrap(), record);
}

#[test]
fn every_nan_survives_every_form() {
    let nans: Vec<Binary64> = floats::nan_set().into_iter().map(Binary64).collect();
    for &nan in &nans {
        check(Preferred(nan), &to_hex(oracle::preferred(64, nan.0.into())));
        let bytes = minicbor::to_vec(Tagged(nan)).unwrap();
        assert_eq!(Decoder::new(&bytes).exact::<Binary64>().unwrap(), nan);
    }
    let mut encoder = Encoder::new(Vec::new());
    encoder.preferred(&nans).unwrap().tagged(&nans[..]).unwrap().typed_array(&nans).unwrap();
    let mut decoder = Decoder::new(encoder.writer());
    assert_eq!(decoder.exact::<[Binary64; 6138]>().unwrap()[..], nans);
    assert_eq!(decoder.exact::<Vec<Binary64>>().unwrap(), nans);
    assert_eq!(decoder.exact::<Vec<Binary64>>().unwrap(), nans);
    assert_eq!(decoder.position(), encoder.writer().len());
}

#[test]
#[cfg_attr(
    all(target_arch = "x86", not(target_feature = "sse2")),
    ignore = "x87 quiets f64 values"
)]
fn every_nan_survives_as_f64() {
    for bits in floats::nan_set() {
        let bytes = minicbor::to_vec(Preferred(f64::from_bits(bits))).unwrap();
        assert_eq!(Decoder::new(&bytes).exact::<f64>().unwrap().to_bits(), bits);
    }
}

#[test]
#[cfg(feature = "half")]
fn every_half_survives_as_f16() {
    for bits in 0..=u16::MAX {
        let bytes = minicbor::to_vec(Preferred(half::f16::from_bits(bits))).unwrap();
        assert_eq!(bytes, oracle::float_item(16, bits.into()));
        assert_eq!(Decoder::new(&bytes).exact::<half::f16>().unwrap().to_bits(), bits);
    }
}

#[test]
fn other_encodings_are_read() {
    for cbor in ["82 01 fb4004000000000000", "9f f93c00 f94100 ff", "d85148 3f800000 40200000"] {
        assert_eq!(
            Decoder::new(&hex(cbor)).exact::<Vec<Binary32>>().unwrap(),
            [0x3f80_0000, 0x4020_0000].map(Binary32)
        );
        assert_eq!(
            Decoder::new(&hex(cbor)).exact::<[f32; 2]>().unwrap().map(f32::to_bits),
            [0x3f80_0000, 0x4020_0000]
        );
    }
}

#[track_caller]
fn refuses<T: for<'b> DecodeField<'b> + Debug>(cbor: &str, position: usize, cause: &str) {
    let error = crate::common::refuses::<T>(cbor, position, cause);
    assert!(error.is_end_of_input() || error.source().unwrap().is::<ErrorKind>());
}

#[test]
fn errors_keep_cause_and_position() {
    refuses::<Vec<f32>>("82 00 fb3ff199999999999a", 2, "inexact");
    refuses::<f32>("d866487ff00000000007a2", 0, "payload");
    refuses::<f64>("d86682188080", 2, "Cardano");
    refuses::<Vec<f64>>("9bffffffffffffffff 00", 10, "end of input");
    refuses::<[f64; 2]>("81 00", 0, "2 elements");
    refuses::<[u8; 1]>("82 00 00", 0, "found 2");
    refuses::<[u8; 1]>("d84040", 0, "found 0");
    refuses::<Vec<u32>>("d855440000c03f", 0, "binary32");
    refuses::<i128>("c350ffffffffffffffffffffffffffffffff", 0, "out of range");
    refuses::<Binary128>("c48221196ab3", 0, "expected a float");
}

#[test]
fn wrappers_stand_in_for_their_values() {
    let mut levels: Typed<Vec<u8>> = vec![1].into();
    levels.push(2);
    levels.as_mut().push(3);
    assert_eq!(levels.len(), 3);
    assert_eq!(levels.as_ref(), &[1, 2, 3]);
    assert_eq!(*TaggedAs::<u8, 7>::from(5), 5);

    let keys = std::collections::BTreeSet::from([Preferred(2_u128), Preferred(1)]);
    check(keys, "82 01 02");
}
