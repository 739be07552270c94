//! The tokens of diagnostic notation.

use nanwire_numbers::Integer;
use nanwire_preferred::{Encoded, Head};

use super::Fault;
use super::cursor::Cursor;
use super::indicator::Indicator;
use super::string::Syntax;

/// Takes the token that the lexer has found. `start` is the index of its first byte.
///
/// With a method for each kind of token, the branch that recognises one leads straight to the code
/// that takes it. Building an enum and taking it apart again costs as much as reading the text.
pub(super) trait Visitor {
    type Output;

    fn mark(&mut self, mark: Mark, start: usize) -> Visited<Self>;
    fn open(&mut self, bracket: Bracket, indicator: Indicator, start: usize) -> Visited<Self>;
    fn close(&mut self, bracket: Bracket, indicator: Indicator, start: usize) -> Visited<Self>;
    /// A tag's number and its opening bracket.
    fn tag(&mut self, head: Head, start: usize) -> Visited<Self>;
    /// An item of fixed size: an integer, a float or a simple value.
    fn scalar(&mut self, bytes: Encoded, start: usize) -> Visited<Self>;
    /// The next integer is a zero with a minus sign, which it cannot keep.
    fn note_negative_zero(&mut self) {}
    /// An integer that no head can hold.
    fn bignum(&mut self, literal: IntegerLiteral<'_>, start: usize) -> Visited<Self>;
    /// Whether a decimal literal here is to go to [`decimal`](Self::decimal), unrounded.
    fn keeps_decimals(&self) -> bool;
    /// A decimal literal with a point or an exponent, which is no zero with a minus sign.
    fn decimal(&mut self, literal: &str, start: usize) -> Visited<Self>;
    /// A byte string that the lexer has worked out.
    fn bytes(&mut self, content: &[u8], start: usize) -> Visited<Self>;
    /// The cursor is at the opening quote. The visitor reads the string, straight to its place.
    fn string(&mut self, cursor: &mut Cursor<'_>, syntax: Syntax, start: usize) -> Visited<Self>;
}

pub(super) type Visited<V> = Result<<V as Visitor>::Output, Fault>;

/// A token that adds no bytes.
#[derive(Clone, Copy)]
pub(super) enum Mark {
    Comment,
    Comma,
    Colon,
    EndOfText,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Array,
    Map,
    /// Opens chunks, and closes chunks or a tag.
    Round,
    Embedded,
}

#[derive(Clone, Copy)]
pub(super) struct IntegerLiteral<'t> {
    pub(super) negative: bool,
    pub(super) radix: u32,
    pub(super) digits: &'t str,
}

impl IntegerLiteral<'_> {
    /// The value, unless its magnitude exceeds 128 bits.
    pub(super) fn value(self) -> Option<Integer<'static>> {
        let magnitude = u128::from_str_radix(self.digits, self.radix).ok()?;
        let negative = self.negative && magnitude != 0;
        Some(Integer::from_argument(negative, magnitude - u128::from(negative)))
    }
}
