//! A normalized key: bytes that are equal for two keys exactly if those differ at most in encoding.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::convert::Infallible;

use nanwire_numbers::{ByteOrder, Encode};
use nanwire_preferred::{Head, Type};
use nanwire_walk::__private::sort_entries;

use crate::cursor::Cursor;
use crate::item::Item;
use crate::{Error, ErrorKind};

// A map is moved when it is sorted, and again with each map around it. These bound that work.
const MOVES_FOR_EACH_BYTE: usize = 64;
const FREE_MOVES: usize = 4 << 20;

/// An array, a map or a tag that is being normalized.
struct Open {
    cursor: Cursor,
    /// For a map: where each normalized entry starts.
    entries: Option<Vec<u32>>,
    /// The value whose key was written last.
    value: Option<usize>,
}

/// Replaces `normalized` with the bytes for the key at `key`: its preferred encoding, with maps sorted.
/// The mark of a CBOR file stays, since a valid map may have both `1` and `55799(1)` as keys.
pub(crate) fn normalize(
    item: &Item<'_>,
    key: usize,
    normalized: &mut Vec<u8>,
) -> Result<(), Error> {
    normalized.clear();
    let Some(outermost) = begin(item, key, normalized) else { return Ok(()) };
    let mut moves_left =
        item.bytes(key).len().saturating_mul(MOVES_FOR_EACH_BYTE).saturating_add(FREE_MOVES);
    let mut stack = alloc::vec![outermost];
    while let Some(open) = stack.last_mut() {
        if let Some(value) = open.value.take() {
            stack.extend(begin(item, value, normalized));
        } else if let Some(next) = open.cursor.next(item) {
            if let Some(entries) = &mut open.entries {
                entries.push(normalized.len() as u32);
                open.value = Some(item.end(next));
            }
            stack.extend(begin(item, next, normalized));
        } else if let Some(Open { entries: Some(entries), .. }) = stack.pop() {
            let moved =
                sort_entries(normalized, entries.len(), |index| entries[index] as usize, by_key);
            moves_left =
                moves_left.checked_sub(moved).ok_or(item.error(ErrorKind::KeyTooComplex, key))?;
        }
    }
    Ok(())
}

/// Writes all of a leaf, or only the head of a part that holds others.
fn begin(item: &Item<'_>, at: usize, normalized: &mut Vec<u8>) -> Option<Open> {
    let head = item.head(at);
    if let Some(number) = item.number(at) {
        append(&number, normalized);
    } else if let Some(array) = item.typed_array(at) {
        append(&array.with_byte_order(ByteOrder::Big), normalized);
    } else if matches!(head.ty(), Type::Bytes | Type::Text) {
        let content = item.string(at);
        normalized.extend_from_slice(&head.with_argument(content.len() as u64).encode());
        content.chunks().for_each(|chunk| normalized.extend_from_slice(chunk));
    } else if head.ty() == Type::Simple {
        normalized.extend_from_slice(&head.encode());
    } else {
        let cursor = Cursor::new(item, at);
        let argument = if head.is_indefinite() { cursor.remaining(item) } else { head.argument() };
        normalized.extend_from_slice(&head.with_argument(argument).encode());
        return Some(Open {
            cursor,
            entries: (head.ty() == Type::Map).then(Vec::new),
            value: None,
        });
    }
    None
}

fn append(value: &impl Encode, normalized: &mut Vec<u8>) {
    let Ok(()) = value.write_with(&mut |piece| {
        normalized.extend_from_slice(piece);
        Ok::<(), Infallible>(())
    });
}

/// Orders two entries by their keys alone. Those with the same key must keep their order, since that
/// may decide which of them counts.
fn by_key(left: &[u8], right: &[u8]) -> Ordering {
    let common = left.iter().zip(right).take_while(|(a, b)| a == b).count();
    if holds_an_item(&left[..common]) {
        Ordering::Equal
    } else {
        left.get(common).cmp(&right.get(common))
    }
}

/// Whether the start of a normalized key, whose lengths are all definite, has at least one whole item.
fn holds_an_item(start: &[u8]) -> bool {
    let (mut at, mut owed) = (0, 1);
    while owed > 0 {
        let Some((head, len)) = Head::at(start, at) else { return false };
        (at, owed) = (at + len, owed - 1);
        match head.ty() {
            Type::Bytes | Type::Text => at += head.argument() as usize,
            Type::Array => owed += head.argument(),
            Type::Map => owed += 2 * head.argument(),
            Type::Tag => owed += 1,
            _ => {}
        }
    }
    at <= start.len()
}
