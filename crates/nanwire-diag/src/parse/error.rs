use core::fmt::{self, Write};

use nanwire_numbers::ValueError;

use crate::Visible;

/// Why text could not be read, and where.
///
/// ```
/// let error = nanwire_diag::parse("[1,\n  ?]").unwrap_err();
/// assert_eq!((error.line(), error.column()), (2, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at line {}, column {}: {kind}", position.line, position.column)]
pub struct ParseError {
    kind: ParseErrorKind,
    position: Position,
}

/// The cause of a [`ParseError`].
///
/// ```
/// use nanwire_diag::{ParseErrorKind, parse};
///
/// assert_eq!(parse("1e999").unwrap_err().kind(), ParseErrorKind::FloatRange);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// Something else stands where this must.
    #[error("expected {0}")]
    Expected(&'static str),
    /// The text ends before this.
    #[error("the text ends before {0}")]
    Truncated(&'static str),
    /// The draft has this syntax, and nanwire does not.
    #[error("{0} are not supported")]
    Unsupported(&'static str),
    /// An encoding indicator is unknown, or does not suit its item or value.
    #[error("the encoding indicator does not fit: {0}")]
    Indicator(&'static str),
    /// A finite float is too large for binary64.
    #[error("the number is beyond the range of binary64")]
    FloatRange,
    /// A decimal integer is larger than a bignum of this many bytes.
    #[error("the decimal integer exceeds the limit of {0} bytes as a bignum; write it in hex")]
    TooManyDigits(usize),
    /// Arrays, maps, tags and embedded items nest deeper than this limit.
    #[error("nesting exceeds the depth limit of {0}")]
    TooDeep(usize),
    /// The value does not suit the type that was asked for.
    #[error(transparent)]
    Value(#[from] ValueError),
    /// The tag's content is not a number of its kind.
    #[error(transparent)]
    Number(#[from] nanwire_numbers::ErrorKind),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Position {
    pub(super) offset: usize,
    line: usize,
    column: usize,
}

impl Position {
    pub(super) const START: Self = Self { offset: 0, line: 1, column: 1 };

    pub(super) fn after(self, text: &str) -> Self {
        let line_breaks = count_line_breaks(text);
        // Counting is quicker than searching, so text on one long line is not searched.
        let last_break = if line_breaks == 0 { None } else { text.rfind('\n') };
        let column = match last_break {
            None => self.column.saturating_add(text.chars().count()),
            Some(index) => 1 + text[index + 1..].chars().count(),
        };
        Self {
            offset: self.offset.wrapping_add(text.len()),
            line: self.line.saturating_add(line_breaks),
            column,
        }
    }

    /// Like [`after`](Self::after), where a lone carriage return ends a line too. `text` does not
    /// end between the two characters of a CR LF.
    #[cfg(feature = "parse")]
    pub(super) fn after_any_line_ends(self, text: &str) -> Self {
        let mut end = self.after(text);
        let Some((_, after_return)) = text.rsplit_once('\r') else { return end };
        let pairs = text.as_bytes().windows(2);
        let lone_returns = pairs.filter(|pair| (pair[0] == b'\r') & (pair[1] != b'\n')).count();
        end.line = end.line.saturating_add(lone_returns + usize::from(after_return.is_empty()));
        end.column = end.column.min(1 + after_return.chars().count());
        end
    }

    /// Places a fault in `text`, which starts here.
    pub(super) fn locate(self, text: &str, (kind, index): super::Fault) -> ParseError {
        ParseError { kind, position: self.after(text.get(..index).unwrap_or(text)) }
    }
}

/// Counts in chunks whose count fits a byte, so that the compiler can add a whole vector at a time.
fn count_line_breaks(text: &str) -> usize {
    let in_chunk = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>();
    text.as_bytes().chunks(128).map(|chunk| usize::from(in_chunk(chunk))).sum()
}

impl ParseError {
    #[cfg(feature = "parse")]
    pub(super) const fn new(kind: ParseErrorKind, position: Position) -> Self {
        Self { kind, position }
    }

    /// The cause.
    pub const fn kind(&self) -> ParseErrorKind {
        self.kind
    }

    /// The byte offset in the text.
    pub const fn offset(&self) -> usize {
        self.position.offset
    }

    /// The line, from 1.
    pub const fn line(&self) -> usize {
        self.position.line
    }

    /// The column in characters, from 1.
    pub const fn column(&self) -> usize {
        self.position.column
    }

    /// Two lines: the part of `text` around the fault, and a caret under it.
    ///
    /// ```
    /// let error = nanwire_diag::parse("[1, 24_i]").unwrap_err();
    /// assert_eq!(error.caret("[1, 24_i]").to_string(), "[1, 24_i]\n      ^");
    /// ```
    pub fn caret<'t>(&self, text: &'t str) -> impl fmt::Display + use<'t> {
        Caret(text, self.offset())
    }
}

pub(super) struct Caret<'t>(pub(super) &'t str, pub(super) usize);

impl fmt::Display for Caret<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const CONTEXT: usize = 36;
        let (before, after) = self.0.split_at_checked(self.1).unwrap_or((self.0, ""));
        let start = before
            .char_indices()
            .rev()
            .take_while(|(_, character)| !matches!(character, '\r' | '\n'))
            .take(CONTEXT)
            .last();
        let before = Visible(start.map_or("", |(index, _)| &before[index..]));
        let shown =
            after.chars().take_while(|character| !matches!(character, '\r' | '\n')).take(CONTEXT);
        let after = Visible(&after[..shown.map(char::len_utf8).sum()]);
        let mut columns = Columns(0);
        write!(columns, "{before}")?;
        write!(f, "{before}{after}\n{:>1$}", '^', columns.0 + 1)
    }
}

struct Columns(usize);

impl Write for Columns {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += unicode_width::UnicodeWidthStr::width(text);
        Ok(())
    }
}
