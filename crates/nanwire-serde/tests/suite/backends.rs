//! Exact bytes for each backend, every NaN, and the limits that the README lists.

use std::fmt::Debug;

use nanwire_serde::{
    Binary16, Binary32, Binary64, Binary128, Decimal, Integer, Nan, Number, Rational,
};
use nanwire_testkit::__private::{hex, to_hex};
use nanwire_testkit::floats;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

const NA: Binary64 = Binary64(0x7ff0_0000_0000_07a2);
const X87: bool = cfg!(all(target_arch = "x86", not(target_feature = "sse2")));

macro_rules! common_tests {
    () => {
        use super::*;

        fn decode<T: DeserializeOwned>(cbor: &str) -> Result<T, String> {
            read(&hex(cbor))
        }

        #[track_caller]
        fn check<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, expected: &str) {
            assert_eq!(to_hex(write(&value).unwrap()), expected.replace(' ', ""));
            assert_eq!(decode::<T>(expected).unwrap(), value);
        }

        #[test]
        fn each_form_has_its_bytes() {
            check(Preferred(1.1_f64), "fb3ff199999999999a");
            check(Preferred(100_000.0_f64), "fa47c35000");
            check(Tagged(NA), "d866487ff00000000007a2");
            check(TaggedAs::<_, 7>([Some(Binary16(0x7d00)), None]), "82 c7427d00 f6");
            check(Preferred(Nan::DEFAULT), "d866427e00");
            check(Preferred(u128::MAX), "c250ffffffffffffffffffffffffffffffff");
            check(Preferred(vec![-1_i128 << 64, 1]), "82 3bffffffffffffffff 01");
            check(
                Preferred(Integer::from_argument(true, !0)),
                "c350ffffffffffffffffffffffffffffffff",
            );
            check(Preferred(Decimal::new(-2, 27315)), "c48221196ab3");
            check(Preferred(Number::from(Rational::new(-1, 3).unwrap())), "d81e822003");
            check(
                Preferred(Binary128((0x3fff << 112) + 1)),
                "c582386f c24f 010000000000000000000000000001",
            );
            check(
                Preferred(Binary128((0x7fff << 112) + 1)),
                "d86650 7fff0000000000000000000000000001",
            );
            check(Typed(Some(vec![1.5_f32, 2.5])), "d85548 0000c03f 00002040");
        }

        #[test]
        fn every_nan_survives_every_form() {
            let nans: Vec<Binary64> = floats::nan_set().into_iter().map(Binary64).collect();
            let forms = [
                write(&Tagged(nans.clone())),
                write(&Typed(nans.clone())),
                write(&Preferred(nans.clone())),
            ];
            for bytes in &forms[..if X87 { 2 } else { 3 }] {
                assert_eq!(
                    read::<Preferred<Vec<Binary64>>>(bytes.as_ref().unwrap()).unwrap().0,
                    nans
                );
            }
        }

        #[test]
        #[cfg_attr(
            all(target_arch = "x86", not(target_feature = "sse2")),
            ignore = "x87 quiets floats"
        )]
        fn narrow_fields_keep_their_nans() {
            for bits in
                floats::patterns(32, 5000).into_iter().map(|bits| bits as u32).chain([0x7f80_0001])
            {
                let bytes = write(&Preferred(f32::from_bits(bits))).unwrap();
                assert_eq!(read::<Tagged<f32>>(&bytes).unwrap().0.to_bits(), bits);
            }
            for half in (0..=u16::MAX).map(Binary16) {
                assert_eq!(
                    read::<Tagged<Binary16>>(&write(&Preferred(half)).unwrap()).unwrap().0,
                    half
                );
            }
        }

        #[test]
        fn other_encodings_are_read() {
            for cbor in [
                "82 01 fb4004000000000000",
                "9f f93c00 f94100 ff",
                "d851 5f 433f8000 450040200000 ff",
            ] {
                assert_eq!(
                    decode::<Tagged<[f32; 2]>>(cbor).unwrap().0.map(f32::to_bits),
                    [0x3f80_0000, 0x4020_0000]
                );
            }
            assert_eq!(
                decode::<Tagged<Binary32>>("d866 5f 427f80 420001 ff").unwrap().0.0,
                0x7f80_0001
            );
            let large = [hex("d855591004"), vec![0; 4100]].concat();
            assert_eq!(read::<Typed<Vec<f32>>>(&large).unwrap().0, [0.0; 1025]);
        }

        #[test]
        fn an_optional_float_takes_null_and_numbers_but_no_tagged_null() {
            // [null, 1.5, 10, 102(h'7d00'), -1]
            let read = decode::<Preferred<Vec<Option<Binary16>>>>("85 f6 f93e00 0a d866427d00 20");
            let expected = [None, Some(0x3e00), Some(0x4900), Some(0x7d00), Some(0xbc00)];
            assert_eq!(read, Ok(Preferred(expected.map(|bits| bits.map(Binary16)).to_vec())));
            for cbor in ["d866f6", "c1f6", "f5", "60"] {
                assert!(decode::<Preferred<Option<Binary16>>>(cbor).is_err(), "{cbor}");
            }
        }

        #[test]
        fn a_float_takes_any_number_that_it_equals() {
            // 3 × 2^-1, 15 × 10^-1 and 3/2.
            for cbor in ["c5822003", "c482200f", "d81e820302"] {
                assert_eq!(decode::<Preferred<f64>>(cbor).unwrap().0.to_bits(), 0x3ff8 << 48);
                assert_eq!(decode::<Preferred<Binary16>>(cbor).unwrap().0.0, 0x3e00);
            }
            // -2^128, which no `i128` holds.
            let bignum = "c350ffffffffffffffffffffffffffffffff";
            let read = decode::<Preferred<Option<Binary64>>>(bignum);
            assert_eq!(read, Ok(Preferred(Some(Binary64(0xc7f0 << 48)))));
            // 1/10 and 1/3.
            for cbor in ["c4822001", "d81e820103"] {
                assert!(decode::<Preferred<f64>>(cbor).unwrap_err().contains("expected a float"));
            }
            // 16777217/1.
            assert!(
                decode::<Preferred<f32>>("d81e821a0100000101").unwrap_err().contains("inexact")
            );
        }

        #[test]
        fn errors_name_their_cause() {
            for (result, cause) in [
                (decode::<Tagged<f32>>("fb3ff199999999999a").map(drop), "inexact"),
                (decode::<Tagged<f64>>("d86682188080").map(drop), "Cardano"),
                (decode::<Tagged<f64>>("d866423c00").map(drop), "finite"),
                (decode::<Tagged<f64>>("c100").map(drop), "tag 1"),
                (decode::<Tagged<f64>>("634e614e").map(drop), "a number"),
                (decode::<Tagged<Vec<u32>>>("d855440000c03f").map(drop), "binary32"),
                (decode::<Tagged<Vec<u8>>>("4101").map(drop), "array of numbers"),
                (decode::<Tagged<[u8; 2]>>("8101").map(drop), "expected 2 elements"),
                (decode::<Tagged<Number<'_>>>("c482c2410101").map(drop), "exponent"),
                (decode::<Tagged<Number<'_>>>("c582c3410101").map(drop), "exponent"),
                (decode::<Tagged<Number<'_>>>("c483000000").map(drop), "two items"),
                (decode::<Tagged<Number<'_>>>("c48200c4820000").map(drop), "tag 4"),
                (decode::<Tagged<Number<'_>>>("d81e820100").map(drop), "denominator"),
                (
                    decode::<Tagged<Number<'_>>>("c2510100000000000000000000000000000000")
                        .map(drop),
                    "128 bits",
                ),
            ] {
                assert!(result.as_ref().unwrap_err().contains(cause), "{result:?}");
            }
        }

        #[derive(Serialize, Deserialize, Debug, PartialEq)]
        #[serde(untagged)]
        enum Untagged<T> {
            One(T),
        }

        #[derive(Serialize, Deserialize, Debug, PartialEq)]
        struct Flat<T> {
            #[serde(flatten)]
            fields: std::collections::BTreeMap<String, T>,
        }

        #[test]
        #[cfg_attr(
            all(target_arch = "x86", not(target_feature = "sse2")),
            ignore = "x87 quiets floats"
        )]
        fn buffering_keeps_floats_and_refuses_tags() {
            let nans: Vec<Binary64> = floats::nan_set().into_iter().map(Binary64).collect();
            let untagged = Untagged::One(Preferred(nans));
            assert_eq!(read(&write(&untagged).unwrap()), Ok(untagged));
            let flat = Flat { fields: [("a".into(), Preferred(NA))].into() };
            assert_eq!(read(&write(&flat).unwrap()), Ok(flat));
            assert!(decode::<Untagged<Tagged<f64>>>("d866487ff00000000007a2").is_err());
            assert!(decode::<Flat<Tagged<f64>>>("a16161d866487ff00000000007a2").is_err());
        }
    };
}

mod with_ciborium {
    use nanwire_serde::ciborium::{Preferred, Tagged, TaggedAs, Typed};

    fn write(value: &impl Serialize) -> Result<Vec<u8>, String> {
        let mut bytes = Vec::new();
        ciborium::into_writer(value, &mut bytes).map(|()| bytes).map_err(|error| error.to_string())
    }

    fn read<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, String> {
        ciborium::from_reader(bytes).map_err(|error| error.to_string())
    }

    common_tests!();

    #[test]
    #[cfg_attr(
        all(target_arch = "x86", not(target_feature = "sse2")),
        ignore = "x87 quiets floats"
    )]
    fn limits_of_the_backend() {
        check(Preferred(1.5_f64), "f93e00");
        check(Preferred(Binary16(0x7d00)), "fb7ff4000000000000");
        assert_eq!(decode::<Preferred<Binary16>>("f97d00").unwrap().0.0, 0x7f00);
        assert_eq!(decode::<Preferred<Binary32>>("fa7f800001").unwrap().0.0, 0x7fc0_0001);
        assert!(write(&nanwire_serde::minicbor_serde::Tagged(NA)).unwrap_err().contains("wrong"));
        assert!(
            decode::<nanwire_serde::minicbor_serde::Tagged<f64>>("00")
                .unwrap_err()
                .contains("wrong")
        );
    }
}

mod with_minicbor {
    use nanwire_serde::minicbor_serde::{Preferred, Tagged, TaggedAs, Typed};

    fn write(value: &impl Serialize) -> Result<Vec<u8>, String> {
        minicbor_serde::to_vec(value).map_err(|error| error.to_string())
    }

    fn read<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, String> {
        minicbor_serde::from_slice(bytes).map_err(|error| error.to_string())
    }

    common_tests!();

    #[test]
    #[cfg_attr(
        all(target_arch = "x86", not(target_feature = "sse2")),
        ignore = "x87 quiets floats"
    )]
    fn limits_of_the_backend() {
        check(Preferred(1.5_f64), "fa3fc00000");
        check(Preferred(Binary16(0x7d00)), "fa7fa00000");
        assert_eq!(decode::<Preferred<Binary16>>("f97d00").unwrap().0.0, 0x7f00);
        assert!(write(&nanwire_serde::ciborium::Tagged(NA)).unwrap_err().contains("wrong"));
    }
}
