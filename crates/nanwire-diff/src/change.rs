//! The classes of differences, their counts, and what a number lost.

use core::fmt;
use core::ops::AddAssign;

/// The class of a difference. The crate's front page says what belongs to each.
///
/// ```
/// assert_eq!(nanwire_diff::Change::Type.name(), "type");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Change {
    /// The same value in other bytes.
    Encoding,
    /// An equal number, or an array, of another kind.
    Type,
    /// Another value.
    Value,
    /// Something that is only there after.
    Added,
    /// Something that is only there before.
    Removed,
}

impl Change {
    /// The name in lower case.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Encoding => "encoding",
            Self::Type => "type",
            Self::Value => "value",
            Self::Added => "added",
            Self::Removed => "removed",
        }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// How many differences there are of each class.
///
/// ```
/// use nanwire_diff::{Change, Differ};
///
/// let counts = Differ::new().compare(&[0x01], &[0x18, 0x01], |_| {})?;
/// assert_eq!(counts.of(Change::Encoding), 1);
/// assert!(counts.is_same_data());
/// # Ok::<(), nanwire_diff::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Counts([u64; 5]);

impl Counts {
    /// The number of differences of one class.
    pub const fn of(&self, change: Change) -> u64 {
        self.0[change as usize]
    }

    /// Whether at most encodings differ.
    pub fn is_same_data(&self) -> bool {
        self.0.iter().sum::<u64>() == self.of(Change::Encoding)
    }

    pub(crate) const fn count(&mut self, change: Change) {
        self.0[change as usize] += 1;
    }
}

impl AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(sum, count)| *sum += count);
    }
}

/// What happened to a number whose value changed, where that is plain.
///
/// ```
/// // A negative signaling NaN became the default one.
/// let mut names = Vec::new();
/// nanwire_diff::Differ::new().compare(&[0xf9, 0xfc, 0x01], &[0xf9, 0x7e, 0x00], |difference| {
///     names.extend(difference.losses().names());
/// })?;
/// assert_eq!(names, ["sign lost", "quieted", "payload lost"]);
/// # Ok::<(), nanwire_diff::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Losses {
    /// It became the nearest finite value of a float width.
    pub rounded: bool,
    /// It was negative, and became its absolute value or a positive NaN.
    pub sign_lost: bool,
    /// A signaling NaN became a quiet one.
    pub quieted: bool,
    /// A NaN's payload became zero, or was cut to that of a narrower width.
    pub payload_lost: bool,
}

impl Losses {
    /// The words for those that apply: `rounded`, `sign lost`, `quieted` and `payload lost`.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        let all = [
            (self.rounded, "rounded"),
            (self.sign_lost, "sign lost"),
            (self.quieted, "quieted"),
            (self.payload_lost, "payload lost"),
        ];
        all.into_iter().filter_map(|(applies, name)| applies.then_some(name))
    }
}
