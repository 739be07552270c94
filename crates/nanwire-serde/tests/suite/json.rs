//! Human-readable formats, through serde_json.

use std::fmt::Debug;

use nanwire_serde::ciborium::{Preferred, Tagged, Typed};
use nanwire_serde::{Binary16, Binary32, Binary64, Binary128, Decimal, Field, Integer, Nan};
use nanwire_testkit::floats;
use serde::Serialize;
use serde::de::DeserializeOwned;

#[track_caller]
fn check<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, expected: &str) {
    assert_eq!(serde_json::to_string(&value).unwrap(), expected);
    assert_eq!(serde_json::from_str::<T>(expected).unwrap(), value);
}

#[test]
fn finite_values_are_numbers_and_others_are_strings() {
    check(Tagged([0.1_f32, f32::NEG_INFINITY]), r#"[0.1,"-Infinity"]"#);
    check(Tagged(Binary64(1 << 63)), "-0.0");
    check(Tagged(Binary32(0x7fc0_0000)), r#""NaN""#);
    check(Tagged(Binary64(0x7ff0_0000_0000_07a2)), r#""float'7ff00000000007a2'""#);
    check(nanwire_serde::minicbor_serde::Tagged(Binary16(0x7d00)), r#""float'7d00'""#);
    check(Preferred(Nan::DEFAULT), r#""102(h'7e00')""#);
    check(Preferred(Decimal::new(-2, 27315)), r#""4([-2, 27315])""#);
    check(Preferred(u128::MAX), "340282366920938463463374607431768211455");
    check(
        Preferred([Integer::from(-5), Integer::from(1_u128 << 64)]),
        r#"[-5,"18446744073709551616"]"#,
    );
    check(nanwire_serde::ciborium::TaggedAs::<_, 7>(Nan::DEFAULT), r#""102(h'7e00')""#);
    check(Typed(vec![1_u16, 2]), "[1,2]");
    check(Typed(None::<Vec<f64>>), "null");
}

#[track_caller]
fn round_trips<T: Field + PartialEq + Debug>(values: impl IntoIterator<Item = T>) {
    for value in values.into_iter().map(Tagged) {
        let json = serde_json::to_string(&value).unwrap();
        assert_eq!(serde_json::from_str::<Tagged<T>>(&json).unwrap(), value, "{json}");
    }
}

#[test]
#[cfg_attr(all(target_arch = "x86", not(target_feature = "sse2")), ignore = "x87 rounds twice")]
fn every_pattern_comes_back() {
    round_trips(floats::nan_set().into_iter().map(Binary64));
    round_trips((0..=u16::MAX).map(Binary16));
    round_trips(floats::patterns(32, 20_000).into_iter().map(|bits| Binary32(bits as u32)));
    round_trips(floats::patterns(64, 20_000).into_iter().map(|bits| Binary64(bits as u64)));
    round_trips(floats::patterns(128, 5000).into_iter().map(Binary128));
    // The shortest digits of this value, 7.038531e-26, round to its neighbour by way of binary64.
    round_trips([Binary32(0x15ae_43fd)]);
}

#[test]
#[cfg_attr(all(target_arch = "x86", not(target_feature = "sse2")), ignore = "x87 rounds twice")]
fn what_a_plain_f32_wrote_is_read() {
    let patterns = floats::patterns(32, 20_000).into_iter().map(|bits| bits as u32);
    for bits in
        patterns.chain([0x4a00_0001, 0x15ae_43fd]).filter(|&bits| f32::from_bits(bits).is_finite())
    {
        let json = serde_json::to_string(&f32::from_bits(bits)).unwrap();
        assert_eq!(serde_json::from_str::<Tagged<f32>>(&json).unwrap().0.to_bits(), bits);
    }
}

#[test]
fn inexact_numbers_and_other_strings_are_refused() {
    let error = |json| serde_json::from_str::<Tagged<f32>>(json).unwrap_err().to_string();
    assert!(error("0.123456789012").contains("inexact"));
    assert!(error("16777217").contains("inexact"));
    assert!(error(r#""nan""#).contains("expected an item"));
    assert!(error("null").contains("a number"));
}

#[test]
#[cfg(feature = "float_roundtrip")]
fn long_integers_are_exact_or_refused() {
    use nanwire_serde::{Float, Number};

    let read = |json| serde_json::from_str::<Tagged<Number<'_>>>(json).map(|number| number.0);
    assert_eq!(read("18446744073709551617").unwrap(), Integer::from((1_u128 << 64) + 1).into());
    assert_eq!(read("-9223372036854775809").unwrap(), Integer::from((-1_i128 << 63) - 1).into());
    assert!(read("10000000000000000000000000000000000000001").is_err());
    assert_eq!(read("1.8446744073709552e19").unwrap(), Float::from_bits64(0x43f0 << 48).into());
    let quad: Tagged<Binary128> = serde_json::from_str("18446744073709551617").unwrap();
    assert_eq!(quad.0.0, (0x403f << 112) + (1 << 48));
}

#[test]
fn a_point_makes_no_difference_to_a_whole_float() {
    let read =
        |json: &str| serde_json::from_str::<Tagged<Binary32>>(json).ok().map(|read| read.0.0);
    for (digits, bits) in
        [("123456790", Some(0x4ceb_79a3)), ("16777217", None), ("-2", Some(0xc000_0000))]
    {
        assert_eq!(read(digits), bits);
        assert_eq!(read(&format!("{digits}.0")), bits);
    }
}

/// With its feature `arbitrary_precision`, serde_json hands a number over as this map. The feature
/// cannot be on for one test alone, so the text spells the map out.
#[test]
fn a_number_may_come_as_its_digits() {
    use nanwire_serde::ciborium::Preferred;

    let digits = |digits: &str| format!(r#"{{"$serde_json::private::Number": "{digits}"}}"#);
    let Preferred::<f64>(double) = serde_json::from_str(&digits("1.5")).unwrap();
    let Preferred::<f32>(single) = serde_json::from_str(&digits("0.1")).unwrap();
    assert_eq!((double.to_bits(), single.to_bits()), (1.5_f64.to_bits(), 0.1_f32.to_bits()));
    for (text, cause) in
        [(digits("1e999"), "out of range"), (r#"{"a": "1"}"#.into(), "invalid type: map")]
    {
        assert!(
            serde_json::from_str::<Preferred<f64>>(&text).unwrap_err().to_string().contains(cause)
        );
    }
}
