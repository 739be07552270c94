//! What the survey and the README say of each Rust library, shown with no driver and no audit.

use cbor4ii::core::dec::Decode;
use cbor4ii::core::utils::SliceReader;

const SIGNALING_HALF: [u8; 3] = [0xf9, 0x7d, 0x00];
const SIGNALING_SINGLE: [u8; 5] = [0xfa, 0x7f, 0x80, 0x00, 0x01];
const PLAIN_NAN: [u8; 3] = [0xf9, 0x7e, 0x00];
/// R's NA.
const NA: [u8; 9] = [0xfb, 0x7f, 0xf0, 0, 0, 0, 0, 0x07, 0xa2];
const NA_BITS: u64 = 0x7ff0_0000_0000_07a2;
const TAGGED_NAN: [u8; 5] = [0xd8, 0x66, 0x42, 0x7e, 0x01];
/// 0.1, which no `f32` holds.
const TENTH: [u8; 9] = [0xfb, 0x3f, 0xb9, 0x99, 0x99, 0x99, 0x99, 0x99, 0x9a];
const LONG_ZERO: [u8; 2] = [0x18, 0x00];

#[test]
fn ciborium_quiets_a_short_nan_as_it_reads() {
    let read = |item: &[u8]| ciborium::from_reader::<f64, _>(item).unwrap().to_bits();
    assert_eq!(read(&SIGNALING_HALF), 0x7ffc_0000_0000_0000);
    assert_eq!(read(&SIGNALING_SINGLE), 0x7ff8_0000_2000_0000);
    assert_eq!(read(&NA), NA_BITS);
}

#[test]
fn serde_cbor_reads_a_payload_but_writes_none_and_drops_tags() {
    let na: f64 = serde_cbor::from_slice(&NA).unwrap();
    assert_eq!(na.to_bits(), NA_BITS);
    assert_eq!(serde_cbor::to_vec(&na).unwrap(), PLAIN_NAN);
    let value: serde_cbor::Value = serde_cbor::from_slice(&TAGGED_NAN).unwrap();
    assert_eq!(value, serde_cbor::Value::Bytes(vec![0x7e, 0x01]));
}

#[test]
fn cbor4ii_refuses_binary16_and_quiets_binary32() {
    let read = |item| cbor4ii::core::Value::decode(&mut SliceReader::new(item));
    assert!(read(&PLAIN_NAN).unwrap_err().to_string().contains("Unsupported"));
    let Ok(cbor4ii::core::Value::Float(nan)) = read(&SIGNALING_SINGLE) else { panic!("no float") };
    assert_eq!(nan.to_bits(), 0x7ff8_0000_2000_0000);
}

#[test]
fn minicbor_quiets_a_nan_that_it_widens_and_shortens_none() {
    assert_eq!(minicbor::decode::<f32>(&SIGNALING_HALF).unwrap().to_bits(), 0x7fe0_0000);
    assert_eq!(minicbor::decode::<f32>(&SIGNALING_SINGLE).unwrap().to_bits(), 0x7f80_0001);
    let widened: f64 = minicbor::decode(&SIGNALING_SINGLE).unwrap();
    assert_eq!(widened.to_bits(), 0x7ff8_0000_2000_0000);
    assert_eq!(minicbor::to_vec(f64::from_bits(0x7ff8 << 48)).unwrap().len(), 9);
}

#[test]
fn cbor2_keeps_a_payload_except_in_canonical_bytes() {
    let na = f64::from_bits(NA_BITS);
    assert_eq!(cbor2::to_vec(&na).unwrap(), NA);
    assert_eq!(cbor2::cdn_to_vec(&cbor2::to_cdn(&NA[..]).unwrap()).unwrap(), NA);
    assert_eq!(cbor2::to_canonical_vec(&na).unwrap(), PLAIN_NAN);
}

#[test]
fn dcbor_has_one_nan_and_refuses_other_encodings() {
    assert_eq!(dcbor::CBOR::from(f64::from_bits(NA_BITS)).to_cbor_data(), PLAIN_NAN);
    for item in [&NA[..], &LONG_ZERO, &[0xf9, 0x3c, 0x00]] {
        assert!(matches!(dcbor::CBOR::try_from_data(item), Err(dcbor::Error::NonCanonicalNumeric)));
    }
}

#[test]
fn ciborium_refuses_a_negative_bignum_of_16_bytes_below_i128() {
    let item = [&[0xc3, 0x50, 0x80][..], &[0; 15]].concat();
    let error = ciborium::from_reader::<ciborium::Value, _>(&item[..]).unwrap_err();
    assert!(error.to_string().contains("integer too large"));
}

#[test]
fn dcbor_turns_some_large_floats_into_integers_and_can_be_off_by_one() {
    // -2^32 as a binary32 comes back as -2^32 - 1.
    let read = dcbor::CBOR::try_from_data([0xfa, 0xcf, 0x80, 0x00, 0x00]).unwrap();
    assert_eq!(i64::try_from(read).unwrap(), -(1 << 32) - 1);
    let read = dcbor::CBOR::try_from_data([0xfb, 0x43, 0xe0, 0, 0, 0, 0, 0, 1]).unwrap();
    assert_eq!(u64::try_from(read).unwrap(), (1 << 63) + 2048);
}

#[test]
fn cbor_core_keeps_a_payload_and_refuses_other_encodings() {
    assert_eq!(cbor_core::Value::from(f64::from_bits(NA_BITS)).encode(), NA);
    assert_eq!(cbor_core::Value::decode(&LONG_ZERO), Err(cbor_core::Error::NonDeterministic));
}

#[test]
fn only_nanwire_refuses_to_round_into_an_f32_through_serde() {
    let rounded = 0.1_f32.to_bits();
    let value = cbor_core::Value::decode(&TENTH).unwrap();
    assert!(value.to_f32().is_err());
    assert_eq!(value.deserialized::<f32>().unwrap().to_bits(), rounded);
    assert_eq!(cbor2::from_slice::<f32>(&TENTH).unwrap().to_bits(), rounded);
    assert!(nanwire_cbor::from_slice::<f32>(&TENTH).is_err());
}

#[test]
fn only_nanwire_reads_tag_102_as_a_float() {
    let value = cbor_core::Value::decode(&TAGGED_NAN).unwrap();
    assert!(value.to_f64().is_err() && value.deserialized::<f64>().is_err());
    assert!(cbor2::from_slice::<f64>(&TAGGED_NAN).is_err());
    let nan: f64 = nanwire_cbor::from_slice(&TAGGED_NAN).unwrap();
    assert_eq!(nan.to_bits(), 0x7ff8_0400_0000_0000);
}
