//! Long arrays of numbers in documents and through serde, beside the most that each job could reach.
//!
//! That limit is made of `nanwire-bulk`'s own loops over a flat array, on the same back end.

use std::hint::black_box;

use criterion::Criterion;
use nanwire::bulk::{Backend, Encode, Reader};
use nanwire::cbor::{from_slice, to_vec};
use nanwire::diff::Differ;
use nanwire::numbers::TypedArray;
use nanwire::profile::{Profile, Rules};
use nanwire::serde::ciborium::{Preferred, Tagged};
use nanwire::walk::Walker;
use nanwire_benches::arrays::{LEN, kinds, long_form, mesh};
use nanwire_benches::preferred_array;
use serde::de::IgnoredAny;

use crate::job::Job;

const CDE: Rules = Rules::new(Profile::Cde);

pub fn all_jobs(criterion: &mut Criterion) {
    for (kind, values) in kinds() {
        for backend in Backend::available() {
            let mut array = Array { criterion, backend, kind, values: &values };
            backend.as_best(|| {
                array.in_documents();
                array.through_serde();
            });
        }
    }
    typed(criterion);
    whole_mesh(criterion);
}

struct Array<'a> {
    criterion: &'a mut Criterion,
    backend: Backend,
    kind: &'a str,
    values: &'a Vec<f64>,
}

/// Decodes into a reused `Vec`, as the limits all do.
fn decode(bytes: &[u8], out: &mut Vec<u64>) {
    let mut reader = Reader::new(black_box(bytes));
    out.resize(LEN, 0);
    Backend::best()
        .read_into(&mut reader, nanwire::bulk::from_bits_mut(out), Reader::read)
        .unwrap();
}

impl Array<'_> {
    fn job(&mut self, name: &str) -> Job<'_> {
        Job::new(
            self.criterion,
            &format!("array-{name}-{}-{}", self.backend.name(), self.kind),
            LEN,
        )
    }

    fn in_documents(&mut self) {
        let (long, short) = (long_form(self.values), preferred_array(self.values));
        let pairs = self.values.as_chunks::<2>().0;
        let long_pairs = long_form(pairs);
        let convert = |bytes: &[u8]| CDE.convert(black_box(bytes)).unwrap().into_bytes();
        assert!(convert(&long) == short && convert(&long_pairs) == cbor2::to_vec(pairs).unwrap());
        let (mut first, mut second) = (Vec::new(), Vec::new());

        let mut job = self.job("convert");
        job.time("flat", || convert(&long));
        job.time("pairs", || convert(&long_pairs));
        job.fill("bulk", |out| {
            decode(&long, &mut first);
            Backend::best().array(nanwire::bulk::from_bits(&first)).append_to(out);
        });
        drop(job);

        let mut job = self.job("check");
        job.time("nanwire", || CDE.check(black_box(&short)).unwrap());
        job.time("bulk", || decode(&short, &mut first));
        drop(job);

        let diff = || Differ::new().compare(black_box(&long), black_box(&short), |_| {}).unwrap();
        assert!(diff().is_same_data());
        let mut job = self.job("diff");
        job.time("nanwire", diff);
        job.time("bulk", || {
            decode(&long, &mut first);
            decode(&short, &mut second);
            assert!(first == second);
        });
    }

    fn through_serde(&mut self) {
        let values = self.values;
        let short = preferred_array(values);
        let (preferred, tagged) = (Preferred(values), Tagged(values));
        assert!(
            [to_vec(values), to_vec(&preferred), to_vec(&tagged)]
                .into_iter()
                .all(|it| it.unwrap() == short)
        );

        let mut job = self.job("to-vec");
        job.time("plain", || to_vec(black_box(values)).unwrap());
        job.time("preferred", || to_vec(black_box(&preferred)).unwrap());
        job.time("tagged", || to_vec(black_box(&tagged)).unwrap());
        job.fill("bulk", |out| Backend::best().array(black_box(values)).append_to(out));
        drop(job);

        let plain = || from_slice::<Vec<f64>>(black_box(&short)).unwrap();
        let preferred = || from_slice::<Preferred<Vec<f64>>>(black_box(&short)).unwrap().0;
        let tagged = || from_slice::<Tagged<Vec<f64>>>(black_box(&short)).unwrap().0;
        assert!(
            [plain(), preferred(), tagged()]
                .iter()
                .all(|read| long_form(read) == long_form(values))
        );
        let mut bits = Vec::new();
        let mut job = self.job("from-slice");
        job.time("plain", plain);
        job.time("preferred", preferred);
        job.time("tagged", tagged);
        job.time("bulk", || decode(&short, &mut bits));
    }
}

/// Both sides make a new `Vec`.
fn typed(criterion: &mut Criterion) {
    let [(_, doubles), ..] = kinds();
    let singles: Vec<f32> = doubles.iter().map(|&value| value as f32).collect();
    let of_doubles = TypedArray::from_slice(&doubles).to_cbor();
    let of_singles = TypedArray::from_slice(&singles).to_cbor();
    let cast = || black_box(&singles).iter().map(|&value| f64::from(value)).collect::<Vec<_>>();
    assert!(long_form(&from_slice::<Vec<f64>>(&of_doubles).unwrap()) == long_form(&doubles));
    assert!(long_form(&from_slice::<Vec<f32>>(&of_singles).unwrap()) == long_form(&singles));
    assert!(long_form(&from_slice::<Vec<f64>>(&of_singles).unwrap()) == long_form(&cast()));

    let mut job = Job::new(criterion, "array-typed", LEN);
    job.time("f64", || from_slice::<Vec<f64>>(black_box(&of_doubles)).unwrap());
    job.time("f32", || from_slice::<Vec<f32>>(black_box(&of_singles)).unwrap());
    job.time("f32-to-f64", || from_slice::<Vec<f64>>(black_box(&of_singles)).unwrap());
    job.time("copy-f64", || black_box(&doubles).clone());
    job.time("copy-f32", || black_box(&singles).clone());
    job.time("cast", cast);
}

fn whole_mesh(criterion: &mut Criterion) {
    let mesh = mesh();
    let mut job = Job::new(criterion, "array-mesh", 1);
    job.time("skip", || Walker::new(black_box(&mesh)).skip_item().unwrap().len());
    job.time("check", || CDE.check(black_box(&mesh)).unwrap());
    job.time("serde_cbor", || serde_cbor::from_slice::<IgnoredAny>(black_box(&mesh)).unwrap());
}
