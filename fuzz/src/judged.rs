//! Reads that the test kit's oracle of meaning judges.

use std::fmt::Display;
use std::hash::{DefaultHasher, Hasher};

use nanwire_checks::{Answer, Check, Described};
use nanwire_testkit::meaning::{self, Backend, Document, Target, documents};

/// Runs each check on `data`, and one of them on a document that is made for its type.
pub fn run_checks(checks: &[Check], data: &[u8]) {
    for check in checks {
        (check.run)(data);
    }
    // Mutation is slow to find a number that equals a value at the edge of its type.
    let mut hasher = DefaultHasher::new();
    hasher.write(data);
    let seed = hasher.finish();
    let check = &checks[seed as usize % checks.len()];
    (check.run)(&documents::for_target(&check.target, seed));
}

/// Panics unless `result` is what the first item of `data` means to a `T` that passes over no tag.
pub fn require<T: Described>(data: &[u8], result: Result<T, impl Display>) {
    let verdict = meaning::as_field(&Document::parse(data), &T::target(), Backend::Minicbor);
    Answer::of(result).require::<T>(&verdict, data, "in nanwire-numbers");
}

/// Whether `target` has a value for `document`, if it passes over no tag.
pub fn suits(document: &Document, target: &Target) -> bool {
    meaning::as_field(document, target, Backend::Minicbor).value.is_some()
}
