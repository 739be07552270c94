//! The types of the crate `half`.

#![cfg(feature = "std")]

use half::{bf16, f16};
use nanwire_cbor::{NanPolicy, Options, to_vec};
use nanwire_testkit::__private::to_hex;

use crate::common::{read, read_with, refuses_with};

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
