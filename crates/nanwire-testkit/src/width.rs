//! Facts about widths. A test that names no width, or the wrong one, is stopped here.

/// The widths that a CBOR float can have.
pub(crate) const CBOR_WIDTHS: [u32; 3] = [16, 32, 64];

#[track_caller]
pub(crate) fn unknown(width: u32) -> ! {
    panic!("a float has 16, 32, 64 or 128 bits, not {width}")
}

#[track_caller]
pub(crate) fn assert_known(width: u32) {
    if !matches!(width, 16 | 32 | 64 | 128) {
        unknown(width);
    }
}

#[track_caller]
pub(crate) fn assert_fits(width: u32, bits: u128) {
    assert_known(width);
    assert!(bits <= all_ones(width), "{bits:#x} has more than {width} bits");
}

pub(crate) fn all_ones(width: u32) -> u128 {
    u128::MAX >> (128 - width)
}

pub(crate) fn sign_bit(width: u32) -> u128 {
    1 << (width - 1)
}

/// The positive quiet NaN without a payload.
pub(crate) fn plain_nan(width: u32) -> u128 {
    crate::oracle::convert(16, 0x7e00, width).0
}
