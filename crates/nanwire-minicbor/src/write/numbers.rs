//! Writing each type of number, alone and in a slice.

use minicbor::encode::{Encoder, Write};
use nanwire_bulk::{Backend, BulkFloat};
use nanwire_numbers::{Bigfloat, Decimal, Element, Extended, Number, Rational, TypedArray};
use nanwire_preferred::{
    Binary16, Binary32, Binary64, Binary128, Encode, Float, Head, Integer, Nan, Width, encode,
};
use nanwire_tag102::NanPolicy;

use super::containers::plain_array;
use super::{EncodeResult, FieldStyle, Sealed, write_bytes, write_item};
use crate::wire::{DOUBLE, FEWEST_FOR_BULK, HALF, SINGLE};

/// Most floats end in a bit that no narrower width has, and so are written as they are. Only that
/// test is compiled into the caller.
#[inline(always)]
fn single_or_double<T: BulkFloat, W: Write>(
    value: T,
    style: FieldStyle,
    encoder: &mut Encoder<W>,
) -> EncodeResult<W> {
    let float: Float = value.into();
    let bits = float.bits();
    match T::WIDTH {
        _ if matches!(style, FieldStyle::Tagged(_)) && float.is_nan() => {
            any_float(float, style, encoder)
        }
        Width::F64 if float.has_surplus_bits() => {
            let mut item = [DOUBLE; 9];
            item[1..].copy_from_slice(&(bits as u64).to_be_bytes());
            write_bytes(&item, encoder)
        }
        Width::F32 if float.has_surplus_bits() => {
            let mut item = [SINGLE; 5];
            item[1..].copy_from_slice(&(bits as u32).to_be_bytes());
            write_bytes(&item, encoder)
        }
        _ => shortened(value, encoder),
    }
}

#[inline(never)]
fn shortened<T: BulkFloat, W: Write>(value: T, encoder: &mut Encoder<W>) -> EncodeResult<W> {
    // An arm for each width gives each copy a constant length.
    match *encode(value) {
        [_, a, b] => write_bytes(&[HALF, a, b], encoder),
        [_, a, b, c, d] => write_bytes(&[SINGLE, a, b, c, d], encoder),
        ref double => write_bytes(double, encoder),
    }
}

#[inline(never)]
fn any_float<W: Write>(
    value: Float,
    style: FieldStyle,
    encoder: &mut Encoder<W>,
) -> EncodeResult<W> {
    let policy = if let FieldStyle::Tagged(_) = style { NanPolicy::Tag } else { NanPolicy::Keep };
    match (style.nan_tag().encode_float(value, policy), Nan::new(value)) {
        (Ok(bytes), _) => write_bytes(&bytes, encoder),
        // What is left needs binary128, for which CBOR has no float.
        (Err(_), Ok(nan)) => nan.write_field(style, encoder),
        (Err(_), Err(_)) => write_item(&Number::from(value), encoder),
    }
}

/// A slice whose elements a typed array can hold.
#[inline]
fn element_slice<T: Element + Sealed, W: Write>(
    values: &[T],
    style: FieldStyle,
    encoder: &mut Encoder<W>,
) -> EncodeResult<W> {
    match style {
        FieldStyle::Typed => write_item(&TypedArray::from_slice(values), encoder),
        _ => plain_array(values, style, encoder),
    }
}

/// A slice that vector instructions can write, unless a NaN in it needs the tag.
#[inline(never)]
fn long_float_slice<T: BulkFloat + Element + Sealed, W: Write>(
    values: &[T],
    style: FieldStyle,
    encoder: &mut Encoder<W>,
) -> EncodeResult<W> {
    let backend = Backend::best();
    match style {
        FieldStyle::Preferred => in_batches(backend, values, encoder),
        FieldStyle::Tagged(_) if backend.find_nan(values).is_none() => {
            in_batches(backend, values, encoder)
        }
        _ => element_slice(values, style, encoder),
    }
}

