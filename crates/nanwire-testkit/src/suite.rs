//! The full test of a codec: also what it must refuse.

use std::collections::HashSet;
use std::error::Error;

use crate::__private::cases::{self, Value};
use crate::__private::{be_bytes, faulty_items};
use crate::answer::{Datum, Miss, Right};
use crate::check::{SEEDED_PATTERNS, values};
use crate::floats::{self, WIDTHS};
use crate::width::{CBOR_WIDTHS, plain_nan};
use crate::{Bits, Form, oracle};

/// What a codec promises for NaNs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Nans {
    /// Each is a float, with its sign, quiet bit and payload. [`Form::Dcbor`] has only one.
    Exact,
    /// There is only one, as RFC 8949 allows. The encoder writes the plain NaN, or refuses another.
    /// The decoder may give any NaN for a NaN.
    One,
    /// Each is exact, in tag 102 at any width. The plain NaN may also be a float.
    Tagged,
    /// The encoder refuses NaNs and infinities, as in DAG-CBOR. The decoder may.
    Refused,
}

/// Like [`check`](crate::check), but it also sends what a decoder must refuse, and gives all misses.
///
/// For a value that the type cannot hold, an error is right, and for a float type so is the nearest
/// value. An item that is cut off or has a reserved head must be an error, and so must a bignum
/// without bytes. The decoder may refuse a number of another kind, such as a bignum, or an integer
/// for a float type. If it takes one, the value must be right.
///
/// ```
/// use nanwire_testkit::{Form, Suite};
///
/// // This decoder looks only at the last byte of a longer integer.
/// let encode = |value: u8| Ok(if value < 24 { vec![value] } else { vec![0x18, value] });
/// let decode = |item: &[u8]| match *item {
///     [value @ ..24] | [0x18, value] | [0x19, _, value] => Ok(value),
///     [0x1a, _, _, _, value] | [0x1b, _, _, _, _, _, _, _, value] => Ok(value),
///     _ => Err("no u8".into()),
/// };
/// let misses = Suite::new(Form::Preferred).integers(encode, decode);
/// assert_eq!(misses[0].to_string(), "decoding 190100: expected an error, found 0");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Suite {
    form: Form,
    nans: Nans,
    is_strict: bool,
}

impl Suite {
    /// For a codec that writes in `form` and keeps every NaN. Whatever the form, its decoder reads
    /// floats of each width and integers in each size of head.
    #[must_use]
    pub const fn new(form: Form) -> Self {
        Self { form, nans: Nans::Exact, is_strict: false }
    }

    /// Sets what the codec promises for NaNs.
    #[must_use]
    pub const fn with_nans(self, nans: Nans) -> Self {
        Self { nans, ..self }
    }

    /// Sets whether the decoder must refuse each float or integer that the encoder may not write so.
    #[must_use]
    pub const fn with_strict_decoder(self, is_strict: bool) -> Self {
        Self { is_strict, ..self }
    }

    /// Tests a codec for the float type whose bits are a `B`, and returns its wrong answers and panics.
    #[must_use]
    pub fn floats<B: Bits>(
        self,
        mut encode: impl FnMut(B) -> Result<Vec<u8>, Box<dyn Error>>,
        mut decode: impl FnMut(&[u8]) -> Result<B, Box<dyn Error>>,
    ) -> Vec<Miss> {
        let width = 8 * size_of::<B>() as u32;
        let mut misses = Vec::new();
        let mut seen = HashSet::new();
        for bits in values(width).filter(|&bits| seen.insert(bits)) {
            let typed = B::try_from(bits).expect("a pattern of this width");
            let input = Datum::Bytes(be_bytes(width, bits));
            let call = || encode(typed).map(Datum::Bytes);
            misses.extend(self.float_writes(width, bits).check("encoding", input, call).err());
        }

        let fixed = cases::numbers((self.nans == Nans::Tagged).then_some(102));
        let seeded = CBOR_WIDTHS.into_iter().flat_map(|width| {
            let patterns = floats::patterns(width, SEEDED_PATTERNS).into_iter();
            patterns.map(move |bits| (oracle::float_item(width, bits), Value::Float(width, bits)))
        });
        let mut seen = HashSet::new();
        let items = fixed.into_iter().map(|case| (case.item, case.value)).chain(seeded);
        let reads = items
            .filter(|(item, _)| seen.insert(item.clone()))
            .map(|(item, value)| (self.float_reads(width, &item, &value), item));
        let read = |item: &[u8]| Ok(Datum::Bytes(be_bytes(width, decode(item)?.into())));
        misses.extend(decoding_misses(reads, read));
        misses
    }

