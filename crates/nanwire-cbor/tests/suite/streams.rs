//! Reading from streams: in pieces, with pauses, and with a limit.

#![cfg(feature = "std")]

use std::collections::VecDeque;
use std::io::ErrorKind::{ConnectionReset, Interrupted, TimedOut, WouldBlock};
use std::io::{self, BufRead, Read};

use ciborium::Value;
use nanwire_cbor::{Error, Options, from_reader, to_vec};
use nanwire_testkit::__private::{hex, items};
use serde::de::{DeserializeOwned, IgnoredAny};

type Step<'a> = Result<&'a [u8], io::ErrorKind>;

/// A reader that gives pieces and errors in turn, and then ends.
struct Script<'a>(VecDeque<Step<'a>>);

impl<'a> Script<'a> {
    fn new(steps: &[Step<'a>]) -> Self {
        Self(steps.iter().copied().filter(|step| *step != Ok(&[])).collect())
    }

    fn unread(&self) -> usize {
        self.0.iter().flatten().map(|piece| piece.len()).sum()
    }
}

impl BufRead for Script<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        let step = self.0.front().copied().unwrap_or(Ok(&[]));
        if step.is_err() {
            self.0.pop_front();
        }
        Ok(step?)
    }

    fn consume(&mut self, len: usize) {
        match self.0.pop_front() {
            Some(Ok(piece)) if piece.len() == len => {}
            Some(Ok(piece)) => self.0.push_front(Ok(&piece[len..])),
            _ => assert_eq!(len, 0),
        }
    }
}

impl Read for Script<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.fill_buf()?.read(buffer)?;
        self.consume(len);
        Ok(len)
    }
}

#[derive(Clone, Copy, Debug)]
enum EntryPoint {
    Read,
    BufRead,
}

const ENTRY_POINTS: [EntryPoint; 2] = [EntryPoint::Read, EntryPoint::BufRead];

impl EntryPoint {
    fn open<'a, T: DeserializeOwned + 'a>(
        self,
        options: Options,
        reader: impl BufRead + 'a,
    ) -> Box<dyn Iterator<Item = Result<T, Error>> + 'a> {
        match self {
            Self::Read => Box::new(options.sequence_from_reader(reader)),
            Self::BufRead => Box::new(options.sequence_from_buf_read(reader)),
        }
    }

    fn outcomes(self, options: Options, steps: &[Step<'_>]) -> Vec<Outcome> {
        self.open(options, Script::new(steps)).map(outcome).collect()
    }
}

/// A value as bytes, so that NaNs compare, or the text of an error.
type Outcome = Result<Vec<u8>, String>;

fn outcome(result: Result<Value, Error>) -> Outcome {
    result.map(|value| to_vec(&value).unwrap()).map_err(|error| error.to_string())
}

fn failure(kind: io::ErrorKind, offset: usize) -> Outcome {
    Err(format!("at offset {offset}: {}", io::Error::from(kind)))
}

fn too_long(limit: usize, offset: usize) -> Outcome {
    Err(format!("at offset {offset}: the item is longer than the limit of {limit} bytes"))
}

fn from_slice(bytes: &[u8]) -> Vec<Outcome> {
    nanwire_cbor::sequence_from_slice(bytes).map(outcome).collect()
}

#[test]
fn a_sequence_is_read_item_by_item() {
    // [1], "a", [2, 3], and a cut-off array.
    let bytes = hex("8101 6161 820203 82");
    let describe = |item: Result<Vec<u8>, Error>| item.map_err(|error| error.offset());
    let expected = [Ok(vec![1]), Err(2), Ok(vec![2, 3]), Err(7)];
    assert!(nanwire_cbor::sequence_from_slice(&bytes).map(describe).eq(expected.clone()));
    assert!(nanwire_cbor::sequence_from_reader(&bytes[..]).map(describe).eq(expected.clone()));
    assert!(
        nanwire_cbor::sequence_from_reader(&bytes[..7]).map(describe).eq(expected[..3].to_vec())
    );
    assert_eq!(nanwire_cbor::sequence_from_slice::<u8>(&[]).count(), 0);
}

#[test]
fn a_reader_is_left_just_after_the_item() {
    let all: Vec<_> = (0..300).map(|seed| items::item(seed).bytes).collect();
    let joined = all.concat();
    let mut stream = &joined[..];
    for item in &all {
        let before = stream.len();
        from_reader::<IgnoredAny, _>(&mut stream).unwrap();
        assert_eq!(before - stream.len(), item.len());
    }
}

#[test]
fn a_sequence_goes_on_after_a_pause_at_any_byte() {
    for seed in 0..300 {
        let (first, second) = (items::item(seed).bytes, items::item(seed + 1).bytes);
        let bytes = [&first[..], &second].concat();
        let unpaused = from_slice(&bytes);
        for split in 0..=bytes.len() {
            let pause = [WouldBlock, TimedOut][(seed as usize + split) % 2];
            let steps = [Ok(&bytes[..split]), Err(pause), Err(Interrupted), Ok(&bytes[split..])];
            // An item that is whole comes before the pause does.
            let whole = usize::from(split >= first.len()) + usize::from(split == bytes.len());
            let mut expected = unpaused.clone();
            expected.insert(whole, failure(pause, split));
            for entry_point in ENTRY_POINTS {
                assert_eq!(
                    entry_point.outcomes(Options::new(), &steps),
                    expected,
                    "{entry_point:?} {seed}"
                );
            }
        }
    }
}

