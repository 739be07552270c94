//! A check that several test files share.

use std::fmt::Debug;

use minicbor::Decoder;
use minicbor::decode::Error;
use nanwire_minicbor::{DecodeField, DecoderExt};
use nanwire_testkit::__private::hex;

/// Checks the error's cause and position, and that the decoder has not moved.
#[track_caller]
pub(crate) fn refuses<T: for<'b> DecodeField<'b> + Debug>(
    cbor: &str,
    position: usize,
    cause: &str,
) -> Error {
    let bytes = hex(cbor);
    let mut decoder = Decoder::new(&bytes);
    let error = decoder.exact::<T>().unwrap_err();
    assert!(error.to_string().contains(cause), "{error}");
    assert_eq!((error.position(), decoder.position()), (Some(position), 0));
    error
}
