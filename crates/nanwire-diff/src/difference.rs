//! One difference, and the values on its two sides.

use core::fmt::{self, Write};

use nanwire_diag::{Diag, Path, PrintError, Printer};
use nanwire_numbers::Number;
use nanwire_walk::{Document, Step};

use crate::{Change, Losses};

/// One place where two documents differ. Its path and values cost nothing until they are asked for.
///
/// ```
/// // {"a": -0.0} and {"a": 0}
/// let (before, after) = ([0xa1, 0x61, b'a', 0xf9, 0x80, 0x00], [0xa1, 0x61, b'a', 0x00]);
/// nanwire_diff::Differ::new().compare(&before, &after, |difference| {
///     assert_eq!((difference.item(), difference.path().as_str()), (0, "$.a"));
///     assert_eq!(difference.before().unwrap().to_string(), "-0.0");
///     assert_eq!(difference.after().unwrap().to_string(), "0");
///     assert!(difference.losses().sign_lost);
/// })?;
/// # Ok::<(), nanwire_diff::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Difference<'a> {
    pub(crate) item: u64,
    pub(crate) steps: &'a [Step<'a>],
    /// One more step, to this element.
    pub(crate) element: Option<u64>,
    pub(crate) change: Change,
    pub(crate) losses: Losses,
    pub(crate) before: Option<Value<'a>>,
    pub(crate) after: Option<Value<'a>>,
}

impl<'a> Difference<'a> {
    /// The index of the item in the sequence.
    pub const fn item(&self) -> u64 {
        self.item
    }

    /// The place within that item.
    pub fn path(&self) -> Path {
        self.all_steps().collect()
    }

    /// The same with no key cut, for programs.
    #[doc(hidden)]
    pub fn whole_path(&self) -> Path {
        let mut path = Path::default();
        self.all_steps().for_each(|step| path.push_whole(step));
        path
    }

    fn all_steps(&self) -> impl Iterator<Item = Step<'a>> {
        self.steps.iter().copied().chain(self.element.map(Step::Element))
    }

    /// The class.
    pub const fn change(&self) -> Change {
        self.change
    }

    /// What happened, if a number changed its value in a plain way.
    pub const fn losses(&self) -> Losses {
        self.losses
    }

    /// The value in the first document, unless it was added.
    pub const fn before(&self) -> Option<Value<'a>> {
        self.before
    }

    /// The value in the second document, unless it was removed.
    pub const fn after(&self) -> Option<Value<'a>> {
        self.after
    }
}

/// One side of a difference, which prints in diagnostic notation.
///
/// A precision cuts the text off with `…` after that many characters. Where only the head or the
/// order of an array, a map or a tag differs, it is always cut after 64: such values lie within each
/// other, so their whole text could be far longer than the input.
///
/// ```
/// nanwire_diff::Differ::new().compare(&[0x83, 1, 2, 3], &[0xf6], |difference| {
///     assert_eq!(format!("{:.5}", difference.before().unwrap()), "[1, 2…");
/// })?;
/// # Ok::<(), nanwire_diff::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Value<'a>(pub(crate) Shown<'a>);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Shown<'a> {
    Whole(Document<'a>),
    /// An item whose content is compared apart from it.
    Outline(Document<'a>),
    /// An element of a typed array.
    Element(&'a Number<'a>),
}

const OUTLINE_CHARACTERS: usize = 64;

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let most = match self.0 {
            Shown::Outline(_) => OUTLINE_CHARACTERS,
            Shown::Whole(_) | Shown::Element(_) => usize::MAX,
        };
        let left = most.min(f.precision().unwrap_or(usize::MAX));
        let mut line = Line { out: f, left, is_cut: false };
        let result = match self.0 {
            Shown::Element(number) => write!(line, "{}", Diag(*number)),
            Shown::Whole(item) | Shown::Outline(item) => {
                match Printer::new().write(item, &mut line) {
                    Err(PrintError::Write(error)) => Err(error),
                    // The item is well-formed, and text that is not UTF-8 is printed with escapes.
                    _ => Ok(()),
                }
            }
        };
        if line.is_cut { f.write_char('…') } else { result }
    }
}

/// Passes on `left` more characters, without the line feed that ends an item, and then fails.
struct Line<'o, W> {
    out: &'o mut W,
    left: usize,
    is_cut: bool,
}

impl<W: Write> Write for Line<'_, W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let text = text.trim_end_matches('\n');
        if let Some((end, _)) = text.char_indices().nth(self.left) {
            self.out.write_str(&text[..end])?;
            (self.left, self.is_cut) = (0, true);
            return Err(fmt::Error);
        }
        self.left -= text.chars().count();
        self.out.write_str(text)
    }
}
