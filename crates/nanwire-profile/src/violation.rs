use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use nanwire_diag::{Hex, Path};
use nanwire_numbers as numbers;
use nanwire_preferred::Width;
use nanwire_tag102 as tag102;

/// A place where a document breaks a rule. It is the error of every operation in this crate.
///
/// It prints as: ``at $.readings[3], offset 17: fa7fc00000 should be f97e00: the float …``.
///
/// ```
/// use nanwire_profile::{Profile, Rules};
///
/// let violation = Rules::new(Profile::Cde).check(&[0x81, 0x18, 0x01]).unwrap_err();
/// assert_eq!((violation.path().as_str(), violation.offset()), ("$[0]", 1));
/// assert_eq!(violation.fix(), Some((&[0x18, 0x01][..], &[0x01][..])));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Violation(Box<Facts>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Facts {
    rule: Rule,
    offset: usize,
    path: Path,
    /// The bytes that are there, and those that would be right.
    fix: Option<(Vec<u8>, Vec<u8>)>,
}

/// What a [`Violation`] breaks.
///
/// ```
/// use nanwire_profile::{Profile, Rule, Rules};
///
/// // {1: 0, 1: 0}: the first of the two keys is at offset 1.
/// let violation = Rules::new(Profile::Valid).check(&[0xa2, 1, 0, 1, 0]).unwrap_err();
/// assert_eq!(violation.rule(), Rule::DuplicateKey(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Rule {
    /// The input is cut off, malformed or nested too deep. Nothing after this is looked at.
    #[error(transparent)]
    Cbor(nanwire_walk::ErrorKind),
    /// A text string or one of its chunks is not UTF-8.
    #[error("the text string is not valid UTF-8")]
    InvalidText,
    /// A key equals the one at this offset (RFC 8949 5.6.1).
    #[error("duplicate key: it equals the one at offset {0}")]
    DuplicateKey(usize),
    /// Once both are converted, a key equals the one at this offset.
    #[error("once converted, the key collides with the one at offset {0}")]
    KeyCollision(usize),
    /// Tag 0 does not hold an RFC 3339 date and time.
    #[error("tag 0 must hold an RFC 3339 date and time as text")]
    DateTime,
    /// Tag 1 does not hold, or would no longer hold, an integer or a float.
    #[error("tag 1 can hold only an integer of at most 64 bits or a float, and no tagged NaN")]
    EpochTime,
    /// This tag, of a number or an array, has the wrong content.
    #[error("in tag {0}: {1}")]
    TagContent(u64, numbers::ErrorKind),
    /// The NaN tag holds no NaN.
    #[error(transparent)]
    NanTag(tag102::ErrorKind),
    /// A head is longer than it must be.
    #[error("the head is not the shortest one")]
    LongHead,
    /// A float is wider than it must be.
    #[error("the float is not in its shortest form")]
    LongFloat,
    /// A bignum has leading zeros, chunks or long heads, or fits a plain integer.
    #[error("the bignum is not in its shortest form")]
    LongBignum,
    /// A string, an array or a map has an indefinite length.
    #[error("the length must be definite")]
    IndefiniteLength,
    /// A key belongs before its neighbour, at this offset.
    #[error("the key is out of order: it belongs before the one at offset {0}")]
    KeyOrder(usize),
    /// dCBOR writes this float as an integer.
    #[error("dCBOR writes a whole number as an integer")]
    WholeFloat,
    /// dCBOR needs this text in Normalization Form C.
    #[error("the text is not in Unicode NFC")]
    NotNfc,
    /// The profile lacks this simple value.
    #[error(
        "dCBOR has no simple values but false, true and null, and neither has DAG-CBOR or DRISL"
    )]
    SimpleNotAllowed,
    /// dCBOR lacks this integer.
    #[error("dCBOR has no integers from -2^64 to -2^63-1")]
    IntegerNotAllowed,
    /// The profile lacks this NaN as a float, and it is not to be tagged or there is no tag.
    #[error("the profile has no float NaN but f97e00; the NaN tag can carry this one")]
    NanNotAllowed,
    /// The policy puts this NaN in the tag.
    #[error("the NaN belongs in the NaN tag")]
    NanToTag,
    /// The policy takes this NaN out of the tag.
    #[error("the NaN belongs outside the NaN tag")]
    NanToUntag,
    /// The policy replaces this NaN with the default one.
    #[error("the NaN is not the canonical one")]
    NanNotCanonical,
    /// The policy rejects every NaN, also in the tag, in typed arrays and in tags 268 to 270.
    #[error("a NaN, which the policy rejects")]
    NanRejected,
    /// The document is too large for its maps to be sorted.
    #[error("the document exceeds the limit of 4 GiB")]
    TooLarge,
    /// Key 1 of a map in tag 1001, 1002 or 1003 does not hold, or would no longer hold, an integer or a float.
    #[error(
        "key 1 of tags 1001 to 1003 can hold only an integer of at most 64 bits or a float, and no tagged NaN"
    )]
    TimeValue,
    /// No valid CBOR has this tag.
    #[error("tag {0} is never valid")]
    InvalidTag(u64),
    /// The bytes in tag 24 are not one well-formed item, or those in tag 63 are not a sequence.
    #[error("in embedded CBOR: {0}")]
    Embedded(nanwire_walk::ErrorKind),
    /// More than this many strings of embedded CBOR, each inside the last, come in chunks.
    #[error("embedded CBOR in chunks exceeds the depth limit of {0}")]
    ChunksTooDeep(usize),
    /// Rewriting this item would move, add or resize what the reference at this offset counts on:
    /// a string (tag 25), a shared value (tag 29), a record definition, a table of packed CBOR
    /// (tag 51, 113 or 1113) or bundled strings (tag 57337).
    #[error("rewriting this would change what the reference at offset {0} stands for")]
    Reference(usize),
    /// The NaN is to be tagged, but this number [has another meaning](crate::NanTag::has_other_meaning).
    #[error("tag {0} has another meaning, and cannot carry this NaN")]
    NanTagTaken(u64),
    /// NaNs are looked for, and the bytes of this tagged NaN, typed array, extended number or
    /// embedded CBOR are a reference or a shareable value.
    #[error("these bytes are shared or referred to, and cannot be searched for NaNs")]
    FloatsElsewhere,
    /// Floats are to have this width, which holds this one exactly.
    #[error("the float is not a {0}")]
    OtherWidth(Width),
    /// Floats are to have this width, and this one is to be rounded to it.
    #[error("the float is to be rounded to {0}")]
    FloatToRound(Width),
    /// Floats are to have this width, which would round this one.
    #[error("{0} cannot hold the float exactly")]
    InexactFloat(Width),
    /// Floats are to have this width, which would round this one to an infinity.
    #[error("the float is beyond the range of {0}")]
    FloatOverflow(Width),
    /// Floats are to have this width, which would cut this NaN's payload.
    #[error("the NaN's payload does not fit {0}")]
    NanTooWide(Width),
    /// The profile has only finite floats, and no tag that could carry a NaN.
    #[error("the profile has no NaN and no infinity")]
    NotFinite,
    /// The profile lacks -0.0.
    #[error("the profile has no -0.0")]
    NegativeZero,
    /// The profile lacks integers that need a bignum.
    #[error("the profile has no integer beyond 64 bits")]
    BignumNotAllowed,
    /// The profile lacks this tag.
    #[error("the profile has no tag {0}")]
    TagNotAllowed(u64),
    /// In a profile of IPLD, tag 42 does not hold a content identifier.
    #[error("tag 42 must hold bytes that start with 00, and then exactly one whole CID")]
    Link,
    /// The profile has only text as keys.
    #[error("the profile has no key but text")]
    KeyNotText,
    /// The document must be exactly one item, and this is the second.
    #[error("a second item, where there must be exactly one")]
    SecondItem,
    /// The document must be exactly one item, and is empty.
    #[error("no item, where there must be exactly one")]
    NoItem,
    /// Once both are converted, a member of a set (tag 258) equals the one at this offset.
    #[error("once converted, the set's member collides with the one at offset {0}")]
    MemberCollision(usize),
    /// NaNs are to be [replaced](crate::Nonfinite).
    #[error("the NaN is to be replaced")]
    NanToReplace,
    /// Infinities are to be [replaced](crate::Nonfinite).
    #[error("the infinity is to be replaced")]
    InfinityToReplace,
    /// NaNs and infinities are to be [replaced](crate::Nonfinite), and this one is in a typed array,
    /// in a time, in a tagged number or in embedded CBOR.
    #[error(
        "a NaN or an infinity cannot be replaced in a typed array, a time, a tagged number or embedded CBOR"
    )]
    NotReplaceable,
}

