//! The data that nanwire and its peers are measured on. None of it is made by the code under test.

#![forbid(unsafe_code)]

pub mod arrays;
mod documents;
pub mod entry_points;
mod sensors;
pub mod shapes;

use nanwire_testkit::__private::Rng;
use nanwire_testkit::oracle;

pub use documents::{Document, sort_with_serde_cbor};
pub use sensors::{RECORDS, loose_records, records};

/// The number of values in each mix.
pub const COUNT: usize = 65_536;

/// Each mix by name: values that need 8 bytes, values that need 4, and a third each of 2, 4 and 8
/// in random order, as finite values and as NaNs.
pub fn mixes() -> [(&'static str, Vec<f64>); 4] {
    let mut rng = Rng::with_seed(1);
    let mut mix = |widths: &[u32], nan| (0..COUNT).map(|_| value(&mut rng, widths, nan)).collect();
    [
        ("doubles", mix(&[64], false)),
        ("singles", mix(&[32], false)),
        ("mixed", mix(&[16, 32, 64], false)),
        ("nans", mix(&[16, 32, 64], true)),
    ]
}

fn value(rng: &mut Rng, widths: &[u32], nan: bool) -> f64 {
    let width = widths[rng.usize(..widths.len())];
    let stored = oracle::significand_bits(width);
    let infinity = oracle::infinity(width);
    let exponent =
        if nan { infinity } else { ((infinity >> stored >> 1) - 10 + rng.u128(..20)) << stored };
    let bits = (u128::from(rng.bool()) << (width - 1)) | exponent | rng.u128(..1 << stored) | 1;
    f64::from_bits(oracle::convert(width, bits, 64).0 as u64)
}

/// `values` as a CBOR array in preferred form.
pub fn preferred_array(values: &[f64]) -> Vec<u8> {
    let mut encoder = minicbor::Encoder::new(Vec::new());
    encoder.array(values.len() as u64).expect("a Vec takes any write");
    let mut bytes = encoder.into_writer();
    bytes.extend(values.iter().flat_map(|value| oracle::preferred(64, value.to_bits().into())));
    bytes
}
