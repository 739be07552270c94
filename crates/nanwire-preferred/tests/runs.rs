//! The short cuts for floats inside a longer input give what the oracle gives.

use std::collections::HashSet;

use nanwire_preferred::{Binary64, Encode, Encoded, Float, Integer, Reader, Width, decode, encode};
use nanwire_testkit::{Rng, floats, hex, oracle, to_hex};

#[test]
fn floats_in_runs_and_in_mixes() {
    let mut rng = Rng::with_seed(5);
    for widths in [&[16][..], &[32], &[64], &[16, 32, 64]] {
        let pick = |_| {
            let width = widths[rng.usize(..widths.len())];
            (width, floats::edgy(&mut rng, width))
        };
        let values: Vec<_> = (0..2000).map(pick).collect();
        let bytes: Vec<u8> =
            values.iter().flat_map(|&(width, bits)| oracle::float_item(width, bits)).collect();
        let (mut as_is, mut widened) = (Reader::new(&bytes), Reader::new(&bytes));
        for (width, bits) in values {
            let value: Float = as_is.read().unwrap();
            assert_eq!((value.width().bits(), value.bits()), (width, bits));
            assert_eq!(widened.read(), Ok(Binary64(oracle::convert(width, bits, 64).0 as u64)));
        }
    }
}

#[test]
fn only_the_first_byte_decides_the_width() {
    for (first, later) in
        (0..=u8::MAX).flat_map(|first| (0..=u8::MAX).map(move |later| (first, later)))
    {
        let mut bytes = [later; 19];
        bytes[0] = first;
        let width = Reader::new(&bytes).read::<Float>().ok().map(|value| value.width().bytes());
        assert_eq!(width, (0xf9..=0xfb).contains(&first).then(|| 1 << (first & 3)));
    }
}

#[test]
fn the_longest_encoding_fits() {
    for (number, head) in
        [(23, "d7"), (24, "d818"), (256, "d90100"), (u64::MAX, "dbffffffffffffffff")]
    {
        let (item, mut buffer) =
            (Encoded::tagged_bits(number, Float::from_bits128(u128::MAX - 1)), [0; 26]);
        let len = item.encode_into(&mut buffer).unwrap();
        assert_eq!(to_hex(&buffer[..len]), format!("{head}50{}fe", "ff".repeat(15)));
    }
}

#[test]
fn an_error_has_its_offset() {
    let error = Reader::new(&encode(1.1_f64)).with_origin(7).read::<f32>().unwrap_err();
    assert_eq!(error.offset(), 7);
}

#[test]
fn long_integers_hash_and_round_by_value() {
    let long = |zeros, last| [vec![0; zeros], vec![1; 16], vec![last]].concat();
    let stored = [long(0, 1), long(3, 1), long(0, 2)];
    let set: HashSet<_> = stored.iter().map(|bytes| Integer::from_bignum(false, bytes)).collect();
    assert_eq!(set.len(), 2);

    // The sixteenth byte is odd, and the bytes after it must not cancel that.
    let bytes = hex("c251 01000000000000000000000000000001 01");
    assert!(decode::<Integer<'_>>(&bytes).unwrap().round_scaled(0, Width::F64).loss.is_some());
}
