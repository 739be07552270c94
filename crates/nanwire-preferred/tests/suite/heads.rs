//! Reading heads.

use nanwire_preferred::{Float, Head, Reader};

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

#[test]
fn the_loop_reads_heads_as_a_reader_does() {
    for initial in 0..=u8::MAX {
        for second in [0, 31, 32, 0xff] {
            let input = [initial, second, 2, 3, 4, 5, 6, 7, 8];
            for len in 0..=input.len() {
                let head = Reader::new(&input[..len]).read_head().ok();
                assert_eq!(Head::at(&input[..len], 0), head.map(|head| (head, head.encoded_len())));
            }
        }
    }
}

#[test]
fn a_double_is_its_next_eight_bytes() {
    let input = [0x00, 0xfb, 1, 2, 3, 4, 5, 6, 7, 8];
    let value = Head::double_at(&input, 1).and_then(Head::to_float);
    assert_eq!(value, Some(Float::from_bits64(0x0102_0304_0506_0708)));
    assert_eq!(Head::double_at(&input[..9], 1), None);
}
