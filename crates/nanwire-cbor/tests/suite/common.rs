//! Reading hex from a slice and from a reader, which must agree.

#![cfg(feature = "std")]

use std::fmt::Debug;

use nanwire_cbor::{Error, Options};
use nanwire_testkit::__private::hex;
use serde::de::DeserializeOwned;

#[track_caller]
pub(crate) fn read_with<T: DeserializeOwned + Debug>(
    options: Options,
    cbor: &str,
) -> Result<T, Error> {
    let bytes = hex(cbor);
    let from_slice = options.from_slice::<T>(&bytes);
    let from_reader = options.from_reader::<T, _>(&bytes[..]);
    let describe = |result: &Result<T, Error>| match result {
        Ok(value) => format!("{value:?}"),
        Err(error) => format!("{:?}", error.kind()),
    };
    assert_eq!(describe(&from_slice), describe(&from_reader), "{cbor}");
    from_slice
}

#[track_caller]
pub(crate) fn read<T: DeserializeOwned + Debug>(cbor: &str) -> T {
    read_with(Options::new(), cbor).unwrap()
}

/// Checks that the error stands at `offset`, and has `cause` in its text.
#[track_caller]
pub(crate) fn refuses_with<T: DeserializeOwned + Debug>(
    options: Options,
    cbor: &str,
    offset: usize,
    cause: &str,
) {
    let error = read_with::<T>(options, cbor).unwrap_err();
    assert!(error.offset() == offset && error.to_string().contains(cause), "{cbor}: {error}");
}

#[track_caller]
pub(crate) fn refuses<T: DeserializeOwned + Debug>(cbor: &str, offset: usize, cause: &str) {
    refuses_with::<T>(Options::new(), cbor, offset, cause);
}

pub(crate) fn cbor(notation: &str) -> Vec<u8> {
    nanwire_diag::parse(notation).unwrap()
}
