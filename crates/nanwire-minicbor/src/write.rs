//! What can be written, and how.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::convert::Infallible;

use minicbor::encode::{self, Encoder, Write};
use nanwire_bulk::{Backend, BulkFloat};
use nanwire_numbers::{Bigfloat, Decimal, Element, Number, Rational, TypedArray};
use nanwire_preferred::{
    Binary16, Binary32, Binary64, Binary128, Encode, Float, Head, Integer, Nan,
};
use nanwire_tag102::{NanPolicy, NanTag};

pub(crate) use sealed::Form;
use sealed::{Sealed, Sink};

mod sealed {
    use super::{Encode, Head, NanTag};

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Form {
        Preferred,
        Tagged(NanTag),
        Typed,
    }

    pub trait Sink<E>: FnMut(&[u8]) -> Result<(), E> {}

    impl<E, F: FnMut(&[u8]) -> Result<(), E>> Sink<E> for F {}

    pub trait Sealed {
        fn write_field<E>(&self, form: Form, sink: &mut impl Sink<E>) -> Result<(), E>;

        fn write_slice<E>(values: &[Self], form: Form, sink: &mut impl Sink<E>) -> Result<(), E>
        where
            Self: Sized,
        {
            one_by_one(values, form, sink)
        }

        fn is_absent(&self) -> bool {
            false
        }
    }

    pub(super) fn one_by_one<T: Sealed, E>(
        values: &[T],
        form: Form,
        sink: &mut impl Sink<E>,
    ) -> Result<(), E> {
        Head::array(values.len() as u64).encode().write_with(sink)?;
        values.iter().try_for_each(|value| value.write_field(form, sink))
    }
}

/// A type that the adapter writes. This trait is sealed.
///
/// - every integer and float type, [`Float`], [`Integer`], [`Decimal`], [`Bigfloat`], [`Rational`],
///   [`Number`] and [`TypedArray`]. A binary128 that binary64 cannot hold is a bigfloat or a tagged NaN;
/// - [`Nan`], which always goes in the tag and so keeps its width;
/// - `Option`s, arrays, slices and `Vec`s of these, and references to them.
pub trait EncodeField: Sealed {}

impl<T: Sealed + ?Sized> EncodeField for T {}

/// An array, slice or `Vec` whose elements a typed array holds, or an `Option` of one. This trait is sealed.
pub trait ArrayField: EncodeField {}

impl<T: Element + EncodeField> ArrayField for [T] {}
impl<T: Element + EncodeField, const N: usize> ArrayField for [T; N] {}
#[cfg(feature = "alloc")]
impl<T: Element + EncodeField> ArrayField for Vec<T> {}
impl<T: ArrayField> ArrayField for Option<T> {}
impl<T: ArrayField + ?Sized> ArrayField for &T {}

impl Form {
    pub(crate) const fn nan_tag(self) -> NanTag {
        if let Self::Tagged(tag) = self { tag } else { NanTag::DEFAULT }
    }
}

#[inline]
pub(crate) fn encode_in<T: EncodeField + ?Sized, W: Write>(
    form: Form,
    value: &T,
    encoder: &mut Encoder<W>,
) -> Result<(), encode::Error<W::Error>> {
    value
        .write_field(form, &mut |piece| encoder.writer_mut().write_all(piece))
        .map_err(encode::Error::write)
}

pub(crate) fn len_in<T: EncodeField + ?Sized>(form: Form, value: &T) -> usize {
    let mut len = 0;
    let Ok(()) = value.write_field::<Infallible>(form, &mut |piece| {
        len += piece.len();
        Ok(())
    });
    len
}

#[inline]
fn float<E>(value: impl Into<Float>, form: Form, sink: &mut impl Sink<E>) -> Result<(), E> {
    let value = value.into();
    let policy = if let Form::Tagged(_) = form { NanPolicy::Tag } else { NanPolicy::Keep };
    match (form.nan_tag().encode_float(value, policy), Nan::new(value)) {
        (Ok(bytes), _) => sink(&bytes),
        (Err(_), Ok(nan)) => nan.write_field(form, sink),
        (Err(_), Err(_)) => Number::from(value).write_with(sink),
    }
}

