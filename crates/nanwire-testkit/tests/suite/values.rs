//! The oracle against the specifications, and the lists against the values that they promise.

use std::panic::catch_unwind;

use nanwire_testkit::__private::to_hex;
use nanwire_testkit::{floats, integers, oracle};

#[test]
fn integers_have_the_shortest_head() {
    for (value, item) in [
        (0, "00"),
        (23, "17"),
        (24, "1818"),
        (256, "190100"),
        (65536, "1a00010000"),
        (1 << 32, "1b0000000100000000"),
        ((1 << 64) - 1, "1bffffffffffffffff"),
        (1 << 64, "c249010000000000000000"),
        (-24, "37"),
        (-256, "38ff"),
        (-(1 << 64), "3bffffffffffffffff"),
        (-(1 << 64) - 1, "c349010000000000000000"),
        (i128::MIN, "c3507fffffffffffffffffffffffffffffff"),
    ] {
        assert_eq!(to_hex(oracle::integer(value)), item);
        assert!(integers::boundaries().contains(&value), "{value}");
    }
}

#[test]
fn dcbor_reduces_up_to_the_edges_of_its_range() {
    for (value, item) in [
        (-0.0_f64, "00"),
        (1.5, "f93e00"),
        (18_446_744_073_709_549_568.0, "1bfffffffffffff800"),
        (18_446_744_073_709_551_616.0, "fa5f800000"),
        (-9_223_372_036_854_775_808.0, "3b7fffffffffffffff"),
        (-9_223_372_036_854_777_856.0, "fbc3e0000000000001"),
        (f64::NEG_INFINITY, "f9fc00"),
        (f64::from_bits(0xfff0_0000_0000_0001), "f97e00"),
    ] {
        assert_eq!(to_hex(oracle::dcbor(64, value.to_bits().into())), item);
    }
}

#[test]
fn the_boundaries_have_each_landmark_with_its_neighbours_and_both_signs() {
    let power = |exponent: i32| ((1023 + exponent) as u64) << 52;
    let numbers = [65504.0, 65520.0, f32::MAX.into(), f64::MAX, f64::INFINITY].map(f64::to_bits);
    let powers = [-1022, -149, -126, -24, -14, 24, 53, 63, 64].map(power);
    let nans = [0x7ff8 << 48, 0x7ff4 << 48, 0x7ff0_0400 << 32, 0x7ff0_0000_2000_0000];
    for landmark in numbers.into_iter().chain(powers).chain(nans).chain([1]) {
        for bits in (landmark - 1..=landmark + 1).flat_map(|bits| [bits, bits | (1 << 63)]) {
            assert!(floats::boundaries(64).contains(&bits.into()), "{bits:016x}");
        }
    }
    for bits in [0, 1, 0x03ff, 0x0400, 0x7bff, 0x7c00, 0x7c01, 0x7dff, 0x7e00, 0x8000, 0xffff] {
        assert!(floats::boundaries(16).contains(&bits), "{bits:04x}");
    }
    assert!(floats::boundaries(32).contains(&f32::MAX.to_bits().into()));
    assert!(floats::boundaries(128).contains(&u128::MAX));
}

#[test]
fn a_bad_width_is_taken_for_no_other() {
    let message = |call: fn(u32), width| {
        *catch_unwind(|| call(width)).unwrap_err().downcast::<String>().unwrap()
    };
    let calls: [fn(u32); 10] = [
        |width| _ = oracle::is_nan(width, 0),
        |width| _ = oracle::exact(width, 0, 64),
        |width| _ = oracle::exact(16, 0, width),
        |width| _ = oracle::exact(16, 0x7e00, width),
        |width| _ = oracle::preferred(width, 0),
        |width| _ = oracle::dcbor(width, 0),
        |width| _ = oracle::float_item(width, 0),
        |width| _ = oracle::tagged_item(width, 0),
        |width| _ = floats::boundaries(width),
        |width| _ = floats::patterns(width, 0),
    ];
    for call in calls {
        for width in [0, 8, 80, 256] {
            let expected = format!("a float has 16, 32, 64 or 128 bits, not {width}");
            assert_eq!(message(call, width), expected);
        }
    }
    let too_long = message(|width| _ = oracle::preferred(width, 0x3fc0_0000), 16);
    assert_eq!(too_long, "0x3fc00000 has more than 16 bits");
    let too_wide = message(|width| _ = oracle::preferred(width, 1), 128);
    assert_eq!(too_wide, "CBOR has no float for the binary128 0x1");
}

/// Patterns drawn evenly would hardly ever be NaNs of a long width, or fit binary16.
#[cfg(any(feature = "arbitrary", feature = "proptest"))]
fn assert_varied(width: u32, mut draw: impl FnMut() -> u128) {
    let drawn: Vec<u128> = (0..1000).map(|_| draw()).collect();
    assert!(drawn.iter().any(|&bits| oracle::is_nan(width, bits)));
    assert!(drawn.iter().any(|bits| !floats::boundaries(width).contains(bits)));
    let needed: Vec<u32> = drawn.iter().map(|&bits| oracle::shortest(width, bits).0).collect();
    assert!(needed.contains(&16) && needed.contains(&width));
}

#[cfg(feature = "arbitrary")]
#[test]
fn a_fuzzer_gets_varied_patterns() {
    let mut rng = nanwire_testkit::__private::Rng::with_seed(1);
    for width in floats::WIDTHS {
        assert_varied(width, || {
            let bytes: [u8; 17] = std::array::from_fn(|_| rng.u8(..));
            floats::arbitrary(&mut arbitrary::Unstructured::new(&bytes), width).unwrap()
        });
        assert_eq!(floats::arbitrary(&mut arbitrary::Unstructured::new(&[]), width), Ok(0));
    }
}

#[cfg(feature = "proptest")]
#[test]
fn proptest_gets_varied_patterns() {
    use proptest::strategy::{Strategy, ValueTree};

    let mut runner = proptest::test_runner::TestRunner::deterministic();
    for width in floats::WIDTHS {
        assert_varied(width, || floats::strategy(width).new_tree(&mut runner).unwrap().current());
    }
}
