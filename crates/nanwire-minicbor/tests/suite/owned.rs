//! Fields that own their digits or their elements.
#![cfg(all(
    feature = "bigdecimal",
    feature = "num-bigint",
    feature = "num-rational",
    feature = "rust_decimal"
))]

use nanwire_minicbor::{DecodeField, Layout, MultiArrayBuf, NumberBuf, Preferred, Typed};
use nanwire_testkit::__private::{hex, to_hex};
use num_bigint::BigInt;
use num_rational::Ratio;

fn read<T: for<'b> DecodeField<'b>>(cbor: &str) -> Result<T, String> {
    minicbor::decode(&hex(cbor)).map(|Preferred(value)| value).map_err(|error| error.to_string())
}

#[derive(Debug, PartialEq, minicbor::Encode, minicbor::Decode, minicbor::CborLen)]
struct Order {
    #[cbor(n(0), with = "nanwire_minicbor::preferred")]
    price: rust_decimal::Decimal,
    #[cbor(n(1), with = "nanwire_minicbor::preferred")]
    rates: Vec<bigdecimal::BigDecimal>,
    #[cbor(n(2), with = "nanwire_minicbor::preferred")]
    serial: Option<BigInt>,
    #[cbor(n(3), with = "nanwire_minicbor::preferred")]
    share: Ratio<i32>,
    #[cbor(n(4), with = "nanwire_minicbor::preferred")]
    anything: NumberBuf,
}

#[test]
fn each_type_is_a_field() {
    let order = Order {
        price: "19.90".parse().unwrap(),
        rates: vec!["273.15".parse().unwrap()],
        serial: Some(-(BigInt::from(1) << 136_u32) - 1),
        share: Ratio::new(-1, 3),
        anything: "-0.0".parse().unwrap(),
    };
    let cbor = format!(
        "85 c482211907c6 81c48221196ab3 c35201{} d81e822003 d9010c83200001",
        "00".repeat(17)
    );
    assert_eq!(minicbor::to_vec(&order).unwrap(), hex(&cbor));
    assert_eq!(minicbor::len(&order), hex(&cbor).len());
    let back: Order = minicbor::decode(&hex(&cbor)).unwrap();
    assert_eq!(back.price.to_string(), "19.90");
    assert_eq!(back, order);
}

#[test]
fn what_does_not_fit_is_an_error_with_its_offset() {
    let error = read::<Vec<rust_decimal::Decimal>>("82 01 fb3fb999999999999a").unwrap_err();
    assert!(error.contains("position 2") && error.contains("more digits"), "{error}");
    assert!(minicbor::to_vec(Preferred(Ratio::new_raw(1, 0))).is_err());
}

#[test]
fn a_typed_array_reads_into_big_types() {
    assert_eq!(read("d84842ff07"), Ok(vec![BigInt::from(-1), BigInt::from(7)]));
    assert_eq!(read("d850423e00"), Ok([Ratio::new(3_u8, 2)]));
}

#[test]
fn a_multi_dimensional_array_is_a_field() {
    // RFC 8746, figures 1 to 3.
    let rows =
        MultiArrayBuf::new(Layout::RowMajor, vec![2, 3], vec![2_u16, 4, 8, 4, 16, 256]).unwrap();
    assert_eq!(read("d828 82 820203 d8414c000200040008000400100100"), Ok(rows.clone()));
    assert_eq!(read("d828 9f 9f0203ff d829 860204080410190100 ff"), Ok(rows.clone()));
    assert_eq!(
        to_hex(minicbor::to_vec(Preferred(&rows)).unwrap()),
        "d82882820203860204080410190100"
    );
    assert_eq!(
        minicbor::to_vec(Typed(&rows)).unwrap(),
        hex("d828 82 820203 d8454c020004000800040010000001")
    );

    let columns: MultiArrayBuf<u16> = read("d90410 82 820203 860204041008190100").unwrap();
    assert_eq!(
        (columns.layout(), columns.elements()),
        (Layout::ColumnMajor, &[2, 4, 4, 16, 8, 256][..])
    );

    for (cbor, cause) in [
        ("d828 82 820203 8101", "expected 6 elements, found 1"),
        ("d828 82 8100 80", "a dimension is zero"),
        ("d828 83 8101 8101 00", "two items"),
        ("d829 8101", "tag 41"),
    ] {
        assert!(read::<MultiArrayBuf<u8>>(cbor).unwrap_err().contains(cause), "{cbor}");
    }
}
