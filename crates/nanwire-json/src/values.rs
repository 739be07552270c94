//! Writing the items that become one JSON value, and counting what that loses.

use core::fmt::{self, Write};

use nanwire_diag::__private::write_text;
use nanwire_diag::Digits;
use nanwire_ieee::{Float, Nan, Width};
use nanwire_numbers::Number;

use crate::alphabet::Alphabet;
use crate::buffer::Buffer;
use crate::leaf::Leaf;
use crate::tagged::Value;
use crate::{Converter, Losses, Replacement};

pub(crate) struct Values<'o, W> {
    pub(crate) out: Buffer<'o, W>,
    pub(crate) options: Converter,
    pub(crate) losses: Losses,
}

/// Writes a finite float of at most 64 bits, with its binary64 digits.
#[inline(always)]
pub(crate) fn write_finite(out: &mut Buffer<'_, impl Write>, value: Float) -> fmt::Result {
    let double = f64::from_bits(value.widen(Width::F64).bits() as u64);
    out.write_short(zmij::Buffer::new().format_finite(double))
}

impl<W: Write> Values<'_, W> {
    /// `alphabet` is the one that a tag around asks for.
    pub(crate) fn write(&mut self, leaf: Leaf<'_>, alphabet: Option<Alphabet>) -> fmt::Result {
        match leaf {
            Leaf::Number(number) => self.number(number),
            Leaf::Text(text) => write_text(&mut self.out, &text),
            Leaf::Bytes(bytes) => {
                self.losses.byte_strings += u64::from(alphabet.is_none());
                let encoding = self.options.bytes.encoding(alphabet);
                write!(self.out, "\"{}\"", encoding.encode_display(&bytes))
            }
            Leaf::Simple(20) => self.out.write_str("false"),
            Leaf::Simple(21) => self.out.write_str("true"),
            Leaf::Simple(value) => {
                self.losses.null_simple_values += u64::from(value != 22);
                self.out.write_str("null")
            }
            Leaf::Value(Value::Digits { decimal, .. }) => write!(self.out, "{decimal}"),
            Leaf::Value(Value::Nonfinite(value)) => self.float(value),
            Leaf::Value(Value::Periodic { is_negated, parts: [numerator, denominator] }) => {
                self.losses.periodic_rationals += 1;
                let sign = if is_negated { "-" } else { "" };
                write!(self.out, "[{sign}{},{}]", Digits(numerator), Digits(denominator))
            }
            Leaf::Typed(array) => {
                self.out.write_char('[')?;
                for (index, number) in array.numbers().enumerate() {
                    self.out.write_str(if index == 0 { "" } else { "," })?;
                    self.number(number)?;
                }
                self.out.write_char(']')
            }
        }
    }

    pub(crate) fn number(&mut self, number: Number<'_>) -> fmt::Result {
        match number {
            Number::Integer(integer) => write!(self.out, "{}", Digits(integer)),
            Number::Float(value) => self.float(value),
            other => other.to_nan().map_or(Err(fmt::Error), |nan| self.float(nan.into())),
        }
    }

    fn float(&mut self, value: Float) -> fmt::Result {
        let Some(replacement) = self.options.nonfinite.replace(value) else {
            return match value.width() {
                Width::F128 => write!(self.out, "{}", Digits(value)),
                _ => write_finite(&mut self.out, value),
            };
        };
        match (replacement, Nan::new(value)) {
            (Replacement::Null, Ok(nan)) => {
                self.losses.null_nans += 1;
                self.losses.flattened_nans += u64::from(!nan.is_default());
            }
            (Replacement::Null, Err(_)) => self.losses.null_infinities += 1,
            _ => {}
        }
        write!(self.out, "{replacement}")
    }
}
