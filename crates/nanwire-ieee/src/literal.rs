//! Taking the text of a number apart, for hex floats here and for decimals in `nanwire-numbers`.

use crate::{Finite, TextError};

/// A decimal number such as `-19.90e3`, or a hex float such as `0x1.8p1`.
#[derive(Clone, Copy, Debug)]
pub struct Literal<'t> {
    /// Whether it has a minus sign.
    pub negative: bool,
    /// 10 or 16.
    pub radix: u32,
    /// Whether it has neither a point nor an exponent.
    pub is_integer: bool,
    whole: &'t str,
    fraction: &'t str,
    /// The power of ten after `e`, or of two after `p`.
    exponent: i128,
}

/// A longer exponent is cut to this, which no number of digits can bring back into any range.
const FAR_EXPONENT: i128 = 1 << 100;

impl<'t> Literal<'t> {
    /// Reads all of `text`, as a hex float if it starts with `0x`.
    ///
    /// # Errors
    /// If the text is no such number.
    pub fn scan(text: &'t str) -> Result<Self, TextError> {
        Self::scan_in(text, if is_hex(text) { 16 } else { 10 })
    }

    /// Reads all of `text`, which must be in this radix.
    ///
    /// # Errors
    /// If the text is no such number.
    pub fn scan_in(text: &'t str, radix: u32) -> Result<Self, TextError> {
        let mut scanner = Scanner::new(text);
        let negative = scanner.sign();
        if radix == 16 && !scanner.eat("0x") {
            return Err(scanner.expected("`0x`"));
        }
        let whole = scanner.digits(radix);
        let has_point = scanner.eat(".");
        let fraction = if has_point { scanner.digits(radix) } else { "" };
        if whole.is_empty() && fraction.is_empty() {
            return Err(scanner.expected("a digit"));
        }
        let has_exponent = scanner.eat(if radix == 16 { "p" } else { "e" });
        let exponent = if has_exponent { scanner.exponent()? } else { 0 };
        scanner.finish("a digit or the end of the number")?;
        Ok(Self {
            negative,
            radix,
            is_integer: !has_point && !has_exponent,
            whole,
            fraction,
            exponent,
        })
    }

    /// The digits, without the point and without leading zeros.
    pub fn significant_text(&self) -> impl Iterator<Item = char> + Clone + use<'t> {
        self.whole.chars().chain(self.fraction.chars()).skip_while(|&digit| digit == '0')
    }

    /// The value of each of those.
    pub fn digits(&self) -> impl Iterator<Item = u8> + Clone + use<'t> {
        self.significant_text().filter_map(|digit| digit.to_digit(16)).map(|value| value as u8)
    }

    /// Whether it has a minus sign, and no digit but zeros.
    pub fn is_negative_zero(&self) -> bool {
        self.negative && self.digits().next().is_none()
    }

    /// The power that scales [`digits`](Self::digits): of ten, or of two in a hex float.
    pub fn scale(&self) -> i128 {
        let steps_per_digit = if self.radix == 16 { 4 } else { 1 };
        self.exponent - steps_per_digit * self.fraction.len() as i128
    }

    /// The value of a hex float, closely enough to round it to any width.
    pub fn hex_value(&self) -> Finite {
        let mut mantissa = 0_u128;
        let mut exponent = self.scale();
        for digit in self.digits() {
            if mantissa.leading_zeros() >= 4 {
                mantissa = (mantissa << 4) + u128::from(digit);
            } else {
                // The lowest bit stands for all that no longer fits.
                mantissa |= u128::from(digit != 0);
                exponent += 4;
            }
        }
        let exponent = exponent.clamp(i64::MIN.into(), i64::MAX.into()) as i64;
        Finite { negative: self.negative, mantissa, exponent }
    }
}

fn is_hex(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    scanner.sign();
    scanner.eat("0x")
}

/// A cursor in the text of a number.
#[derive(Debug)]
pub struct Scanner<'t> {
    text: &'t str,
    at: usize,
}

impl<'t> Scanner<'t> {
    /// A cursor at the start of `text`.
    pub const fn new(text: &'t str) -> Self {
        Self { text, at: 0 }
    }

    /// How many bytes have been read.
    pub const fn offset(&self) -> usize {
        self.at
    }

    /// Checks that all the text has been read. The error says that `what` was expected.
    ///
    /// # Errors
    /// If text is left.
    pub fn finish(&self, what: &'static str) -> Result<(), TextError> {
        if self.at < self.text.len() { Err(self.expected(what)) } else { Ok(()) }
    }

    /// Steps over `expected`, in either case, if it is here.
    pub fn eat(&mut self, expected: &str) -> bool {
        let here = self.text.get(self.at..self.at + expected.len());
        let found = here.is_some_and(|here| here.eq_ignore_ascii_case(expected));
        if found {
            self.at += expected.len();
        }
        found
    }

    /// Reads a sign if there is one, and tells whether it is a minus.
    pub fn sign(&mut self) -> bool {
        !self.eat("+") && self.eat("-")
    }

    /// Reads as many digits as there are, which may be none.
    pub fn digits(&mut self, radix: u32) -> &'t str {
        let rest = &self.text[self.at..];
        let len = rest.find(|character: char| !character.is_digit(radix)).unwrap_or(rest.len());
        self.at += len;
        &rest[..len]
    }

    fn exponent(&mut self) -> Result<i128, TextError> {
        let negative = self.sign();
        let digits = self.digits(10);
        if digits.is_empty() {
            return Err(self.expected("the digits of the exponent"));
        }
        let magnitude = digits.parse().unwrap_or(FAR_EXPONENT).min(FAR_EXPONENT);
        Ok(if negative { -magnitude } else { magnitude })
    }

    /// The error that `what` should stand here.
    pub fn expected(&self, what: &'static str) -> TextError {
        TextError::expected(what, self.at)
    }
}
