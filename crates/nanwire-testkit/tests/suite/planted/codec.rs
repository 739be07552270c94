//! A right codec, and the faults that can be planted in it. The tests of `nanwire audit` use it too.

use nanwire_testkit::oracle;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    None,
    // Writing
    NanLosesSign,
    PayloadIsReplaced,
    NanBecomesInfinity,
    TopBinadeIsRounded,
    TopBinadeIsLong,
    SubnormalIsCut,
    ZeroIsLong,
    IntegerIsLong,
    // Reading
    WideningQuiets,
    RoundsTwice,
    NarrowingCuts,
    OverflowTurnsNegative,
    TakesOnlyItsWidth,
    FloatMustFillItsHead,
    NegativeWraps,
    IntegerWraps,
    FractionIsDropped,
    Tag3IsOffByOne,
    LaterChunksAreDropped,
    BignumContentIsUnchecked,
    PadsWhatIsCutOff,
    TakesReservedHeads,
    PanicsWhenCutOff,
    RefusesAll,
    // Both ways, so that a round trip hides it
    SwapsDoubles,
}

enum Number {
    Float(u32, u128),
    Integer(i128),
}

impl Fault {
    pub(crate) fn write_float(self, width: u32, bits: u128) -> Vec<u8> {
        let is_nan = oracle::is_nan(width, bits);
        let magnitude = f64::from_bits(oracle::convert(width, bits, 64).0 as u64).abs();
        let half = oracle::convert(width, bits, 16).0;
        let (width, bits) = match self {
            Self::NanLosesSign if is_nan => (width, bits & !(1 << (width - 1))),
            Self::PayloadIsReplaced if is_nan => (16, 0x7e00),
            Self::NanBecomesInfinity if is_nan && half & 0x3ff == 0 => (16, half),
            Self::TopBinadeIsRounded if (65504.0..=65520.0).contains(&magnitude) => (16, half),
            Self::SubnormalIsCut if (1e-8..6e-5).contains(&magnitude) => (16, half),
            Self::TopBinadeIsLong if (32768.0..65536.0).contains(&magnitude) => {
                return oracle::float_item(width, bits);
            }
            Self::ZeroIsLong if magnitude == 0.0 => return oracle::float_item(width, bits),
            _ => (width, bits),
        };
        let mut item = oracle::preferred(width, bits);
        if self == Self::SwapsDoubles && item.len() == 9 {
            item[1..].reverse();
        }
        item
    }

    pub(crate) fn write_integer(self, value: i128) -> Vec<u8> {
        match (self, value) {
            (Self::IntegerIsLong, 0xffff) => vec![0x1a, 0, 0, 0xff, 0xff],
            _ => oracle::integer(value),
        }
    }

    /// The nearest float.
    pub(crate) fn read_float(self, width: u32, item: &[u8]) -> Option<u128> {
        let (from, bits) = match self.read(item)? {
            Number::Integer(value) => return Some(oracle::parse(width, &value.to_string()).0),
            Number::Float(from, bits) => (from, bits),
        };
        let (nearest, is_exact) = oracle::convert(from, bits, width);
        let is_nan = oracle::is_nan(from, bits);
        let magnitude = |width: u32, bits: u128| bits & !(1 << (width - 1));
        let is_rounded_up =
            || magnitude(from, oracle::convert(width, nearest, from).0) > magnitude(from, bits);
        match self {
            _ if is_nan && !is_exact => None,
            Self::WideningQuiets if is_nan && from < width => {
                Some(nearest | (1 << (oracle::significand_bits(width) - 1)))
            }
            Self::RoundsTwice if (from, width) == (64, 16) => {
                Some(oracle::convert(32, oracle::convert(64, bits, 32).0, 16).0)
            }
            Self::NarrowingCuts if !is_exact && is_rounded_up() => Some(nearest - 1),
            Self::OverflowTurnsNegative if !is_exact && nearest == oracle::infinity(width) => {
                Some(nearest | (1 << (width - 1)))
            }
            Self::TakesOnlyItsWidth if from != width => None,
            Self::FloatMustFillItsHead if bits < 24 => None,
            _ => Some(nearest),
        }
    }

    /// For a type with `size` bits, from `least` upwards.
    pub(crate) fn read_integer(self, least: i128, size: u32, item: &[u8]) -> Option<i128> {
        let value = match self.read(item)? {
            Number::Float(16, 0x3e00) if self == Self::FractionIsDropped => 1,
            Number::Float(width, bits) => oracle::to_i128(width, bits)?,
            Number::Integer(value) => value,
        };
        let wrapped = value.wrapping_sub(least).rem_euclid(1 << size) + least;
        (wrapped == value || self == Self::IntegerWraps).then_some(wrapped)
    }

