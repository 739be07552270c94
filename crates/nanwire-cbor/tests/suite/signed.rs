//! What signed and tagged messages need: `Tag`, `Raw` and integer keys.

#![cfg(feature = "std")]

use std::collections::BTreeMap;

use ciborium::tag::Required;
use nanwire_cbor::{NanPolicy, Options, Raw, RawBuf, Tag, from_slice, to_vec};
use nanwire_diag::parse;
use nanwire_testkit::__private::{faulty_items, hex, items, to_hex};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use crate::common::{read, read_with, refuses, refuses_with};

const INTEGER_KEYS: Options = Options::new().with_integer_keys(true);

fn raw(notation: &str) -> RawBuf {
    RawBuf::from_bytes(parse(notation).unwrap()).unwrap()
}

fn in_hex(notation: &str) -> String {
    to_hex(parse(notation).unwrap())
}

#[test]
fn a_tag_is_written_and_demanded_as_by_ciborium() {
    type Nested = Tag<Tag<ByteBuf, 37>, 55799>;
    let value: Nested = Tag(Tag(ByteBuf::from([1, 2])));
    let bytes = hex("d9d9f7 d825 420102");
    assert_eq!(to_vec(&value).unwrap(), bytes);
    assert_eq!(from_slice::<Nested>(&bytes).unwrap(), value);

    let mut theirs = Vec::new();
    ciborium::into_writer(&value, &mut theirs).unwrap();
    assert_eq!(theirs, bytes);
    assert_eq!(ciborium::from_reader::<Nested, _>(&bytes[..]).unwrap(), value);
    assert_eq!(from_slice::<Required<u8, 7>>(&to_vec(&Tag::<_, 7>(1)).unwrap()).unwrap().0, 1);

    refuses::<[Tag<u8, 1>; 1]>("81 0a", 1, "expected tag 1, found no tag");
    refuses::<[Tag<u8, 1>; 1]>("81 c7 0a", 1, "expected tag 1, found tag 7");
    refuses::<Tag<u8, 1>>("c1 190100", 1, "out of range");
}

#[test]
fn an_option_takes_only_a_bare_null_for_none() {
    assert_eq!(read::<Option<Tag<(), 7>>>("c7f6"), Some(Tag(())));
    assert_eq!(read::<Option<Tag<(), 7>>>("f6"), None);
    assert_eq!(
        read::<[Option<RawBuf>; 3]>("83 c7f6 f7 f6"),
        [Some(raw("7(null)")), Some(raw("undefined")), None]
    );
}

