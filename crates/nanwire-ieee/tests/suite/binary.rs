//! The `Binary` types as numbers, against `std`, `half` and `rustc_apfloat`.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use half::f16;
use nanwire_ieee::{
    Binary16, Binary32, Binary64, Binary128, Error, Float, FloatType, Loss, TextError,
    TextErrorKind, Width, X87Error,
};
use nanwire_testkit::{floats, integers, oracle};
use rustc_apfloat::ieee::{Quad, X87DoubleExtended};
use rustc_apfloat::{Float as _, FloatConvert};

macro_rules! assert_same_constants {
    ($ours:ty, $theirs:ty) => {
        assert_same_constants!($ours, $theirs, plain: RADIX, MANTISSA_DIGITS, DIGITS);
        assert_same_constants!($ours, $theirs, plain: MAX_EXP, MIN_EXP, MAX_10_EXP, MIN_10_EXP);
        assert_same_constants!($ours, $theirs, bits: EPSILON, MAX, MIN, MIN_POSITIVE);
        assert_same_constants!($ours, $theirs, bits: INFINITY, NEG_INFINITY);
    };
    ($ours:ty, $theirs:ty, plain: $($name:ident),*) => {
        $(assert_eq!(<$ours>::$name, <$theirs>::$name, stringify!($name));)*
    };
    ($ours:ty, $theirs:ty, bits: $($name:ident),*) => {
        $(assert_eq!(<$ours>::$name.0, <$theirs>::$name.to_bits(), stringify!($name));)*
    };
}

#[test]
fn the_limits_are_those_of_std_and_half() {
    assert_same_constants!(Binary16, f16);
    assert_same_constants!(Binary32, f32);
    assert_same_constants!(Binary64, f64);
    assert_same_constants!(Binary16, f16, bits: ZERO, NEG_ZERO, ONE, NEG_ONE, NAN);
    assert_same_constants!(Binary16, f16, bits: MAX_SUBNORMAL, MIN_POSITIVE_SUBNORMAL);
}

#[test]
fn the_limits_of_binary128_are_those_of_ieee_754() {
    type B = Binary128;
    assert_eq!((B::MANTISSA_DIGITS, B::DIGITS), (113, 33));
    assert_eq!(
        (B::MIN_EXP, B::MAX_EXP, B::MIN_10_EXP, B::MAX_10_EXP),
        (-16381, 16384, -4931, 4932)
    );
    assert_eq!(B::MAX.0, Quad::largest().to_bits());
    assert_eq!(B::MIN_POSITIVE.0, Quad::smallest_normalized().to_bits());
    assert_eq!(B::NAN.0, Quad::NAN.to_bits());
    assert_eq!((B::EPSILON.0, true), oracle::parse(128, "0x1p-112"));
}

#[test]
fn each_mathematical_constant_is_the_nearest_value() {
    macro_rules! check {
        ($($name:ident = $digits:literal;)*) => {$(
            let ours: [Float; 4] = [
                Binary16::$name.into(),
                Binary32::$name.into(),
                Binary64::$name.into(),
                Binary128::$name.into(),
            ];
            for value in ours {
                assert_eq!(value.bits(), oracle::parse(value.width().bits(), $digits).0, $digits);
            }
            assert_eq!(Binary64::$name.0, std::f64::consts::$name.to_bits());
        )*};
    }
    check! {
        E = "2.718281828459045235360287471352662497757";
        PI = "3.141592653589793238462643383279502884197";
        FRAC_1_PI = "0.3183098861837906715377675267450287240689";
        FRAC_1_SQRT_2 = "0.7071067811865475244008443621048490392848";
        FRAC_2_PI = "0.6366197723675813430755350534900574481378";
        FRAC_2_SQRT_PI = "1.128379167095512573896158903121545171688";
        FRAC_PI_2 = "1.570796326794896619231321691639751442099";
        FRAC_PI_3 = "1.047197551196597746154214461093167628066";
        FRAC_PI_4 = "0.7853981633974483096156608458198757210493";
        FRAC_PI_6 = "0.5235987755982988730771072305465838140329";
        FRAC_PI_8 = "0.3926990816987241548078304229099378605246";
        LN_10 = "2.302585092994045684017991454684364207601";
        LN_2 = "0.6931471805599453094172321214581765680755";
        LOG10_E = "0.4342944819032518276511289189166050822944";
        LOG10_2 = "0.3010299956639811952137388947244930267682";
        LOG2_E = "1.442695040888963407359924681001892137427";
        LOG2_10 = "3.321928094887362347870319429489390175865";
        SQRT_2 = "1.41421356237309504880168872420969807857";
    }
}

