//! Which names of fields stand for an integer, under `Options::with_integer_keys`.

use nanwire_preferred::{Head, Type};

/// The integer that `name` spells, if it spells it in the usual way and one head holds it.
///
/// For the constant name of an ordinary field, this compiles to nothing.
#[inline(always)]
pub(crate) fn of_name(name: &str) -> Option<i128> {
    match name.as_bytes() {
        [b'0'] => Some(0),
        [b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..] => parse(name),
        _ => None,
    }
}

fn parse(name: &str) -> Option<i128> {
    name.parse().ok().filter(|key| (-(1 << 64)..1 << 64).contains(key))
}

/// The integer that `head` is, if it is one.
pub(crate) fn of_head(head: Head) -> Option<i128> {
    match head.ty() {
        Type::Unsigned => Some(head.argument().into()),
        Type::Negative => Some(-1 - i128::from(head.argument())),
        _ => None,
    }
}