/// Each batch is encoded as an array on the stack, and is written without its head. The bulk codec's
/// own `write_with` hands over smaller pieces, which costs a fifth of the speed.
fn in_batches<T: BulkFloat, W: Write>(
    backend: Backend,
    values: &[T],
    encoder: &mut Encoder<W>,
) -> EncodeResult<W> {
    // On bare metal, the stack is small.
    const BATCH: usize = if cfg!(target_os = "none") { 32 } else { 256 };
    // The vector path needs room beyond the last item.
    const ROOM: usize = 9 * (BATCH + 32);

    encoder.array(values.len() as u64)?;
    let mut buffer = [0; ROOM];
    for batch in values.chunks(BATCH) {
        let start = Head::array(batch.len() as u64).encoded_len();
        let end = backend.array(batch).encode_into(&mut buffer).expect("no float exceeds 9 bytes");
        write_bytes(&buffer[start..end], encoder)?;
    }
    Ok(())
}

macro_rules! bulk_floats {
    ($($type:ty),*) => {$(
        impl Sealed for $type {
            #[inline(always)]
            fn write_field<W: Write>(&self, style: FieldStyle, encoder: &mut Encoder<W>) -> EncodeResult<W> {
                single_or_double(*self, style, encoder)
            }

            #[inline(always)]
            fn write_slice<W: Write>(values: &[Self], style: FieldStyle, encoder: &mut Encoder<W>) -> EncodeResult<W> {
                if values.len() < FEWEST_FOR_BULK {
                    element_slice(values, style, encoder)
                } else {
                    long_float_slice(values, style, encoder)
                }
            }
        }
    )*};
}

bulk_floats!(f32, f64, Binary32, Binary64);

macro_rules! other_floats {
    ($($type:ty),*) => {$(
        impl Sealed for $type {
            fn write_field<W: Write>(&self, style: FieldStyle, encoder: &mut Encoder<W>) -> EncodeResult<W> {
                any_float((*self).into(), style, encoder)
            }

            fn write_slice<W: Write>(values: &[Self], style: FieldStyle, encoder: &mut Encoder<W>) -> EncodeResult<W> {
                element_slice(values, style, encoder)
            }
        }
    )*};
}

other_floats!(Binary16, Binary128);
#[cfg(feature = "half")]
other_floats!(half::f16);

/// minicbor already gives these their shortest heads.
macro_rules! element_integers {
    ($($type:ty),*) => {$(
        impl Sealed for $type {
            #[inline]
            fn write_field<W: Write>(&self, _: FieldStyle, encoder: &mut Encoder<W>) -> EncodeResult<W> {
                minicbor::Encode::encode(self, encoder, &mut ())
            }

            #[inline]
            fn write_slice<W: Write>(values: &[Self], style: FieldStyle, encoder: &mut Encoder<W>) -> EncodeResult<W> {
                element_slice(values, style, encoder)
            }
        }
    )*};
}

element_integers!(u8, u16, u32, u64, i8, i16, i32, i64);

macro_rules! other_integers {
    ($($type:ty),*) => {$(
        impl Sealed for $type {
            #[inline]
            fn write_field<W: Write>(&self, style: FieldStyle, encoder: &mut Encoder<W>) -> EncodeResult<W> {
                match i64::try_from(*self) {
                    Ok(small) => small.write_field(style, encoder),
                    Err(_) => write_item(&Integer::from(*self), encoder),
                }
            }
        }
    )*};
}

other_integers!(u128, i128, usize, isize);

/// These have one encoding, whatever the form.
macro_rules! items {
    ($($type:ty),*) => {$(
        impl Sealed for $type {
            fn write_field<W: Write>(&self, _: FieldStyle, encoder: &mut Encoder<W>) -> EncodeResult<W> {
                write_item(self, encoder)
            }
        }
    )*};
}

items!(Integer<'_>, Decimal<'_>, Bigfloat<'_>, Rational<'_>, Extended<'_>, TypedArray<'_>);

impl Sealed for Float {
    fn write_field<W: Write>(
        &self,
        style: FieldStyle,
        encoder: &mut Encoder<W>,
    ) -> EncodeResult<W> {
        any_float(*self, style, encoder)
    }
}

impl Sealed for Nan {
    fn write_field<W: Write>(
        &self,
        style: FieldStyle,
        encoder: &mut Encoder<W>,
    ) -> EncodeResult<W> {
        write_bytes(&style.nan_tag().encode(*self), encoder)
    }
}

impl Sealed for Number<'_> {
    fn write_field<W: Write>(
        &self,
        style: FieldStyle,
        encoder: &mut Encoder<W>,
    ) -> EncodeResult<W> {
        match self {
            Number::Float(value) => value.write_field(style, encoder),
            Number::TaggedNan(nan, _) => nan.write_field(style, encoder),
            _ => write_item(self, encoder),
        }
    }
}
