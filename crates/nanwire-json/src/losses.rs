use core::ops::AddAssign;

use nanwire_preferred::__private::{Annotation, IndirectTag, TagKind};

/// What a conversion could not represent in JSON.
///
/// ```
/// // 256(["one", 25(0), undefined])
/// let cbor = [0xd9, 0x01, 0x00, 0x83, 0x63, b'o', b'n', b'e', 0xd8, 0x19, 0x00, 0xf7];
/// let (json, losses) = nanwire_json::Converter::new().convert(&cbor)?;
/// assert_eq!(json, "[\"one\",0,null]\n");
/// assert_eq!((losses.dropped_tags, losses.references, losses.null_simple_values), (1, 1, 1));
/// # Ok::<(), nanwire_json::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Losses {
    /// NaNs that became `null`.
    pub null_nans: u64,
    /// Those among them that lost a sign, a quiet bit or a payload.
    pub flattened_nans: u64,
    /// Infinities that became `null`.
    pub null_infinities: u64,
    /// `undefined` and other simple values that became `null`.
    pub null_simple_values: u64,
    /// Tags that were left out, so that only their content shows. Tags 21 to 23, which are obeyed,
    /// and 55799, which means nothing, do not count.
    pub dropped_tags: u64,
    /// References to a string, to a shared value or to a record's field names. They are not
    /// followed, so the JSON has the index or the bare values.
    pub references: u64,
    /// Byte strings that became text, without a tag that asks for it.
    pub byte_strings: u64,
    /// Map keys that were no text, and became strings.
    pub non_text_keys: u64,
    /// Rationals whose value was asked for, and that stayed a pair since their digits never end.
    pub periodic_rationals: u64,
}

impl Losses {
    pub(crate) fn drop_tag(&mut self, tag: u64) {
        match TagKind::of(tag) {
            TagKind::Annotation(Annotation::ExpectedEncoding | Annotation::SelfDescribed) => {}
            kind if is_reference(kind) => self.references += 1,
            _ => self.dropped_tags += 1,
        }
    }
}

impl AddAssign for Losses {
    fn add_assign(&mut self, other: Self) {
        self.null_nans += other.null_nans;
        self.flattened_nans += other.flattened_nans;
        self.null_infinities += other.null_infinities;
        self.null_simple_values += other.null_simple_values;
        self.dropped_tags += other.dropped_tags;
        self.references += other.references;
        self.byte_strings += other.byte_strings;
        self.non_text_keys += other.non_text_keys;
        self.periodic_rationals += other.periodic_rationals;
    }
}

/// Whether the tag stands for an earlier string, for an earlier shared value or for a record
/// whose field names stand earlier, or holds references to a table or to bundled strings.
pub(crate) const fn is_reference(kind: TagKind) -> bool {
    let TagKind::Indirect(tag) = kind else { return false };
    match tag {
        IndirectTag::StringReference | IndirectTag::SharedReference | IndirectTag::Record => true,
        IndirectTag::PackedTables | IndirectTag::BundledStrings => true,
        IndirectTag::RecordDefinition | IndirectTag::Shape => false,
    }
}
