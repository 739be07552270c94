#![no_main]

use nanwire::ieee::{Float, Width};
use nanwire::numbers::{self, Number};
use nanwire::preferred::{self, Binary64, Encode, Integer, Profile};
use nanwire_fuzz::{require, suits};
use nanwire_test_support::oracle::{Document, Target};
use nanwire_testkit::oracle;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let document = Document::parse(data);
    let float = preferred::decode_prefix::<Float>(data);
    assert_eq!(float.is_ok(), document.end().is_some() && (0xf9..=0xfb).contains(&data[0]));
    if let Ok((value, rest)) = float {
        check_float(value, &data[..data.len() - rest.len()]);
    }
    if let Ok(theirs) = minicbor::decode::<minicbor::data::Int>(data) {
        let (ours, _) = preferred::decode_prefix::<i128>(data).unwrap();
        assert_eq!(ours, i128::from(theirs));
        assert_eq!(preferred::encode(ours), minicbor::to_vec(theirs).unwrap());
    }
    let number = numbers::decode_prefix::<Number<'_>>(data);
    assert_eq!(number.is_ok(), suits(&document, &Target::Number), "{number:?}");
    if let Ok((number, rest)) = number {
        require(data, number.to_exact::<u8>());
        require(data, number.to_exact::<i128>());
        require(data, number.to_exact::<Binary64>());
        check_number(number, &data[..data.len() - rest.len()]);
    }
});

fn check_float(value: Float, item: &[u8]) {
    let width = value.width().bits();
    let bits = value.bits();
    assert_eq!(preferred::encode_float(value).unwrap(), oracle::preferred(width, bits));
    assert_eq!(preferred::decode::<Float>(item), Ok(value));
    if !value.is_nan() {
        let theirs = minicbor::decode::<f64>(item).unwrap().to_bits();
        assert_eq!(preferred::decode(item), Ok(Binary64(theirs)));
    }
    for &profile in Profile::ALL.iter().filter(|profile| profile.requires_shortest()) {
        assert_eq!(
            profile.check(item).is_ok(),
            profile.encode_float(value).is_ok_and(|bytes| bytes == item)
        );
    }
}

fn check_number(number: Number<'_>, item: &[u8]) {
    let bytes = number.to_cbor();
    assert_eq!(numbers::decode_strict(&bytes), Ok(number.preferred()));
    assert_eq!(numbers::decode_strict::<Number<'_>>(item).is_ok(), bytes == item);
    let parts = match number {
        Number::Decimal(decimal) => Some((decimal.mantissa, decimal.exponent.get(), 10)),
        Number::Bigfloat(bigfloat) => Some((bigfloat.mantissa, bigfloat.exponent.get(), 2)),
        Number::Integer(integer) => Some((integer, 0, 2)),
        _ => None,
    };
    for width in Width::ALL {
        let rounded = number.round_to_float(width);
        if let Some(expected) = parts.and_then(|parts| nearest(parts, width.bits())) {
            assert_eq!((rounded.value.bits(), rounded.loss.is_none()), expected);
        }
        if let (Ok(value), Ok(whole)) = (rounded.exact(), i128::try_from(number)) {
            assert_eq!(value.to_i128(), Ok(whole));
        }
    }
}

/// The oracle's float and whether it is exact, where that is quick to learn.
fn nearest(
    (mantissa, exponent, base): (Integer<'_>, i128, u8),
    width: u32,
) -> Option<(u128, bool)> {
    let mantissa = i128::try_from(mantissa).ok().filter(|_| exponent.abs() < 17_000)?;
    let sign = if mantissa < 0 { "-" } else { "" };
    let magnitude = mantissa.unsigned_abs();
    let binary = |magnitude: u128, exponent| {
        oracle::parse(width, &format!("{sign}0x{magnitude:x}p{exponent}"))
    };
    if base == 2 || magnitude == 0 {
        return Some(binary(magnitude, exponent));
    }
    // The oracle calls some inexact decimals exact, so the powers of five are taken out here.
    let twos = magnitude.trailing_zeros();
    let odd = 5_u128.checked_pow(exponent.unsigned_abs() as u32).and_then(|fives| match exponent {
        0.. => (magnitude >> twos).checked_mul(fives),
        _ => magnitude.is_multiple_of(fives).then(|| (magnitude >> twos) / fives),
    });
    let exact = odd.is_some_and(|odd| binary(odd, exponent + i128::from(twos)).1);
    Some((oracle::parse(width, &format!("{sign}{magnitude}e{exponent}")).0, exact))
}
