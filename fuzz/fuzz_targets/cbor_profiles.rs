//! `nanwire-cbor` under a profile: it writes what `nanwire-profile` would convert to, and with exact
//! types it reads only what it writes.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    nanwire_checks::roads::check(data, data.len());
    nanwire_checks::exact::check(data);
});
