//! Views of number slices as integers or bytes, so that no element is ever loaded as a float.

use core::slice;

use nanwire_preferred::{Binary16, Binary32, Binary64, Binary128, Decode, FloatType, Scalar};

mod sealed {
    /// Implemented only for types without padding, for which every bit pattern is a value.
    pub trait Sealed {}
}

/// A number that is nothing but its bytes: an integer of 8 to 64 bits, or any float type.
/// This trait is sealed.
///
/// ```
/// fn byte_count<T: nanwire_bulk::Plain>(values: &[T]) -> usize {
///     nanwire_bulk::as_bytes(values).len()
/// }
///
/// assert_eq!(byte_count(&[1.5_f32, 2.5]), 8);
/// ```
pub trait Plain: Copy + Default + sealed::Sealed + 'static {}

/// An element of a float slice: `f64`, `f32`, [`Binary64`] or [`Binary32`]. This trait is sealed.
///
/// ```
/// use nanwire_bulk::{Binary32, encode};
///
/// assert_eq!(encode(&[1.5_f64]), encode(&[Binary32(0x3fc0_0000)]));
/// ```
pub trait BulkFloat: Plain + FloatType + Scalar + for<'a> Decode<'a> {}

/// The bits of a [`BulkFloat`]: `u64` or `u32`. This trait is sealed.
///
/// ```
/// use nanwire_bulk::{Binary32, Bits};
///
/// let signaling: <u32 as Bits>::Float = Binary32(0x7f80_0001);
/// assert_eq!(nanwire_bulk::from_bits(&[0x7f80_0001_u32]), [signaling]);
/// ```
pub trait Bits: Plain {
    /// The float type with these bits.
    type Float: BulkFloat;
}

macro_rules! plain {
    ($($type:ty),*) => {$(
        impl sealed::Sealed for $type {}
        impl Plain for $type {}
    )*};
}

plain!(u8, u16, u32, u64, i8, i16, i32, i64, f32, f64, Binary16, Binary32, Binary64, Binary128);
#[cfg(feature = "half")]
plain!(half::f16);

impl BulkFloat for f32 {}
impl BulkFloat for f64 {}
impl BulkFloat for Binary32 {}
impl BulkFloat for Binary64 {}

impl Bits for u32 {
    type Float = Binary32;
}

impl Bits for u64 {
    type Float = Binary64;
}

/// Views bit patterns as floats.
///
/// ```
/// use nanwire_bulk::{encode, from_bits};
///
/// assert_eq!(encode(from_bits(&[0x7fa0_0000_u32])), [0x81, 0xf9, 0x7d, 0x00]);
/// ```
pub fn from_bits<B: Bits>(bits: &[B]) -> &[B::Float] {
    cast(bits)
}

/// Views bit patterns as floats, to decode into them.
///
/// ```
/// use nanwire_bulk::{decode_into, from_bits_mut};
///
/// let mut bits = [0_u32];
/// decode_into(&[0x81, 0xf9, 0x7d, 0x00], from_bits_mut(&mut bits))?;
/// assert_eq!(bits, [0x7fa0_0000]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn from_bits_mut<B: Bits>(bits: &mut [B]) -> &mut [B::Float] {
    cast_mut(bits)
}

/// Views numbers as their bytes, in this processor's order.
///
/// ```
/// assert_eq!(nanwire_bulk::as_bytes(&[0x0102_u16]), 0x0102_u16.to_ne_bytes());
/// ```
pub fn as_bytes<T: Plain>(values: &[T]) -> &[u8] {
    cast(values)
}

/// Callers choose `B` by the size of `A`, so the check folds away.
#[inline(always)]
pub fn cast<A: Plain, B: Plain>(values: &[A]) -> &[B] {
    assert!(align_of::<B>() <= align_of::<A>());
    // SAFETY: both types are `Plain`, the alignment is checked above, and the view is no longer.
    unsafe { slice::from_raw_parts(values.as_ptr().cast(), size_of_val(values) / size_of::<B>()) }
}

/// Like [`cast`].
#[inline(always)]
pub fn cast_mut<A: Plain, B: Plain>(values: &mut [A]) -> &mut [B] {
    assert!(align_of::<B>() <= align_of::<A>());
    // SAFETY: as in `cast`; and since `A` is `Plain`, whatever is written leaves valid values.
    unsafe {
        slice::from_raw_parts_mut(values.as_mut_ptr().cast(), size_of_val(values) / size_of::<B>())
    }
}
