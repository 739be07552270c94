//! One table of items, targets and results, run through all three front ends.
//!
//! The results are worked out from RFC 8949, RFC 8746 and IEEE 754. The oracle of meaning must give
//! them too, so the table also tests the oracle.
#![cfg(not(all(target_arch = "x86", not(target_feature = "sse2"))))] // x87 quiets floats.

use half::f16;
use nanwire_test_support::Answer;
use nanwire_test_support::adapters::{self, Field};
use nanwire_test_support::oracle::Reason::{self, *};
use nanwire_test_support::oracle::{self as meaning, Backend, Document, Expectation, Settings};
use serde::de::DeserializeOwned;

const U128_MAX: &str = "340282366920938463463374607431768211455";
const TWO_TO_128: &str = "340282366920938463463374607431768211456";
const TEN_TO_40: &str = "10000000000000000000000000000000000000000";

/// Every front end reads `notation` as `expected`.
#[track_caller]
fn check<T: Field + DeserializeOwned + Clone>(notation: &str, expected: Result<T, Reason>) {
    check_each(notation, expected.clone(), expected);
}

/// For the rows where a plain field of `nanwire-cbor` differs from one with an attribute.
#[track_caller]
fn check_each<T: Field + DeserializeOwned>(
    notation: &str,
    plain: Result<T, Reason>,
    with_attribute: Result<T, Reason>,
) {
    let item = nanwire_diag::parse(notation).unwrap();
    let (document, target) = (Document::parse(&item), T::target());
    let [plain, with_attribute] = [plain, with_attribute].map(|expected| Expectation {
        value: expected.as_ref().ok().map(T::value),
        reasons: expected.err().into_iter().collect(),
    });

    let settings = Settings { max_depth: 256, keys_must_differ: false };
    for (expected, oracle) in [
        (&plain, meaning::directly(&document, &target, settings)),
        (&with_attribute, meaning::as_field(&document, &target, Backend::Minicbor)),
    ] {
        let agrees =
            oracle.value == expected.value && oracle.reasons.is_superset(&expected.reasons);
        assert!(agrees, "{notation}: the oracle says {oracle:?}");
    }

    let answer = Answer::of(nanwire_cbor::from_slice::<T>(&item));
    assert!(answer.meets(&plain), "{notation}: nanwire-cbor gives {answer:?}");
    for (backend, answer) in adapters::answers::<T>(&item) {
        assert!(answer.meets(&with_attribute), "{notation}: over {backend:?} it is {answer:?}");
    }
}

#[test]
fn an_integer_takes_any_number_that_it_equals() {
    let tens =
        ["10", "10.0", "2(h'000a')", "4([1, 1])", "4([-1, 100])", "5([1, 5])", "30([30, 3])"];
    for ten in tens.into_iter().chain(["264([1, 1])", "265([-1, 20])", "270([20, 2, 0])"]) {
        check(ten, Ok(10_u8));
        check(ten, Ok(10_i128));
    }
    check("268([1, 1, 1])", Ok(-10_i8));
    check("-18446744073709551616", Ok(-1_i128 << 64));
    check("5([127, -1])", Ok(i128::MIN));
    check("4([9223372036854775807, 0])", Ok(0_u8));
}

#[test]
fn a_whole_number_may_have_more_bits_than_any_float() {
    for carrier in ["N", "4([0, N])", "5([0, N])", "30([N, 1])", "264([0, N])", "269([0, N, 0])"] {
        let notation = carrier.replace('N', U128_MAX);
        check(&notation, Ok(u128::MAX));
        check::<i128>(&notation, Err(OutOfRange));
        check::<f64>(&notation, Err(Inexact));
    }
    check("4([38, 3])", Ok(3 * 10_u128.pow(38)));
    check(&format!("30([{U128_MAX}, 3])"), Ok(u128::MAX / 3));
    check(&format!("30([{U128_MAX}, {U128_MAX}])"), Ok(1_u8));
}

#[test]
fn an_integer_gives_a_true_reason() {
    for fraction in ["1.5", "4([-1, 11])", "5([-1, 3])", "30([1, 3])", "4([-1000000, 1])"] {
        check::<u8>(fraction, Err(Fractional));
    }
    for large in ["256", "-1", "256.0", "4([3, 1])", "4([1000000, 1])", "5([8, 1])", "30([512, 2])"]
    {
        check::<u8>(large, Err(OutOfRange));
    }
    check::<u128>("4([38, 4])", Err(OutOfRange));
    check::<u128>("5([128, 1])", Err(OutOfRange));
    for zero in ["-0.0", "268([0, 0, 1])"] {
        check::<i8>(zero, Err(NegativeZero));
    }
    for special in ["NaN", "Infinity", "102(h'7e01')", "268([0, 0, 2])", "270([1, 1, 4])"] {
        check::<i64>(special, Err(NotFinite));
    }
}

#[test]
fn a_part_beyond_128_bits_is_named() {
    for one in [format!("4([-40, {TEN_TO_40}])"), format!("30([{TEN_TO_40}, {TEN_TO_40}])")] {
        check::<u8>(&one, Err(LongPart));
        check::<f64>(&one, Err(LongPart));
    }
    // 2^128 - 1, with a mantissa of 129 bits.
    check::<u128>("5([-1, 680564733841876926926749214863536422910])", Err(LongPart));
}

