//! The two ways to skip an item: the walker's, and the reader's without allocation.

use nanwire_testkit::{Rng, hex, items, on_small_stack};
use nanwire_walk::{ErrorKind, Reader, Walker};

#[test]
fn a_reader_skips_exactly_one_item() {
    for seed in 0..2_000 {
        let item = items::item(seed).bytes;
        let input = [&item[..], &[0xff]].concat();
        let mut reader = Reader::new(&input);
        assert_eq!(reader.skip(), Ok(&item[..]));
        assert_eq!(reader.rest(), [0xff]);

        let mut reader = Reader::new(&item[..seed as usize % item.len()]);
        assert!(reader.skip().unwrap_err().is_truncated());
        assert_eq!(reader.offset(), 0);
    }
}

#[test]
fn both_refuse_the_same_damaged_items() {
    let mut rng = Rng::with_seed(1);
    let mut refused = 0;
    for seed in 0..5_000 {
        let mut item = items::item(seed).bytes;
        let index = rng.usize(..item.len());
        item[index] = [0xff, 0x9f, 0xbf, 0x7f, rng.u8(..)][rng.usize(..5)];
        let by_walker = Walker::new(&item).skip_item();
        match Reader::new(&item).skip() {
            // Only the walker knows which open item is the one that is cut off.
            Err(error) if error.is_truncated() => assert!(by_walker.unwrap_err().is_truncated()),
            by_reader => assert_eq!(by_reader, by_walker),
        }
        refused += usize::from(by_walker.is_err());
    }
    assert!(refused > 1_000);
}

#[test]
fn only_indefinite_nesting_is_limited_for_a_reader() {
    on_small_stack(|| {
        let definite = [hex("81c1a100").repeat(100_000), vec![0]].concat();
        assert_eq!(Reader::new(&definite).skip(), Ok(&definite[..]));
    });
    let indefinite = |depth| [hex("9f81").repeat(depth), vec![0], vec![0xff; depth]].concat();
    assert!(Reader::new(&indefinite(32)).skip().is_ok());
    let error = Reader::new(&indefinite(33)).skip().unwrap_err();
    assert_eq!((error.kind(), error.offset()), (ErrorKind::TooDeep(32), 64));
}

#[test]
fn claimed_lengths_do_not_wrap_the_count() {
    let input = hex("83 9bffffffffffffffff bbffffffffffffffff c1 00");
    assert!(Reader::new(&input).skip().unwrap_err().is_truncated());
}

#[test]
fn a_strict_reader_checks_every_head() {
    for (input, offset) in [("81 1801", 1), ("82 00 9fff", 2), ("c1 fa3fc00000", 1)] {
        let error = Reader::new(&hex(input)).strict().skip().unwrap_err();
        assert_eq!((error.kind(), error.offset()), (ErrorKind::NotPreferred, offset));
    }
}
