//! The element types of RFC 8746, and their tags.

use core::fmt;

use nanwire_bulk::{ByteOrder, Plain};
use nanwire_preferred::{Binary16, Binary32, Binary64, Binary128, Width};

use crate::Number;

// A tag is the bits 010fsell (RFC 8746 2.1). Little-endian `i32` is 0b010_0_1_1_10, or 78.
const FIRST_TAG: u64 = 0b0100_0000;
const FLOAT_BIT: u64 = 0b1_0000;
const SIGNED_BIT: u64 = 0b1000;
const LITTLE_ENDIAN_BIT: u64 = 0b100;
const LENGTH_BITS: u64 = 0b11;

// One byte has no order, so "little-endian `u8`" means clamped, and "little-endian `i8`" is reserved.
const CLAMPED_TAG: u64 = FIRST_TAG | LITTLE_ENDIAN_BIT;
pub(crate) const RESERVED_TAG: u64 = CLAMPED_TAG | SIGNED_BIT;

/// What a typed array holds.
///
/// ```
/// use nanwire_numbers::{ElementType, TypedArray, decode};
///
/// let array: TypedArray = decode(&[0xd8, 0x41, 0x42, 0, 1])?;
/// assert_eq!(array.element_type(), ElementType::U16);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ElementType {
    /// `u8`.
    U8,
    /// `u8` that came from clamping arithmetic (tag 68).
    U8Clamped,
    /// `u16`.
    U16,
    /// `u32`.
    U32,
    /// `u64`.
    U64,
    /// `i8`.
    I8,
    /// `i16`.
    I16,
    /// `i32`.
    I32,
    /// `i64`.
    I64,
    /// A float of this width.
    Float(Width),
}

/// A Rust type that typed arrays hold: `u8` to `u64`, `i8` to `i64`, and every float type.
/// This trait is sealed, through [`Plain`].
///
/// ```
/// use nanwire_numbers::{Element, ElementType, Width};
///
/// assert_eq!(f32::TYPE, ElementType::Float(Width::F32));
/// ```
pub trait Element: Plain {
    /// The type on the wire.
    const TYPE: ElementType;

    /// The exact conversion. It stands here because a `FromNumber` supertrait would change the public API.
    #[doc(hidden)]
    fn exactly_from(_number: Number<'_>) -> Option<Self> {
        None
    }
}

macro_rules! impl_element {
    ($type:ty, $element_type:expr) => {
        impl Element for $type {
            const TYPE: ElementType = $element_type;

            #[inline(always)]
            fn exactly_from(number: Number<'_>) -> Option<Self> {
                number.to_exact().ok()
            }
        }
    };
}

impl_element!(u8, ElementType::U8);
impl_element!(u16, ElementType::U16);
impl_element!(u32, ElementType::U32);
impl_element!(u64, ElementType::U64);
impl_element!(i8, ElementType::I8);
impl_element!(i16, ElementType::I16);
impl_element!(i32, ElementType::I32);
impl_element!(i64, ElementType::I64);
impl_element!(f32, ElementType::Float(Width::F32));
impl_element!(f64, ElementType::Float(Width::F64));
impl_element!(Binary16, ElementType::Float(Width::F16));
impl_element!(Binary32, ElementType::Float(Width::F32));
impl_element!(Binary64, ElementType::Float(Width::F64));
impl_element!(Binary128, ElementType::Float(Width::F128));
#[cfg(feature = "half")]
impl_element!(half::f16, ElementType::Float(Width::F16));

impl ElementType {
    /// The size of one element in bytes.
    pub const fn size(self) -> usize {
        match self {
            Self::U8 | Self::U8Clamped | Self::I8 => 1,
            Self::U16 | Self::I16 => 2,
            Self::U32 | Self::I32 => 4,
            Self::U64 | Self::I64 => 8,
            Self::Float(width) => width.bytes(),
        }
    }

    pub(crate) const fn is_signed(self) -> bool {
        matches!(self, Self::I8 | Self::I16 | Self::I32 | Self::I64)
    }

    pub(crate) const fn tag(self, order: ByteOrder) -> u64 {
        let is_little = matches!(order, ByteOrder::Little) && self.size() > 1;
        let with_order = if is_little { FIRST_TAG | LITTLE_ENDIAN_BIT } else { FIRST_TAG };
        match self {
            Self::U8Clamped => CLAMPED_TAG,
            Self::Float(width) => with_order | FLOAT_BIT | width as u64,
            _ if self.is_signed() => with_order | SIGNED_BIT | self.size().ilog2() as u64,
            _ => with_order | self.size().ilog2() as u64,
        }
    }

    pub(crate) const fn from_tag(tag: u64) -> Option<(Self, ByteOrder)> {
        let length = (tag & LENGTH_BITS) as usize;
        let element = match tag {
            CLAMPED_TAG => Self::U8Clamped,
            RESERVED_TAG => return None,
            64..72 => [Self::U8, Self::U16, Self::U32, Self::U64][length],
            72..80 => [Self::I8, Self::I16, Self::I32, Self::I64][length],
            80..88 => Self::Float(Width::ALL[length]),
            _ => return None,
        };
        let order = if tag & LITTLE_ENDIAN_BIT == 0 { ByteOrder::Big } else { ByteOrder::Little };
        Some((element, order))
    }
}

/// Prints `u16`, `i64`, `binary32` and so on.
impl fmt::Display for ElementType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Float(width) => width.fmt(f),
            Self::U8Clamped => f.write_str("clamped u8"),
            _ => write!(f, "{}{}", if self.is_signed() { 'i' } else { 'u' }, 8 * self.size()),
        }
    }
}
