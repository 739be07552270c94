//! The names by which other crates tell a data format what serde's data model lacks.

use crate::error::{Error, ErrorKind, Result};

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

/// The newtype around the bytes of a [`Raw`](crate::Raw) item.
pub(crate) const RAW: &str = "$nanwire::private::Raw";

/// The newtype around the bytes of a `cid::Cid`.
pub(crate) const CID: &str = "$__private__serde__identifier__for__cid";

/// The struct, and its one field, around the digits of serde_json's `Number` with `arbitrary_precision`.
pub(crate) const JSON_NUMBER: &str = "$serde_json::private::Number";

/// How the name of cbor2's `RawValue` starts.
pub(crate) const CBOR2_RAW: &str = "@@RAW";

/// How each private name starts, and whose it is.
const OWNERS: [(&str, &str); 7] = [
    ("\0cbor_tag", "serde_cbor's `Tagged` or `Value::Tag`"),
    ("@@SIMPLE@@", "cbor2's `Simple`"),
    (CBOR2_RAW, "cbor2's `RawValue`"),
    ("@@CBOR@@", "a type with the tag or the keys of cbor2's `derive(Cbor)`"),
    ("$#minicbor_serde", "one of minicbor-serde's tag types"),
    ("$serde_json::private::RawValue", "serde_json's `RawValue`"),
    ("$__toml_private", "toml's `Datetime`"),
];

/// Refuses a type whose name is meant for another format. For a constant name, this compiles to nothing.
#[inline(always)]
pub(crate) fn check_name(name: &'static str) -> Result<()> {
    match name.as_bytes() {
        [b'\0' | b'@' | b'$', ..] => check_odd_name(name),
        _ => Ok(()),
    }
}

#[cold]
fn check_odd_name(name: &'static str) -> Result<()> {
    let owner = match OWNERS.iter().find(|(start, _)| name.starts_with(start)) {
        Some((_, owner)) => owner,
        None if name.starts_with('$') && name.contains("private") => name,
        None => return Ok(()),
    };
    Err(Error::unplaced(ErrorKind::ForeignType(owner)))
}
