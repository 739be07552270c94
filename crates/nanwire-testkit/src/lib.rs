#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod answer;
mod boundaries;
mod check;
pub mod floats;
#[cfg(any(feature = "arbitrary", feature = "proptest"))]
mod generators;
pub mod integers;
pub mod oracle;
mod suite;
mod width;

pub use answer::Miss;
pub use check::{Bits, Form, check};
pub use suite::{Nans, Suite};

// What is hidden, here and in the modules, serves nanwire's own tests and its command, and is no
// part of the API.
#[doc(hidden)]
pub mod cases;
#[doc(hidden)]
pub mod faulty_items;
#[doc(hidden)]
pub mod items;
#[doc(hidden)]
pub use fastrand::Rng;

/// The bytes of hex text, which may hold spaces.
#[doc(hidden)]
pub fn hex(text: &str) -> Vec<u8> {
    let digits = text.replace(' ', "");
    data_encoding::HEXLOWER_PERMISSIVE.decode(digits.as_bytes()).expect("hex digits in pairs")
}

/// Lower-case hex text.
#[doc(hidden)]
pub fn to_hex(bytes: impl AsRef<[u8]>) -> String {
    data_encoding::HEXLOWER.encode(bytes.as_ref())
}

/// The last `width` bits of `bits` as big-endian bytes.
#[doc(hidden)]
pub fn be_bytes(width: u32, bits: u128) -> Vec<u8> {
    assert!(width % 8 == 0 && width <= 128, "{width} bits are not 0 to 16 bytes");
    bits.to_be_bytes()[16 - width as usize / 8..].to_vec()
}

/// Runs `test` on a thread whose stack is too small for recursion over deep input.
#[doc(hidden)]
pub fn on_small_stack(test: impl FnOnce() + Send) {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(128 << 10).spawn_scoped(scope, test);
        thread.expect("a new thread").join().expect("no panic");
    });
}
