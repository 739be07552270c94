//! The list of cases for each mode. Nothing in it is random, so reports can be compared.

mod exact;
mod typed;

use std::collections::HashSet;
use std::fmt;

use nanwire_diag::Hex;
use nanwire_numbers::NanTag;
use nanwire_testkit::__private::cases::{self as kit, Value};
use nanwire_testkit::__private::{be_bytes, faulty_items};
use nanwire_testkit::oracle;

use super::types::{TYPES, Type};
use crate::args::Mode;

/// One line for the command.
pub(super) struct Case {
    pub(super) group: &'static str,
    pub(super) line: String,
    /// The item that is sent. Where a value is sent, an item that holds it at the width of its type.
    pub(super) bytes: Vec<u8>,
    /// The item's number, unless it is in parts or is an array.
    pub(super) value: Option<Value>,
    /// The type to decode into.
    pub(super) target: Option<Type>,
}

impl Case {
    fn of_item(group: &'static str, bytes: Vec<u8>, value: Option<Value>) -> Self {
        Self { group, line: Hex(&bytes).to_string(), bytes, value, target: None }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} in the group {}", self.line, self.group)
    }
}

/// Every case, group by group. Plain cases come first in a group, since they make the best examples.
pub(super) fn all(mode: Mode, nan_tag: Option<NanTag>) -> Vec<Case> {
    let nan_tag = nan_tag.map(NanTag::number);
    let mut cases = match mode {
        Mode::RoundTrip => round_trips(nan_tag),
        Mode::Decode => kit::numbers(nan_tag).iter().flat_map(into_each_type).collect(),
        Mode::Encode => values(),
        Mode::Reject => items([
            ("malformed", faulty_items::malformed()),
            ("invalid", faulty_items::invalid(nan_tag)),
        ]),
    };
    let mut seen = HashSet::new();
    cases.retain(|case| seen.insert(case.line.clone()));
    cases
}

fn items<const N: usize>(groups: [(&'static str, Vec<Vec<u8>>); N]) -> Vec<Case> {
    let cases_of = |(group, items): (_, Vec<_>)| {
        items.into_iter().map(move |item| Case::of_item(group, item, None))
    };
    groups.into_iter().flat_map(cases_of).collect()
}

fn round_trips(nan_tag: Option<u64>) -> Vec<Case> {
    let numbers = kit::numbers(nan_tag).into_iter();
    let others = items([
        ("decimals", exact::decimals()),
        ("bigfloats", exact::bigfloats()),
        ("rationals", exact::rationals()),
        ("typed-arrays", typed::arrays()),
    ]);
    numbers
        .map(|case| Case::of_item(case.group, case.item, Some(case.value)))
        .chain(others)
        .collect()
}

fn into_each_type(case: &kit::Case) -> impl Iterator<Item = Case> {
    // The other floats would only be thousands more that no integer type holds.
    let suits_integers = match case.value {
        Value::Float(width, _) => width == 16 || case.group == "integers",
        _ => true,
    };
    let types = TYPES.into_iter().filter(move |ty| suits_integers || matches!(ty, Type::Float(_)));
    types.map(|ty| Case {
        group: case.group,
        line: format!("{ty} {}", Hex(&case.item)),
        bytes: case.item.clone(),
        value: Some(case.value.clone()),
        target: Some(ty),
    })
}

fn values() -> Vec<Case> {
    let mut cases = Vec::new();
    for ty in TYPES {
        let mut add = |group, text: String, bytes| {
            cases.push(Case {
                group,
                line: format!("{ty} {text}"),
                bytes,
                value: None,
                target: None,
            });
        };
        if let Type::Float(width) = ty {
            for bits in kit::plainest_first(width) {
                let text = Hex(&be_bytes(width, bits)).to_string();
                add(kit::group_of(width, bits), text, oracle::float_item(width, bits));
            }
        }
        for value in kit::integer_values().into_iter().filter(|&value| ty.holds(value)) {
            let group = if value == 0 { "zeros" } else { "integers" };
            add(group, value.to_string(), oracle::integer(value));
        }
    }
    cases.sort_by_cached_key(|case| kit::GROUPS.iter().position(|&group| group == case.group));
    cases
}
