//! Compares an encoder and a decoder with the oracle.

use std::error::Error;

use crate::__private::be_bytes;
use crate::answer::{Datum, Miss, Right};
use crate::width::{CBOR_WIDTHS, plain_nan, sign_bit};
use crate::{floats, oracle};

pub(crate) const SEEDED_PATTERNS: usize = 10_000;

/// What a codec promises to write, for [`check`] and [`Suite`](crate::Suite).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// A float of any width that is exact. The decoder must read each of those widths.
    AnyWidth,
    /// The shortest exact float, for NaNs too. The decoder must read each width that is exact.
    Preferred,
    /// What [`oracle::dcbor`] gives, and the decoder need read nothing else. The encoder may also
    /// refuse a NaN whose sign, quiet bit or payload would be lost.
    Dcbor,
    /// Always binary64, as in DAG-CBOR. The decoder need read nothing else.
    Binary64,
}

impl Form {
    /// The items that are right for a float.
    pub(crate) fn items(self, width: u32, bits: u128) -> Vec<Vec<u8>> {
        let item_at = |to| Some(oracle::float_item(to, oracle::exact(width, bits, to)?));
        match self {
            Self::AnyWidth => CBOR_WIDTHS.into_iter().filter_map(item_at).collect(),
            Self::Preferred => vec![oracle::preferred(width, bits)],
            Self::Dcbor => vec![oracle::dcbor(width, bits)],
            Self::Binary64 => item_at(64).into_iter().collect(),
        }
    }
}

/// The bits of a float in [`check`]: `u16`, `u32` or `u64`. The type tells the width.
pub trait Bits: sealed::Bits {}

mod sealed {
    pub trait Bits: Into<u128> + TryFrom<u128, Error: std::fmt::Debug> {}
}

impl sealed::Bits for u16 {}
impl sealed::Bits for u32 {}
impl sealed::Bits for u64 {}
impl Bits for u16 {}
impl Bits for u32 {}
impl Bits for u64 {}

/// Checks that a codec writes each float in `form`, and reads it with no bit changed.
///
/// `encode` turns the bits of a float into one item, and `decode` does the reverse. Each is held
/// against the oracle, so two faults cannot cancel out. The floats are the [`floats::boundaries`],
/// every binary16 value, and 10,000 [`floats::patterns`] for each longer width up to that of `B`.
/// The decoder gets no value that `B` cannot hold, so it is free to round or to refuse those.
/// It gets nothing malformed either. [`Suite`](crate::Suite) sends both.
///
/// ```
/// use nanwire_testkit::{Form, check};
///
/// let encode = |bits: u32| Ok([&[0xfa][..], &bits.to_be_bytes()].concat());
/// let decode = |item: &[u8]| Ok(u32::from_be_bytes(item[1..].try_into()?));
/// let miss = check(Form::Preferred, encode, decode).unwrap_err();
/// assert_eq!(miss.to_string(), "encoding 00000000: expected f90000, found fa00000000");
/// ```
///
/// # Errors
/// The first wrong answer, error or panic of either closure.
pub fn check<B: Bits>(
    form: Form,
    mut encode: impl FnMut(B) -> Result<Vec<u8>, Box<dyn Error>>,
    mut decode: impl FnMut(&[u8]) -> Result<B, Box<dyn Error>>,
) -> Result<(), Miss> {
    let width = 8 * size_of::<B>() as u32;
    for bits in values(width) {
        let reads_as = match form {
            Form::Dcbor if oracle::is_nan(width, bits) => plain_nan(width),
            Form::Dcbor if bits == sign_bit(width) => 0,
            _ => bits,
        };
        let allows_error = oracle::is_nan(width, bits) && reads_as != bits;
        let typed = B::try_from(bits).expect("a pattern of this width");
        Right { allows_error, ..Right::one_of(form.items(width, bits)) }.check(
            "encoding",
            Datum::Bytes(be_bytes(width, bits)),
            || encode(typed).map(Datum::Bytes),
        )?;

        let right = Right::one_of([be_bytes(width, reads_as)]);
        let must_read = if form == Form::Preferred { Form::AnyWidth } else { form };
        for item in must_read.items(width, bits) {
            right.check("decoding", Datum::Bytes(item.clone()), || {
                Ok(Datum::Bytes(be_bytes(width, decode(&item)?.into())))
            })?;
        }
    }
    Ok(())
}

/// The boundaries come first, since a miss there says most about its cause.
pub(crate) fn values(width: u32) -> impl Iterator<Item = u128> {
    let widened = move |narrow| {
        let patterns = floats::patterns(narrow, SEEDED_PATTERNS).into_iter();
        patterns.map(move |bits| oracle::convert(narrow, bits, width).0)
    };
    let narrower = CBOR_WIDTHS.into_iter().filter(move |&narrow| narrow <= width);
    floats::boundaries(width).iter().copied().chain(narrower.flat_map(widened))
}
