use alloc::string::String;
use core::fmt::{self, Write};

use nanwire_preferred::{Reader, Type};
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
        // Writing to a `String` cannot fail.
        let _ = match step {
            Step::Element(index) => write!(self.0, "[{index}]"),
            Step::Key(index) => write!(self.0, "{{{index}}}"),
            Step::Value(key) => match identifier(key) {
                Some(name) => write!(self.0, ".{name}"),
                None => {
                    self.0.push('[');
                    write_cut(&mut self.0, key, KEY_LIMIT);
                    self.0.write_char(']')
                }
            },
        };
    }

    /// The path as text, with no control or bidirectional character in it.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

fn identifier(key: &[u8]) -> Option<&str> {
    let mut reader = Reader::new(key);
    let head = reader.read_head_of(Type::Text).ok().filter(|head| !head.is_indefinite())?;
    let name = reader.rest();
    let plain = head.argument() <= KEY_LIMIT as u64
        && name.first().is_some_and(|first| !first.is_ascii_digit())
        && name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if plain { str::from_utf8(name).ok() } else { None }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}
