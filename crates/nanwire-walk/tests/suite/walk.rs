//! Events, paths, faults and framing.

use nanwire_testkit::__private::{hex, items, on_small_stack};
use nanwire_walk::{DEFAULT_MAX_DEPTH, Document, ErrorKind, Framer, Step, Walker};

#[test]
fn events_have_offsets_roles_and_ends() {
    let input = hex("bf 6161 c1 80 ff 5f 4101 ff");
    let mut walker = Walker::new(&input);
    let mut seen = Vec::new();
    while let Some(event) = walker.next_event().unwrap() {
        let end = if event.is_end { "/" } else { "" };
        seen.push(format!(
            "{} {:?} {end}{:?} {:?}",
            event.offset,
            event.role,
            event.head.ty(),
            event.content
        ));
    }
    let expected = "0 Top Map [], 1 Key Text [97], 3 Value Tag [], 4 Tagged Array [], 5 Tagged /Array [], \
        5 Value /Tag [], 5 Top /Map [], 6 Top Bytes [], 7 Chunk Bytes [1], 9 Top /Bytes []";
    assert_eq!(seen.join(", "), expected);
}

#[test]
fn steps_lead_to_the_latest_item() {
    let input = hex("a2 00 00 8101 c1 82 00 02");
    let steps_at = |offset| {
        let mut walker = Walker::new(&input);
        while walker
            .next_event()
            .unwrap()
            .is_some_and(|event| event.is_end || event.offset != offset)
        {}
        walker.steps().collect::<Vec<_>>()
    };
    assert_eq!(steps_at(0), []);
    assert_eq!(steps_at(4), [Step::Key(1), Step::Element(0)]);
    assert_eq!(steps_at(6), [Step::Value(&[0x81, 1])]);
    assert_eq!(steps_at(8), [Step::Value(&[0x81, 1]), Step::Element(1)]);
}

#[test]
fn each_kind_of_malformed_input() {
    for (input, message) in [
        ("8201fa3fc0", "the float at offset 2 lacks 2 bytes"),
        ("01 8301", "the array at offset 1 lacks at least 2 bytes"),
        ("bbffffffffffffffff", "the map at offset 0 lacks at least 18446744073709551615 bytes"),
        ("c1", "the tag at offset 0 lacks at least 1 byte"),
        ("7f6161", "the text string at offset 0 lacks 1 byte"),
        ("ff", "at offset 0: a break (0xff) stands where an item must be"),
        ("81ff", "at offset 1: a break (0xff) stands where an item must be"),
        ("bf00ff", "at offset 2: a break (0xff) stands where an item must be"),
        ("9fc1ff", "at offset 2: a break (0xff) stands where an item must be"),
        ("7f4100ff", "at offset 1: a chunk must be a definite-length text string"),
        ("5f5fffff", "at offset 1: a chunk must be a definite-length byte string"),
        ("811f", "at offset 1: 0x1f is reserved and starts no item"),
    ] {
        let input = hex(input);
        let mut walker = Walker::new(&input);
        let error = std::iter::repeat_with(|| walker.skip_item()).find_map(Result::err).unwrap();
        assert_eq!(error.to_string(), message);
        assert_eq!(walker.next_event(), Err(error));
    }
}

#[test]
fn framing_byte_by_byte_finds_every_item() {
    let mut framer = Framer::new(DEFAULT_MAX_DEPTH);
    let mut offset = 0;
    for seed in 0..2_000 {
        let item = items::item(seed).bytes;
        assert!(
            (0..item.len()).all(|cut| framer.item_len(&item[..cut]).unwrap_err().is_truncated())
        );
        assert_eq!(framer.offset(), offset);
        assert_eq!(framer.item_len(&[&item[..], &[0]].concat()), Ok(item.len()));
        assert_eq!(Walker::new(&item).skip_item(), Ok(&item[..]));
        offset += item.len();
    }
}

#[test]
fn reading_what_is_missing_ends_exactly_with_the_item() {
    for seed in 0..2_000 {
        let item = items::item(seed).bytes;
        let mut framer = Framer::new(DEFAULT_MAX_DEPTH);
        let mut len = 0;
        while let Err(error) = framer.item_len(&item[..len]) {
            let missing = framer.missing(&item[..len], error) as usize;
            assert!(missing > 0 && len + missing <= item.len());
            len += missing;
        }
        assert_eq!(len, item.len());
    }
}

#[test]
fn what_is_missing_counts_every_open_item() {
    // [[_ [0, 0], [[0], 0]], {0: 0}, 0], and what it lacks after each byte.
    let inner = hex("839f82000082810000ffa1000000");
    let inner_lacks = [3, 3, 5, 4, 3, 5, 5, 4, 3, 2, 3, 2, 1, 0];
    for depth in 0..12 {
        // Each level around it is [_, 0].
        let item = [vec![0x82; depth], inner.clone(), vec![0; depth]].concat();
        let lacks: Vec<usize> = (2..depth + 2)
            .chain(inner_lacks.map(|count| count + depth))
            .chain((0..depth).rev())
            .collect();
        // One framer for all shows that nothing is left over from an earlier item.
        let mut framer = Framer::new(DEFAULT_MAX_DEPTH);
        for step in 1..item.len() {
            for len in (step..item.len()).step_by(step) {
                let error = framer.item_len(&item[..len]).unwrap_err();
                let missing = framer.missing(&item[..len], error);
                assert_eq!(missing, lacks[len - 1] as u64, "{depth} {step} {len}");
            }
            assert_eq!(framer.item_len(&item), Ok(item.len()));
        }
    }
}

#[test]
fn what_is_missing_adds_a_cut_off_item_to_those_after_it() {
    for (start, lacks) in [("83 6461", 5), ("a1 19", 3), ("82 9f 43", 5), ("5f 43", 4)] {
        let mut framer = Framer::new(DEFAULT_MAX_DEPTH);
        let error = framer.item_len(&hex(start)).unwrap_err();
        assert_eq!(framer.missing(&hex(start), error), lacks, "{start}");
    }
}

/// With a look at each open item for each byte, this would not end in any useful time.
#[test]
fn framing_costs_the_same_at_any_depth() {
    const DEPTH: usize = 300_000;
    let item = [vec![0x81; DEPTH], hex("9f"), hex("8100").repeat(DEPTH), hex("ff")].concat();
    let mut framer = Framer::new(usize::MAX);
    let mut len = 0;
    while let Err(error) = framer.item_len(&item[..len]) {
        assert!(matches!(framer.missing(&item[..len], error), 1 | 2));
        len += 1;
    }
    assert_eq!(len, item.len());
}

#[test]
fn depth_is_limited_and_uses_no_stack() {
    on_small_stack(|| {
        let nested = |depth| [vec![0x81; depth], hex("5fff")].concat();
        assert!(Walker::new(&nested(1024)).skip_item().is_ok());
        assert_eq!(
            Walker::new(&nested(1025)).skip_item().unwrap_err().kind(),
            ErrorKind::TooDeep(1024)
        );
        assert!(
            Walker::new(Document::from(&nested(100_000)).with_max_depth(usize::MAX))
                .skip_item()
                .is_ok()
        );
    });
}
