#![no_main]

#[path = "../../crates/nanwire-walk/tests/suite/quick/both_ways.rs"]
mod both_ways;

use nanwire::walk::__private::Framed;
use nanwire::walk::{Document, Error, ErrorKind, Framer, Reader, Walker};

const DEPTH: usize = 40;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let document = Document::from(data).with_max_depth(DEPTH);
    let first = Walker::new(document).skip_item().map(<[u8]>::len);
    let mut rest = data;
    assert_eq!(first.ok(), skip(&mut rest, DEPTH).map(|()| data.len() - rest.len()));

    // A reader has no limit on definite nesting, and another on indefinite nesting.
    let by_reader = Reader::new(data).skip().map(<[u8]>::len);
    let is_too_deep = |result: Result<_, Error>| {
        matches!(result.map_err(|error| error.kind()), Err(ErrorKind::TooDeep(_)))
    };
    assert!(is_too_deep(first) || is_too_deep(by_reader) || by_reader.ok() == first.ok());

    // Byte by byte, the framer comes to the same end.
    let mut framer = Framer::new(DEPTH);
    let mut framed = (0..=data.len()).map(|len| framer.item_len(&data[..len]));
    let settled = framed.find(|result| !result.is_err_and(|error| error.is_truncated()));
    assert_eq!(
        settled,
        Some(first).filter(|result| !result.is_err_and(|error| error.is_truncated()))
    );

    // What an item lacks does not depend on the pieces in which it came.
    let missing = |framer: &mut Framer, start| {
        framer.item_len(start).err().map(|error| framer.missing(start, error))
    };
    let mut framer = Framer::new(DEPTH);
    for len in (0..data.len().min(256)).step_by(1 + data.len() % 3) {
        let Some(in_pieces) = missing(&mut framer, &data[..len]) else { break };
        assert_eq!(Some(in_pieces), missing(&mut Framer::new(DEPTH), &data[..len]));
        assert!(first.ok().is_none_or(|item_len| len as u64 + in_pieces <= item_len as u64));
    }

    // The quick way says what the general one does, after each piece of each item.
    for (depth, step) in [(DEPTH, 1), (DEPTH, 2 + data.len() % 29), (2, 1), (DEPTH, data.len())] {
        both_ways::check(data, depth, step);
    }

    // The events hold every byte, in order.
    let mut walker = Walker::new(document);
    let mut rebuilt = Vec::new();
    while let Ok(Some(event)) = walker.next_event() {
        assert!(event.offset == rebuilt.len() && walker.steps().count() <= walker.depth());
        if !event.is_end {
            rebuilt.extend([&event.head.encode(), event.content].concat());
        } else if event.head.is_indefinite() {
            rebuilt.push(0xff);
        }
    }
    assert_eq!(rebuilt, data[..walker.offset()]);
});

/// Well-formedness by recursion, as RFC 8949 Appendix C defines it.
fn skip(rest: &mut &[u8], depth: usize) -> Option<()> {
    let initial = *rest.split_off_first()?;
    let major = initial >> 5;
    let info = initial & 31;
    let depth = if matches!(major, 4..=6) { depth.checked_sub(1)? } else { depth };
    let argument = match info {
        ..24 => u64::from(info),
        24..28 => rest
            .split_off(..1 << (info - 24))?
            .iter()
            .fold(0, |sum, &byte| (sum << 8) + u64::from(byte)),
        31 if matches!(major, 2..=5) => {
            while *rest.first()? != 0xff {
                let is_chunk = rest[0] >> 5 == major && rest[0] & 31 != 31;
                (major > 3 || is_chunk).then_some(())?;
                (0..=u8::from(major == 5)).try_for_each(|_| skip(rest, depth))?;
            }
            return rest.split_off_first().map(drop);
        }
        _ => return None,
    };
    match major {
        2 | 3 => rest.split_off(..usize::try_from(argument).ok()?).map(drop),
        4 | 5 => (0..u128::from(argument) << (major - 4)).try_for_each(|_| skip(rest, depth)),
        6 => skip(rest, depth),
        _ => (initial != 0xf8 || argument >= 32).then_some(()),
    }
}
