//! What is verified is written back, and what a type cannot hold is refused.

mod common;

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::time::Duration;

use common::{read, read_with, refuses, refuses_with};
use half::{bf16, f16};
use nanwire_cbor::{ErrorKind, NanPolicy, Options, from_slice, to_vec};
use nanwire_serde::ciborium::Preferred;
use nanwire_serde::{Layout, MultiArrayBuf};
use nanwire_testkit::{hex, to_hex};
use num_bigint::BigInt;
use rust_decimal::Decimal;
use serde::de::{DeserializeOwned, EnumAccess, IgnoredAny, VariantAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Value, json};

fn cbor(notation: &str) -> Vec<u8> {
    nanwire_diag::parse(notation).unwrap()
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(tag = "type", content = "data")]
enum Adjacent {
    Level(f64),
}

/// `other` is read as the same value as `written`, also with exact types, and differs at `path`.
#[track_caller]
fn verifies<T: DeserializeOwned + Serialize + Debug>(
    written: &str,
    other: &str,
    offset: usize,
    path: &str,
) {
    let options = Options::new().with_exact_types(true);
    options.from_slice_verified::<T>(&cbor(written)).unwrap();
    options.from_slice::<T>(&cbor(other)).unwrap();
    let error = options.from_slice_verified::<T>(&cbor(other)).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::NotWrittenBack), "{error}");
    assert_eq!((error.offset(), error.path()), (offset, Some(path)), "{error}");
}

