//! What the first byte says about a head.

use nanwire_preferred::{Head, Reader};

#[test]
fn the_first_byte_tells_the_length() {
    for first in 0..=255_u8 {
        // RFC 8949 3, and appendix F for the major types that cannot be indefinite.
        let expected = match (first >> 5, first & 31) {
            (_, 0..=23) | (2..=5 | 7, 31) => Some(1),
            (_, 24) => Some(2),
            (_, 25) => Some(3),
            (_, 26) => Some(5),
            (_, 27) => Some(9),
            _ => None,
        };
        assert_eq!(Head::len_from_first_byte(first), expected, "{first:02x}");
    }
}

#[test]
fn booleans_and_null_equal_the_heads_that_are_read() {
    for (byte, head) in [(0xf4, Head::bool(false)), (0xf5, Head::bool(true)), (0xf6, Head::NULL)] {
        assert_eq!(Reader::new(&[byte]).peek_head(), Ok(head));
    }
}
