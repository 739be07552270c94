//! Skipping an item without allocation.

use nanwire_preferred::{ErrorKind, Reader};
use nanwire_testkit::__private::{hex, items, on_small_stack};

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

#[test]
fn a_break_ends_only_an_indefinite_item_between_its_members() {
    for (input, offset) in
        [("ff", 0), ("81 ff", 1), ("c1 ff", 1), ("bf 00 ff", 2), ("9f 82 00 ff", 3)]
    {
        let error = Reader::new(&hex(input)).skip().unwrap_err();
        assert_eq!((error.kind(), error.offset()), (ErrorKind::UnexpectedBreak, offset), "{input}");
    }
}
