//! Numbers, dates and typed arrays in a few words, for comments and explanations. None holds a `/`.

use alloc::string::ToString;
use core::fmt::{self, Display, Formatter};

use nanwire_numbers::{Decode, Encode, Nan, NanTag, Number, Reader, TypedArray, Width};
use nanwire_preferred::__private::{Annotation, ArrayTag, TagKind};
use nanwire_preferred::Type;

use super::digits::write_scaled;
use super::epoch::EpochTime;
use crate::{Diag, Digits, meanings};

/// Bignums beyond this many bytes are not worth their decimal digits to a reader.
pub(crate) const READABLE_BYTES: usize = 4096;
const SHOWN_ELEMENTS: usize = 32;

#[derive(Clone, Copy)]
pub(crate) enum Summary<'a> {
    Meanings(Nan),
    Value(Number<'a>),
    Elements(TypedArray<'a>),
    Date(EpochTime),
}

impl<'a> Summary<'a> {
    /// What the notation of the float or tag at `reader` leaves unsaid, if anything.
    pub(crate) fn of(mut reader: Reader<'a>, nan_tag: Option<NanTag>) -> Option<Self> {
        let head = reader.peek_head().ok()?;
        let tag = (head.ty() == Type::Tag).then_some(head.argument());
        match tag.map(|tag| TagKind::with_nan_tag(tag, nan_tag.map(NanTag::number))) {
            None | Some(TagKind::Number(_)) => {
                Self::of_number(Number::read_with(&mut reader, nan_tag).ok()?)
            }
            Some(TagKind::Array(ArrayTag::Integers | ArrayTag::Floats)) => {
                let array = TypedArray::read(&mut reader).ok()?;
                (!array.is_empty()).then_some(Self::Elements(array))
            }
            Some(TagKind::Annotation(Annotation::EpochTime)) => {
                reader.read_head().ok()?;
                EpochTime::of(reader.read_head().ok()?).map(Self::Date)
            }
            Some(
                TagKind::Array(ArrayTag::Homogeneous)
                | TagKind::Indirect(_)
                | TagKind::Annotation(_),
            ) => None,
        }
    }

    fn of_number(number: Number<'a>) -> Option<Self> {
        match (number, number.to_nan()) {
            (Number::Float(_), Some(nan)) if nan.is_default() => None,
            (Number::Float(_) | Number::TaggedNan(..), Some(nan)) => {
                meanings(nan).next().map(|_| Self::Meanings(nan))
            }
            (Number::Integer(_) | Number::Float(_), _) => None,
            _ => (number.encoded_len() <= READABLE_BYTES).then_some(Self::Value(number)),
        }
    }
}

impl Display for Summary<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Meanings(nan) => write_list(f, meanings(nan), " or "),
            Self::Value(number) => write_value(f, number),
            Self::Date(time) => time.fmt(f),
            Self::Elements(array) => {
                write!(f, "{} [", array.element_type())?;
                write_list(f, array.numbers().take(SHOWN_ELEMENTS).map(Element), ", ")?;
                if array.len() > SHOWN_ELEMENTS {
                    write!(f, ", and {} more", array.len() - SHOWN_ELEMENTS)?;
                }
                f.write_str("]")
            }
        }
    }
}

pub(crate) fn write_list(
    f: &mut Formatter<'_>,
    items: impl Iterator<Item = impl Display>,
    between: &str,
) -> fmt::Result {
    items
        .enumerate()
        .try_for_each(|(index, item)| write!(f, "{}{item}", if index == 0 { "" } else { between }))
}

fn write_value(f: &mut Formatter<'_>, number: Number<'_>) -> fmt::Result {
    match number {
        Number::Integer(integer) => return Digits(integer).fmt(f),
        Number::Decimal(decimal) => {
            let signed = Digits(decimal.mantissa).to_string();
            let digits = signed.trim_start_matches('-');
            let exponent = if digits == "0" { 0 } else { decimal.exponent.get() };
            return write_scaled(f, decimal.mantissa.is_negative(), digits, exponent);
        }
        Number::Bigfloat(bigfloat) => {
            write!(f, "{} * 2^{}", Digits(bigfloat.mantissa), bigfloat.exponent.get())?
        }
        Number::Rational(ratio) => {
            write!(f, "{} over {}", Digits(ratio.numerator()), Digits(ratio.denominator()))?
        }
        Number::Extended(extended) => {
            return f.write_str(&extended.to_string().replace('/', " over "));
        }
        other => return Diag(other).fmt(f),
    }
    let rounded = number.round_to_float(Width::F64);
    match rounded.loss {
        None => write!(f, " = {}", Diag(rounded.value.shortest())),
        Some(nanwire_ieee::Loss::Precision) => {
            write!(f, ", about {}", Diag(rounded.value.shortest()))
        }
        Some(_) => Ok(()),
    }
}

struct Element(Number<'static>);

impl Display for Element {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match (self.0, self.0.to_nan()) {
            (_, Some(nan)) if nan.is_default() => f.write_str("NaN"),
            (_, Some(nan)) if meanings(nan).next().is_some() => {
                write!(f, "NaN {nan:#x} ({})", Summary::Meanings(nan))
            }
            (_, Some(nan)) => write!(f, "NaN {nan:#x}"),
            (Number::Float(value), _) => {
                match value.to_i128().ok().filter(|&whole| is_short(whole)) {
                    // The fewest digits would show the greatest binary16, 65504, as 65500.
                    Some(whole) => write!(f, "{whole}.0"),
                    None => Digits(value).fmt(f),
                }
            }
            (integer, _) => Diag(integer).fmt(f),
        }
    }
}

/// Whether it is printed without an exponent. Zero is left out, for the sake of its sign.
fn is_short(whole: i128) -> bool {
    (1..10_u128.pow(21)).contains(&whole.unsigned_abs())
}
