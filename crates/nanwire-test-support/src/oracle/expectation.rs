//! What a reader may answer.

use std::collections::{BTreeMap, BTreeSet};

use super::{Target, Value};

/// Why a read is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    /// The input is cut off, or is not well-formed.
    Malformed,
    /// Items nest deeper than the limit.
    TooDeep,
    /// Text is not UTF-8.
    InvalidText,
    /// A number tag or a typed array holds what it must not.
    InvalidContent,
    /// The target takes no item of this type.
    WrongType,
    /// The target has no use for this tag, and cannot pass over it.
    Tag(u64),
    /// An array or a map has too many or too few items.
    WrongLength,
    /// A struct lacks a field.
    MissingField,
    /// Two keys would be read as one.
    DuplicateKey,
    /// The enum has no such variant.
    UnknownVariant,
    /// The number is not an integer.
    Fractional,
    /// The number is beyond the type's range.
    OutOfRange,
    /// The type has no -0.
    NegativeZero,
    /// The type has no infinity and no NaN.
    NotFinite,
    /// No float of this format equals the number.
    Inexact,
    /// No NaN of this format has the payload.
    Payload,
    /// A part of the number exceeds 128 bits.
    LongPart,
    /// The number has no finite decimal form.
    Periodic,
    /// The number has more digits than the type holds, or than are worth computing.
    TooLarge,
    /// The target or the NaN tag wants a NaN, and this is another number.
    NotANan,
    /// An element of a typed array does not fit, for a reason that is not given.
    Element,
}

/// The right answers to one read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Expectation {
    /// What a success must give. Without it, the read must be refused.
    pub value: Option<Value>,
    /// A refusal must give one of these. With none, the read must succeed.
    pub reasons: BTreeSet<Reason>,
}

/// Collects the reasons against a read. It goes on after a fault, since a reader may meet the
/// faults of one document in any order.
#[derive(Clone, Debug, Default)]
pub(super) struct Faults(BTreeSet<Reason>);

impl Faults {
    /// Notes a reason for which the read may fail, though it has a right value.
    pub(super) fn allow(&mut self, reason: Reason) {
        self.0.insert(reason);
    }

    pub(super) fn allow_all(&mut self, reasons: impl IntoIterator<Item = Reason>) {
        self.0.extend(reasons);
    }

    pub(super) fn refuse<T>(&mut self, reasons: impl IntoIterator<Item = Reason>) -> Option<T> {
        self.allow_all(reasons);
        None
    }

    pub(super) fn take<T>(&mut self, result: Result<T, Vec<Reason>>) -> Option<T> {
        result.map_or_else(|reasons| self.refuse(reasons), Some)
    }

    pub(super) fn expectation(self, value: Option<Value>) -> Expectation {
        assert!(value.is_some() || !self.0.is_empty(), "a refusal needs a reason");
        Expectation { value, reasons: self.0 }
    }

    /// The targets of a sequence, an array or a tuple that meets `len` elements, and whether that
    /// is the right number.
    pub(super) fn elements<'a>(&mut self, list: &'a Target, len: usize) -> (Vec<&'a Target>, bool) {
        let targets = match list {
            Target::Sequence(element) => vec![&**element; len],
            // A reader may look at the surplus before it counts.
            Target::Array(element, count) => vec![&**element; len.max(*count)],
            Target::Tuple(elements) => elements.iter().collect(),
            _ => unreachable!("{list:?} is no list"),
        };
        let is_right =
            len == if let Target::Array(_, count) = list { *count } else { targets.len() };
        if !is_right {
            self.allow(Reason::WrongLength);
        }
        (targets, is_right)
    }

    /// A map, in which the last of two equal keys wins unless keys `must_differ`.
    pub(super) fn map(&mut self, entries: Vec<Entry>, must_differ: bool) -> Option<Value> {
        let keys: Vec<_> = entries.iter().filter_map(|(key, _)| key.as_ref()).collect();
        if must_differ && has_repeats(&keys) {
            return self.refuse([Reason::DuplicateKey]);
        }
        let mut map = BTreeMap::new();
        for (key, value) in entries {
            map.insert(key?, value?);
        }
        Some(Value::Map(map.into_iter().collect()))
    }

    /// A struct, from the values that were found for each index of a field.
    pub(super) fn fields(
        &mut self,
        fields: &[(&str, Target)],
        found: &[(usize, Option<Value>)],
    ) -> Option<Value> {
        let values = fields.iter().enumerate().map(|(index, (_, target))| {
            let values: Vec<_> = found.iter().filter(|(at, _)| *at == index).collect();
            match (&values[..], target) {
                ([], Target::Option(_)) => Some(Value::Nothing),
                ([], _) => self.refuse([Reason::MissingField]),
                ([(_, value)], _) => value.clone(),
                _ => self.refuse([Reason::DuplicateKey]),
            }
        });
        all(values).map(Value::List)
    }
}

pub(super) fn has_repeats(keys: &[impl Ord]) -> bool {
    keys.iter().collect::<BTreeSet<_>>().len() < keys.len()
}

/// A key and its value, each unless it was refused.
pub(super) type Entry = (Option<Value>, Option<Value>);

/// All the values, if none was refused. Unlike `collect`, this looks at each.
pub(super) fn all<T>(values: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    let values: Vec<_> = values.collect();
    values.into_iter().collect()
}
