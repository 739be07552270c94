//! `ip'…'` and `IP'…'`: an IP address or a prefix, in the forms of RFC 9164.

use core::net::IpAddr;

use nanwire_preferred::Head;

use super::ParseErrorKind as Kind;
use super::bounded::Bounded;
use super::cursor::Cursor;
use super::string::{self, Syntax};
use super::token::{Bracket, Mark, Visited, Visitor};

const IPV4_TAG: u64 = 52;
const IPV6_TAG: u64 = 54;
const NO_ADDRESS: Kind = Kind::Expected("an IPv4 or IPv6 address in ip''");

struct Address {
    tag: u64,
    /// The bits of the address, from the left.
    bits: u128,
    /// How many bytes are written.
    len: usize,
    prefix_len: Option<u32>,
}

/// The cursor is at the opening quote.
pub(super) fn visit<V: Visitor>(
    cursor: &mut Cursor<'_>,
    visitor: &mut V,
    is_tagged: bool,
    start: usize,
) -> Visited<V> {
    let mut text = Bounded::<64>::new();
    string::read(cursor, Syntax::Bytes, &mut |piece| text.push(piece))?.content?;
    let text =
        text.get().and_then(|bytes| str::from_utf8(bytes).ok()).ok_or((NO_ADDRESS, start))?;
    let address = read(text).map_err(|kind| (kind, start))?;
    if !is_tagged {
        return visit_content(&address, visitor, start);
    }
    visitor.tag(Head::tag(address.tag), start)?;
    visit_content(&address, visitor, start)?;
    visitor.close(Bracket::Round, None, start)
}

/// The bytes of an address, or `[length, bytes]` for a prefix.
fn visit_content<V: Visitor>(address: &Address, visitor: &mut V, start: usize) -> Visited<V> {
    let bytes = &address.bits.to_be_bytes()[..address.len];
    let Some(prefix_len) = address.prefix_len else { return visitor.bytes(bytes, start) };
    visitor.open(Bracket::Array, None, start)?;
    visitor.scalar(Head::unsigned(prefix_len.into()).encode(), start)?;
    visitor.mark(Mark::Comma, start)?;
    visitor.bytes(bytes, start)?;
    visitor.close(Bracket::Array, None, start)
}

fn read(text: &str) -> Result<Address, Kind> {
    let (address, digits) = match text.split_once('/') {
        Some((address, digits)) => (address, Some(digits)),
        None => (text, None),
    };
    let (tag, bits, len) = match address.parse().map_err(|_| NO_ADDRESS)? {
        IpAddr::V4(address) => (IPV4_TAG, u128::from(address.to_bits()) << 96, 4),
        IpAddr::V6(address) => (IPV6_TAG, address.to_bits(), 16),
    };
    let Some(digits) = digits else { return Ok(Address { tag, bits, len, prefix_len: None }) };

    let is_plain = digits == "0" || !digits.starts_with(['0', '+']);
    let prefix_len =
        digits.parse().ok().filter(|&count: &u32| is_plain && count as usize <= 8 * len);
    let prefix_len =
        prefix_len.ok_or(Kind::Expected("a prefix length in ip'': up to 32, or 128 for IPv6"))?;
    // The form has no room for them, and they should not vanish unnoticed.
    if bits.unbounded_shl(prefix_len) != 0 {
        return Err(Kind::Expected("a prefix in ip'' that has no bit set beyond its length"));
    }
    // A prefix leaves out its trailing zero bytes (RFC 9164 4.2).
    let len = 16 - bits.trailing_zeros() as usize / 8;
    Ok(Address { tag, bits, len, prefix_len: Some(prefix_len) })
}
