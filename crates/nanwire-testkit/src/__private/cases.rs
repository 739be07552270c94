//! The numbers that [`Suite`](crate::Suite), `nanwire audit` and the fuzzers' seeds share, as items.

use std::collections::HashSet;

use crate::__private::{be_bytes, to_hex};
use crate::floats::WIDTHS;
use crate::width::{CBOR_WIDTHS, sign_bit};
use crate::{floats, integers, oracle};

/// The groups, in the order of a report.
pub const GROUPS: [&str; 7] =
    ["nans", "tag-102", "zeros", "subnormals", "boundaries", "integers", "bignums"];

/// A valid item that holds one number.
#[derive(Clone, Debug)]
pub struct Case {
    /// Its group in `nanwire audit`.
    pub group: &'static str,
    /// Its bytes.
    pub item: Vec<u8>,
    /// What they stand for.
    pub value: Value,
}

/// A number.
#[derive(Clone, Debug)]
pub enum Value {
    /// A width and bits.
    Float(u32, u128),
    /// An integer.
    Integer(i128),
    /// An integer beyond `i128`, as a hex float.
    Huge(String),
}

impl Value {
    /// The nearest float, and whether it is exact. An inexact NaN is merely cut.
    pub fn to_float(&self, width: u32) -> (u128, bool) {
        match self {
            Self::Float(from, bits) => oracle::convert(*from, *bits, width),
            Self::Integer(value) => oracle::parse(width, &value.to_string()),
            Self::Huge(text) => oracle::parse(width, text),
        }
    }

    /// The `i128` that equals it, if there is one. -0.0 has none.
    pub fn to_integer(&self) -> Option<i128> {
        match self {
            Self::Float(width, bits) => oracle::to_i128(*width, *bits),
            Self::Integer(value) => Some(*value),
            Self::Huge(_) => None,
        }
    }

    /// Whether it is a NaN.
    pub fn is_nan(&self) -> bool {
        matches!(*self, Self::Float(width, bits) if oracle::is_nan(width, bits))
    }
}

/// Every case, group by group. Plain cases come first in a group, since they make the best examples.
pub fn numbers(nan_tag: Option<u64>) -> Vec<Case> {
    let mut cases = integer_cases();
    for width in WIDTHS {
        for bits in plainest_first(width) {
            if let Some(tag) = nan_tag.filter(|_| oracle::is_nan(width, bits)) {
                let item = tagged_bytes(tag, &be_bytes(width, bits));
                cases.push(Case { group: "tag-102", item, value: Value::Float(width, bits) });
            }
            if width <= 64 {
                cases.extend(at_every_width(width, bits));
            }
        }
    }
    cases.extend(bignums());
    let mut seen = HashSet::new();
    cases.retain(|case| seen.insert(case.item.clone()));
    cases.sort_by_cached_key(|case| GROUPS.iter().position(|&group| group == case.group));
    cases
}

/// The [`floats::boundaries`]: those with few bits in the significand first, and then those near 1.
pub fn plainest_first(width: u32) -> Vec<u128> {
    let one = oracle::parse(width, "1").0;
    let significand = (1 << oracle::significand_bits(width)) - 1;
    let mut patterns = floats::boundaries(width).to_vec();
    patterns.sort_by_cached_key(|&bits| {
        let magnitude = bits & !sign_bit(width);
        // Of the NaNs, the quiet one is the greatest.
        let distance =
            if oracle::is_nan(width, bits) { !magnitude } else { magnitude.abs_diff(one) };
        ((bits & significand).count_ones(), distance)
    });
    patterns
}

/// The group of a float.
pub fn group_of(width: u32, bits: u128) -> &'static str {
    let magnitude = bits & !sign_bit(width);
    let (least_width, shortest) = oracle::shortest(width, magnitude);
    let double = oracle::convert(width, magnitude, 64).0;
    // Here a codec may turn a float into an integer that is too large for its type.
    let is_near = |power: u128| double.abs_diff((1023 + power) << 52) <= 2;
    match shortest {
        0 => "zeros",
        _ if oracle::is_nan(width, bits) => "nans",
        _ if shortest & oracle::infinity(least_width) == 0 => "subnormals",
        _ if [31, 32, 63, 64].into_iter().any(is_near) => "integers",
        _ => "boundaries",
    }
}

fn at_every_width(width: u32, bits: u128) -> impl Iterator<Item = Case> {
    let group = group_of(width, bits);
    CBOR_WIDTHS.into_iter().filter_map(move |to| {
        let bits = oracle::exact(width, bits, to)?;
        Some(Case { group, item: oracle::float_item(to, bits), value: Value::Float(to, bits) })
    })
}

