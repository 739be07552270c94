//! The head of a data item (RFC 8949 3).

use crate::{Encoded, ErrorKind, Float, Type, Width};

/// How a head stores its argument.
///
/// ```
/// use nanwire_preferred::{ArgumentSize, Head};
///
/// assert_eq!(Head::unsigned(23).size(), ArgumentSize::Immediate);
/// assert_eq!(Head::unsigned(24).size(), ArgumentSize::One);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ArgumentSize {
    /// In the initial byte.
    Immediate,
    /// In one more byte.
    One,
    /// In two more bytes.
    Two,
    /// In four more bytes.
    Four,
    /// In eight more bytes.
    Eight,
    /// Not at all: a break ends the item.
    Indefinite,
}

/// A well-formed head, exactly as it is on the wire. Constructors give the shortest one.
///
/// ```
/// use nanwire_preferred::{ArgumentSize, Head};
///
/// assert_eq!(Head::array(1000).encode(), [0x99, 0x03, 0xe8]);
/// let fixed = Head::unsigned(2).with_size(ArgumentSize::Two).unwrap();
/// assert_eq!(fixed.encode(), [0x19, 0x00, 0x02]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Head {
    initial: u8,
    argument: u64,
}

/// The low five bits of the initial byte, which RFC 8949 calls the additional information. The high
/// three are the major type.
const INFO: u8 = 0x1f;

/// Simple values, floats and the break.
const MAJOR_7: u8 = 0xe0;

impl Head {
    /// The break that ends an indefinite-length item.
    pub const BREAK: Self = Self { initial: 0xff, argument: 0 };

    /// `null`.
    ///
    /// ```
    /// assert_eq!(nanwire_preferred::Head::NULL.encode(), [0xf6]);
    /// ```
    pub const NULL: Self = Self::shortest_in(MAJOR_7, 22);

    /// `false` or `true`.
    ///
    /// ```
    /// use nanwire_preferred::Head;
    ///
    /// assert_eq!(Head::bool(false).encode(), [0xf4]);
    /// assert_eq!(Head::bool(true).encode(), [0xf5]);
    /// ```
    #[inline]
    pub const fn bool(value: bool) -> Self {
        Self::shortest_in(MAJOR_7, if value { 21 } else { 20 })
    }

    /// The integer `value`.
    #[inline]
    pub const fn unsigned(value: u64) -> Self {
        Self::shortest_in(0x00, value)
    }

    /// The integer `-1 - argument`, which reaches down to -2^64.
    #[inline]
    pub const fn negative(argument: u64) -> Self {
        Self::shortest_in(0x20, argument)
    }

    /// The head of a byte string of `len` bytes.
    #[inline]
    pub const fn bytes(len: u64) -> Self {
        Self::shortest_in(0x40, len)
    }

    /// The head of a text string of `len` bytes.
    #[inline]
    pub const fn text(len: u64) -> Self {
        Self::shortest_in(0x60, len)
    }

    /// The head of an array of `len` items.
    #[inline]
    pub const fn array(len: u64) -> Self {
        Self::shortest_in(0x80, len)
    }

    /// The head of a map of `len` entries.
    #[inline]
    pub const fn map(len: u64) -> Self {
        Self::shortest_in(0xa0, len)
    }

    /// The head of tag `number`.
    #[inline]
    pub const fn tag(number: u64) -> Self {
        Self::shortest_in(0xc0, number)
    }

    /// A simple value, or `None` for 24 to 31, which do not exist.
    #[inline]
    pub const fn simple(value: u8) -> Option<Self> {
        match value {
            24..32 => None,
            _ => Some(Self::shortest_in(MAJOR_7, value as u64)),
        }
    }

    /// The shortest head of the same type for another argument. Major type 7 stays as it is.
    #[inline]
    #[must_use]
    pub const fn with_argument(self, argument: u64) -> Self {
        match self.initial & !INFO {
            MAJOR_7 => self,
            major => Self::shortest_in(major, argument),
        }
    }