#[test]
fn each_entry_point_takes_one_item_and_no_more_from_any_two_pieces() {
    for seed in 0..300 {
        let item = items::item(seed).bytes;
        let expected = from_slice(&item).remove(0);
        let bytes = [&item[..], &[0; 300]].concat();
        for split in 0..=item.len() {
            let pieces =
                |between| Script::new(&[Ok(&bytes[..split]), Err(between), Ok(&bytes[split..])]);
            for entry_point in ENTRY_POINTS {
                let mut script = pieces(Interrupted);
                let first = entry_point.open(Options::new(), &mut script).next().unwrap();
                assert_eq!((outcome(first), script.unread()), (expected.clone(), 300));
            }
            let mut script = pieces(Interrupted);
            assert_eq!(outcome(from_reader(&mut script)), expected);
            assert_eq!(script.unread(), 300);
            // One call has nowhere to keep a part of an item.
            let paused = if split < item.len() { &failure(WouldBlock, split) } else { &expected };
            assert_eq!(&outcome(from_reader(pieces(WouldBlock))), paused);
        }
    }
}

#[test]
fn long_cut_off_and_malformed_streams_read_like_slices() {
    let all: Vec<u8> = (0..200).flat_map(|seed| items::item(seed).bytes).collect();
    let long =
        [hex("98c8"), all.clone(), hex("9f"), all.clone(), hex("ff 5a00011000"), vec![7; 0x11000]];
    for end in ["", "8201", "9f 7803 61", "82 01 1c 00", "ff 00"] {
        let bytes = [all.clone(), long.concat(), hex(end)].concat();
        let expected = from_slice(&bytes);
        for piece_len in [1, 7, 1000, bytes.len()] {
            let steps: Vec<_> = bytes.chunks(piece_len).map(Ok).collect();
            for entry_point in ENTRY_POINTS {
                assert_eq!(
                    entry_point.outcomes(Options::new(), &steps),
                    expected,
                    "{entry_point:?} {end}"
                );
            }
        }
    }
}

#[test]
fn any_other_failure_is_the_last() {
    let steps = [Ok(&[0x01, 0x82, 0x02][..]), Err(ConnectionReset), Ok(&[0x03])];
    for entry_point in ENTRY_POINTS {
        assert_eq!(
            entry_point.outcomes(Options::new(), &steps),
            [Ok(vec![1]), failure(ConnectionReset, 3)]
        );
    }
}

#[test]
fn the_limit_is_exact_and_holds_for_each_item() {
    for seed in 0..300 {
        let item = items::item(seed).bytes;
        let bytes = item.repeat(3);
        let fits = Options::new().with_max_len(item.len());
        let tight = Options::new().with_max_len(item.len() - 1);
        for piece_len in [1, 5, bytes.len()] {
            let steps: Vec<_> = bytes.chunks(piece_len).map(Ok).collect();
            for entry_point in ENTRY_POINTS {
                assert_eq!(entry_point.outcomes(fits, &steps), from_slice(&bytes));
                assert_eq!(entry_point.outcomes(tight, &steps), [too_long(item.len() - 1, 0)]);
            }
        }
        assert_eq!(outcome(fits.from_reader(&bytes[..])), from_slice(&item)[0]);
        assert_eq!(outcome(tight.from_reader(&bytes[..])), too_long(item.len() - 1, 0));
    }
    for entry_point in ENTRY_POINTS {
        assert_eq!(entry_point.outcomes(Options::new().with_max_len(0), &[]), []);
    }
}

#[test]
fn a_claim_is_refused_before_more_is_asked_for() {
    // The start of an item, and the least length that the whole can have.
    for (start, least) in [
        ("7a0c800000", 5 + (200 << 20)),
        ("5864", 102),
        ("9864", 102),
        ("b864", 202),
        ("9a00010000", 5 + (1 << 16)),
        ("83 5864", 105),
        ("83 5a00000064", 108),
        ("9f 82 9864", 106),
        ("5f 5864", 104),
    ] {
        let bytes = [hex("01"), hex(start)].concat();
        let steps = [Ok(&bytes[..]), Err(ConnectionReset)];
        for entry_point in ENTRY_POINTS {
            let second =
                |limit| entry_point.outcomes(Options::new().with_max_len(limit), &steps).remove(1);
            assert_eq!(second(least - 1), too_long(least - 1, 1), "{entry_point:?} {start}");
            assert_eq!(
                second(least),
                failure(ConnectionReset, bytes.len()),
                "{entry_point:?} {start}"
            );
        }
    }
    for start in ["5bffffffffffffffff", "82 9bfffffffffffffffe 81", "82 bbffffffffffffffff 81"] {
        for entry_point in ENTRY_POINTS {
            let outcomes =
                entry_point.outcomes(Options::new().with_max_len(1000), &[Ok(&hex(start))]);
            assert_eq!(outcomes, [too_long(1000, 0)], "{entry_point:?} {start}");
        }
    }
}

/// Where the bytes of a text string were when they were read.
struct Address(usize);

impl<'de> serde::Deserialize<'de> for Address {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        <&str>::deserialize(deserializer).map(|text| Self(text.as_ptr().addr()))
    }
}

#[test]
fn an_item_that_lies_whole_in_the_buffer_is_not_copied() {
    // "ab", which is split, and "c".
    let bytes = hex("626162 6163");
    let script = Script::new(&[Ok(&bytes[..2]), Ok(&bytes[2..])]);
    let second: Address = nanwire_cbor::sequence_from_buf_read(script).nth(1).unwrap().unwrap();
    assert_eq!(second.0, bytes[4..].as_ptr().addr());
}
