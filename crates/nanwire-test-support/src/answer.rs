//! What a front end answered, in the oracle's terms.

use std::collections::BTreeMap;
use std::fmt::Display;

use crate::Described;
use crate::oracle::{Expectation, Reason, Value};

/// A value, or the text of an error. The adapters' errors have nothing else in common.
#[derive(Debug, PartialEq, Eq)]
pub struct Answer(pub Result<Value, String>);

/// The words that give each reason. The first row that matches counts, so the vaguest come last.
const WORDS: [(Reason, &[&str]); 21] = [
    (Reason::LongPart, &["128 bits"]),
    (Reason::Element, &["with a value that does not fit"]),
    (Reason::Fractional, &["not an integer"]),
    (Reason::NegativeZero, &["sign of -0.0"]),
    (Reason::NotFinite, &["not finite"]),
    (Reason::Inexact, &["inexact"]),
    (Reason::Payload, &["payload"]),
    (Reason::UnknownVariant, &["unknown variant", "variant index", "did not match any variant"]),
    (
        Reason::OutOfRange,
        &["out of range", "integer too large", "bignum exceeds", "invalid value: integer `"],
    ),
    (Reason::Periodic, &["no finite decimal form"]),
    (Reason::TooLarge, &["more digits", "limit on size"]),
    (Reason::NotANan, &["expected a NaN, found", "NaN tag holds"]),
    (Reason::TooDeep, &["depth limit"]),
    (
        Reason::InvalidText,
        &["not valid UTF-8", "invalid utf-8", "Syntax(", "invalid value: byte array"],
    ),
    (Reason::MissingField, &["missing field"]),
    (Reason::DuplicateKey, &["duplicate field", "an earlier key"]),
    (
        Reason::Malformed,
        &[
            " lacks ",
            "where an item must be",
            "starts no item",
            "cannot take two bytes",
            "a chunk must",
            "end of input",
        ],
    ),
    (
        Reason::InvalidContent,
        &[
            "tag must hold",
            "2, 4, 8 or 16 bytes",
            "exponent must",
            "denominator must",
            "option must",
            "belongs in the option",
            "must have exponent 0",
            "must have mantissa",
            "tag 76 is reserved",
            "whole number of",
            "dimension is zero",
            "dimensions overflows",
        ],
    ),
    (
        Reason::WrongLength,
        &["invalid length", "more items", "more elements", "elements, found", "a single key"],
    ),
    (Reason::Tag(0), &[]),
    (
        Reason::WrongType,
        &[
            "invalid type",
            "invalid value",
            "has no content",
            "expected null",
            "unexpected type",
            "is not a number",
            "128 is not supported",
            "expected a",
        ],
    ),
];

/// The one reason that an error's text gives.
fn reason_in(text: &str) -> Option<Reason> {
    // serde quotes the input after these, and that may hold any words.
    let quotes = [": string ", "unknown variant "].map(|lead| Some(text.find(lead)? + lead.len()));
    let text = &text[..quotes.into_iter().flatten().min().unwrap_or(text.len())];
    // The item that was found stands in brackets, and may have any words in it. A break is no such item.
    let text = text.replace(" (0xff)", "");
    let text = text.split(" (").next().unwrap_or(&text);
    WORDS.iter().find_map(|(reason, phrases)| match reason {
        Reason::Tag(_) => named_tag(text).map(Reason::Tag),
        _ => phrases.iter().any(|phrase| text.contains(phrase)).then_some(*reason),
    })
}

fn named_tag(text: &str) -> Option<u64> {
    // The tag that was found, and not one that was expected.
    let found = text.split_once(", found ").map_or(text, |(_, found)| found);
    let found = found.split_once(", expected ").map_or(found, |(found, _)| found);
    let mut after_the_word = found.split("tag ").skip(1);
    after_the_word.find_map(|rest| rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok())
}

impl Answer {
    /// The answer that a read gave.
    pub fn of<T: Described>(result: Result<T, impl Display>) -> Self {
        Self(result.map(|read| read.value()).map_err(|error| error.to_string()))
    }

    /// Whether this is the expectation's value, or a refusal for one of its reasons.
    pub fn meets(&self, expectation: &Expectation) -> bool {
        match &self.0 {
            Ok(value) => expectation.value.as_ref() == Some(value),
            Err(text) => {
                reason_in(text).is_some_and(|reason| expectation.reasons.contains(&reason))
            }
        }
    }

    /// Panics unless this [meets](Self::meets) the expectation.
    pub fn require<T>(&self, expectation: &Expectation, bytes: &[u8], way: &str) {
        assert!(
            self.meets(expectation),
            "{} into {}, {way}: got {:?}, but the oracle says {expectation:?}",
            nanwire_testkit::__private::to_hex(bytes),
            std::any::type_name::<T>(),
            self.0,
        );
    }
}

/// How often each answer came, so that a test can show that its documents reach them all.
#[derive(Debug, Default)]
pub struct Tally {
    /// How many reads gave a value.
    pub values: usize,
    /// How many were refused for each reason.
    pub refusals: BTreeMap<Reason, usize>,
}

impl Tally {
    /// Counts one more.
    pub fn add(&mut self, answer: &Answer) {
        match answer.0.as_ref().err().and_then(|text| reason_in(text)) {
            Some(reason) => *self.refusals.entry(reason).or_default() += 1,
            None => self.values += 1,
        }
    }
}
