//! Rounding takes more than a type holds, and exact types take less.

#![cfg(feature = "std")]

use std::collections::BTreeMap;

use half::{bf16, f16};
use nanwire_cbor::{NanPolicy, Options};
use nanwire_testkit::{floats, oracle};
use serde::Deserialize;
use serde_bytes::ByteBuf;

use crate::common::{read_with, refuses, refuses_with};

const ROUNDING: Options = Options::new().with_rounding(true);
const EXACT: Options = Options::new().with_exact_types(true);
const NOT_AS_WRITTEN: &str = "would not have written";

#[test]
#[cfg_attr(all(target_arch = "x86", not(target_feature = "sse2")), ignore = "x87 quiets floats")]
fn a_float_is_rounded_but_never_to_infinity_and_no_nan_is_cut() {
    let expected = |bits, width| {
        let (nearest, is_exact) = oracle::convert(64, bits, width);
        let is_finite = nearest & oracle::infinity(width) != oracle::infinity(width);
        (is_exact || is_finite).then_some(nearest)
    };
    for bits in floats::patterns(64, 10_000) {
        let item = oracle::float_item(64, bits);
        let single = ROUNDING.from_slice::<f32>(&item).ok();
        assert_eq!(single.map(|value| value.to_bits().into()), expected(bits, 32));
        let half = ROUNDING.from_slice::<f16>(&item).ok();
        assert_eq!(half.map(|value| value.to_bits().into()), expected(bits, 16));
    }
    refuses_with::<f32>(ROUNDING, "fb7e37e43c8800759c", 0, "out of range");
    refuses_with::<f32>(ROUNDING, "fb7ff00000000007a2", 0, "payload");
    refuses_with::<bf16>(ROUNDING, "fa7fc00001", 0, "more digits");
}

#[test]
fn every_kind_of_number_is_rounded_and_only_for_a_float() {
    let double = |cbor| read_with::<f64>(ROUNDING, cbor).unwrap().to_bits();
    assert_eq!(double("c4822001"), 0.1_f64.to_bits());
    assert_eq!(double("d81e820103"), (1.0_f64 / 3.0).to_bits());
    assert_eq!(double("1b0020000000000001"), 0x4340 << 48);
    let elements: Vec<f32> = read_with(ROUNDING, "d852 48 3fb999999999999a").unwrap();
    assert_eq!(elements[0].to_bits(), 0.1_f32.to_bits());
    assert_eq!(read_with::<bf16>(ROUNDING, "c4822001").unwrap().to_bits(), 0x3dcd);
    refuses_with::<u8>(ROUNDING, "f93e00", 0, "not an integer");
    refuses::<Vec<f32>>("d852 48 3fb999999999999a", 3, "with_rounding");
}

#[derive(Deserialize, Debug, PartialEq)]
struct Field<T> {
    v: T,
}

#[test]
fn an_exact_type_takes_only_what_it_writes() {
    for one in ["f93c00", "c4820001", "c101", "c24101"] {
        refuses_with::<u8>(EXACT, one, 0, NOT_AS_WRITTEN);
    }
    refuses_with::<f64>(EXACT, "01", 0, NOT_AS_WRITTEN);
    refuses_with::<f16>(EXACT, "f93c00", 0, NOT_AS_WRITTEN);
    refuses_with::<Field<u8>>(EXACT, "a1 4176 01", 1, NOT_AS_WRITTEN);
    refuses_with::<Option<u8>>(EXACT, "f7", 0, NOT_AS_WRITTEN);
    refuses_with::<Vec<u8>>(EXACT, "4101", 0, NOT_AS_WRITTEN);
    refuses_with::<Vec<u8>>(EXACT, "d8404101", 0, NOT_AS_WRITTEN);
    refuses_with::<ByteBuf>(EXACT, "8101", 0, NOT_AS_WRITTEN);
    refuses_with::<f32>(EXACT.with_rounding(true), "fb3fb999999999999a", 0, NOT_AS_WRITTEN);
    refuses_with::<Vec<u8>>(EXACT, "81 1801", 1, "preferred");
    refuses_with::<f32>(EXACT, "fa3fc00000", 0, "preferred");
    refuses_with::<String>(EXACT, "7f6161ff", 0, "preferred");

    let map: BTreeMap<u8, u128> =
        read_with(EXACT, "bf 02 c249010000000000000000 01 00 ff").unwrap();
    assert_eq!(map, [(1, 0), (2, 1 << 64)].into());
}

#[test]
fn an_exact_nan_has_the_form_of_the_policy() {
    let tagging = EXACT.with_nan_policy(NanPolicy::Tag);
    assert_eq!(read_with::<f32>(tagging, "d86644ffc00000").unwrap().to_bits(), 0xffc0_0000);
    refuses_with::<f32>(tagging, "f9fe00", 0, NOT_AS_WRITTEN);
    refuses_with::<f64>(tagging, "d86644ffc00000", 0, NOT_AS_WRITTEN);
    refuses_with::<f32>(EXACT, "d86644ffc00000", 0, NOT_AS_WRITTEN);
}

#[test]
#[cfg(feature = "profile")]
fn exact_types_follow_the_profile() {
    use nanwire_cbor::Profile;

    let [dcbor, ctap2, dag] =
        [Profile::Dcbor, Profile::Ctap2, Profile::DagCbor].map(|it| EXACT.with_profile(it));
    assert_eq!(read_with::<f64>(dcbor, "0a").unwrap().to_bits(), 10_f64.to_bits());
    refuses_with::<f64>(dcbor, "c249010000000000000000", 0, NOT_AS_WRITTEN);
    refuses_with::<f64>(ctap2, "fa3fc00000", 0, NOT_AS_WRITTEN);
    assert_eq!(read_with::<f32>(dag, "fb3ff8000000000000").unwrap().to_bits(), 0x3fc0_0000);
    read_with::<cid::Cid>(dag, "d82a46 000155000161").unwrap();
    refuses_with::<cid::Cid>(dag, "45 0155000161", 0, NOT_AS_WRITTEN);
    refuses_with::<ByteBuf>(dag, "d82a46 000155000161", 0, NOT_AS_WRITTEN);

    #[derive(Deserialize, Debug)]
    struct Flat {
        #[serde(flatten)]
        field: Field<f32>,
    }
    assert_eq!(
        read_with::<Flat>(ctap2, "a1 6176 fa3fc00000").unwrap().field.v.to_bits(),
        0x3fc0_0000
    );
}
