//! The traits that say which types a field can have.

use alloc::vec::Vec;
use core::marker::PhantomData;

use nanwire_numbers::TypedArray;
use serde::de::{DeserializeSeed, Error};
use serde::{Deserializer, Serialize, Serializer};

pub(crate) use sealed::{Read, Write};

use crate::option::OptionVisitor;
use crate::style::Style;

mod sealed {
    use alloc::vec::Vec;

    use nanwire_numbers::{ErrorKind, TypedArray};
    use serde::de::Error;
    use serde::{Deserializer, Serializer};

    use crate::style::Style;

    pub trait Write {
        fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error>;

        /// The values, if they are `f64`s.
        fn as_doubles(_values: &[Self]) -> Option<&[f64]>
        where
            Self: Sized,
        {
            None
        }

        /// The values as a typed array, if one holds this type.
        fn to_typed(_values: &[Self]) -> Option<TypedArray<'_>>
        where
            Self: Sized,
        {
            None
        }
    }

    pub trait Read: Sized {
        /// What a list of this type says to nanwire-cbor.
        const LIST_HANDSHAKE: &'static str = crate::route::HANDSHAKE;

        fn read_field<'de, D: Deserializer<'de>>(style: Style, item: D) -> Result<Self, D::Error>;

        /// Reads null or a value. A primitive type has a quicker way than this one.
        #[inline]
        fn read_optional<'de, D: Deserializer<'de>>(
            style: Style,
            item: D,
        ) -> Result<Option<Self>, D::Error> {
            super::read_option(style, item)
        }

        fn from_typed<E: Error>(array: TypedArray<'_>) -> Result<Vec<Self>, E> {
            Err(E::custom(ErrorKind::WrongTag(array.tag())))
        }
    }
}

/// A type that the adapter writes and reads. This trait is sealed.
///
/// - every integer and float type, [`Float`], [`Integer`], [`Decimal`], [`Bigfloat`], [`Rational`],
///   [`Extended`] and [`Number`]. A binary128 that binary64 cannot hold is a bigfloat or a tagged NaN;
/// - [`Nan`], which always goes in the tag and so keeps its width;
/// - with the feature `owned`, `NumberBuf` and a `MultiArrayBuf` of any field;
/// - each with its feature, the types of rust_decimal, bigdecimal, num-bigint and num-rational. Like
///   `NumberBuf` they own their digits, and so have no limit of 128 bits;
/// - `Option`s, arrays, `Vec`s, boxed slices and `Cow` slices of these, and tuples of up to 12;
/// - a `BTreeMap`, and with the feature `std` a `HashMap`, with these as values. Its keys can have
///   any type that serde writes and reads without borrowing, and they travel as they always do.
///
/// Reading takes any number that the type holds exactly, and any typed array of such numbers.
///
/// [`Float`]: crate::Float
/// [`Integer`]: crate::Integer
/// [`Decimal`]: crate::Decimal
/// [`Bigfloat`]: crate::Bigfloat
/// [`Rational`]: crate::Rational
/// [`Extended`]: crate::Extended
/// [`Number`]: crate::Number
/// [`Nan`]: crate::Nan
///
/// ```
/// use nanwire_serde::ciborium::Preferred;
///
/// // [10, null]
/// let Preferred(levels): Preferred<Vec<Option<f64>>> = ciborium::from_reader(&[0x82, 0x0a, 0xf6][..])?;
/// assert_eq!(levels, [Some(10.0), None]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "nanwire_serde cannot read `{Self}`",
    label = "not a number, or an owned collection of numbers",
    note = "`f16`, decimals and big numbers need the feature of their crate's name, such as `half` or `rust_decimal`",
    note = "wrap the numbers inside it, as in `VecDeque<Tagged<f64>>`, or put the attribute on its own fields",
    note = "or use the crate nanwire-cbor, which needs no attribute"
)]
pub trait Field: SerializeField + Read {}

#[diagnostic::do_not_recommend]
impl<T: Write + Read> Field for T {}

/// A type that the adapter writes: a [`Field`], or one that borrows, such as `&[f64]`. This trait is
/// sealed.
///
/// ```
/// use nanwire_serde::ciborium::Preferred;
///
/// let borrowed: &[f64] = &[1.5, f64::INFINITY];
/// assert_eq!(serde_json::to_string(&Preferred(borrowed))?, r#"[1.5,"Infinity"]"#);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "nanwire_serde cannot write `{Self}`",
    label = "not a number, or a collection of numbers",
    note = "`f16`, decimals and big numbers need the feature of their crate's name, such as `half` or `rust_decimal`",
    note = "wrap the numbers inside it, as in `VecDeque<Tagged<f64>>`, or put the attribute on its own fields",
    note = "or use the crate nanwire-cbor, which needs no attribute"
)]
pub trait SerializeField: Write {}