#[test]
fn a_raw_item_keeps_every_byte() {
    for seed in 0..500 {
        let item = items::item(seed).bytes;
        let input = [&[0x83, 0x01], &item[..], &[0x02]].concat();
        let value: (u8, Raw<'_>, u8) = from_slice(&input).unwrap();
        assert_eq!(value.1.as_bytes(), item);
        assert_eq!(to_vec(&value).unwrap(), input);
        assert_eq!(nanwire_cbor::from_reader::<RawBuf, _>(&item[..]).unwrap().into_bytes(), item);
    }
}

#[test]
fn a_raw_item_is_exactly_one_well_formed_item() {
    for bytes in faulty_items::malformed() {
        assert!(Raw::from_bytes(&bytes).is_err() && from_slice::<Raw<'_>>(&bytes).is_err());
    }
    assert!(Raw::from_bytes(&[]).unwrap_err().is_truncated());
    assert_eq!(RawBuf::from_bytes(hex("8101 02")).unwrap_err().offset(), 2);
    refuses_with::<RawBuf>(Options::new().with_max_depth(2), "81818100", 2, "depth limit");
}

#[test]
fn a_raw_item_is_an_error_where_its_bytes_are_not_at_hand() {
    #[derive(Serialize, Deserialize, Debug)]
    #[serde(untagged)]
    enum Untagged {
        Only(RawBuf),
    }
    #[derive(Serialize, Deserialize, Debug)]
    #[serde(tag = "t")]
    enum Internal {
        A { v: RawBuf },
    }
    let item = raw("h'01'");
    let errors = [
        serde_json::to_string(&item).unwrap_err().to_string(),
        serde_json::from_str::<RawBuf>("[1]").unwrap_err().to_string(),
        ciborium::into_writer(&item, Vec::new()).unwrap_err().to_string(),
        ciborium::from_reader::<RawBuf, _>(item.as_bytes()).unwrap_err().to_string(),
        serde_cbor::to_vec(&item).unwrap_err().to_string(),
        from_slice::<Internal>(&parse(r#"{"t": "A", "v": h'01'}"#).unwrap())
            .unwrap_err()
            .to_string(),
    ];
    for error in errors {
        assert!(error.contains("needs nanwire-cbor itself"), "{error}");
    }
    refuses::<Untagged>("4101", 0, "did not match any variant");
    let bytes = serde::de::value::BorrowedBytesDeserializer::<serde::de::value::Error>::new(&[1]);
    assert!(Raw::deserialize(bytes).unwrap_err().to_string().contains("expected a `Raw` item"));
}

#[test]
fn a_raw_item_passes_serdes_wrappers() {
    let input = hex("81 1801");
    let mut deserializer = nanwire_cbor::Deserializer::from_slice(&input);
    let value: [Raw<'_>; 1] = serde_path_to_error::deserialize(&mut deserializer).unwrap();
    let mut serializer = nanwire_cbor::Serializer::new(Vec::new());
    serde_path_to_error::serialize(&value, &mut serializer).unwrap();
    assert_eq!(serializer.into_inner(), input);
}

#[test]
fn no_nan_policy_changes_a_raw_item() {
    let item = raw("[1, float'7e01', 102(h'7d00')]");
    for &policy in NanPolicy::ALL.iter().filter(|&&policy| policy != NanPolicy::Reject) {
        assert_eq!(Options::new().with_nan_policy(policy).to_vec(&item).unwrap(), item.as_bytes());
    }
    let reject = Options::new().with_nan_policy(NanPolicy::Reject);
    let error = reject.to_vec(&[&item]).unwrap_err();
    assert!(error.offset() == 3 && error.to_string().contains("rejects"), "{error}");
    refuses_with::<RawBuf>(reject, "82 01 d850427e00", 2, "rejects");
}

#[cfg(feature = "profile")]
mod under_a_profile {
    use nanwire_cbor::{ErrorKind, Profile, Rule};

    use super::*;

    #[track_caller]
    fn fault(profile: Profile, value: &impl Serialize) -> (Rule, usize) {
        let error = INTEGER_KEYS.with_profile(profile).to_vec(value).unwrap_err();
        let ErrorKind::Profile(violation) = error.kind() else { panic!("{error}") };
        (violation.rule(), error.offset())
    }

    #[test]
    fn a_raw_item_is_checked_and_never_rewritten() {
        let cde = Options::new().with_profile(Profile::Cde);
        let map = BTreeMap::from([("aa", raw("7([1.5])")), ("b", raw("{1: 0, 2: 0}"))]);
        let sorted = parse(r#"{"b": {1: 0, 2: 0}, "aa": 7([1.5])}"#).unwrap();
        assert_eq!(cde.to_vec(&map).unwrap(), sorted);

        assert_eq!(fault(Profile::Cde, &(0, raw("[1_0]"))), (Rule::LongHead, 3));
        assert_eq!(fault(Profile::Cde, &raw("{2: 0, 1: 0}")), (Rule::KeyOrder(1), 3));
        assert_eq!(fault(Profile::Dcbor, &Tag::<_, 1>(raw("1.0"))), (Rule::WholeFloat, 1));
        assert_eq!(fault(Profile::Cde, &Tag::<_, 2>(raw("h'01'"))), (Rule::LongBignum, 0));
        let keys = BTreeMap::from([(raw("1"), 0), (raw("1_0"), 0)]);
        assert_eq!(fault(Profile::Valid, &keys), (Rule::DuplicateKey(1), 3));
    }

    #[test]
    fn integer_keys_are_sorted_as_integers() {
        let bytewise = parse(r#"{1: 1, 100: 2, -1: 3, "z": 4, "01": 5}"#).unwrap();
        for profile in [Profile::Cde, Profile::Dcbor, Profile::Ctap2] {
            let options = INTEGER_KEYS.with_profile(profile);
            assert_eq!(options.to_vec(&KEYED).unwrap(), bytewise);
            assert_eq!(options.from_slice_verified::<Keyed>(&bytewise).unwrap(), KEYED);
        }
        let length_first = INTEGER_KEYS
            .with_profile(Profile::Cde)
            .with_key_order(nanwire_cbor::KeyOrder::LengthFirst);
        let expected = parse(r#"{1: 1, -1: 3, 100: 2, "z": 4, "01": 5}"#).unwrap();
        assert_eq!(length_first.to_vec(&KEYED).unwrap(), expected);
        assert_eq!(fault(Profile::DagCbor, &KEYED), (Rule::KeyNotText, 1));
    }
}

#[derive(Serialize, Deserialize, Debug, Default, PartialEq)]
#[serde(default)]
struct Keyed {
    #[serde(rename = "-1")]
    minus_one: u8,
    z: u8,
    #[serde(rename = "100")]
    hundred: u8,
    #[serde(rename = "01")]
    padded: u8,
    #[serde(rename = "1")]
    one: u8,
}

const KEYED: Keyed = Keyed { one: 1, hundred: 2, minus_one: 3, z: 4, padded: 5 };

#[test]
fn a_name_that_is_an_integer_is_that_key_only_on_request() {
    let with_integers = in_hex(r#"{-1: 3, "z": 4, 100: 2, "01": 5, 1: 1}"#);
    assert_eq!(to_hex(INTEGER_KEYS.to_vec(&KEYED).unwrap()), with_integers);
    assert_eq!(read_with::<Keyed>(INTEGER_KEYS, &with_integers).unwrap(), KEYED);
    let other_heads = in_hex(r#"{_ 1_3: 1, 7(100): 2, -1_0: 3, (_ "z"): 4, "01": 5}"#);
    assert_eq!(read_with::<Keyed>(INTEGER_KEYS, &other_heads).unwrap(), KEYED);

    let with_text = in_hex(r#"{"-1": 3, "z": 4, "100": 2, "01": 5, "1": 1}"#);
    assert_eq!(to_hex(to_vec(&KEYED).unwrap()), with_text);
    assert_eq!(read::<Keyed>(&with_text), KEYED);
    refuses::<Keyed>(&with_integers, 1, "expected a text string");
}

#[test]
fn the_ends_of_the_range_are_keys_and_all_beyond_is_text() {
    #[derive(Serialize, Deserialize, Debug, PartialEq)]
    enum Ends {
        #[serde(rename = "7")]
        All {
            #[serde(rename = "-18446744073709551616")]
            least: (),
            #[serde(rename = "18446744073709551615")]
            greatest: (),
            #[serde(rename = "18446744073709551616")]
            beyond: (),
            #[serde(rename = "-0")]
            minus_zero: (),
        },
    }
    let value = Ends::All { least: (), greatest: (), beyond: (), minus_zero: () };
    let expected = in_hex(
        r#"{"7": {-18446744073709551616: null, 18446744073709551615: null,
            "18446744073709551616": null, "-0": null}}"#,
    );
    assert_eq!(to_hex(INTEGER_KEYS.to_vec(&value).unwrap()), expected);
    assert_eq!(read_with::<Ends>(INTEGER_KEYS, &expected).unwrap(), value);
}

#[test]
fn any_other_key_is_an_unknown_field() {
    #[derive(Deserialize, Debug)]
    #[serde(deny_unknown_fields)]
    struct Strict {
        #[serde(rename = "1")]
        _one: u8,
    }
    // 0 and 2 would be the indices of fields.
    let others = in_hex(r#"{0: 9, 2: [9], "1": 9, '100': 9, (_ "-", "1"): 9}"#);
    assert_eq!(read_with::<Keyed>(INTEGER_KEYS, &others).unwrap(), Keyed::default());
    refuses_with::<Strict>(INTEGER_KEYS, "a1 00 09", 1, "unknown field `0`");
    refuses_with::<Strict>(INTEGER_KEYS, "a1 6131 09", 1, "unknown field `\"1\"`");
    refuses_with::<Keyed>(INTEGER_KEYS, "a2 0100 180100", 0, "duplicate field `1`");
}

#[test]
fn in_serdes_buffer_an_integer_key_is_never_an_index() {
    #[derive(Deserialize, Debug, PartialEq)]
    #[serde(tag = "t")]
    enum Internal {
        Record(Keyed),
        Table { table: BTreeMap<u8, u8> },
    }
    for key in ["1", "7(1)", "2(h'01')"] {
        let record = in_hex(&format!(r#"{{"t": "Record", {key}: 9}}"#));
        refuses_with::<Internal>(INTEGER_KEYS, &record, 0, "expected field identifier");
    }
    let table = read_with(INTEGER_KEYS, &in_hex(r#"{"t": "Table", "table": {1: 2}}"#));
    assert_eq!(table.ok(), Some(Internal::Table { table: BTreeMap::from([(1, 2)]) }));
}

#[test]
fn nor_is_it_an_index_among_the_keys_of_a_struct_that_flattens() {
    #[derive(Deserialize, Debug, PartialEq)]
    struct Outer<T> {
        #[serde(flatten)]
        inner: T,
    }
    #[derive(Deserialize, Debug, PartialEq)]
    #[serde(tag = "t")]
    enum Payment {
        Cash { amount: u8 },
    }
    for key in ["0", "7(0)", "2(h'')"] {
        let input = in_hex(&format!(r#"{{"t": "Cash", {key}: 5}}"#));
        refuses_with::<Outer<Payment>>(INTEGER_KEYS, &input, 0, "expected field identifier");
    }
    let table = read_with(INTEGER_KEYS, &in_hex("{1: 2}"));
    assert_eq!(table.ok(), Some(Outer { inner: BTreeMap::from([(1_u8, 2_u8)]) }));
}
