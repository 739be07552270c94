use core::cmp::Ordering;

use nanwire_preferred::__private::{Floats, Keys};
use nanwire_preferred::{Profile, TextError, Width};
use nanwire_tag102::{NanPolicy, NanTag};
use nanwire_walk::Document;

/// The order of map keys, in the profiles that sort them.
///
/// ```
/// use nanwire_profile::{KeyOrder, Profile, Rules};
///
/// // {100: 0, -1: 0}
/// let map = [0xa2, 0x18, 0x64, 0x00, 0x20, 0x00];
/// let cde = Rules::new(Profile::Cde);
/// assert!(cde.check(&map).is_ok());
/// assert!(cde.with_key_order(KeyOrder::LengthFirst).check(&map).is_err());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum KeyOrder {
    /// By the bytes of their encodings (RFC 8949 4.2.1).
    #[default]
    Bytewise,
    /// Shorter encodings first, then bytewise (RFC 8949 4.2.3).
    LengthFirst,
    /// By major type, then length-first, as in CTAP2. Only for keys that are arrays, maps or tags
    /// is that not bytewise.
    TypeFirst,
}

impl KeyOrder {
    /// Every order.
    pub const ALL: &[Self] = &[Self::Bytewise, Self::LengthFirst, Self::TypeFirst];

    /// The name on the command line, such as `length-first`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Bytewise => "bytewise",
            Self::LengthFirst => "length-first",
            Self::TypeFirst => "type-first",
        }
    }

    /// What counts before the bytes do, for a key with this initial byte and this length.
    #[inline(always)]
    pub(crate) const fn rank(self, initial: u8, len: usize) -> (u8, usize) {
        match self {
            Self::Bytewise => (0, 0),
            Self::LengthFirst => (0, len),
            Self::TypeFirst => (initial >> 5, len),
        }
    }

    /// Orders two encoded keys.
    #[inline(always)]
    pub(crate) fn compare_bytes(self, left: &[u8], right: &[u8]) -> Ordering {
        // The first bytes hold the lengths of short strings, and most often spare the call.
        let bytewise = || left.first().cmp(&right.first()).then_with(|| left.cmp(right));
        if self == Self::Bytewise {
            return bytewise();
        }
        let rank = |key: &[u8]| self.rank(key.first().copied().unwrap_or(0), key.len());
        rank(left).cmp(&rank(right)).then_with(bytewise)
    }
}

/// Prints the [name](Self::name).
impl core::fmt::Display for KeyOrder {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.name())
    }
}

/// What stands for a NaN or an infinity, for a receiver that has only finite floats.
///
/// | | NaN | -Infinity | Infinity |
/// | --- | --- | --- | --- |
/// | `Null` | `null` | `null` | `null` |
/// | `Simple` | `null` | `false` | `true` |
/// | `Bytes` | a byte string | `false` | `true` |
///
/// ```
/// use nanwire_profile::{Nonfinite, Profile, Rules};
///
/// // [NaN, Infinity] becomes [h'40', true].
/// let rules = Rules::new(Profile::DagCbor).with_nonfinite(Nonfinite::Bytes);
/// let converted = rules.convert(&[0x82, 0xf9, 0x7e, 0x00, 0xf9, 0x7c, 0x00])?;
/// assert_eq!(converted.into_bytes(), [0x82, 0x41, 0x40, 0xf5]);
/// # Ok::<(), nanwire_profile::Violation>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Nonfinite {
    /// All become `null`, so they can no longer be told apart.
    Null,
    /// The infinities stay apart, and a NaN loses its sign, quiet bit and payload.
    Simple,
    /// A NaN keeps its sign, quiet bit and payload. `nanwire_json::NanBytes` reads the bytes back.
    Bytes,
}

impl Nonfinite {
    /// Every way.
    pub const ALL: &[Self] = &[Self::Null, Self::Simple, Self::Bytes];

    /// The name on the command line, such as `bytes`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Simple => "simple",
            Self::Bytes => "bytes",
        }
    }
}

/// A profile and a NaN policy, to [`check`](Self::check) or [`convert`](Self::convert) documents by.
///
/// ```
/// use nanwire_profile::{NanPolicy, Rules};
///
/// let tagged = Rules::nans_only(NanPolicy::Tag).convert(&[0xf9, 0x7d, 0x00])?;
/// assert_eq!(tagged.changes().tagged_nans, 1);
/// assert_eq!(tagged.into_bytes(), [0xd8, 0x66, 0x42, 0x7d, 0x00]);
/// # Ok::<(), nanwire_profile::Violation>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rules {
    /// `Valid` where `validates` is off, since that asks for no encoding either.
    pub(crate) profile: Profile,
    pub(crate) validates: bool,
    pub(crate) policy: NanPolicy,
    pub(crate) key_order: KeyOrder,
    pub(crate) nan_tag: Option<NanTag>,
    pub(crate) float_width: Option<Width>,
    pub(crate) rounds: bool,
    pub(crate) nonfinite: Option<Nonfinite>,
    pub(crate) checks_embedded: bool,
}

impl Rules {
    /// The rules of `profile`, with [the policy that loses nothing](NanPolicy::lossless_for).
    pub const fn new(profile: Profile) -> Self {
        let policy = NanPolicy::lossless_for(profile);
        let nan_tag = Some(NanTag::DEFAULT);
        let key_order = match profile.row().keys {
            Keys::TypeFirst => KeyOrder::TypeFirst,
            _ => KeyOrder::Bytewise,
        };
        Self {
            profile,
            validates: true,
            policy,
            key_order,
            nan_tag,
            float_width: None,
            rounds: false,
            nonfinite: None,
            checks_embedded: false,
        }
    }

