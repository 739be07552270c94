//! What must hold for any document, on seeded ones.

use nanwire_diff::{Change, Counts, Differ, Path};
use nanwire_profile::{Profile, Rules};
use nanwire_testkit::__private::{Rng, items};
use nanwire_walk::{Role, Step, Walker};

const SEEDS: u64 = 1500;

fn counts(before: &[u8], after: &[u8]) -> Counts {
    Differ::new().compare(before, after, |_| {}).unwrap()
}

/// `None` where keys repeat.
fn as_cde(document: &[u8]) -> Option<Vec<u8>> {
    Some(Rules::new(Profile::Cde).convert(document).ok()?.into_bytes())
}

#[test]
fn a_document_and_its_cde_differ_only_in_encoding() {
    let mut rewritten = 0;
    for seed in 0..SEEDS {
        let document = items::item(seed).bytes;
        assert_eq!(counts(&document, &document), Counts::default());
        let Some(cde) = as_cde(&document) else { continue };
        rewritten += u64::from(cde != document);
        let as_key = |key: &[u8]| [&[0xa1], key, &[0]].concat();
        for found in [counts(&document, &cde), counts(&as_key(&cde), &as_key(&document))] {
            assert!(found.is_same_data(), "seed {seed}");
            assert_eq!(found.of(Change::Encoding) > 0, cde != document, "seed {seed}");
        }
    }
    assert!(rewritten > SEEDS / 4);
}

#[test]
fn swapping_the_sides_swaps_added_and_removed() {
    for seed in 0..SEEDS {
        let (one, other) = (items::item(seed).bytes, items::item(seed + SEEDS).bytes);
        let (forth, back) = (counts(&one, &other), counts(&other, &one));
        let classes =
            [Change::Encoding, Change::Type, Change::Value, Change::Added, Change::Removed];
        let swapped =
            [Change::Encoding, Change::Type, Change::Value, Change::Removed, Change::Added];
        assert_eq!(classes.map(|c| forth.of(c)), swapped.map(|c| back.of(c)), "seed {seed}");
        if let (Some(one), Some(other)) = (as_cde(&one), as_cde(&other)) {
            assert_eq!(forth.is_same_data(), one == other, "seed {seed}");
        }
    }
}

/// The start, the end and the path of each leaf that is in no key and no tag.
fn leaves(document: &[u8]) -> Vec<(usize, usize, Path)> {
    let mut walker = Walker::new(document);
    let mut leaves = Vec::new();
    while let Some(event) = walker.next_event().unwrap() {
        let is_list =
            matches!(event.head.ty(), nanwire_walk::Type::Array | nanwire_walk::Type::Map);
        if event.is_end || (is_list && event.role != Role::Key) {
            continue;
        }
        let steps: Vec<Step<'_>> = walker.steps().collect();
        walker.finish_item(&event).unwrap();
        if event.role != Role::Key {
            leaves.push((event.offset, walker.offset(), steps.into_iter().collect()));
        }
    }
    leaves
}

#[test]
fn a_planted_change_is_found_at_its_path() {
    let mut planted = 0;
    for seed in 0..SEEDS {
        let document = items::item(seed).bytes;
        let Some((start, end, path)) = Rng::with_seed(seed).choice(leaves(&document)) else {
            continue;
        };
        // The text "new", which the generator never makes.
        let changed = [&document[..start], b"\x63new", &document[end..]].concat();
        let changed = as_cde(&changed).unwrap_or(changed);
        let mut found = Vec::new();
        let result = Differ::new().compare(&document, &changed, |difference| {
            if difference.change() != Change::Encoding {
                let after = difference.after().map(|value| value.to_string());
                found.push((difference.path(), difference.change(), after));
            }
        });
        result.unwrap();
        assert_eq!(found, [(path, Change::Value, Some("\"new\"".into()))], "seed {seed}");
        planted += 1;
    }
    assert!(planted > SEEDS / 2);
}
