//! `nanwire-cbor` writes ciborium's bytes for all of serde's data model, and reads what those mean.

#![no_main]

use std::collections::BTreeMap;

use arbitrary::{Arbitrary, Unstructured};
use ciborium::Value;
use ciborium::tag::Captured;
use nanwire::cbor::{self, ErrorKind, NanPolicy, Options, Profile, Raw, RawBuf, Tag};
use nanwire::profile::{Rules, Scanner};
use nanwire_test_support::format::directly;
use nanwire_test_support::oracle::Document;
use serde::{Deserialize, Serialize};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    check_reading(data);
    check_claims(data);
    check_raw(data);
    if let Ok(model) = Model::arbitrary(&mut Unstructured::new(&data[..data.len().min(200)])) {
        check_writing(&model);
    }
});

/// Every type of serde's data model.
#[derive(Arbitrary, Debug, Serialize, Deserialize)]
enum Model {
    Unit,
    Bool(bool),
    Unsigned(u8, u16, u32, u64, u128),
    Signed {
        a: i8,
        b: i16,
        c: i32,
        d: i64,
        e: i128,
    },
    Single(f32),
    Double(f64),
    /// Random bits are hardly ever a value that fits a narrower width.
    Short(#[arbitrary(with = short_float)] f64),
    Text(char, String),
    Bytes(#[serde(with = "serde_bytes")] Vec<u8>),
    Option(Option<Box<Model>>),
    Structs((), UnitStruct, Newtype, TupleStruct, Box<Flattened>),
    Sequence(Vec<Model>),
    Tuple(Box<(Model, [Model; 2])>),
    Map(BTreeMap<(u8, String), Model>),
    Tag(#[arbitrary(with = tag)] Captured<Box<Model>>),
}

#[derive(Arbitrary, Debug, Serialize, Deserialize)]
struct UnitStruct;

#[derive(Arbitrary, Debug, Serialize, Deserialize)]
struct Newtype(i32);

#[derive(Arbitrary, Debug, Serialize, Deserialize)]
struct TupleStruct(u8, f32);

#[derive(Arbitrary, Debug, Serialize, Deserialize)]
struct Flattened {
    model: Model,
    #[serde(flatten)]
    inner: Inner,
}

#[derive(Arbitrary, Debug, Serialize, Deserialize)]
struct Inner {
    value: f64,
    names: Vec<String>,
}

fn short_float(data: &mut Unstructured<'_>) -> arbitrary::Result<f64> {
    Ok(f64::from_bits(u64::from(u32::arbitrary(data)?) << [29, 32, 42][data.choose_index(3)?]))
}

fn tag(data: &mut Unstructured<'_>) -> arbitrary::Result<Captured<Box<Model>>> {
    // An item without a tag would take that of the model inside it.
    Ok(Captured(Some(u64::arbitrary(data)?), Box::arbitrary(data)?))
}

fn by_ciborium(value: &impl Serialize) -> Vec<u8> {
    let mut bytes = Vec::new();
    ciborium::into_writer(value, &mut bytes).unwrap();
    bytes
}

/// The same bytes, with each NaN as the default one.
fn without_payloads(bytes: &[u8]) -> Vec<u8> {
    let rules = Rules::nans_only(NanPolicy::Canonical).with_nan_tag(None);
    rules.convert(bytes).unwrap().into_bytes()
}

fn check_writing(model: &Model) {
    let ours = cbor::to_vec(model).unwrap();
    let theirs = by_ciborium(model);
    // `Debug` shows all but the bits of a NaN.
    let has_nan = format!("{model:?}").contains("NaN");
    assert!(ours == theirs || has_nan && without_payloads(&ours) == without_payloads(&theirs));

    let mut written = Vec::new();
    cbor::to_writer(&mut written, model).unwrap();
    let mut buffer = vec![0; ours.len()];
    assert_eq!(cbor::to_slice(model, &mut buffer).ok(), Some(ours.len()));
    assert!(written == ours && buffer == ours);

    let deep = Options::new().with_max_depth(1000);
    let back: Model = deep.from_slice(&theirs).unwrap();
    assert_eq!(format!("{back:?}"), format!("{model:?}"));
    assert_eq!(cbor::to_vec(&deep.from_slice::<Model>(&ours).unwrap()).unwrap(), ours);

    // A profile refuses a tag with the wrong content, and otherwise loses nothing.
    let deterministic = deep.with_profile(Profile::Deterministic);
    let is_valid = Rules::new(Profile::Valid).check(&ours).is_ok();
    match deterministic.to_vec(model) {
        Ok(bytes) => {
            let back: Model = deterministic.from_slice(&bytes).unwrap();
            assert_eq!(cbor::to_vec(&back).unwrap(), ours);
        }
        Err(error) => assert!(matches!(error.kind(), ErrorKind::Profile(_)) && !is_valid),
    }
}

fn check_reading(data: &[u8]) {
    directly::<Value>(data);
    // ciborium is only a writer here. It is too lenient to say what is right.
    if let Ok(value) = ciborium::from_reader::<Value, _>(data) {
        directly::<Value>(&by_ciborium(&value));
    }
    // The oracle has no recursive targets, so hold a slice against a stream.
    let document = Document::parse(data);
    if let Some(end) = document.end().filter(|_| document.depth() <= 256) {
        let from_slice = cbor::from_slice::<Model>(&data[..end]);
        let from_reader = cbor::from_reader::<Model, _>(data);
        assert_eq!(format!("{from_slice:?}"), format!("{from_reader:?}"));
    }
}

/// A struct that needs the options for signed messages.
#[derive(Debug, Serialize, Deserialize)]
struct Claims {
    #[serde(rename = "1")]
    id: Option<u64>,
    #[serde(rename = "-1")]
    level: Option<half::f16>,
    #[serde(rename = "2")]
    time: Option<Tag<f64, 1>>,
    payload: Option<RawBuf>,
}

fn check_claims(data: &[u8]) {
    let options = Options::new().with_integer_keys(true).with_half_floats(true);
    let Ok(claims) = options.from_slice::<Claims>(data) else { return };
    let written = options.to_vec(&claims).unwrap();
    options.from_slice_verified::<Claims>(&written).unwrap();
    match options.from_slice_verified::<Claims>(data) {
        Ok(_) => assert_eq!(written, data),
        Err(error) => assert!(written != data && error.offset() < data.len()),
    }
    let Ok(Value::Map(entries)) = ciborium::from_reader(data) else { return };
    for (key, value) in entries {
        match (key.as_integer().map(i128::from), value) {
            (Some(1), Value::Integer(id)) => assert_eq!(claims.id.map(Into::into), Some(id)),
            (Some(-1), Value::Float(level)) if !level.is_nan() => {
                assert_eq!(claims.level.map(|half| half.to_f64().to_bits()), Some(level.to_bits()));
            }
            _ => {}
        }
    }
}

/// A raw item is any one well-formed item, and does not hide a NaN from the policy.
fn check_raw(data: &[u8]) {
    let document = Document::parse(data);
    let is_one_item = document.end() == Some(data.len());
    if document.depth() < 100 {
        assert_eq!(Raw::from_bytes(data).is_ok(), is_one_item);
    }
    if is_one_item && Scanner::new().scan(data).flatten().any(|nan| !nan.is_embedded) {
        let rejecting = Options::new().with_nan_policy(NanPolicy::Reject);
        assert!(rejecting.from_slice::<Raw<'_>>(data).is_err());
    }
}
