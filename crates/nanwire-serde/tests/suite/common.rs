//! ciborium, with CBOR as hex.

use nanwire_testkit::__private::{hex, to_hex};
use serde::Serialize;
use serde::de::DeserializeOwned;

pub(crate) fn encode(value: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    ciborium::into_writer(value, &mut bytes).unwrap();
    to_hex(bytes)
}

pub(crate) fn decode<T: DeserializeOwned>(cbor: &str) -> Result<T, String> {
    ciborium::from_reader(&hex(cbor)[..]).map_err(|error| error.to_string())
}