#[test]
fn bignums_and_bigfloats_may_have_any_length() {
    check(TWO_TO_128, Ok(f64::from_bits(0x47f0_0000_0000_0000)));
    check::<f32>(TWO_TO_128, Err(Inexact));
    check::<u128>(TWO_TO_128, Err(OutOfRange));
    check(&format!("5([-128, {TWO_TO_128}])"), Ok(1.0_f32));
    check(&format!("5([-128, {TWO_TO_128}])"), Ok(1_u8));
}

#[test]
fn a_float_takes_any_number_that_it_equals() {
    for carrier in ["1.5", "1.5_3", "4([-1, 15])", "5([-1, 3])", "30([9, 6])", "269([-1, 3, 0])"] {
        check(carrier, Ok(f16::from_bits(0x3e00)));
        check(carrier, Ok(1.5_f32));
        check(carrier, Ok(Some(1.5_f64)));
    }
    check("16777216", Ok(16_777_216_f32));
    check("5([-1074, 1])", Ok(f64::from_bits(1)));
    check("268([5, 0, 1])", Ok(-0.0_f64));
    check("270([0, 1, 3])", Ok(f32::NEG_INFINITY));
    for inexact in ["1.1", "16777217", "4([-1, 1])", "30([1, 3])", "5([-150, 1])", "5([128, 1])"] {
        check::<f32>(inexact, Err(Inexact));
    }
    check::<f16>("65520.0", Err(Inexact));
}

#[test]
fn a_nan_keeps_its_bits() {
    check("102(h'fc01')", Ok(f32::from_bits(0xff80_2000)));
    check("102(h'7f800001')", Ok(f64::from_bits(0x7ff0_0000_2000_0000)));
    check("float'7ff0000020000000'_3", Ok(f32::from_bits(0x7f80_0001)));
    check("102(h'7fff8000000000000000000000000000')", Ok(f16::from_bits(0x7e00)));
    check("268([0, 1954, 6])", Ok(f64::from_bits(0x7ff0_0000_0000_07a2)));
    for wide in ["float'7ff00000000007a2'", "102(h'7ff00000000007a2')", "268([0, 1954, 6])"] {
        check::<f32>(wide, Err(Payload));
    }
    check::<f64>("268([0, 0, 6])", Err(Payload));
}

#[test]
fn a_number_tag_must_hold_a_number() {
    for invalid in ["30([1, 0])", "4([1])", "4([1, 2, 3])", "268([0, 1, 8])"] {
        check::<f64>(invalid, Err(InvalidContent));
        check::<u8>(invalid, Err(InvalidContent));
    }
    check::<f64>("102(h'3c00')", Err(NotANan));
}

#[test]
fn a_list_takes_every_kind_of_array() {
    for array in ["[1.5]", "[_ 1.5]", "41([1.5])", "41([_ 30([3, 2])])", "80(h'3e00')"] {
        check(array, Ok(vec![1.5_f64]));
        check(array, Ok([1.5_f32]));
        check(array, Ok(Some(vec![Some(1.5_f64)])));
    }
    check("[1, 2.5]", Ok((1_u8, 2.5_f32)));
    check("41([41([1]), 69(h'0200')])", Ok(vec![vec![1_u8], vec![2]]));
    check("85((_ h'0000', h'c03f'))", Ok(vec![1.5_f64]));
    check("72(h'ff')", Ok(vec![-1.0_f32]));
    check("84(h'003c')", Ok(vec![f16::from_bits(0x3c00)]));
    check("84(h'003c')", Ok(vec![1_u8]));
    check_each::<Vec<u8>>("65(h'0100')", Err(OutOfRange), Err(Element));
    check::<Vec<f32>>("85(h'00')", Err(InvalidContent));
    check::<[u8; 2]>("41([1])", Err(WrongLength));
}

#[test]
fn a_reference_a_record_or_a_shape_is_not_its_content() {
    check::<f64>("25(0)", Err(Tag(25)));
    check::<Vec<f64>>("[4096, 29(0)]", Err(Tag(29)));
    check::<i64>("29(0)", Err(Tag(29)));
    check::<Vec<u8>>("57344([1, 2])", Err(Tag(57344)));
    check::<Vec<Vec<f64>>>("40([[2, 2], [1, 2, 3, 4]])", Err(Tag(40)));
    check::<[Vec<f64>; 2]>("1040([[2], [1, 2]])", Err(Tag(1040)));
}

#[test]
fn only_a_plain_field_passes_over_an_annotation() {
    check_each("1(1.5)", Ok(1.5_f64), Err(Tag(1)));
    check_each("55799([1])", Ok(vec![1_u8]), Err(Tag(55799)));
    check_each("6(2.5)", Ok(Some(2.5_f64)), Err(Tag(6)));
}

#[test]
fn only_a_plain_half_takes_an_integer_for_its_bits() {
    check_each("1", Ok(f16::from_bits(1)), Ok(f16::from_bits(0x3c00)));
    check("1.0", Ok(f16::from_bits(0x3c00)));
}