    /// Tests a codec for an integer type, and returns its wrong answers and panics.
    ///
    /// The encoder writes the shortest head, or any under [`Form::AnyWidth`]. It may refuse what
    /// needs a bignum, and under [`Form::Dcbor`] what lies below -2^63.
    #[must_use]
    pub fn integers<T: TryFrom<i128> + Into<i128>>(
        self,
        mut encode: impl FnMut(T) -> Result<Vec<u8>, Box<dyn Error>>,
        mut decode: impl FnMut(&[u8]) -> Result<T, Box<dyn Error>>,
    ) -> Vec<Miss> {
        let mut misses = Vec::new();
        for value in cases::integer_values() {
            let Ok(typed) = T::try_from(value) else { continue };
            let call = || encode(typed).map(Datum::Bytes);
            let right = self.integer_writes(value);
            misses.extend(right.check("encoding", Datum::Integer(value), call).err());
        }
        let reads = cases::numbers(None).into_iter().map(|case| {
            let held = case.value.to_integer().filter(|&value| T::try_from(value).is_ok());
            (held.map_or(Right::ERROR, |value| self.integer_reads(&case.item, value)), case.item)
        });
        misses.extend(decoding_misses(reads, |item| Ok(Datum::Integer(decode(item)?.into()))));
        misses
    }

    fn nans(self) -> Nans {
        if (self.form, self.nans) == (Form::Dcbor, Nans::Exact) { Nans::One } else { self.nans }
    }

    fn float_writes(self, width: u32, bits: u128) -> Right {
        let plain = || self.form.items(16, plain_nan(16));
        match self.nans() {
            Nans::Refused if !is_finite(width, bits) => Right::ERROR,
            Nans::One if oracle::is_nan(width, bits) => {
                Right { allows_error: bits != plain_nan(width), ..Right::one_of(plain()) }
            }
            Nans::Tagged if oracle::is_nan(width, bits) => {
                let tagged_at = |to| Some(oracle::tagged_item(to, oracle::exact(width, bits, to)?));
                let floats = if bits == plain_nan(width) { plain() } else { Vec::new() };
                Right::one_of(floats.into_iter().chain(WIDTHS.into_iter().filter_map(tagged_at)))
            }
            _ => Right::one_of(self.form.items(width, bits)),
        }
    }

    fn float_reads(self, width: u32, item: &[u8], value: &Value) -> Right {
        let (nearest, is_exact) = value.to_float(width);
        let must_read = match *value {
            Value::Float(from, _) if !is_float(item) => from <= width,
            Value::Float(from, bits) if self.float_writes(from, bits).has(item) => true,
            Value::Float(..) if self.is_strict => return Right::ERROR,
            Value::Float(from, bits) => is_finite(from, bits) || self.nans() == Nans::Exact,
            // dCBOR writes a whole float as an integer.
            _ => self.form == Form::Dcbor && oracle::dcbor(width, nearest) == item,
        };
        Right {
            allows_any_nan: value.is_nan() && (!is_exact || self.nans() == Nans::One),
            allows_error: !(is_exact && must_read),
            ..Right::one_of([be_bytes(width, nearest)])
        }
    }

    fn integer_writes(self, value: i128) -> Right {
        let mut items = cases::integer_items(value);
        let allows_error =
            items.is_empty() || (self.form == Form::Dcbor && value < i64::MIN.into());
        if items.is_empty() || self.form != Form::AnyWidth {
            items = vec![oracle::integer(value)];
        }
        Right { allows_error, ..Right::one_of(items) }
    }

    /// The type holds the `value` of `item`.
    fn integer_reads(self, item: &[u8], value: i128) -> Right {
        let writes = self.integer_writes(value);
        if self.is_strict && !is_float(item) && !writes.has(item) {
            return Right::ERROR;
        }
        let is_plain = item[0] < 0x40;
        let allows_error = writes.allows_error || !is_plain;
        Right { answers: vec![Datum::Integer(value)], allows_any_nan: false, allows_error }
    }
}

/// Tries `reads`, and then the items that every decoder must refuse.
fn decoding_misses(
    reads: impl Iterator<Item = (Right, Vec<u8>)>,
    mut decode: impl FnMut(&[u8]) -> Result<Datum, Box<dyn Error>>,
) -> Vec<Miss> {
    let faulty = [vec![Vec::new()], faulty_items::malformed(), faulty_items::invalid_bignums()];
    let refusals = faulty.concat().into_iter().map(|item| (Right::ERROR, item));
    let miss = |(right, item): (Right, Vec<u8>)| {
        right.check("decoding", Datum::Bytes(item.clone()), || decode(&item)).err()
    };
    reads.chain(refusals).filter_map(miss).collect()
}

fn is_float(item: &[u8]) -> bool {
    matches!(item, [0xf9..=0xfb, ..])
}

fn is_finite(width: u32, bits: u128) -> bool {
    bits & oracle::infinity(width) != oracle::infinity(width)
}
