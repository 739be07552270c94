//! The walker's way to skip an item, against the reader's without allocation.

use nanwire_testkit::__private::{Rng, items};
use nanwire_walk::{Reader, Walker};

#[test]
fn both_refuse_the_same_damaged_items() {
    let mut rng = Rng::with_seed(1);
    let mut refused = 0;
    for seed in 0..5_000 {
        let mut item = items::item(seed).bytes;
        let index = rng.usize(..item.len());
        item[index] = [0xff, 0x9f, 0xbf, 0x7f, rng.u8(..)][rng.usize(..5)];
        let by_walker = Walker::new(&item).skip_item();
        match Reader::new(&item).skip() {
            // Only the walker knows which open item is the one that is cut off.
            Err(error) if error.is_truncated() => assert!(by_walker.unwrap_err().is_truncated()),
            by_reader => assert_eq!(by_reader, by_walker),
        }
        refused += usize::from(by_walker.is_err());
    }
    assert!(refused > 1_000);
}
