//! Reads whose answers are checked against the oracle.

use std::fmt::Display;
use std::hash::{DefaultHasher, Hasher};

use nanwire_test_support::oracle::{self as meaning, Backend, Document, Target, documents};
use nanwire_test_support::{Answer, Check, Described};

/// Runs the check that the first byte chooses. If that byte is below 192, the rest is the document.
/// Otherwise it seeds one for the check's type, since mutation is slow to find a number at its edge.
pub fn run_one_check(checks: &[Check], data: &[u8]) {
    let Some((&choice, rest)) = data.split_first() else { return };
    let check = &checks[usize::from(choice) % checks.len()];
    if choice < 192 {
        (check.run)(rest);
    } else {
        let mut hasher = DefaultHasher::new();
        hasher.write(rest);
        (check.run)(&documents::for_target(&check.target, hasher.finish()));
    }
}

/// Panics unless `result` is what the first item of `data` means to a `T` that passes over no tag.
pub fn require<T: Described>(data: &[u8], result: Result<T, impl Display>) {
    let expectation = meaning::as_field(&Document::parse(data), &T::target(), Backend::Minicbor);
    Answer::of(result).require::<T>(&expectation, data, "in nanwire-numbers");
}

/// Whether `target` has a value for `document`, if it passes over no tag.
pub fn suits(document: &Document, target: &Target) -> bool {
    meaning::as_field(document, target, Backend::Minicbor).value.is_some()
}