    /// The same head in another size, or `None` if the argument does not fit or the type lacks it.
    ///
    /// Only strings, arrays and maps can be indefinite. Major type 7 cannot be resized here: see
    /// [`encode_float_at`](crate::encode_float_at).
    #[inline]
    pub const fn with_size(self, size: ArgumentSize) -> Option<Self> {
        let major = self.initial & !INFO;
        let shortest = self.with_argument(self.argument);
        match size {
            _ if major == MAJOR_7 => None,
            ArgumentSize::Indefinite if has_length(major) => {
                Some(Self { initial: major + INFO, argument: 0 })
            }
            ArgumentSize::Indefinite => None,
            _ if (size as u8) < shortest.size() as u8 => None,
            ArgumentSize::Immediate => Some(shortest),
            // `One` to `Eight` are 1 to 4, and their additional information is 24 to 27.
            _ => Some(Self { initial: major + 23 + size as u8, ..self }),
        }
    }

    /// What the head announces.
    #[inline]
    pub const fn ty(self) -> Type {
        Type::of(self.initial)
    }

    /// The value, length, tag number or float bits; 0 if the length is indefinite.
    #[inline]
    pub const fn argument(self) -> u64 {
        self.argument
    }

    /// How the argument is stored.
    #[inline]
    pub const fn size(self) -> ArgumentSize {
        match self.initial & INFO {
            ..24 => ArgumentSize::Immediate,
            24 => ArgumentSize::One,
            25 => ArgumentSize::Two,
            26 => ArgumentSize::Four,
            27 => ArgumentSize::Eight,
            _ => ArgumentSize::Indefinite,
        }
    }

    /// Whether the head has no argument: an indefinite length, or the break.
    #[inline]
    pub const fn is_indefinite(self) -> bool {
        self.initial & INFO == INFO
    }

    /// Whether the encoder would write this head. It would not write an indefinite length.
    #[inline]
    pub const fn is_preferred(self) -> bool {
        self.initial & INFO < 24 || self.is_long_but_shortest()
    }

    /// Apart from [`is_preferred`](Self::is_preferred), so that the test for one byte is inlined.
    const fn is_long_but_shortest(self) -> bool {
        match self.to_float() {
            Some(value) => value.shortest().width() as u8 == value.width() as u8,
            None => self.with_argument(self.argument).initial == self.initial,
        }
    }

    /// The float at its wire width, if this is one.
    #[inline]
    pub const fn to_float(self) -> Option<Float> {
        let Some(width) = float_width(self.initial) else { return None };
        let aligned = self.argument.wrapping_shl(64 - width.bits());
        Some(Float::from_be_prefix(width, ((aligned as u128) << 64).to_be_bytes()))
    }

    /// The size of the head on the wire: 1, 2, 3, 5 or 9 bytes.
    #[inline]
    pub const fn encoded_len(self) -> usize {
        1 + argument_len(self.initial)
    }

    /// The size of the head that starts with this byte, or `None` if none does.
    ///
    /// A float or an integer is all head, so this tells how much of a stream to read for one.
    ///
    /// ```
    /// use nanwire_preferred::Head;
    ///
    /// assert_eq!(Head::len_from_first_byte(0xfa), Some(5));
    /// assert_eq!(Head::len_from_first_byte(0x1c), None);
    /// ```
    #[inline]
    pub const fn len_from_first_byte(initial: u8) -> Option<usize> {
        match initial & INFO {
            ..28 => Some(1 + argument_len(initial)),
            INFO if has_length(initial) || initial == Self::BREAK.initial => Some(1),
            _ => None,
        }
    }

    /// The bytes of the head.
    #[inline]
    pub fn encode(self) -> Encoded {
        let len = argument_len(self.initial);
        let aligned = self.argument.wrapping_shl(64 - 8 * len as u32);
        Encoded::from_head(self.initial, aligned.to_be_bytes(), len)
    }

    #[inline]
    const fn shortest_in(major: u8, argument: u64) -> Self {
        let info = match argument {
            ..24 => argument as u8,
            24..=0xff => 24,
            0x100..=0xffff => 25,
            0x1_0000..=0xffff_ffff => 26,
            _ => 27,
        };
        Self { initial: major + info, argument }
    }