/// The [`integers::boundaries`] and each power of two, those nearest to zero first.
pub fn integer_values() -> Vec<i128> {
    let mut values = integers::boundaries();
    values.extend((0..64).flat_map(|power| [1 << power, -1 - (1 << power)]));
    values.sort_by_key(|&value| (value.unsigned_abs(), value < 0));
    values.dedup();
    values
}

fn integer_cases() -> Vec<Case> {
    let cases_of = |value| {
        let group = if value == 0 { "zeros" } else { "integers" };
        let items = integer_items(value).into_iter();
        items.map(move |item| Case { group, item, value: Value::Integer(value) })
    };
    integer_values().into_iter().flat_map(cases_of).collect()
}

/// The integer in each size of head that holds it.
pub(crate) fn integer_items(value: i128) -> Vec<Vec<u8>> {
    let (major, argument) = if value < 0 { (1, -1 - value) } else { (0, value) };
    u64::try_from(argument).map_or(Vec::new(), |argument| heads(major, argument))
}

/// Shortest first.
fn heads(major: u8, argument: u64) -> Vec<Vec<u8>> {
    let immediate = (argument < 24).then(|| vec![(major << 5) | argument as u8]);
    let sizes = [(24, 8), (25, 16), (26, 32), (27, 64)].into_iter();
    let longer = sizes
        .filter(|&(_, bits)| u128::from(argument) >> bits == 0)
        .map(|(info, bits)| [vec![(major << 5) | info], be_bytes(bits, argument.into())].concat());
    immediate.into_iter().chain(longer).collect()
}

pub(crate) fn head(major: u8, argument: u64) -> Vec<u8> {
    heads(major, argument).swap_remove(0)
}

fn byte_string(content: &[u8]) -> Vec<u8> {
    [&head(2, content.len() as u64), content].concat()
}

/// A tag around a byte string.
pub fn tagged_bytes(tag: u64, content: &[u8]) -> Vec<u8> {
    [head(6, tag), byte_string(content)].concat()
}

fn bignums() -> Vec<Case> {
    let mut contents = Vec::new();
    // Those of up to 8 bytes are not preferred, since a head would hold them.
    for len in [9, 10, 12, 15, 16, 17, 24, 32, 33, 64, 1, 2, 4, 7, 8] {
        for (first, middle, last) in
            [(1, 0, 0), (1, 0, 1), (0x7f, 0xff, 0xff), (0x80, 0, 0), (0xff, 0xff, 0xff)]
        {
            let mut content = vec![middle; len];
            content[len - 1] = last;
            content[0] = first;
            contents.push(content);
        }
    }
    let padded: Vec<_> = contents.iter().map(|content| [&[0, 0], &content[..]].concat()).collect();
    contents.extend(padded.into_iter().chain([vec![], vec![0]]));
    let mut strings: Vec<_> = contents.iter().map(|it| (byte_string(it), &it[..])).collect();

    // One chunk for each byte; and then a single byte, an empty chunk and the rest.
    let in_chunks = |chunks: Vec<&[u8]>| {
        [vec![0x5f], chunks.into_iter().flat_map(byte_string).collect(), vec![0xff]].concat()
    };
    for content in contents.iter().filter(|content| matches!(content.len(), 0 | 2 | 8 | 9 | 17)) {
        let (first, rest) = content.split_at(content.len().min(1));
        strings.push((in_chunks(content.chunks(1).collect()), content));
        strings.push((in_chunks(vec![first, &[], rest]), content));
    }
    let with_each_tag = |(string, content): (Vec<u8>, &[u8])| {
        [(0xc2, false), (0xc3, true)].map(|(tag, is_negative)| Case {
            group: "bignums",
            item: [&[tag], &string[..]].concat(),
            value: value_of_bignum(is_negative, content),
        })
    };
    strings.into_iter().flat_map(with_each_tag).collect()
}

/// RFC 8949 3.4.3: tag 3 stands for -1 - n.
fn value_of_bignum(is_negative: bool, content: &[u8]) -> Value {
    let mut magnitude = [&[0], content].concat();
    match i128::from_str_radix(&to_hex(&magnitude), 16) {
        Ok(small) => Value::Integer(if is_negative { -1 - small } else { small }),
        Err(_) if is_negative => {
            for byte in magnitude.iter_mut().rev() {
                *byte = byte.wrapping_add(1);
                if *byte != 0 {
                    break;
                }
            }
            Value::Huge(format!("-0x{}p0", to_hex(magnitude)))
        }
        Err(_) => Value::Huge(format!("0x{}p0", to_hex(magnitude))),
    }
}