fn number<E>(value: Number<'_>, form: Form, sink: &mut impl Sink<E>) -> Result<(), E> {
    match value {
        Number::Float(value) => float(value, form, sink),
        Number::TaggedNan(nan, _) => nan.write_field(form, sink),
        _ => value.write_with(sink),
    }
}

fn elements<T: Element + Sealed, E>(
    values: &[T],
    form: Form,
    sink: &mut impl Sink<E>,
) -> Result<(), E> {
    match form {
        Form::Typed => TypedArray::from_slice(values).write_with(sink),
        _ => sealed::one_by_one(values, form, sink),
    }
}

fn bulk<T: BulkFloat + Element + Sealed, E>(
    values: &[T],
    form: Form,
    sink: &mut impl Sink<E>,
) -> Result<(), E> {
    let backend = Backend::best();
    match form {
        Form::Preferred => backend.array(values).write_with(sink),
        Form::Tagged(_) if backend.find_nan(values).is_none() => {
            backend.array(values).write_with(sink)
        }
        _ => elements(values, form, sink),
    }
}

macro_rules! fields {
    ($slice:path, $one:expr; $($type:ty),*) => {$(
        impl Sealed for $type {
            #[inline]
            fn write_field<E>(&self, form: Form, sink: &mut impl Sink<E>) -> Result<(), E> {
                $one(*self, form, sink)
            }

            fn write_slice<E>(values: &[Self], form: Form, sink: &mut impl Sink<E>) -> Result<(), E> {
                $slice(values, form, sink)
            }
        }
    )*};
}

fields!(bulk, float; f32, f64, Binary32, Binary64);
fields!(elements, float; Binary16, Binary128);
#[cfg(feature = "half")]
fields!(elements, float; half::f16);
fields!(elements, |value, _, sink| Integer::from(value).write_with(sink); u8, u16, u32, u64, i8, i16, i32, i64);
fields!(sealed::one_by_one, |value, _, sink| Integer::from(value).write_with(sink); u128, i128, usize, isize);
fields!(sealed::one_by_one, float; Float);
fields!(sealed::one_by_one, number; Number<'_>);
fields!(sealed::one_by_one, |nan, form: Form, sink| form.nan_tag().encode(nan).write_with(sink); Nan);
fields!(
    sealed::one_by_one, |value, _, sink| Encode::write_with(&value, sink);
    Integer<'_>, Decimal<'_>, Bigfloat<'_>, Rational<'_>, TypedArray<'_>
);

impl<T: Sealed> Sealed for Option<T> {
    fn write_field<E>(&self, form: Form, sink: &mut impl Sink<E>) -> Result<(), E> {
        match self {
            Some(value) => value.write_field(form, sink),
            None => sink(&[crate::read::NULL]),
        }
    }

    fn is_absent(&self) -> bool {
        self.is_none()
    }
}

impl<T: Sealed + ?Sized> Sealed for &T {
    fn write_field<E>(&self, form: Form, sink: &mut impl Sink<E>) -> Result<(), E> {
        T::write_field(self, form, sink)
    }

    fn is_absent(&self) -> bool {
        T::is_absent(self)
    }
}

macro_rules! sequences {
    ($($type:ty $(, const $len:ident)?;)*) => {$(
        impl<T: Sealed $(, const $len: usize)?> Sealed for $type {
            fn write_field<E>(&self, form: Form, sink: &mut impl Sink<E>) -> Result<(), E> {
                T::write_slice(self, form, sink)
            }
        }
    )*};
}

sequences!([T]; [T; N], const N;);
#[cfg(feature = "alloc")]
sequences!(Vec<T>;);
