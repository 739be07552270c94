//! It replaces ciborium by a change of import.

#![cfg(feature = "std")]

use std::collections::BTreeMap;
use std::fmt::Debug;

use ciborium::Value;
use ciborium::tag::{Accepted, Captured, Required};
use nanwire_testkit::__private::{hex, items};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

/// Checks the bytes against ciborium's, and the way back through each reader.
#[track_caller]
fn check<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T) {
    let mut theirs = Vec::new();
    ciborium::into_writer(&value, &mut theirs).unwrap();
    let mut ours = Vec::new();
    nanwire_cbor::ser::into_writer(&value, &mut ours).unwrap();
    assert_eq!(ours, theirs);
    assert_eq!(nanwire_cbor::to_vec(&value).unwrap(), theirs);
    assert_eq!(nanwire_cbor::de::from_reader::<T, _>(&theirs[..]).unwrap(), value);
    assert_eq!(nanwire_cbor::from_slice::<T>(&theirs).unwrap(), value);
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
struct Unit;

#[derive(Serialize, Deserialize, PartialEq, Debug)]
struct Newtype(u16);

#[derive(Serialize, Deserialize, PartialEq, Debug)]
struct Tuple(i8, char);

#[derive(Serialize, Deserialize, PartialEq, Eq, PartialOrd, Ord, Debug)]
enum Enum {
    Unit,
    Newtype(Option<Box<Enum>>),
    Tuple(u8, String),
    Struct { flag: bool },
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
#[serde(tag = "t", content = "c")]
enum Adjacent {
    Unit,
    Pair(u8, u8),
}

#[derive(Serialize, Deserialize, PartialEq, Debug, Default)]
#[serde(default)]
struct Record {
    id: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<String>,
    #[serde(alias = "level")]
    value: f32,
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
struct Flattened {
    #[serde(flatten)]
    record: Record,
    extra: (),
}

#[test]
fn all_of_the_data_model_has_ciboriums_bytes() {
    check((true, false, (), Unit, Newtype(300), Tuple(-1, '水'), None::<u8>, Some(24)));
    check((u8::MAX, i16::MIN, u32::MAX, i64::MIN, u64::MAX, u128::MAX, i128::MIN, 5_u128));
    check((0.0_f32, 1.5, 100_000.0, 1.1_f32, 1.1, f64::NEG_INFINITY));
    check((String::new(), "é".repeat(40_000), ByteBuf::from(vec![7; 70_000]), vec![7_u8; 70_000]));
    check([
        Enum::Unit,
        Enum::Newtype(Some(Enum::Unit.into())),
        Enum::Tuple(1, "a".into()),
        Enum::Struct { flag: true },
    ]);
    check([Adjacent::Unit, Adjacent::Pair(1, 2)]);
    check(BTreeMap::from([(Enum::Unit, BTreeMap::from([((1, 2), [(); 0])]))]));
    check(Record { id: 1, note: None, value: 0.5 });
    check(Flattened { record: Record { id: 1, note: Some("n".into()), value: 0.1 }, extra: () });
    check((std::net::Ipv4Addr::LOCALHOST, std::time::Duration::new(1, 2), Ok::<u8, u8>(1)));
}

#[test]
fn tag_types_and_the_adapter_work() {
    check((
        Required::<_, 1>(5),
        Accepted::<_, 70_000>("a".to_owned()),
        Captured(None, 1),
        Captured(Some(u64::MAX), [1]),
    ));
    check(Required::<_, 102>(ByteBuf::from([0x7e, 0x01])));
    assert!(nanwire_cbor::from_slice::<Required<u8, 1>>(&[0x05]).is_err());

    use nanwire_serde::ciborium::{Preferred, Tagged, Typed};
    use nanwire_serde::{Binary32, Decimal};
    check((
        Tagged(Binary32(0x7f80_0001)),
        Typed(vec![1_u16, 2]),
        Preferred(Decimal::new(-2, 27315)),
        Preferred([u128::MAX]),
    ));
}

/// Equality that takes all NaNs for one, since ciborium quiets some.
fn same(ours: &Value, theirs: &Value) -> bool {
    format!("{ours:?}") == format!("{theirs:?}")
}

#[test]
fn values_read_as_in_ciborium() {
    let mut compared = 0;
    for seed in 0..3_000 {
        let Ok(value) = ciborium::from_reader::<Value, _>(&items::item(seed).bytes[..]) else {
            continue;
        };
        let mut bytes = Vec::new();
        ciborium::into_writer(&value, &mut bytes).unwrap();
        let Ok(theirs) = ciborium::from_reader::<Value, _>(&bytes[..]) else { continue };
        assert!(same(&nanwire_cbor::from_slice(&bytes).unwrap(), &theirs), "seed {seed}");
        compared += 1;
    }
    assert!(compared > 2_500);
}

#[test]
fn other_encodings_are_read() {
    let expected = Record { id: 1, note: Some("ab".into()), value: 2.0 };
    for cbor in [
        // {_ "level": 2, (_ "no", "te"): (_ "a", "b"), "other": [_ 7(simple(16))], 'id': 1_3}
        "bf 656c6576656c 02 7f626e6f627465ff 7f61616162ff 656f74686572 9fc7f0ff 426964 1b0000000000000001 ff",
        // 55799({"id": 1(1), "note": 32("ab"), "value": 2.0})
        "d9d9f7 a3 626964 c101 646e6f7465 d820626162 6576616c7565 f94000",
    ] {
        assert_eq!(nanwire_cbor::from_slice::<Record>(&hex(cbor)).unwrap(), expected);
    }
    let read = |cbor| nanwire_cbor::from_slice::<(Enum, u8)>(&hex(cbor)).unwrap();
    assert_eq!(read("9f a1 64556e6974 f6 01 ff"), (Enum::Unit, 1));
    assert_eq!(read("82 bf 655475706c65 9f0160ff ff 01"), (Enum::Tuple(1, String::new()), 1));
}

#[test]
fn strings_are_borrowed() {
    let bytes = hex("82 6161 4101");
    let (text, raw): (&str, &[u8]) = nanwire_cbor::from_slice(&bytes).unwrap();
    assert_eq!((text.as_ptr(), raw.as_ptr()), (bytes[2..].as_ptr(), bytes[4..].as_ptr()));
}
