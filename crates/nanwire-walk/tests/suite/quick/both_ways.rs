//! The comparison itself, which the `walker` fuzz target runs too.

use super::{Framed, Framer};

/// Frames the sequence `input` both ways, while it arrives in pieces of `piece_len`.
pub(crate) fn check(input: &[u8], max_depth: usize, piece_len: usize) {
    let (mut quick, mut general) = (Framer::new(max_depth), Framer::new(max_depth));
    let (mut rest, mut len) = (input, 0);
    while len < rest.len() {
        len = rest.len().min(len + piece_len);
        let expected = match general.item_len(&rest[..len]) {
            Err(error) if error.is_truncated() => {
                Ok(Framed::Lacks(general.missing(&rest[..len], error)))
            }
            settled => settled.map(Framed::Whole),
        };
        assert_eq!(quick.frame(&rest[..len]), expected, "{:02x?}", &rest[..len]);
        assert_eq!(quick.offset(), general.offset());
        match expected {
            Ok(Framed::Whole(end)) => (rest, len) = (&rest[end..], 0),
            Ok(Framed::Lacks(_)) => {}
            Err(_) => return,
        }
    }
}
