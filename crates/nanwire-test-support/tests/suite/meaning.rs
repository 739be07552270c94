//! Random documents with tags of every kind, read into many types and checked by their meaning.
#![cfg(not(all(target_arch = "x86", not(target_feature = "sse2"))))] // x87 quiets floats.

use nanwire_test_support::oracle::{Reason, documents};
use nanwire_test_support::{Check, Tally, adapters, format};

const SEEDS: u64 = 300;

/// What the documents must provoke in each front end, or they test too little.
const COMMON_REASONS: [Reason; 14] = [
    Reason::Malformed,
    Reason::InvalidContent,
    Reason::WrongType,
    Reason::WrongLength,
    Reason::Tag(25),
    Reason::Tag(29),
    Reason::Tag(40),
    Reason::Fractional,
    Reason::OutOfRange,
    Reason::NegativeZero,
    Reason::NotFinite,
    Reason::Inexact,
    Reason::Payload,
    Reason::LongPart,
];

fn run(checks: Vec<Check>, more_reasons: &[Reason]) {
    let mut tally = Tally::default();
    for (index, check) in (0..).zip(checks) {
        let values_before = tally.values;
        for seed in index * SEEDS..(index + 1) * SEEDS {
            let mut bytes = documents::for_target(&check.target, seed);
            if seed % 20 == 0 {
                bytes.pop();
            }
            (check.run)(&bytes).iter().for_each(|answer| tally.add(answer));
        }
        assert!(tally.values > values_before, "no document suits {:?}", check.target);
    }
    for reason in COMMON_REASONS.iter().chain(more_reasons) {
        assert!(tally.refusals.contains_key(reason), "no refusal for {reason:?} in {tally:?}");
    }
}

#[test]
fn the_format_reads_what_the_bytes_mean() {
    use Reason::{DuplicateKey, InvalidText, MissingField, TooDeep, UnknownVariant};
    run(format::checks(), &[DuplicateKey, InvalidText, MissingField, TooDeep, UnknownVariant]);
}

#[test]
fn the_adapters_read_what_the_bytes_mean() {
    use Reason::{Element, NotANan, Periodic, Tag, TooLarge};
    run(adapters::checks(), &[Element, NotANan, Periodic, Tag(1), TooLarge]);
}
