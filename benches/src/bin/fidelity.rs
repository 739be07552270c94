//! How many of 6,138 NaNs each library brings through with every bit.

use nanwire::{diag, preferred};
use nanwire_testkit::{floats, oracle};

fn main() {
    let nans: Vec<_> = floats::nan_set()
        .into_iter()
        .map(|bits| (bits, oracle::preferred(64, bits.into())))
        .collect();
    let read = |decode: fn(&[u8]) -> Option<f64>| {
        nans.iter()
            .filter(|(bits, bytes)| decode(bytes).map(f64::to_bits) == Some(*bits))
            .count()
            .to_string()
    };
    let write = |encode: fn(f64) -> Option<Vec<u8>>| {
        nans.iter()
            .filter(|(bits, bytes)| encode(f64::from_bits(*bits)).as_ref() == Some(bytes))
            .count()
            .to_string()
    };
    let text = |there_and_back: fn(&[u8]) -> Option<Vec<u8>>| {
        nans.iter()
            .filter(|(_, bytes)| there_and_back(bytes).as_ref() == Some(bytes))
            .count()
            .to_string()
    };
    let none = || "-".to_owned();
    let rows = [
        [
            "nanwire".into(),
            read(|bytes| preferred::decode(bytes).ok()),
            write(|value| Some(preferred::encode(value).to_vec())),
            text(|bytes| diag::parse(&diag::Printer::new().print(bytes).ok()?).ok()),
        ],
        [
            "minicbor".into(),
            read(|bytes| minicbor::decode(bytes).ok()),
            write(|value| minicbor::to_vec(value).ok()),
            none(),
        ],
        [
            "ciborium".into(),
            read(|bytes| ciborium::from_reader(bytes).ok()),
            write(|value| {
                let mut bytes = Vec::new();
                ciborium::into_writer(&value, &mut bytes).ok().map(|()| bytes)
            }),
            none(),
        ],
        [
            "serde_cbor".into(),
            read(|bytes| serde_cbor::from_slice(bytes).ok()),
            write(|value| serde_cbor::to_vec(&value).ok()),
            none(),
        ],
        [
            "cbor-diag".into(),
            none(),
            none(),
            text(|bytes| {
                Some(
                    cbor_diag::parse_diag(cbor_diag::parse_bytes(bytes).ok()?.to_diag())
                        .ok()?
                        .to_bytes(),
                )
            }),
        ],
    ];
    println!(
        "| Of {} NaNs | Read unchanged | Written exact and shortest | Through text and back |",
        nans.len()
    );
    println!("| --- | --: | --: | --: |");
    for row in rows {
        println!("| {} |", row.join(" | "));
    }
}
