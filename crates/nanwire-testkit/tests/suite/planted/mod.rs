//! The kit catches each planted fault, and passes the codec without one.

mod codec;

use codec::{Fault, Slip};
use nanwire_testkit::{Bits, Form, Miss, Nans, Suite, check, oracle};

const PREFERRED: Suite = Suite::new(Form::Preferred);

fn floats<B: Bits>(suite: Suite, fault: Fault) -> Vec<Miss> {
    let width = 8 * size_of::<B>() as u32;
    suite.floats(
        |bits: B| Ok(fault.write_float(width, bits.into())),
        |item| Ok(B::try_from(fault.read_float(width, item).ok_or("no")?).unwrap()),
    )
}

fn integers(suite: Suite, fault: Fault) -> Vec<Miss> {
    suite.integers(
        |value: i64| Ok(fault.write_integer(value.into())),
        |item| Ok(fault.read_integer(i64::MIN.into(), 64, item).ok_or("no")? as i64),
    )
}

#[track_caller]
fn assert_has(misses: &[Miss], start: &str) {
    let is_there = misses.iter().any(|miss| miss.to_string().starts_with(start));
    assert!(is_there, "{start} is not among {} misses, such as {:?}", misses.len(), misses.first());
}

#[test]
fn a_right_codec_has_no_miss() {
    assert_eq!(floats::<u16>(PREFERRED, Fault::None).first(), None);
    assert_eq!(floats::<u64>(PREFERRED, Fault::None).first(), None);
    assert_eq!(integers(PREFERRED, Fault::None).first(), None);
}

#[test]
fn faults_of_encoders() {
    for (fault, miss) in [
        (Fault::NanLosesSign, "encoding fff8000000000000: expected f9fe00, found f97e00"),
        (Fault::PayloadIsReplaced, "encoding 7ff8040000000000: expected f97e01, found f97e00"),
        (Fault::NanBecomesInfinity, "encoding 7ff0000000000001: expected fb7ff0000000000001"),
        (Fault::TopBinadeIsRounded, "encoding 40effe0000000000: expected fa477ff000"),
        (Fault::TopBinadeIsLong, "encoding 40e0000000000000: expected f97800"),
        (Fault::SubnormalIsCut, "encoding 3e60000000000000: expected fa33000000"),
        (Fault::ZeroIsLong, "encoding 8000000000000000: expected f98000"),
        (Fault::SwapsDoubles, "encoding 3ff0000000000001: expected fb3ff0000000000001"),
    ] {
        assert_has(&floats::<u64>(PREFERRED, fault), miss);
    }
}

#[test]
fn faults_of_float_decoders() {
    assert_has(
        &floats::<u32>(PREFERRED, Fault::WideningQuiets),
        "decoding f97c01: expected 7f802000",
    );
    for (fault, miss) in [
        (Fault::RoundsTwice, "decoding fb3ff0020000000001: expected 3c01, found 3c00"),
        (Fault::NarrowingCuts, "decoding fa3f803000: expected 3c02, found 3c01"),
        (Fault::OverflowTurnsNegative, "decoding fa47800000: expected 7c00, found fc00"),
        (Fault::TakesOnlyItsWidth, "decoding fa3fc00000: expected 3e00, found an error"),
        (Fault::FloatMustFillItsHead, "decoding f90001: expected 0001, found an error"),
        (Fault::PadsWhatIsCutOff, "decoding f93e: expected an error, found 3e00"),
    ] {
        assert_has(&floats::<u16>(PREFERRED, fault), miss);
    }
}

#[test]
fn faults_with_integers_and_bad_input() {
    for (fault, miss) in [
        (Fault::IntegerIsLong, "encoding 65535: expected 19ffff, found 1a0000ffff"),
        (Fault::NegativeWraps, "decoding 3bffffffffffffffff: expected an error, found 0"),
        (Fault::IntegerWraps, "decoding 1bffffffffffffffff: expected an error, found -1"),
        (Fault::FractionIsDropped, "decoding f93e00: expected an error, found 1"),
        (Fault::Tag3IsOffByOne, "decoding c34101: expected -2, found -1"),
        (Fault::LaterChunksAreDropped, "decoding c25f41014100ff: expected 256, found 1"),
        (Fault::BignumContentIsUnchecked, "decoding c28105: expected an error, found 5"),
        (Fault::TakesReservedHeads, "decoding 1c: expected an error, found 0"),
        (Fault::PanicsWhenCutOff, "decoding 1901: expected an error, found a panic: out of bounds"),
        (Fault::RefusesAll, "decoding 00: expected 0, found an error"),
    ] {
        assert_has(&integers(PREFERRED, fault), miss);
    }
}

#[test]
fn each_promise_is_held_against_the_codec() {
    let strict = PREFERRED.with_strict_decoder(true);
    assert_has(&integers(strict, Fault::None), "decoding 1800: expected an error, found 0");
    assert_eq!(integers(Suite::new(Form::AnyWidth), Fault::IntegerIsLong).first(), None);
    assert_eq!(
        floats::<u16>(PREFERRED.with_nans(Nans::One), Fault::PayloadIsReplaced).first(),
        None
    );
    for (suite, miss) in [
        (strict, "decoding fa3fc00000: expected an error, found 3e00"),
        (PREFERRED.with_nans(Nans::One), "encoding 7e01: expected f97e00"),
        (PREFERRED.with_nans(Nans::Tagged), "decoding d866427e01: expected 7e01, found an error"),
        (PREFERRED.with_nans(Nans::Refused), "encoding 7c00: expected an error, found f97c00"),
        (Suite::new(Form::Binary64), "encoding 3e00: expected fb3ff8000000000000"),
    ] {
        assert_has(&floats::<u16>(suite, Fault::None), miss);
    }
}

/// `check` with the encoder of `slip`, or with a right one. It also gives the floats that were sent.
fn check_slip<B: Bits>(slip: Option<Slip>) -> (Result<(), Miss>, Vec<u128>) {
    let width = 8 * size_of::<B>() as u32;
    let mut sent = Vec::new();
    let encode = |bits: B| {
        let bits = bits.into();
        sent.push(bits);
        let wrong = slip.and_then(|slip| slip.wrong_item(bits));
        Ok(wrong.unwrap_or_else(|| oracle::preferred(width, bits)))
    };
    let decode =
        |item: &[u8]| Ok(B::try_from(Fault::None.read_float(width, item).ok_or("no")?).unwrap());
    (check(Form::Preferred, encode, decode), sent)
}

#[test]
fn every_one_bit_slip_is_caught() {
    let slips = Slip::all();
    // For 13, 42 and 29 dropped bits: twice each, and then 185, 475 and 943 among subnormals.
    assert_eq!(slips.len(), 2 * (13 + 42 + 29) + 185 + 475 + 943);
    for (width, run) in [(32, check_slip::<u32> as fn(_) -> _), (64, check_slip::<u64>)] {
        let (result, sent) = run(None);
        assert_eq!(result, Ok(()));
        // A whole run for each slip would take minutes, and would send these same floats.
        for (index, &slip) in slips.iter().filter(|slip| slip.width == width).enumerate() {
            assert!(sent.iter().any(|&bits| slip.wrong_item(bits).is_some()), "{slip:?}");
            assert!(index % 100 != 0 || run(Some(slip)).0.is_err(), "{slip:?}");
        }
    }
}
