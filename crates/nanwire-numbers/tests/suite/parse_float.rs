//! Text to floats, checked by `rustc_apfloat` and by values whose digits are known in full.

use dashu_int::UBig;
use nanwire_numbers::{Loss, TextErrorKind, Width, parse_float, parse_hex_float};
use nanwire_testkit::__private::Rng;
use nanwire_testkit::{floats, oracle};

/// The bits, and whether they are exact.
fn parse(text: &str, width: Width) -> (u128, bool) {
    let rounded = parse_float(text, width).unwrap();
    (rounded.value.bits(), rounded.loss.is_none())
}

/// The positive finite value as `mantissa × 2^exponent`, from IEEE 754 3.4.
fn mantissa_and_exponent(width: u32, bits: u128) -> (u128, i64) {
    let stored = oracle::significand_bits(width);
    let bias = (oracle::infinity(width) >> stored) as i64 / 2;
    let field = (bits >> stored) as i64;
    let hidden_bit = u128::from(field != 0) << stored;
    (hidden_bit + bits % (1 << stored), field.max(1) - bias - i64::from(stored))
}

/// `mantissa × 2^exponent` as digits and a power of ten, since 2^-n is 5^n × 10^-n.
fn all_digits(mantissa: u128, exponent: i64) -> (UBig, i64) {
    let base = UBig::from(if exponent < 0 { 5_u8 } else { 2 });
    (mantissa * base.pow(exponent.unsigned_abs() as usize), exponent.min(0))
}

fn finite_patterns(width: u32, count: usize) -> Vec<u128> {
    let mut rng = Rng::with_seed(width.into());
    let infinity = oracle::infinity(width);
    let seeded = (0..count).map(|_| floats::edgy(&mut rng, width) % infinity);
    let least_normal = 1 << oracle::significand_bits(width);
    seeded.chain([0, 1, least_normal - 1, 2 * least_normal - 1, infinity - 1]).collect()
}

#[test]
fn seeded_decimal_text_agrees_with_the_oracle() {
    let mut rng = Rng::with_seed(13);
    for width in Width::ALL {
        for round in 0..1500 {
            // The oracle is slow at the ends of binary128's range, so few go that far.
            let bias = if round % 50 == 0 { width.bias() } else { width.bias().min(1023) };
            let reach = i64::from(bias) / 3 + 40;
            let sign = ["", "-", "+"][rng.usize(..3)];
            let whole: String = (0..rng.usize(1..20)).map(|_| rng.digit(10)).collect();
            let fraction: String = (0..rng.usize(..30)).map(|_| rng.digit(10)).collect();
            let text = format!("{sign}{whole}.{fraction}e{}", rng.i64(-reach..reach));
            assert_eq!(parse(&text, width).0, oracle::parse(width.bits(), &text).0, "{text}");
        }
    }
}

#[test]
fn seeded_hex_text_agrees_with_the_oracle() {
    let mut rng = Rng::with_seed(16);
    for width in Width::ALL {
        let reach = i64::from(width.bias()) + 130;
        for _ in 0..3000 {
            let fraction: String = (0..rng.usize(..40))
                .map(|_| ['0', '0', '8', 'f', rng.digit(16)][rng.usize(..5)])
                .collect();
            let text = format!("-0x{:x}.{fraction}p{}", rng.u8(1..), rng.i64(-reach..reach));
            assert_eq!(parse(&text, width), oracle::parse(width.bits(), &text), "{text}");
            assert_eq!(parse_hex_float(&text, width), parse_float(&text, width));
        }
    }
}

#[test]
fn all_the_digits_of_a_float_are_exact() {
    for width in Width::ALL {
        for bits in finite_patterns(width.bits(), 60) {
            let (mantissa, exponent) = mantissa_and_exponent(width.bits(), bits);
            let (digits, power) = all_digits(mantissa, exponent);
            assert_eq!(parse(&format!("{digits}e{power}"), width), (bits, true));
        }
    }
}

#[test]
fn a_tie_goes_to_even_and_its_last_digit_breaks_it() {
    for width in Width::ALL {
        for below in finite_patterns(width.bits(), 40) {
            let (mantissa, exponent) = mantissa_and_exponent(width.bits(), below);
            let (tie, power) = all_digits(2 * mantissa + 1, exponent - 1);
            let far = if below % 8 == 7 { 12_000 } else { 1 };
            let just_above = format!("{tie}.{}1e{power}", "0".repeat(far));
            let just_below = format!("{}.{}e{power}", &tie - 1_u8, "9".repeat(far));
            let tie = format!("{tie}e{power}");
            assert_eq!(parse(&tie, width), (below + below % 2, false), "{below:#x}");
            assert_eq!(parse(&just_above, width), (below + 1, false), "{below:#x}");
            assert_eq!(parse(&just_below, width), (below, false), "{below:#x}");
            if tie.len() < 1000 {
                assert_eq!(parse(&tie, width).0, oracle::parse(width.bits(), &tie).0);
            }
        }
    }
}

#[test]
fn rounding_happens_once() {
    // In binary64 this is a tie of binary32, which would then go down to 1.0.
    assert_eq!(parse("1.00000005960464477539062500000001", Width::F32), (0x3f80_0001, false));
}

#[test]
fn names_zeros_and_far_exponents() {
    let far = "9".repeat(60);
    let made_up_for = format!("0.{}1e100001", "0".repeat(100_000));
    for (text, bits, loss) in [
        ("-Infinity", 0xfc00, None),
        ("inf", 0x7c00, None),
        ("NaN", 0x7e00, None),
        ("-nan", 0xfe00, None),
        ("-0", 0x8000, None),
        (".5", 0x3800, None),
        ("0X1P-1", 0x3800, None),
        ("0x10", 0x4c00, None),
        (&made_up_for, 0x3c00, None),
        (&format!("0e{far}"), 0, None),
        (&format!("1e{far}"), 0x7c00, Some(Loss::Overflow)),
        (&format!("0x1p{far}"), 0x7c00, Some(Loss::Overflow)),
        (&format!("-1e-{far}"), 0x8000, Some(Loss::Underflow)),
        (&format!("-0x1p-{far}"), 0x8000, Some(Loss::Underflow)),
    ] {
        let rounded = parse_float(text, Width::F16).unwrap();
        assert_eq!((rounded.value.bits(), rounded.loss), (bits, loss), "{text}");
    }
}

#[test]
fn other_text_is_refused_where_it_goes_wrong() {
    for (text, offset) in
        [("", 0), ("-", 1), (".", 1), ("1,5", 1), ("1e", 2), ("1.5 ", 3), ("0x", 2), ("1é", 1)]
    {
        let error = parse_float(text, Width::F64).unwrap_err();
        assert!(matches!(error.kind(), TextErrorKind::Expected(_)), "{text}");
        assert_eq!(error.offset(), offset, "{text}");
    }
    assert_eq!(parse_hex_float("-1.5", Width::F64).unwrap_err().offset(), 1);
}
