//! Printing one number or string.

use core::fmt::{self, Display, Formatter, Write};

use nanwire_ieee::Class;
use nanwire_numbers::{Float, Integer, Nan, Number, Width};
use nanwire_preferred::__private::write_hex;

use crate::text::write_text;

/// One value in diagnostic notation, through `Display` and `FromStr`, without allocation.
///
/// | `T` | Printed as |
/// | --- | --- |
/// | [`Float`] | `1.5`, `NaN`, `float'7e01'`, with an indicator such as `_3` unless at its shortest width |
/// | [`Nan`] | `102(h'7e01')`; parsing takes a float NaN too |
/// | [`Integer`] | decimal digits, or `2(h'…')` beyond 128 bits |
/// | [`Number`] | any of these, or `4([-2, 27315])` and its kin |
/// | `&str` | a text literal, which is also a JSON string (printing only) |
///
/// A binary128 float prints as what [`Number::preferred`] makes of it. Parsing takes integers up to 128 bits.
///
/// ```
/// use nanwire_diag::{Diag, Float, Nan};
///
/// assert_eq!(Diag(Float::from(0.0_f64)).to_string(), "0.0_3");
/// let Diag(nan) = "102(h'7fc00001')".parse::<Diag<Nan>>()?;
/// assert_eq!(nan.payload(), 1);
/// # Ok::<(), nanwire_diag::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Diag<T>(pub T);

/// For binary16, binary32 and binary64.
#[inline]
pub(crate) fn write_float(out: &mut impl Write, value: Float) -> fmt::Result {
    // Through binary64, no branch depends on the width that the value came in.
    let double = Float::from_bits64(value.widen(Width::F64).bits() as u64);
    let shortest = value.shortest();
    match double.class() {
        _ if double.is_finite() => {
            out.write_str(zmij::Buffer::new().format_finite(f64::from_bits(double.bits() as u64)))
        }
        Class::Infinite => {
            out.write_str(if value.is_negative() { "-Infinity" } else { "Infinity" })
        }
        _ if shortest == Nan::DEFAULT.to_float() => out.write_str("NaN"),
        _ => write!(out, "float'{shortest:x}'"),
    }?;
    if shortest.width() == value.width() {
        return Ok(());
    }
    out.write_str(if value.width() == Width::F32 { "_2" } else { "_3" })
}

#[inline]
pub(crate) fn write_integer(out: &mut impl Write, integer: Integer<'_>) -> fmt::Result {
    let negative = integer.is_negative();
    let Some(magnitude) = integer.magnitude() else {
        out.write_str(if negative { "3(h'" } else { "2(h'" })?;
        integer.argument_bytes().try_for_each(|byte| write_hex(out, &[byte]))?;
        return out.write_str("')");
    };
    if negative {
        out.write_char('-')?;
    }
    let mut buffer = itoa::Buffer::new();
    out.write_str(match u64::try_from(magnitude) {
        Ok(small) => buffer.format(small),
        Err(_) => buffer.format(magnitude),
    })
}

impl Display for Diag<Float> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0.width() {
            Width::F128 => Diag(Number::from(self.0).preferred()).fmt(f),
            _ => write_float(f, self.0),
        }
    }
}

impl Display for Diag<Nan> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Diag(Number::from(self.0)).fmt(f)
    }
}

impl Display for Diag<Integer<'_>> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_integer(f, self.0)
    }
}

impl Display for Diag<Number<'_>> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match (self.0, self.0.to_pair()) {
            (Number::Integer(integer), _) => write_integer(f, integer),
            (Number::Float(value), _) => Diag(value).fmt(f),
            (Number::TaggedNan(nan, tag), _) => write!(f, "{}(h'{nan:x}')", tag.number()),
            (Number::Extended(extended), _) => {
                write!(f, "{}([", extended.tag())?;
                for (index, part) in extended.parts().enumerate() {
                    write!(f, "{}{}", if index == 0 { "" } else { ", " }, Diag(part))?;
                }
                f.write_str("])")
            }
            (_, Some((tag, [first, second]))) => {
                write!(f, "{tag}([{}, {}])", Diag(first), Diag(second))
            }
            (later_kind, None) => write!(f, "{later_kind:?}"),
        }
    }
}

impl Display for Diag<&str> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_text(f, self.0)
    }
}
