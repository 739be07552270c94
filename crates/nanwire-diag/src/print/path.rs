use alloc::string::String;
use core::fmt;

use nanwire_walk::{Document, Step, Walker};

use super::notation::write_cut;

/// The most bytes of a key's notation that a path shows.
const KEY_LIMIT: usize = 64;

/// Where an item stands within the one at the top, such as `$.readings[3]`.
///
/// | Step | Leads to |
/// | --- | --- |
/// | `[3]` | an array element |
/// | `.name` | the value under a text key that is an identifier |
/// | `["a b"]`, `[-1]`, `[h'00']` | the value under any other key, cut off with `…` after 64 bytes |
/// | `{2}` | the key itself, of the map entry with this index |
///
/// ```
/// // {"a": [1, 2]}
/// let document = [0xa1, 0x61, b'a', 0x82, 0x01, 0x02];
/// assert_eq!(nanwire_diag::Path::at(&document, 5).as_str(), "$.a[1]");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Path(String);

/// The path of the item at the top: `$`.
impl Default for Path {
    fn default() -> Self {
        Self("$".into())
    }
}

impl<'a> FromIterator<Step<'a>> for Path {
    fn from_iter<T: IntoIterator<Item = Step<'a>>>(steps: T) -> Self {
        let mut path = Self::default();
        path.extend(steps);
        path
    }
}

impl<'a> Extend<Step<'a>> for Path {
    fn extend<T: IntoIterator<Item = Step<'a>>>(&mut self, steps: T) {
        steps.into_iter().for_each(|step| self.push(step));
    }
}

impl Path {
    /// The path of the item of `walker`'s latest event.
    pub fn of(walker: &Walker<'_>) -> Self {
        walker.steps().collect()
    }

    /// The path of the item that `walker` could not read.
    pub fn of_fault(walker: &Walker<'_>, error: &nanwire_walk::Error) -> Self {
        walker.steps_to(error.offset()).collect()
    }

    /// The path of the item that starts at `offset` or, failing that, of the last one before it.
    pub fn at<'a>(document: impl Into<Document<'a>>, offset: usize) -> Self {
        let mut walker = Walker::new(document);
        while walker.offset() <= offset && matches!(walker.next_event(), Ok(Some(_))) {}
        Self::of(&walker)
    }

    /// Adds one step.
    pub fn push(&mut self, step: Step<'_>) {
        self.push_cut(step, KEY_LIMIT);
    }

    /// Adds one step, and does not cut its key. Two different keys then never give one path.
    #[doc(hidden)]
    pub fn push_whole(&mut self, step: Step<'_>) {
        self.push_cut(step, usize::MAX);
    }

    fn push_cut(&mut self, step: Step<'_>, limit: usize) {
        // Writing to a `String` cannot fail.
        let _ = step.write_to(&mut self.0, |path, key| write_cut(path, key, limit));
    }

    /// The path as text, with no control or bidirectional character in it.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}