#[test]
fn only_what_is_written_back_is_verified() {
    verifies::<Duration>(
        r#"{"secs": 2, "nanos": 0}"#,
        r#"{"secs": 1, "nanos": 1000000000}"#,
        6,
        "$.secs",
    );
    verifies::<ciborium::tag::Accepted<u8, 1>>("1(5)", "5", 0, "$");
    verifies::<(u8, std::collections::BTreeSet<u16>)>(
        "[0, [1, 256]]",
        "[0, [257, 256]]",
        3,
        "$[1][0]",
    );
    verifies::<Adjacent>(
        r#"{"type": "Level", "data": 1.5}"#,
        r#"{"data": 9007199254740993, "type": "Level"}"#,
        1,
        "${0}",
    );
    let input = cbor(r#"["borrowed", h'01']"#);
    let (text, bytes): (&str, &serde_bytes::Bytes) =
        Options::new().from_slice_verified(&input).unwrap();
    assert_eq!((text, &bytes[..]), ("borrowed", &[1][..]));
    let error = Options::new().from_slice_verified::<Vec<u8>>(&cbor("[_ 1]")).unwrap_err();
    assert_eq!(error.offset(), 0);
}

#[test]
fn a_json_tree_gets_null_for_a_nan_only_on_request() {
    let lossy = Options::new().with_nonfinite_as_null(true);
    for (item, offset, tree) in [
        ("f97e01", 0, json!(null)),
        ("82 01 f97c00", 2, json!([1, null])),
        ("a1 6161 fbfff0000000000000", 3, json!({"a": null})),
        ("d866 44 7fc00001", 0, json!(null)),
        ("d850 44 3c00 7e00", 5, json!([1.0, null])),
        ("d9010c 83 00 00 02", 0, json!(null)),
    ] {
        refuses::<Value>(item, offset, "with_nonfinite_as_null");
        assert_eq!(read_with::<Value>(lossy, item).unwrap(), tree);
    }
    let infinity = hex("f97c00");
    let mut deserializer = nanwire_cbor::Deserializer::from_slice(&infinity);
    let mut erased = <dyn erased_serde::Deserializer>::erase(&mut deserializer);
    let error = erased_serde::deserialize::<Value>(&mut erased).unwrap_err();
    assert!(error.to_string().contains("with_nonfinite_as_null"), "{error}");
}

#[test]
fn an_unknown_tag_is_refused_on_request() {
    let known = Options::new().with_known_tags_only(true);
    let cause = "tag 999 is not taken by the type";
    refuses_with::<u8>(known, "c1 d903e7 05", 1, "with_known_tags_only");
    refuses_with::<Option<u8>>(known, "d903e7 f6", 0, cause);
    refuses_with::<Vec<f64>>(known, "d903e7 82 01 02", 0, cause);
    refuses_with::<Value>(known, "81 d903e7 6161", 1, cause);
    refuses_with::<Buffered<u8>>(known, "a2 6174 6141 6176 d903e7 05", 7, cause);
    assert_eq!(read_with::<u8>(known, "d9d9f7 c1 05").unwrap(), 5);
    assert!(read_with::<ciborium::Value>(known, "d903e7 05").unwrap().is_tag());
    read_with::<IgnoredAny>(known, "d903e7 05").unwrap();
}

#[test]
fn tags_whose_content_is_no_value_are_refused() {
    refuses::<u8>("d9ffff 01", 0, "tag 65535 is never valid");
    refuses::<Option<u8>>("dbffffffffffffffff f6", 0, "is never valid");
    refuses::<(u8, u8)>("d9dff9 82 0b cf05", 0, "tag 57337 holds references");
    refuses::<Value>("d871 82 81 01 81 c600", 0, "tag 113 holds references");
    assert_eq!(read::<[u8; 3]>("83 c600 ce01 cf02"), [0, 1, 2]);
}

#[test]
fn halves_are_floats_on_request() {
    let floats = Options::new().with_half_floats(true);
    let halves: Vec<f16> = read_with(floats, "83 f93e00 f93400 02").unwrap();
    assert_eq!(to_hex(floats.to_vec(&halves).unwrap()), "83f93e00f93400f94000");
    assert_eq!(to_hex(to_vec(&halves).unwrap()), "83193e00193400194000");
    let brains = [bf16::from_bits(0x3fc0), bf16::from_bits(0x7f7f), bf16::from_bits(0x7f81)];
    assert_eq!(to_hex(floats.to_vec(&brains).unwrap()), "83f93e00fa7f7f0000f97c08");
    assert_eq!(read_with::<[bf16; 1]>(floats, "81 20").unwrap()[0].to_bits(), 0xbf80);
    let tagged = floats.with_nan_policy(NanPolicy::Tag).to_vec(&f16::from_bits(0x7d01)).unwrap();
    assert_eq!(to_hex(tagged), "d866427d01");
    assert_eq!(read_with::<Vec<f16>>(floats, "d841 42 0002").unwrap()[0].to_bits(), 0x4000);
    refuses_with::<f16>(floats, "190801", 0, "inexact in binary16");
    refuses_with::<f16>(floats.with_exact_types(true), "01", 0, "would not have written");
    for bits in 0..=u16::MAX {
        let bytes = floats.to_vec(&f16::from_bits(bits)).unwrap();
        assert_eq!(bytes[1..], bits.to_be_bytes());
        assert_eq!(floats.from_slice::<f16>(&bytes).unwrap().to_bits(), bits);
    }
}

#[test]
fn only_a_typed_array_of_u16_holds_the_bits_of_halves() {
    let bits = |cbor| read::<Vec<f16>>(cbor).iter().map(|half| half.to_bits()).collect::<Vec<_>>();
    assert_eq!(bits("d840 42 0102"), [0x3c00, 0x4000]);
    assert_eq!(bits("d849 42 ffff"), [0xbc00]);
    assert_eq!(bits("d841 42 0102"), [0x0102]);
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "t")]
enum Buffered<T> {
    A { v: T },
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Flattened<T> {
    #[serde(flatten)]
    rest: BTreeMap<String, T>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum Untagged<T> {
    Text(String),
    Float(f64),
    Other(T),
}

#[derive(Debug, Deserialize)]
struct Newtype<T>(T);

/// `value` comes back through each of serde's buffers, where no other type takes it.
#[track_caller]
fn passes_the_buffer<T: nanwire_serde::Field + Clone + Debug>(value: T) {
    fn check<T: Serialize + DeserializeOwned + Debug>(value: T) -> Vec<u8> {
        let bytes = to_vec(&value).unwrap();
        assert_eq!(format!("{:?}", from_slice::<T>(&bytes).unwrap()), format!("{value:?}"));
        bytes
    }
    check(Flattened { rest: [("v".into(), Preferred(Some(vec![value.clone()])))].into() });
    check(Untagged::Other(Preferred(value.clone())));
    let tagged = to_hex(check(Buffered::A { v: Preferred(value) }));

    let cause = "needs nanwire-serde's attribute";
    refuses::<Buffered<f64>>(&tagged, 0, cause);
    refuses::<Buffered<u64>>(&tagged, 0, cause);
    refuses::<Buffered<String>>(&tagged, 0, cause);
    refuses::<Buffered<Value>>(&tagged, 0, cause);
    refuses::<Buffered<Decimal>>(&tagged, 0, cause);
    refuses::<Buffered<Newtype<Newtype<BTreeMap<String, IgnoredAny>>>>>(&tagged, 0, cause);
    read::<Buffered<IgnoredAny>>(&tagged);
}

#[test]
fn the_attribute_reads_in_serdes_buffer_what_it_writes() {
    passes_the_buffer(Decimal::new(1990, 2));
    passes_the_buffer(Decimal::MIN / Decimal::TEN);
    passes_the_buffer(i128::from(i64::MIN) - 1);
    passes_the_buffer(u128::MAX);
    passes_the_buffer(-(BigInt::from(1) << 200_u8) - 1_u8);
    passes_the_buffer(nanwire_serde::Binary128((0x7fff << 112) + 1));
    passes_the_buffer(nanwire_serde::Binary128((0x3fff << 112) + 1));
    let elements = vec![Decimal::new(1, 1), Decimal::new(1990, 2)];
    passes_the_buffer(MultiArrayBuf::new(Layout::ColumnMajor, vec![1, 2], elements).unwrap());
    refuses::<Buffered<Preferred<f64>>>("a2 6174 6141 6176 c482 21 1907c6", 0, "inexact");
}

#[test]
fn a_decimal_that_a_float_equals_keeps_its_scale_in_the_buffer_only_with_exact_types() {
    let bytes = to_vec(&Buffered::A { v: Preferred(Decimal::new(1950, 2)) }).unwrap();
    for (has_exact_types, digits) in [(false, "19.5"), (true, "19.50")] {
        let read = Options::new().with_exact_types(has_exact_types).from_slice(&bytes);
        let Buffered::<Preferred<Decimal>>::A { v } = read.unwrap();
        assert_eq!(v.0.to_string(), digits);
    }
}

/// Takes any enum for a variant with content, as `serde_yaml::Value` does.
#[derive(Debug)]
struct AnyEnum;

impl<'de> Visitor<'de> for AnyEnum {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an enum")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Self, A::Error> {
        access.variant::<String>()?.1.newtype_variant::<IgnoredAny>().map(|_| self)
    }
}

impl<'de> Deserialize<'de> for AnyEnum {
    fn deserialize<D: Deserializer<'de>>(item: D) -> Result<Self, D::Error> {
        item.deserialize_any(Self)
    }
}