    /// No profile: only NaNs change, and any other well-formed item passes as it is.
    pub const fn nans_only(policy: NanPolicy) -> Self {
        Self { validates: false, policy, ..Self::new(Profile::Valid) }
    }

    /// Sets what becomes of NaNs.
    #[must_use]
    pub const fn with_nan_policy(self, policy: NanPolicy) -> Self {
        Self { policy, ..self }
    }

    /// Sets the order of keys, in place of the profile's own. It matters only if the profile sorts them.
    #[must_use]
    pub const fn with_key_order(self, key_order: KeyOrder) -> Self {
        Self { key_order, ..self }
    }

    /// Sets the NaN tag. With `None`, tag 102 is a tag like any other, and no NaN can be tagged.
    #[must_use]
    pub const fn with_nan_tag(self, nan_tag: Option<NanTag>) -> Self {
        Self { nan_tag, ..self }
    }

    /// Asks for every float at `width`. Tagged NaNs, typed arrays and embedded CBOR keep theirs.
    ///
    /// It is `None` for binary128, which CBOR lacks, and under a profile that fixes widths itself.
    ///
    /// ```
    /// use nanwire_profile::{NanPolicy, Rules, Width};
    ///
    /// let singles = Rules::nans_only(NanPolicy::Keep).with_float_width(Width::F32).unwrap();
    /// assert_eq!(singles.convert(&[0xf9, 0x3e, 0x00])?.into_bytes(), [0xfa, 0x3f, 0xc0, 0, 0]);
    ///
    /// let tenth = [0xfb, 0x3f, 0xb9, 0x99, 0x99, 0x99, 0x99, 0x99, 0x9a];
    /// assert!(singles.convert(&tenth).is_err());
    /// assert_eq!(singles.with_rounding(true).convert(&tenth)?.changes().rounded_floats, 1);
    /// # Ok::<(), nanwire_profile::Violation>(())
    /// ```
    pub const fn with_float_width(self, width: Width) -> Option<Self> {
        if !matches!(self.profile.row().floats, Floats::OwnWidth) || matches!(width, Width::F128) {
            return None;
        }
        Some(Self { float_width: Some(width), ..self })
    }

    /// Sets whether a float that the [width](Self::with_float_width) cannot hold is rounded to the
    /// nearest (ties to even). No NaN's payload is ever cut, and no finite value becomes infinite.
    #[must_use]
    pub const fn with_rounding(self, rounds: bool) -> Self {
        Self { rounds, ..self }
    }

    /// Replaces each infinity and each NaN, also a tagged one, before the profile and the NaN policy
    /// see it. Where [no other item may stand](crate::Rule::NotReplaceable), such a value is an error.
    #[must_use]
    pub const fn with_nonfinite(self, nonfinite: Nonfinite) -> Self {
        Self { nonfinite: Some(nonfinite), ..self }
    }

    /// Sets whether [`check`](Self::check) applies all these rules inside byte strings that hold CBOR:
    /// those in tags 24 and 63, and any that is exactly one array, map or tag, such as a signed payload.
    /// [`convert`](Self::convert) pays no heed to this, since it never rewrites embedded CBOR.
    ///
    /// ```
    /// use nanwire_profile::{Profile, Rules};
    ///
    /// // <<{2: 0, 1: 0}>>
    /// let payload = [0x45, 0xa2, 2, 0, 1, 0];
    /// assert!(Rules::new(Profile::Cde).check(&payload).is_ok());
    /// assert!(Rules::new(Profile::Cde).with_embedded(true).check(&payload).is_err());
    /// ```
    #[must_use]
    pub const fn with_embedded(self, checks_embedded: bool) -> Self {
        Self { checks_embedded, ..self }
    }

    /// Whether no NaN may be overlooked, wherever it hides.
    pub(crate) fn seeks_nans(self) -> bool {
        self.policy == NanPolicy::Reject || self.nonfinite.is_some()
    }

    /// The rules for embedded CBOR. It is often signed, so they ask for no change to it.
    pub(crate) fn for_embedded(self) -> Self {
        let policy = if self.policy == NanPolicy::Reject { self.policy } else { NanPolicy::Keep };
        Self { profile: Profile::Valid, policy, float_width: None, ..self }
    }

    pub(crate) const fn lacks_item(self, document: Document<'_>) -> bool {
        self.profile.requires_one_item() && document.bytes().is_empty()
    }

    /// Whether keys are to be compared: to validate them, or since changed values may collide.
    pub(crate) fn compares_keys(self) -> bool {
        self.validates || self.changes_values()
    }

    /// Whether items that differ may be equal once converted. A short bignum becomes an integer.
    pub(crate) fn changes_values(self) -> bool {
        self.profile.requires_shortest()
            || self.rounds
            || self.nonfinite.is_some()
            || !matches!(self.policy, NanPolicy::Keep | NanPolicy::Reject)
    }
}

/// Reads a [name](Self::name), in upper or lower case.
impl core::str::FromStr for KeyOrder {
    type Err = TextError;

    fn from_str(text: &str) -> Result<Self, TextError> {
        let found = Self::ALL.iter().find(|known| known.name().eq_ignore_ascii_case(text));
        found.copied().ok_or(TextError::expected("bytewise, length-first or type-first", 0))
    }
}
