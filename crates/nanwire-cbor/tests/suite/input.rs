//! Bad input, fixed buffers and writers that fail.

#![cfg(feature = "std")]

use std::collections::BTreeMap;
use std::io;

use ciborium::Value;
use ciborium::tag::Required;
use nanwire_cbor::{
    CborErrorKind, Error, ErrorKind, Options, from_reader, from_slice, to_slice, to_vec,
};
use nanwire_testkit::__private::{hex, items};
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};

#[derive(Deserialize, Debug)]
#[serde(deny_unknown_fields)]
#[expect(dead_code)]
struct Point {
    x: u8,
}

#[derive(Deserialize, Debug)]
#[expect(dead_code)]
enum Shape {
    Dot,
    Line(u8),
}

#[track_caller]
fn fails<T: DeserializeOwned>(cbor: &str, expected: &str) {
    let message = from_slice::<T>(&hex(cbor)).err().unwrap().to_string();
    assert!(message.starts_with(expected), "{message}");
}

#[test]
fn errors_have_a_cause_and_an_offset() {
    fails::<u8>("", "at offset 0: the input ends");
    fails::<u8>("01 02", "at offset 1: the item is followed by 1 more byte");
    fails::<Vec<f32>>("82 01 fa3fc0", "at offset 2: the float lacks 2 bytes");
    fails::<Vec<u8>>("82 01 6161", "at offset 2: expected an integer, found a text string");
    fails::<Vec<bool>>("82 f5 f6", "at offset 2: invalid type: null, expected a boolean");
    fails::<Vec<bool>>("81 01", "at offset 1: expected a boolean, found an integer");
    fails::<Vec<String>>("81 61ff", "at offset 1: the text string is not valid UTF-8");
    fails::<String>("7f61c361a9ff", "at offset 0: the text string is not valid UTF-8");
    fails::<Vec<String>>("81 ff", "at offset 1: a break");
    fails::<BTreeMap<u8, String>>("bf 01 ff", "at offset 2: a break");
    fails::<Vec<(u8,)>>("81 82 01 02", "at offset 1: the array or map has more items");
    fails::<Vec<(u8,)>>("81 9f 01 02 ff", "at offset 1: the array or map has more items");
    fails::<Vec<Point>>("82 a1617801 a0", "at offset 5: missing field `x`");
    fails::<Point>("a2 617801 617901", "at offset 4: unknown field `y`");
    fails::<Vec<Shape>>("82 644c696e65 01", "at offset 1: invalid type: unit variant");
    fails::<Shape>("a2 63446f74f6 63446f74f6", "at offset 0: invalid length 2");
    fails::<IgnoredAny>("81 1c", "at offset 1: 0x1c is reserved");
}

#[test]
fn an_unknown_variant_may_have_content() {
    #[derive(Deserialize, Debug, PartialEq)]
    enum Kind {
        #[serde(other)]
        Unknown,
    }
    // [{"X": [1]}, 2]
    assert_eq!(from_slice::<(Kind, u8)>(&hex("82 a161588101 02")).unwrap(), (Kind::Unknown, 2));
}

#[test]
fn the_parts_of_a_number_are_no_sequence() {
    // 273.15, 1/3, a NaN and 2^64.
    for number in ["c48221196ab3", "d81e820103", "d866447fc00001", "c249010000000000000000"] {
        fails::<Vec<f64>>(number, "at offset 0: expected an array, found a tag");
        fails::<Vec<u8>>(number, "at offset 0: expected an array, found a tag");
    }
    let parts: Required<(i8, u16), 4> = from_slice(&hex("c48221196ab3")).unwrap();
    assert_eq!(parts.0, (-2, 27315));
}

#[test]
fn plain_bytes_are_only_bytes() {
    fails::<Vec<u16>>("42 0100", "at offset 1: expected an array, found a byte string");
    // The wrapper takes the tag away from the typed array [1.0].
    fails::<Required<Vec<f32>, 85>>("d85544 0000803f", "at offset 3: expected an array");
    let bytes: Required<Vec<u8>, 85> = from_slice(&hex("d85544 0000803f")).unwrap();
    assert_eq!(bytes.0, hex("0000803f"));
}

