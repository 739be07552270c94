//! Fields that own their digits or their elements, through each backend and in JSON.
#![cfg(all(
    feature = "bigdecimal",
    feature = "num-bigint",
    feature = "num-rational",
    feature = "rust_decimal"
))]

use std::fmt::Debug;

use bigdecimal::BigDecimal;
use nanwire_serde::ciborium::{Preferred, Typed};
use nanwire_serde::{Binary64, Field, Layout, MultiArrayBuf, NumberBuf, minicbor_serde as other};
use nanwire_testkit::__private::hex;
use num_bigint::BigInt;
use num_rational::{BigRational, Ratio};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::common::{decode, encode};

/// 2^136, and the bignum with that argument.
const LONG: &str = "87112285931760246646623899502532662132736";
const LONG_BYTES: &str = "52010000000000000000000000000000000000";

/// Debug output shows a decimal's scale, which equality ignores.
#[track_caller]
fn check<T: Field + Clone + Debug>(value: T, cbor: &str, json: &str) {
    let expected = format!("{value:?}");
    assert_eq!(encode(&Preferred(value.clone())), cbor.replace(' ', ""));
    assert_eq!(format!("{:?}", decode::<Preferred<T>>(cbor).unwrap().0), expected);

    assert_eq!(minicbor_serde::to_vec(other::Preferred(value.clone())).unwrap(), hex(cbor));
    let back: other::Preferred<T> = minicbor_serde::from_slice(&hex(cbor)).unwrap();
    assert_eq!(format!("{:?}", back.0), expected);

    assert_eq!(serde_json::to_string(&Preferred(value)).unwrap(), json);
    assert_eq!(format!("{:?}", from_json::<T>(json).unwrap()), expected);
}

fn from_json<T: Field>(json: &str) -> Result<T, String> {
    serde_json::from_str(json).map(|Preferred(value)| value).map_err(|error| error.to_string())
}

