//! Holds an encoder and a decoder against the oracle.

use std::error::Error;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::width::sign_bit;
use crate::{be_bytes, floats, oracle, to_hex};

const CBOR_WIDTHS: [u32; 3] = [16, 32, 64];
const SEEDED_PATTERNS: usize = 10_000;

/// What a codec promises to write, for [`check`].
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

/// The first wrong answer that [`check`] got. Bits and bytes are in hex.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{step} {input}: expected {expected}, found {found}")]
#[non_exhaustive]
pub struct Miss {
    /// `encoding` or `decoding`.
    pub step: &'static str,
    /// What the closure was given.
    pub input: String,
    /// The right answer, or several with `or` between them.
    pub expected: String,
    /// The closure's answer, or the message of its error or panic.
    pub found: String,
}

/// Checks that a codec writes each float in `form`, and reads it with no bit changed.
///
/// `encode` turns the bits of a float into one item, and `decode` does the reverse. Each is held
/// against the oracle, so two faults cannot cancel out. The floats are the [`floats::boundaries`],
/// every binary16 value, and 10,000 [`floats::patterns`] for each longer width up to that of `B`.
/// The decoder gets no value that `B` cannot hold, so it is free to round or to refuse those.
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
        let case = Case::new(form, width, bits);
        let typed = B::try_from(bits).expect("a pattern of this width");
        match Answer::of(|| encode(typed)) {
            Answer::Bytes(item) if case.may_write.contains(&item) => {}
            Answer::Error(_) if case.may_refuse => {}
            wrong => return Err(wrong.miss("encoding", &be_bytes(width, bits), &case.may_write)),
        }
        let expected = be_bytes(width, case.reads_as);
        for item in &case.must_read {
            match Answer::of(|| Ok(be_bytes(width, decode(item)?.into()))) {
                Answer::Bytes(found) if found == expected => {}
                wrong => return Err(wrong.miss("decoding", item, &[expected])),
            }
        }
    }
    Ok(())
}

/// The boundaries come first, since a miss there says most about its cause.
fn values(width: u32) -> impl Iterator<Item = u128> {
    let widened = move |narrow| {
        let patterns = floats::patterns(narrow, SEEDED_PATTERNS).into_iter();
        patterns.map(move |bits| oracle::convert(narrow, bits, width).0)
    };
    let narrower = CBOR_WIDTHS.into_iter().filter(move |&narrow| narrow <= width);
    floats::boundaries(width).iter().copied().chain(narrower.flat_map(widened))
}

/// What a codec must do with one float.
struct Case {
    may_write: Vec<Vec<u8>>,
    may_refuse: bool,
    must_read: Vec<Vec<u8>>,
    reads_as: u128,
}

impl Case {
    fn new(form: Form, width: u32, bits: u128) -> Self {
        let item_at = |to| Some(oracle::float_item(to, oracle::exact(width, bits, to)?));
        let exact_items = || CBOR_WIDTHS.into_iter().filter_map(item_at).collect();
        let may_write = match form {
            Form::AnyWidth => exact_items(),
            Form::Preferred => vec![oracle::preferred(width, bits)],
            Form::Dcbor => return Self::dcbor(width, bits),
        };
        Self { may_write, may_refuse: false, must_read: exact_items(), reads_as: bits }
    }

    fn dcbor(width: u32, bits: u128) -> Self {
        let is_nan = oracle::is_nan(width, bits);
        let reads_as = match bits {
            _ if is_nan => oracle::convert(16, 0x7e00, width).0,
            _ if bits == sign_bit(width) => 0,
            _ => bits,
        };
        let may_refuse = is_nan && reads_as != bits;
        let items = vec![oracle::dcbor(width, bits)];
        Self { may_write: items.clone(), may_refuse, must_read: items, reads_as }
    }
}

/// What came of calling a closure.
enum Answer {
    Bytes(Vec<u8>),
    Error(String),
    Panic(String),
}

impl Answer {
    fn of(call: impl FnOnce() -> Result<Vec<u8>, Box<dyn Error>>) -> Self {
        // A panic ends the check, so the closure's state is not looked at again.
        match catch_unwind(AssertUnwindSafe(call)) {
            Ok(Ok(bytes)) => Self::Bytes(bytes),
            Ok(Err(error)) => Self::Error(error.to_string()),
            Err(payload) => {
                let formatted = payload.downcast_ref::<String>().map(String::as_str);
                let message = formatted.or(payload.downcast_ref::<&str>().copied());
                Self::Panic(message.unwrap_or("no message").to_owned())
            }
        }
    }

    fn miss(self, step: &'static str, input: &[u8], expected: &[Vec<u8>]) -> Miss {
        let found = match self {
            Self::Bytes(bytes) if bytes.is_empty() => "no bytes".to_owned(),
            Self::Bytes(bytes) => to_hex(bytes),
            Self::Error(message) => format!("an error: {message}"),
            Self::Panic(message) => format!("a panic: {message}"),
        };
        let expected = expected.iter().map(to_hex).collect::<Vec<_>>().join(" or ");
        Miss { step, input: to_hex(input), expected, found }
    }
}
