//! Long arrays of numbers give what their elements give one by one, on each back end.

use nanwire_test_support::runs::{Array, check};
use nanwire_testkit::__private::{Rng, hex};
use nanwire_testkit::{floats, oracle};

/// Floats that need nothing but the right width, in each way of mixing widths. Then integers.
const KINDS: [fn(&mut Rng) -> Vec<u8>; 10] = [
    |rng| double(rng.f64()),
    |rng| double(rng.f32().into()),
    |rng| double(sixteenths(rng)),
    |rng| shortest(rng.f32().into()),
    |rng| shortest(sixteenths(rng)),
    |rng| shortest(f64::from(rng.u16(..2000)) / 10.0),
    |rng| oracle::float_item(32, (sixteenths(rng) as f32).to_bits().into()),
    |rng| oracle::float_item(16, rng.u128(0x0400..0x3c00)),
    |rng| oracle::integer((rng.i64(..) >> rng.u32(..64)).into()),
    |rng| oracle::integer(rng.i128(256..60_000)),
];

/// Each is unusual under some rules. The integers are the largest that a shorter head would hold.
const UNUSUAL: [&str; 27] = [
    "f97e00",
    "f97d01",
    "fa7fc00000",
    "faff800001",
    "fb7ff00000000007a2",
    "fb7ff8000000000000",
    "f97c00",
    "faff800000",
    "fb7ff0000000000000",
    "f98000",
    "fb8000000000000000",
    "f90001",
    "fa33800000",
    "fb36a0000000000000",
    "fa47800000",
    "fb4024000000000000",
    "fa3fc00000",
    "fb4330000000000001",
    "fb3fb999999999999a",
    "1817",
    "3900ff",
    "1a0000ffff",
    "1b00000000ffffffff",
    "3b8000000000000000",
    "f6",
    "f7",
    "d866447fc00001",
];

/// Long enough for serde's batches, and for the blocks of halves that end some way before the input does.
const LEN: usize = 290;

fn sixteenths(rng: &mut Rng) -> f64 {
    f64::from(rng.u16(..1600) * 2 + 1) / 16.0
}

fn double(value: f64) -> Vec<u8> {
    oracle::float_item(64, value.to_bits().into())
}

fn shortest(value: f64) -> Vec<u8> {
    oracle::preferred(64, value.to_bits().into())
}

fn array(rng: &mut Rng, kind: usize, len: usize) -> Array {
    let elements = (0..len).map(|_| KINDS[kind % KINDS.len()](rng)).collect();
    Array { elements, is_indefinite: rng.u8(..4) == 0 }
}

#[test]
fn every_length_around_a_block_and_a_batch() {
    let mut rng = Rng::with_seed(1);
    for len in (0..=66).chain(254..=274).chain(318..=322).chain(574..=578) {
        check(&array(&mut rng, len, len), rng.usize(..));
    }
}

#[test]
fn each_unusual_item_among_each_kind() {
    let mut rng = Rng::with_seed(2);
    for (case, unusual) in UNUSUAL.into_iter().flat_map(|item| [item; KINDS.len()]).enumerate() {
        let mut array = array(&mut rng, case, LEN);
        // Over the cases, it stands at every place in the first blocks.
        array.elements[case % 67] = hex(unusual);
        check(&array, rng.usize(..));
    }
}

/// Long enough for the longest pause between two runs, and for a run that starts after it.
#[test]
fn nulls_at_the_start_and_at_every_density() {
    let mut rng = Rng::with_seed(5);
    for (kind, one_in) in [(0, 10), (2, 300), (8, 2), (9, 10)] {
        let mut array = array(&mut rng, kind, 3500);
        for (index, element) in array.elements.iter_mut().enumerate() {
            if index == 0 && kind % 2 == 0 || rng.usize(..one_in) == 0 {
                *element = hex("f6");
            }
        }
        check(&array, rng.usize(..));
    }
}

#[test]
fn a_malformed_element_at_every_place_in_a_block() {
    let mut rng = Rng::with_seed(3);
    for len in 256..=288 {
        let mut array = array(&mut rng, len, len);
        array.elements.push(hex(["1c", "fc", "fb00", "f810", "19"][len % 5]));
        check(&Array { is_indefinite: false, ..array }, rng.usize(..));
    }
}

#[test]
fn edge_values_of_every_width() {
    let mut rng = Rng::with_seed(4);
    for choice in 0..36 {
        let mut array = array(&mut rng, choice, LEN);
        for _ in 0..12 {
            let width = [16, 32, 64][rng.usize(..3)];
            array.elements[rng.usize(..LEN)] =
                oracle::float_item(width, floats::edgy(&mut rng, width));
        }
        check(&array, choice);
    }
}
