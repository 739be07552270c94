//! Names of well-known tags in IANA's registry, for comments. None holds a `/`.

use nanwire_numbers::NanTag;
use nanwire_preferred::__private::TagKind;

pub(super) fn name_of(tag: u64, nan_tag: Option<NanTag>) -> Option<&'static str> {
    match TagKind::with_nan_tag(tag, nan_tag.map(NanTag::number)) {
        // A number's comment is its value.
        TagKind::Number(_) => None,
        TagKind::Array(_) | TagKind::Indirect(_) | TagKind::Annotation(_) => registered_name(tag),
    }
}

/// Names go by number, since many tags of one kind have different ones.
const fn registered_name(tag: u64) -> Option<&'static str> {
    Some(match tag {
        0 => "date and time",
        1 => "epoch time",
        16 => "COSE_Encrypt0",
        17 => "COSE_Mac0",
        18 => "COSE_Sign1",
        19 => "COSE_Countersignature",
        21 => "base64url in JSON",
        22 => "base64 in JSON",
        23 => "base16 in JSON",
        24 => "embedded CBOR",
        25 => "string reference",
        28 => "shareable value",
        29 => "shared reference",
        32 => "URI",
        33 => "base64url",
        34 => "base64",
        35 => "regular expression",
        36 => "MIME message",
        37 => "UUID",
        38 => "text with its language",
        40 => "row-major array",
        41 => "homogeneous array",
        42 => "IPLD content identifier",
        52 => "IPv4",
        54 => "IPv6",
        61 => "CWT",
        63 => "embedded CBOR sequence",
        96 => "COSE_Encrypt",
        97 => "COSE_Mac",
        98 => "COSE_Sign",
        100 => "days since 1970",
        110 => "relative OID",
        111 => "OID",
        256 => "string reference namespace",
        258 => "set",
        1001 => "extended time",
        1002 => "duration",
        1003 => "period",
        1004 => "date",
        1040 => "column-major array",
        55799 => "self-described CBOR",
        _ => return None,
    })
}
