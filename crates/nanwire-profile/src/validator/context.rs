//! What the items around a place ask of it.

use nanwire_preferred::__private::{Annotation, ArrayTag, TagKind};
use nanwire_walk::Role;

use crate::Rules;

/// What holds for the items directly inside an open one.
#[derive(Clone, Copy, Debug, Default)]
// As one word without padding, it is copied in one move.
#[repr(align(8))]
pub(crate) struct Context {
    pub(crate) allows: Allows,
    /// They are part of a map key or of a set's member, and so are normalized with it.
    pub(crate) in_key: bool,
    /// They are the content of a bignum, of a tagged NaN or of chunks that were checked as a whole.
    pub(crate) is_settled: bool,
    /// They are embedded in a byte string, where nothing is rewritten.
    pub(crate) is_embedded: bool,
    /// Their keys need not be compared.
    pub(crate) ignores_keys: bool,
    /// A string among them may be replaced by a reference.
    pub(crate) in_string_scope: bool,
    /// NaNs and infinities are to be replaced, but the enclosing tag, such as a time's, forbids that.
    pub(crate) keeps_nonfinite: bool,
    /// They cannot be checked by their own bytes alone. This sums up `allows`, `in_key` and
    /// `is_settled`, or says at the top that the items are to be counted.
    pub(crate) is_special: bool,
}

/// What the enclosing tag allows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Allows {
    #[default]
    Anything,
    /// An integer or a float, as in tag 1.
    Time,
    /// A map whose key 1 holds a time, as in tags 1001 and 1002.
    TimeMap,
    /// The entries of such a map, while the latest key is not 1.
    TimeEntries,
    /// The same, after key 1.
    TimeValue,
    /// An array of such maps, as in tag 1003.
    Period,
    /// The elements of that array.
    PeriodParts,
    /// Bytes that hold one item (tag 24).
    EmbeddedItem,
    /// Bytes that hold a sequence (tag 63).
    EmbeddedSequence,
    /// An array whose elements must not become equal (tag 258).
    Set,
    /// The elements of such an array.
    Members,
}

impl Context {
    /// The context of the items of a document.
    pub(crate) fn top(rules: Rules) -> Self {
        let is_special = rules.profile.requires_one_item();
        Self { ignores_keys: !rules.compares_keys(), is_special, ..Self::default() }
    }

    /// Brings [`is_special`](Self::is_special) up to date.
    pub(crate) fn sum_up(&mut self) {
        self.is_special = self.allows != Allows::Anything || self.in_key || self.is_settled;
    }

    /// What is allowed as the item with `role`.
    pub(crate) fn allows(&self, role: Role) -> Allows {
        match (self.allows, role) {
            (Allows::TimeValue, Role::Value) => Allows::TimeValue,
            (Allows::TimeValue | Allows::TimeEntries | Allows::Members, _) => Allows::Anything,
            (Allows::PeriodParts, _) => Allows::TimeMap,
            (allows, _) => allows,
        }
    }

    /// Whether the item with `role` is compared with its neighbours, as a key or as a set's member.
    #[inline(always)]
    pub(crate) fn compares(&self, role: Role) -> bool {
        role == Role::Key && !self.ignores_keys || self.allows == Allows::Members
    }

    /// The context inside the item with `role`, unless that item adds to it.
    #[inline(always)]
    pub(crate) fn inside(&self, role: Role) -> Self {
        let in_key = self.in_key || self.compares(role);
        Self { allows: Allows::Anything, in_key, ..*self }
    }

    /// The context of the items that are embedded in a byte string here.
    pub(crate) fn embedded(&self) -> Self {
        // A key's bytes are copied to normalize it. Comparing keys inside a key's embedded data
        // would copy them again at each level, and RFC 8949 asks only that it is well-formed.
        let ignores_keys = self.ignores_keys || self.in_key;
        Self { is_embedded: true, ignores_keys, ..Self::default() }
    }
}

impl Allows {
    pub(crate) const fn is_time(self) -> bool {
        matches!(self, Self::Time | Self::TimeMap | Self::TimeValue | Self::Period)
    }

    pub(crate) const fn is_embedded(self) -> bool {
        matches!(self, Self::EmbeddedItem | Self::EmbeddedSequence)
    }

    /// What a tag of this `kind` allows, where it stands in a place that allows `self`.
    pub(crate) fn in_tag(self, kind: TagKind) -> Self {
        match kind {
            TagKind::Annotation(Annotation::EpochTime) => Self::Time,
            TagKind::Annotation(Annotation::TimeMap) => Self::TimeMap,
            TagKind::Annotation(Annotation::Period) => Self::Period,
            TagKind::Annotation(Annotation::EmbeddedItem) => Self::EmbeddedItem,
            TagKind::Annotation(Annotation::EmbeddedSequence) => Self::EmbeddedSequence,
            TagKind::Array(ArrayTag::Homogeneous) if self == Self::Set => Self::Set,
            _ if kind.is_transparent() => match self {
                Self::TimeValue => Self::Time,
                same => same,
            },
            _ => Self::Anything,
        }
    }
}
