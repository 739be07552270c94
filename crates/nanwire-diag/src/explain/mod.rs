//! What a number is, in words.

mod float;

use core::fmt::{self, Display, Formatter};

use nanwire_numbers::{
    ByteOrder, Decode, Elements, Encode, Error, Float, Layout, List, Loss, MultiArray, NanTag,
    Number, Reader, Width,
};
use nanwire_preferred::__private::{ArrayTag, IndirectTag, NumberTag, PartsTag, TagKind};
use nanwire_preferred::{Profile, Type};

use crate::print::notation::write_cut;
use crate::print::summary::{READABLE_BYTES, Summary, write_list};
use crate::{Diag, Hex};

/// Prints what a number or an array of numbers is: fields, class, value, known meaning and encodings.
///
/// The text is for people, and may change between releases.
///
/// ```
/// use nanwire_diag::{Explanation, Float};
///
/// let text = Explanation::of_float(Float::from_bits64(0x7ff0_0000_0000_07a2)).to_string();
/// assert!(text.contains("signaling") && text.contains("0x7a2") && text.contains("R's NA"));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Explanation<'a> {
    subject: Subject<'a>,
    nan_tag: Option<NanTag>,
    color: bool,
}

#[derive(Clone, Copy, Debug)]
enum Subject<'a> {
    /// An integer, a float or a tagged NaN.
    Number(Number<'a>),
    InParts(Number<'a>, PartsTag),
    Array(Elements<'a>),
    Multi(MultiArray<'a>),
}

impl<'a> Explanation<'a> {
    /// Explains raw bits.
    pub const fn of_float(value: Float) -> Self {
        Self {
            subject: Subject::Number(Number::Float(value)),
            nan_tag: Some(NanTag::DEFAULT),
            color: false,
        }
    }

    /// Explains exactly one encoded number, or an array under one of the tags of RFC 8746.
    ///
    /// ```
    /// // 30([1, 3])
    /// let third = nanwire_diag::Explanation::of_item(&[0xd8, 0x1e, 0x82, 1, 3], None)?;
    /// assert!(third.to_string().starts_with("rational"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If `item` is anything else, or breaks the rules of its tag.
    pub fn of_item(item: &'a [u8], nan_tag: Option<NanTag>) -> Result<Self, Error> {
        let reader = &mut Reader::new(item);
        let head = reader.peek_head()?;
        let tag = (head.ty() == Type::Tag).then_some(head.argument());
        let nan_number = nan_tag.map(NanTag::number);
        let subject = match tag.map(|tag| TagKind::with_nan_tag(tag, nan_number)) {
            Some(TagKind::Indirect(IndirectTag::Shape)) => Subject::Multi(Decode::read(reader)?),
            Some(TagKind::Array(ArrayTag::Homogeneous)) => {
                Subject::Array(Elements::List(List::read(reader)?))
            }
            Some(TagKind::Array(ArrayTag::Integers | ArrayTag::Floats)) => {
                Subject::Array(Elements::Typed(Decode::read(reader)?))
            }
            Some(TagKind::Number(NumberTag::InParts(tag))) => {
                Subject::InParts(Number::read_with(reader, nan_tag)?, tag)
            }
            // For a tag that does not hold a number, the reader has the error.
            Some(
                TagKind::Number(
                    NumberTag::UnsignedBignum | NumberTag::NegativeBignum | NumberTag::Nan,
                )
                | TagKind::Indirect(_)
                | TagKind::Annotation(_),
            )
            | None => Subject::Number(Number::read_with(reader, nan_tag)?),
        };
        reader.finish()?;
        Ok(Self { subject, nan_tag, color: false })
    }

    /// Sets the tag, if any, that the encodings use for NaNs.
    #[must_use]
    pub const fn with_nan_tag(self, nan_tag: Option<NanTag>) -> Self {
        Self { nan_tag, ..self }
    }

    /// Sets whether the bit fields are drawn with ANSI colours.
    #[must_use]
    pub const fn with_color(self, color: bool) -> Self {
        Self { color, ..self }
    }
}

impl Display for Explanation<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.subject {
            Subject::Number(Number::Float(value)) => float::explain(f, value, false, self),
            Subject::Number(Number::TaggedNan(nan, _)) => {
                float::explain(f, nan.to_float(), true, self)
            }
            Subject::Number(number @ Number::Integer(integer)) if integer.head().is_some() => {
                explain_exact(f, number, "integer")
            }
            Subject::Number(bignum) => explain_exact(f, bignum, "integer that needs a bignum"),
            Subject::InParts(number, tag) => explain_exact(f, number, title(tag)),
            Subject::Array(elements) => explain_elements(f, elements),
            Subject::Multi(array) => {
                let layout =
                    if array.shape().layout() == Layout::RowMajor { "row" } else { "column" };
                write_list(f, array.shape().dimensions(), " x ")?;
                write!(f, " array, {layout}-major, in a ")?;
                explain_elements(f, array.elements())
            }
        }
    }
}

fn row(f: &mut Formatter<'_>, label: &str, text: impl Display) -> fmt::Result {
    writeln!(f, "  {label:<12} {text}")
}

/// The preferred and the dCBOR encoding of a number that is made of integers.
fn encodings(f: &mut Formatter<'_>, number: Number<'_>) -> fmt::Result {
    let parts = match (number, number.to_pair()) {
        (Number::Integer(integer), _) => alloc::vec![integer],
        (Number::Extended(extended), _) => extended.parts().collect(),
        (_, Some((_, parts))) => parts.into(),
        _ => return Ok(()),
    };
    let bytes = number.to_cbor();
    row(f, "preferred", Hex(&bytes))?;
    if parts.into_iter().all(|part| Profile::Dcbor.allows_integer(part)) {
        row(f, "dCBOR", Hex(&bytes))
    } else {
        row(f, "dCBOR", "none: dCBOR has no integers from -2^64 to -2^63-1")
    }
}

/// A new tag also needs an arm wherever this crate matches on `Number`, which is not exhaustive:
/// in [`encodings`], `literal.rs` and `print/summary.rs`.
const fn title(tag: PartsTag) -> &'static str {
    match tag {
        PartsTag::Decimal => "decimal fraction (tag 4)",
        PartsTag::Bigfloat => "bigfloat (tag 5)",
        PartsTag::Rational => "rational (tag 30)",
        PartsTag::LongDecimal => "decimal fraction with any exponent (tag 264)",
        PartsTag::LongBigfloat => "bigfloat with any exponent (tag 265)",
        PartsTag::ExtendedDecimal => "extended decimal fraction (tag 268)",
        PartsTag::ExtendedBigfloat => "extended bigfloat (tag 269)",
        PartsTag::ExtendedRational => "extended rational (tag 270)",
    }
}

