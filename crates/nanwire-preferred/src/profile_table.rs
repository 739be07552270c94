//! What each profile asks for, as one row of a table.
//!
//! `nanwire-profile` reads the rules for documents here too. These types serve nanwire's own
//! crates, and may change in any release.

use nanwire_ieee::Class;

use crate::{Float, Nan, Profile, Type, Width};

/// The rules of one profile.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    /// The name on the command line.
    pub name: &'static str,
    /// Whether heads and bignums must be as short as possible.
    pub shortest_heads: bool,
    /// Whether strings, arrays and maps must have definite lengths.
    pub definite_lengths: bool,
    /// Which integers there are.
    pub integers: Integers,
    /// How a float is written.
    pub floats: Floats,
    /// Which floats there are, beside the ordinary ones.
    pub special_floats: SpecialFloats,
    /// Which map keys there are, and their order.
    pub keys: Keys,
    /// Which tags there are.
    pub tags: Tags,
    /// Whether false, true and null are the only simple values.
    pub few_simple_values: bool,
    /// Whether text must be in Unicode's Normalization Form C.
    pub normalized_text: bool,
    /// Whether a document is exactly one item.
    pub one_item: bool,
}

/// When a float or a key is final. Every writer and checker asks here, so that signed bytes do not
/// depend on which of them made them.
impl Row {
    /// Whether the profile has `value` just as it is, as a float of this width.
    #[inline(always)]
    pub const fn is_final_float(&self, value: Float) -> bool {
        // Most floats are full doubles, which every profile leaves alone unless they are whole.
        if matches!(value.width(), Width::F64) && value.has_surplus_bits() && value.is_finite() {
            return self.integer_for(value).is_none();
        }
        self.at_right_width(value).width() as u8 == value.width() as u8
            && self.has_float(value)
            && self.integer_for(value).is_none()
    }

    /// A test for [`is_final_float`](Self::is_final_float) that errs towards no. It passes the usual
    /// floats, which need all of their width, and is small enough to be inlined for each field.
    #[inline(always)]
    pub const fn is_plainly_final_float(&self, value: Float) -> bool {
        value.has_surplus_bits()
            && value.is_finite()
            && match self.floats {
                Floats::OwnWidth | Floats::Shortest => true,
                Floats::Double => matches!(value.width(), Width::F64),
                Floats::WholeAsInteger => matches!(value.to_finite(), Some(it) if it.exponent < 0),
            }
    }

    /// `value` at the width that it must have, unless the profile lacks it or makes it an integer.
    #[inline(always)]
    pub const fn final_float(&self, value: Float) -> Option<Float> {
        if self.has_float(value) && self.integer_for(value).is_none() {
            Some(self.at_right_width(value))
        } else {
            None
        }
    }

    /// `value` at the width that the profile asks for, were it to stay a float.
    #[inline(always)]
    pub(crate) const fn at_right_width(&self, value: Float) -> Float {
        match self.floats {
            Floats::OwnWidth => value,
            Floats::Shortest | Floats::WholeAsInteger => value.shortest(),
            Floats::Double => value.widen(Width::F64),
        }
    }

    /// Whether the profile has this value at all.
    #[inline(always)]
    pub(crate) const fn has_float(&self, value: Float) -> bool {
        match self.special_floats {
            SpecialFloats::Any => true,
            SpecialFloats::OneNan => !matches!(Nan::new(value), Ok(nan) if !nan.is_default()),
            SpecialFloats::NegativeZero => value.is_finite(),
            SpecialFloats::None => {
                value.is_finite() && !(value.is_negative() && matches!(value.class(), Class::Zero))
            }
        }
    }

    /// The integer that is written in place of `value`, if there is one.
    #[inline(always)]
    pub(crate) const fn integer_for(&self, value: Float) -> Option<i128> {
        if !matches!(self.floats, Floats::WholeAsInteger) {
            return None;
        }
        match value.to_finite() {
            Some(finite) if finite.mantissa == 0 => Some(0),
            Some(finite) if finite.exponent >= 0 => whole_in_range(value),
            _ => None,
        }
    }

