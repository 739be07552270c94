//! Every job gives for a long array of numbers what it gives for the elements one by one.

#![no_main]

use nanwire_test_support::runs::{Array, check};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let [high, low, elements @ ..] = data {
        let array = Array::from_fuzzer(elements, high & 0x80 != 0);
        check(&array, u16::from_be_bytes([high & 0x7f, *low]).into());
    }
});
