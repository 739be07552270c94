//! Transport raises no floating-point exception flag (nan-bstr 7), and ignores the rounding and
//! flush-to-zero modes.

use std::ffi::c_int;
use std::hint::black_box;

use nanwire::bulk::{Backend, BulkFloat};
use nanwire::cbor;
use nanwire::diff::Differ;
use nanwire::numbers::{self, ByteOrder, Element, TypedArray};
use nanwire::preferred::{self, Encode, Float, Reader, Width};
use nanwire::profile::{Profile, Rules};
use nanwire::tag102::{self, Nan, NanPolicy};

#[link(name = "m")]
unsafe extern "C" {
    safe fn feclearexcept(flags: c_int) -> c_int;
    safe fn fetestexcept(flags: c_int) -> c_int;
}

/// The C libraries mask this to the flags that exist.
const EVERY_FLAG: c_int = 0xff;

fn raised_by<T>(work: impl FnOnce() -> T) -> (T, c_int) {
    feclearexcept(EVERY_FLAG);
    let result = black_box(work());
    (result, fetestexcept(EVERY_FLAG))
}

/// Sends `values` down every path, and returns all that came out.
fn transport<T>(values: &[T]) -> (Vec<u8>, Vec<Float>)
where
    T: BulkFloat + Element + TryFrom<Nan, Error = preferred::ValueError>,
{
    let mut bytes = Vec::new();
    let mut read = Vec::<T>::new();
    for &value in black_box(values) {
        let plain = preferred::encode(value);
        let tagged = tag102::encode_float(value, NanPolicy::Tag).unwrap();
        read.extend([
            preferred::decode::<T>(&plain).unwrap(),
            tag102::decode_float(&tagged).unwrap(),
        ]);
        bytes.extend(plain.iter().chain(tagged.iter()));
    }
    for backend in Backend::available() {
        let array = backend.array(values).to_cbor();
        backend.read_to_vec(&mut Reader::new(&array), &mut read, Reader::read).unwrap();
        bytes.extend(array);
        bytes.push(backend.find_nan(values).unwrap() as u8);
    }
    let typed = TypedArray::from_slice(values).with_byte_order(ByteOrder::Big).to_cbor();
    read.extend(numbers::decode::<TypedArray<'_>>(&typed).unwrap().to_vec::<T>().unwrap());
    (bytes, read.into_iter().map(Into::into).collect())
}

/// Sends the values as long arrays through the serde format and the jobs on documents.
fn transport_arrays(doubles: &[f64], singles: &[f32]) -> Vec<Vec<u8>> {
    let bits = |values: Vec<f64>| values.iter().flat_map(|value| value.to_be_bytes()).collect();
    let short = cbor::to_vec(black_box(doubles)).unwrap();
    let widening = Rules::nans_only(NanPolicy::Keep).with_float_width(Width::F64).unwrap();
    let long = widening.convert(&short).unwrap().into_bytes();
    Rules::new(Profile::Cde).check(&short).unwrap();
    assert!(Differ::new().compare(&long, &short, |_| {}).unwrap().is_same_data());
    vec![
        Rules::new(Profile::Cde).convert(&long).unwrap().into_bytes(),
        cbor::to_vec(black_box(singles)).unwrap(),
        bits(cbor::from_slice(&short).unwrap()),
        bits(cbor::from_slice(&TypedArray::from_slice(singles).to_cbor()).unwrap()),
    ]
}

/// Rounds towards zero, flushes subnormal results, and takes subnormal operands for zero.
#[cfg(target_arch = "x86_64")]
fn in_hostile_mode<T>(work: impl FnOnce() -> T) -> T {
    // SAFETY: only code that does no floating-point arithmetic runs in the changed mode.
    let set = |mode: u32| unsafe { std::arch::asm!("ldmxcsr [{}]", in(reg) &mode) };
    set(0xffc0);
    let result = black_box(work());
    set(0x1f80);
    result
}

#[cfg(not(target_arch = "x86_64"))]
fn in_hostile_mode<T>(work: impl FnOnce() -> T) -> T {
    work()
}

fn main() {
    // Each exponent and sign, with significands that end at each width and just past it.
    let tops = |shift| (0..1 << 14).map(move |top: u64| top << shift);
    let doubles: Vec<_> = [0_u64, 1, 1 << 29, 1 << 42]
        .iter()
        .flat_map(|low| tops(50).map(move |top| f64::from_bits(top + low)))
        .collect();
    let singles: Vec<_> = [0_u32, 1, 1 << 13]
        .iter()
        .flat_map(|low| tops(18).map(move |top| f32::from_bits(top as u32 + low)))
        .collect();

    let (_, control) = raised_by(|| black_box(f64::from_bits(0x7ff0_0000_0000_07a2)) as f32);
    assert_ne!(control, 0, "a hardware conversion of a signaling NaN raised no flag");
    let both = || {
        raised_by(|| {
            (transport(&doubles), transport(&singles), transport_arrays(&doubles, &singles))
        })
    };
    let usual = both();
    let hostile = in_hostile_mode(both);
    assert_eq!((usual.1, hostile.1), (0, 0), "transport raised a flag");
    assert!(usual.0 == hostile.0, "the floating-point mode changed a result");
    println!(
        "fp-flags: {} values raise no flag and ignore the mode",
        doubles.len() + singles.len()
    );
}