fn explain_exact(f: &mut Formatter<'_>, number: Number<'_>, title: &str) -> fmt::Result {
    writeln!(f, "{title}")?;
    if number.encoded_len() <= READABLE_BYTES {
        row(f, "value", Summary::Value(number))?;
    } else {
        row(f, "value", format_args!("not shown in decimal: the limit is {READABLE_BYTES} bytes"))?;
    }
    let nearest = number.round_to_float(Width::F64);
    let accuracy = match nearest.loss {
        None => "exact",
        Some(Loss::Payload) => "without its payload",
        Some(_) => "rounded",
    };
    row(f, "as binary64", format_args!("{} ({accuracy})", Diag(nearest.value.shortest())))?;
    row(f, "notation", Diag(number))?;
    encodings(f, number)
}

fn explain_elements(f: &mut Formatter<'_>, elements: Elements<'_>) -> fmt::Result {
    match elements {
        Elements::Typed(array) => {
            writeln!(f, "typed array (tag {})", array.tag())?;
            row(f, "length", array.len())?;
            if array.element_type().size() > 1 {
                let is_big = array.byte_order() == ByteOrder::Big;
                row(f, "byte order", if is_big { "big-endian" } else { "little-endian" })?;
            }
            row(f, "elements", Summary::Elements(array))?;
            row(f, "preferred", Hex(&array.to_cbor()))
        }
        Elements::List(list) => {
            let kind =
                if list.is_homogeneous() { "homogeneous array (tag 41)" } else { "plain array" };
            writeln!(f, "{kind}")?;
            row(f, "length", list.len())?;
            let mut notation = alloc::string::String::new();
            write_cut(&mut notation, &list.to_cbor(), READABLE_BYTES);
            row(f, "notation", notation)
        }
    }
}
