//! The layout of the byte string that replaces a NaN, in JSON and in CBOR (cbor-numbers 3.2.1).
//!
//! It is the sign bit and then the significand, left-aligned, without trailing zero bytes.

use crate::{Error, Nan, Width};

/// The bytes for `nan` followed by zeros, and how many are left without those: 1 to 15.
pub fn nan_to_bytes(nan: Nan) -> ([u8; 16], usize) {
    // Bit 127 is the sign, and the significand follows. That of 7e01 is 10_0000_0001, so the
    // bits are 0 1000000001 0…, or 40 20.
    let significand = nan.significand() << (127 - nan.width().significand_bits());
    let aligned = (u128::from(nan.is_negative()) << 127) + significand;
    (aligned.to_be_bytes(), 16 - aligned.trailing_zeros() as usize / 8)
}

/// The binary128 NaN with these bytes, which are followed by zeros.
///
/// # Errors
/// [`Error::Payload`] if they have too many bits, and [`Error::ZeroPayload`] if they have too few.
pub fn nan_from_bytes(bytes: [u8; 16]) -> Result<Nan, Error> {
    let aligned = u128::from_be_bytes(bytes);
    let significand_bits = Width::F128.significand_bits();
    let after_sign = aligned << 1;
    if after_sign << significand_bits != 0 {
        return Err(Error::Payload(Width::F128));
    }
    let nan = Nan::from_significand(Width::F128, after_sign >> (128 - significand_bits))?;
    Ok(nan.with_sign(aligned >> 127 == 1))
}
