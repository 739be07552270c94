//! cbor4ii, through its `Value`.

use cbor4ii::core::Value;
use cbor4ii::core::dec::Decode;
use cbor4ii::core::enc::Encode;
use cbor4ii::core::utils::{BufWriter, SliceReader};

fn main() -> std::io::Result<()> {
    nanwire_drivers::serve(|item| {
        let value = Value::decode(&mut SliceReader::new(item))?;
        let mut writer = BufWriter::new(Vec::new());
        value.encode(&mut writer)?;
        Ok(writer.into_inner())
    })
}
