//! Writing and reading under a profile. All writers must give the bytes of the first peer.

use nanwire::cbor::{Options, Profile};

use super::{Data, Input, Reader, Writer};

const CDE: Options = Options::new().with_profile(Profile::Cde);
const DAG_CBOR: Options = Options::new().with_profile(Profile::DagCbor);

/// cbor-core's own profile is CDE for this data. It meets serde only through its tree.
pub fn cde<T: Data>(input: &mut Input<'_, T>) {
    let with_cbor2 = |value: &T| cbor2::to_canonical_vec(value).unwrap();
    let items = input.each_written(with_cbor2);
    let writers: [Writer<T>; _] = [
        ("nanwire", |value| CDE.to_vec(value).unwrap()),
        ("cbor2", with_cbor2),
        ("cbor-core", |value| cbor_core::Value::serialized(value).unwrap().encode()),
    ];
    input.time_writers("write-cde", &items, &writers);
    let readers: [Reader<T>; _] = [
        ("nanwire", |bytes| CDE.from_slice(bytes).unwrap()),
        ("cbor-core", |bytes| cbor_core::Value::decode(bytes).unwrap().deserialized().unwrap()),
    ];
    input.time_readers("read-cde", &items, &readers);
}

pub fn dag_cbor<T: Data>(input: &mut Input<'_, T>) {
    let with_peer = |value: &T| serde_ipld_dagcbor::to_vec(value).unwrap();
    let items = input.each_written(with_peer);
    let writers: [Writer<T>; _] = [
        ("nanwire", |value| DAG_CBOR.to_vec(value).unwrap()),
        ("serde_ipld_dagcbor", with_peer),
        // The peer has a second way to fill a `Vec`. The table takes the quicker.
        ("serde_ipld_dagcbor-writer", |value| {
            let mut bytes = Vec::new();
            serde_ipld_dagcbor::to_writer(&mut bytes, value).unwrap();
            bytes
        }),
    ];
    input.time_writers("write-dag-cbor", &items, &writers);
    let readers: [Reader<T>; _] = [
        ("nanwire", |bytes| DAG_CBOR.from_slice(bytes).unwrap()),
        ("serde_ipld_dagcbor", |bytes| serde_ipld_dagcbor::from_slice(bytes).unwrap()),
    ];
    input.time_readers("read-dag-cbor", &items, &readers);
}
