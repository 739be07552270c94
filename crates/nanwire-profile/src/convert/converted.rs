//! What a conversion gives back.

use alloc::vec::Vec;
use core::ops::AddAssign;

use nanwire_preferred::{Encode, Float, Reader};

use super::rope::Rope;
use crate::Rule;

/// A rewritten document. [`Encode`] writes it out without another copy.
///
/// ```
/// use nanwire_profile::{Encode, Profile, Rules};
///
/// let converted = Rules::new(Profile::Cde).convert(&[0x18, 0x01])?;
/// let mut buffer = [0; 8];
/// let len = converted.encode_into(&mut buffer)?;
/// assert_eq!(buffer[..len], [0x01]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Converted {
    pub(super) rope: Rope,
    pub(super) changes: Changes,
    pub(super) wide_nans: u64,
    /// The position of the first tag of bundled strings.
    pub(super) bundle: Option<usize>,
}

/// What a conversion changed beyond encoding.
///
/// ```
/// use nanwire_profile::{Profile, Rules};
///
/// // dCBOR writes 10.0 as 10.
/// let converted = Rules::new(Profile::Dcbor).convert(&[0xf9, 0x49, 0x00])?;
/// assert_eq!(converted.changes().reduced_floats, 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Changes {
    /// Floats that became integers.
    pub reduced_floats: u64,
    /// Text strings that were put in NFC.
    pub normalized_texts: u64,
    /// NaNs that went in the tag.
    pub tagged_nans: u64,
    /// NaNs that came out of the tag.
    pub untagged_nans: u64,
    /// NaNs that lost their sign, quiet bit or payload.
    pub flattened_nans: u64,
    /// Floats that were rounded to the width that was asked for.
    pub rounded_floats: u64,
    /// NaNs that were [replaced](crate::Nonfinite).
    pub replaced_nans: u64,
    /// Infinities that were replaced.
    pub replaced_infinities: u64,
}

impl AddAssign for Changes {
    fn add_assign(&mut self, other: Self) {
        self.reduced_floats += other.reduced_floats;
        self.normalized_texts += other.normalized_texts;
        self.tagged_nans += other.tagged_nans;
        self.untagged_nans += other.untagged_nans;
        self.flattened_nans += other.flattened_nans;
        self.rounded_floats += other.rounded_floats;
        self.replaced_nans += other.replaced_nans;
        self.replaced_infinities += other.replaced_infinities;
    }
}

impl Changes {
    pub(super) fn count(&mut self, rule: Rule) {
        match rule {
            Rule::WholeFloat => self.reduced_floats += 1,
            Rule::NotNfc => self.normalized_texts += 1,
            Rule::NanToTag => self.tagged_nans += 1,
            Rule::NanToUntag => self.untagged_nans += 1,
            Rule::NanNotCanonical => self.flattened_nans += 1,
            Rule::FloatToRound(_) => self.rounded_floats += 1,
            Rule::NanToReplace => self.replaced_nans += 1,
            Rule::InfinityToReplace => self.replaced_infinities += 1,
            _ => {}
        }
    }
}

impl Converted {
    /// What changed beyond encoding.
    pub const fn changes(&self) -> Changes {
        self.changes
    }

    /// How many NaNs went in the tag at a greater width than they need. Equal data may then have
    /// other bytes, which [`TagShortest`](crate::NanPolicy::TagShortest) prevents.
    ///
    /// ```
    /// use nanwire_profile::{NanPolicy, Profile, Rules};
    ///
    /// let single = [0xfa, 0xff, 0xc0, 0x00, 0x00];
    /// let dcbor = Rules::new(Profile::Dcbor);
    /// assert_eq!(dcbor.convert(&single)?.wide_nans(), 1);
    /// assert_eq!(dcbor.with_nan_policy(NanPolicy::TagShortest).convert(&single)?.wide_nans(), 0);
    /// # Ok::<(), nanwire_profile::Violation>(())
    /// ```
    pub const fn wide_nans(&self) -> u64 {
        self.wide_nans
    }

    /// The document.
    pub fn into_bytes(self) -> Vec<u8> {
        self.rope.into_bytes()
    }
}

impl Encode for Converted {
    fn write_with<E>(&self, sink: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        self.rope.pieces(0..self.rope.bytes.len()).try_for_each(sink)
    }
}

/// Whether the NaN in this tag would fit a shorter width.
pub(super) fn holds_wide_nan(tagged: &[u8]) -> bool {
    let mut reader = Reader::new(tagged);
    let heads = reader.read_head().and_then(|_| reader.read_head());
    heads.is_ok()
        && Float::from_be_bytes(reader.rest())
            .is_ok_and(|nan| nan.shortest().width() != nan.width())
}
