//! What a type can do with a tag. This is the one place that looks at the names of types.
//!
//! serde gives a visitor no way to say that it takes tags, and ciborium's way of offering one is an
//! error to all the others. Names are no stable interface, so a type loses an annotation only if it
//! is known to have no room for it. Any other is offered the tag, and at worst refuses it.

use alloc::string::ToString;
use core::any::type_name;

use serde::de::{Expected, Visitor};

/// A visitor that takes whatever is there.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Audience {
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

/// The visitors of JSON's and TOML's trees, and the one that hands all on to a serializer.
const TAKE_NO_TAGS: [&str; 3] = ["serde_json::value::", "toml::value::", "serde_transcode::"];

impl Audience {
    /// `keeps_tags` is the user's word, which goes before any name.
    pub(super) fn of<'de, V: Visitor<'de>>(visitor: &V, keeps_tags: Option<bool>) -> Self {
        let value = type_name::<V::Value>();
        let is_erased_tree = || is_erased(value) && expects(visitor, "a valid CBOR item");
        if keeps_tags.unwrap_or_else(|| is_tree(value) || is_erased_tree()) {
            return Self::Tree;
        }
        // Wrappers such as serde_path_to_error's name the visitor that they wrap.
        let is_among = |paths: [&str; 3]| paths.iter().any(|path| type_name::<V>().contains(path));
        if is_among(TAKE_LINKS) {
            Self::TakesLinks
        } else if keeps_tags.is_some() || is_among(TAKE_NO_TAGS) {
            Self::TakesNoTags
        } else {
            Self::Unknown
        }
    }
}

/// Whether `T`, an `Option`, may be of a type to which a null in a tag is a value.
pub(super) fn may_hold_tagged_null<T>(keeps_tags: Option<bool>) -> bool {
    let inner = type_name::<T>()
        .trim_start_matches("core::option::Option<")
        .trim_start_matches("alloc::boxed::Box<");
    keeps_tags.unwrap_or_else(|| is_tree(inner) || is_erased(inner))
}

/// Whether a visitor that asks for a tuple of two builds a `[T; 2]`, which is a list.
pub(super) fn builds_array<'de, V: Visitor<'de>>(visitor: &V) -> bool {
    type_name::<V::Value>().starts_with('[') || expects(visitor, "an array of length 2")
}

/// Whether a visitor of names that builds a `T` can keep a key, as that of a struct with `flatten`
/// does. One that only tells fields apart would take an integer for a field's index.
pub(super) const fn can_keep_key<T>() -> bool {
    size_of::<T>() > size_of::<u64>()
}

/// Whether `T` is serde's or serde_with's buffer.
#[inline]
pub(super) fn is_buffer<T>() -> bool {
    let name = type_name::<T>();
    name.starts_with("serde::")
        || name.starts_with("serde_core::")
        || name.starts_with("serde_with::")
}

/// Whether `T` is a tree that keeps a map as a list of its entries, so that no keys merge in it.
#[inline]
pub(super) fn keeps_every_entry<T>() -> bool {
    is_tree(type_name::<T>())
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
