//! A column from R, whose NA stays apart from NaN through ciborium and through JSON.

use serde::{Deserialize, Serialize};

const NA: u64 = 0x7ff0_0000_0000_07a2;

#[derive(Serialize, Deserialize)]
struct Column {
    #[serde(with = "nanwire_serde::ciborium::tagged")]
    values: Vec<f64>,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let column = Column { values: vec![2.5, f64::from_bits(NA), f64::NAN] };

    let mut cbor = Vec::new();
    ciborium::into_writer(&column, &mut cbor)?;
    let from_cbor: Column = ciborium::from_reader(&cbor[..])?;

    let json = serde_json::to_string(&from_cbor)?;
    let from_json: Column = serde_json::from_str(&json)?;

    assert_eq!(from_json.values[1].to_bits(), NA);
    println!("{json}");
    Ok(())
}
