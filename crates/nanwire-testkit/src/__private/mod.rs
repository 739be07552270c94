//! What serves nanwire's own tests and its command. It is no part of the API.

pub mod cases;
pub mod faulty_items;
pub mod items;
pub use fastrand::Rng;

/// The bytes of hex text, which may hold spaces.
pub fn hex(text: &str) -> Vec<u8> {
    let digits = text.replace(' ', "");
    data_encoding::HEXLOWER_PERMISSIVE.decode(digits.as_bytes()).expect("hex digits in pairs")
}

/// Lower-case hex text.
pub fn to_hex(bytes: impl AsRef<[u8]>) -> String {
    data_encoding::HEXLOWER.encode(bytes.as_ref())
}

/// The last `width` bits of `bits` as big-endian bytes.
pub fn be_bytes(width: u32, bits: u128) -> Vec<u8> {
    assert!(width % 8 == 0 && width <= 128, "{width} bits are not 0 to 16 bytes");
    bits.to_be_bytes()[16 - width as usize / 8..].to_vec()
}

/// Runs `test` on a thread whose stack is too small for recursion over deep input.
pub fn on_small_stack(test: impl FnOnce() + Send) {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(128 << 10).spawn_scoped(scope, test);
        thread.expect("a new thread").join().expect("no panic");
    });
}
