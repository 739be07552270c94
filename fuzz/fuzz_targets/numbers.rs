#![no_main]

use nanwire::ieee::{Float, Width};
use nanwire::numbers::{self, Number};
use nanwire::preferred::{self, Binary64, Encode, Integer, Profile};
use nanwire_testkit::oracle;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Ok((value, rest)) = preferred::decode_prefix::<Float>(data) {
        check_float(value, &data[..data.len() - rest.len()]);
    }
    if let Ok(theirs) = minicbor::decode::<minicbor::data::Int>(data) {
        let (ours, _) = preferred::decode_prefix::<i128>(data).unwrap();
        assert_eq!(ours, i128::from(theirs));
        assert_eq!(preferred::encode(ours), minicbor::to_vec(theirs).unwrap());
    }
    if let Ok((number, rest)) = numbers::decode_prefix::<Number<'_>>(data) {
        check_number(number, &data[..data.len() - rest.len()]);
    }
});

fn check_float(value: Float, item: &[u8]) {
    let (width, bits) = (value.width().bits(), value.bits());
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
    let literal = match number {
        Number::Decimal(decimal) => literal(decimal.mantissa, decimal.exponent.get(), false),
        Number::Bigfloat(bigfloat) => literal(bigfloat.mantissa, bigfloat.exponent.get(), true),
        Number::Integer(integer) => literal(integer, 0, false),
        _ => None,
    };
    for width in Width::ALL {
        let rounded = number.round_to_float(width);
        if let Some(text) = &literal {
            let (bits, exact) = oracle::parse(width.bits(), text);
            // The oracle calls some large powers of ten exact, though 5^56 exceeds 128 bits.
            let is_huge =
                matches!(number, Number::Decimal(decimal) if decimal.exponent.get().abs() > 55);
            let exact = exact
                && (!is_huge
                    || number.to_pair().is_some_and(|(_, [_, mantissa])| mantissa == 0.into()));
            assert_eq!((rounded.value.bits(), rounded.loss.is_none()), (bits, exact), "{text}");
        }
        if let (Ok(value), Ok(whole)) = (rounded.exact(), i128::try_from(number)) {
            assert_eq!(value.to_i128(), Ok(whole));
        }
    }
}

/// The value as text for the oracle, where that is quick.
fn literal(mantissa: Integer<'_>, exponent: i128, binary: bool) -> Option<String> {
    let mantissa = i128::try_from(mantissa).ok().filter(|_| exponent.abs() < 17_000)?;
    let (sign, magnitude) = (if mantissa < 0 { "-" } else { "" }, mantissa.unsigned_abs());
    Some(if binary {
        format!("{sign}0x{magnitude:x}p{exponent}")
    } else {
        format!("{sign}{magnitude}e{exponent}")
    })
}
