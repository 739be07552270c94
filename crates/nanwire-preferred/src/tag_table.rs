//! What each tag means for the item that it holds, from IANA's registry.
//!
//! Every crate that treats one tag differently from another asks [`TagKind::of`]. The enums are
//! exhaustive, so that the compiler finds each place that a new tag concerns. They serve nanwire's
//! own crates, and may change in any release.

/// What a tag makes of its content.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TagKind {
    /// The content is the parts of one number.
    Number(NumberTag),
    /// The content is the elements of an array.
    Array(ArrayTag),
    /// The content does not stand for itself, so to pass over the tag is to misread it.
    Indirect(IndirectTag),
    /// The content stands for itself, and the tag only says more about it.
    Annotation(Annotation),
}

/// A tag around the parts of one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberTag {
    /// Tag 2, around bytes.
    UnsignedBignum,
    /// Tag 3, around bytes.
    NegativeBignum,
    /// The NaN tag, around bytes.
    Nan,
    /// A tag around an array of integers.
    InParts(PartsTag),
}

/// A number that is an array of integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PartsTag {
    /// Tag 4.
    Decimal,
    /// Tag 5.
    Bigfloat,
    /// Tag 30.
    Rational,
    /// Tag 264, whose exponent may be a bignum.
    LongDecimal,
    /// Tag 265, likewise.
    LongBigfloat,
    /// Tag 268, which can also be -0, an infinity or a NaN.
    ExtendedDecimal,
    /// Tag 269, likewise.
    ExtendedBigfloat,
    /// Tag 270, likewise.
    ExtendedRational,
}

/// A tag around the elements of an array (RFC 8746).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArrayTag {
    /// Tags 64 to 79, around bytes. Of those, 76 is reserved and never valid.
    Integers,
    /// Tags 80 to 87, around bytes.
    Floats,
    /// Tag 41, around a plain array.
    Homogeneous,
}

/// A tag whose content is a recipe for a value, and not the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IndirectTag {
    /// Tag 25: the index of an earlier string in the [scope](Annotation::StringScope).
    StringReference,
    /// Tag 29: the index of an earlier [shareable](Annotation::Shareable) value.
    SharedReference,
    /// Tags 57342 and 57343, which give the field names of records.
    RecordDefinition,
    /// Tags 57344 to 57599: values, whose field names are in the latest definition.
    Record,
    /// Tags 40 and 1040: the dimensions of an array, and then its elements.
    Shape,
    /// Tags 51, 113 and 1113 of packed CBOR: tables, and an item in which simple values and tag 6
    /// stand for their entries. Tag 6 alone is unknown, since other protocols use that number.
    PackedTables,
    /// Tag 57337 of npm's cbor-x: the distance in bytes to strings that follow the document, and an
    /// item. From there on, tags 14 and 15 take their next characters. Alone, those are unknown too.
    BundledStrings,
}

/// A tag whose content keeps its value without it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Annotation {
    /// Tag 0, around text.
    DateTime,
    /// Tag 1, around an integer or a float.
    EpochTime,
    /// Tags 1001 and 1002, a time and a duration: a map whose key 1 holds what tag 1 would (RFC 9581).
    TimeMap,
    /// Tag 1003, a period: an array of such maps without their tags, and of nulls.
    Period,
    /// Tags 21 to 23, which say how to write the byte strings inside as text.
    ExpectedEncoding,
    /// Tag 24, around the bytes of one item.
    EmbeddedItem,
    /// Tag 63, around the bytes of a sequence.
    EmbeddedSequence,
    /// Tags 32 to 36: a URI, or another kind of text.
    KindOfText,
    /// Tag 42, around a zero byte and a content identifier of IPLD.
    Link,
    /// Tag 258, around an array whose members all differ.
    Set,
    /// Tag 256, within which strings can be referred to.
    StringScope,
    /// Tag 296, within which shareable values are counted anew.
    SharingScope,
    /// Tag 28, around a value that can be referred to.
    Shareable,
    /// Tag 55799, the mark of a CBOR file.
    SelfDescribed,
    /// 65535, 2^32-1 and 2^64-1.
    NeverValid,
    /// Any tag that nanwire does not know.
    Unknown,
}

