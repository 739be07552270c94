//! Equal keys and their order in maps of every size, against the standard library's.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use nanwire_diag::parse;
use nanwire_profile::{Document, KeyOrder, Profile, Rule, Rules};
use nanwire_testkit::__private::Rng;

/// One of many keys in one of its spellings, and its preferred spelling.
fn key(rng: &mut Rng, choices: u32) -> (Vec<u8>, Vec<u8>) {
    let n = rng.u32(..choices);
    let (loose, preferred) = match n % 5 {
        0 => (format!("{n}_3"), format!("{n}")),
        1 => (format!(r#"(_ "key", "{n}")"#), format!(r#""key{n}""#)),
        2 => (format!("{n}.5_3"), format!("{n}.5")),
        3 => (format!("[_ {n}]"), format!("[{n}]")),
        _ => (format!("{{1: 0, 0: {n}}}"), format!("{{0: {n}, 1: 0}}")),
    };
    (parse(if rng.bool() { &loose } else { &preferred }).unwrap(), parse(&preferred).unwrap())
}

#[test]
fn every_repeated_key_names_its_first() {
    let mut rng = Rng::with_seed(1);
    for len in (0..70).chain([3_000]) {
        let is_definite = rng.bool();
        let mut bytes =
            if is_definite { vec![0xb9, (len >> 8) as u8, len as u8] } else { vec![0xbf] };
        let mut firsts = BTreeMap::new();
        let mut expected = Vec::new();
        for _ in 0..len {
            let (written, preferred) = key(&mut rng, 2 * len);
            let offset = 1000 + bytes.len();
            let first = *firsts.entry(preferred).or_insert(offset);
            expected.extend((first != offset).then_some((offset, Rule::DuplicateKey(first))));
            // The keys of a value are not those of the map around it.
            bytes.extend([&written[..], &[0xa1], &written, &[0]].concat());
        }
        bytes.extend((!is_definite).then_some(0xff));
        let found = Rules::new(Profile::Valid).violations(Document::from(&bytes).with_origin(1000));
        assert_eq!(found.map(|found| (found.offset(), found.rule())).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn a_repeat_is_found_after_any_number_of_ascending_keys() {
    for len in 2..100 {
        let entries: String = (0..len).map(|key| format!("{key}: 0, ")).collect();
        let bytes = parse(&format!("{{_ {entries} 0: 0}}")).unwrap();
        let last = Rules::new(Profile::Cde).violations(&bytes).last().unwrap();
        assert_eq!(last.rule(), Rule::DuplicateKey(1));
    }
}

#[test]
fn maps_of_every_size_come_out_in_both_orders() {
    let mut rng = Rng::with_seed(2);
    for len in (0..40).chain([500]) {
        let keys: BTreeMap<_, _> = (0..len)
            .map(|_| key(&mut rng, 100_000))
            .map(|(written, preferred)| (preferred, written))
            .collect();
        let map = |keys: Vec<&Vec<u8>>| {
            let entries = keys.into_iter().flat_map(|key| [&key[..], key].concat());
            [0xbf].into_iter().chain(entries).chain([0xff]).collect::<Vec<u8>>()
        };
        let mut written: Vec<_> = keys.values().collect();
        rng.shuffle(&mut written);
        let input = map(written);
        let mut sorted: Vec<_> = keys.keys().collect();
        for order in [KeyOrder::Bytewise, KeyOrder::LengthFirst] {
            if order == KeyOrder::LengthFirst {
                sorted.sort_by_key(|key| key.len());
            }
            let converted = Rules::new(Profile::Cde).with_key_order(order).convert(&input).unwrap();
            let expected = map(sorted.clone());
            assert!(converted.into_bytes().ends_with(&expected[1..expected.len() - 1]));
        }
    }
}

/// Large maps are noted, and moved after all once enough notes are nested.
#[test]
fn nested_large_maps_come_out_in_order() {
    for (depth, padding) in [(3, 2_000), (20, 1_100), (50, 9_000)] {
        let inner = format!("'{}'", "x".repeat(padding));
        let unsorted = format!("{}{inner}{}", "{2: ".repeat(depth), ", 1: 0}".repeat(depth));
        let sorted = format!("{}{inner}{}", "{1: 0, 2: ".repeat(depth), "}".repeat(depth));
        let pair = |map: &str, first, second| {
            format!("{{[{map}, {first}]: {map}, [{map}, {second}]: {map}}}")
        };
        let converted = Rules::new(Profile::Cde).convert(&parse(&pair(&unsorted, 1, 0)).unwrap());
        assert!(converted.unwrap().into_bytes() == parse(&pair(&sorted, 0, 1)).unwrap());
    }
}

/// The keys reach past the first few hundred bytes of their map, and have maps between them.
#[test]
fn each_of_many_ascending_keys_is_found_again() {
    let value = parse(r#"{"a": [1, {"b": 2}], "c": 24(<<{"d": 3}>>)}"#).unwrap();
    for len in 1..20 {
        let mut start = vec![0xa0 + len + 1];
        let mut offsets = Vec::new();
        for letter in b'a'..b'a' + len {
            offsets.push(1000 + start.len());
            start.extend([&[0x61, letter], &value[..]].concat());
        }
        for (letter, first) in (b'a'..).zip(offsets) {
            for repeat in [&[0x61, letter][..], &[0x78, 0x01, letter]] {
                let bytes = [&start, repeat, &[0]].concat();
                let document = Document::from(&bytes).with_origin(1000);
                let last = Rules::new(Profile::Cde).violations(document).last().unwrap();
                let expected = (1000 + start.len(), Rule::DuplicateKey(first));
                assert_eq!((last.offset(), last.rule()), expected);
            }
        }
    }
}

/// Neither a key's value nor the end of the input has a part in its order.
#[test]
fn the_order_of_two_keys_rests_on_their_own_bytes() {
    let keys = r#"0 23 24 65536 4294967296 -1 -25 h'' h'00' h'0000' "" "a" "b" "aa" "abcdef"
        "abcdefg" "abcdefh" "abcdefgh" "abcdefgi" "abcdefghi" false null"#;
    let keys: Vec<_> = keys.split_whitespace().map(|key| parse(key).unwrap()).collect();
    for (left, right) in keys.iter().flat_map(|left| keys.iter().map(move |right| (left, right))) {
        let by_length = (left.len(), left).cmp(&(right.len(), right));
        for (order, comparison) in [
            (KeyOrder::Bytewise, left.cmp(right)),
            (KeyOrder::LengthFirst, by_length),
            (KeyOrder::TypeFirst, (left[0] >> 5).cmp(&(right[0] >> 5)).then(by_length)),
        ] {
            let expected = match comparison {
                Ordering::Less => Ok(()),
                Ordering::Equal => Err(Rule::DuplicateKey(1)),
                Ordering::Greater => Err(Rule::KeyOrder(1)),
            };
            for last_value in [&[0xf6][..], b"\x68longtext"] {
                let bytes = [&[0xa2], &left[..], &[0], right, last_value].concat();
                let verdict = Rules::new(Profile::Cde).with_key_order(order).check(&bytes);
                assert_eq!(verdict.map_err(|found| found.rule()), expected, "{order} {bytes:x?}");
            }
        }
    }
}
