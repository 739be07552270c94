//! The messages and documents of the entry points are what the benchmarks take them for.

use std::collections::BTreeSet;

use nanwire_benches::{entry_points, sort_with_serde_cbor};
use serde::Serialize;

fn each_encoded<T: Serialize>(values: &[T]) -> Vec<Vec<u8>> {
    values.iter().map(|value| serde_cbor::to_vec(value).unwrap()).collect()
}

#[test]
fn messages_differ_and_are_unsorted_and_100_to_200_bytes() {
    for messages in
        [each_encoded(&entry_points::requests()), each_encoded(&entry_points::readings())]
    {
        assert_eq!(BTreeSet::from_iter(&messages).len(), 512);
        for message in messages {
            assert!((100..=200).contains(&message.len()), "{} bytes", message.len());
            assert_ne!(message, sort_with_serde_cbor(&message));
        }
    }
}

#[test]
fn the_keys_of_nearly_all_maps_are_out_of_order() {
    let warehouses = entry_points::warehouses();
    assert!(!warehouses.keys().is_sorted_by_key(String::len));
    let sorted = warehouses.values().filter(|one| one.stock.keys().is_sorted_by_key(String::len));
    assert!(sorted.count() < warehouses.len() / 20);
}
