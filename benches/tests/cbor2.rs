//! What the manual says of the Rust crate cbor2, so that a release that changes it is noticed.

use nanwire_testkit::__private::hex;
use nanwire_testkit::floats;

#[test]
fn its_canonical_encoder_flattens_every_nan() {
    for bits in floats::nan_set() {
        assert_eq!(cbor2::to_canonical_vec(&f64::from_bits(bits)).unwrap(), hex("f97e00"));
    }
}

#[test]
fn it_rounds_a_binary64_into_an_f32_without_an_error() {
    let rounded: f32 = cbor2::from_slice(&hex("fb3ff199999999999a")).unwrap();
    assert_eq!(rounded.to_bits(), 1.1_f32.to_bits());
}

#[test]
fn it_reads_neither_an_integer_nor_a_tagged_nan_as_a_float() {
    for cbor in ["0a", "d866487ff00000000007a2", "d866447fc00001"] {
        assert!(cbor2::from_slice::<f64>(&hex(cbor)).is_err(), "{cbor}");
        assert!(cbor2::from_slice::<f32>(&hex(cbor)).is_err(), "{cbor}");
    }
}