#[diagnostic::do_not_recommend]
impl<T: Write + ?Sized> SerializeField for T {}

/// An array, a `Vec`, or a boxed or `Cow` slice whose elements a typed array holds, or an `Option` of
/// one. This trait is sealed.
///
/// ```
/// use nanwire_serde::ciborium::Typed;
///
/// let Typed(counts): Typed<Vec<u16>> = ciborium::from_reader(&[0xd8, 0x45, 0x42, 7, 0][..])?;
/// assert_eq!(counts, [7]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "nanwire_serde cannot read `{Self}` as a typed array",
    label = "not an owned list of floats, or of integers up to 64 bits",
    note = "use `preferred` or `tagged`, or wrap the lists inside it, as in `Vec<Typed<Vec<f32>>>`",
    note = "or use the crate nanwire-cbor, which needs no attribute"
)]
pub trait ArrayField: Field + SerializeArrayField {}

/// A type that the adapter writes as a typed array: an [`ArrayField`], or one that borrows, such as
/// `&[f64]`. This trait is sealed.
///
/// ```
/// use nanwire_serde::ciborium::Typed;
///
/// let borrowed: &[u16] = &[7];
/// let mut bytes = Vec::new();
/// ciborium::into_writer(&Typed(borrowed), &mut bytes)?;
/// assert_eq!(bytes, [0xd8, 0x45, 0x42, 7, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "nanwire_serde cannot write `{Self}` as a typed array",
    label = "not a list of floats, or of integers up to 64 bits",
    note = "use `preferred` or `tagged`, or wrap the lists inside it, as in `Vec<Typed<Vec<f32>>>`",
    note = "or use the crate nanwire-cbor, which needs no attribute"
)]
pub trait SerializeArrayField: SerializeField {}

#[diagnostic::do_not_recommend]
impl<T: Field + SerializeArrayField> ArrayField for T {}

impl<T: Write + ?Sized> Write for &T {
    #[inline]
    fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
        T::write_field(self, style, out)
    }
}

#[diagnostic::do_not_recommend]
impl<T: SerializeArrayField + ?Sized> SerializeArrayField for &T {}

/// A field with its style, for where serde wants a `Serialize`.
pub(crate) struct Styled<'a, T>(pub(crate) &'a T, pub(crate) &'a Style);

impl<T: Write> Serialize for Styled<'_, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        self.0.write_field(*self.1, out)
    }
}

/// A field's type with its style, for where serde wants a `DeserializeSeed`.
pub(crate) struct Seed<T>(Style, PhantomData<T>);

impl<T> Seed<T> {
    pub(crate) fn new(style: Style) -> Self {
        Self(style, PhantomData)
    }
}

impl<'de, T: Read> DeserializeSeed<'de> for Seed<T> {
    type Value = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize<D: Deserializer<'de>>(self, item: D) -> Result<T, D::Error> {
        T::read_field(self.0, item)
    }
}

impl<T: Write> Write for Option<T> {
    #[inline]
    fn write_field<S: Serializer>(&self, style: Style, out: S) -> Result<S::Ok, S::Error> {
        match self {
            Some(value) => out.serialize_some(&Styled(value, &style)),
            None => out.serialize_none(),
        }
    }
}

impl<T: Read> Read for Option<T> {
    #[inline]
    fn read_field<'de, D: Deserializer<'de>>(style: Style, item: D) -> Result<Self, D::Error> {
        T::read_optional(style, item)
    }

    fn from_typed<E: Error>(array: TypedArray<'_>) -> Result<Vec<Self>, E> {
        Ok(T::from_typed(array)?.into_iter().map(Some).collect())
    }
}

#[diagnostic::do_not_recommend]
impl<T: SerializeArrayField> SerializeArrayField for Option<T> {}

/// Reads null or a value, in the way that suits every format.
pub(crate) fn read_option<'de, T: Read, D: Deserializer<'de>>(
    style: Style,
    item: D,
) -> Result<Option<T>, D::Error> {
    item.deserialize_option(OptionVisitor(Seed::new(style)))
}
