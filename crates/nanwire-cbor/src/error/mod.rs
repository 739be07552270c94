//! The error of reading and of writing, and the ways in which the rest of the crate builds one.

pub(crate) mod describe;
pub(crate) mod details;

use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{self, Display};

use nanwire_numbers as numbers;
use nanwire_preferred::__private::{Annotation, IndirectTag, TagKind};
use nanwire_preferred::{self as preferred, ValueError};
use nanwire_walk::Document;
use serde::de::value::Error as SerdeError;
use serde::de::{Expected, Unexpected};

use self::details::{Details, advice};

pub(crate) type Result<T, E = Error> = core::result::Result<T, E>;

/// Why reading or writing failed, and where.
///
/// When reading, its text also says what was found, for which type, and on which path.
///
/// ```
/// use nanwire_cbor::{CborErrorKind, ErrorKind, ValueError, Width};
///
/// let bytes = nanwire_cbor::to_vec(&[1.5, 1.1])?;
/// let error = nanwire_cbor::from_slice::<Vec<f32>>(&bytes).unwrap_err();
/// assert!(error.to_string().starts_with("at offset 4: the value is inexact in binary32 (1.1 for f32, at $[1])"));
/// assert!(matches!(
///     error.kind(),
///     ErrorKind::Cbor(CborErrorKind::Value(ValueError::Inexact(Width::F32)))
/// ));
/// # Ok::<(), nanwire_cbor::Error>(())
/// ```
// In a box, so that a `Result` of a number fits in registers.
pub struct Error(Box<Facts>);

struct Facts {
    kind: ErrorKind,
    /// An error that a type reports through serde has no offset until it passes the codec.
    offset: Option<usize>,
    details: Details,
}

/// The cause of an [`Error`].
///
/// ```
/// use nanwire_cbor::{ErrorKind, to_slice};
///
/// let error = to_slice(&1.1, &mut [0; 4]).unwrap_err();
/// assert!(matches!(error.kind(), ErrorKind::BufferTooSmall(9)));
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is cut off, malformed, nested too deep or followed by more. Or an item has
    /// another type than its target, or a value that the target cannot hold exactly.
    #[error(transparent)]
    Cbor(preferred::ErrorKind),
    /// A tagged number or a typed array is invalid, or does not suit its target.
    #[error(transparent)]
    Number(numbers::ErrorKind),
    /// A text string or one of its chunks is not UTF-8.
    #[error("the text string is not valid UTF-8")]
    InvalidText,
    /// An array or a map goes on after all that its target takes.
    #[error("the array or map has more items than its target takes")]
    ExtraItems,
    /// The policy is [`Reject`](crate::NanPolicy::Reject), and here is a NaN.
    #[error("a NaN, which the policy rejects")]
    NanRejected,
    /// The policy puts this NaN in the NaN tag, but it is the number of a time, or there is no tag, or
    /// the tag [has another meaning](crate::NanTag::has_other_meaning).
    #[error("the NaN cannot be tagged: it is inside a time, or the NaN tag is missing or taken")]
    NanNotTaggable,
    /// The buffer is shorter than the encoding, whose length this is.
    #[error("the buffer is too small: {0} bytes are needed")]
    BufferTooSmall(usize),
    /// The type's own `Serialize` or `Deserialize` gave this reason, such as a missing field.
    #[error("{0}")]
    Message(String),
    /// The input breaks the profile, or the value has no form under it.
    #[cfg(feature = "profile")]
    #[error(transparent)]
    Profile(nanwire_profile::Violation),
    /// The reader or the writer failed.
    #[cfg(feature = "std")]
    #[error(transparent)]
    Io(std::io::Error),
    /// The target has no room for this tag, which cannot be passed over.
    #[error("tag {0} {why}", why = why_refused(*.0))]
    Tag(u64),
    /// A profile is set, and the target could take this key for an earlier one of its map.
    #[error("the key's type may take it for an earlier key of the map, and lose an entry")]
    KeysMerge,
    /// A type announced the first number of elements, entries or fields, and wrote the second.
    #[error("the type announced a length of {0}, but wrote {1}")]
    WrongLength(usize, usize),
    /// A type went on after an error, or wrote a map's keys and values out of turn.
    #[error("the type left an element, a key or a value unwritten, and went on")]
    Incomplete,
    /// This type of another crate speaks only to that crate's format, through a private name.
    #[error("{0} can be written and read only by its own crate's format")]
    ForeignType(&'static str),
    /// An item from a reader has, or claims, more bytes than this limit of `Options::with_max_len`.
    #[error("the item is longer than the limit of {0} bytes")]
    TooLong(usize),
    /// [Exact types](crate::Options::with_exact_types) are asked for, and the target's type does not
    /// write this item.
    #[error("exact types are asked for, and the type would not have written this item")]
    NotAsWritten,
    /// [`from_slice_verified`](crate::Options::from_slice_verified) has read a value that is
    /// written with other bytes than this item.
    #[error("the value that was read is written back with other bytes")]
    NotWrittenBack,
    /// The target is `serde_json::Value`, which would make null of this NaN or infinity.
    #[error(
        "the type has no NaN and no infinity; `Options::with_nonfinite_as_null` lets it take null"
    )]
    NonFiniteAsNull,
    /// A profile is set, and maps in keys nest so deep that comparing their keys would go over
    /// the input more than eight times.
    #[error("keys nest too deep in keys: comparing them would read the input more than 8 times")]
    KeysTooDeep,
}

