//! A list of byte values, in hex or in decimal.

use data_encoding::HEXLOWER_PERMISSIVE;

use super::problem::{Place, Problem};
use super::values::{self, Value};

const EITHER_RADIX: &str =
    "this could be decimal as well as hex; --from dec or --from hex settles it";
const BESIDE_0X: &str =
    "beside 0x numbers this could be decimal or hex; pass --from dec, or write 0x";
const BESIDE_ESCAPES: &str = "beside \\x escapes, digits could be characters; b'…' reads them so";
const ODD: &str = "the hex has an odd number of digits";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Radix {
    Hex,
    Decimal,
}

/// What a first look at a list has found. Each `Option` says where the first of its kind is.
#[derive(Default)]
pub(super) struct List<'a> {
    text: &'a str,
    place: Place,
    pub(super) count: usize,
    /// Commas or brackets. Pairs of digits without them are hex.
    has_marks: bool,
    is_nested: bool,
    has_0x: bool,
    has_escape: bool,
    has_long_run: bool,
    /// A value without `0x` or `\x`, whose radix is that of the list.
    bare: Option<usize>,
    /// A bare value that is one byte in hex and another in decimal.
    doubtful: Option<usize>,
    has_bare_non_pair: bool,
    has_letter: bool,
    shows_hex: bool,
    shows_decimal: bool,
}

impl<'a> List<'a> {
    pub(super) fn new(text: &'a str, place: Place) -> Result<Self, Problem> {
        let has_marks = text.contains([',', '[', '{']);
        let mut list =
            Self { text, place, has_marks, shows_hex: text.starts_with("h'"), ..Self::default() };
        let depth = values::for_each(text, place, |value| {
            list.look_at(value);
            Ok(())
        })?;
        Ok(Self { is_nested: depth > 1, ..list })
    }

    fn look_at(&mut self, Value { at, prefix, digits }: Value<'_>) {
        self.count += 1;
        self.has_long_run |= digits.len() > 2;
        self.has_0x |= prefix == "0x";
        self.has_escape |= prefix == "\\x";
        if matches!(prefix, "" | "-") {
            // Nobody writes a decimal byte with a letter or a leading zero.
            let has_letter = digits.bytes().any(|digit| digit > b'9');
            let is_hex = has_letter || digits.len() > 1 && digits.starts_with('0');
            self.has_letter |= has_letter;
            self.shows_hex |= is_hex;
            // No hex byte has a sign or three digits.
            self.shows_decimal |= prefix == "-" || digits.len() == 3;
            self.has_bare_non_pair |= prefix == "-" || digits.len() % 2 == 1;
            self.bare = self.bare.or(Some(at));
            self.doubtful = self.doubtful.or((!is_hex && digits.len() > 1).then_some(at));
        }
    }

    /// The radix that the values prove, or else that of their wrapper.
    pub(super) fn own_radix(&self, wrapper: Option<Radix>) -> Result<Option<Radix>, Problem> {
        // `bytes([24, 00])` has a sign of each.
        if let (Some(Radix::Decimal), Some(at)) = (wrapper, self.doubtful)
            && self.shows_hex
            && !self.has_letter
        {
            return Err(Problem::Other(self.place_of(at), EITHER_RADIX));
        }
        let is_decimal = self.has_marks && self.shows_decimal;
        Ok(self
            .shows_hex
            .then_some(Radix::Hex)
            .or(is_decimal.then_some(Radix::Decimal))
            .or(wrapper))
    }

    fn place_of(&self, at: usize) -> Place {
        self.place.after(&self.text[..at])
    }

    /// Adds the bytes to `out`. `known` is the radix for certain, and `earlier` that of earlier lists.
    pub(super) fn read(
        &self,
        known: Option<Radix>,
        earlier: Option<Radix>,
        out: &mut Vec<u8>,
    ) -> Result<(), Problem> {
        let may_be_decimal = self.bare.is_some()
            && !self.has_0x
            && (self.has_marks || self.count > 1 && self.has_bare_non_pair);
        let radix = known.or(if may_be_decimal { earlier } else { Some(Radix::Hex) });
        let obstacle = match radix {
            _ if self.has_escape && self.bare.is_some() => self.bare.map(|at| (at, BESIDE_ESCAPES)),
            None => Some((0, EITHER_RADIX)),
            Some(Radix::Hex) if self.has_0x && self.has_marks => {
                self.doubtful.map(|at| (at, BESIDE_0X))
            }
            Some(Radix::Decimal) if self.is_nested => {
                Some((0, "a list of bytes holds no other lists"))
            }
            Some(Radix::Decimal)
                if self.text.contains(['[', '{']) && !self.text.contains([']', '}']) =>
            {
                Some((self.text.len(), "the list lacks its closing bracket"))
            }
            Some(_) => None,
        };
        if let Some((at, why)) = obstacle {
            return Err(Problem::Other(self.place_of(at), why));
        }
        let is_decimal = radix == Some(Radix::Decimal);
        let add = |value: Value<'_>| match value.prefix {
            "-" if !is_decimal => Err(Problem::Character(self.place_of(value.at), '-', "hex")),
            _ => self
                .add(value, is_decimal, out)
                .map_err(|why| Problem::Other(self.place_of(value.at), why)),
        };
        values::for_each(self.text, self.place, add).map(drop)
    }

    fn add(
        &self,
        value: Value<'_>,
        is_decimal: bool,
        out: &mut Vec<u8>,
    ) -> Result<(), &'static str> {
        let Value { prefix, digits, .. } = value;
        // One digit makes a byte only among other bytes.
        let is_among_bytes = !self.has_long_run && (self.count > 1 || self.has_marks);
        match (prefix, digits.len()) {
            ("" | "-", _) if is_decimal => {
                out.push(decimal_byte(value).ok_or("this is no decimal byte, from -128 to 255")?)
            }
            ("", 10) if self.has_marks && digits.starts_with("0b") => {
                return Err("binary literals are not read");
            }
            ("\\x", len) if len != 2 => return Err("\\x takes exactly two hex digits"),
            (_, 0) => return Err("0x lacks its digits"),
            (_, 1) if prefix == "0x" || is_among_bytes => {
                out.push(u8::from_str_radix(digits, 16).map_err(|_| ODD)?)
            }
            (_, len) => {
                let start = out.len();
                let len = HEXLOWER_PERMISSIVE.decode_len(len).map_err(|_| ODD)?;
                out.resize(start + len, 0);
                HEXLOWER_PERMISSIVE
                    .decode_mut(digits.as_bytes(), &mut out[start..])
                    .map_err(|_| ODD)?;
            }
        }
        Ok(())
    }
}

/// Java's bytes are signed: -1 is `ff`.
fn decimal_byte(Value { prefix, digits, .. }: Value<'_>) -> Option<u8> {
    let magnitude: u8 = digits.parse().ok().filter(|_| digits.len() <= 3)?;
    match prefix {
        "-" => (magnitude <= 128).then_some(magnitude.wrapping_neg()),
        _ => Some(magnitude),
    }
}