#[test]
fn no_type_of_another_crate_drops_a_tag_or_takes_other_bytes() {
    refuses::<AnyEnum>("c482 21 196ab3", 0, "tag 4");
    refuses::<AnyEnum>("d819 00", 0, "tag 25");
    refuses::<AnyEnum>("c1 05", 0, "tag 1");
    // serde_cbor's `Tagged` has no `Debug`, which `refuses` needs.
    let error = from_slice::<serde_cbor::tags::Tagged<u8>>(&hex("c105")).err().unwrap();
    assert!(error.to_string().contains("tag 1"), "{error}");
    refuses::<BTreeMap<String, cbor2::RawValue>>("a1 6170 43a10126", 3, "cbor2's `RawValue`");
    refuses::<cbor2::RawValue>("8101", 0, "cbor2's `RawValue`");
    let with_tags = Options::new().with_kept_tags(true);
    refuses_with::<Flattened<ciborium::Value>>(
        with_tags,
        "a1 6176 d82a46000155000161",
        3,
        "tag 42",
    );
}

#[test]
fn a_message_names_a_way_out_that_works() {
    refuses::<Vec<Vec<f64>>>("d90410 82 82 01 01 81 00", 0, "MultiArrayBuf");
    refuses::<Decimal>("c482 21 1907c6", 0, "the attribute of nanwire-serde");
    refuses::<BigInt>("c482 21 1907c6", 0, "the attribute of nanwire-serde");
    refuses::<bf16>("fa3f800001", 0, "with_rounding");
    for too_large in ["fa7f7f8000", "fb47eff00000000001"] {
        let error = read_with::<bf16>(Options::new(), too_large).unwrap_err();
        assert!(!error.to_string().contains("with_rounding"), "{error}");
    }
}

#[test]
fn a_message_is_what_unwrap_shows() {
    let error = from_slice::<u8>(&hex("f5")).unwrap_err();
    assert_eq!(format!("{error:?}"), format!("Error({:?})", error.to_string()));
}

