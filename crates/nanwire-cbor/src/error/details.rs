//! What an error says beside its kind and its offset.

use alloc::string::String;
use core::fmt::{self, Formatter};

use nanwire_preferred::{ErrorKind as CborErrorKind, Type};

use super::ErrorKind;
use super::describe::noun_of_type;

/// Each part is empty until it is known.
#[derive(Default)]
pub(crate) struct Details {
    /// The kind of item that was found, such as "a boolean", and the item itself.
    pub(crate) noun: &'static str,
    pub(crate) found: String,
    /// The type that was to be read.
    pub(crate) wanted: &'static str,
    /// The index in a typed array, which is one string to a walker.
    pub(crate) element: Option<usize>,
    pub(crate) path: String,
    pub(crate) advice: &'static str,
}

/// What the user can do about an error.
pub(crate) mod advice {
    use nanwire_preferred::__private::{Annotation, IndirectTag, NumberTag, TagKind};

    pub(crate) const ROUNDING: &str = "`Options::with_rounding` takes the nearest value";
    pub(crate) const UNKNOWN_TAG: &str =
        "nanwire does not know it, and `Options::with_known_tags_only` is set";

    /// For a tag of this kind that a type does not take.
    pub(crate) const fn for_tag(kind: TagKind) -> &'static str {
        match kind {
            TagKind::Number(NumberTag::Nan) | TagKind::Annotation(Annotation::NeverValid) => "",
            TagKind::Number(_) => {
                "a decimal, a big integer or a ratio needs the attribute of nanwire-serde"
            }
            TagKind::Indirect(IndirectTag::Shape) => {
                "read it as a `MultiArrayBuf`, with the attribute of nanwire-serde"
            }
            TagKind::Indirect(_) => "",
            TagKind::Array(_) | TagKind::Annotation(_) => {
                "for a type that takes any item, see `Options::with_kept_tags`"
            }
        }
    }
}

impl Details {
    /// Writes `kind`, and then what is known, as in `(0.1 for f32, at $.gain)`.
    pub(crate) fn write_with(&self, kind: &ErrorKind, f: &mut Formatter<'_>) -> fmt::Result {
        let mut wanted = self.wanted;
        match kind {
            // To most readers, true and null are no "simple values".
            ErrorKind::Cbor(CborErrorKind::WrongType { expected, .. }) if !self.noun.is_empty() => {
                let is_named = *expected == Type::Simple && !wanted.is_empty();
                let expected =
                    if is_named { core::mem::take(&mut wanted) } else { noun_of_type(*expected) };
                write!(f, "expected {expected}, found {}", self.noun)?;
            }
            _ => write!(f, "{kind}")?,
        }
        let found = if self.found == self.noun { "" } else { &self.found };
        let path = if self.path == "$" { "" } else { &self.path };
        let mut is_open = false;
        for (separator, word, part) in [("", "", found), (" ", "for ", wanted), (", ", "at ", path)]
        {
            if !part.is_empty() {
                write!(f, "{}{word}{part}", if is_open { separator } else { " (" })?;
                is_open = true;
            }
        }
        if is_open {
            f.write_str(")")?;
        }
        if !self.advice.is_empty() {
            write!(f, "; {}", self.advice)?;
        }
        Ok(())
    }
}
