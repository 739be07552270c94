//! `nanwire-cbor` under a profile: it writes what `nanwire-profile` would convert to, with exact
//! types it reads only what it writes, and it never changes a raw item.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    nanwire_test_support::profile_writer::check(data, data.len());
    nanwire_test_support::profile_writer::check_raw(data);
    nanwire_test_support::exact::check(data);
});
