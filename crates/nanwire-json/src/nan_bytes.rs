use nanwire_ieee::__private::{nan_from_bytes, nan_to_bytes};
use nanwire_ieee::{Error, Nan};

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
    len: u8,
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
        match nan_from_bytes(padded) {
            Ok(nan) => Ok(nan.into()),
            Err(Error::ZeroPayload) => Err(RestoreError::ZeroSignificand),
            Err(_) => Err(RestoreError::TooLong),
        }
    }

    /// The bytes: 1 to 15 of them.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.len.into()]
    }

    /// The NaN, at the narrowest width that holds it.
    pub const fn to_nan(self) -> Nan {
        self.shortest
    }
}

impl From<Nan> for NanBytes {
    fn from(nan: Nan) -> Self {
        let (bytes, len) = nan_to_bytes(nan);
        Self { bytes, len: len as u8, shortest: nan.shortest() }
    }
}
