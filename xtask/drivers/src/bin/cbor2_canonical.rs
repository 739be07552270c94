//! The Rust crate cbor2, with its canonical encoder.

fn main() -> std::io::Result<()> {
    nanwire_drivers::serve(|item| {
        let value: cbor2::Value = cbor2::from_slice(item)?;
        Ok(cbor2::to_canonical_vec(&value)?)
    })
}
