//! `nanwire-cbor`, reading into plain types: directly and through serde's buffer, from a slice and
//! from a reader, with and without a profile.

use std::collections::BTreeMap;

use ciborium::tag::Captured;
use half::{bf16, f16};
use nanwire_cbor::{ErrorKind, Options, Profile};
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_bytes::ByteBuf;

use crate::oracle::{self as meaning, Buffer, Document, Expectation, Settings};
use crate::samples::{
    Choice, Flattened, Grid, InternallyTagged, Meters, Record, Triple, Untagged, Wrapper,
};
use crate::{Answer, Check, Described};

const MAX_DEPTH: usize = 256;

/// The checks of all the types.
pub fn checks() -> Vec<Check> {
    vec![
        in_every_way::<u8>(),
        in_every_way::<u64>(),
        in_every_way::<u128>(),
        in_every_way::<i16>(),
        in_every_way::<i64>(),
        in_every_way::<i128>(),
        in_every_way::<f16>(),
        in_every_way::<bf16>(),
        in_every_way::<f32>(),
        in_every_way::<Meters>(),
        in_every_way::<Option<f64>>(),
        in_every_way::<bool>(),
        in_every_way::<()>(),
        in_every_way::<String>(),
        in_every_way::<ByteBuf>(),
        in_every_way::<IgnoredAny>(),
        in_every_way::<Vec<u8>>(),
        in_every_way::<Vec<f32>>(),
        in_every_way::<Vec<Option<f16>>>(),
        in_every_way::<[Vec<f64>; 2]>(),
        in_every_way::<(u32, f64)>(),
        in_every_way::<BTreeMap<u8, i32>>(),
        in_every_way::<BTreeMap<String, Option<i8>>>(),
        in_every_way::<Record>(),
        in_every_way::<Choice>(),
        only_directly::<Vec<bf16>>(),
        only_directly::<Vec<i128>>(),
        only_directly::<Vec<Vec<u16>>>(),
        only_directly::<Grid>(),
        only_directly::<Triple>(),
        only_directly::<ciborium::Value>(),
        only_directly::<Captured<ciborium::Value>>(),
    ]
}

fn only_directly<T: Described + DeserializeOwned>() -> Check {
    Check { target: T::target(), run: directly::<T> }
}

fn in_every_way<T: Described + DeserializeOwned>() -> Check {
    let run = |bytes: &[u8]| {
        let mut answers = directly::<T>(bytes);
        answers.extend(buffered::<T, Flattened<T>>(bytes, Buffer::Field));
        answers.extend(buffered::<T, InternallyTagged<T>>(bytes, Buffer::Field));
        answers.extend(buffered::<T, Untagged<T>>(bytes, Buffer::Untagged));
        answers
    };
    Check { target: T::target(), run }
}

/// Reads the first item of `bytes` as a `T`, and returns the answers.
pub fn directly<T: Described + DeserializeOwned>(bytes: &[u8]) -> Vec<Answer> {
    let oracle =
        |document: &Document, settings| meaning::directly(document, &T::target(), settings);
    with_all_options::<T, T>(b"", bytes, |value| value, &oracle)
}

fn buffered<T: Described, W: Wrapper<T> + DeserializeOwned>(
    bytes: &[u8],
    buffer: Buffer,
) -> Vec<Answer> {
    let oracle = |document: &Document, settings| {
        meaning::through_buffer(document, &T::target(), buffer, settings)
    };
    with_all_options::<T, W>(W::PREFIX, bytes, W::into_inner, &oracle)
}

/// Reads a `W` from `prefix` and the first item of `bytes`. The prefix opens at most one map.
fn with_all_options<T: Described, W: DeserializeOwned>(
    prefix: &[u8],
    bytes: &[u8],
    into_inner: fn(W) -> T,
    oracle: &dyn Fn(&Document, Settings) -> Expectation,
) -> Vec<Answer> {
    let document = Document::parse(bytes);
    let end = document.end().unwrap_or(bytes.len());
    let (item, stream) = ([prefix, &bytes[..end]].concat(), [prefix, bytes].concat());
    let options = |depth| Options::new().with_max_depth(depth + usize::from(!prefix.is_empty()));
    let mut answers = Vec::new();
    let mut require =
        |result: Result<W, nanwire_cbor::Error>, expectation: &Expectation, way: &str| {
            let answer = Answer::of(result.map(into_inner));
            answer.require::<W>(expectation, &item, way);
            answers.push(answer);
        };

    // Just enough levels, and then one too few.
    let depth = document.depth().min(MAX_DEPTH);
    for max_depth in [Some(depth), depth.checked_sub(1)].into_iter().flatten() {
        let expectation = oracle(&document, Settings { max_depth, keys_must_differ: false });
        let way = |source| format!("from {source}, at most {max_depth} deep");
        require(options(max_depth).from_slice(&item), &expectation, &way("a slice"));

        let mut rest = &stream[..];
        let result = options(max_depth).from_reader(&mut rest);
        assert!(result.is_err() || rest == &bytes[end..], "the reader is not at the item's end");
        require(result, &expectation, &way("a reader"));
    }

    // Which items break a profile is `nanwire-profile`'s to check, and has checks of its own.
    let cde = options(MAX_DEPTH).with_profile(Profile::Cde);
    let expectation = oracle(&document, Settings { max_depth: MAX_DEPTH, keys_must_differ: true });
    match cde.from_slice::<IgnoredAny>(&item) {
        Err(error) if matches!(error.kind(), ErrorKind::Profile(_)) => {
            let again = cde.from_slice::<W>(&item).err();
            assert_eq!(again.map(|error| error.to_string()), Some(error.to_string()));
        }
        _ => require(cde.from_slice(&item), &expectation, "under CDE"),
    }
    answers
}
