//! Every binary32 pattern, and many binary128 ones, against oracles.

use anyhow::{Result, ensure};
use nanwire::bulk::{Backend, BulkFloat};
use nanwire::ieee::{Binary32, Binary64, Float, Width};
use nanwire::preferred::{Encode, Reader, decode, encode};
use nanwire_testkit::__private::Rng;
use nanwire_testkit::{floats, oracle};

use crate::tools::in_parallel;

const BATCH: u32 = 1 << 12;
const QUADS: u64 = 100_000_000;

pub(crate) fn run() -> Result<()> {
    in_parallel(0..1 << 20, singles)?;
    let backends: Vec<_> = Backend::available().map(Backend::name).collect();
    println!("binary32: all 2^32 patterns agree, one by one and through {}", backends.join(", "));
    in_parallel(0..QUADS / 10_000, quads)?;
    println!(
        "binary128: {QUADS} patterns narrow to each width, and as many widen, as rustc_apfloat has it"
    );
    Ok(())
}

fn singles(batch: u32) -> Result<()> {
    let mut narrow = Vec::new();
    let mut wide = Vec::new();
    let mut expected = vec![0x99, (BATCH >> 8) as u8, 0];
    for bits in (0..BATCH).map(|index| batch * BATCH + index) {
        let value = Float::from_bits32(bits);
        let is_nan = oracle::is_nan(32, bits.into());
        // The processor is a quicker oracle for widening numbers.
        let double = if is_nan {
            oracle::convert(32, bits.into(), 64).0 as u64
        } else {
            f64::from(f32::from_bits(bits)).to_bits()
        };
        let (half, is_half) = oracle::convert(32, bits.into(), 16);
        let start = expected.len();
        match is_half {
            true => expected.extend([0xf9].into_iter().chain((half as u16).to_be_bytes())),
            false => expected.extend([0xfa].into_iter().chain(bits.to_be_bytes())),
        }
        let item = &expected[start..];
        let rounded = value.round_to_width(Width::F16);
        // A cut payload of zero would be Infinity.
        let half = half + u128::from(is_nan && !oracle::is_nan(16, half));
        ensure!(
            value.widen(Width::F64).bits() == double.into()
                && Float::from_bits64(double).to_width(Width::F32) == Ok(value)
                && (rounded.value.bits(), rounded.loss.is_none()) == (half, is_half)
                && encode(Binary32(bits)) == item
                && encode(Binary64(double)) == item
                && decode(item) == Ok(Binary32(bits))
                && decode(item) == Ok(Binary64(double)),
            "binary32 {bits:#x}"
        );
        narrow.push(Binary32(bits));
        wide.push(Binary64(double));
    }
    for backend in Backend::available() {
        ensure!(
            agrees(backend, &narrow, &expected) && agrees(backend, &wide, &expected),
            "{}, batch {batch}",
            backend.name()
        );
    }
    Ok(())
}

fn agrees<T: BulkFloat + PartialEq>(backend: Backend, values: &[T], expected: &[u8]) -> bool {
    let mut read = Vec::new();
    backend.read_to_vec::<T, _>(&mut Reader::new(expected), &mut read, Reader::read).is_ok()
        && read == values
        && backend.array(values).to_cbor() == expected
}

fn quads(seed: u64) -> Result<()> {
    let mut rng = Rng::with_seed(seed);
    for index in 0..10_000 {
        let bits = floats::edgy(&mut rng, 128);
        for width in [Width::F16, Width::F32, Width::F64] {
            let (expected, exact) = oracle::convert(128, bits, width.bits());
            let rounded = Float::from_bits128(bits).round_to_width(width);
            let has_oracle = exact || !oracle::is_nan(128, bits);
            ensure!(
                rounded.loss.is_none() == exact
                    && (!has_oracle || rounded.value.bits() == expected),
                "{bits:#x} to {width}"
            );
        }
        let width = Width::ALL[index % 3];
        let bits = floats::edgy(&mut rng, width.bits());
        let widened = Float::from_bits(width, bits)?.widen(Width::F128);
        ensure!(
            widened.bits() == oracle::convert(width.bits(), bits, 128).0,
            "{width} {bits:#x} to binary128"
        );
    }
    Ok(())
}
