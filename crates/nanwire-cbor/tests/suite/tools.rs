//! The public serializer and deserializer, as serde's tools use them.

#![cfg(feature = "std")]

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{self, Write};

use nanwire_cbor::{Deserializer, ErrorKind, NanPolicy, Options, Serializer};
use nanwire_testkit::__private::hex;
use serde::de::DeserializeSeed;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize, Debug, PartialEq)]
struct Reading {
    level: f32,
    id: u8,
}

/// `{"level": 1.5, "id": 7}`
const READING: &str = "a2 656c6576656c f93e00 626964 07";

/// A writer that can be looked into while a serializer holds it.
struct Shared<'a>(&'a RefCell<Vec<u8>>);

impl Write for Shared<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Write::write(&mut *self.0.borrow_mut(), bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn each_value_is_in_the_writer_when_it_ends() {
    #[derive(Serialize)]
    enum Event {
        Pair(u8, u8),
        Named { a: u8 },
    }
    let file = RefCell::new(Vec::new());
    let mut serializer = Serializer::new(Shared(&file));
    let mut check = |value: &dyn erased_serde::Serialize, cbor| {
        let before = serializer.offset();
        erased_serde::serialize(value, &mut serializer).unwrap();
        assert_eq!(file.take(), hex(cbor));
        assert_eq!(serializer.offset() - before, hex(cbor).len());
    };
    check(&1.5, "f93e00");
    check(&Some([None::<u8>]), "81f6");
    check(&Reading { level: 1.5, id: 7 }, READING);
    check(&Event::Pair(1, 2), "a1 6450616972 820102");
    check(&Event::Named { a: 1 }, "a1 654e616d6564 a1616101");
    check(&ciborium::tag::Required::<_, 1>(5), "c105");
    check(&format_args!("{}", 12), "623132");
}

#[test]
fn a_failed_value_leaves_nothing_behind_or_ends_the_stream() {
    let rejecting = Options::new().with_nan_policy(NanPolicy::Reject);
    let mut serializer = rejecting.serializer(Vec::new());
    1.serialize(&mut serializer).unwrap();
    let error = [1.5, f64::NAN].serialize(&mut serializer).unwrap_err();
    assert!(matches!((error.kind(), error.offset()), (ErrorKind::NanRejected, 5)));
    2.serialize(&mut serializer).unwrap();
    assert_eq!(serializer.into_inner(), [1, 2]);

    let mut serializer = rejecting.serializer(io::sink());
    assert!((vec![1.1; 10_000], f64::NAN).serialize(&mut serializer).is_err());
    let error = 2.serialize(&mut serializer).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Incomplete));
}

#[test]
fn a_writer_gets_long_values_whole() {
    for len in [0, 400, 511, 512, 513, 33_000, 100_000] {
        let value = (1000, "x".repeat(len), vec![300; len], 1.1);
        let mut file = Vec::new();
        nanwire_cbor::to_writer(&mut file, &value).unwrap();
        let mut expected = Vec::new();
        ciborium::into_writer(&value, &mut expected).unwrap();
        assert_eq!(file, expected);
        assert_eq!(nanwire_cbor::serialized_len(&value).unwrap(), expected.len());
    }
}

#[test]
fn a_seed_reads_item_after_item() {
    struct Times(u32);

    impl<'de> DeserializeSeed<'de> for Times {
        type Value = u32;

        fn deserialize<D: serde::Deserializer<'de>>(self, item: D) -> Result<u32, D::Error> {
            u32::deserialize(item).map(|value| value * self.0)
        }
    }
    // 2, [1], 3.0, and an array that is cut off.
    let bytes = hex("02 8101 f94200 82");
    let mut deserializer = Deserializer::from_slice(&bytes);
    assert_eq!(Times(10).deserialize(&mut deserializer).unwrap(), 20);
    assert_eq!(Times(10).deserialize(&mut deserializer).unwrap_err().offset(), 1);
    assert_eq!(Times(10).deserialize(&mut deserializer).unwrap(), 30);
    assert_eq!(deserializer.end().unwrap_err().offset(), 6);
    assert!(Vec::<u8>::deserialize(&mut deserializer).unwrap_err().is_truncated());
    assert_eq!(deserializer.offset(), 6);
}

