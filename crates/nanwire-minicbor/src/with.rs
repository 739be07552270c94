//! The three forms, each as a module for `#[cbor(with = "…")]`.

use minicbor::encode::Write;
use minicbor::{Decoder, Encoder};
use nanwire_tag102::NanTag;

use crate::read::{DecodeResult, decode_with};
use crate::write::{EncodeResult, FieldStyle, encode_in, len_in};
use crate::{ArrayField, DecodeField, EncodeField};

/// The three functions that the attribute calls, to write the types with this trait in this [`Form`].
macro_rules! field_functions {
    ($bound:ident, $style:expr) => {
        /// Writes the field.
        ///
        /// # Errors
        /// If the writer fails.
        #[inline]
        pub fn encode<C, T: $bound + ?Sized, W: Write>(
            value: &T,
            encoder: &mut Encoder<W>,
            _: &mut C,
        ) -> EncodeResult<W> {
            encode_in($style, value, encoder)
        }

        /// Reads the field, in any of the three forms.
        ///
        /// # Errors
        /// Those of [`DecoderExt::exact`](crate::DecoderExt::exact).
        #[inline]
        pub fn decode<'b, C, T: DecodeField<'b>>(
            decoder: &mut Decoder<'b>,
            _: &mut C,
        ) -> DecodeResult<T> {
            decode_with(NanTag::DEFAULT, decoder)
        }

        /// The length of what [`encode`] writes.
        pub fn cbor_len<C, T: $bound + ?Sized>(value: &T, _: &mut C) -> usize {
            len_in($style, value)
        }
    };
}

/// The shortest exact form. A NaN stays a float.
///
/// ```
/// #[derive(minicbor::Encode)]
/// struct Reading(#[cbor(n(0), with = "nanwire_minicbor::preferred")] f64);
///
/// let bytes = minicbor::to_vec(Reading(1.5))?;
/// assert_eq!(bytes, [0x81, 0xf9, 0x3e, 0x00]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub mod preferred {
    use super::*;

    field_functions!(EncodeField, FieldStyle::Preferred);
}

/// The shortest exact form, with each NaN but the default one in tag 102, at its own width.
///
/// ```
/// #[derive(minicbor::Encode)]
/// struct Reading(#[cbor(n(0), with = "nanwire_minicbor::tagged")] f32);
///
/// let bytes = minicbor::to_vec(Reading(f32::from_bits(0x7fc0_0001)))?;
/// assert_eq!(bytes, [0x81, 0xd8, 0x66, 0x44, 0x7f, 0xc0, 0x00, 0x01]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub mod tagged {
    use super::*;

    field_functions!(EncodeField, FieldStyle::Tagged(NanTag::DEFAULT));
}

/// A little-endian typed array (RFC 8746). Reading takes either byte order, and plain arrays.
///
/// ```
/// #[derive(minicbor::Encode)]
/// struct Reading(#[cbor(n(0), with = "nanwire_minicbor::typed_array")] [u16; 1]);
///
/// let bytes = minicbor::to_vec(Reading([7]))?;
/// assert_eq!(bytes, [0x81, 0xd8, 0x45, 0x42, 7, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub mod typed_array {
    use super::*;

    field_functions!(ArrayField, FieldStyle::Typed);
}
