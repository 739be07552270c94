//! nanwire, rewriting each item as dCBOR. The bytes count only if the dcbor crate accepts them.

use nanwire_profile::{Profile, Rules};

fn main() -> std::io::Result<()> {
    nanwire_drivers::serve(|item| {
        let bytes = Rules::new(Profile::Dcbor).convert(item)?.into_bytes();
        dcbor::CBOR::try_from_data(&bytes)?;
        Ok(bytes)
    })
}
