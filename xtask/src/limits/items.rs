//! Large items to build cases from.

use nanwire::preferred::Head;
use nanwire_testkit::__private::hex;

pub(super) fn byte_string(content: &[u8]) -> Vec<u8> {
    [&Head::bytes(content.len() as u64).encode(), content].concat()
}

/// An array of `count` copies of the item that `element` gives in hex.
pub(super) fn array_of(count: usize, element: &str) -> Vec<u8> {
    [Head::array(count as u64).encode().to_vec(), hex(element).repeat(count)].concat()
}
