//! `check` finds each fault that is planted in a right codec for `f32`.

use std::error::Error;

use nanwire_testkit::{Form, check, oracle};

type Answer<T> = Result<T, Box<dyn Error>>;

fn encode(bits: u32) -> Answer<Vec<u8>> {
    Ok(oracle::preferred(32, bits.into()))
}

fn decode(item: &[u8]) -> Answer<u32> {
    let argument = item[1..].iter().fold(0, |bits, &byte| (bits << 8) | u128::from(byte));
    match item[0] {
        small @ 0..24 => Ok(f32::from(small).to_bits()),
        24..28 => Ok((argument as f32).to_bits()),
        small @ 0x20..0x38 => Ok((-1.0 - f32::from(small - 0x20)).to_bits()),
        0x38..0x3c => Ok((-((argument + 1) as f32)).to_bits()),
        _ => {
            let width = 8 * (item.len() as u32 - 1);
            Ok(oracle::exact(width, argument, 32).ok_or("inexact")? as u32)
        }
    }
}

fn miss(
    form: Form,
    encode: impl Fn(u32) -> Answer<Vec<u8>>,
    decode: impl Fn(&[u8]) -> Answer<u32>,
) -> String {
    check(form, encode, decode).unwrap_err().to_string()
}

fn quieted(bits: u32) -> u32 {
    if oracle::is_nan(32, bits.into()) { bits | 0x0040_0000 } else { bits }
}

#[test]
fn without_a_fault_there_is_no_miss() {
    assert_eq!(check(Form::Preferred, encode, decode), Ok(()));
    assert_eq!(check(Form::Dcbor, |bits| Ok(oracle::dcbor(32, u32::into(bits))), decode), Ok(()));
}

#[test]
fn a_quieted_nan() {
    assert_eq!(
        miss(Form::Preferred, |bits| encode(quieted(bits)), decode),
        "encoding 7f800001: expected fa7f800001, found fa7fc00001"
    );
    assert_eq!(
        miss(Form::Preferred, encode, |item| decode(item).map(quieted)),
        "decoding fa7f800001: expected 7f800001, found 7fc00001"
    );
}

#[test]
fn a_lost_sign_of_zero() {
    let faulty = |bits| encode(if bits == 0x8000_0000 { 0 } else { bits });
    assert_eq!(
        miss(Form::AnyWidth, faulty, decode),
        "encoding 80000000: expected f98000 or fa80000000 or fb8000000000000000, found f90000"
    );
}

#[test]
fn a_cut_below_65504_suits_only_a_codec_that_does_not_promise_the_shortest() {
    let faulty = |bits| match f32::from_bits(bits) {
        65504.0.. => Ok(oracle::float_item(32, bits.into())),
        _ => encode(bits),
    };
    assert_eq!(
        miss(Form::Preferred, faulty, decode),
        "encoding 477fe000: expected f97bff, found fa477fe000"
    );
    assert_eq!(check(Form::AnyWidth, faulty, decode), Ok(()));
}

#[test]
fn a_cut_above_65504() {
    let faulty = |bits| match f32::from_bits(bits) {
        65504.0..65520.0 => Ok(vec![0xf9, 0x7b, 0xff]),
        _ => encode(bits),
    };
    assert_eq!(
        miss(Form::Preferred, faulty, decode),
        "encoding 477fe001: expected fa477fe001, found f97bff"
    );
}

#[test]
fn a_decoder_that_takes_only_some_widths() {
    let only = |initials: &'static [u8]| {
        move |item: &[u8]| if initials.contains(&item[0]) { decode(item) } else { Err("no".into()) }
    };
    assert_eq!(
        miss(Form::Preferred, encode, only(&[0xfa])),
        "decoding f90000: expected 00000000, found an error: no"
    );
    assert_eq!(
        miss(Form::Preferred, encode, only(&[0xf9, 0xfa])),
        "decoding fb0000000000000000: expected 00000000, found an error: no"
    );
}

#[test]
fn dcbor_that_stops_at_i64_or_refuses_every_nan_or_keeps_a_payload() {
    let dcbor_but = |exception: fn(f32) -> bool, instead: fn(u32) -> Answer<Vec<u8>>| {
        let faulty = |bits| match exception(f32::from_bits(bits)) {
            true => instead(bits),
            false => Ok(oracle::dcbor(32, bits.into())),
        };
        miss(Form::Dcbor, faulty, decode)
    };
    assert_eq!(
        dcbor_but(|value| value >= i64::MAX as f32, encode),
        "encoding 5f000000: expected 1b8000000000000000, found fa5f000000"
    );
    assert_eq!(
        dcbor_but(f32::is_nan, |_| Err("no".into())),
        "encoding 7fc00000: expected f97e00, found an error: no"
    );
    assert_eq!(
        dcbor_but(f32::is_nan, encode),
        "encoding 7f800001: expected f97e00, found fa7f800001"
    );
}

#[test]
fn a_panic_is_reported_with_its_input() {
    assert_eq!(
        miss(Form::Preferred, encode, |item| panic!("{} bytes", item.len())),
        "decoding f90000: expected 00000000, found a panic: 3 bytes"
    );
}
