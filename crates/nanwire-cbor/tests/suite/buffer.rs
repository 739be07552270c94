//! What passes through serde's buffer.

#![cfg(feature = "std")]

use std::collections::BTreeMap;
use std::fmt::Debug;

use nanwire_cbor::{ErrorKind, Options, from_slice, to_vec};
use nanwire_serde::ciborium::Preferred;
use nanwire_serde::{Layout, MultiArrayBuf};
use nanwire_testkit::__private::to_hex;
use num_bigint::BigInt;
use rust_decimal::Decimal;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

use crate::common::{cbor, read, refuses};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "t")]
pub(crate) enum Buffered<T> {
    A { v: T },
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Flattened<T> {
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
