//! Untagged enums and `flatten`, where serde's buffer stands between the format and the adapter.

use nanwire_serde::ciborium::{Preferred, Tagged};
use nanwire_serde::{Binary32, Binary64};
use serde::{Deserialize, Serialize};

use crate::common::{decode, encode};

#[derive(Deserialize, Debug, PartialEq)]
#[serde(untagged)]
enum Cell {
    Number(Preferred<Binary64>),
    Text(String),
}

#[derive(Serialize, Deserialize, Debug, PartialEq)]
struct Flat<T> {
    #[serde(flatten)]
    inner: T,
}

#[derive(Deserialize)]
struct Inner<T> {
    v: T,
}

#[test]
fn text_stays_text() {
    for text in ["007", "1.5", "18446744073709551616", "NaN"] {
        assert_eq!(decode(&encode(&text)), Ok(Cell::Text(text.into())));
    }
    let from_json = |json| serde_json::from_str::<Cell>(json).unwrap();
    assert_eq!(from_json(r#""007""#), Cell::Text("007".into()));
    assert_eq!(from_json(r#""NaN""#), Cell::Number(Preferred(Binary64(0x7ff8 << 48))));
}

#[test]
fn flatten_reads_numbers_as_a_plain_struct_does() {
    type Flattened<T> = Flat<Inner<Preferred<T>>>;
    let error = decode::<Flattened<f32>>("a16176fb3ff199999999999a").err().unwrap();
    assert_eq!(Err(error), decode::<Preferred<f32>>("fb3ff199999999999a").map(drop));
    let time: Flattened<u64> = decode("a16176fb4278bcfe56800000").unwrap();
    assert_eq!(time.inner.v.0, 1_700_000_000_000);
    assert_eq!(decode::<Flattened<u128>>("a1617605").unwrap().inner.v.0, 5);

    let digits: Flattened<Binary32> = serde_json::from_str(r#"{"v":1.1}"#).unwrap();
    assert_eq!(digits.inner.v.0.0, 0x3f8c_cccd);
    assert_eq!(serde_json::from_str::<Flattened<u128>>(r#"{"v":5}"#).unwrap().inner.v.0, 5);
    assert!(serde_json::from_str::<Flattened<u128>>(r#"{"v":18446744073709551617}"#).is_err());
}

#[test]
fn a_flattened_enum_is_buffered_both_ways() {
    #[derive(Serialize, Deserialize, Debug, PartialEq)]
    enum Event {
        E { v: Tagged<Binary32> },
    }
    let event = |bits| Flat { inner: Event::E { v: Tagged(Binary32(bits)) } };
    assert_eq!(encode(&event(0x3f8c_cccd)), "bf6145a16176fa3f8ccccdff");
    for bits in [0x3f8c_cccd, 0x7f80_0001, 0x7fc0_0000, 0xff80_0000] {
        assert_eq!(decode(&encode(&event(bits))), Ok(event(bits)));
    }
    // {"E": {"v": "NaN"}}
    assert_eq!(decode("bf6145a16176634e614eff"), Ok(event(0x7fc0_0000)));
}

#[test]
fn another_crates_buffer_is_not_asked_for_tags() {
    use nanwire_testkit::__private::hex;
    use serde_with::{As, DefaultOnError, Same, VecSkipError};

    #[derive(Deserialize)]
    struct Lenient<T: for<'a> Deserialize<'a> + Default>(#[serde(with = "As::<DefaultOnError>")] T);
    #[derive(Deserialize)]
    struct Records(#[serde(with = "As::<VecSkipError<Same>>")] Vec<Inner<Preferred<Binary64>>>);

    // [{"v": 1.5}, 0]
    let Records(records) = decode("82 a16176f93e00 00").unwrap();
    assert_eq!(records.iter().map(|record| record.v.0.0).collect::<Vec<_>>(), [0x3ff8 << 48]);
    let Lenient::<Preferred<Vec<Binary32>>>(list) = decode("81 f93e00").unwrap();
    assert_eq!(list.0, [Binary32(0x3fc0_0000)]);
    let Lenient::<nanwire_serde::minicbor_serde::Preferred<u8>>(whole) =
        minicbor_serde::from_slice(&hex("fa41200000")).unwrap();
    assert_eq!(whole.0, 10);

    // One buffer behind another still holds CBOR's 1.1, which is no `f32`.
    let inexact: Flat<Inner<Lenient<Preferred<Binary32>>>> =
        decode("a16176fb3ff199999999999a").unwrap();
    assert_eq!(inexact.inner.v.0.0, Binary32(0));
}
