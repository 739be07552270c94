//! Derived types, written and read by each serde format and through each adapter.
//!
//! Every library writes into a new `Vec` and reads into a new value. Each reads the bytes that it
//! wrote itself, since not all of them read every width of float.

use std::hint::black_box;

use criterion::Criterion;
use nanwire_benches::shapes::{self, annotated};
use serde::Serialize;
use serde::de::{DeserializeOwned, IgnoredAny};

use crate::job::Job;

/// A type that derives both serde's and minicbor's traits.
trait Shape:
    Serialize + DeserializeOwned + minicbor::Encode<()> + for<'b> minicbor::Decode<'b, ()>
{
}

impl<T> Shape for T where
    T: Serialize + DeserializeOwned + minicbor::Encode<()> + for<'b> minicbor::Decode<'b, ()>
{
}

/// One way to write a `T` and to read it back.
struct Codec<T> {
    name: &'static str,
    encode: fn(&T) -> Vec<u8>,
    decode: fn(&[u8]) -> T,
}

pub fn all_jobs(criterion: &mut Criterion) {
    jobs::<_, annotated::Doubles>(criterion, "doubles", shapes::doubles());
    jobs::<_, annotated::Points>(criterion, "points", shapes::points());
    jobs::<_, annotated::Mesh>(criterion, "mesh", shapes::mesh());
    jobs::<_, annotated::PackedMesh>(criterion, "packed-mesh", shapes::packed_mesh());
    jobs::<_, annotated::Integers>(criterion, "integers", shapes::integers());
    jobs::<_, annotated::Orders>(criterion, "records", shapes::orders());
    jobs::<_, annotated::Gaps>(criterion, "gaps", shapes::gaps());
}

fn jobs<Plain: Shape, Annotated: Shape>(criterion: &mut Criterion, shape: &str, plain: Plain) {
    // Plain minicbor keeps each float's width, so its bytes are equal only if all bits are.
    let minicbor = with_minicbor::<Plain>("minicbor");
    let exact_bytes = (minicbor.encode)(&plain);
    let is_original = |value: Plain| (minicbor.encode)(&value) == exact_bytes;
    let annotated: Annotated = minicbor::decode(&exact_bytes).unwrap();

    let ciborium = with_ciborium::<Plain>("ciborium");
    for format in serde_formats() {
        let bytes = (format.encode)(&plain);
        let name = format.name;
        assert!(is_original((ciborium.decode)(&bytes)), "{shape}: {name} writes another value");
        assert!(is_original((format.decode)(&bytes)), "{shape}: {name} reads another value");
        time(criterion, shape, &format, &plain);
    }
    assert!(is_original((minicbor.decode)(&exact_bytes)), "{shape}: minicbor reads another value");
    time(criterion, shape, &minicbor, &plain);

    // A reader that takes several forms of a number must look at each item first. This does only that.
    let bytes = (ciborium.encode)(&plain);
    Job::new(criterion, &format!("shape-decode-{shape}"), 1).time("ciborium-look", || {
        ciborium::from_reader::<IgnoredAny, _>(black_box(&bytes[..])).unwrap()
    });

    let adapters = [
        (with_minicbor::<Annotated>("nanwire-minicbor"), &minicbor),
        (with_ciborium::<Annotated>("nanwire-serde"), &ciborium),
    ];
    for (adapter, backend) in adapters {
        let bytes = (adapter.encode)(&annotated);
        let name = adapter.name;
        assert!(is_original((backend.decode)(&bytes)), "{shape}: {name} writes another value");
        let written_again = (adapter.encode)(&(adapter.decode)(&bytes));
        assert!(written_again == bytes, "{shape}: {name} reads another value");
        time(criterion, shape, &adapter, &annotated);
    }
}

/// Times are for the whole value.
fn time<T>(criterion: &mut Criterion, shape: &str, codec: &Codec<T>, value: &T) {
    let bytes = (codec.encode)(value);
    Job::new(criterion, &format!("shape-encode-{shape}"), 1)
        .time(codec.name, || (codec.encode)(black_box(value)));
    Job::new(criterion, &format!("shape-decode-{shape}"), 1)
        .time(codec.name, || (codec.decode)(black_box(&bytes)));
}

fn serde_formats<T: Shape>() -> Vec<Codec<T>> {
    vec![
        Codec {
            name: "nanwire-cbor",
            encode: |value| nanwire::cbor::to_vec(value).unwrap(),
            decode: |bytes| nanwire::cbor::from_slice(bytes).unwrap(),
        },
        Codec {
            name: "cbor2",
            encode: |value| cbor2::to_vec(value).unwrap(),
            decode: |bytes| cbor2::from_slice(bytes).unwrap(),
        },
        Codec {
            name: "cbor4ii",
            encode: |value| cbor4ii::serde::to_vec(Vec::new(), value).unwrap(),
            decode: |bytes| cbor4ii::serde::from_slice(bytes).unwrap(),
        },
        // cbor4ii has a second way to fill a `Vec`. The table takes the quicker.
        Codec {
            name: "cbor4ii-writer",
            encode: |value| {
                let mut bytes = Vec::new();
                cbor4ii::serde::to_writer(&mut bytes, value).unwrap();
                bytes
            },
            decode: |bytes| cbor4ii::serde::from_slice(bytes).unwrap(),
        },
        Codec {
            name: "serde_cbor",
            encode: |value| serde_cbor::to_vec(value).unwrap(),
            decode: |bytes| serde_cbor::from_slice(bytes).unwrap(),
        },
        Codec {
            name: "minicbor-serde",
            encode: |value| minicbor_serde::to_vec(value).unwrap(),
            decode: |bytes| minicbor_serde::from_slice(bytes).unwrap(),
        },
        with_ciborium("ciborium"),
    ]
}

fn with_ciborium<T: Shape>(name: &'static str) -> Codec<T> {
    Codec {
        name,
        encode: |value| {
            let mut bytes = Vec::new();
            ciborium::into_writer(value, &mut bytes).unwrap();
            bytes
        },
        decode: |bytes| ciborium::from_reader(bytes).unwrap(),
    }
}

fn with_minicbor<T: Shape>(name: &'static str) -> Codec<T> {
    Codec {
        name,
        encode: |value| minicbor::to_vec(value).unwrap(),
        decode: |bytes| minicbor::decode(bytes).unwrap(),
    }
}
