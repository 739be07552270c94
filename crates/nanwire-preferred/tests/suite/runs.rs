//! The short cuts for floats inside a longer input give what the oracle gives.

use nanwire_preferred::{Binary64, Float, Reader};
use nanwire_testkit::__private::Rng;
use nanwire_testkit::{floats, oracle};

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
        let mut as_is = Reader::new(&bytes);
        let mut widened = Reader::new(&bytes);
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
fn no_two_later_bytes_make_a_single_pass_for_a_double() {
    let mut input = [0; 19];
    input[..5].copy_from_slice(&[0xfa, 0x3f, 0xc0, 0x00, 0x00]);
    for [second, third] in (0..=u16::MAX).map(u16::to_be_bytes) {
        // Where the second and the third of a run of doubles would start.
        (input[9], input[18]) = (second, third);
        let read = nanwire_preferred::decode_prefix::<f64>(&input).unwrap();
        assert_eq!((read.0.to_bits(), read.1), (0x3ff8 << 48, &input[5..]));
    }
}
