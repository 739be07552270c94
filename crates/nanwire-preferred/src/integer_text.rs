//! Integers to and from text, without allocation.

use core::fmt::{self, Alignment, Display, Formatter, Write};
use core::str::FromStr;

use crate::hex::write_hex;
use crate::{Integer, TextError, ValueError};

/// Prints decimal digits or, where the absolute value exceeds 128 bits, `0x` and hex digits.
/// Width, fill and sign work as for `i128`.
///
/// Decimal digits of any length take memory. `nanwire_numbers::NumberBuf` prints and reads those.
///
/// ```
/// use nanwire_preferred::Integer;
///
/// let lowest_without_a_tag: Integer = "-18446744073709551616".parse()?;
/// assert_eq!(lowest_without_a_tag, Integer::from_argument(true, u64::MAX.into()));
/// assert_eq!(Integer::from(-5).to_string(), "-5");
/// # Ok::<(), nanwire_preferred::TextError>(())
/// ```
impl Display for Integer<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Ok(signed) = i128::try_from(*self) {
            return signed.fmt(f);
        }
        let sign = match self.is_negative() {
            true => "-",
            false if f.sign_plus() => "+",
            false => "",
        };
        match self.magnitude() {
            Some(magnitude) => pad(f, format_args!("{sign}"), magnitude),
            None => pad(f, format_args!("{sign}0x"), HexMagnitude(*self)),
        }
    }
}

/// Pads as for a built-in integer. `Formatter::pad_integral` would need the digits in one piece.
fn pad(f: &mut Formatter<'_>, prefix: impl Display, digits: impl Display) -> fmt::Result {
    let mut length = Length(0);
    if f.width().is_some() {
        write!(length, "{prefix}{digits}")?;
    }
    let spare = f.width().unwrap_or(0).saturating_sub(length.0);
    let (before, zeros, after) = match f.align() {
        _ if f.sign_aware_zero_pad() => (0, spare, 0),
        Some(Alignment::Left) => (0, 0, spare),
        Some(Alignment::Center) => (spare / 2, 0, spare.div_ceil(2)),
        Some(Alignment::Right) | None => (spare, 0, 0),
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    write!(f, "{prefix}{:0<zeros$}{digits}", "")?;
    (0..after).try_for_each(|_| f.write_char(fill))
}

/// Counts what is written to it.
struct Length(usize);

impl Write for Length {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.len();
        Ok(())
    }
}

/// The magnitude of a negative integer is its argument plus one: 0x04ff + 1 is 0x0500.
struct HexMagnitude<'a>(Integer<'a>);

impl Display for HexMagnitude<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(integer) = self;
        if !integer.is_negative() {
            return integer.argument_bytes().try_for_each(|byte| write_hex(f, &[byte]));
        }
        let bytes = integer.argument_bytes().enumerate();
        let last_with_room = bytes.clone().filter(|&(_, byte)| byte != 0xff).last();
        if last_with_room.is_none() {
            // 0xffff + 1 is 0x010000.
            f.write_str("01")?;
        }
        let first_raised = last_with_room.map_or(0, |(index, _)| index);
        for (index, byte) in bytes {
            write_hex(f, &[byte.wrapping_add((index >= first_raised).into())])?;
        }
        Ok(())
    }
}

/// Reads decimal digits, with or without a sign, whose absolute value fits 128 bits.
impl FromStr for Integer<'_> {
    type Err = TextError;

    fn from_str(text: &str) -> Result<Self, TextError> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        let digit_count = digits.bytes().take_while(u8::is_ascii_digit).count();
        if digit_count == 0 || digit_count < digits.len() {
            return Err(TextError::expected("a digit", text.len() - digits.len() + digit_count));
        }
        let magnitude: u128 = digits.parse().map_err(|_| ValueError::OutOfRange)?;
        let negative = text.starts_with('-') && magnitude != 0;
        Ok(Self::from_argument(negative, magnitude - u128::from(negative)))
    }
}
