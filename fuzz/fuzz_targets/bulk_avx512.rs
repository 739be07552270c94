#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| nanwire_fuzz::check_backend("avx512", data));