#[test]
fn every_prefix_of_an_item_is_truncated() {
    for seed in 0..500 {
        let item = items::item(seed).bytes;
        if from_slice::<Value>(&item).is_ok() {
            for len in 0..item.len() {
                assert!(from_slice::<Value>(&item[..len]).unwrap_err().is_truncated(), "{seed}");
                assert!(from_reader::<Value, _>(&item[..len]).unwrap_err().is_truncated());
            }
        }
    }
}

/// Fails the test if it is told of any element, since a collection would allocate for it.
struct TrustsTheHint;

impl<'de> Deserialize<'de> for TrustsTheHint {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self)
    }
}

impl<'de> serde::de::Visitor<'de> for TrustsTheHint {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an array")
    }

    fn visit_seq<A: serde::de::SeqAccess<'de>>(self, elements: A) -> Result<Self, A::Error> {
        panic!("told of {:?} elements", elements.size_hint())
    }
}

#[test]
fn a_claimed_length_allocates_nothing() {
    for cbor in [
        "9a00010000 00",
        "9bffffffffffffffff 00",
        "bbffffffffffffffff 00",
        "5bffffffffffffffff 00",
        "7a7fffffff 00",
    ] {
        for error in [
            from_slice::<TrustsTheHint>(&hex(cbor)).err(),
            from_reader::<TrustsTheHint, _>(&hex(cbor)[..]).err(),
        ] {
            assert!(
                error.is_some_and(|error| error.is_truncated() && error.offset() == 0),
                "{cbor}"
            );
        }
    }
}

#[test]
#[should_panic = "told of None elements"]
fn nested_arrays_cannot_claim_the_same_bytes() {
    let _ = from_slice::<Vec<TrustsTheHint>>(&hex("84 84 00000000"));
}

#[derive(Deserialize)]
#[expect(dead_code)]
struct Endless(Option<Box<Endless>>);

#[derive(Deserialize)]
#[expect(dead_code)]
enum Chain {
    A(Box<Chain>),
}

#[track_caller]
fn is_too_deep<T>(result: Result<T, Error>, limit: usize) {
    let error = result.err().unwrap();
    assert!(
        matches!(error.kind(), ErrorKind::Cbor(CborErrorKind::TooDeep(found)) if *found == limit),
        "{error}"
    );
}

#[test]
fn deep_input_is_an_error() {
    for level in ["81", "9f", "a100", "c6", "a16141"] {
        let deep = [hex(level).repeat(100_000), vec![0]].concat();
        is_too_deep(from_slice::<Value>(&deep), 256);
        is_too_deep(from_slice::<IgnoredAny>(&deep), 256);
        is_too_deep(from_reader::<Value, _>(&deep[..]), 256);
    }
    is_too_deep(from_slice::<Chain>(&hex("a16141").repeat(100_000)), 256);
    is_too_deep(from_slice::<Endless>(&[0]), 64);
    is_too_deep(from_slice::<Vec<Endless>>(&[0x41, 0]), 64);

    let nested = |depth| [vec![0x81; depth], vec![0]].concat();
    assert!(from_slice::<Value>(&nested(256)).is_ok());
    is_too_deep(Options::new().with_max_depth(3).from_slice::<Value>(&nested(4)), 3);
}

#[test]
fn a_fixed_buffer_takes_exactly_the_length() {
    let value = ("text", 1.1, 1000, [1.5_f32; 2]);
    let expected = hex("84 6474657874 fb3ff199999999999a 1903e8 82f93e00f93e00");
    for room in 0..30 {
        let mut buffer = vec![0xaa; room];
        match to_slice(&value, &mut buffer) {
            Ok(len) => assert_eq!(buffer, [expected.clone(), vec![0xaa; room - len]].concat()),
            Err(error) => {
                assert!(matches!(error.kind(), ErrorKind::BufferTooSmall(25)) && room < 25)
            }
        }
    }
    assert_eq!(to_vec(&value).unwrap(), expected);
}

#[test]
fn a_writer_that_fails_is_an_error() {
    for len in [10, 100_000] {
        let error = nanwire_cbor::to_writer(&mut [0; 5][..], &vec![1.1; len]).unwrap_err();
        assert!(
            matches!(error.kind(), ErrorKind::Io(cause) if cause.kind() == io::ErrorKind::WriteZero)
        );
    }
}
