//! CBOR as people paste it. Every decoder takes its input in pieces that may end anywhere.

mod base64;
mod dump;
mod hex;
mod literal;
mod style;
mod text;

use std::fmt;

use style::Style;
pub(crate) use text::TextDecoder;

/// What is wrong with pasted text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Problem {
    #[error("byte {0} is not valid {1}")]
    Encoding(u64, &'static str),
    #[error("at {}: `{}` is not {}", .0, .1.escape_default(), .2)]
    Character(Place, char, &'static str),
    #[error("at {0}: the hex has an odd number of digits")]
    Odd(Place),
    #[error(
        "at {0}: this list could be decimal as well as hex; write 0x before each byte for hex, or use `nanwire encode` if it is diagnostic notation or JSON"
    )]
    Decimal(Place),
    #[error("the first digits could be a dump's offset; only those of xxd and hexdump -C are read")]
    OtherDump,
    #[error("at {0}: {1}")]
    Other(Place, &'static str),
}

/// A line and a column, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    line: u64,
    column: u64,
}

impl Place {
    const START: Self = Self { line: 1, column: 1 };

    #[inline]
    fn pass(&mut self, character: char) {
        *self = match character {
            '\n' => Self { line: self.line + 1, column: 1 },
            _ => Self { column: self.column + 1, ..*self },
        };
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// Turns hex or base64, in any Unicode encoding, into bytes.
pub(crate) struct Decoder {
    text: TextDecoder,
    syntax: Syntax,
}

enum Syntax {
    /// Hex, until the first line tells which kind.
    Undecided(String),
    Hex(hex::Hex),
    Dump(dump::Dump),
    Literal(literal::Literal),
    Base64(base64::Base64),
}

impl Decoder {
    pub(crate) fn hex() -> Self {
        Self { text: TextDecoder::lossy(), syntax: Syntax::Undecided(String::new()) }
    }

    pub(crate) fn base64() -> Self {
        Self { text: TextDecoder::default(), syntax: Syntax::Base64(base64::Base64::new()) }
    }

    /// Adds to `out` what `piece` completes. An empty piece ends the input.
    pub(crate) fn push(&mut self, piece: &[u8], out: &mut Vec<u8>) -> Result<(), Problem> {
        let (text, decoded) = self.text.push(piece);
        self.syntax.push(text, piece.is_empty() && decoded.is_ok(), out).and(decoded)
    }
}

impl Syntax {
    fn push(&mut self, text: &str, is_last: bool, out: &mut Vec<u8>) -> Result<(), Problem> {
        match self {
            Self::Hex(hex) => hex.push(text, is_last, out),
            Self::Dump(dump) => dump.push(text, is_last, out),
            Self::Base64(base64) => base64.push(text, is_last, out),
            Self::Literal(literal) => literal.push(text, is_last, out),
            Self::Undecided(start) => {
                start.push_str(text);
                let Some(style) = style::of(start, is_last) else { return Ok(()) };
                let (start, mut skipped) = (std::mem::take(start), 0);
                *self = match style {
                    Style::Plain => Self::Hex(hex::Hex::new()),
                    Style::Dump => Self::Dump(dump::Dump::new()),
                    Style::Literal => Self::Literal(literal::Literal::new()),
                    Style::OtherDump => return Err(Problem::OtherDump),
                    Style::Declaration(bracket) => {
                        skipped = bracket;
                        Self::Hex(hex::Hex::after_declaration(&start[..bracket]))
                    }
                };
                self.push(&start[skipped..], is_last, out)
            }
        }
    }
}
