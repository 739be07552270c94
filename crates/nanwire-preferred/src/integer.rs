use core::fmt;
use core::hash::{Hash, Hasher};

use nanwire_ieee::{Finite, Rounded};

use crate::hex::write_hex;
use crate::{ByteString, Encode, Encoded, Head, ValueError, Width};

/// A CBOR integer of any size: major type 0 or 1, or a bignum (tags 2 and 3).
///
/// As on the wire, it is a sign and an *argument* n, and stands for n or for -1 - n. An argument
/// beyond 128 bits is borrowed. Equality is on the value, and [`Encode`] writes the preferred form.
///
/// ```
/// use nanwire_preferred::{Integer, decode};
///
/// let integer: Integer = decode(&[0xc3, 0x42, 0x00, 0x01])?;
/// assert_eq!(integer, Integer::from(-2));
/// assert_eq!(i8::try_from(integer), Ok(-2));
/// # Ok::<(), nanwire_preferred::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Integer<'a> {
    negative: bool,
    /// The first 16 bytes of the argument after its leading zeros.
    top: u128,
    /// The number of bytes after `top`. They are the last ones of `stored`.
    tail_len: usize,
    stored: ByteString<'a>,
    /// If `stored` is the magnitude of a negative value, it is one more than the argument. This
    /// many bytes at its end then count one less: 0x0500 - 1 is 0x04ff.
    lowered: usize,
}

impl<'a> Integer<'a> {
    /// The integer `argument`, or `-1 - argument` if `negative`.
    #[inline]
    pub const fn from_argument(negative: bool, argument: u128) -> Self {
        Self {
            negative,
            top: argument,
            tail_len: 0,
            stored: ByteString::chunked(&[], 0),
            lowered: 0,
        }
    }

    /// The integer with this sign and this absolute value, most significant byte first, as big
    /// integer libraries give them.
    ///
    /// ```
    /// use nanwire_preferred::Integer;
    ///
    /// assert_eq!(Integer::from_magnitude(true, &[5]), Integer::from(-5));
    /// assert_eq!(Integer::from_bignum(true, &[5]), Integer::from(-6));
    /// ```
    pub fn from_magnitude(negative: bool, magnitude: &'a [u8]) -> Self {
        match magnitude.iter().rposition(|&byte| byte != 0) {
            Some(last) if negative => {
                Self::from_stored(true, magnitude.into(), magnitude.len() - last)
            }
            _ => Self::from_bignum(false, magnitude),
        }
    }

    /// The integer that tag 2 makes of these bytes, or tag 3 if `negative`. Tag 3 stands for
    /// -1 - n, so for a sign and an absolute value use [`from_magnitude`](Self::from_magnitude).
    #[inline]
    pub fn from_bignum(negative: bool, argument: &'a [u8]) -> Self {
        Self::from_string(negative, argument.into())
    }

    #[inline]
    pub(crate) fn from_string(negative: bool, stored: ByteString<'a>) -> Self {
        Self::from_stored(negative, stored, 0)
    }

    #[inline]
    fn from_stored(negative: bool, stored: ByteString<'a>, lowered: usize) -> Self {
        let mut top = 0_u128;
        let mut tail_len = stored.len();
        for byte in argument_in(stored, lowered) {
            if top >> 120 != 0 {
                break;
            }
            top = (top << 8) + u128::from(byte);
            tail_len -= 1;
        }
        Self { negative, top, tail_len, stored, lowered }
    }

    /// Whether the value is below zero.
    #[inline]
    pub const fn is_negative(&self) -> bool {
        self.negative
    }

    /// The argument, if it fits 128 bits.
    #[inline]
    pub const fn argument(&self) -> Option<u128> {
        if self.tail_len == 0 { Some(self.top) } else { None }
    }

    /// The absolute value, if it fits 128 bits.
    ///
    /// ```
    /// let integer = nanwire_preferred::Integer::from(-5);
    /// assert_eq!((integer.magnitude(), integer.argument()), (Some(5), Some(4)));
    /// ```
    #[inline]
    pub const fn magnitude(&self) -> Option<u128> {
        match self.argument() {
            Some(argument) => argument.checked_add(self.negative as u128),
            None => None,
        }
    }

    /// The number of bytes in the argument, without leading zeros.
    #[inline]
    pub const fn argument_len(&self) -> usize {
        16 - self.top.leading_zeros() as usize / 8 + self.tail_len
    }

