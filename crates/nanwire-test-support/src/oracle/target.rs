//! Descriptions of Rust types, and of their values.

use super::Finite;

/// A type that a document is read into.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    /// An unsigned integer of this many bits.
    Unsigned(u32),
    /// A signed integer of this many bits.
    Signed(u32),
    /// A float of this many bits.
    Float(u32),
    /// `half::f16` or `half::bf16` as a plain field, which stores its bits as an integer.
    Half(Format),
    /// Any valid number. Its value is not looked at.
    Number,
    /// A NaN of any width.
    Nan,
    /// A ratio of big integers.
    Ratio,
    /// `BigDecimal`: a big integer, and a power of ten within 64 bits.
    BigDecimal,
    /// `rust_decimal::Decimal`: a sign, 96 bits and at most 28 decimal places.
    SmallDecimal,
    /// `bool`.
    Bool,
    /// `()`.
    Unit,
    /// `String`.
    Text,
    /// `serde_bytes::ByteBuf`.
    Bytes,
    /// `IgnoredAny`.
    Ignored,
    /// `ciborium::Value`.
    Tree,
    /// `Option<T>`.
    Option(Box<Target>),
    /// `Vec<T>`.
    Sequence(Box<Target>),
    /// `[T; N]`.
    Array(Box<Target>, usize),
    /// A tuple or a tuple struct.
    Tuple(Vec<Target>),
    /// `MultiArrayBuf<T>`.
    Matrix(Box<Target>),
    /// `BTreeMap<K, V>`.
    Map(Box<Target>, Box<Target>),
    /// A struct with these fields, which ignores any others.
    Struct(Vec<(&'static str, Target)>),
    /// An enum with these variants. One without content is a unit variant.
    Enum(Vec<(&'static str, Option<Target>)>),
}

/// The layout of a binary float.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    pub(super) width: u32,
    /// The size of the stored significand.
    pub(super) stored: u32,
}

impl Format {
    /// The upper half of binary32.
    pub const BFLOAT16: Self = Self { width: 16, stored: 7 };

    /// IEEE 754's format of `width` bits.
    pub fn binary(width: u32) -> Self {
        Self { width, stored: nanwire_testkit::oracle::significand_bits(width) }
    }

    pub(super) fn infinity(self) -> u128 {
        (1 << (self.width - 1)) - (1 << self.stored)
    }

    pub(super) fn sign(self, is_negative: bool) -> u128 {
        u128::from(is_negative) << (self.width - 1)
    }

    pub(super) fn bias(self) -> i64 {
        (1 << (self.width - self.stored - 2)) - 1
    }
}

/// A value of some [`Target`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    /// An integer, a decimal or a ratio.
    Number(Finite),
    /// A float's bits. Those of a [`Target::Nan`] are widened to binary128.
    Bits(u128),
    /// `false` or `true`.
    Bool(bool),
    /// `None`, a unit, or an item that was ignored.
    Nothing,
    /// A string.
    Text(String),
    /// Bytes.
    Bytes(Vec<u8>),
    /// Elements, or the fields of a struct in their declared order.
    List(Vec<Value>),
    /// Entries: in the order of their keys, or for a tree in that of the document.
    Map(Vec<(Value, Value)>),
    /// A variant's name and content.
    Variant(&'static str, Box<Value>),
    /// A tag that the target keeps.
    Tagged(u64, Box<Value>),
}

impl Value {
    /// An integer.
    pub fn integer(value: impl Into<dashu_int::IBig>) -> Self {
        Self::Number(Finite::integer(value))
    }

    /// A tag in a tree. A bignum is the same value whether the tree holds its tag or its integer.
    pub fn tagged(tag: u64, content: Self) -> Self {
        match (tag, content) {
            (2 | 3, Self::Bytes(bytes)) => Self::integer(super::tags::bignum(tag, &bytes)),
            (_, content) => Self::Tagged(tag, Box::new(content)),
        }
    }
}