impl Rule {
    /// The same rule, with `offset_of` the position that it names.
    pub(crate) fn placed(self, offset_of: impl Fn(usize) -> usize) -> Self {
        match self {
            Self::DuplicateKey(other) => Self::DuplicateKey(offset_of(other)),
            Self::KeyCollision(other) => Self::KeyCollision(offset_of(other)),
            Self::MemberCollision(other) => Self::MemberCollision(offset_of(other)),
            Self::KeyOrder(other) => Self::KeyOrder(offset_of(other)),
            Self::Reference(other) => Self::Reference(offset_of(other)),
            same => same,
        }
    }
}

impl Violation {
    #[cold]
    pub(crate) fn new(rule: Rule, offset: usize, path: Path) -> Self {
        Self(Box::new(Facts { rule, offset, path, fix: None }))
    }

    pub(crate) fn with_fix(mut self, found: &[u8], expected: &[u8]) -> Self {
        self.0.fix = Some((found.into(), expected.into()));
        self
    }

    /// The rule that is broken.
    pub fn rule(&self) -> Rule {
        self.0.rule
    }

    /// Where the item starts.
    pub fn offset(&self) -> usize {
        self.0.offset
    }

    /// Whether the input ended too early, so that more of it may help.
    pub fn is_truncated(&self) -> bool {
        matches!(self.0.rule, Rule::Cbor(nanwire_walk::ErrorKind::Truncated { .. }))
    }

    /// Where the item stands in the document.
    pub fn path(&self) -> &Path {
        &self.0.path
    }

    /// The bytes at the offset and those that would be right, if other bytes there would mend it.
    /// For an array or a map these are its head.
    pub fn fix(&self) -> Option<(&[u8], &[u8])> {
        self.0.fix.as_ref().map(|(found, expected)| (&found[..], &expected[..]))
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {}, offset {}: ", self.path(), self.offset())?;
        if let Some((found, expected)) = self.fix() {
            write!(f, "{} should be {}: ", Abridged(found), Abridged(expected))?;
        }
        self.rule().fmt(f)
    }
}

struct Abridged<'a>(&'a [u8]);

impl fmt::Display for Abridged<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.get(..64).filter(|start| start.len() < self.0.len()) {
            Some(start) => write!(f, "{}… ({} bytes)", Hex(start), self.0.len()),
            None => Hex(self.0).fmt(f),
        }
    }
}
