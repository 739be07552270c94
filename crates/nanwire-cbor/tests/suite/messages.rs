//! What an error's text says.

#![cfg(feature = "std")]

use std::collections::BTreeMap;
use std::fmt::Debug;

use half::bf16;
use nanwire_cbor::{Options, from_slice, to_vec};
use nanwire_testkit::__private::hex;
use num_bigint::BigInt;
use rust_decimal::Decimal;
use serde::Deserialize;

use crate::buffer::Buffered;
use crate::common::{read_with, refuses};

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
