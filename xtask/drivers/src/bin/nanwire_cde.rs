//! nanwire's serde format, writing deterministic bytes.

use nanwire_cbor::{Options, Profile};

fn main() -> std::io::Result<()> {
    nanwire_drivers::serve(|item| {
        let value: ciborium::Value = nanwire_cbor::from_slice(item)?;
        Ok(Options::new().with_profile(Profile::Cde).to_vec(&value)?)
    })
}
