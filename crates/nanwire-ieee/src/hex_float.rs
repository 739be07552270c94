//! Floats as text that keeps every bit: hex floats, and WebAssembly's infinities and NaNs.

use core::fmt::{self, Display, Formatter};

use crate::literal::{Literal, Scanner};
use crate::padding::{has_flags, write_padded};
use crate::{Class, Error, Float, Nan, TextError, Width};

/// Prints a float as `0x1.8p+0`, `inf`, `nan` or `nan:0x7a2`, with a minus if its sign is set.
#[derive(Clone, Copy, Debug)]
pub struct HexFloat(pub Float);

impl Display for HexFloat {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if has_flags(f) {
            return write_padded(f, self);
        }
        let (value, width) = (self.0, self.0.width());
        f.write_str(if value.is_negative() { "-" } else { "" })?;
        let (leading_digit, exponent) = match value.class() {
            Class::Zero => (0, 0),
            Class::Subnormal => (0, 1 - width.bias()),
            Class::Normal => (1, value.exponent() as i32 - width.bias()),
            Class::Infinite => return f.write_str("inf"),
            Class::QuietNan if value.significand().is_power_of_two() => return f.write_str("nan"),
            Class::QuietNan | Class::SignalingNan => {
                return write!(f, "nan:{:#x}", value.significand());
            }
        };
        write!(f, "0x{leading_digit}")?;
        let fraction = value.significand() << (128 - width.significand_bits());
        if fraction != 0 {
            let zero_digits = fraction.trailing_zeros() / 4;
            let digit_count = 32 - zero_digits as usize;
            write!(f, ".{:0digit_count$x}", fraction >> (4 * zero_digits))?;
        }
        write!(f, "p{exponent:+}")
    }
}

/// Reads what [`HexFloat`] prints, and any other hex float that `width` holds exactly.
///
/// # Errors
/// If the text is none of these, or a bit would be lost.
pub fn parse_exact(text: &str, width: Width) -> Result<Float, TextError> {
    let mut scanner = Scanner::new(text);
    let negative = scanner.sign();
    let magnitude = if scanner.eat("inf") {
        Float::infinity(width, false)
    } else if scanner.eat("nan:") {
        read_nan(&mut scanner, width)?.into()
    } else if scanner.eat("nan") {
        Nan::quiet(width, 0)?.into()
    } else if scanner.eat("0x") {
        return Ok(Literal::scan_in(text, 16)?.hex_value().round_to_float(width).exact()?);
    } else {
        return Err(scanner.expected("a hex float such as `0x1.8p+0`, `inf` or `nan`"));
    };
    scanner.finish("the end of the number")?;
    Ok(magnitude.with_sign(negative))
}

/// Reads the number after `nan:`. It is the whole significand, with the quiet bit.
fn read_nan(scanner: &mut Scanner<'_>, width: Width) -> Result<Nan, TextError> {
    let digits = if scanner.eat("0x") { scanner.digits(16) } else { "" };
    if digits.is_empty() {
        return Err(scanner.expected("`nan:0x` and the significand in hex"));
    }
    let significand = u128::from_str_radix(digits, 16).map_err(|_| Error::Payload(width))?;
    Ok(Nan::from_significand(width, significand)?)
}
