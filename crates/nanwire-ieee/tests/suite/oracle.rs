//! Every binary16 pattern, and edge-heavy samples of the other widths, against the oracle.

use std::cmp::Ordering;

use nanwire_ieee::{Class, Error, Finite, Float, Loss, Width};
use nanwire_testkit::__private::{Rng, be_bytes};
use nanwire_testkit::{floats, oracle};

fn samples() -> impl Iterator<Item = (u32, u128, Float)> {
    Width::ALL.into_iter().flat_map(|width| {
        let patterns = floats::patterns(width.bits(), 30_000).into_iter();
        patterns.map(move |bits| (width.bits(), bits, Float::from_bits(width, bits).unwrap()))
    })
}

fn loss_of(width: u32, bits: u128) -> Loss {
    let magnitude = bits & ((1 << (width - 1)) - 1);
    match magnitude >> oracle::significand_bits(width) {
        0 => Loss::Underflow,
        _ if magnitude == oracle::infinity(width) => Loss::Overflow,
        _ => Loss::Precision,
    }
}

#[test]
fn fields_and_classes() {
    for (width, bits, value) in samples() {
        let stored = oracle::significand_bits(width);
        let sign = bits >> (width - 1);
        let magnitude = bits % (1 << (width - 1));
        let class = match magnitude.cmp(&oracle::infinity(width)) {
            Ordering::Less if magnitude == 0 => Class::Zero,
            Ordering::Less if magnitude < 1 << stored => Class::Subnormal,
            Ordering::Less => Class::Normal,
            Ordering::Equal => Class::Infinite,
            Ordering::Greater if bits >> (stored - 1) & 1 == 1 => Class::QuietNan,
            Ordering::Greater => Class::SignalingNan,
        };
        assert_eq!((value.bits(), value.class(), value.is_negative()), (bits, class, sign == 1));
        assert_eq!(
            (value.exponent().into(), value.significand()),
            (magnitude >> stored, bits % (1 << stored))
        );
        assert_eq!(value.is_nan(), oracle::is_nan(width, bits));
        assert_eq!(value.is_finite(), magnitude < oracle::infinity(width));
        assert_eq!(Float::from_be_bytes(&be_bytes(width, bits)), Ok(value));
        let mut prefix = value.to_be_prefix();
        assert_eq!(u128::from_be_bytes(prefix), bits << (128 - width));
        prefix[width as usize / 8..].fill(0xff);
        assert_eq!(Float::from_be_prefix(value.width(), prefix), value);
    }
}

#[test]
fn conversion_between_all_widths() {
    for (from, bits, value) in samples() {
        for to in Width::ALL {
            let (nearest, exact) = oracle::convert(from, bits, to.bits());
            let rounded = value.round_to_width(to);
            let (expected, loss, result) = match (exact, oracle::is_nan(from, bits)) {
                (true, _) => (nearest, None, Float::from_bits(to, nearest)),
                (false, true) => {
                    let stays_nan = u128::from(!oracle::is_nan(to.bits(), nearest));
                    (nearest + stays_nan, Some(Loss::Payload), Err(Error::Payload(to)))
                }
                (false, false) => {
                    (nearest, Some(loss_of(to.bits(), nearest)), Err(Error::Inexact(to)))
                }
            };
            assert_eq!(
                (rounded.value.width(), rounded.value.bits(), rounded.loss),
                (to, expected, loss),
                "{value:?}"
            );
            assert_eq!((value.to_width(to), rounded.exact()), (result, result), "{value:?}");
            assert_eq!(Ok(value.widen(to)), if to.bits() < from { Ok(value) } else { result });
        }
        let (width, shortest) = oracle::shortest(from, bits);
        assert_eq!(Ok(value.shortest()), Float::from_be_bytes(&be_bytes(width, shortest)));
    }
}

#[test]
fn finite_form_is_odd_and_exact() {
    for (width, bits, value) in samples().step_by(3) {
        let Some(Finite { negative, mantissa, exponent }) = value.to_finite() else {
            assert!(bits & oracle::infinity(width) == oracle::infinity(width));
            continue;
        };
        assert!(mantissa % 2 == 1 || (mantissa, exponent) == (0, 0));
        let text = format!("{}0x{mantissa:x}p{exponent}", if negative { "-" } else { "" });
        assert_eq!(oracle::parse(width, &text), (bits, true));
    }
}

#[test]
fn floats_to_integers() {
    for (width, bits, value) in samples() {
        let expected = oracle::to_i128(width, bits);
        assert_eq!(value.to_i128().ok(), expected, "{value:?}");
        assert_eq!(i16::try_from(value).ok(), expected.and_then(|n| n.try_into().ok()));
        assert_eq!(u64::try_from(value).ok(), expected.and_then(|n| n.try_into().ok()));
    }
}

#[test]
fn integers_to_floats() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..5_000 {
        let integer = rng.i128(..) >> rng.u32(..128) << rng.u32(..128);
        for width in Width::ALL {
            let (bits, exact) = oracle::parse(width.bits(), &integer.to_string());
            let expected = if exact { Ok(bits) } else { Err(Error::Inexact(width)) };
            assert_eq!(Float::from_i128(width, integer).map(Float::bits), expected, "{integer}");
        }
    }
}

#[test]
fn both_orders() {
    let mut rng = Rng::with_seed(2);
    for (width, bits, value) in samples() {
        let other_bits = [floats::edgy(&mut rng, width), bits, bits ^ 1, bits ^ 1 << (width - 1)]
            [rng.usize(..4)];
        let other =
            Float::from_bits(value.width(), other_bits).unwrap().widen(Width::ALL[rng.usize(..4)]);
        assert_eq!(value.numeric_cmp(other), oracle::compare(width, bits, other_bits));
        let total = match (bits >> (width - 1), other_bits >> (width - 1)) {
            (0, 0) => bits.cmp(&other_bits),
            _ => other_bits.cmp(&bits),
        };
        assert_eq!(value.total_cmp(other), total, "{value:?} {other:?}");
    }
}
