//! serde_cbor, through its `Value`, which is also its way to canonical CBOR.

fn main() -> std::io::Result<()> {
    nanwire_drivers::serve(|item| {
        let value: serde_cbor::Value = serde_cbor::from_slice(item)?;
        Ok(serde_cbor::to_vec(&value)?)
    })
}
