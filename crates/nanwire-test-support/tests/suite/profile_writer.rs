//! Writing under a profile gives what converting the plain bytes does.

use nanwire_preferred::Head;
use nanwire_test_support::profile_writer::check;
use nanwire_testkit::__private::{Rng, hex, items};

#[test]
fn random_items() {
    let written: usize =
        (0..3_000).map(|seed| check(&items::item(seed).bytes, seed as usize)).sum();
    assert!(written > 10_000, "{written}");
}

#[test]
fn the_edges_of_each_rule() {
    for cbor in [
        // Links: whole, cut short, and as a key.
        "a2 6162 d82a46000155000161 6161 00",
        "a2 6162 d82a450001550001 6161 00",
        "a1 d82a46000155000161 00",
        // Keys that become equal: 10 and 10.0, and two spellings of é.
        "a2 0a 00 f94900 00",
        "a2 62c3a9 00 6365cc81 00",
        // Members of a set that become equal: by the NaN policy, and by the profile.
        "d90102 82 f97e01 d866427e01",
        "d90102 82 0a f94900",
        // A repeated key, after a map that was sorted.
        "a3 6162 a2 616200 616100 6161 00 6162 00",
        // A NaN in a time, in a duration and in a period: as the seconds, and beside them.
        "c1 f97e01",
        "c1 d81c f97e01",
        "d903e9 a2 01 f93800 02 f97e01",
        "d903e9 a2 02 f93800 01 f97e01",
        "d903ea a2 01 00 20 a1 01 f97e01",
        "d903e9 a1 f93c00 f97e01",
        "d903e9 a2 01 00 02 c1 f97e01",
        "d903eb 82 a1 01 f97e01 f6",
        "d903eb 82 f6 a2 01 00 02 f97e01",
        // -2^63-1, 2^64, -0.0, Infinity, and 2^64 as a float.
        "81 3b8000000000000000",
        "81 c249010000000000000000",
        "83 f98000 f97c00 fa5f800000",
    ] {
        (0..36).for_each(|choice| _ = check(&hex(cbor), choice));
    }
}

/// A map of `count` shuffled keys of all plain kinds, or only of text, around `value`.
fn shuffled_map(count: u64, only_text: bool, is_announced: bool, value: &[u8]) -> Vec<u8> {
    let mut keys: Vec<u64> = (0..count).collect();
    Rng::with_seed(count).shuffle(&mut keys);
    let mut map = if is_announced { Head::map(count).encode().to_vec() } else { vec![0xbf] };
    for key in keys {
        let text = format!("{}{key}", "a long prefix".repeat(key as usize % 3));
        match key % 3 {
            0 if !only_text => map.extend(&*Head::unsigned(key).encode()),
            1 if !only_text => map.extend(&*Head::negative(key).encode()),
            _ => map.extend([&Head::text(text.len() as u64).encode(), text.as_bytes()].concat()),
        }
        map.extend(value);
    }
    map.extend((!is_announced).then_some(0xff));
    map
}

#[test]
fn maps_of_every_size() {
    for (choice, count) in [2, 23, 24, 256, 4_096, 4_097].into_iter().enumerate() {
        let value = hex("bf 6162 f93e00 6161 80 ff");
        assert_eq!(check(&shuffled_map(count, true, choice % 2 == 0, &value), choice), 9);
        assert_eq!(check(&shuffled_map(count, false, choice % 2 == 1, &[0]), choice + 1), 7);
    }
    let mut repeats = shuffled_map(5_000, true, false, &[0]);
    repeats.splice(1..1, hex("6130 00"));
    assert_eq!(check(&repeats, 0), 0);
}

#[test]
fn maps_that_would_be_moved_too_often() {
    let mut item = [&Head::bytes(50_000).encode(), &[0; 50_000][..]].concat();
    for _ in 0..20 {
        item = [hex("a2 6162"), item, hex("6161 f94900")].concat();
    }
    assert_eq!(check(&item, 0), 9);
}