    /// The argument, most significant byte first, without leading zeros.
    pub fn argument_bytes(&self) -> impl Iterator<Item = u8> + Clone + use<'a> {
        self.top.to_be_bytes().into_iter().skip_while(|&byte| byte == 0).chain(self.tail())
    }

    /// The head in major type 0 or 1, or `None` if the value needs a bignum.
    #[inline]
    pub const fn head(&self) -> Option<Head> {
        match (self.top >> 64, self.negative) {
            (0, false) => Some(Head::unsigned(self.top as u64)),
            (0, true) => Some(Head::negative(self.top as u64)),
            _ => None,
        }
    }

    /// The preferred encoding on the stack, or `None` if the argument exceeds 128 bits.
    #[inline]
    pub fn encode(&self) -> Option<Encoded> {
        self.argument().map(|_| self.encode_small())
    }

    /// The float nearest to `self × 2^exponent` (ties to even), and what that lost.
    #[inline]
    pub fn round_scaled(&self, exponent: i64, width: Width) -> Rounded {
        // The magnitude of a negative integer is n + 1, which carries through a tail of ones.
        let filler = if self.negative { 0xff } else { 0x00 };
        let exponent = exponent.saturating_add((self.tail_len as i64).saturating_mul(8));
        let (mantissa, exponent) = if self.tail().any(|byte| byte != filler) {
            // With 121 bits or more in `top`, one low bit can stand for the whole tail.
            (self.top | 1, exponent)
        } else {
            match self.top.checked_add(self.negative.into()) {
                Some(mantissa) => (mantissa, exponent),
                None => (1, exponent.saturating_add(128)),
            }
        };
        Finite { negative: self.negative, mantissa, exponent }.round_to_float(width)
    }

    #[inline]
    fn tail(&self) -> impl Iterator<Item = u8> + Clone + use<'a> {
        argument_in(self.stored, self.lowered).skip(self.stored.len() - self.tail_len)
    }

    #[inline]
    const fn bignum_tag(&self) -> u64 {
        if self.negative { 3 } else { 2 }
    }

    /// The encoding of an integer whose argument fits 128 bits.
    #[inline]
    pub(crate) fn encode_small(&self) -> Encoded {
        if let Some(head) = self.head() {
            return head.encode();
        }
        let len = self.argument_len();
        let aligned = self.top.wrapping_shl(8 * (16 - len as u32));
        Encoded::tagged_bytes(self.bignum_tag(), aligned.to_be_bytes(), len)
    }
}

/// The bytes of `stored`, with the last `lowered` of them one less.
#[inline]
fn argument_in(stored: ByteString<'_>, lowered: usize) -> impl Iterator<Item = u8> + Clone {
    let unchanged = stored.len() - lowered;
    stored
        .bytes()
        .enumerate()
        .map(move |(index, byte)| byte.wrapping_sub((index >= unchanged).into()))
}

impl Encode for Integer<'_> {
    #[inline]
    fn write_with<E>(&self, sink: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        if let Some(bytes) = self.encode() {
            return sink(&bytes);
        }
        sink(&Head::tag(self.bignum_tag()).encode())?;
        sink(&Head::bytes(self.argument_len() as u64).encode())?;
        if self.lowered > 0 {
            return self.argument_bytes().try_for_each(|byte| sink(&[byte]));
        }
        let mut zeros = self.stored.len() - self.argument_len();
        self.stored.chunks().try_for_each(|chunk| {
            let digits = chunk.get(zeros..).unwrap_or(&[]);
            zeros = zeros.saturating_sub(chunk.len());
            sink(digits)
        })
    }
}

impl PartialEq for Integer<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.negative == other.negative && self.argument_bytes().eq(other.argument_bytes())
    }
}

impl Eq for Integer<'_> {}

impl Hash for Integer<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.negative, self.top, self.tail_len).hash(state);
        self.tail().for_each(|byte| state.write_u8(byte));
    }
}

impl fmt::Debug for Integer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Integer({}{:#x}", if self.negative { "-1 - " } else { "" }, self.top)?;
        self.tail().try_for_each(|byte| write_hex(f, &[byte]))?;
        f.write_str(")")
    }
}

/// Logs what `Debug` prints.
#[cfg(feature = "defmt")]
impl defmt::Format for Integer<'_> {
    fn format(&self, f: defmt::Formatter<'_>) {
        let offset = if self.negative { "-1 - " } else { "" };
        defmt::write!(f, "Integer({=str}{=u128:#x}", offset, self.top);
        self.tail().for_each(|byte| defmt::write!(f, "{=u8:02x}", byte));
        defmt::write!(f, ")");
    }
}

macro_rules! primitives {
    ($($type:ty)*) => {$(
        impl From<$type> for Integer<'_> {
            #[inline]
            fn from(value: $type) -> Self {
                let negative = u128::try_from(value).is_err();
                // In two's complement, `!value` is -1 - value.
                let argument = if negative { !value } else { value };
                Self::from_argument(negative, argument as u128)
            }
        }

        impl TryFrom<Integer<'_>> for $type {
            type Error = ValueError;

            #[inline]
            fn try_from(integer: Integer<'_>) -> Result<Self, ValueError> {
                match integer.argument().and_then(|argument| Self::try_from(argument).ok()) {
                    Some(value) if !integer.negative => Ok(value),
                    // Only a signed type can hold -1 - argument.
                    Some(argument) if Self::MIN != 0 => Ok(!argument),
                    _ => Err(ValueError::OutOfRange),
                }
            }
        }
    )*};
}

primitives!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