fn why_refused(tag: u64) -> &'static str {
    match TagKind::of(tag) {
        TagKind::Indirect(IndirectTag::StringReference | IndirectTag::SharedReference) => {
            "refers to an earlier item, and references are not followed"
        }
        TagKind::Indirect(IndirectTag::RecordDefinition | IndirectTag::Record) => {
            "belongs to a record, whose field names are not looked up"
        }
        TagKind::Indirect(IndirectTag::PackedTables | IndirectTag::BundledStrings) => {
            "holds references to a table or to bundled strings, and references are not followed"
        }
        TagKind::Indirect(IndirectTag::Shape) => {
            "holds the dimensions and the elements of a multi-dimensional array"
        }
        TagKind::Annotation(Annotation::NeverValid) => "is never valid",
        TagKind::Number(_) | TagKind::Array(_) | TagKind::Annotation(_) => {
            "is not taken by the type"
        }
    }
}

impl Error {
    /// The cause.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.kind
    }

    /// Where the item at fault starts, in the input or in the output.
    pub fn offset(&self) -> usize {
        self.0.offset.unwrap_or(0)
    }

    /// The way from the top of the item to the fault, such as `$.sensors[3].gain`.
    ///
    /// It is there for a fault that is found in a whole item, and for a violation of the profile.
    pub fn path(&self) -> Option<&str> {
        match &self.0.kind {
            #[cfg(feature = "profile")]
            ErrorKind::Profile(violation) => Some(violation.path().as_str()),
            _ => Some(self.0.details.path.as_str()).filter(|path| !path.is_empty()),
        }
    }

    /// Whether the input ended too early, so that more of it may help.
    pub fn is_truncated(&self) -> bool {
        matches!(self.0.kind, ErrorKind::Cbor(preferred::ErrorKind::Truncated { .. }))
    }

    #[cold]
    pub(crate) fn new(kind: ErrorKind, offset: usize) -> Self {
        Self::unplaced(kind).or_at(offset)
    }

    #[cold]
    pub(crate) fn cbor(kind: impl Into<preferred::ErrorKind>, offset: usize) -> Self {
        Self::new(ErrorKind::Cbor(kind.into()), offset)
    }

    #[cold]
    pub(crate) fn malformed(error: preferred::Error) -> Self {
        Self::cbor(error.kind(), error.offset())
    }

    #[cold]
    pub(crate) fn number(error: numbers::Error) -> Self {
        match error.kind() {
            numbers::ErrorKind::Cbor(kind) => Self::cbor(kind, error.offset()),
            kind => Self::new(ErrorKind::Number(kind), error.offset()),
        }
    }

    #[cfg(feature = "profile")]
    #[cold]
    pub(crate) fn violation(violation: nanwire_profile::Violation) -> Self {
        let offset = violation.offset();
        match violation.rule() {
            nanwire_profile::Rule::Cbor(kind) => Self::cbor(kind, offset),
            _ => Self::new(ErrorKind::Profile(violation), offset),
        }
    }

    /// The error for a number that its target cannot hold.
    #[cold]
    pub(crate) fn unfit(number: numbers::Number<'_>, reason: ValueError, offset: usize) -> Self {
        let rounding_helps =
            matches!(reason, ValueError::Inexact(width) if number.to_nearest(width).is_ok());
        let error = Self::cbor(reason, offset).having_found("", describe::number(number));
        error.with_advice(if rounding_helps { advice::ROUNDING } else { "" })
    }

    /// The error for a tag that its target has no use for.
    #[cold]
    pub(crate) fn tag(number: u64, offset: usize) -> Self {
        Self::new(ErrorKind::Tag(number), offset).with_advice(advice::for_tag(TagKind::of(number)))
    }

    /// Says what the user can do about it.
    #[cold]
    pub(crate) fn with_advice(mut self, advice: &'static str) -> Self {
        self.0.details.advice = advice;
        self
    }

    #[cold]
    pub(crate) fn having_found(mut self, noun: &'static str, item: String) -> Self {
        (self.0.details.noun, self.0.details.found) = (noun, item);
        self
    }

    /// Names the type that was to be read, if the error is about the item that was found for it.
    #[cold]
    pub(crate) fn wanting(mut self, type_name: &'static str) -> Self {
        if !self.0.details.found.is_empty() {
            self.0.details.wanted = type_name;
        }
        self
    }

    #[cold]
    pub(crate) fn in_element(mut self, index: usize) -> Self {
        self.0.details.element = Some(index);
        self
    }

    /// Works out the path to the error's offset.
    #[cold]
    pub(crate) fn with_path_in(mut self, item: Document<'_>) -> Self {
        if self.path().is_none() {
            let mut path = describe::path(item, self.offset());
            path.extend(self.0.details.element.map(|index| format!("[{index}]")));
            self.0.details.path = path;
        }
        self
    }

    /// Places the error, unless it has a place further inside.
    #[cold]
    pub(crate) fn or_at(mut self, offset: usize) -> Self {
        self.0.offset.get_or_insert(offset);
        self
    }

    /// For an error in output that is to stand after `len` other bytes.
    #[cold]
    pub(crate) fn after(mut self, len: usize) -> Self {
        self.0.offset = self.0.offset.map(|offset| len + offset);
        self
    }

    /// An error that gets its place from [`or_at`](Self::or_at).
    #[cold]
    pub(crate) fn unplaced(kind: ErrorKind) -> Self {
        Self(Box::new(Facts { kind, offset: None, details: Details::default() }))
    }

    #[cold]
    fn message(message: impl Display) -> Self {
        Self::unplaced(ErrorKind::Message(message.to_string()))
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A violation names its path and offset itself.
        #[cfg(feature = "profile")]
        if let ErrorKind::Profile(violation) = &self.0.kind {
            return violation.fmt(f);
        }
        if let Some(offset) = self.0.offset {
            write!(f, "at offset {offset}: ")?;
        }
        self.0.details.write_with(&self.0.kind, f)
    }
}

