use core::fmt;

use nanwire_preferred::{Nan, Profile, TextError, Width};

/// What becomes of NaNs on their way out.
///
/// ```
/// use nanwire_tag102::{Binary16, NanPolicy, encode_float};
///
/// let signaling = Binary16(0x7d00);
/// assert_eq!(encode_float(signaling, NanPolicy::Keep)?, [0xf9, 0x7d, 0x00]);
/// assert_eq!(encode_float(signaling, NanPolicy::Canonical)?, [0xf9, 0x7e, 0x00]);
/// assert!(encode_float(signaling, NanPolicy::Reject).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum NanPolicy {
    /// A float stays a float, and a tag a tag.
    Keep,
    /// A NaN goes in the tag, at its own width. The default NaN stays a float.
    Tag,
    /// Every NaN goes in the tag.
    TagAll,
    /// A tagged NaN becomes a float, unless it needs binary128.
    Untag,
    /// Lossy: every float NaN becomes `f97e00`. Tagged NaNs stay (nan-bstr 9).
    Canonical,
    /// Every NaN is an error.
    Reject,
    /// [`Tag`](Self::Tag), with a float NaN shortened first, so that equal data has equal bytes.
    /// A NaN that is tagged already keeps its width.
    TagShortest,
}

/// How a NaN is written.
///
/// ```
/// use nanwire_tag102::{Nan, NanForm, NanPolicy};
///
/// let plain = NanForm::Float(Nan::DEFAULT);
/// assert_eq!(NanPolicy::TagAll.apply(plain), Some(NanForm::Tagged(Nan::DEFAULT)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum NanForm {
    /// As a CBOR float.
    Float(Nan),
    /// In the NaN tag.
    Tagged(Nan),
}

impl NanPolicy {
    /// Every policy.
    pub const ALL: &[Self] = &[
        Self::Keep,
        Self::Tag,
        Self::TagAll,
        Self::Untag,
        Self::Canonical,
        Self::Reject,
        Self::TagShortest,
    ];

    /// The policy that loses nothing under `profile`: `Tag` if it has only the default NaN as a
    /// float, and otherwise `Keep`. A profile without NaNs has no tag for them either.
    #[inline]
    pub const fn lossless_for(profile: Profile) -> Self {
        let has_only_default =
            profile.allows_nan(Nan::DEFAULT) && !profile.allows_nan(Nan::DEFAULT.with_sign(true));
        if has_only_default { Self::Tag } else { Self::Keep }
    }

    /// The name on the command line, such as `tag-all`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Keep => "keep",
            Self::Tag => "tag",
            Self::TagAll => "tag-all",
            Self::Untag => "untag",
            Self::Canonical => "canonical",
            Self::Reject => "reject",
            Self::TagShortest => "tag-shortest",
        }
    }

    /// Whether writing the float `nan` under this policy loses its sign, quiet bit or payload.
    #[inline]
    pub const fn loses(self, nan: Nan) -> bool {
        matches!(self, Self::Canonical) && !nan.is_default()
    }

    /// The form that this policy gives a NaN, or `None` if it rejects it.
    #[inline]
    pub const fn apply(self, form: NanForm) -> Option<NanForm> {
        Some(match (self, form) {
            (Self::Reject, _) => return None,
            (Self::Tag, NanForm::Float(nan)) if nan.is_default() => form,
            (Self::Tag | Self::TagAll, NanForm::Float(nan)) => NanForm::Tagged(nan),
            (Self::TagShortest, NanForm::Float(nan)) if nan.is_default() => {
                NanForm::Float(nan.shortest())
            }
            (Self::TagShortest, NanForm::Float(nan)) => NanForm::Tagged(nan.shortest()),
            (Self::Canonical, NanForm::Float(_)) => NanForm::Float(Nan::DEFAULT),
            (Self::Untag, NanForm::Tagged(nan)) => match (nan.width(), nan.to_width(Width::F64)) {
                (Width::F128, Ok(double)) => NanForm::Float(double),
                (Width::F128, Err(_)) => form,
                _ => NanForm::Float(nan),
            },
            _ => form,
        })
    }
}

/// Prints the [name](Self::name).
impl fmt::Display for NanPolicy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Reads a [name](Self::name), in upper or lower case.
impl core::str::FromStr for NanPolicy {
    type Err = TextError;

    fn from_str(text: &str) -> Result<Self, TextError> {
        let found = Self::ALL.iter().find(|known| known.name().eq_ignore_ascii_case(text));
        let names = "keep, tag, tag-all, untag, canonical, reject or tag-shortest";
        found.copied().ok_or(TextError::expected(names, 0))
    }
}
