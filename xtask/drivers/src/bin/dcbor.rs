//! dcbor, which reads and writes only dCBOR.

fn main() -> std::io::Result<()> {
    nanwire_drivers::serve(|item| Ok(dcbor::CBOR::try_from_data(item)?.to_cbor_data()))
}
