//! Telemetry that keeps Prometheus's stale marker apart from an ordinary NaN.

use minicbor::{Decode, Encode};

const STALE: u64 = 0x7ff0_0000_0000_0002;

#[derive(Encode, Decode)]
struct Series {
    #[n(0)]
    name: String,
    // The tag survives the proxies and brokers that flatten float NaNs.
    #[cbor(n(1), with = "nanwire_minicbor::tagged")]
    samples: Vec<f64>,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let sent = Series { name: "load".into(), samples: vec![0.5, f64::NAN, f64::from_bits(STALE)] };
    let bytes = minicbor::to_vec(&sent)?;

    let received: Series = minicbor::decode(&bytes)?;
    let stale: Vec<bool> =
        received.samples.iter().map(|sample| sample.to_bits() == STALE).collect();
    assert_eq!(stale, [false, false, true]);
    println!("{}: {} bytes, stale: {stale:?}", received.name, bytes.len());
    Ok(())
}