    /// The head at `index` and its length, if there is a well-formed one. For loops over many heads.
    ///
    /// Unlike `parse`, it branches on the size. In a loop over a document that branch is
    /// predicted, so the next item's place is known without waiting for this byte. The benchmarks
    /// of whole documents pay for this copy.
    #[doc(hidden)]
    #[inline(always)]
    pub fn at(input: &[u8], index: usize) -> Option<(Self, usize)> {
        let (&initial, rest) = input.get(index..)?.split_first()?;
        let info = initial & INFO;
        if info < 24 {
            return Some((Self { initial, argument: info.into() }, 1));
        }
        let (argument, len) = match info {
            24 => {
                let value = *rest.first()?;
                // A simple value below 32 cannot take two bytes.
                if initial == 0xf8 && value < 32 {
                    return None;
                }
                (value.into(), 2)
            }
            25 => (u16::from_be_bytes(*rest.first_chunk()?).into(), 3),
            26 => (u32::from_be_bytes(*rest.first_chunk()?).into(), 5),
            27 => (u64::from_be_bytes(*rest.first_chunk()?), 9),
            INFO if has_length(initial) || initial == Self::BREAK.initial => (0, 1),
            _ => return None,
        };
        Some((Self { initial, argument }, len))
    }

    /// The head at `index`, whose initial byte is known to be that of a binary64 float.
    #[doc(hidden)]
    #[inline(always)]
    pub fn double_at(input: &[u8], index: usize) -> Option<Self> {
        let [_, bits @ ..] = *input.get(index..)?.first_chunk::<9>()?;
        Some(Self { initial: 0xfb, argument: u64::from_be_bytes(bits) })
    }

    /// The head at the start of `input`, and what follows it. Unlike `at`, it names each fault, and
    /// all sizes share its code, which keeps firmware small.
    #[inline]
    pub(crate) fn parse(input: &[u8]) -> Result<(Self, &[u8]), ErrorKind> {
        let Some((&initial, rest)) = input.split_first() else {
            return Err(ErrorKind::Truncated { item: None, needed: 1 });
        };
        match initial & INFO {
            info @ ..24 => return Ok((Self { initial, argument: info.into() }, rest)),
            24..28 => {}
            INFO if has_length(initial) || initial == Self::BREAK.initial => {
                return Ok((Self { initial, argument: 0 }, rest));
            }
            _ => return Err(ErrorKind::Reserved(initial)),
        }
        let len = argument_len(initial);
        let Some((stored, after)) = rest.split_at_checked(len) else {
            let needed = (len - rest.len()) as u64;
            return Err(ErrorKind::Truncated { item: Some(Type::of(initial)), needed });
        };
        let argument = match rest.first_chunk() {
            Some(&eight) => u64::from_be_bytes(eight) >> (64 - 8 * len),
            None => stored.iter().fold(0, |sum, &byte| (sum << 8) + u64::from(byte)),
        };
        if initial == 0xf8 && argument < 32 {
            return Err(ErrorKind::LongSimple(argument as u8));
        }
        Ok((Self { initial, argument }, after))
    }
}

/// Strings, arrays and maps, which are major types 2 to 5. Only they can be indefinite.
#[inline]
const fn has_length(initial: u8) -> bool {
    matches!(initial, 0x40..0xc0)
}

#[inline]
const fn argument_len(initial: u8) -> usize {
    match initial & INFO {
        // The last two bits of 24 to 27 are 0 to 3, which stand for 1, 2, 4 and 8 bytes.
        24..28 => 1 << (initial & 3),
        _ => 0,
    }
}

/// The width that an initial byte announces, if it starts a float.
#[inline]
pub(crate) const fn float_width(initial: u8) -> Option<Width> {
    match initial {
        0xf9 => Some(Width::F16),
        0xfa => Some(Width::F32),
        0xfb => Some(Width::F64),
        _ => None,
    }
}
