//! The Rust crate cbor2, through its `Value`.

fn main() -> std::io::Result<()> {
    nanwire_drivers::serve(|item| {
        let value: cbor2::Value = cbor2::from_slice(item)?;
        Ok(cbor2::to_vec(&value)?)
    })
}
