//! Long arrays of numbers, as applications have them.

use nanwire_testkit::__private::Rng;

/// The number of values in each array.
pub const LEN: usize = 111_000;

/// Each kind by name: full doubles, doubles that all fit binary32, readings in steps of 1/16, which
/// mix binary16 and binary32, and readings with one decimal place, which mix binary16 and binary64.
pub fn kinds() -> [(&'static str, Vec<f64>); 4] {
    let mut rng = Rng::with_seed(27);
    let mut values = |value: fn(&mut Rng) -> f64| (0..LEN).map(|_| value(&mut rng)).collect();
    [
        ("doubles", values(|rng| 200.0 * rng.f64())),
        ("singles", values(|rng| (200.0 * rng.f32()).into())),
        ("sixteenths", values(|rng| f64::from(rng.u16(..3200)) / 16.0)),
        ("tenths", values(|rng| f64::from(rng.u16(..2000)) / 10.0)),
    ]
}

/// `values` with every float in nine bytes, as minicbor writes them.
pub fn long_form<T: minicbor::Encode<()>>(values: &[T]) -> Vec<u8> {
    minicbor::to_vec(values).expect("a Vec takes any write")
}

/// A mesh of 3,600 vertices: an array of coordinates, and one of the corners of its triangles.
pub fn mesh() -> Vec<u8> {
    let mut rng = Rng::with_seed(28);
    let coordinates: Vec<f64> = (0..3 * 3600).map(|_| f64::from(rng.i16(..)) / 1000.0).collect();
    let corners: Vec<u16> = (0..3 * 11_000).map(|_| rng.u16(..3600)).collect();
    cbor2::to_vec(&(coordinates, corners)).expect("a Vec takes any write")
}
