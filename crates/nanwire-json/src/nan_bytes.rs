use nanwire_ieee::{Nan, Width};

use crate::RestoreError;

/// The sign and the significand of binary128 take 113 bits.
pub(crate) const MAX_LEN: usize = 15;

/// A NaN as a byte string: the sign bit, then the significand, left-aligned, without trailing zero bytes.
///
/// The bytes do not depend on the NaN's width. The draft sketches this form; the layout is nanwire's.
///
/// ```
/// use nanwire_json::{Nan, NanBytes};
///
/// assert_eq!(NanBytes::from(Nan::DEFAULT).as_bytes(), [0x40]);
/// assert_eq!(NanBytes::from_bytes(&[0xc0])?.to_nan(), Nan::DEFAULT.with_sign(true));
/// # Ok::<(), nanwire_json::RestoreError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NanBytes {
    bytes: [u8; 16],
    shortest: Nan,
}

impl NanBytes {
    /// Takes bytes in this layout. Trailing zero bytes are allowed.
    ///
    /// # Errors
    /// [`RestoreError::TooLong`] or [`RestoreError::ZeroSignificand`].
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, RestoreError> {
        let mut padded = [0; 16];
        padded[..MAX_LEN]
            .get_mut(..bytes.len())
            .ok_or(RestoreError::TooLong)?
            .copy_from_slice(bytes);
        let aligned = u128::from_be_bytes(padded);
        let significand_bits = Width::F128.significand_bits();
        let after_sign = aligned << 1;
        let has_surplus_bits = after_sign << significand_bits != 0;
        if has_surplus_bits {
            return Err(RestoreError::TooLong);
        }
        let nan = Nan::from_significand(Width::F128, after_sign >> (128 - significand_bits))
            .map_err(|_| RestoreError::ZeroSignificand)?;
        Ok(nan.with_sign(aligned >> 127 == 1).into())
    }

    /// The bytes: 1 to 15 of them.
    pub fn as_bytes(&self) -> &[u8] {
        let zero_bytes = self.bytes.iter().rev().take_while(|&&byte| byte == 0).count();
        &self.bytes[..self.bytes.len() - zero_bytes]
    }

    /// The NaN, at the narrowest width that holds it.
    pub const fn to_nan(self) -> Nan {
        self.shortest
    }
}

impl From<Nan> for NanBytes {
    fn from(nan: Nan) -> Self {
        // Bit 127 is the sign, and the significand follows. That of 7e01 is 10_0000_0001, so the
        // bits are 0 1000000001 0…, or 40 20.
        let significand = nan.significand() << (127 - nan.width().significand_bits());
        let aligned = (u128::from(nan.is_negative()) << 127) + significand;
        Self { bytes: aligned.to_be_bytes(), shortest: nan.shortest() }
    }
}
