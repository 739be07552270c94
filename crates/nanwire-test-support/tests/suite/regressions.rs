//! Faults that the oracle of meaning has found, which its random documents reach only rarely.

use std::collections::BTreeMap;

use nanwire_cbor::{ErrorKind, Options, Profile, from_slice};
use nanwire_minicbor::{Binary32, MultiArrayBuf, Nan};
use nanwire_test_support::oracle::Value;
use nanwire_test_support::{Described, adapters};
use serde::Deserialize;

const CDE: Options = Options::new().with_profile(Profile::Cde);

fn item(notation: &str) -> Vec<u8> {
    nanwire_diag::parse(notation).unwrap()
}

#[derive(Debug, Deserialize)]
enum Switch {
    On,
}

#[test]
fn a_typed_array_is_not_the_parts_of_a_number() {
    for (backend, answer) in adapters::answers::<u8>(&item("4(64(h'0102'))")) {
        assert!(answer.0.is_err(), "over {backend:?} it is {answer:?}");
    }
}

#[test]
fn a_nan_field_takes_an_extended_nan() {
    let expected = Value::Bits(0x7fff_0000_0000_007a_2000_0000_0000_0000);
    for (backend, answer) in adapters::answers::<Nan>(&item("268([0, 1954, 6])")) {
        assert_eq!(answer.0.as_ref(), Ok(&expected), "over {backend:?}");
    }
}

#[test]
fn text_and_bytes_do_not_merge_in_the_buffer() {
    #[derive(Debug, Deserialize)]
    #[serde(untagged)]
    enum Buffered {
        Map(BTreeMap<String, u8>),
    }

    let error = CDE.from_slice::<Buffered>(&item("{'a': 1, \"a\": 2}")).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::KeysMerge), "{error}");
    let Buffered::Map(map) = CDE.from_slice(&item("{'a': 1, \"b\": 2}")).unwrap();
    assert_eq!(map, [("a".into(), 1), ("b".into(), 2)].into());
}

#[test]
fn a_tree_takes_all_keys_that_differ() {
    let map = item("{1: 0, 1(1): 0, undefined: 0}");
    let keys = [Value::integer(1), Value::tagged(1, Value::integer(1)), Value::Nothing];
    let expected = Value::Map(keys.map(|key| (key, Value::integer(0))).into());
    assert_eq!(CDE.from_slice::<ciborium::Value>(&map).unwrap().value(), expected);
}

#[test]
fn an_enum_gives_a_true_reason() {
    let empty = from_slice::<Switch>(&item("{_ }")).unwrap_err();
    assert!(empty.to_string().contains("invalid length 0"), "{empty}");
    let shallow = Options::new().with_max_depth(1);
    let deep = shallow.from_slice::<Switch>(&item("{\"On\": 6(null)}")).unwrap_err();
    assert!(deep.to_string().contains("depth limit"), "{deep}");
}

#[test]
fn minicbor_serde_refuses_a_long_bignum_before_the_adapter_sees_it() {
    let item = item("2(3(h'c43d3de169173eb3387475da7d2c3e73'))");
    adapters::checks().iter().for_each(|check| _ = (check.run)(&item));
}

#[test]
fn a_dimension_through_serde_is_any_exact_integer() {
    type Matrix = MultiArrayBuf<Binary32>;
    let check = adapters::checks().into_iter().find(|check| check.target == Matrix::target());
    let run = check.unwrap().run;
    let read = |dimensions: &str| {
        let answers = run(&item(&format!("40([{dimensions}, [1.5, 2.5]])")));
        answers.iter().filter(|answer| answer.0.is_ok()).count()
    };
    assert_eq!(read("[1, 2]"), 4);
    // `nanwire-minicbor` takes only what RFC 8746 allows, which is unsigned integers.
    for exact in ["[1, 2.0]", "[2(h'02')]", "64(h'0102')"] {
        assert_eq!(read(exact), 3, "{exact}");
    }
    for wrong in ["[1, NaN]", "[1.5]", "[-2]", "[0.0, 2]", "[3.0]"] {
        assert_eq!(read(wrong), 0, "{wrong}");
    }
}
