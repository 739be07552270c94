//! The numbers of the tags that have a meaning for whole documents, from IANA's registry.

use core::ops::RangeInclusive;

use nanwire_numbers::Extended;

pub(crate) const DATE_TIME: u64 = 0;
pub(crate) const EPOCH_TIME: u64 = 1;
/// RFC 9581.
pub(crate) const TIME: u64 = 1001;
pub(crate) const DURATION: u64 = 1002;

pub(crate) const EMBEDDED_ITEM: u64 = 24;
pub(crate) const EMBEDDED_SEQUENCE: u64 = 63;

/// A content identifier of IPLD.
pub(crate) const LINK: u64 = 42;

/// Within the scope, a reference is the index of an earlier string.
pub(crate) const STRING_SCOPE: u64 = 256;
pub(crate) const STRING_REFERENCE: u64 = 25;

/// A reference is the index of an earlier shareable value, within the scope if there is one.
pub(crate) const SHARING_SCOPE: u64 = 296;
pub(crate) const SHAREABLE: u64 = 28;
pub(crate) const SHARED_REFERENCE: u64 = 29;

/// These stand for their content, which therefore counts as if it were in their place.
pub(crate) const TRANSPARENT: [u64; 3] = [SHAREABLE, SHARING_SCOPE, STRING_SCOPE];

/// A record takes its field names from the latest definition before it.
pub(crate) const RECORD_DEFINITIONS: RangeInclusive<u64> = 57_342..=57_343;
pub(crate) const RECORDS: RangeInclusive<u64> = 57_344..=57_599;

/// The typed arrays of floats (RFC 8746).
pub(crate) const FLOAT_ARRAYS: RangeInclusive<u64> = 80..=87;

/// The extended numbers that can be NaNs.
pub(crate) const EXTENDED_NUMBERS: RangeInclusive<u64> = 268..=270;

pub(crate) const NEVER_VALID: [u64; 3] = [0xffff, 0xffff_ffff, u64::MAX];

/// Says that the elements of an array have one type (RFC 8746).
pub(crate) const HOMOGENEOUS: u64 = 41;

pub(crate) const fn is_bignum(number: u64) -> bool {
    matches!(number, 2 | 3)
}

/// Decimal fractions, bigfloats and rationals, each also in its wider forms.
pub(crate) const fn is_number_in_parts(number: u64) -> bool {
    matches!(number, 4 | 5 | 30) || Extended::is_tag(number)
}
