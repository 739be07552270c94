//! The fixed list of cases. Nothing in it is random, so reports can be compared.

mod exact;
mod floats;
mod typed;

use std::collections::HashSet;
use std::fmt;

use nanwire_diag::Hex;
use nanwire_numbers::{Float, NanTag};
use nanwire_walk::Head;

/// One valid item that holds a number, or an array of them.
pub(super) struct Case {
    pub(super) group: &'static str,
    pub(super) bytes: Vec<u8>,
    /// The float, if the item is one or is a tagged NaN.
    pub(super) float: Option<Float>,
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} in the group {}", Hex(&self.bytes), self.group)
    }
}

/// Every case, group by group. Plain cases come first in a group, since they make the best examples.
pub(super) fn all(nan_tag: Option<NanTag>) -> Vec<Case> {
    let mut list = List::default();
    list.add_floats("nans", floats::nans());
    if let Some(tag) = nan_tag {
        for nan in floats::nans_for_tag() {
            list.add("tag-102", tag.encode(nan).to_vec(), Some(nan.to_float()));
        }
    }
    list.add_floats("zeros", floats::zeros());
    list.add_items("zeros", exact::at_every_size(Head::unsigned(0)));
    list.add_floats("subnormals", floats::subnormals());
    list.add_floats("boundaries", floats::boundaries());
    list.add_items("integers", exact::integers());
    list.add_floats("integers", floats::large_whole_numbers());
    list.add_items("bignums", exact::bignums());
    list.add_items("decimals", exact::decimals());
    list.add_items("bigfloats", exact::bigfloats());
    list.add_items("rationals", exact::rationals());
    list.add_items("typed-arrays", typed::arrays());
    list.cases
}

/// An item that fits two groups goes to the first.
#[derive(Default)]
struct List {
    cases: Vec<Case>,
    seen: HashSet<Vec<u8>>,
}

impl List {
    fn add(&mut self, group: &'static str, bytes: Vec<u8>, float: Option<Float>) {
        if self.seen.insert(bytes.clone()) {
            self.cases.push(Case { group, bytes, float });
        }
    }

    fn add_items(&mut self, group: &'static str, items: Vec<Vec<u8>>) {
        for bytes in items {
            self.add(group, bytes, None);
        }
    }

    /// Adds each value at every width that holds it, preferred or not.
    fn add_floats(&mut self, group: &'static str, values: Vec<Float>) {
        for value in values {
            for (width, first_byte) in floats::WIDTHS.into_iter().zip([0xf9, 0xfa, 0xfb]) {
                if let Ok(float) = value.to_width(width) {
                    let bits = &float.to_be_prefix()[..width.bytes()];
                    self.add(group, [&[first_byte], bits].concat(), Some(float));
                }
            }
        }
    }
}

fn tagged_bytes(tag: u64, content: &[u8]) -> Vec<u8> {
    let heads = [Head::tag(tag), Head::bytes(content.len() as u64)].map(Head::encode);
    [heads[0].as_bytes(), heads[1].as_bytes(), content].concat()
}
