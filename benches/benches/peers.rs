//! Each job, done by nanwire and by its peers on the same data, into the same reused buffers.

use std::cell::RefCell;
use std::fmt::Write;
use std::hint::black_box;

use cbor_nan_bstr::NanBstr;
use criterion::measurement::WallTime;
use criterion::{
    BenchmarkGroup, Criterion, SamplingMode, Throughput, criterion_group, criterion_main,
};
use dcbor::CBOR;
use nanwire::bulk::{Backend, ByteOrder};
use nanwire::ieee::Nan;
use nanwire::numbers::{self, TypedArray};
use nanwire::preferred::{self, Encode, Head, Reader};
use nanwire::profile::{Profile, Rules};
use nanwire::{diag, tag102};
use nanwire_benches::{COUNT, RECORDS, mixes, preferred_array, records};
use serde::{Deserialize, Deserializer};

struct Job<'c>(BenchmarkGroup<'c, WallTime>);

impl<'c> Job<'c> {
    fn new(criterion: &'c mut Criterion, name: &str, elements: usize) -> Self {
        let mut group = criterion.benchmark_group(name);
        group.throughput(Throughput::Elements(elements as u64)).sampling_mode(SamplingMode::Flat);
        Self(group)
    }

    fn time<R>(&mut self, name: &str, mut work: impl FnMut() -> R) {
        self.0.bench_function(name, |bencher| bencher.iter(&mut work));
    }

    /// Times work that fills a `Vec` which is already large enough.
    fn fill<T>(&mut self, name: &str, mut work: impl FnMut(&mut Vec<T>)) {
        let mut out = Vec::with_capacity(16 * COUNT);
        self.time(name, || {
            out.clear();
            work(&mut out);
            black_box(&mut out);
        });
    }
}

fn encode(criterion: &mut Criterion) {
    for (mix, values) in mixes() {
        let (mut job, values) = (Job::new(criterion, &format!("encode-{mix}"), COUNT), &values[..]);
        for backend in Backend::available() {
            assert_eq!(backend.array(values).to_cbor(), preferred_array(values));
            job.fill(backend.name(), |out| backend.array(black_box(values)).append_to(out));
        }
        job.fill("one", |out| {
            Head::array(values.len() as u64).encode().append_to(out);
            black_box(values).iter().for_each(|&value| preferred::encode(value).append_to(out));
        });
        job.fill("minicbor", |out| {
            // Several times as fast as `minicbor::encode` on the slice.
            let mut encoder = minicbor::Encoder::new(std::mem::take(out));
            encoder.array(values.len() as u64).unwrap();
            black_box(values).iter().for_each(|&value| _ = encoder.f64(value));
            *out = encoder.into_writer();
        });
        job.fill("serde_cbor", |out| serde_cbor::to_writer(out, &black_box(values)).unwrap());
        job.fill("ciborium", |out| ciborium::into_writer(black_box(values), out).unwrap());
    }
}

/// Lets the serde peers decode into a reused `Vec` too.
struct Reused;

impl<'de> Deserialize<'de> for Reused {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        thread_local!(static VALUES: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) });
        VALUES
            .with_borrow_mut(|values| Vec::deserialize_in_place(deserializer, black_box(values)))
            .map(|()| Self)
    }
}

fn decode(criterion: &mut Criterion) {
    for (mix, values) in mixes() {
        let (mut job, bytes) =
            (Job::new(criterion, &format!("decode-{mix}"), COUNT), preferred_array(&values));
        let bytes = &bytes[..];
        for backend in Backend::available() {
            job.fill::<f64>(backend.name(), |out| {
                backend.read_to_vec(&mut Reader::new(black_box(bytes)), out, Reader::read).unwrap();
            });
        }
        job.fill::<f64>("one", |out| {
            let mut reader = Reader::new(black_box(bytes));
            for _ in 0..reader.read_head().unwrap().argument() {
                out.push(reader.read().unwrap());
            }
        });
        job.fill::<f64>("minicbor", |out| {
            let mut decoder = minicbor::Decoder::new(black_box(bytes));
            for _ in 0..decoder.array().unwrap().unwrap() {
                out.push(decoder.f64().unwrap());
            }
        });
        job.time("serde_cbor", || serde_cbor::from_slice::<Reused>(black_box(bytes)).unwrap());
        job.time("ciborium", || ciborium::from_reader::<Reused, _>(black_box(bytes)).unwrap());
    }
}

