//! The adapters read what the bytes mean, and each reads back what any of them writes.

#![no_main]

use std::fmt::Debug;

use nanwire::minicbor::{
    Binary32, Binary64, Binary128, DecodeField, EncodeField, MultiArrayBuf, Nan, Number, Preferred,
    Tagged, Typed,
};
use nanwire::serde::{Field, ciborium as for_ciborium, minicbor_serde as for_minicbor};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    nanwire_fuzz::run_one_check(&nanwire_test_support::adapters::checks(), data);

    // That checks the refusals of CBOR. What follows starts from the successes.
    let data = data.get(1..).unwrap_or_default();
    check::<Binary64>(data);
    check::<Option<Binary128>>(data);
    check::<Vec<Binary32>>(data);
    check::<[Option<Binary64>; 2]>(data);
    check::<Vec<Vec<i16>>>(data);
    check::<Nan>(data);
    check::<i128>(data);
    check::<Vec<bigdecimal::BigDecimal>>(data);
    check::<rust_decimal::Decimal>(data);
    check::<num_rational::BigRational>(data);
    check::<MultiArrayBuf<Binary32>>(data);
    if let Ok(Typed(values)) = minicbor::decode::<Typed<Vec<Binary32>>>(data) {
        let typed = minicbor_serde::to_vec(for_minicbor::Typed(values.clone())).unwrap();
        assert_eq!(minicbor::to_vec(Typed(&values)).unwrap(), typed);
        for bytes in [typed, minicbor::to_vec(Preferred(&values)).unwrap()] {
            assert_eq!(minicbor::decode::<Preferred<Vec<Binary32>>>(&bytes).unwrap().0, values);
        }
    }
    if let Ok(for_ciborium::Tagged(number)) =
        ciborium::from_reader::<for_ciborium::Tagged<Number<'_>>, _>(data)
    {
        let mut bytes = Vec::new();
        ciborium::into_writer(&for_ciborium::Tagged(number), &mut bytes).unwrap();
        assert_eq!(bytes, minicbor::to_vec(Tagged(number)).unwrap());
    }
});

/// Whatever one adapter reads, every adapter writes and reads back.
fn check<T: Field + EncodeField + for<'b> DecodeField<'b> + Clone + PartialEq + Debug>(
    data: &[u8],
) {
    let read = [
        minicbor::decode::<Tagged<T>>(data).ok().map(|read| read.0),
        ciborium::from_reader::<for_ciborium::Tagged<T>, _>(data).ok().map(|read| read.0),
        minicbor_serde::from_slice::<for_minicbor::Tagged<T>>(data).ok().map(|read| read.0),
        serde_json::from_slice::<for_minicbor::Tagged<T>>(data).ok().map(|read| read.0),
    ];
    for value in read.into_iter().flatten() {
        let bytes = minicbor::to_vec(Tagged(&value)).unwrap();
        let mut by_ciborium = Vec::new();
        ciborium::into_writer(&for_ciborium::Tagged(value.clone()), &mut by_ciborium).unwrap();
        assert_eq!((minicbor::len(Tagged(&value)), &by_ciborium), (bytes.len(), &bytes));

        let wrapped = for_minicbor::Tagged(value.clone());
        for bytes in [bytes, minicbor_serde::to_vec(&wrapped).unwrap()] {
            assert_eq!(minicbor::decode::<Tagged<T>>(&bytes).unwrap().0, value);
            assert_eq!(
                ciborium::from_reader::<for_ciborium::Tagged<T>, _>(&bytes[..]).unwrap().0,
                value
            );
            assert_eq!(
                minicbor_serde::from_slice::<for_minicbor::Tagged<T>>(&bytes).unwrap(),
                wrapped
            );
        }
        let json = serde_json::to_string(&wrapped).unwrap();
        assert_eq!(serde_json::from_str::<for_minicbor::Tagged<T>>(&json).unwrap(), wrapped);
    }
}
