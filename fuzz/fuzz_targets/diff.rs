#![no_main]

use nanwire::diff::{Change, Counts, Differ, ErrorKind};
use nanwire::profile::{Profile, Rules};
use nanwire::walk::Walker;

/// Every path and value must print.
fn compare(differ: Differ, before: &[u8], after: &[u8]) -> Result<Counts, ErrorKind> {
    let result = differ.compare(before, after, |difference| {
        assert!(difference.path().as_str().starts_with('$'));
        assert_eq!(difference.before().is_none(), difference.change() == Change::Added);
        assert_eq!(difference.after().is_none(), difference.change() == Change::Removed);
        for value in difference.before().into_iter().chain(difference.after()) {
            assert!(!value.to_string().contains(char::is_control));
        }
    });
    result.map_err(|error| error.kind())
}

fn against_cde(item: &[u8]) {
    let Ok(cde) = Rules::new(Profile::Cde).convert(item) else { return };
    let cde = cde.into_bytes();
    match compare(Differ::new(), item, &cde) {
        Ok(counts) => {
            assert!(counts.is_same_data());
            assert_eq!(counts == Counts::default(), item == cde);
        }
        Err(kind) => assert!(matches!(kind, ErrorKind::Reference(_)) && item != cde),
    }
}

fn both_ways(differ: Differ, one: &[u8], other: &[u8]) {
    let (forth, back) = match (compare(differ, one, other), compare(differ, other, one)) {
        (Ok(forth), Ok(back)) => (forth, back),
        (forth, back) => return assert!(forth.is_err() && back.is_err()),
    };
    assert_eq!(forth == Counts::default(), one == other);
    assert_eq!(forth.of(Change::Added), back.of(Change::Removed));
    assert_eq!(forth.of(Change::Removed), back.of(Change::Added));
    for change in [Change::Encoding, Change::Type, Change::Value] {
        assert_eq!(forth.of(change), back.of(change));
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Ok(item) = Walker::new(data).skip_item() else {
        let expected = if data.is_empty() { Ok(Counts::default()) } else { Err(true) };
        assert_eq!(
            compare(Differ::new(), data, data).map_err(|kind| matches!(kind, ErrorKind::Cbor(_))),
            expected
        );
        return;
    };
    against_cde(item);
    // A near copy gets deeper into the comparison than a second item does.
    let mut near = item.to_vec();
    near[usize::from(data[data.len() - 1]) % item.len()] ^= 1;
    for differ in [Differ::new(), Differ::new().with_embedded(true)] {
        both_ways(differ, item, &data[item.len()..]);
        both_ways(differ, item, &near);
    }
});
