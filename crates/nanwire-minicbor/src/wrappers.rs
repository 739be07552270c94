//! The three forms, each as a wrapper type.

use minicbor::encode::Write;
use minicbor::{CborLen, Decode, Decoder, Encode, Encoder};
use nanwire_tag102::NanTag;

use crate::read::{DecodeResult, decode_with};
use crate::write::{EncodeResult, FieldStyle, encode_in, len_in};
use crate::{ArrayField, DecodeField, EncodeField};

/// The impls of a wrapper around `T`. A last argument names its const parameter, if it has one.
macro_rules! impl_wrapper {
    ($wrapper:ty, $bound:ident, $style:expr $(, $tag:ident)?) => {
        impl<C, T: $bound $(, const $tag: u64)?> Encode<C> for $wrapper {
            #[inline]
            fn encode<W: Write>(&self, encoder: &mut Encoder<W>, _: &mut C) -> EncodeResult<W> {
                encode_in($style, &self.0, encoder)
            }

            fn is_nil(&self) -> bool {
                self.0.is_absent()
            }
        }

        impl<C, T: $bound $(, const $tag: u64)?> CborLen<C> for $wrapper {
            fn cbor_len(&self, _: &mut C) -> usize {
                len_in($style, &self.0)
            }
        }

        impl<'b, C, T: DecodeField<'b> $(, const $tag: u64)?> Decode<'b, C> for $wrapper {
            #[inline]
            fn decode(decoder: &mut Decoder<'b>, _: &mut C) -> DecodeResult<Self> {
                decode_with($style.nan_tag(), decoder).map(Self)
            }

            fn nil() -> Option<Self> {
                T::absent().map(Self)
            }
        }

        impl<T $(, const $tag: u64)?> From<T> for $wrapper {
            fn from(value: T) -> Self {
                Self(value)
            }
        }

        impl<T $(, const $tag: u64)?> core::ops::Deref for $wrapper {
            type Target = T;

            fn deref(&self) -> &T {
                &self.0
            }
        }

        impl<T $(, const $tag: u64)?> core::ops::DerefMut for $wrapper {
            fn deref_mut(&mut self) -> &mut T {
                &mut self.0
            }
        }

        impl<T $(, const $tag: u64)?> AsRef<T> for $wrapper {
            fn as_ref(&self) -> &T {
                &self.0
            }
        }

        impl<T $(, const $tag: u64)?> AsMut<T> for $wrapper {
            fn as_mut(&mut self) -> &mut T {
                &mut self.0
            }
        }
    };
}

/// A value that travels as [`preferred`](crate::preferred) says.
///
/// ```
/// use nanwire_minicbor::{Decimal, Preferred};
///
/// let bytes = minicbor::to_vec(Preferred(Decimal::new(-2, 27315)))?;
/// assert_eq!(bytes, [0xc4, 0x82, 0x21, 0x19, 0x6a, 0xb3]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Preferred<T>(pub T);

impl_wrapper!(Preferred<T>, EncodeField, FieldStyle::Preferred);

/// A value that travels as [`tagged`](crate::tagged) says.
///
/// ```
/// use nanwire_minicbor::{Binary16, Tagged};
///
/// assert_eq!(minicbor::to_vec(Tagged(Binary16(0x7d00)))?, [0xd8, 0x66, 0x42, 0x7d, 0x00]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tagged<T>(pub T);

impl_wrapper!(Tagged<T>, EncodeField, FieldStyle::Tagged(NanTag::DEFAULT));

/// Like [`Tagged`], with `TAG` in place of 102 both ways. [`NanTag::new`] must take the number.
///
/// ```
/// use nanwire_minicbor::{Binary16, TaggedAs};
///
/// let bytes = minicbor::to_vec(TaggedAs::<_, 200>(Binary16(0x7d00)))?;
/// assert_eq!(bytes, [0xd8, 200, 0x42, 0x7d, 0x00]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TaggedAs<T, const TAG: u64>(pub T);

impl_wrapper!(TaggedAs<T, TAG>, EncodeField, tagged_as::<TAG>(), TAG);

/// Numbers that travel as [`typed_array`](crate::typed_array) says.
///
/// ```
/// use nanwire_minicbor::Typed;
///
/// let Typed(counts): Typed<[u16; 1]> = minicbor::decode(&[0xd8, 0x45, 0x42, 7, 0])?;
/// assert_eq!(counts, [7]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Typed<T>(pub T);

impl_wrapper!(Typed<T>, ArrayField, FieldStyle::Typed);

/// A number that cannot be the NaN tag fails to compile.
#[inline]
const fn tagged_as<const TAG: u64>() -> FieldStyle {
    FieldStyle::Tagged(const { NanTag::new(TAG).expect("this tag has another meaning") })
}
