//! The names by which other crates tell a data format what serde's data model lacks.

/// ciborium's enum for an item with or without a tag.
pub(crate) const TAG_ENUM: &str = "@@TAG@@";
/// Its tuple variant of the tag's number and its content.
pub(crate) const TAGGED: &str = "@@TAGGED@@";
/// Its newtype variant of an item without a tag.
pub(crate) const UNTAGGED: &str = "@@UNTAGGED@@";

/// The newtype that `nanwire-serde` asks for, to learn whether this format is there. The answer is
/// a float or [`TAG_ENUM`], where any other deserializer hands over the newtype.
pub(crate) const ADAPTER: &str = "$nanwire::private::MaybeTagged";
/// The same for a list whose elements all ask for [`ADAPTER`], and become floats of this width.
/// The answer may then also be a sequence.
pub(crate) const ADAPTER_DOUBLES: &str = "$nanwire::private::MaybeTagged<f64>";
pub(crate) const ADAPTER_SINGLES: &str = "$nanwire::private::MaybeTagged<f32>";

/// The newtype around the bytes of a `cid::Cid`.
pub(crate) const CID: &str = "$__private__serde__identifier__for__cid";

/// The struct, and its one field, around the digits of serde_json's `Number` with `arbitrary_precision`.
pub(crate) const JSON_NUMBER: &str = "$serde_json::private::Number";
