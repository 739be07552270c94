//! With exact types and a deterministic profile, what is read is written back as the same bytes,
//! and what is written is read.

use std::any::type_name;
use std::collections::BTreeMap;

use half::f16;
use nanwire_cbor::{NanPolicy, Options, Profile};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Record {
    a: f32,
    b: Choice,
}

#[derive(Serialize, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
#[serde(rename_all = "lowercase", deny_unknown_fields)]
enum Choice {
    A,
    B(Option<i8>),
    Aa(u8, char),
    Z { key: () },
}

/// Checks the item in `bytes`, and what each profile makes of it. Returns how many reads took it.
pub fn check(bytes: &[u8]) -> usize {
    let mut count = 0;
    for &profile in Profile::ALL.iter().filter(|profile| profile.requires_sorted_keys()) {
        let converted = nanwire_profile::Rules::new(profile).convert(bytes);
        let bytes = converted.map_or_else(|_| bytes.to_vec(), |item| item.into_bytes());
        let options = Options::new().with_profile(profile).with_rounding(true);
        for options in [options, options.with_nan_policy(NanPolicy::TagShortest)] {
            count += check_types(options, &bytes);
            // A tree is not told a float's width, which is a part of the value there.
            if profile != Profile::Ctap2 {
                count += check_type::<ciborium::Value>(options, &bytes);
            }
        }
    }
    count
}

fn check_types(options: Options, bytes: &[u8]) -> usize {
    let checks = [
        check_kin::<u8>,
        check_kin::<i128>,
        check_kin::<f32>,
        check_kin::<f64>,
        check_kin::<f16>,
        check_kin::<bool>,
        check_kin::<String>,
        check_kin::<ByteBuf>,
        check_type::<(Vec<u16>, Vec<f64>)>,
        check_type::<BTreeMap<i64, Option<f64>>>,
        check_type::<BTreeMap<Choice, ()>>,
        check_type::<Choice>,
        check_type::<Record>,
    ];
    checks.iter().map(|check| check(options, bytes)).sum()
}

fn check_kin<T: Serialize + DeserializeOwned>(options: Options, bytes: &[u8]) -> usize {
    check_type::<Option<T>>(options, bytes) + check_type::<Vec<T>>(options, bytes)
}

/// Exact types take the item if and only if it is what the leniently read value writes.
fn check_type<T: Serialize + DeserializeOwned>(options: Options, bytes: &[u8]) -> usize {
    let write = |value: T| options.to_vec(&value).ok();
    let is_as_written =
        options.from_slice(bytes).ok().and_then(write).is_some_and(|it| it == bytes);
    let exact = options.with_exact_types(true).from_slice(bytes).map(write);
    let context = || format!("{} from {bytes:02x?}, {options:?}: {exact:02x?}", type_name::<T>());
    match &exact {
        Ok(written) => assert_eq!(written.as_deref(), Some(bytes), "{}", context()),
        Err(_) => assert!(!is_as_written, "{}", context()),
    }
    exact.is_ok().into()
}
