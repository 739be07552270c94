//! Parsing a whole text, or one that arrives in pieces.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use nanwire_walk::DEFAULT_MAX_DEPTH;

use super::ParseError;
use super::builder::Builder;
use super::cursor::Cursor;
use super::error::{Caret, Position};
use super::stall::Stall;

/// The CBOR sequence that `text` stands for. JSON is diagnostic notation too.
///
/// ```
/// assert_eq!(nanwire_diag::parse("[_ NaN_2], 1")?, [0x9f, 0xfa, 0x7f, 0xc0, 0, 0, 0xff, 0x01]);
/// # Ok::<(), nanwire_diag::ParseError>(())
/// ```
///
/// # Errors
/// See [`ParseErrorKind`](crate::ParseErrorKind).
pub fn parse(text: &str) -> Result<Vec<u8>, ParseError> {
    let mut builder = Builder::new(DEFAULT_MAX_DEPTH);
    let mut cursor = Cursor::new(text);
    while builder.read_item(&mut cursor).map_err(|fault| Position::START.locate(text, fault))? {}
    Ok(builder.output.into_bytes())
}

/// Reads diagnostic notation while it arrives. Memory follows the largest item.
///
/// ```
/// let mut parser = nanwire_diag::Parser::new();
/// parser.push("[1, ");
/// assert_eq!(parser.next_item()?, None);
/// parser.push("2]");
/// assert_eq!(parser.next_item()?, Some(&[0x82, 1, 2][..]));
/// # Ok::<(), nanwire_diag::ParseError>(())
/// ```
#[derive(Debug)]
pub struct Parser {
    text: String,
    /// Where `text` starts in the whole.
    origin: Position,
    /// Where in `text` the next token starts.
    at: usize,
    /// What that token waits for, if it was cut off.
    stall: Option<Stall>,
    return_ends_line: bool,
    finished: bool,
    item_taken: bool,
    error: Option<ParseError>,
    builder: Builder,
}

/// Text that is kept before the next token, for the caret.
const CONTEXT: usize = 160;

impl Default for Parser {
    fn default() -> Self {
        Self::new()
    }
}

impl Parser {
    /// A parser with no text yet.
    pub fn new() -> Self {
        Self {
            text: String::new(),
            origin: Position::START,
            at: 0,
            stall: None,
            return_ends_line: false,
            finished: false,
            item_taken: false,
            error: None,
            builder: Builder::new(DEFAULT_MAX_DEPTH),
        }
    }

    /// Sets how deep items may nest.
    #[must_use]
    pub fn with_max_depth(mut self, max_depth: usize) -> Self {
        self.builder.grammar.max_depth = max_depth;
        self
    }

    /// Sets whether a decimal literal with a point or an exponent is a decimal fraction (tag 4) with
    /// all its digits, in place of the nearest float.
    ///
    /// These stay floats: -0.0, which tag 4 lacks; a literal with an indicator; a hex float; and all
    /// inside tags 1 and 1001 to 1003, which take no decimal fraction.
    ///
    /// ```
    /// let mut parser = nanwire_diag::Parser::new().with_decimals(true);
    /// parser.push("19.90");
    /// parser.finish();
    /// assert_eq!(parser.next_item()?, Some(&nanwire_diag::parse("4([-2, 1990])")?[..]));
    /// # Ok::<(), nanwire_diag::ParseError>(())
    /// ```
    #[must_use]
    pub fn with_decimals(mut self, writes_decimals: bool) -> Self {
        self.builder.writes_decimals = writes_decimals;
        self
    }

    /// Lets a lone carriage return end a line, for line comments and for the places of errors. In
    /// the grammar it does not, and a comment would swallow the rest of a file with such line ends.
    /// A string drops it either way.
    // For the command, which takes files with any line ending.
    #[doc(hidden)]
    #[must_use]
    pub const fn with_any_line_ends(mut self) -> Self {
        self.return_ends_line = true;
        self
    }

    /// Adds text, which may end anywhere.
    pub fn push(&mut self, text: &str) {
        let read = (0..=self.at.saturating_sub(CONTEXT))
            .rfind(|&end| can_cut(&self.text, end))
            .unwrap_or(0);
        if read > self.text.len() / 2 {
            self.origin = self.position_at(read);
            self.text.drain(..read);
            self.at -= read;
            // Its indices are stale. Reading the token again costs less than the text dropped did.
            self.stall = None;
        }
        self.text.push_str(text);
    }

    /// Says that no more text will come.
    pub fn finish(&mut self) {
        self.finished = true;
        self.stall = None;
    }

    /// Whether the text has had an integer such as `-0`, which is written as 0.
    #[doc(hidden)]
    pub const fn has_read_negative_zero(&self) -> bool {
        self.builder.has_read_negative_zero
    }

    /// The bytes of the next item, or `None` if the text so far completes no other.
    ///
    /// # Errors
    /// See [`ParseErrorKind`](crate::ParseErrorKind). Every later call gives the same error.
    pub fn next_item(&mut self) -> Result<Option<&[u8]>, ParseError> {
        if let Some(error) = self.error {
            return Err(error);
        }
        if core::mem::take(&mut self.item_taken) {
            self.builder.output.clear();
        }
        if self.is_stalled() {
            return Ok(None);
        }
        let mut cursor = Cursor {
            at: self.at,
            text_may_grow: !self.finished,
            return_ends_line: self.return_ends_line,
            ..Cursor::new(&self.text)
        };
        let has_item = match self.builder.read_item(&mut cursor) {
            Ok(has_item) => has_item,
            Err((kind, index)) => {
                return Err(*self.error.insert(ParseError::new(kind, self.position_at(index))));
            }
        };
        self.at = cursor.at;
        self.stall = cursor.stall;
        self.item_taken = has_item;
        Ok(has_item.then(|| self.builder.output.finish()))
    }

    /// Whether the next token is known to be still cut off. Looks only at text that is new.
    fn is_stalled(&mut self) -> bool {
        let Some(stall) = &mut self.stall else { return false };
        if !stall.has_arrived(self.text.as_bytes()) {
            return true;
        }
        let Some(at) = stall.inner_space else { return false };
        let mut cursor = Cursor {
            at,
            text_may_grow: true,
            return_ends_line: self.return_ends_line,
            ..Cursor::new(&self.text)
        };
        // The only fault is an unclosed comment, which is a stall too.
        let _ = cursor.spaces();
        self.stall = cursor.stall;
        self.stall.is_some()
    }

    fn position_at(&self, index: usize) -> Position {
        let before = self.text.get(..index).unwrap_or(&self.text);
        if self.return_ends_line {
            self.origin.after_any_line_ends(before)
        } else {
            self.origin.after(before)
        }
    }

    /// Like [`ParseError::caret`], for the error that this parser gave.
    pub fn caret(&self, error: &ParseError) -> impl fmt::Display {
        Caret(&self.text, error.offset().wrapping_sub(self.origin.offset))
    }
}

/// Whether `index` is inside neither a character nor a CR LF.
fn can_cut(text: &str, index: usize) -> bool {
    text.split_at_checked(index)
        .is_some_and(|(before, after)| !(before.ends_with('\r') && after.starts_with('\n')))
}