#[test]
fn classes_signs_bytes_and_order_are_those_of_std() {
    let patterns = floats::patterns(64, 2000);
    for pair in patterns.windows(2) {
        let (ours, other) = (Binary64(pair[0] as u64), Binary64(pair[1] as u64));
        let (theirs, their_other) = (f64::from(ours), f64::from(other));
        macro_rules! same {
            ($($method:ident),*) => {$(assert_eq!(ours.$method(), theirs.$method(), "{ours:?}");)*};
        }
        same!(classify, is_nan, is_infinite, is_finite, is_normal, is_subnormal);
        same!(is_sign_positive, is_sign_negative, to_le_bytes, to_be_bytes, to_ne_bytes);
        assert_eq!(Binary64::from_le_bytes(theirs.to_le_bytes()), ours);
        assert_eq!(Binary64::from_be_bytes(theirs.to_be_bytes()), ours);
        assert_eq!(Binary64::from_ne_bytes(theirs.to_ne_bytes()), ours);
        assert_eq!([-ours, ours.abs()], [-theirs, theirs.abs()].map(Binary64::from));
        assert_eq!(ours.copysign(other), theirs.copysign(their_other).into());
        assert_eq!(ours.signum(), if theirs.is_nan() { ours } else { theirs.signum().into() });
        assert_eq!(ours.total_cmp(&other), theirs.total_cmp(&their_other));
    }
}

#[test]
fn floats_go_into_binary128_and_back() {
    fn check<T: FloatType + Into<Binary128> + TryFrom<Binary128, Error = Error>>() {
        let width = T::WIDTH.bits();
        for bits in floats::patterns(width, 2000) {
            let value = T::try_from(Float::from_bits(T::WIDTH, bits).unwrap()).unwrap();
            let wide: Binary128 = value.into();
            assert_eq!(Some(wide.0), oracle::exact(width, bits, 128));
        }
        for bits in floats::patterns(128, 2000) {
            let back = T::try_from(Binary128(bits)).map(|value| Into::<Float>::into(value).bits());
            let why = if oracle::is_nan(128, bits) { Error::Payload } else { Error::Inexact };
            assert_eq!(back, oracle::exact(128, bits, width).ok_or(why(T::WIDTH)));
        }
    }
    check::<Binary16>();
    check::<Binary32>();
    check::<Binary64>();
    check::<f32>();
    check::<f64>();
    #[cfg(feature = "half")]
    check::<f16>();
}

#[test]
fn integers_go_into_binary128_and_back() {
    for value in integers::boundaries() {
        let expected = Binary128(Quad::from_i128(value).value.to_bits());
        macro_rules! check {
            ($($type:ty),*) => {$(
                let narrow = <$type>::try_from(value).map_err(|_| Error::OutOfRange);
                assert_eq!(<$type>::try_from(expected), narrow);
                assert_eq!(narrow.map_or(expected, Binary128::from), expected);
            )*};
        }
        check!(u8, u16, u32, u64, i8, i16, i32, i64);
    }
    assert_eq!(u8::try_from(Binary128::PI), Err(Error::Fractional));
    assert_eq!(i64::try_from(Binary128::NEG_ZERO), Err(Error::NegativeZero));
    assert_eq!(i64::try_from(Binary128::NAN), Err(Error::NotFinite));
}

#[test]
fn the_text_is_that_of_c_and_webassembly() {
    let spellings = [
        (0x3ff8_0000_0000_0000, "0x1.8p+0"),
        (0xbfb9_9999_9999_999a, "-0x1.999999999999ap-4"),
        (0x3ff0_0000_0000_0001, "0x1.0000000000001p+0"),
        (0x0000_0000_0000_0001, "0x0.0000000000001p-1022"),
        (0x4090_0000_0000_0000, "0x1p+10"),
        (0x8000_0000_0000_0000, "-0x0p+0"),
        (0xfff0_0000_0000_0000, "-inf"),
        (0xfff8_0000_0000_0000, "-nan"),
        (0x7ff0_0000_0000_07a2, "nan:0x7a2"),
        (0x7ff4_0000_0000_0000, "nan:0x4000000000000"),
        (0x7ff8_0000_0000_0001, "nan:0x8000000000001"),
    ];
    for (bits, text) in spellings {
        assert_eq!(Binary64(bits).to_string(), text);
        assert_eq!(text.parse(), Ok(Binary64(bits)));
    }
    assert_eq!("+0XC.P-3".parse(), Ok(Binary16(0x3e00)));
    let (value, infinity) = (Binary16(0x3e00), Binary16::INFINITY);
    assert_eq!(format!("{value:>10.0}|{infinity:<+5}|"), "  0x1.8p+0|+inf |");
    assert_eq!(format!("{:?}", Binary32(0x7a2)), "Binary32(0x000007a2)");
}

