//! nanwire's errors as minicbor's.

use minicbor::decode;
use nanwire_numbers::{Error, ErrorKind};

pub(crate) fn to_minicbor(error: Error) -> decode::Error {
    if error.is_truncated() { decode::Error::end_of_input() } else { with_cause(error.kind()) }
        .at(error.offset())
}

#[cfg(feature = "alloc")]
fn with_cause(kind: ErrorKind) -> decode::Error {
    decode::Error::custom(kind).with_message(kind)
}

/// Without `alloc`, minicbor's errors hold only a fixed message.
#[cfg(not(feature = "alloc"))]
fn with_cause(kind: ErrorKind) -> decode::Error {
    use nanwire_preferred::{ErrorKind as Cbor, ValueError};
    use nanwire_tag102::ErrorKind as Tag;

    decode::Error::message(match kind {
        ErrorKind::Cbor(Cbor::Value(ValueError::OutOfRange)) => "the value is out of range",
        ErrorKind::Cbor(Cbor::Value(ValueError::LongPart)) => "a part is beyond 128 bits",
        ErrorKind::Cbor(Cbor::Value(_)) | ErrorKind::NotAFloat => {
            "the type cannot hold the value exactly"
        }
        ErrorKind::Cbor(Cbor::WrongType { .. }) | ErrorKind::NotANumber(_) => "wrong type of item",
        ErrorKind::Cbor(Cbor::TooLong(_)) | ErrorKind::WrongCount { .. } => "wrong array length",
        ErrorKind::Cbor(_) => "malformed CBOR",
        ErrorKind::NanTag(Tag::WrongTag { .. }) | ErrorKind::WrongTag(_) => "unexpected tag",
        ErrorKind::NanTag(Tag::WrongContent(_)) => "the NaN tag holds no bytes (Cardano's 102?)",
        ErrorKind::NanTag(Tag::WrongLength(_)) => "a tagged NaN has 2, 4, 8 or 16 bytes",
        ErrorKind::NanTag(_) => "the NaN tag holds a finite value or Infinity",
        ErrorKind::WrongElement { .. } => "the type cannot hold an element of the typed array",
        ErrorKind::Ragged { .. } => "the typed array ends within an element",
        ErrorKind::ReservedTag => "tag 76 is reserved",
        ErrorKind::Denominator => "the denominator must be positive",
        ErrorKind::Extended(rule) => rule,
        _ => "the tag must hold a pair of integers",
    })
}