/// Shows the message, which is what a reader of `unwrap`'s output needs.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Error").field(&self.to_string()).finish()
    }
}

/// By hand, since only one kind has a source.
impl core::error::Error for Error {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match &self.0.kind {
            #[cfg(feature = "std")]
            ErrorKind::Io(error) => Some(error),
            _ => None,
        }
    }
}

impl serde::ser::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        Self::message(message)
    }
}

/// serde's messages quote the input, which may be long or hold control characters.
impl serde::de::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        Self::message(describe::safe_text(&message.to_string(), LONGEST_MESSAGE))
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::message(format_args!("invalid type: {}, expected {expected}", in_words(found)))
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::message(format_args!("invalid value: {}, expected {expected}", in_words(found)))
    }

    fn unknown_field(name: &str, expected: &'static [&'static str]) -> Self {
        Self::message(SerdeError::unknown_field(&describe::safe_text(name, LONGEST_NAME), expected))
    }

    fn unknown_variant(name: &str, expected: &'static [&'static str]) -> Self {
        Self::message(SerdeError::unknown_variant(
            &describe::safe_text(name, LONGEST_NAME),
            expected,
        ))
    }
}

/// In characters.
const LONGEST_NAME: usize = 64;
const LONGEST_MESSAGE: usize = 500;

fn in_words(found: Unexpected<'_>) -> String {
    match found {
        // serde's word is "unit value".
        Unexpected::Unit => "null".into(),
        // That is what these are in serde's buffer.
        Unexpected::NewtypeStruct => {
            "a link, or a tagged number or array that needs nanwire-serde's attribute".into()
        }
        Unexpected::Str(text) => match text.char_indices().nth(LONGEST_NAME) {
            Some((end, _)) => format!("{}…", Unexpected::Str(&text[..end])),
            None => found.to_string(),
        },
        _ => found.to_string(),
    }
}