#[test]
fn every_pattern_reads_back_from_its_text() {
    fn check<T: FloatType + Display + FromStr<Err = TextError> + PartialEq + Debug>() {
        let width = T::WIDTH.bits();
        for bits in floats::patterns(width, 3000) {
            let float = Float::from_bits(T::WIDTH, bits).unwrap();
            let value = T::try_from(float).unwrap();
            let text = value.to_string();
            assert_eq!(text.parse(), Ok(value));
            if float.is_finite() {
                assert_eq!(oracle::parse(width, &text), (bits, true), "{text}");
            }
        }
    }
    check::<Binary16>();
    check::<Binary32>();
    check::<Binary64>();
    check::<Binary128>();
}

#[test]
fn text_is_read_exactly_or_not_at_all() {
    let fault = |text: &str| text.parse::<Binary16>().unwrap_err();
    let long_nan = format!("nan:0x{}", "f".repeat(33));
    let long_one = format!("0x1.{}1p0", "0".repeat(40));
    let unfit = [
        ("0x1.001p0", Error::Inexact(Width::F16)),
        (&long_one, Error::Inexact(Width::F16)),
        ("0x1p16", Error::Inexact(Width::F16)),
        ("0x1p-25", Error::Inexact(Width::F16)),
        ("nan:0x400", Error::Payload(Width::F16)),
        (&long_nan, Error::Payload(Width::F16)),
        ("nan:0x0", Error::ZeroPayload),
    ];
    for (text, why) in unfit {
        assert_eq!(fault(text).kind(), TextErrorKind::Value(why), "{text}");
    }
    let misspelt =
        [("", 0), ("-1.5", 1), ("0x", 2), ("0x1p", 4), ("inf ", 3), ("nan:1", 4), ("é", 0)];
    for (text, offset) in misspelt {
        assert!(matches!(fault(text).kind(), TextErrorKind::Expected(_)), "{text}");
        assert_eq!(fault(text).offset(), offset, "{text}");
    }
}

fn x87_bytes(bits: u128) -> [u8; 10] {
    *bits.to_le_bytes().first_chunk().unwrap()
}

#[test]
fn numbers_round_to_x87_as_the_oracle_says() {
    // Each pattern also gets the last bits of a tie, and of its two neighbours.
    let near_ties = |bits: u128| {
        let tie = (bits >> 49 << 49) + (1 << 48);
        [bits, tie - (1 << 48), tie - 1, tie, tie + 1]
    };
    let patterns = floats::patterns(128, 3000).into_iter().flat_map(near_ties);
    for bits in patterns.filter(|&bits| !oracle::is_nan(128, bits)) {
        let mut is_lossy = false;
        let nearest: X87DoubleExtended = Quad::from_bits(bits).convert(&mut is_lossy).value;
        let loss = is_lossy.then_some(match nearest {
            _ if nearest.is_infinite() => Loss::Overflow,
            _ if nearest.is_normal() => Loss::Precision,
            _ => Loss::Underflow,
        });
        let bytes = x87_bytes(nearest.to_bits());
        assert_eq!(Binary128(bits).round_to_x87_bytes(), (bytes, loss), "{bits:x}");
        let exact = if is_lossy { Err(X87Error::Inexact) } else { Ok(bytes) };
        assert_eq!(Binary128(bits).to_x87_bytes(), exact);
        let back: Quad = nearest.convert(&mut false).value;
        assert_eq!(Binary128::from_x87_bytes(bytes), Ok(Binary128(back.to_bits())));
    }
}

#[test]
fn x87_keeps_nans_and_refuses_what_processors_do() {
    let read = |bits| Binary128::from_x87_bytes(x87_bytes(bits));
    let nans = [
        (0xffff_c000_0000_0000_0000, 0xffff_8000 << 96),
        (0x7fff_a000_0000_0000_0000, 0x7fff_4000 << 96),
        (0x7fff_8000_0000_0000_0001, (0x7fff << 112) + (1 << 49)),
    ];
    for (x87, bits) in nans {
        assert_eq!(read(x87), Ok(Binary128(bits)));
        assert_eq!(Binary128(bits).to_x87_bytes(), Ok(x87_bytes(x87)));
    }
    let low_payload = Binary128((0x7fff << 112) + 1);
    assert_eq!(low_payload.to_x87_bytes(), Err(X87Error::Payload));
    let least_payload = x87_bytes(0x7fff_8000_0000_0000_0001);
    assert_eq!(low_payload.round_to_x87_bytes(), (least_payload, Some(Loss::Payload)));

    // An unnormal, a pseudo-infinity and a pseudo-NaN.
    for invalid in [0x3fff_4000_0000_0000_0000, 0x7fff << 64, 0xffff_4000_0000_0000_0000] {
        assert_eq!(read(invalid), Err(X87Error::Invalid));
    }
    // A pseudo-denormal counts as if its exponent were 1.
    assert_eq!(read(0x0000_8000_0000_0000_0000), Ok(Binary128::MIN_POSITIVE));
}