    fn read(self, mut item: &[u8]) -> Option<Number> {
        let (initial, argument) = self.read_head(&mut item)?;
        Some(match initial {
            _ if self == Self::RefusesAll => return None,
            ..0x20 => Number::Integer(argument.into()),
            0x20..0x40 if self == Self::NegativeWraps => Number::Integer((!argument as i64).into()),
            0x20..0x40 => Number::Integer(-1 - i128::from(argument)),
            0xc2 => Number::Integer(self.read_magnitude(item)?),
            0xc3 if self == Self::Tag3IsOffByOne => Number::Integer(-self.read_magnitude(item)?),
            0xc3 => Number::Integer(-1 - self.read_magnitude(item)?),
            0xfb if self == Self::SwapsDoubles => Number::Float(64, argument.swap_bytes().into()),
            0xf9..=0xfb => Number::Float(16 << (initial - 0xf9), argument.into()),
            _ => return None,
        })
    }

    /// The first byte and the argument.
    fn read_head(self, rest: &mut &[u8]) -> Option<(u8, u64)> {
        let initial = self.take(rest, 1)?[0];
        let argument = match initial & 31 {
            small @ ..24 => vec![small],
            size @ 24..28 => self.take(rest, 1 << (size - 24))?,
            28..31 if self == Self::TakesReservedHeads => vec![0],
            _ => return None,
        };
        Some((initial, argument.iter().fold(0, |value, &byte| (value << 8) | u64::from(byte))))
    }

    fn read_magnitude(self, mut rest: &[u8]) -> Option<i128> {
        let mut chunks = Vec::new();
        if let [0x5f, after @ ..] = rest {
            rest = after;
            while *rest.first()? != 0xff {
                chunks.push(self.read_string(&mut rest)?);
            }
        } else {
            chunks.push(self.read_string(&mut rest)?);
        }
        if self == Self::LaterChunksAreDropped {
            chunks.truncate(1);
        }
        let append = |value: i128, &byte: &u8| Some(value.checked_mul(256)? + i128::from(byte));
        chunks.concat().iter().try_fold(0, append)
    }

    fn read_string(self, rest: &mut &[u8]) -> Option<Vec<u8>> {
        let (initial, len) = self.read_head(rest)?;
        let is_array = initial >> 5 == 4 && self == Self::BignumContentIsUnchecked;
        if initial >> 5 == 2 || is_array { self.take(rest, len as usize) } else { None }
    }

    fn take(self, rest: &mut &[u8], len: usize) -> Option<Vec<u8>> {
        assert!(rest.len() >= len || self != Self::PanicsWhenCutOff, "out of bounds");
        if rest.len() < len && self != Self::PadsWhatIsCutOff {
            return None;
        }
        let (taken, after) = rest.split_at(len.min(rest.len()));
        *rest = after;
        Some([taken, &vec![0; len - taken.len()]].concat())
    }
}

/// An encoder that overlooks one bit when it asks whether a shorter float is exact.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slip {
    pub(crate) width: u32,
    narrow: u32,
    /// The exponent fields, at `width`, for which it does so.
    exponents: (u128, u128),
    place: u32,
}

impl Slip {
    /// For each narrowing and each dropped bit: in normals, in NaNs, and at each subnormal exponent.
    pub(crate) fn all() -> Vec<Self> {
        let mut slips = Vec::new();
        for (width, narrow) in [(32, 16), (64, 16), (64, 32)] {
            let [stored, kept] = [width, narrow].map(oracle::significand_bits);
            let exponent = |bits| oracle::convert(narrow, bits, width).0 >> stored;
            let infinity = oracle::infinity(narrow);
            let normals = (exponent(1 << kept), exponent(infinity - 1));
            let mut classes = vec![(normals, kept), ((exponent(infinity), u128::MAX), kept)];
            classes
                .extend((0..kept).map(|kept| ((exponent(1 << kept), exponent(1 << kept)), kept)));
            for (exponents, kept) in classes {
                slips.extend((0..stored - kept).map(|place| Self {
                    width,
                    narrow,
                    exponents,
                    place,
                }));
            }
        }
        slips
    }

    /// What it writes for `bits`, if that is wrong.
    pub(crate) fn wrong_item(self, bits: u128) -> Option<Vec<u8>> {
        let exponent = (bits & !(1 << (self.width - 1))) >> oracle::significand_bits(self.width);
        let (least, greatest) = self.exponents;
        if bits & (1 << self.place) == 0 || exponent < least || exponent > greatest {
            return None;
        }
        let short = oracle::exact(self.width, bits ^ (1 << self.place), self.narrow)?;
        // It does see that a NaN is no infinity.
        let is_same_kind = oracle::is_nan(self.narrow, short) == oracle::is_nan(self.width, bits);
        is_same_kind.then(|| oracle::preferred(self.narrow, short))
    }
}