#[test]
fn wrappers_see_paths_and_ignored_fields() {
    // [{"level": 1.1, "id": 7}]
    let bytes = hex("81 a2 656c6576656c fb3ff199999999999a 626964 07");
    let result = serde_path_to_error::deserialize(&mut Deserializer::from_slice(&bytes));
    let error = result.map(|_: Vec<Reading>| ()).unwrap_err();
    assert_eq!(error.path().to_string(), "[0].level");
    assert_eq!((error.inner().path(), error.inner().offset()), (Some("$[0].level"), 8));

    // {"level": 1.5, "x": 29(0), "id": 7}
    let bytes = hex("a3 656c6576656c f93e00 6178 d81d00 626964 07");
    let mut ignored = Vec::new();
    let note = |path: serde_ignored::Path<'_>| ignored.push(path.to_string());
    let reading = serde_ignored::deserialize(&mut Deserializer::from_slice(&bytes), note);
    assert_eq!((reading.ok(), ignored), (Some(Reading { level: 1.5, id: 7 }), vec!["x".into()]));

    let bytes = hex(READING);
    let mut deserializer = Deserializer::from_slice(&bytes);
    let mut erased = <dyn erased_serde::Deserializer<'_>>::erase(&mut deserializer);
    assert_eq!(erased_serde::deserialize(&mut erased).ok(), Some(Reading { level: 1.5, id: 7 }));
    deserializer.end().unwrap();
}

fn from_json(options: Options, json: &str) -> Vec<u8> {
    let mut serializer = options.serializer(Vec::new());
    let mut deserializer = serde_json::Deserializer::from_str(json);
    serde_transcode::transcode(&mut deserializer, &mut serializer).unwrap();
    serializer.into_inner()
}

#[test]
fn json_is_transcoded_both_ways() {
    let cbor = from_json(Options::new(), r#"{"b": [1.5], "a": null}"#);
    assert_eq!(cbor, hex("bf 6162 9ff93e00ff 6161 f6 ff"));

    let annotated = [hex("d9d9f7"), cbor].concat();
    let mut json = serde_json::Serializer::new(Vec::new());
    serde_transcode::transcode(&mut Deserializer::from_slice(&annotated), &mut json).unwrap();
    assert_eq!(json.into_inner(), br#"{"b":[1.5],"a":null}"#);
}

#[test]
fn integer_field_names_come_from_serde_indexed() {
    #[derive(
        serde_indexed::SerializeIndexed, serde_indexed::DeserializeIndexed, Debug, PartialEq,
    )]
    struct Request {
        #[serde(index = 1)]
        count: u8,
    }
    let bytes = nanwire_cbor::to_vec(&Request { count: 7 }).unwrap();
    assert_eq!(bytes, hex("a1 01 07"));
    assert_eq!(nanwire_cbor::from_slice::<Request>(&bytes).unwrap(), Request { count: 7 });
}

#[test]
fn a_prefix_is_borrowed_and_leaves_the_rest() {
    let bytes = hex("a1 01 4107 ff00");
    let (key, rest): (BTreeMap<u8, &[u8]>, _) = nanwire_cbor::from_prefix(&bytes).unwrap();
    assert_eq!((key[&1].as_ptr(), rest), (bytes[3..].as_ptr(), &bytes[4..]));
    assert!(nanwire_cbor::from_prefix::<Vec<u8>>(&hex("8201")).unwrap_err().is_truncated());
}

#[test]
#[cfg(feature = "profile")]
fn a_profile_holds_through_both() {
    use nanwire_cbor::{KeyOrder, Profile};

    let dcbor = Options::new().with_profile(Profile::Dcbor);
    assert_eq!(from_json(dcbor, r#"{"b": [2.0], "a": 0}"#), hex("a2 6161 00 6162 8102"));
    // This text is not in NFC, so the converter must take over from a value that can be walked only once.
    assert_eq!(from_json(dcbor, r#"{"b": 2.0, "a": "e\u0301"}"#), hex("a2 6161 62c3a9 6162 02"));

    let bytes = hex("01 1801 02 ff");
    let mut deserializer = dcbor.deserializer(&bytes);
    let items =
        [(); 3].map(|()| u8::deserialize(&mut deserializer).map_err(|error| error.offset()));
    assert_eq!(items, [Ok(1), Err(1), Ok(2)]);
    assert_eq!(dcbor.from_prefix::<u8>(&bytes).unwrap(), (1, &bytes[1..]));
    assert!(matches!(
        dcbor.from_prefix::<u8>(&bytes[1..]).unwrap_err().kind(),
        ErrorKind::Profile(_)
    ));

    // RFC 8949 4.2.1 and 4.2.3.
    let map = BTreeMap::from([(10, 0), (100, 0), (-1, 0)]);
    let length_first = dcbor.with_key_order(KeyOrder::LengthFirst);
    let [bytewise, by_length] = ["a3 0a00 186400 2000", "a3 0a00 2000 186400"].map(hex);
    assert_eq!([dcbor, length_first].map(|it| it.to_vec(&map).unwrap()), [&*bytewise, &by_length]);
    assert_eq!(length_first.from_slice::<BTreeMap<i8, u8>>(&by_length).unwrap(), map);
    assert_eq!(length_first.from_slice::<BTreeMap<i8, u8>>(&bytewise).unwrap_err().offset(), 6);
}
