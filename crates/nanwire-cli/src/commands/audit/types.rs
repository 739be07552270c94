//! The types of the one-way modes, and how a value of each is written in a line.

use std::fmt;

use nanwire_testkit::__private::cases::Value;
use nanwire_testkit::oracle;

use super::outcome::Outcome;

/// Each has its size in bits.
#[derive(Clone, Copy)]
pub(super) enum Type {
    Float(u32),
    Unsigned(u32),
    Signed(u32),
}

pub(super) const TYPES: [Type; 11] = {
    use Type::{Float, Signed, Unsigned};
    [
        Float(64),
        Float(32),
        Float(16),
        Unsigned(8),
        Unsigned(16),
        Unsigned(32),
        Unsigned(64),
        Signed(8),
        Signed(16),
        Signed(32),
        Signed(64),
    ]
};

impl Type {
    /// Whether this is an integer type whose range has `value`.
    pub(super) fn holds(self, value: i128) -> bool {
        match self {
            Self::Float(_) => false,
            Self::Unsigned(bits) => (0..1 << bits).contains(&value),
            Self::Signed(bits) => (-(1 << (bits - 1))..1 << (bits - 1)).contains(&value),
        }
    }

    /// `value` as a line has it, if this type holds it exactly.
    pub(super) fn exact_text(self, value: &Value) -> Option<String> {
        match self {
            Self::Float(width) => {
                let (bits, is_exact) = value.to_float(width);
                is_exact.then(|| float_text(width, bits))
            }
            _ => value.to_integer().filter(|&value| self.holds(value)).map(|it| it.to_string()),
        }
    }

    /// The right answers for `value`, in words.
    pub(super) fn expected(self, value: &Value) -> String {
        self.exact_text(value).unwrap_or_else(|| match self {
            Self::Float(_) if value.is_nan() => "error, or any NaN".into(),
            Self::Float(width) => {
                format!("error, or {}", float_text(width, value.to_float(width).0))
            }
            _ => "error".into(),
        })
    }

    /// What it means that `value` was decoded as `text`. The error says why that text is junk.
    pub(super) fn classify(self, value: &Value, text: &str) -> Result<Outcome, String> {
        let Self::Float(width) = self else {
            let digits = text.strip_prefix('-').unwrap_or(text);
            if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
                return Err("is no decimal integer, and does not start with `error`".into());
            }
            let found = text.parse().ok().filter(|&found| self.holds(found));
            let is_right = found.is_some() && found == value.to_integer();
            return Ok(if is_right { Outcome::Kept } else { Outcome::Value });
        };
        let digits = width as usize / 4;
        let is_bits = text.len() == digits && text.bytes().all(|byte| byte.is_ascii_hexdigit());
        let found = u128::from_str_radix(text, 16).ok().filter(|_| is_bits).ok_or_else(|| {
            format!("is not {digits} hex digits, and does not start with `error`")
        })?;
        Ok(match value.to_float(width) {
            (bits, true) if bits == found => Outcome::Kept,
            // No NaN is nearer than another.
            (_, false) if value.is_nan() && oracle::is_nan(width, found) => Outcome::Rounded,
            (bits, false) if !value.is_nan() && bits == found => Outcome::Rounded,
            _ => Outcome::Value,
        })
    }
}

fn float_text(width: u32, bits: u128) -> String {
    format!("{bits:0digits$x}", digits = width as usize / 4)
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Float(bits) => write!(f, "f{bits}"),
            Self::Unsigned(bits) => write!(f, "u{bits}"),
            Self::Signed(bits) => write!(f, "i{bits}"),
        }
    }
}
