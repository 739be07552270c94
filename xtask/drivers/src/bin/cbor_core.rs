//! cbor-core, which by default reads and writes only deterministic CBOR.

fn main() -> std::io::Result<()> {
    nanwire_drivers::serve(|item| Ok(cbor_core::Value::decode(item)?.encode()))
}
