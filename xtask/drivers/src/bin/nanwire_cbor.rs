//! nanwire's serde format. It has no value tree, so it fills ciborium's.

fn main() -> std::io::Result<()> {
    nanwire_drivers::serve(|item| {
        let value: ciborium::Value = nanwire_cbor::from_slice(item)?;
        Ok(nanwire_cbor::to_vec(&value)?)
    })
}
