//! What can be wrong with pasted text, and where.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Problem {
    #[error("byte {0} is not valid {1}")]
    Encoding(u64, &'static str),
    /// A character that this kind of text never has.
    #[error("at {}: `{}` is not {}", .0, shown(*.1), .2)]
    Character(Place, char, &'static str),
    #[error(
        "at {place}: the stated length is {stated}, but the count of bytes is {found}; paste all the bytes, or leave the length out"
    )]
    Length { place: Place, stated: u64, found: usize },
    #[error("at {0}: {1}")]
    Other(Place, &'static str),
}

fn shown(character: char) -> String {
    if character.is_ascii_graphic() {
        character.into()
    } else {
        character.escape_default().collect()
    }
}

/// A line and a column, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    line: u64,
    column: u64,
}

impl Default for Place {
    fn default() -> Self {
        Self { line: 1, column: 1 }
    }
}

impl Place {
    #[inline]
    pub(super) fn pass(&mut self, character: char) {
        *self = match character {
            '\n' => Self { line: self.line + 1, column: 1 },
            _ => Self { column: self.column + 1, ..*self },
        };
    }

    pub(super) fn after(mut self, text: &str) -> Self {
        text.chars().for_each(|character| self.pass(character));
        self
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}
