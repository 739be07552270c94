//! One number from text, on the stack.

use core::str::FromStr;

use nanwire_numbers::{Float, Integer, Nan, Number, ValueError, decode};
use nanwire_preferred::Head;

use super::cursor::Cursor;
use super::error::Position;
use super::lexer::{self, Bracket, Token};
use super::string::{Syntax, push_bounded};
use super::{Fault, ParseError, ParseErrorKind as Kind};
use crate::Diag;

/// The CBOR of one number: at most a tag, an array and two bignums of 16 bytes, with long heads.
struct Scratch<'t> {
    cursor: Cursor<'t>,
    bytes: [u8; 96],
    len: usize,
}

impl<'t> Scratch<'t> {
    fn push(&mut self, piece: &[u8]) {
        push_bounded(&mut self.bytes, &mut self.len, piece);
    }

    fn next(&mut self) -> Result<(Token<'t>, usize), Fault> {
        self.cursor.spaces()?;
        let start = self.cursor.at;
        Ok((lexer::token(&mut self.cursor)?, start))
    }

    fn punctuation(&mut self, mark: &str, name: &'static str) -> Result<(), Fault> {
        self.cursor.spaces()?;
        if self.cursor.eat(mark) { Ok(()) } else { Err(self.cursor.expected(name)) }
    }

    /// A literal, or a tag around bytes or, at the top, around a pair.
    fn number(&mut self, is_top: bool) -> Result<(), Fault> {
        match self.next()? {
            (Token::Fixed(bytes), _) => self.push(&bytes),
            (Token::Tag(head), _) => {
                self.push(&head.encode());
                self.content(is_top)?;
                self.punctuation(")", "`)`")?;
            }
            (Token::Big(_), start) => return Err((ValueError::OutOfRange.into(), start)),
            (_, start) => return Err((Kind::Expected("a number"), start)),
        }
        Ok(())
    }

    fn content(&mut self, is_top: bool) -> Result<(), Fault> {
        match self.next()? {
            (Token::String(quoted, indicator), start) if quoted.syntax != Syntax::Text => {
                let (mut content, mut len) = ([0; 16], 0);
                quoted.decode(&mut |piece| push_bounded(&mut content, &mut len, piece))?;
                self.push(&lexer::sized(Head::bytes(len as u64), indicator)?.encode());
                self.push(content.get(..len).ok_or((Kind::Expected("at most 16 bytes"), start))?);
                Ok(())
            }
            (Token::Open(Bracket::Array, _), _) if is_top => {
                self.push(&Head::array(2).encode());
                for separated in [true, false] {
                    self.number(false)?;
                    let end = self.cursor.at;
                    self.cursor.spaces()?;
                    if !self.cursor.eat(",") && separated && self.cursor.at == end {
                        return Err(self.cursor.expected("a comma or a blank"));
                    }
                }
                self.punctuation("]", "`]`")
            }
            (_, start) => Err((Kind::Expected("bytes or a pair of integers"), start)),
        }
    }
}

fn parse<T>(
    text: &str,
    pick: impl FnOnce(Number<'static>) -> Result<T, Kind>,
) -> Result<Diag<T>, ParseError> {
    let mut scratch = Scratch { cursor: Cursor::new(text, 0), bytes: [0; 96], len: 0 };
    let result = scratch.number(true).and_then(|()| {
        scratch.cursor.spaces()?;
        if scratch.cursor.peek(0).is_some() {
            return Err(scratch.cursor.expected("the end of the text"));
        }
        let number = decode::<Number<'_>>(scratch.bytes.get(..scratch.len).unwrap_or(&[]));
        let number = number.map_err(|error| (error.kind().into(), 0))?.to_static();
        number.ok_or(ValueError::OutOfRange.into()).and_then(pick).map_err(|kind| (kind, 0))
    });
    result.map(Diag).map_err(|fault| Position::START.locate(text, fault))
}

fn float_of(number: Number<'_>) -> Result<Float, Kind> {
    let value = number.to_float().filter(|_| !matches!(number, Number::Integer(_)));
    value.ok_or(Kind::Expected("a float, which has a point or an exponent"))
}

macro_rules! from_str {
    ($($type:ty: $pick:expr;)*) => {$(
        impl FromStr for Diag<$type> {
            type Err = ParseError;

            fn from_str(text: &str) -> Result<Self, ParseError> {
                parse(text, $pick)
            }
        }
    )*};
}

from_str! {
    Number<'static>: Ok;
    Float: float_of;
    Nan: |number| Ok(Nan::new(float_of(number)?)?);
    Integer<'static>: |number| match number {
        Number::Integer(integer) => Ok(integer),
        _ => Err(Kind::Expected("an integer")),
    };
}
