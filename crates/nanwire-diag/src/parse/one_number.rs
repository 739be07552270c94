//! The text of one number to CBOR, on the stack.

use nanwire_numbers::ValueError;
use nanwire_preferred::__private::{NumberTag, TagKind};
use nanwire_preferred::{Encoded, Head, Reader};

use super::bounded::Bounded;
use super::cursor::Cursor;
use super::indicator::{self, Indicator};
use super::string::{self, Syntax};
use super::token::{Bracket, IntegerLiteral, Mark, Visited, Visitor};
use super::{Fault, ParseErrorKind as Kind, lexer};

/// Room for a tag, an array and three bignums of 16 bytes, all with long heads.
pub(super) type NumberBytes = Bounded<128>;

const INDEFINITE_ARRAY: u8 = 0x9f;

pub(super) fn to_cbor(text: &str) -> Result<NumberBytes, Fault> {
    let mut number = OneNumber { cursor: Cursor::new(text), bytes: Bounded::new() };
    number.number(true)?;
    number.cursor.spaces()?;
    match number.cursor.peek(0) {
        None => Ok(number.bytes),
        Some(_) => Err(number.cursor.expected("the end of the text")),
    }
}

struct OneNumber<'t> {
    cursor: Cursor<'t>,
    bytes: NumberBytes,
}

/// A token whose bytes were written. A fault in it counts only if the token is in a right place.
pub(super) enum Written {
    Scalar(Result<(), Fault>),
    Bytes(Result<(), Fault>),
    Tag,
    ArrayOpening,
    /// The token is no part of any number.
    Nothing,
}

impl OneNumber<'_> {
    fn next(&mut self) -> Result<(Written, usize), Fault> {
        self.cursor.spaces()?;
        let start = self.cursor.at;
        Ok((lexer::visit_token(&mut self.cursor, &mut self.bytes)?, start))
    }

    fn punctuation(&mut self, mark: &str, name: &'static str) -> Result<(), Fault> {
        self.cursor.spaces()?;
        if self.cursor.eat(mark) { Ok(()) } else { Err(self.cursor.expected(name)) }
    }

    /// Skips blanks, comments and a comma, and tells whether there were any.
    fn separator(&mut self) -> Result<bool, Fault> {
        let start = self.cursor.at;
        self.cursor.spaces()?;
        Ok(self.cursor.eat(",") || self.cursor.at > start)
    }

    /// A literal, or a tag around bytes or, at the top, around a pair.
    fn number(&mut self, is_top: bool) -> Result<(), Fault> {
        match self.next()? {
            (Written::Scalar(result), _) => result,
            (Written::Tag, _) => {
                self.tag_content(is_top)?;
                self.punctuation(")", "`)`")
            }
            (_, start) => Err((Kind::Expected("a number"), start)),
        }
    }

    fn tag_content(&mut self, is_top: bool) -> Result<(), Fault> {
        match self.next()? {
            (Written::Bytes(result), _) => result,
            (Written::ArrayOpening, _) if is_top => self.parts(),
            (_, start) => Err((Kind::Expected("bytes or a pair of integers"), start)),
        }
    }

    /// Two integers or, in an extended number, three.
    ///
    /// Unlike a document, this needs no blank after the array's indicator. Stored text may rely on
    /// that, and `[_0-2, 1]` can mean only one thing.
    fn parts(&mut self) -> Result<(), Fault> {
        self.number(false)?;
        if !self.separator()? {
            return Err(self.cursor.expected("a comma or a blank"));
        }
        self.number(false)?;
        if self.separator()? && self.has_option() {
            self.number(false)?;
            self.separator()?;
        }
        self.bytes.push(&Head::BREAK.encode());
        self.punctuation("]", "`]`")
    }

    /// Whether the tag that was written first has a third part.
    fn has_option(&self) -> bool {
        let tag = Reader::new(self.bytes.get().unwrap_or(&[])).peek_head();
        let kind = tag.map(|tag| TagKind::of(tag.argument()));
        matches!(kind, Ok(TagKind::Number(NumberTag::InParts(tag))) if tag.has_option())
    }
}

impl Visitor for NumberBytes {
    type Output = Written;

    fn mark(&mut self, _: Mark, _: usize) -> Visited<Self> {
        Ok(Written::Nothing)
    }

    fn open(&mut self, bracket: Bracket, _: Indicator, _: usize) -> Visited<Self> {
        if bracket != Bracket::Array {
            return Ok(Written::Nothing);
        }
        // The length is not known yet.
        self.push(&[INDEFINITE_ARRAY]);
        Ok(Written::ArrayOpening)
    }

    fn close(&mut self, _: Bracket, _: Indicator, _: usize) -> Visited<Self> {
        Ok(Written::Nothing)
    }

    fn tag(&mut self, head: Head, _: usize) -> Visited<Self> {
        self.push(&head.encode());
        Ok(Written::Tag)
    }

    fn scalar(&mut self, bytes: Encoded, _: usize) -> Visited<Self> {
        self.push(&bytes);
        Ok(Written::Scalar(Ok(())))
    }

    fn bignum(&mut self, literal: IntegerLiteral<'_>, start: usize) -> Visited<Self> {
        match literal.value().and_then(|value| value.encode()) {
            Some(bytes) => self.scalar(bytes, start),
            None => Ok(Written::Scalar(Err((ValueError::OutOfRange.into(), start)))),
        }
    }

    fn keeps_decimals(&self) -> bool {
        false
    }

    fn decimal(&mut self, _: &str, _: usize) -> Visited<Self> {
        Ok(Written::Nothing)
    }

    fn bytes(&mut self, _: &[u8], _: usize) -> Visited<Self> {
        Ok(Written::Nothing)
    }

    fn string(&mut self, cursor: &mut Cursor<'_>, syntax: Syntax, start: usize) -> Visited<Self> {
        let mut content = Bounded::<16>::new();
        let string = string::read(cursor, syntax, &mut |piece| content.push(piece))?;
        let indicator = indicator::read(cursor)?;
        if syntax == Syntax::Text {
            return Ok(Written::Nothing);
        }
        Ok(Written::Bytes(string.content.and_then(|()| {
            let head = indicator::sized_string(Head::bytes(content.len() as u64), indicator)?;
            self.push(&head.encode());
            self.push(content.get().ok_or((Kind::Expected("at most 16 bytes"), start))?);
            if head.is_indefinite() {
                self.push(&Head::BREAK.encode());
            }
            Ok(())
        })))
    }
}
