//! The fields, value and encodings of a float.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{self, Formatter};

use nanwire_ieee::__private::HexFloat;
use nanwire_ieee::Class;
use nanwire_numbers::{Float, Nan, Number, Width};
use nanwire_preferred::{Profile, encode_float};

use super::{Explanation, encodings, row};
use crate::print::summary::Summary;
use crate::{Diag, Digits, meanings};

pub(super) fn explain(
    f: &mut Formatter<'_>,
    value: Float,
    tagged: bool,
    style: &Explanation<'_>,
) -> fmt::Result {
    let width = value.width();
    let class = value.class();
    writeln!(f, "{width} {class} {value:#x}{}", if tagged { ", in the NaN tag" } else { "" })?;
    draw_fields(f, value, style.color)?;
    row(f, "sign", if value.is_negative() { "1 (negative)" } else { "0 (positive)" })?;
    let exponent = value.exponent();
    match class {
        Class::Normal => {
            row(f, "exponent", format_args!("{exponent:#x} (2^{})", exponent as i32 - width.bias()))
        }
        Class::Zero | Class::Subnormal => {
            row(f, "exponent", format_args!("0x0 (2^{}, no leading 1)", 1 - width.bias()))
        }
        _ => row(f, "exponent", format_args!("{exponent:#x} (all ones)")),
    }?;
    match Nan::new(value) {
        Ok(nan) => explain_nan(f, nan, tagged, style),
        Err(_) => explain_value(f, value),
    }
}

/// Writes the bits in groups, with a label under each.
fn draw_fields(f: &mut Formatter<'_>, value: Float, color: bool) -> fmt::Result {
    // ANSI's numbers for colours.
    const RED: u8 = 31;
    const GREEN: u8 = 32;
    const YELLOW: u8 = 33;
    const CYAN: u8 = 36;

    let width = value.width();
    let exponent_label = if width == Width::F16 { "exp" } else { "exponent" };
    let mut fields = alloc::vec![("s", 1, RED), (exponent_label, width.exponent_bits(), GREEN)];
    if value.is_nan() {
        fields.push(("q", 1, YELLOW));
        fields.push(("payload", width.significand_bits() - 1, CYAN));
    } else {
        fields.push(("significand", width.significand_bits(), CYAN));
    }

    let digits = format!("{:01$b}", value.bits(), width.bits() as usize);
    let mut rest = digits.as_str();
    let mut bits = String::new();
    let mut labels = String::new();
    for (label, size, code) in fields {
        let size = size as usize;
        let (field, after) = rest.split_at(size);
        bits += &if color { format!("\x1b[{code}m{field}\x1b[0m ") } else { format!("{field} ") };
        labels += &format!("{label:<size$} ");
        rest = after;
    }
    row(f, "bits", bits.trim_end())?;
    row(f, "", labels.trim_end())
}

fn explain_nan(
    f: &mut Formatter<'_>,
    nan: Nan,
    tagged: bool,
    style: &Explanation<'_>,
) -> fmt::Result {
    row(f, "quiet bit", if nan.is_quiet() { "1 (quiet)" } else { "0 (signaling)" })?;
    row(f, "payload", format_args!("{0:#x} ({0})", nan.payload()))?;
    if meanings(nan).next().is_some() {
        row(f, "known as", Summary::Meanings(nan))?;
    }
    let as_float = encode_float(nan);
    match style.nan_tag {
        Some(tag) if tagged || as_float.is_err() => {
            row(f, "notation", Diag(Number::TaggedNan(nan, tag)))?
        }
        _ if as_float.is_ok() => row(f, "notation", Diag(nan.shortest().to_float()))?,
        _ => {}
    }
    match as_float {
        Ok(bytes) => {
            row(f, if tagged { "as a float" } else { "preferred" }, format_args!("{bytes:x}"))
        }
        Err(error) => row(f, "preferred", format_args!("none as a float: {error}")),
    }?;
    let in_tag = style.nan_tag.map(|tag| tag.encode(nan));
    if let Some(bytes) = in_tag {
        row(f, "tagged", format_args!("{bytes:x}"))?;
    }
    // A NaN that came in the tag stays there, even if dCBOR has a float for it.
    let in_dcbor = if tagged { in_tag } else { Profile::Dcbor.encode_float(nan).ok().or(in_tag) };
    match in_dcbor {
        Some(bytes) => row(f, "dCBOR", format_args!("{bytes:x}")),
        None => row(f, "dCBOR", "none without the NaN tag"),
    }
}

fn explain_value(f: &mut Formatter<'_>, value: Float) -> fmt::Result {
    row(f, "significand", format_args!("{:#x}", value.significand()))?;
    let own_digits = Digits(value).to_string();
    let notation = Diag(value.shortest()).to_string();
    // The notation has the digits of a binary64, so a narrower float may need fewer of its own.
    let digits_agree = own_digits.parse().map(f64::to_bits) == notation.parse().map(f64::to_bits);
    match value.width() {
        Width::F128 => row(f, "value", &own_digits)?,
        width @ (Width::F16 | Width::F32) if !digits_agree => {
            row(f, "value", format_args!("{notation} ({own_digits} is enough digits for {width})"))?
        }
        _ => row(f, "value", &notation)?,
    }
    if value.is_finite() {
        row(f, "hex float", HexFloat(value))?;
    }
    row(f, "notation", notation)?;
    let (Ok(preferred), Ok(dcbor)) = (encode_float(value), Profile::Dcbor.encode_float(value))
    else {
        return encodings(f, Number::from(value).preferred());
    };
    row(f, "preferred", format_args!("{preferred:x}"))?;
    row(f, "dCBOR", format_args!("{dcbor:x}"))
}
