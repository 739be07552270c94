//! The framer's quick way, held against its general one.

mod both_ways;

use nanwire_testkit::__private::{Rng, hex, items};
use nanwire_walk::__private::Framed;
use nanwire_walk::{DEFAULT_MAX_DEPTH, Framer};

use both_ways::check;

#[test]
fn both_agree_on_sound_and_damaged_items() {
    let mut rng = Rng::with_seed(1);
    for seed in 0..2_000 {
        let around = hex(["", "9f", "bf", "829f", "9f9f9f9f9f9f9f9f829f"][rng.usize(..5)]);
        let mut input = [around, items::item(seed).bytes, items::item(seed + 1).bytes].concat();
        for _ in 0..2 {
            for piece_len in [1, rng.usize(2..30), input.len()] {
                check(&input, DEFAULT_MAX_DEPTH, piece_len);
                check(&input, rng.usize(..4), piece_len);
            }
            let index = rng.usize(..input.len());
            input[index] = [0xff, 0x9f, 0x7f, 0xf8, rng.u8(..)][rng.usize(..5)];
        }
    }
}

#[test]
fn both_agree_on_every_initial_byte_in_every_place() {
    for around in ["", "82", "c1", "9f", "bf", "bf00", "5f", "7f"] {
        for initial in 0..=u8::MAX {
            for second in [0, 1, 31, 32, 0xff] {
                let input = [hex(around), vec![initial, second], vec![1; 40]].concat();
                for (max_depth, piece_len) in [(1, 1), (3, 1), (3, 4), (3, 50)] {
                    check(&input, max_depth, piece_len);
                }
            }
        }
    }
}
