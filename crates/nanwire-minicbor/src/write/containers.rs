//! Writing the types that hold numbers.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, boxed::Box, vec::Vec};

use minicbor::encode::{Encoder, Write};
use nanwire_numbers::Element;

use super::{ArrayField, EncodeField, EncodeResult, FieldStyle, Sealed, write_bytes};
use crate::wire::{NULL, short_array_head};

#[inline(always)]
pub(crate) fn array_head<W: Write>(len: usize, encoder: &mut Encoder<W>) -> EncodeResult<W> {
    match short_array_head(len) {
        Some(head) => write_bytes(&[head], encoder),
        None => encoder.array(len as u64)?.ok(),
    }
}

#[inline(always)]
pub(super) fn plain_array<T: Sealed, W: Write>(
    values: &[T],
    style: FieldStyle,
    encoder: &mut Encoder<W>,
) -> EncodeResult<W> {
    array_head(values.len(), encoder)?;
    for value in values {
        value.write_field(style, encoder)?;
    }
    Ok(())
}

impl<T: Sealed> Sealed for Option<T> {
    #[inline]
    fn write_field<W: Write>(
        &self,
        style: FieldStyle,
        encoder: &mut Encoder<W>,
    ) -> EncodeResult<W> {
        match self {
            Some(value) => value.write_field(style, encoder),
            None => write_bytes(&[NULL], encoder),
        }
    }

    fn is_absent(&self) -> bool {
        self.is_none()
    }
}

impl<T: Sealed + ?Sized> Sealed for &T {
    #[inline]
    fn write_field<W: Write>(
        &self,
        style: FieldStyle,
        encoder: &mut Encoder<W>,
    ) -> EncodeResult<W> {
        T::write_field(self, style, encoder)
    }

    fn is_absent(&self) -> bool {
        T::is_absent(self)
    }
}

impl<T: Sealed> Sealed for [T] {
    #[inline]
    fn write_field<W: Write>(
        &self,
        style: FieldStyle,
        encoder: &mut Encoder<W>,
    ) -> EncodeResult<W> {
        T::write_slice(self, style, encoder)
    }
}

impl<T: Sealed, const N: usize> Sealed for [T; N] {
    #[inline(always)]
    fn write_field<W: Write>(
        &self,
        style: FieldStyle,
        encoder: &mut Encoder<W>,
    ) -> EncodeResult<W> {
        T::write_slice(self, style, encoder)
    }
}

#[cfg(feature = "alloc")]
impl<T: Sealed> Sealed for Vec<T> {
    #[inline]
    fn write_field<W: Write>(
        &self,
        style: FieldStyle,
        encoder: &mut Encoder<W>,
    ) -> EncodeResult<W> {
        T::write_slice(self, style, encoder)
    }
}

#[cfg(feature = "alloc")]
impl<T: Sealed> Sealed for Box<[T]> {
    #[inline]
    fn write_field<W: Write>(
        &self,
        style: FieldStyle,
        encoder: &mut Encoder<W>,
    ) -> EncodeResult<W> {
        T::write_slice(self, style, encoder)
    }
}

#[cfg(feature = "alloc")]
impl<T: Sealed + Clone> Sealed for Cow<'_, [T]> {
    #[inline]
    fn write_field<W: Write>(
        &self,
        style: FieldStyle,
        encoder: &mut Encoder<W>,
    ) -> EncodeResult<W> {
        T::write_slice(self, style, encoder)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Element + EncodeField> ArrayField for [T] {}
#[diagnostic::do_not_recommend]
impl<T: Element + EncodeField, const N: usize> ArrayField for [T; N] {}
#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<T: Element + EncodeField> ArrayField for Vec<T> {}
#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<T: Element + EncodeField> ArrayField for Box<[T]> {}
#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<T: Element + EncodeField> ArrayField for Cow<'_, [T]> {}
impl<T: ArrayField> ArrayField for Option<T> {}
impl<T: ArrayField + ?Sized> ArrayField for &T {}
