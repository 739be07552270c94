//! What the user chose by naming a module or a wrapper.

use nanwire_tag102::NanTag;

/// Travels down from a field to each number in it.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub(crate) backend: Backend,
    pub(crate) attribute: Attribute,
    pub(crate) nan_tag: NanTag,
}

impl Style {
    pub(crate) const fn new(backend: Backend, attribute: Attribute) -> Self {
        Self { backend, attribute, nan_tag: NanTag::DEFAULT }
    }

    /// The same with another NaN tag. A number that cannot be one fails to compile.
    #[inline]
    pub(crate) const fn with_tag<const TAG: u64>(self) -> Self {
        Self { nan_tag: const { NanTag::new(TAG).expect("this tag has another meaning") }, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Attribute {
    Preferred,
    Tagged,
    Typed,
}

/// serde has no tags, so each backend takes an enum with magic names for one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Backend {
    Ciborium,
    Minicbor,
}

impl Backend {
    #[inline]
    pub(crate) fn enum_name(self) -> &'static str {
        match self {
            Self::Ciborium => "@@TAG@@",
            Self::Minicbor => "$#minicbor_serde_tag_container#$",
        }
    }

    /// The variant for an item with a tag, and the one for an item without.
    #[inline]
    pub(crate) fn variant_names(self) -> &'static [&'static str; 2] {
        match self {
            Self::Ciborium => &["@@TAGGED@@", "@@UNTAGGED@@"],
            Self::Minicbor => &["$#minicbor_serde_tag#$", "$#minicbor_serde_no_tag#$"],
        }
    }
}
