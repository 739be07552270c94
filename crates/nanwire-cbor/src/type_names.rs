//! What a type can do with a tag, and whether it is a list of floats. This is the one place that
//! looks at the names of types.
//!
//! serde gives a visitor no way to say that it takes tags, and ciborium's way of offering one is an
//! error to all the others. Names are no stable interface, so a type loses an annotation only if it
//! is known to have no room for it. Any other is offered the tag, and at worst refuses it.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::any::type_name;
use core::marker::PhantomData;

use nanwire_preferred::Width;
use serde::de::{Expected, IgnoredAny, Visitor};

/// What a visitor that takes any item can do with a tag.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum TagSupport {
    /// A value tree that holds tags, and must get each as it is.
    Tree,
    /// It has no room for tags, but takes a link as `cid::Cid` does.
    TakesLinks,
    /// It has no room for tags.
    TakesNoTags,
    /// It may take ciborium's enum.
    Unknown,
}

/// The visitors of serde's and serde_with's buffers, and of ipld-core's tree.
const TAKE_LINKS: [&str; 3] = ["serde::private::de::", "serde_with::content::", "IpldVisitor"];

/// The visitor that hands all on to a serializer.
const TRANSCODER: &str = "serde_transcode::";

impl TagSupport {
    /// `keeps_tags` is the user's word, which goes before any name.
    pub(crate) fn of<'de, V: Visitor<'de>>(visitor: &V, keeps_tags: Option<bool>) -> Self {
        let value = type_name::<V::Value>();
        let is_erased_tree = || is_erased(value) && expects(visitor, "a valid CBOR item");
        if keeps_tags.unwrap_or_else(|| is_tree(value) || is_erased_tree()) {
            return Self::Tree;
        }
        // Wrappers such as serde_path_to_error's name the visitor that they wrap.
        let visitor = type_name::<V>();
        // A wrapper has the same value, while a type that only holds such a tree has another.
        let is_plain_tree =
            value.starts_with("serde_json::value::") || value.starts_with("toml::value::");
        if TAKE_LINKS.iter().any(|path| visitor.contains(path)) {
            Self::TakesLinks
        } else if keeps_tags.is_some() || is_plain_tree || visitor.contains(TRANSCODER) {
            Self::TakesNoTags
        } else {
            Self::Unknown
        }
    }
}

/// Whether `T`, an `Option`, may be of a type to which a null in a tag is a value.
pub(crate) fn may_hold_tagged_null<T>(keeps_tags: Option<bool>) -> bool {
    let inner = inside_option::<T>();
    inner.starts_with("nanwire_cbor::")
        || keeps_tags.unwrap_or_else(|| is_tree(inner) || is_erased(inner))
}

/// Whether `T`, an `Option`, is of a raw item, to which undefined is a value.
pub(crate) fn holds_raw_item<T>() -> bool {
    inside_option::<T>().starts_with("nanwire_cbor::raw::")
}

fn inside_option<T>() -> &'static str {
    type_name::<T>()
        .trim_start_matches("core::option::Option<")
        .trim_start_matches("alloc::boxed::Box<")
}

/// The output that takes the bytes of a raw item, which knows this type by its name.
pub(crate) struct RawBytes(pub(crate) Vec<u8>);

/// Whether `S` is the serializer with which this crate asks for a raw item's bytes, or wraps that.
pub(crate) fn takes_raw_bytes<S>() -> bool {
    type_name::<S>().contains(type_name::<RawBytes>())
}

/// Whether a visitor that asks for a tuple of two builds a `[T; 2]`, which is a list.
pub(crate) fn builds_array<'de, V: Visitor<'de>>(visitor: &V) -> bool {
    type_name::<V::Value>().starts_with('[') || expects(visitor, "an array of length 2")
}

/// Whether `T`, the type that serde derives for a struct's keys, keeps a key that is not the name of a field.
///
/// For a struct with `flatten` it does, in a variant that holds serde's buffer and so is large. For any
/// other struct it is a plain enum of a few bytes, which would take an integer for a field's index.
pub(crate) const fn keeps_unknown_keys<T>() -> bool {
    size_of::<T>() > size_of::<u64>()
}

/// Whether `T` is serde's or serde_with's buffer.
#[inline]
pub(crate) fn is_buffer<T>() -> bool {
    let name = type_name::<T>();
    name.starts_with("serde::")
        || name.starts_with("serde_core::")
        || name.starts_with("serde_with::")
}

/// Whether `T` is serde's type for a value that nobody wants.
pub(crate) fn is_ignored<T>() -> bool {
    type_name::<T>() == type_name::<IgnoredAny>()
}

/// Whether the visitor builds a `serde_json::Value`, which takes a NaN or an infinity for null.
pub(crate) fn makes_nonfinite_null<'de, V: Visitor<'de>>(visitor: &V) -> bool {
    let value = type_name::<V::Value>();
    value.starts_with("serde_json::value::")
        || is_erased(value) && expects(visitor, "any valid JSON value")
}

/// Whether `T` is a tree that keeps a map as a list of its entries, so that no keys merge in it.
#[inline]
pub(crate) fn keeps_every_entry<T>() -> bool {
    is_tree(type_name::<T>())
}

/// The width of the floats that the visitor `V` is likely to ask for, as that of `Vec<f64>` does.
/// A wrong guess costs only time. The optimiser works this out, like the next two.
#[inline(always)]
pub(crate) fn likely_element_width<V>() -> Option<Width> {
    let name = type_name::<V>();
    if name.ends_with("<f64>") {
        Some(Width::F64)
    } else if name.ends_with("<f32>") {
        Some(Width::F32)
    } else {
        None
    }
}

/// Whether the seed `S` is serde's own for the float type `T`, and so asks for nothing else.
#[inline(always)]
pub(crate) fn is_seed_of<S, T>() -> bool {
    type_name::<S>() == type_name::<PhantomData<T>>()
}

/// The width of the float that a `T` writes, if `T` is a float type that can be serialized twice
/// without any effect. `nanwire-serde` writes all its floats as an `f64`, or else as a tagged NaN.
#[inline(always)]
pub(crate) fn written_float_width<T>() -> Option<Width> {
    let name = type_name::<T>();
    let is_adapters = || name.ends_with("f64>") || name.ends_with("f32>");
    match name {
        "f32" | "&f32" => Some(Width::F32),
        "f64" | "&f64" => Some(Width::F64),
        _ => (name.starts_with("nanwire_serde::") && is_adapters()).then_some(Width::F64),
    }
}

#[inline]
fn is_tree(name: &str) -> bool {
    name.starts_with("ciborium::") || name.starts_with("cbor2::")
}

fn is_erased(name: &str) -> bool {
    name.starts_with("erased_serde::")
}

/// erased-serde hides a type's name, but passes on what its visitor says that it expects.
fn expects(visitor: &dyn Expected, description: &str) -> bool {
    visitor.to_string() == description
}