    /// Whether a key of this type is allowed, and with its shortest head equals just the keys that
    /// have the same bytes. A float does not: -0.0 equals 0.0, and 1.0 may become 1.
    #[inline(always)]
    pub const fn is_final_key(&self, ty: Type) -> bool {
        match ty {
            Type::Text => true,
            Type::Unsigned | Type::Negative | Type::Bytes | Type::Simple => {
                !matches!(self.keys, Keys::Text)
            }
            Type::Float | Type::Array | Type::Map | Type::Tag | Type::Break => false,
        }
    }
}

/// The range is that of dCBOR's integers, from -2^63 to 2^64-1.
#[inline]
const fn whole_in_range(value: Float) -> Option<i128> {
    match value.to_i128() {
        Ok(whole @ -0x8000_0000_0000_0000..=0xffff_ffff_ffff_ffff) => Some(whole),
        _ => None,
    }
}

/// Which integers there are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Integers {
    /// All of them.
    Any,
    /// All but those from -2^64 to -2^63-1.
    WithoutLowNegatives,
    /// Those from -2^64 to 2^64-1.
    WithoutBignums,
}

/// How a float is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Floats {
    /// At the width that it has.
    OwnWidth,
    /// At the narrowest width that is exact.
    Shortest,
    /// As an integer if it equals one from -2^63 to 2^64-1, and otherwise shortest.
    WholeAsInteger,
    /// As binary64.
    Double,
}

/// Which floats there are, beside the ordinary ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpecialFloats {
    /// Every NaN, the infinities and -0.0.
    Any,
    /// The default NaN, the infinities and -0.0.
    OneNan,
    /// Only -0.0.
    NegativeZero,
    /// None of them.
    None,
}

/// Which map keys there are, and their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keys {
    /// Any, in any order.
    Unsorted,
    /// Any, in the order of their bytes.
    Bytewise,
    /// Only text, in the order of its bytes.
    Text,
    /// Any, by major type, then length, then bytes.
    TypeFirst,
}

/// Which tags there are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tags {
    /// All that are valid.
    Any,
    /// Only tag 42, a content identifier.
    Links,
    /// None.
    None,
}

const VALID: Row = Row {
    name: "valid",
    shortest_heads: false,
    definite_lengths: false,
    integers: Integers::Any,
    floats: Floats::OwnWidth,
    special_floats: SpecialFloats::Any,
    keys: Keys::Unsorted,
    tags: Tags::Any,
    few_simple_values: false,
    normalized_text: false,
    one_item: false,
};

const PREFERRED: Row =
    Row { name: "preferred", shortest_heads: true, floats: Floats::Shortest, ..VALID };

const CDE: Row = Row { name: "cde", definite_lengths: true, keys: Keys::Bytewise, ..PREFERRED };

const PREFERRED_PLUS: Row = Row {
    name: "preferred-plus",
    definite_lengths: true,
    special_floats: SpecialFloats::OneNan,
    ..PREFERRED
};

const DETERMINISTIC: Row = Row { name: "deterministic", keys: Keys::Bytewise, ..PREFERRED_PLUS };

const DCBOR: Row = Row {
    name: "dcbor",
    integers: Integers::WithoutLowNegatives,
    floats: Floats::WholeAsInteger,
    few_simple_values: true,
    normalized_text: true,
    ..DETERMINISTIC
};

const DAG_CBOR: Row = Row {
    name: "dag-cbor",
    integers: Integers::WithoutBignums,
    floats: Floats::Double,
    special_floats: SpecialFloats::NegativeZero,
    keys: Keys::Text,
    tags: Tags::Links,
    few_simple_values: true,
    one_item: true,
    ..CDE
};

const DRISL: Row = Row { name: "drisl", special_floats: SpecialFloats::None, ..DAG_CBOR };

const CTAP2: Row = Row {
    name: "ctap2",
    integers: Integers::WithoutBignums,
    floats: Floats::OwnWidth,
    keys: Keys::TypeFirst,
    tags: Tags::None,
    ..CDE
};

impl Profile {
    /// This profile's rules.
    #[doc(hidden)]
    #[inline]
    pub const fn row(self) -> &'static Row {
        match self {
            Self::Valid => &VALID,
            Self::Preferred => &PREFERRED,
            Self::Cde => &CDE,
            Self::PreferredPlus => &PREFERRED_PLUS,
            Self::Deterministic => &DETERMINISTIC,
            Self::Dcbor => &DCBOR,
            Self::DagCbor => &DAG_CBOR,
            Self::Drisl => &DRISL,
            Self::Ctap2 => &CTAP2,
        }
    }
}
