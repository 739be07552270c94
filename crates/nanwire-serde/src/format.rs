//! Which data format is at the other end.
//!
//! serde tells only whether a format is human-readable. Whether it has tags, keeps a NaN or records
//! the type of a value shows in nothing but the names of its types. The error type is the best
//! witness, since wrappers and serde's own buffer pass it on. Names are no stable interface, so an
//! unknown one gets only what every format can do, and tests pin the known ones. This is the one
//! place that looks at them.

use core::any::type_name;

use crate::style::Backend;

/// A format that is not human-readable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Ciborium,
    /// Another crate that takes ciborium's magic names.
    LikeCiborium,
    Minicbor,
    /// erased-serde hides the format, so the user's choice of module has to be trusted.
    Erased,
    Cbor4ii,
    /// serde_cbor, or any other crate with "cbor" in its name.
    OtherCbor,
    MessagePack,
    /// postcard or bincode, which store a value's bits and not its type.
    Positional,
    Unknown,
}

impl Format {
    /// The format of a serializer or a deserializer, `Codec`, whose errors are `Error`.
    #[inline]
    pub(crate) fn of<Codec, Error>() -> Self {
        // The optimiser works these comparisons out, so the usual backends pay nothing for them.
        let error = type_name::<Error>();
        if error.starts_with("ciborium::") {
            Self::Ciborium
        } else if error.starts_with("nanwire_cbor::") || error.starts_with("cbor2::") {
            Self::LikeCiborium
        } else if error.starts_with("minicbor_serde::") {
            Self::Minicbor
        } else if error.starts_with("erased_serde::") {
            Self::Erased
        } else if error.starts_with("cbor4ii::") {
            Self::Cbor4ii
        } else if error.starts_with("serde_cbor::") {
            Self::OtherCbor
        } else if error.starts_with("rmp_serde::") {
            Self::MessagePack
        } else if error.starts_with("postcard::")
            || error.starts_with("bincode::")
            || error.starts_with("alloc::boxed::Box<bincode::")
        {
            Self::Positional
        } else {
            Self::search(type_name::<Codec>(), error)
        }
    }

    /// Finds forks, and wrappers with an error type of their own, which name what they wrap.
    fn search(codec: &str, error: &str) -> Self {
        let error_crate = error.split("::").next().unwrap_or(error);
        let wraps = |path| codec.contains(path);
        if wraps("minicbor_serde::") {
            Self::Minicbor
        } else if error_crate.contains("ciborium")
            || ["ciborium::", "cbor2::", "nanwire_cbor::"].into_iter().any(wraps)
        {
            Self::LikeCiborium
        } else if error_crate.contains("cbor") {
            Self::OtherCbor
        } else {
            Self::Unknown
        }
    }

    /// Whose magic names the format takes for a tag, given the module that the user chose.
    #[inline]
    pub(crate) fn tag_backend(self, chosen: Backend) -> Option<Backend> {
        match self {
            Self::Ciborium | Self::LikeCiborium => Some(Backend::Ciborium),
            Self::Minicbor => Some(Backend::Minicbor),
            Self::Erased => Some(chosen),
            _ => None,
        }
    }

    /// Whether the reader may have to say which type comes next.
    #[inline]
    pub(crate) fn needs_hints(self) -> bool {
        matches!(self, Self::Positional | Self::Unknown)
    }

    /// Whether an `f64` NaN keeps its sign and its payload. serde_cbor writes every NaN as `f97e00`.
    #[inline]
    pub(crate) fn keeps_nans(self) -> bool {
        !matches!(self, Self::OtherCbor | Self::Unknown)
    }
}

/// Whether `Error` is that of nanwire-cbor.
#[inline]
pub(crate) fn is_nanwire_cbor<Error>() -> bool {
    type_name::<Error>().starts_with("nanwire_cbor::")
}

/// Whether `Error` is that of serde_json.
pub(crate) fn is_serde_json<Error>() -> bool {
    type_name::<Error>().starts_with("serde_json::")
}

/// Whether `Codec` is a buffer before the format: serde's for `flatten` and for untagged and
/// internally tagged enums, or another crate's. serde's says that it is human-readable, whatever
/// the format.
#[inline]
pub(crate) fn is_buffer<Codec, Error>() -> bool {
    let codec = type_name::<Codec>();
    // A buffer has no errors of its own, so it takes the format's as a parameter. A format is
    // mostly lent, which spares it the search.
    codec.starts_with("serde::")
        || (!codec.starts_with("&mut ") && codec.contains(type_name::<Error>()))
}

/// Whether `Codec` is a buffer, and the format behind it is CBOR.
#[inline]
pub(crate) fn is_cbor_buffer<Codec, Error>() -> bool {
    // rmp-serde can be set to be human-readable, and erased-serde may hide JSON.
    is_buffer::<Codec, Error>()
        && !matches!(
            Format::of::<Codec, Error>(),
            Format::Erased | Format::MessagePack | Format::Positional | Format::Unknown
        )
}

/// Whether `Codec` only borrows from serde's buffer, as it does while an untagged enum tries one
/// variant after another.
#[inline]
pub(crate) fn is_borrowed_buffer<Codec>() -> bool {
    let codec = type_name::<Codec>();
    codec.starts_with("serde::") && codec.contains("ContentRef")
}

/// Whether `Codec` reads JSON text with serde_json, which can show a number's digits.
#[cfg(feature = "float_roundtrip")]
pub(crate) fn has_json_source<Codec>() -> bool {
    type_name::<Codec>().contains("serde_json::de::Deserializer<")
}
