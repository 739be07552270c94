//! Bigfloats, decimal fractions and rationals, read into the float or integer that equals them.

use std::fmt::Debug;

use minicbor::Decoder;
use nanwire_minicbor::{
    Bigfloat, Binary16, Binary32, Binary64, Binary128, Decimal, DecodeField, DecoderExt, Float,
    Integer, Number, Preferred, Rational, ValueError,
};
use nanwire_testkit::__private::{Rng, hex};

use crate::common::refuses;

/// 5([-1, 3]), 4([-1, 15]), 30([3, 2]), and the first again with a long head on its tag.
const ONE_AND_A_HALF: [&str; 4] = ["c5822003", "c482200f", "d81e820302", "d805822003"];

fn read<T: for<'b> DecodeField<'b>>(cbor: &str) -> Result<T, minicbor::decode::Error> {
    Decoder::new(&hex(cbor)).exact()
}

#[test]
fn every_float_type_takes_them() {
    for cbor in ONE_AND_A_HALF {
        assert_eq!(read::<f64>(cbor).unwrap().to_bits(), 0x3ff8 << 48);
        assert_eq!(read::<f32>(cbor).unwrap().to_bits(), 0x3fc0_0000);
        assert_eq!(read::<Binary16>(cbor).unwrap(), Binary16(0x3e00));
        assert_eq!(read::<Binary32>(cbor).unwrap(), Binary32(0x3fc0_0000));
        assert_eq!(read::<Binary64>(cbor).unwrap(), Binary64(0x3ff8 << 48));
        assert_eq!(read::<Binary128>(cbor).unwrap(), Binary128(0x3fff_8000 << 96));
        assert_eq!(read::<Float>(cbor).unwrap(), Float::from_bits16(0x3e00));
        #[cfg(feature = "half")]
        assert_eq!(read::<half::f16>(cbor).unwrap().to_bits(), 0x3e00);
    }
}

#[test]
fn short_and_long_arrays_take_them() {
    let expected = Binary32(0x3fc0_0000);
    for cbor in ONE_AND_A_HALF {
        let short = format!("82 f93e00 {cbor}");
        assert_eq!(read::<[Binary32; 2]>(&short).unwrap(), [expected; 2]);
        assert_eq!(read::<Vec<Option<Binary32>>>(&short).unwrap(), [Some(expected); 2]);
        let floats = "fa3fc00000".repeat(50);
        let long = format!("9865 {floats} {cbor} {floats}");
        assert_eq!(read::<[Binary32; 101]>(&long).unwrap(), [expected; 101]);
        assert_eq!(read::<Vec<Binary32>>(&long).unwrap(), [expected; 101]);
    }
}

#[test]
fn nothing_is_rounded() {
    // 0.1, a third, 2^24 + 1 and 256.
    refuses::<f64>("c4822001", 0, "expected a float");
    refuses::<Vec<f64>>("82 00 d81e820103", 2, "expected a float");
    refuses::<f32>("c582001a01000001", 0, "inexact");
    refuses::<[u8; 1]>("81 c5820801", 1, "out of range");
    refuses::<f64>("c482c2410101", 2, "exponent");
    refuses::<u8>("d81e820100", 4, "denominator");
}

/// nanwire-numbers converts with big integers, and nanwire-serde reads integers through that.
fn agrees_with_big_integers<T>(number: Number<'static>)
where
    T: for<'b> DecodeField<'b> + TryFrom<Number<'static>, Error = ValueError> + PartialEq + Debug,
{
    let bytes = minicbor::to_vec(Preferred(number)).unwrap();
    let found = Decoder::new(&bytes).exact::<T>().ok();
    assert_eq!(found, T::try_from(number).ok(), "{number:?}");
}

#[test]
fn integer_types_take_all_that_are_whole() {
    assert_eq!(read::<Vec<i16>>("83 c4820203 c5822023 d81e820603").unwrap(), [300, -2, 2]);
    assert_eq!(read::<u128>(&format!("c48200c250{}", "ff".repeat(16))).unwrap(), u128::MAX);

    let mut rng = Rng::with_seed(1);
    for _ in 0..5_000 {
        let factor = [1, 3, 10, 64, 1000][rng.usize(..5)];
        let size = (rng.u128(..) >> rng.u32(..128)) / factor * factor;
        let negative = size != 0 && rng.bool();
        let part = Integer::from_argument(negative, size - u128::from(negative));
        let exponent = if rng.bool() { rng.i64(-4..4) } else { rng.i64(-140..140) };
        let numbers: [Number<'static>; 3] = [
            Decimal::new(exponent, part).into(),
            Bigfloat::new(exponent, part).into(),
            Rational::new(part, rng.u64(1..5)).unwrap().into(),
        ];
        for number in numbers {
            agrees_with_big_integers::<u128>(number);
            agrees_with_big_integers::<i128>(number);
            agrees_with_big_integers::<u64>(number);
            agrees_with_big_integers::<i8>(number);
        }
    }
}

#[test]
fn a_typed_array_reads_into_any_type_that_holds_its_values() {
    fn read<T: for<'b> nanwire_minicbor::DecodeField<'b>>(cbor: &str) -> Option<T> {
        minicbor::decode(&hex(cbor)).map(|Preferred(value)| value).ok()
    }
    assert_eq!(read("d84842ff07"), Some([-1_i64, 7]));
    assert_eq!(read("d84842ff07"), Some([-1_i128, 7]));
    assert_eq!(read("d84042ff07"), Some([Some(255_usize), Some(7)]));
    assert_eq!(read("d850427d00"), Some([nanwire_minicbor::Binary64(0x7ff4 << 48)]));
    assert_eq!(read::<[u128; 2]>("d84842ff07"), None);
    assert_eq!(read::<[i128; 1]>("d84842ff07"), None);
    assert_eq!(read::<[[i8; 1]; 2]>("d84842ff07"), None);
}

#[test]
fn an_extended_number_is_taken_like_its_plain_kin() {
    let bytes = hex("82 d9010c83001907a206 d9010e83060301");
    let Preferred((na, whole)) = minicbor::decode(&bytes).unwrap();
    assert_eq!((na, whole), (nanwire_minicbor::Binary64(0x7ff0_0000_0000_07a2), -2_i8));
}
