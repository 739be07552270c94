//! The `dcbor` and `cbor-nan-bstr` crates read what nanwire writes, and the other way round.

use cbor_nan_bstr::NanBstr;
use dcbor::CBOR;
use nanwire::preferred::Profile;
use nanwire::profile::{Rule, Rules};
use nanwire::tag102;
use nanwire_testkit::__private::{Rng, be_bytes, hex, items, to_hex};
use nanwire_testkit::{floats, oracle};

const DCBOR: Rules = Rules::new(Profile::Dcbor);

/// The crate reduces these floats to integers that the draft lists as invalid.
fn is_disputed(value: f64) -> bool {
    (-2_f64.powi(64)..-2_f64.powi(63)).contains(&value)
}

fn has_disputed_float(document: &[u8]) -> bool {
    let mut walker = nanwire::walk::Walker::new(document);
    let mut floats = std::iter::from_fn(|| walker.next_event().unwrap())
        .filter_map(|event| event.head.to_float());
    floats.any(|value| is_disputed(value.try_into().unwrap()))
}

#[test]
fn nans_cross_in_both_directions() {
    let mut rng = Rng::with_seed(3);
    let wide = floats::nan_set().into_iter().map(|bits| (64, bits.into()));
    let all: Vec<_> = floats::WIDTHS
        .repeat(500)
        .into_iter()
        .map(|width| (width, floats::nan(&mut rng, width)))
        .chain(wide)
        .collect();
    for (width, bits) in all {
        let raw = be_bytes(width, bits);
        let theirs = CBOR::from(NanBstr::from_be_bytes(&raw).unwrap()).to_cbor_data();
        assert_eq!(tag102::decode_strict(&theirs).unwrap().bits(), bits);
        DCBOR.check(&theirs).unwrap();

        let input =
            if width == 128 { oracle::tagged_item } else { oracle::float_item }(width, bits);
        let ours = DCBOR.convert(&input).unwrap().into_bytes();
        let read = CBOR::try_from_data(&ours).unwrap();
        if oracle::exact(width, bits, 16) != Some(0x7e00) {
            assert_eq!(NanBstr::try_from(read).unwrap().as_bytes(), raw);
        }
    }
}

#[test]
fn dcbor_accepts_converted_documents() {
    let mut accepted = 0;
    for seed in 0..20_000 {
        let Ok(converted) = DCBOR.convert(&items::item(seed).bytes) else { continue };
        let bytes = converted.into_bytes();
        if has_disputed_float(&bytes) {
            continue;
        }
        let read = CBOR::try_from_data(&bytes)
            .unwrap_or_else(|error| panic!("{}: {error}", to_hex(&bytes)));
        assert_eq!(to_hex(read.to_cbor_data()), to_hex(bytes));
        accepted += 1;
    }
    assert!(accepted > 10_000);
}

#[test]
fn nanwire_accepts_what_dcbor_writes() {
    DCBOR.check(&nanwire_benches::records()).unwrap();
    for bits in floats::patterns(64, 100_000).into_iter().filter(|&bits| !oracle::is_nan(64, bits))
    {
        let value = f64::from_bits(bits as u64);
        if is_disputed(value) {
            continue;
        }
        let theirs = CBOR::from(value).to_cbor_data();
        let ours = Profile::Dcbor.encode_float(value).unwrap();
        assert_eq!(to_hex(theirs), to_hex(ours), "{value:e}");
    }
}

#[test]
fn the_crate_takes_integers_that_the_draft_lists_as_invalid() {
    let below_i64 = hex("3b8000000000000000");
    assert!(CBOR::try_from_data(&below_i64).is_ok());
    assert_eq!(DCBOR.check(&below_i64).unwrap_err().rule(), Rule::IntegerNotAllowed);
    let lowest = -2_f64.powi(64);
    assert_eq!(to_hex(CBOR::from(lowest).to_cbor_data()), "3bffffffffffffffff");
    assert_eq!(to_hex(Profile::Dcbor.encode_float(lowest).unwrap()), "fadf800000");
}
