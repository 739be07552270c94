//! The numbers that tags 4, 5 and 30 have no room for: tags 264, 265 and 268 to 270.

use nanwire_ieee::Class;
use nanwire_preferred::__private::{NumberTag, TagKind};
use nanwire_preferred::{Encode, Head, Integer, Nan, Reader, Type, Width};

use crate::read::{self, sealed::Sealed};
use crate::{Bigfloat, Decimal, Error, ErrorKind, Exponent, Number, Rational};

const LONG_DECIMAL: u64 = 264;
const LONG_BIGFLOAT: u64 = 265;
const DECIMAL: u64 = 268;
// 269, the bigfloat, lies between these two.
const RATIONAL: u64 = 270;

/// The option's lowest bit is the sign, and these are its values without that.
const FINITE: u8 = 0;
const INFINITE: u8 = 2;
const QUIET_NAN: u8 = 4;
const SIGNALING_NAN: u8 = 6;

/// A decimal fraction, a bigfloat or a rational that may have any exponent, or be -0, an infinity
/// or a NaN. Equality is on the parts.
///
/// | Tag | Parts |
/// | --- | --- |
/// | 264, 265 | Exponent and mantissa, as in tags 4 and 5, but the exponent may be a bignum |
/// | 268, 269 | The same with a mantissa that is not negative, and an option |
/// | 270 | Numerator and denominator, neither negative, and an option |
///
/// The option is 0 for a finite value, 2 for an infinity, 4 for a quiet NaN and 6 for a signaling
/// one, plus 1 for a minus sign. A NaN's payload is its mantissa or numerator.
///
/// ```
/// use nanwire_numbers::{Class, Encode, Extended};
///
/// let nan = Extended::from_tagged(268, &[0.into(), 1954.into(), 6.into()])?;
/// assert_eq!((nan.class(), nan.payload()), (Class::SignalingNan, Some(1954.into())));
/// assert_eq!(nan.to_cbor(), [0xd9, 0x01, 0x0c, 0x83, 0x00, 0x19, 0x07, 0xa2, 0x06]);
/// # Ok::<(), nanwire_numbers::ErrorKind>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Extended<'a> {
    tag: u16,
    /// 0 in tags 264 and 265, which have none.
    option: u8,
    first: Integer<'a>,
    second: Integer<'a>,
}

impl<'a> Extended<'a> {
    /// The number that `tag` makes of the integers in its array.
    ///
    /// # Errors
    /// [`ErrorKind::WrongTag`], [`ErrorKind::Denominator`] or [`ErrorKind::Extended`].
    pub fn from_tagged(tag: u64, parts: &[Integer<'a>]) -> Result<Self, ErrorKind> {
        let (first, second, option) = match (tag, parts) {
            (LONG_DECIMAL | LONG_BIGFLOAT, &[first, second]) => (first, second, FINITE),
            (DECIMAL..=RATIONAL, &[first, second, option]) => {
                let option = u8::try_from(option).ok().filter(|&option| option < 8);
                (first, second, option.ok_or(BAD_OPTION)?)
            }
            _ => return Err(wrong_length(tag)),
        };
        let number = Self { tag: tag as u16, option, first, second };
        number.check().map(|()| number)
    }

    /// Whether `tag` is one of the five.
    pub const fn is_tag(tag: u64) -> bool {
        matches!(TagKind::of(tag), TagKind::Number(NumberTag::InParts(tag)) if tag.is_extended())
    }

    /// The tag on the wire.
    pub const fn tag(&self) -> u64 {
        self.tag as u64
    }

    /// The two or three integers, in their order on the wire.
    pub fn parts(&self) -> impl Iterator<Item = Integer<'a>> + use<'a> {
        [self.first, self.second, self.option.into()].into_iter().take(part_count(self.tag()))
    }

    /// Whether the number has a minus sign, also as a zero or a NaN.
    pub const fn is_negative(&self) -> bool {
        self.has_minus_option() || self.second.is_negative()
    }

    /// The class of the value. Exponents have no bound here, so none is subnormal.
    pub fn class(&self) -> Class {
        match self.option - u8::from(self.has_minus_option()) {
            INFINITE => Class::Infinite,
            QUIET_NAN => Class::QuietNan,
            SIGNALING_NAN => Class::SignalingNan,
            _ if self.digits().argument() == Some(0) && !self.digits().is_negative() => Class::Zero,
            _ => Class::Normal,
        }
    }

    /// The payload, if this is a NaN. It may have any size, and be 0 in a signaling NaN too.
    pub fn payload(&self) -> Option<Integer<'a>> {
        (self.option >= QUIET_NAN).then(|| self.digits())
    }