#[test]
fn each_type_has_its_tag_and_its_text() {
    check(Decimal::new(1990, 2), "c482211907c6", r#""19.90""#);
    check(-Decimal::new(0, 1), "d9010c83200001", r#""-0.0""#);
    check(Some(BigDecimal::new(15.into(), -2)), "c482020f", r#""1.5e+3""#);
    check(vec![BigInt::from(-5)], "8124", "[-5]");
    check(Ratio::new(-1_i64, 3), "d81e822003", r#""-1/3""#);
    check("19.90".parse::<NumberBuf>().unwrap(), "c482211907c6", r#""4([-2, 1990])""#);
}

#[test]
fn an_owned_type_has_no_limit_of_128_bits() {
    check(LONG.parse::<BigInt>().unwrap(), &format!("c2{LONG_BYTES}"), &format!(r#""{LONG}""#));
    let decimal = "-871122859317602466466238995025326621327.37";
    check(
        decimal.parse::<BigDecimal>().unwrap(),
        &format!("c48221c3{LONG_BYTES}"),
        &format!(r#""{decimal}""#),
    );
    let ratio = format!("1/{LONG}");
    check(
        ratio.parse::<BigRational>().unwrap(),
        &format!("d81e8201c2{LONG_BYTES}"),
        &format!(r#""{ratio}""#),
    );
    let notation = format!(r#""2(h'{}')""#, &LONG_BYTES[2..]);
    check(LONG.parse::<NumberBuf>().unwrap(), &format!("c2{LONG_BYTES}"), &notation);
    assert_eq!(from_json(LONG), Ok(LONG.parse::<BigInt>().unwrap()));
}

#[test]
fn json_digits_are_read_as_they_stand_or_not_at_all() {
    #[derive(Debug, Deserialize)]
    struct Flat {
        #[serde(flatten)]
        prices: std::collections::BTreeMap<String, Preferred<Decimal>>,
    }
    for json in ["19.90", "1990e-2", r#""4([-2, 1990])""#] {
        assert_eq!(from_json::<Decimal>(json).unwrap().to_string(), "19.90");
    }
    assert_eq!(from_json::<BigDecimal>("0.1").unwrap().to_string(), "0.1");
    for json in [r#"" 0.1""#, r#""19,90""#, r#""NaN""#, "null", "[1]"] {
        assert!(from_json::<BigDecimal>(json).is_err(), "{json}");
    }
    let flat: Flat = serde_json::from_str(r#"{"a": "19.90", "b": 3}"#).unwrap();
    assert_eq!(flat.prices["a"].to_string(), "19.90");
    let rounded = serde_json::from_str::<Flat>(r#"{"a": 19.90}"#).unwrap_err();
    assert!(rounded.to_string().contains("write it as a string"), "{rounded}");
}

#[test]
fn in_an_untagged_enum_other_text_stays_text() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(untagged)]
    enum Cell {
        Price(Preferred<Decimal>),
        Text(String),
    }
    let cells: Vec<Cell> = serde_json::from_str(r#"["19.90", "19", "007"]"#).unwrap();
    let price = |mantissa, scale| Cell::Price(Preferred(Decimal::new(mantissa, scale)));
    assert_eq!(cells, [price(1990, 2), price(19, 0), Cell::Text("007".into())]);
}

#[test]
fn a_format_without_tags_says_so() {
    let error = bincode::serialize(&Preferred(Decimal::ONE)).unwrap_err();
    assert!(error.to_string().contains("needs a CBOR tag"));
    assert!(rmp_serde::to_vec(&Preferred(Decimal::ONE)).is_err());
}

#[test]
fn extended_numbers_are_read_and_validated() {
    let nan: NumberBuf = nanwire_numbers::decode(&hex("d9010c83001907a206")).unwrap();
    check(nan, "d9010c83001907a206", r#""268([0, 1954, 6])""#);
    assert_eq!(decode("d9010c83001907a206"), Ok(Preferred(Binary64(0x7ff0_0000_0000_07a2))));
    for invalid in [
        "d9010c820000",
        "d9010c83000008",
        "d9010c830000c24100",
        "d9010c8400000000",
        "d9010883000000",
    ] {
        assert!(decode::<Preferred<NumberBuf>>(invalid).is_err(), "{invalid}");
    }
}

#[test]
fn a_typed_array_reads_into_any_type_that_holds_its_values() {
    assert_eq!(decode("d84842ff07"), Ok(Preferred(vec![BigInt::from(-1), BigInt::from(7)])));
    assert_eq!(decode("d84842ff07"), Ok(Preferred([Some(-1_i128), Some(7)])));
    assert_eq!(decode("d850427d00"), Ok(Preferred([Binary64(0x7ff4 << 48)])));
    assert!(decode::<Preferred<Vec<usize>>>("d84842ff07").is_err());
}

#[test]
fn a_multi_dimensional_array_is_a_field() {
    // RFC 8746, figures 1 to 3.
    let rows =
        MultiArrayBuf::new(Layout::RowMajor, vec![2, 3], vec![2_u16, 4, 8, 4, 16, 256]).unwrap();
    check(
        rows.clone(),
        "d828 82 820203 860204080410190100",
        r#"{"row-major":[[2,3],[2,4,8,4,16,256]]}"#,
    );
    let columns = MultiArrayBuf::new(Layout::ColumnMajor, vec![2, 1], vec![1_u8, 2]).unwrap();
    check(columns, "d90410 82 820201 820102", r#"{"column-major":[[2,1],[1,2]]}"#);
    assert_eq!(encode(&Typed(&rows)), "d82882820203d8454c020004000800040010000001");
    assert_eq!(decode("d828 82 820203 d8414c000200040008000400100100"), Ok(Typed(rows.clone())));
    assert_eq!(decode("d828 82 820203 d829 860204080410190100"), Ok(Typed(rows)));
    let error = decode::<Typed<MultiArrayBuf<u8>>>("d828 82 820203 8101").unwrap_err();
    assert!(error.contains("expected 6 elements, found 1"), "{error}");
    assert!(from_json::<MultiArrayBuf<u8>>(r#"{"diagonal":[[1],[1]]}"#).is_err());
}
