//! CBOR as people paste it.
//!
//! A paste is a [dump](dump), whose lines start with an offset, or else [statements](statement).
//! Each of those is a [wrapper](wrapper) around a [list](list) of bytes or a [literal](literal).

mod base64;
mod dump;
mod dump_line;
mod length;
mod list;
mod literal;
mod od;
mod problem;
mod statement;
mod text;
mod values;
mod wrapper;

use base64::Base64;
use dump::Dump;
pub(crate) use list::Radix;
use problem::Place;
pub(crate) use problem::Problem;
use statement::Statements;
pub(crate) use text::TextDecoder;

/// How many bytes of comments may stand before a dump. They are read again with each piece.
const LONGEST_PREAMBLE: usize = 1 << 20;

/// Turns text in any Unicode encoding into bytes. It takes pieces that may end anywhere.
pub(crate) struct Decoder {
    text: TextDecoder,
    /// Text that waits for the end of its line, or for the layout to be known.
    waiting: String,
    layout: Layout,
}

enum Layout {
    Unknown(Option<Radix>),
    Dump(Dump),
    Statements(Statements),
    Base64(Base64),
}

impl Decoder {
    /// Without a radix, the text has to show its own.
    pub(crate) fn paste(radix: Option<Radix>) -> Self {
        Self { text: TextDecoder::lossy(), waiting: String::new(), layout: Layout::Unknown(radix) }
    }

    pub(crate) fn base64() -> Self {
        let layout = Layout::Base64(Base64::default());
        Self { text: TextDecoder::default(), waiting: String::new(), layout }
    }

    /// Decodes a whole text.
    pub(crate) fn read_all(mut self, text: &[u8]) -> Result<Vec<u8>, Problem> {
        let mut bytes = Vec::new();
        self.push(text, &mut bytes)?;
        self.push(&[], &mut bytes)?;
        Ok(bytes)
    }

    /// Adds to `out` what `piece` completes. An empty piece ends the input.
    pub(crate) fn push(&mut self, piece: &[u8], out: &mut Vec<u8>) -> Result<(), Problem> {
        let (text, decoded) = self.text.push(piece);
        let is_last = piece.is_empty() && decoded.is_ok();
        if let Layout::Base64(base64) = &mut self.layout {
            return base64.push(text, is_last, out).and(decoded);
        }
        self.waiting.push_str(text);
        let unfinished = match text.rsplit_once('\n') {
            _ if is_last => 0,
            Some((_, last_line)) => last_line.len(),
            None => return Ok(()),
        };
        let lines = &self.waiting[..self.waiting.len() - unfinished];
        if let Layout::Unknown(radix) = self.layout {
            let is_dump = match dump::starts(lines, is_last) {
                None if lines.len() < LONGEST_PREAMBLE => return Ok(()),
                verdict => verdict == Some(true),
            };
            check_first_line(lines, is_dump, radix)?;
            self.layout = if is_dump && radix != Some(Radix::Decimal) {
                Layout::Dump(Dump::default())
            } else {
                Layout::Statements(Statements::new(radix))
            };
        }
        match &mut self.layout {
            Layout::Dump(dump) => dump.push(lines, is_last, out)?,
            Layout::Statements(statements) => statements.push(lines, is_last, out)?,
            Layout::Unknown(_) | Layout::Base64(_) => {}
        }
        self.waiting = self.waiting.split_off(lines.len());
        Ok(())
    }

    /// Whether a literal such as `b'8301'` was read, whose characters are all hex digits.
    pub(crate) const fn saw_hex_in_literal(&self) -> bool {
        matches!(&self.layout, Layout::Statements(statements) if statements.saw_hex_in_literal)
    }
}

/// Refuses a dump whose values are not hex, before any of them is read.
fn check_first_line(lines: &str, is_dump: bool, radix: Option<Radix>) -> Result<(), Problem> {
    let mut place = Place::default();
    for line in lines.lines() {
        if dump::is_content(line.trim()) {
            let is_not_hex = od::is_not_hex(line, is_dump, radix);
            return if is_not_hex { Err(Problem::Other(place, od::NOT_HEX)) } else { Ok(()) };
        }
        place.pass('\n');
    }
    Ok(())
}
