//! An error says where it is, what was found and what was wanted.

#![cfg(feature = "std")]

use std::collections::BTreeMap;
use std::error::Error as _;
use std::fmt::Debug;
use std::io;

use nanwire_cbor::{from_reader, from_slice, to_vec};
use nanwire_testkit::__private::hex;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize, Debug)]
struct Station<T> {
    sensors: Vec<Sensor<T>>,
}

#[derive(Serialize, Deserialize, Debug)]
struct Sensor<T> {
    gain: T,
}

#[track_caller]
fn says<T: DeserializeOwned + Debug>(cbor: &str, expected: &str) {
    assert_eq!(from_slice::<T>(&hex(cbor)).unwrap_err().to_string(), expected);
}

#[test]
fn a_field_is_named_with_its_value_and_its_type() {
    let station = Station { sensors: [1.0, 2.0, 3.0, 0.1].map(|gain| Sensor { gain }).into() };
    let bytes = to_vec(&station).unwrap();
    for error in
        [from_slice::<Station<f32>>(&bytes).err(), from_reader::<Station<f32>, _>(&*bytes).err()]
    {
        let error = error.unwrap();
        assert_eq!((error.path(), error.offset()), (Some("$.sensors[3].gain"), 43));
        assert_eq!(
            error.to_string(),
            "at offset 43: the value is inexact in binary32 (0.1 for f32, at $.sensors[3].gain); \
             `Options::with_rounding` takes the nearest value"
        );
    }
}

#[test]
fn simple_values_go_by_their_names() {
    says::<u8>("f6", "at offset 0: expected an integer, found null (for u8)");
    says::<Vec<f64>>(
        "81f5",
        "at offset 1: expected a float, found a boolean (true for f64, at $[0])",
    );
    says::<String>("f7", "at offset 0: expected a text string, found undefined");
    says::<bool>("6161", "at offset 0: expected a boolean, found a text string (\"a\")");
    says::<()>("00", "at offset 0: expected null, found an integer (0)");
    says::<()>("f4", "at offset 0: invalid type: a boolean, expected null");

    #[derive(Deserialize, Debug)]
    struct Flat {
        #[serde(flatten)]
        _sensor: Sensor<u8>,
    }
    says::<Flat>("a1 646761696e f6", "at offset 0: invalid type: null, expected u8");
}

#[test]
fn every_kind_of_step_has_a_path() {
    type Map<K> = BTreeMap<K, u8>;
    #[track_caller]
    fn path<T: DeserializeOwned + Debug>(cbor: &str) -> String {
        from_slice::<T>(&hex(cbor)).unwrap_err().path().unwrap().into()
    }
    assert_eq!(path::<Map<String>>("a1 63612062 f6"), "$[\"a b\"]");
    assert_eq!(path::<Map<i8>>("a1 20 f6"), "$[-1]");
    assert_eq!(path::<Map<serde_bytes::ByteBuf>>("a1 41ff f6"), "$[h'ff']");
    assert_eq!(path::<Map<u8>>("a2 0000 f6 00"), "${1}");
    assert_eq!(path::<Vec<Sensor<u8>>>("c6 82 a1646761696e00 c6 a0"), "$[1]");
    assert_eq!(path::<Vec<Vec<u8>>>("82 80 d84544 0100 0001"), "$[1][1]");
    assert_eq!(path::<Vec<Vec<f32>>>("82 80 9f 00 fa3f"), "$[1][1]");
    assert_eq!(path::<u8>("f6"), "$");

    let second = nanwire_cbor::sequence_from_slice::<Vec<u8>>(&hex("8100 8200f6")).nth(1);
    let error = second.unwrap().unwrap_err();
    assert_eq!((error.path(), error.offset()), (Some("$[1]"), 4));
}

#[test]
fn a_long_item_is_cut() {
    let error = from_slice::<u8>(&to_vec(&"x".repeat(100_000)).unwrap()).unwrap_err();
    assert!(error.to_string().len() < 120, "{error}");
    let bignum = [hex("c25a000f4240"), vec![7; 1_000_000]].concat();
    assert!(from_slice::<u8>(&bignum).unwrap_err().to_string().contains("a long number for u8"));
}

#[test]
fn an_io_error_is_the_source() {
    let error = nanwire_cbor::to_writer(&mut [0; 0][..], &1).unwrap_err();
    let source = error.source().and_then(|source| source.downcast_ref::<io::Error>());
    assert_eq!(source.map(io::Error::kind), Some(io::ErrorKind::WriteZero));
    assert!(from_slice::<u8>(&[]).unwrap_err().source().is_none());
}

#[test]
fn an_error_names_the_half_that_is_too_narrow() {
    let tenth = nanwire_cbor::to_vec(&0.1_f64).unwrap();
    let for_f16 = nanwire_cbor::from_slice::<half::f16>(&tenth).unwrap_err().to_string();
    let for_bf16 = nanwire_cbor::from_slice::<half::bf16>(&tenth).unwrap_err().to_string();
    assert!(for_f16.contains("0.1 for f16"), "{for_f16}");
    assert!(for_bf16.contains("0.1 for bf16"), "{for_bf16}");
}
