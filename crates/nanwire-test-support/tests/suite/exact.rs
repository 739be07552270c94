//! Exact types take just what is written back as the same bytes.

use nanwire_test_support::exact::check;
use nanwire_test_support::oracle::documents;
use nanwire_testkit::__private::{hex, items};

#[test]
fn random_items_and_documents() {
    let random: usize = (0..1_500).map(|seed| check(&items::item(seed).bytes)).sum();
    let with_tags: usize = (0..1_500).map(|seed| check(&documents::any(seed))).sum();
    assert!(random > 5_000 && with_tags > 5_000, "{random}, {with_tags}");
}

#[test]
fn structs_and_enums() {
    for choice in [
        "6161",
        "4161",
        "a16161f6",
        "a16162f7",
        "a1616220",
        "a162616182016178",
        "a1617aa1636b6579f6",
    ] {
        for number in ["01", "f93c00", "fa3f800001", "fb3ff0000000000001", "d866427e01", "f97e01"] {
            check(&hex(&format!("a2 6161 {number} 6162 {choice}")));
            check(&hex(&format!("a2 4161 {number} 6162 {choice}")));
        }
        check(&hex(&format!("a1 {choice} f6")));
    }
    // Six profiles take it as a `Record` and five as a tree, under both policies.
    assert_eq!(check(&hex("a2 6161 fa3f800001 6162 6161")), 22);
}
