//! For ciborium 0.2, cbor2 and nanwire-cbor, and for human-readable formats.
//!
//! ```
//! use nanwire_serde::ciborium::Typed;
//!
//! let mut bytes = Vec::new();
//! ciborium::into_writer(&Typed([1_u16, 2]), &mut bytes)?;
//! assert_eq!(bytes, [0xd8, 0x45, 0x44, 1, 0, 2, 0]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use super::macros::{field_functions, impl_wrapper};
use crate::style::{Attribute, Backend, Style};
use crate::{ArrayField, Field, SerializeArrayField, SerializeField};

const PREFERRED: Style = Style::new(Backend::Ciborium, Attribute::Preferred);
const TAGGED: Style = Style::new(Backend::Ciborium, Attribute::Tagged);
const TYPED: Style = Style::new(Backend::Ciborium, Attribute::Typed);

/// The shortest exact form that the backend can write. A NaN stays a float.
///
/// ```
/// #[derive(serde::Serialize)]
/// struct Reading(#[serde(with = "nanwire_serde::ciborium::preferred")] f64);
///
/// let mut bytes = Vec::new();
/// ciborium::into_writer(&Reading(100_000.0), &mut bytes)?;
/// assert_eq!(bytes, [0xfa, 0x47, 0xc3, 0x50, 0x00]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub mod preferred {
    use super::*;

    field_functions!(SerializeField, Field, PREFERRED);
}

/// Like [`preferred`], with each NaN but the default one in tag 102, at its own width.
///
/// ```
/// #[derive(serde::Serialize)]
/// struct Reading(#[serde(with = "nanwire_serde::ciborium::tagged")] f32);
///
/// let mut bytes = Vec::new();
/// ciborium::into_writer(&Reading(f32::from_bits(0x7fc0_0001)), &mut bytes)?;
/// assert_eq!(bytes, [0xd8, 0x66, 0x44, 0x7f, 0xc0, 0x00, 0x01]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub mod tagged {
    use super::*;

    field_functions!(SerializeField, Field, TAGGED);
}

/// A little-endian typed array (RFC 8746). Reading takes either byte order, and plain arrays.
///
/// ```
/// #[derive(serde::Serialize)]
/// struct Reading(#[serde(with = "nanwire_serde::ciborium::typed_array")] Vec<u16>);
///
/// let mut bytes = Vec::new();
/// ciborium::into_writer(&Reading(vec![7]), &mut bytes)?;
/// assert_eq!(bytes, [0xd8, 0x45, 0x42, 7, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub mod typed_array {
    use super::*;

    field_functions!(SerializeArrayField, ArrayField, TYPED);
}

/// A value that travels as [`preferred`] says.
///
/// ```
/// use nanwire_serde::ciborium::Preferred;
///
/// let mut bytes = Vec::new();
/// ciborium::into_writer(&Preferred(1_u128 << 8), &mut bytes)?;
/// assert_eq!(bytes, [0x19, 0x01, 0x00]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Preferred<T>(pub T);

impl_wrapper!(Preferred<T>, SerializeField, Field, PREFERRED);

/// A value that travels as [`tagged`] says.
///
/// ```
/// use nanwire_serde::{Binary16, ciborium::Tagged};
///
/// let mut bytes = Vec::new();
/// ciborium::into_writer(&Tagged(Binary16(0x7d00)), &mut bytes)?;
/// assert_eq!(bytes, [0xd8, 0x66, 0x42, 0x7d, 0x00]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tagged<T>(pub T);

impl_wrapper!(Tagged<T>, SerializeField, Field, TAGGED);

/// Like [`Tagged`], with `TAG` in place of 102 both ways.
/// [`NanTag::new`](crate::NanTag::new) must take the number.
///
/// ```
/// use nanwire_serde::{Binary16, ciborium::TaggedAs};
///
/// let mut bytes = Vec::new();
/// ciborium::into_writer(&TaggedAs::<_, 200>(Binary16(0x7d00)), &mut bytes)?;
/// assert_eq!(bytes, [0xd8, 200, 0x42, 0x7d, 0x00]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TaggedAs<T, const TAG: u64>(pub T);

impl_wrapper!(TaggedAs<T, TAG>, SerializeField, Field, TAGGED.with_tag::<TAG>(), TAG);

/// Numbers that travel as [`typed_array`] says.
///
/// ```
/// use nanwire_serde::{Binary16, ciborium::Typed};
///
/// let mut bytes = Vec::new();
/// ciborium::into_writer(&Typed([Binary16(0x3e00)]), &mut bytes)?;
/// assert_eq!(bytes, [0xd8, 0x54, 0x42, 0x00, 0x3e]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Typed<T>(pub T);

impl_wrapper!(Typed<T>, SerializeArrayField, ArrayField, TYPED);
