//! The parser's one loop: it reads a token, asks the grammar, and writes the token's bytes.

use dashu_int::UBig;
use nanwire_numbers::MAX_DECIMAL_BYTES;
use nanwire_numbers::{Integer, NumberBuf, TextError, TextErrorKind, ValueError};
use nanwire_preferred::__private::TagKind;
use nanwire_preferred::{Encode, Encoded, Head, Type};

use super::cursor::Cursor;
use super::grammar::{Container, Grammar, Level};
use super::indicator::{self, Indicator};
use super::output::{Output, Slot};
use super::string::{self, Syntax};
use super::token::{Bracket, IntegerLiteral, Mark, Visited, Visitor};
use super::{Fault, ParseErrorKind as Kind, lexer};

#[derive(Debug)]
pub(super) struct Builder {
    pub(super) output: Output,
    pub(super) grammar: Grammar,
    pub(super) writes_decimals: bool,
    pub(super) has_read_negative_zero: bool,
    /// The depth of the outermost open tag that holds a time, where tag 4 would be invalid.
    time_depth: Option<usize>,
}

/// What came of reading one token.
pub(super) enum Progress {
    /// A comment, a separator or an opening.
    Punctuation,
    ItemEnded,
    EndOfText,
}

impl Builder {
    pub(super) fn new(max_depth: usize) -> Self {
        Self {
            output: Output::default(),
            grammar: Grammar::new(max_depth),
            writes_decimals: false,
            has_read_negative_zero: false,
            time_depth: None,
        }
    }

    /// Reads to the end of the next item of the sequence, and tells whether the text reaches it.
    ///
    /// If not, the cursor is left at the token that is cut off, and a later call goes on there.
    pub(super) fn read_item(&mut self, cursor: &mut Cursor<'_>) -> Result<bool, Fault> {
        loop {
            if cursor.blanks() {
                self.grammar.space();
            }
            let start = cursor.at;
            match lexer::visit_token(cursor, self) {
                Ok(Progress::ItemEnded) if self.grammar.is_at_top() => return Ok(true),
                Ok(Progress::ItemEnded | Progress::Punctuation) => {}
                Ok(Progress::EndOfText) => return Ok(false),
                // A token that is cut off has left no trace, and more text may mend it.
                Err(_) if cursor.stall.is_some() => {
                    cursor.at = start;
                    return Ok(false);
                }
                Err(fault) => return Err(fault),
            }
        }
    }

    #[inline(always)]
    fn whole_item(&mut self, item: &impl Encode) -> Result<Progress, Kind> {
        self.grammar.begin_item()?;
        self.output.append(item);
        self.grammar.end_item(None)?;
        Ok(Progress::ItemEnded)
    }

    #[inline(always)]
    fn end_string(
        &mut self,
        slot: Slot,
        shortest: Head,
        indicator: Indicator,
        at: usize,
    ) -> Result<Progress, Fault> {
        let head = indicator::sized_string(shortest, indicator)?;
        self.output.set_head(slot, head);
        self.grammar.end_item(Some(head)).map_err(|kind| (kind, at))?;
        Ok(Progress::ItemEnded)
    }
}

impl Visitor for Builder {
    type Output = Progress;

    #[inline(always)]
    fn mark(&mut self, mark: Mark, start: usize) -> Visited<Self> {
        let here = |kind| (kind, start);
        match mark {
            Mark::Comment => self.grammar.space(),
            Mark::Comma => self.grammar.comma().map_err(here)?,
            Mark::Colon => self.grammar.colon().map_err(here)?,
            Mark::EndOfText => {
                self.grammar.end_of_text().map_err(here)?;
                return Ok(Progress::EndOfText);
            }
        }
        Ok(Progress::Punctuation)
    }

    #[inline(always)]
    fn open(&mut self, bracket: Bracket, indicator: Indicator, start: usize) -> Visited<Self> {
        let container = match bracket {
            Bracket::Array => Container::Array,
            Bracket::Map => Container::Map,
            Bracket::Round => Container::Chunks,
            Bracket::Embedded => Container::Embedded,
        };
        let size = indicator.map(|(size, _)| size);
        let level = Level::new(container, size, self.output.reserve_head());
        self.grammar.open(level).map_err(|kind| (kind, start))?;
        Ok(Progress::Punctuation)
    }