impl TagKind {
    /// The kind of tag `number`, where no tag is the NaN tag.
    #[inline]
    pub const fn of(number: u64) -> Self {
        match number {
            2 => Self::Number(NumberTag::UnsignedBignum),
            3 => Self::Number(NumberTag::NegativeBignum),
            4 => Self::in_parts(PartsTag::Decimal),
            5 => Self::in_parts(PartsTag::Bigfloat),
            30 => Self::in_parts(PartsTag::Rational),
            264 => Self::in_parts(PartsTag::LongDecimal),
            265 => Self::in_parts(PartsTag::LongBigfloat),
            268 => Self::in_parts(PartsTag::ExtendedDecimal),
            269 => Self::in_parts(PartsTag::ExtendedBigfloat),
            270 => Self::in_parts(PartsTag::ExtendedRational),

            41 => Self::Array(ArrayTag::Homogeneous),
            64..=79 => Self::Array(ArrayTag::Integers),
            80..=87 => Self::Array(ArrayTag::Floats),

            25 => Self::Indirect(IndirectTag::StringReference),
            29 => Self::Indirect(IndirectTag::SharedReference),
            40 | 1040 => Self::Indirect(IndirectTag::Shape),
            51 | 113 | 1113 => Self::Indirect(IndirectTag::PackedTables),
            57_337 => Self::Indirect(IndirectTag::BundledStrings),
            57_342..=57_343 => Self::Indirect(IndirectTag::RecordDefinition),
            57_344..=57_599 => Self::Indirect(IndirectTag::Record),

            0 => Self::Annotation(Annotation::DateTime),
            1 => Self::Annotation(Annotation::EpochTime),
            21..=23 => Self::Annotation(Annotation::ExpectedEncoding),
            24 => Self::Annotation(Annotation::EmbeddedItem),
            28 => Self::Annotation(Annotation::Shareable),
            32..=36 => Self::Annotation(Annotation::KindOfText),
            42 => Self::Annotation(Annotation::Link),
            63 => Self::Annotation(Annotation::EmbeddedSequence),
            256 => Self::Annotation(Annotation::StringScope),
            258 => Self::Annotation(Annotation::Set),
            296 => Self::Annotation(Annotation::SharingScope),
            1001 | 1002 => Self::Annotation(Annotation::TimeMap),
            1003 => Self::Annotation(Annotation::Period),
            55_799 => Self::Annotation(Annotation::SelfDescribed),
            0xffff | 0xffff_ffff | u64::MAX => Self::Annotation(Annotation::NeverValid),
            _ => Self::Annotation(Annotation::Unknown),
        }
    }

    /// The kind of tag `number`, where NaNs are in tag `nan_tag`. That goes before any other meaning.
    #[inline]
    pub const fn with_nan_tag(number: u64, nan_tag: Option<u64>) -> Self {
        match nan_tag {
            Some(nan_tag) if nan_tag == number => Self::Number(NumberTag::Nan),
            _ => Self::of(number),
        }
    }

    const fn in_parts(tag: PartsTag) -> Self {
        Self::Number(NumberTag::InParts(tag))
    }

    /// Whether this is tag 2 or 3.
    #[inline]
    pub const fn is_bignum(self) -> bool {
        matches!(self, Self::Number(NumberTag::UnsignedBignum | NumberTag::NegativeBignum))
    }

    /// Whether this is one of tags 64 to 87.
    #[inline]
    pub const fn is_typed_array(self) -> bool {
        matches!(self, Self::Array(ArrayTag::Integers | ArrayTag::Floats))
    }

    /// Whether the content is a time, a duration or a period, whose number may not have a tag.
    #[inline]
    pub const fn is_time(self) -> bool {
        matches!(
            self,
            Self::Annotation(Annotation::EpochTime | Annotation::TimeMap | Annotation::Period)
        )
    }

    /// Whether the tag only serves references, so that its content counts as if it were in its place.
    #[inline]
    pub const fn is_transparent(self) -> bool {
        matches!(
            self,
            Self::Annotation(
                Annotation::Shareable | Annotation::SharingScope | Annotation::StringScope
            )
        )
    }

    /// Whether the tag can make a NaN of content that holds no float.
    #[inline]
    pub const fn can_hide_nan(self) -> bool {
        match self {
            Self::Number(NumberTag::Nan) | Self::Array(ArrayTag::Floats) => true,
            Self::Number(NumberTag::InParts(tag)) => tag.has_option(),
            Self::Number(NumberTag::UnsignedBignum | NumberTag::NegativeBignum)
            | Self::Array(ArrayTag::Integers | ArrayTag::Homogeneous)
            | Self::Indirect(_)
            | Self::Annotation(_) => false,
        }
    }
}

impl PartsTag {
    /// Whether a third part follows the two, for the sign and the class.
    #[inline]
    pub const fn has_option(self) -> bool {
        match self {
            Self::ExtendedDecimal | Self::ExtendedBigfloat | Self::ExtendedRational => true,
            Self::Decimal | Self::Bigfloat | Self::Rational => false,
            Self::LongDecimal | Self::LongBigfloat => false,
        }
    }

    /// Whether this is one of the five that go beyond tags 4, 5 and 30.
    #[inline]
    pub const fn is_extended(self) -> bool {
        match self {
            Self::Decimal | Self::Bigfloat | Self::Rational => false,
            Self::LongDecimal | Self::LongBigfloat => true,
            Self::ExtendedDecimal | Self::ExtendedBigfloat | Self::ExtendedRational => true,
        }
    }
}