fn tag(criterion: &mut Criterion) {
    let [.., (_, values)] = mixes();
    let bits: Vec<u64> = values[..4096].iter().map(|value| value.to_bits()).collect();
    let mut job = Job::new(criterion, "tag-encode", bits.len());
    job.fill("nanwire", |out| {
        for &bits in black_box(&bits) {
            tag102::encode(Nan::try_from(tag102::Binary64(bits)).unwrap()).append_to(out);
        }
    });
    job.fill::<u8>("cbor-nan-bstr", |out| {
        for &bits in black_box(&bits) {
            out.extend(CBOR::from(NanBstr::from_binary64_bits(bits).unwrap()).to_cbor_data());
        }
    });
    drop(job);

    let items: Vec<_> =
        bits.iter().map(|&bits| nanwire_testkit::oracle::tagged_item(64, bits.into())).collect();
    let mut job = Job::new(criterion, "tag-decode", items.len());
    job.fill("nanwire", |out| {
        out.extend(
            black_box(&items).iter().map(|item| tag102::decode(item).unwrap().bits() as u64),
        );
    });
    job.fill("cbor-nan-bstr", |out| {
        out.extend(black_box(&items).iter().map(|item| {
            let nan = NanBstr::try_from(CBOR::try_from_data(item).unwrap()).unwrap();
            u64::from_be_bytes(nan.as_bytes().try_into().unwrap())
        }));
    });
}

fn typed_array(criterion: &mut Criterion) {
    let [(_, values), ..] = mixes();
    let (mut job, mut out) = (Job::new(criterion, "typed", COUNT), vec![0.0_f64; COUNT]);
    for (name, order) in [("little", ByteOrder::Little), ("big", ByteOrder::Big)] {
        let bytes = TypedArray::from_slice(&values).with_byte_order(order).to_cbor();
        job.time(name, || {
            numbers::decode::<TypedArray>(black_box(&bytes)).unwrap().copy_into(black_box(&mut out))
        });
    }
    job.time("memcpy", || black_box(&mut out).copy_from_slice(black_box(&values)));
}

fn print(criterion: &mut Criterion) {
    let [_, _, (_, values), _] = mixes();
    let (mut job, bytes, mut text) =
        (Job::new(criterion, "print", COUNT), preferred_array(&values), String::new());
    job.time("nanwire", || {
        text.clear();
        diag::Printer::new().write(black_box(&bytes), &mut text).unwrap();
    });
    job.time("minicbor", || {
        text.clear();
        write!(text, "{}", minicbor::display(black_box(&bytes))).unwrap();
    });
}

fn dcbor(criterion: &mut Criterion) {
    let (bytes, rules) = (records(), Rules::new(Profile::Dcbor));
    let mut job = Job::new(criterion, "check", RECORDS);
    job.time("nanwire", || rules.check(black_box(&bytes)).unwrap());
    job.time("dcbor", || CBOR::try_from_data(black_box(&bytes)).unwrap());
    drop(job);
    let mut job = Job::new(criterion, "convert", RECORDS);
    job.time("nanwire", || rules.convert(black_box(&bytes)).unwrap().into_bytes());
    job.time("dcbor", || CBOR::try_from_data(black_box(&bytes)).unwrap().to_cbor_data());
}

criterion_group!(peers, encode, decode, tag, typed_array, print, dcbor);
criterion_main!(peers);
