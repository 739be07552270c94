use core::hash::{Hash, Hasher};
use core::{fmt, ops::Deref};

use crate::hex::write_hex;
use crate::{Encode, Float, Head};

const HEAD: usize = 9;
/// The longest tag head, a string head and 16 bytes.
const CAPACITY: usize = HEAD + 1 + 16;

/// The bytes of one head or one number of fixed size, on the stack. It dereferences to `[u8]`.
///
/// ```
/// let mut message = vec![0x81];
/// message.extend_from_slice(&nanwire_preferred::encode(1.5_f64));
/// assert_eq!(message, [0x81, 0xf9, 0x3e, 0x00]);
/// ```
#[derive(Clone, Copy)]
pub struct Encoded {
    bytes: [u8; CAPACITY],
    len: u8,
}

impl Encoded {
    /// No encoding of this type is longer, so a buffer of this size holds any of them.
    ///
    /// ```
    /// use nanwire_preferred::{Encode, Encoded, encode};
    ///
    /// let mut buffer = [0; Encoded::MAX_LEN];
    /// assert_eq!(encode(u128::MAX).encode_into(&mut buffer), Ok(18));
    /// ```
    pub const MAX_LEN: usize = CAPACITY;

    /// Tag `number` around a byte string that holds the bits of `value`, most significant first.
    ///
    /// This is the layout of the nan-bstr tag; `nanwire-tag102` is the way to use it.
    #[doc(hidden)]
    #[inline]
    pub fn tagged_bits(number: u64, value: Float) -> Self {
        Self::tagged_bytes(number, value.to_be_prefix(), value.width().bytes())
    }

    /// The encoding.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        self.bytes.get(..self.len.into()).unwrap_or(&[])
    }

    /// A head whose argument is the first `len` bytes of `argument`.
    #[inline]
    pub(crate) fn from_head(initial: u8, argument: [u8; 8], len: usize) -> Self {
        let mut bytes = [0; CAPACITY];
        bytes[0] = initial;
        bytes[1..HEAD].copy_from_slice(&argument);
        Self { bytes, len: 1 + len as u8 }
    }

    /// A tag around the first `len` bytes of `content`.
    #[inline]
    pub(crate) fn tagged_bytes(number: u64, content: [u8; 16], len: usize) -> Self {
        let head = Head::tag(number);
        let mut bytes = [0; CAPACITY];
        let start = head.encoded_len().min(HEAD);
        if let 24..256 = number {
            // Written whole and at fixed places, the usual tags can stay in registers.
            bytes[..2].copy_from_slice(&(0xd800 + number as u16).to_be_bytes());
            bytes[2] = 0x40 + len as u8;
            bytes[3..19].copy_from_slice(&content);
        } else {
            bytes = head.encode().bytes;
            bytes[start] = 0x40 + len as u8;
            bytes[start + 1..start + 17].copy_from_slice(&content);
        }
        Self { bytes, len: (start + 1 + len) as u8 }
    }
}

impl Encode for Encoded {
    #[inline]
    fn write_with<E>(&self, sink: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        sink(self)
    }

    /// Copies a fixed size and cuts back, which is far quicker than a copy of varying length.
    #[cfg(feature = "alloc")]
    #[inline]
    fn append_to(&self, out: &mut alloc::vec::Vec<u8>) {
        if usize::from(self.len) == HEAD {
            return out.extend_from_slice(&self.bytes[..HEAD]);
        }
        let end = out.len() + usize::from(self.len);
        if usize::from(self.len) < HEAD {
            out.extend_from_slice(&self.bytes[..HEAD]);
        } else {
            out.extend_from_slice(&self.bytes);
        }
        out.truncate(end);
    }
}

impl Deref for Encoded {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl AsRef<[u8]> for Encoded {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl<T: AsRef<[u8]> + ?Sized> PartialEq<T> for Encoded {
    #[inline]
    fn eq(&self, other: &T) -> bool {
        self.as_bytes() == other.as_ref()
    }
}

impl Eq for Encoded {}

impl Hash for Encoded {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_bytes().hash(state);
    }
}

impl fmt::LowerHex for Encoded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_hex(f, self)
    }
}

impl fmt::Debug for Encoded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Encoded({self:x})")
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Encoded {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Encoded({=[u8]:02x})", self.as_bytes());
    }
}
