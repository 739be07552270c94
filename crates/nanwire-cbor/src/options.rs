//! The options for writing and reading, and what follows from them.

use alloc::vec::Vec;

use nanwire_preferred::__private::{Floats, Tags};
use nanwire_preferred::Profile;
#[cfg(feature = "profile")]
use nanwire_profile::{Document, KeyOrder, Rules};
use nanwire_tag102::{NanPolicy, NanTag};

#[cfg(feature = "profile")]
use crate::error::Error;
use crate::error::Result;

/// How to write and read. The free functions of this crate are these methods with the defaults.
///
/// ```
/// use nanwire_cbor::{NanPolicy, Options};
///
/// // In the tag, a NaN passes other software untouched. Reading takes it by default.
/// let missing = f32::from_bits(0x7fc0_0001);
/// let bytes = Options::new().with_nan_policy(NanPolicy::Tag).to_vec(&missing)?;
/// assert_eq!(bytes, [0xd8, 0x66, 0x44, 0x7f, 0xc0, 0x00, 0x01]);
/// assert_eq!(nanwire_cbor::from_slice::<f32>(&bytes)?.to_bits(), 0x7fc0_0001);
/// # Ok::<(), nanwire_cbor::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Options {
    nan_policy: Option<NanPolicy>,
    pub(crate) nan_tag: Option<NanTag>,
    pub(crate) max_depth: usize,
    #[cfg(feature = "std")]
    pub(crate) max_len: Option<usize>,
    pub(crate) keeps_tags: Option<bool>,
    pub(crate) rounds: bool,
    pub(crate) has_exact_types: bool,
    pub(crate) allows_nonfinite_as_null: bool,
    pub(crate) has_known_tags_only: bool,
    pub(crate) has_half_floats: bool,
    pub(crate) has_integer_keys: bool,
    #[cfg(feature = "profile")]
    profile: Option<Profile>,
    #[cfg(feature = "profile")]
    key_order: Option<KeyOrder>,
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl Options {
    /// NaNs stay floats, tag 102 is read as a NaN, input may nest 256 deep, and there is no profile.
    pub const fn new() -> Self {
        Self {
            nan_policy: None,
            nan_tag: Some(NanTag::DEFAULT),
            max_depth: 256,
            #[cfg(feature = "std")]
            max_len: None,
            keeps_tags: None,
            rounds: false,
            has_exact_types: false,
            allows_nonfinite_as_null: false,
            has_known_tags_only: false,
            has_half_floats: false,
            has_integer_keys: false,
            #[cfg(feature = "profile")]
            profile: None,
            #[cfg(feature = "profile")]
            key_order: None,
        }
    }

    /// Sets what becomes of NaNs that are written. A tagged NaN has the width of its type.
    ///
    /// Without a profile, reading takes floats and tagged NaNs alike under every policy but
    /// [`Reject`](NanPolicy::Reject), which refuses each NaN that the target does not ignore.
    #[must_use]
    pub const fn with_nan_policy(self, policy: NanPolicy) -> Self {
        Self { nan_policy: Some(policy), ..self }
    }

    /// Sets the NaN tag. With `None`, tag 102 is a tag like any other, and no NaN can be tagged.
    #[must_use]
    pub const fn with_nan_tag(self, nan_tag: Option<NanTag>) -> Self {
        Self { nan_tag, ..self }
    }

    /// Sets how deep input may nest, in arrays, maps and tags. serde recurses, so each level takes
    /// some stack.
    #[must_use]
    pub const fn with_max_depth(self, max_depth: usize) -> Self {
        Self { max_depth, ..self }
    }

    /// Sets how many bytes an item from a reader may have. By default there is no limit, and a
    /// slice never has one.
    ///
    /// A longer item gives [`TooLong`](crate::ErrorKind::TooLong) as soon as that is known, also
    /// from the length that a string, an array or a map claims. In a sequence the limit holds for
    /// each item, and that error is the last.
    ///
    /// ```
    /// use nanwire_cbor::{ErrorKind, Options};
    ///
    /// // The head of a text string of 200 MiB.
    /// let stream: &[u8] = &[0x7a, 0x0c, 0x80, 0x00, 0x00];
    /// let error = Options::new().with_max_len(1024).from_reader::<String, _>(stream).unwrap_err();
    /// assert!(matches!(error.kind(), ErrorKind::TooLong(1024)));
    /// ```
    #[cfg(feature = "std")]
    #[must_use]
    pub const fn with_max_len(self, bytes: usize) -> Self {
        Self { max_len: Some(bytes), ..self }
    }

    /// Sets whether a float type takes the nearest value (ties to even) to a number that it cannot hold.
    ///
    /// A finite number still never becomes infinite, and a NaN never loses a bit. Integer types and
    /// the fields of `nanwire-serde` stay exact, and [exact types](Self::with_exact_types) round nothing.
    ///
    /// ```
    /// use nanwire_cbor::{Options, to_vec};
    ///
    /// let rounding = Options::new().with_rounding(true);
    /// assert_eq!(rounding.from_slice::<f32>(&to_vec(&0.1_f64)?)?, 0.1);
    /// assert!(rounding.from_slice::<f32>(&to_vec(&1e300)?).is_err());
    /// # Ok::<(), nanwire_cbor::Error>(())
    /// ```
    #[must_use]
    pub const fn with_rounding(self, rounds: bool) -> Self {
        Self { rounds, ..self }
    }

    /// Sets whether each of serde's own types takes only the kind of item that it writes.
    ///
    /// Then 1.0 and `1(1)` are no `u8`, a byte string is no field name, and a typed array is no `Vec`.
    /// Under dCBOR, 10 is still an `f64`. Without a profile, heads and floats must be shortest and
    /// strings whole, but keys may come in any order, and arrays and maps may be indefinite.
    ///
    /// This checks what a type asks for, and cannot see what the type then makes of it. A type may
    /// still take several items for one value, as a struct does that ignores a field. To know that
    /// a value is written back as the same bytes, use [`from_slice_verified`](Self::from_slice_verified).
    /// This option is quicker, and also serves types that cannot be written.
    ///
    /// ```
    /// use nanwire_cbor::Options;
    ///
    /// let exact = Options::new().with_exact_types(true);
    /// assert_eq!(exact.from_slice::<u8>(&[0x01])?, 1);
    /// assert!(exact.from_slice::<u8>(&[0xf9, 0x3c, 0x00]).is_err());
    /// # Ok::<(), nanwire_cbor::Error>(())
    /// ```
    #[must_use]
    pub const fn with_exact_types(self, has_exact_types: bool) -> Self {
        Self { has_exact_types, ..self }
    }

    /// Sets whether `serde_json::Value`, which has no NaN and no infinity, gets null for one.
    /// By default that is an error.
    ///
    /// ```
    /// use nanwire_cbor::{Options, from_slice};
    /// use serde_json::Value;
    ///
    /// let infinity = [0xf9, 0x7c, 0x00];
    /// assert!(from_slice::<Value>(&infinity).is_err());
    /// assert_eq!(Options::new().with_nonfinite_as_null(true).from_slice::<Value>(&infinity)?, Value::Null);
    /// # Ok::<(), nanwire_cbor::Error>(())
    /// ```
    #[must_use]
    pub const fn with_nonfinite_as_null(self, allows_nonfinite_as_null: bool) -> Self {
        Self { allows_nonfinite_as_null, ..self }
    }

    /// Sets whether a tag that nanwire does not know is an error where it would be passed over.
    ///
    /// By default a type gets the content of such a tag. But the content of many registered tags is
    /// not their value, as for a quantity with its unit. A type that holds tags still gets them
    /// all, and a field that is ignored may hold any.
    ///
    /// ```
    /// use nanwire_cbor::{Options, from_slice};
    ///
    /// // 999(5)
    /// let tagged = [0xd9, 0x03, 0xe7, 0x05];
    /// assert_eq!(from_slice::<u8>(&tagged)?, 5);
    /// assert!(Options::new().with_known_tags_only(true).from_slice::<u8>(&tagged).is_err());
    /// # Ok::<(), nanwire_cbor::Error>(())
    /// ```
    #[must_use]
    pub const fn with_known_tags_only(self, has_known_tags_only: bool) -> Self {
        Self { has_known_tags_only, ..self }
    }

    /// Sets whether `half::f16` and `half::bf16` are written as floats, and read an integer as its value.
    ///
    /// By default they are written as the integer of their bits, as `half` asks, and an integer is
    /// read as bits. So data that was written under one setting must be read under the same.
    ///
    /// ```
    /// use half::f16;
    /// use nanwire_cbor::{Options, to_vec};
    ///
    /// let as_floats = Options::new().with_half_floats(true);
    /// assert_eq!(as_floats.to_vec(&f16::ONE)?, [0xf9, 0x3c, 0x00]);
    /// assert_eq!(as_floats.from_slice::<f16>(&[0x01])?, f16::ONE);
    /// assert_eq!(to_vec(&f16::ONE)?, [0x19, 0x3c, 0x00]);
    /// # Ok::<(), nanwire_cbor::Error>(())
    /// ```
    #[must_use]
    pub const fn with_half_floats(self, has_half_floats: bool) -> Self {
        Self { has_half_floats, ..self }
    }

    /// Sets whether a struct's field whose name is a decimal integer has that integer as its key, as
    /// COSE, CWT and CTAP2 ask. By default every name is text.
    ///
    /// Other names stay text, also `"01"`, `"+1"` and integers beyond 64 bits. The text `"1"` is then
    /// not the key 1, and an integer that no field has is an unknown field. To serde, a struct with
    /// a `flatten` field is a map, so its names all stay text.
    ///
    /// ```
    /// #[derive(serde::Serialize, serde::Deserialize, Debug, PartialEq)]
    /// struct Header {
    ///     #[serde(rename = "1")]
    ///     algorithm: i8,
    /// }
    ///
    /// let cose = nanwire_cbor::Options::new().with_integer_keys(true);
    /// assert_eq!(cose.to_vec(&Header { algorithm: -7 })?, [0xa1, 0x01, 0x26]);
    /// assert_eq!(cose.from_slice::<Header>(&[0xa1, 0x01, 0x26])?, Header { algorithm: -7 });
    /// # Ok::<(), nanwire_cbor::Error>(())
    /// ```
    #[must_use]
    pub const fn with_integer_keys(self, has_integer_keys: bool) -> Self {
        Self { has_integer_keys, ..self }
    }

    /// Says whether the types that take any item hold tags, where their names would have to tell.
    ///
    /// With `true`, each is taken for a tree like `ciborium::Value`, and gets every tag as
    /// ciborium's enum, also one around null in an `Option`. With `false`, each gets what
    /// `serde_json::Value` does: the content of an annotation, and the value of a number.
    ///
    /// ```
    /// use nanwire_cbor::Options;
    ///
    /// // 1(5)
    /// let plain = Options::new().with_kept_tags(false);
    /// assert_eq!(plain.from_slice::<ciborium::Value>(&[0xc1, 0x05])?, 5.into());
    /// # Ok::<(), nanwire_cbor::Error>(())
    /// ```
    #[must_use]
    pub const fn with_kept_tags(self, keeps_tags: bool) -> Self {
        Self { keeps_tags: Some(keeps_tags), ..self }
    }

    /// Writes the bytes that `profile` asks for, and refuses input that breaks it.
    ///
    /// Unless a policy is set, a NaN that the profile lacks as a float goes in the NaN tag. In
    /// DAG-CBOR and DRISL, which lack both, it is an error. In CTAP2, a float has the width of its type.
    ///
    /// ```
    /// use nanwire_cbor::{Options, Profile};
    ///
    /// let dcbor = Options::new().with_profile(Profile::Dcbor);
    /// assert_eq!(dcbor.to_vec(&10.0)?, [0x0a]);
    /// assert_eq!(dcbor.from_slice::<f64>(&[0x0a])?, 10.0);
    /// assert!(dcbor.from_slice::<f64>(&[0xf9, 0x49, 0x00]).is_err());
    /// # Ok::<(), nanwire_cbor::Error>(())
    /// ```
    #[cfg(feature = "profile")]
    #[must_use]
    pub const fn with_profile(self, profile: Profile) -> Self {
        Self { profile: Some(profile), ..self }
    }

    /// Sets the order of map keys, for writing and for reading, in place of the profile's own. It
    /// matters only under a profile that sorts them.
    ///
    /// ```
    /// use nanwire_cbor::{KeyOrder, Options, Profile};
    ///
    /// // The canonical form of RFC 7049, and so of Python's cbor2.
    /// let python = Options::new().with_profile(Profile::Cde).with_key_order(KeyOrder::LengthFirst);
    /// let map = std::collections::BTreeMap::from([(100, ()), (-1, ())]);
    /// assert_eq!(python.to_vec(&map)?, [0xa2, 0x20, 0xf6, 0x18, 0x64, 0xf6]);
    /// # Ok::<(), nanwire_cbor::Error>(())
    /// ```
    #[cfg(feature = "profile")]
    #[must_use]
    pub const fn with_key_order(self, key_order: KeyOrder) -> Self {
        Self { key_order: Some(key_order), ..self }
    }

    #[inline]
    pub(crate) fn nan_policy(&self) -> NanPolicy {
        if let (None, Some(profile)) = (self.nan_policy, self.profile()) {
            return NanPolicy::lossless_for(profile);
        }
        self.nan_policy.unwrap_or(NanPolicy::Keep)
    }

    /// No profile rejects NaNs by its policy.
    #[inline]
    pub(crate) fn rejects_nans(&self) -> bool {
        self.nan_policy == Some(NanPolicy::Reject)
    }

    #[inline]
    pub(crate) const fn profile(&self) -> Option<Profile> {
        #[cfg(feature = "profile")]
        return self.profile;
        #[cfg(not(feature = "profile"))]
        None
    }

    #[inline]
    pub(crate) fn sorts_length_first(&self) -> bool {
        #[cfg(feature = "profile")]
        return self.key_order == Some(KeyOrder::LengthFirst);
        #[cfg(not(feature = "profile"))]
        false
    }

    /// Whether a float is written at the width of its type. Where any encoding will do, the
    /// shortest is the best.
    #[inline]
    pub(crate) fn keeps_widths(&self) -> bool {
        let row = self.profile().map(Profile::row);
        row.is_some_and(|row| row.floats == Floats::OwnWidth && row.shortest_heads)
    }

    /// Whether a content identifier is written as a link.
    #[inline]
    pub(crate) fn has_links(&self) -> bool {
        self.profile().is_some_and(|profile| profile.row().tags == Tags::Links)
    }

    /// Checks `item`, which stands at `offset`, against the profile if there is one.
    #[cfg_attr(not(feature = "profile"), expect(unused_variables))]
    #[inline]
    pub(crate) fn check(&self, item: &[u8], offset: usize) -> Result<()> {
        #[cfg(feature = "profile")]
        if let Some(rules) = self.rules() {
            let document = Document::from(item).with_origin(offset).with_max_depth(self.max_depth);
            rules.check(document).map_err(Error::violation)?;
        }
        Ok(())
    }

    /// Rewrites `item`, which is to stand at `offset`, as the profile asks if there is one.
    #[cfg_attr(not(feature = "profile"), expect(unused_variables))]
    pub(crate) fn convert(&self, item: Vec<u8>, offset: usize) -> Result<Vec<u8>> {
        #[cfg(feature = "profile")]
        if let Some(rules) = self.rules() {
            let document = Document::from(&item).with_origin(offset).with_max_depth(usize::MAX);
            let converted = rules.convert(document).map_err(Error::violation)?;
            drop(item);
            return Ok(converted.into_bytes());
        }
        Ok(item)
    }

    #[cfg(feature = "profile")]
    fn rules(&self) -> Option<Rules> {
        let rules = Rules::new(self.profile?).with_nan_policy(self.nan_policy());
        let rules = rules.with_nan_tag(self.nan_tag);
        Some(self.key_order.map_or(rules, |key_order| rules.with_key_order(key_order)))
    }
}