    /// The mantissa or the numerator.
    const fn digits(&self) -> Integer<'a> {
        if self.tag() == RATIONAL { self.first } else { self.second }
    }

    fn check(&self) -> Result<(), ErrorKind> {
        if part_count(self.tag()) == 2 {
            return Ok(());
        }
        if self.digits().is_negative() {
            return Err(ErrorKind::Extended("the sign belongs in the option"));
        }
        let is_unscaled = match self.tag() {
            RATIONAL => Rational::new(self.first, self.second)?.denominator() == 1.into(),
            _ => self.first == 0.into(),
        };
        if self.option >= INFINITE && !is_unscaled {
            let rule = "an infinity or a NaN must have exponent 0, or denominator 1";
            return Err(ErrorKind::Extended(rule));
        }
        if self.class() == Class::Infinite && self.digits() != 0.into() {
            return Err(ErrorKind::Extended("an infinity must have mantissa or numerator 0"));
        }
        Ok(())
    }

    /// A finite value without the option's sign, as tag 4, 5 or 30 would hold it.
    ///
    /// A longer exponent is cut to the longest that those have, which is as far beyond every float
    /// and every amount of memory.
    pub(crate) fn to_plain(self) -> Option<Number<'a>> {
        if self.option >= INFINITE {
            return None;
        }
        if self.tag() == RATIONAL {
            return Rational::new(self.first, self.second).ok().map(Number::from);
        }
        let argument = self.first.argument().unwrap_or(u128::MAX).min(u64::MAX.into());
        let cut = Integer::from_argument(self.first.is_negative(), argument);
        let exponent = Exponent::new(cut.try_into().ok()?)?;
        let mantissa = self.second;
        Some(if self.is_decimal() {
            Decimal { exponent, mantissa }.into()
        } else {
            Bigfloat { exponent, mantissa }.into()
        })
    }

    pub(crate) const fn has_minus_option(&self) -> bool {
        self.option % 2 == 1
    }

    /// The parts before the option.
    pub(crate) const fn pair(&self) -> [Integer<'a>; 2] {
        [self.first, self.second]
    }

    pub(crate) const fn is_decimal(&self) -> bool {
        matches!(self.tag(), LONG_DECIMAL | DECIMAL)
    }

    /// Whether [`to_plain`](Self::to_plain) cuts the exponent.
    pub(crate) const fn has_long_exponent(&self) -> bool {
        self.tag() != RATIONAL && self.first.head().is_none()
    }

    /// The binary64 NaN with this sign, kind and payload, or the binary128 one if it needs that.
    pub(crate) fn to_nan(self) -> Option<Nan> {
        let payload = self.payload()?.argument()?;
        let new = if self.class() == Class::QuietNan { Nan::quiet } else { Nan::signaling };
        let nan = new(Width::F64, payload).or_else(|_| new(Width::F128, payload)).ok()?;
        Some(nan.with_sign(self.is_negative()))
    }

    pub(crate) fn map_parts<'b>(
        self,
        mut store: impl FnMut(Integer<'a>) -> Integer<'b>,
    ) -> Extended<'b> {
        let Self { tag, option, first, second } = self;
        Extended { tag, option, first: store(first), second: store(second) }
    }

    /// The decimal zero with a minus sign, which tag 4 lacks.
    #[cfg(feature = "alloc")]
    pub(crate) fn negative_zero(exponent: Exponent) -> Self {
        Self {
            tag: DECIMAL as u16,
            option: FINITE + 1,
            first: exponent.get().into(),
            second: 0.into(),
        }
    }
}

const BAD_OPTION: ErrorKind = ErrorKind::Extended("the option must be an integer from 0 to 7");

const fn part_count(tag: u64) -> usize {
    if tag < DECIMAL { 2 } else { 3 }
}

const fn wrong_length(tag: u64) -> ErrorKind {
    match tag {
        LONG_DECIMAL | LONG_BIGFLOAT => ErrorKind::NotAPair,
        DECIMAL..=RATIONAL => ErrorKind::Extended("the tag must hold an array of three integers"),
        _ => ErrorKind::WrongTag(tag),
    }
}

impl<'a> Sealed<'a> for Extended<'a> {
    fn read_from(reader: &mut Reader<'a>) -> Result<Self, Error> {
        let tag = read::tag(reader, |tag| Self::is_tag(tag).then_some(tag))?;
        let offset = reader.offset();
        let head = reader.read_head_of(Type::Array)?;
        let mut parts = [Integer::from(0); 3];
        let mut count = 0;
        while reader.has_element(head, count as u64)? {
            reader.refuse_break()?;
            if count == part_count(tag) {
                return Err(wrong_length(tag).at(offset));
            }
            // No bignum may stand for the option.
            if count == 2 && reader.peek_head()?.ty() != Type::Unsigned {
                return Err(BAD_OPTION.at(reader.offset()));
            }
            parts[count] = reader.read()?;
            count += 1;
        }
        Self::from_tagged(tag, &parts[..count]).map_err(|kind| kind.at(offset))
    }
}

impl Encode for Extended<'_> {
    fn write_with<E>(&self, sink: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        sink(&Head::tag(self.tag()).encode())?;
        sink(&Head::array(part_count(self.tag()) as u64).encode())?;
        self.parts().try_for_each(|part| part.write_with(sink))
    }
}
