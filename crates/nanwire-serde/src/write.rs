//! Writing one number in a format that is not human-readable.

use alloc::vec::Vec;

use nanwire_numbers::{Bigfloat, Number};
use nanwire_preferred::{Float, Integer, Nan, Width};
use serde::ser::Error as _;
use serde::{Serialize, Serializer};

use crate::bytes::Bytes;
use crate::format::Format;
use crate::style::{Attribute, Backend, Style};
use crate::tag;

const NAN_AT_RISK: &str = "this format is not known to keep a NaN's sign and payload: use \
    nanwire-cbor, ciborium or minicbor-serde, or store the float's bits as an integer";

pub(crate) fn write_number<S: Serializer>(
    number: Number<'_>,
    style: Style,
    out: S,
) -> Result<S::Ok, S::Error> {
    match number {
        Number::Integer(integer) => write_integer(integer, style, out),
        Number::Float(value) => write_float(value, style, out),
        Number::TaggedNan(nan, _) => write_tagged_nan(nan, style, out),
        Number::Extended(extended) => {
            let parts: Vec<_> = extended.parts().map(|part| Part(part, style)).collect();
            tag::write(style.backend, extended.tag(), &parts, out)
        }
        _ => {
            let (tag, parts) =
                number.to_pair().ok_or_else(|| S::Error::custom("unknown kind of number"))?;
            tag::write(style.backend, tag, &parts.map(|part| Part(part, style)), out)
        }
    }
}

/// One of the integers in a decimal fraction, a bigfloat or a rational.
struct Part<'a>(Integer<'a>, Style);

impl Serialize for Part<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        write_integer(self.0, self.1, out)
    }
}

#[inline]
pub(crate) fn write_integer<S: Serializer>(
    integer: Integer<'_>,
    style: Style,
    out: S,
) -> Result<S::Ok, S::Error> {
    if let Ok(signed) = i64::try_from(integer) {
        out.serialize_i64(signed)
    } else if let Ok(unsigned) = u64::try_from(integer) {
        out.serialize_u64(unsigned)
    } else {
        write_long_integer(integer, style, out)
    }
}

fn write_long_integer<S: Serializer>(
    integer: Integer<'_>,
    style: Style,
    out: S,
) -> Result<S::Ok, S::Error> {
    // CBOR needs no bignum down to -2^64. rmp-serde would write that `i128` as a byte string.
    if integer.head().is_some()
        && Format::of::<S, S::Error>() != Format::MessagePack
        && let Ok(negative) = i128::try_from(integer)
    {
        return out.serialize_i128(negative);
    }
    let tag = if integer.is_negative() { 3 } else { 2 };
    let argument: Vec<u8> = integer.argument_bytes().collect();
    tag::write(style.backend, tag, &Bytes(&argument), out)
}

// Inlined, the width is known, and a `Float` is no more than the bits of the field.
#[inline(always)]
pub(crate) fn write_float<S: Serializer>(
    value: Float,
    style: Style,
    out: S,
) -> Result<S::Ok, S::Error> {
    // The usual case comes first, with a test that nanwire-cbor makes too and so gets for free.
    if value.width() == Width::F64 && value.is_finite() && !narrows_to_f32::<S>(style) {
        return out.serialize_f64(f64::from_bits(value.bits() as u64));
    }
    if let Ok(nan) = Nan::new(value) {
        return write_nan(nan, style, out);
    }
    if narrows_to_f32::<S>(style)
        && let Ok(single) = f32::try_from(value)
    {
        return out.serialize_f32(single);
    }
    match f64::try_from(value) {
        Ok(double) => out.serialize_f64(double),
        Err(_) => write_bigfloat(value, style, out),
    }
}

/// ciborium shortens an `f64` by itself, and minicbor-serde does not. A format that needs hints
/// always gets an `f64`, since its reader must know the width beforehand.
#[inline]
fn narrows_to_f32<S: Serializer>(style: Style) -> bool {
    style.backend == Backend::Minicbor && !Format::of::<S, S::Error>().needs_hints()
}

#[cold]
fn write_bigfloat<S: Serializer>(value: Float, style: Style, out: S) -> Result<S::Ok, S::Error> {
    let bigfloat = Bigfloat::try_from(value).map_err(S::Error::custom)?;
    write_number(bigfloat.into(), style, out)
}

#[inline(never)]
fn write_nan<S: Serializer>(nan: Nan, style: Style, out: S) -> Result<S::Ok, S::Error> {
    let format = Format::of::<S, S::Error>();
    // postcard and bincode store a float's bits as they are, so a NaN needs no shelter there.
    if style.attribute == Attribute::Tagged && !nan.is_default() && format != Format::Positional {
        return write_tagged_nan(nan, style, out);
    }
    let Ok(double) = f64::try_from(nan) else {
        return write_tagged_nan(nan, style, out);
    };
    if !nan.is_default() && !format.keeps_nans() {
        return Err(S::Error::custom(NAN_AT_RISK));
    }
    // ciborium widens an `f32` by hardware, which quiets it, and erased-serde may hide ciborium.
    let may_be_quieted = nan.is_signaling()
        && matches!(format, Format::Ciborium | Format::LikeCiborium | Format::Erased);
    match f32::try_from(nan) {
        Ok(single) if narrows_to_f32::<S>(style) && !may_be_quieted => out.serialize_f32(single),
        _ => out.serialize_f64(double),
    }
}

fn write_tagged_nan<S: Serializer>(nan: Nan, style: Style, out: S) -> Result<S::Ok, S::Error> {
    let padded = nan.to_float().to_be_prefix();
    let content = Bytes(&padded[..nan.width().bytes()]);
    tag::write(style.backend, style.nan_tag.number(), &content, out)
}