    #[inline(always)]
    fn close(
        &mut self,
        bracket: Bracket,
        closing_indicator: Indicator,
        start: usize,
    ) -> Visited<Self> {
        let here = |kind| (kind, start);
        let level = self.grammar.close(bracket).map_err(here)?;
        let head = match level.container {
            Container::Sequence | Container::Tag => {
                self.time_depth = self.time_depth.filter(|&depth| depth < self.grammar.depth());
                None
            }
            Container::Array => Some(Head::array(level.count)),
            Container::Map => Some(Head::map(level.count / 2)),
            Container::Chunks => match level.chunk_type {
                Some(Type::Text) => Some(Head::text(0)),
                Some(_) => Some(Head::bytes(0)),
                None => {
                    return Err(here(Kind::Expected("a chunk; without any, write ''_ or \"\"_")));
                }
            },
            Container::Embedded => {
                let head = Head::bytes(self.output.len_after(level.slot) as u64);
                return self.end_string(level.slot, head, closing_indicator, start);
            }
        };
        if let Some(head) = head {
            // The opening may have left the text at hand, so a fault in its indicator shows here.
            let indicator = level.size.map(|size| (size, start));
            self.output.set_head(level.slot, indicator::sized(head, indicator)?);
        }
        self.grammar.end_item(None).map_err(here)?;
        Ok(Progress::ItemEnded)
    }

    fn tag(&mut self, head: Head, start: usize) -> Visited<Self> {
        if self.writes_decimals && TagKind::of(head.argument()).is_time() {
            self.time_depth.get_or_insert(self.grammar.depth());
        }
        self.output.append(&head.encode());
        let level = Level::new(Container::Tag, None, Slot::default());
        self.grammar.open(level).map_err(|kind| (kind, start))?;
        Ok(Progress::Punctuation)
    }

    #[inline(always)]
    fn scalar(&mut self, bytes: Encoded, start: usize) -> Visited<Self> {
        self.whole_item(&bytes).map_err(|kind| (kind, start))
    }

    #[cold]
    fn note_negative_zero(&mut self) {
        self.has_read_negative_zero = true;
    }

    #[cold]
    fn bignum(&mut self, literal: IntegerLiteral<'_>, start: usize) -> Visited<Self> {
        // A byte holds 2.4083 digits, rounded up.
        const MAX_DIGITS: u64 = MAX_DECIMAL_BYTES as u64 * 24_083 / 10_000;
        let here = |kind| (kind, start);
        self.grammar.begin_item().map_err(here)?;
        let value = literal.value();
        let is_tagged = value.is_none_or(|value| value.head().is_none());
        self.grammar.check_room_for(is_tagged.into()).map_err(here)?;
        if let Some(value) = value {
            return self.whole_item(&value).map_err(here);
        }
        if literal.radix == 10 && literal.digits.len() as u64 > MAX_DIGITS {
            return Err(here(Kind::TooManyDigits(MAX_DECIMAL_BYTES)));
        }
        let magnitude = UBig::from_str_radix(literal.digits, literal.radix)
            .map_err(|_| here(Kind::Expected("digits")))?;
        let argument = (magnitude - u8::from(literal.negative)).to_be_bytes();
        self.whole_item(&Integer::from_bignum(literal.negative, &argument)).map_err(here)
    }

    #[inline(always)]
    fn keeps_decimals(&self) -> bool {
        self.writes_decimals && self.time_depth.is_none()
    }

    #[cold]
    fn decimal(&mut self, literal: &str, start: usize) -> Visited<Self> {
        let here = |kind| (kind, start);
        self.grammar.begin_item().map_err(here)?;
        let number: NumberBuf = literal.parse().map_err(|error: TextError| match error.kind() {
            TextErrorKind::Value(ValueError::TooLarge) => {
                here(Kind::TooManyDigits(MAX_DECIMAL_BYTES))
            }
            _ => here(Kind::Expected("an exponent of at most 64 bits")),
        })?;
        // The tag, the array and the tag of a bignum each count as a level.
        let has_bignum = number
            .as_number()
            .to_pair()
            .is_some_and(|(_, [_, mantissa])| mantissa.head().is_none());
        self.grammar.check_room_for(2 + usize::from(has_bignum)).map_err(here)?;
        self.whole_item(&number).map_err(here)
    }

    #[cold]
    fn bytes(&mut self, content: &[u8], start: usize) -> Visited<Self> {
        self.grammar.begin_item().map_err(|kind| (kind, start))?;
        let slot = self.output.reserve_head();
        self.output.push(content);
        self.end_string(slot, Head::bytes(content.len() as u64), None, start)
    }

    #[inline(always)]
    fn string(&mut self, cursor: &mut Cursor<'_>, syntax: Syntax, start: usize) -> Visited<Self> {
        let slot = self.output.reserve_head();
        let string = string::read(cursor, syntax, &mut |piece| self.output.push(piece))
            .inspect_err(|_| self.output.discard_from(slot))?;
        let indicator = indicator::read(cursor).inspect_err(|_| self.output.discard_from(slot))?;
        self.grammar.begin_item().map_err(|kind| (kind, start))?;
        string.content?;
        let len = self.output.len_after(slot) as u64;
        let head = if syntax == Syntax::Text { Head::text(len) } else { Head::bytes(len) };
        self.end_string(slot, head, indicator, start)
    }
}
