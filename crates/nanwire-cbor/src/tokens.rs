//! The names by which other crates tell a data format what serde's data model lacks.

/// ciborium's enum for an item with or without a tag.
pub(crate) const TAG_ENUM: &str = "@@TAG@@";
/// Its tuple variant of the tag's number and its content.
pub(crate) const TAGGED: &str = "@@TAGGED@@";
/// Its newtype variant of an item without a tag.
pub(crate) const UNTAGGED: &str = "@@UNTAGGED@@";

/// The newtype that `nanwire-serde` asks for, to learn whether this format is there. The answer is
/// [`TAG_ENUM`], where any other deserializer hands over the newtype.
pub(crate) const ADAPTER: &str = "$nanwire::private::MaybeTagged";

/// The newtype around the bytes of a `cid::Cid`.
pub(crate) const CID: &str = "$__private__serde__identifier__for__cid";

/// The struct, and its one field, around the digits of serde_json's `Number` with `arbitrary_precision`.
pub(crate) const JSON_NUMBER: &str = "$serde_json::private::Number";
