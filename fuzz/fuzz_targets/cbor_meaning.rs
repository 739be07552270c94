//! `nanwire-cbor` reads what the bytes mean, or refuses for a reason that the oracle expects.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    nanwire_fuzz::run_one_check(&nanwire_test_support::format::checks(), data);
});