#[test]
fn a_name_from_the_input_is_escaped_and_cut() {
    #[derive(Debug, Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Strict {}
    #[derive(Debug, Deserialize)]
    #[serde(deny_unknown_fields)]
    struct StrictAndFlat {
        #[serde(flatten)]
        _inner: Strict,
    }
    #[derive(Debug, Deserialize)]
    enum Choice {
        A,
    }
    let name = format!("\u{1b}[2J\u{202e}{}", "x".repeat(100_000));
    let (text, map) = (to_vec(&name).unwrap(), to_vec(&BTreeMap::from([(&name, 0)])).unwrap());
    for error in [
        from_slice::<Strict>(&map).unwrap_err(),
        from_slice::<StrictAndFlat>(&map).unwrap_err(),
        from_slice::<Choice>(&text).unwrap_err(),
        from_slice::<char>(&text).unwrap_err(),
        from_slice::<Buffered<u8>>(&to_vec(&Buffered::A { v: &name }).unwrap()).unwrap_err(),
    ] {
        let message = error.to_string();
        assert!(message.len() < 700 && message.contains("\\u{1b}[2J\\u{202e}xx"), "{message:.800}");
    }
}

/// Takes `room` bytes, fails once, and then takes all.
struct Stalling {
    room: Option<usize>,
    taken: Vec<u8>,
}

impl std::io::Write for Stalling {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        let len = self.room.map_or(bytes.len(), |room| room.min(bytes.len()));
        self.room = self.room.filter(|_| len > 0).map(|room| room - len);
        self.taken.extend(&bytes[..len]);
        if len == 0 { Err(std::io::ErrorKind::WouldBlock.into()) } else { Ok(len) }
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_serializer_goes_on_after_a_write_that_took_nothing() {
    for (room, expected) in [(0, "820102"), (1, "82")] {
        let mut out =
            nanwire_cbor::Serializer::new(Stalling { room: Some(room), taken: Vec::new() });
        assert!(matches!([1, 2].serialize(&mut out).unwrap_err().kind(), ErrorKind::Io(_)));
        let again = [1, 2].serialize(&mut out).map_err(|error| error.to_string());
        assert_eq!(again.is_err_and(|text| text.contains("an earlier write failed")), room > 0);
        assert_eq!(to_hex(out.into_inner().taken), expected);
    }
}

#[test]
fn a_deserializer_moves_past_an_item_that_is_too_deep() {
    let input = cbor("[[[[_ 1]]]], 7");
    let mut items = Options::new().with_max_depth(2).deserializer(&input);
    assert!(Value::deserialize(&mut items).unwrap_err().to_string().contains("depth limit"));
    assert_eq!((items.offset(), u8::deserialize(&mut items).unwrap()), (6, 7));
}

#[cfg(feature = "profile")]
mod under_a_profile {
    use nanwire_cbor::Profile;

    use super::*;

    const CDE: Options = Options::new().with_profile(Profile::Cde);

    #[test]
    fn a_key_has_one_spelling() {
        for key in ["4([-1, 15])", r#""a\u0007""#, "[1, {2: h'03'}]"] {
            let path = |options: Options, value| {
                let error = options
                    .from_slice::<BTreeMap<Ignored, bool>>(&cbor(&format!("{{{key}: {value}}}")));
                error.unwrap_err().path().unwrap().to_owned()
            };
            assert_eq!(
                [path(Options::new(), "1"), path(CDE, "1_0")],
                [0, 1].map(|_| format!("$[{key}]"))
            );
        }
    }

    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
    struct Ignored;

    impl<'de> Deserialize<'de> for Ignored {
        fn deserialize<D: Deserializer<'de>>(item: D) -> Result<Self, D::Error> {
            IgnoredAny::deserialize(item).map(|_| Self)
        }
    }

    /// An unknown field holds `depth` maps, each a key of the next and with `other` entries.
    fn nested_keys(depth: usize, other: &str) -> Result<Buffered<u8>, nanwire_cbor::Error> {
        let core = format!("[h'', {}]", ["0"; 20_000].join(","));
        let maps = format!("{}{core}{}", format!("{{{other}").repeat(depth), ": 0}".repeat(depth));
        CDE.from_slice(&cbor(&format!(r#"{{"t": "A", "v": 1, "z": {maps}}}"#)))
    }

    #[test]
    fn keys_inside_keys_are_compared_only_so_often() {
        nested_keys(100, "").unwrap();
        nested_keys(8, "0: 0, ").unwrap();
        assert!(matches!(nested_keys(100, "0: 0, ").unwrap_err().kind(), ErrorKind::KeysTooDeep));
    }
}
