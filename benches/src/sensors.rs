//! Sensor records with six text keys, as dCBOR and as an ordinary encoder writes them.

use std::convert::Infallible;

use dcbor::{CBOR, Map};
use minicbor::{Encoder, encode};
use nanwire_testkit::__private::Rng;

/// The number of records in [`records`] and [`loose_records`].
pub const RECORDS: usize = 2048;

const TAGS: [&str; 2] = ["indoor", "calibrated"];

struct Sensor {
    id: u64,
    name: String,
    active: bool,
    /// Whole seconds in a float, which dCBOR writes as an integer.
    timestamp: f64,
    readings: Vec<f64>,
}

fn sensors() -> impl Iterator<Item = Sensor> {
    let mut rng = Rng::with_seed(2);
    (0..RECORDS as u64).map(move |id| Sensor {
        id,
        name: format!("sensor-{}", rng.u32(..10_000)),
        active: rng.bool(),
        timestamp: (1_700_000_000 + rng.u64(..1 << 24)) as f64,
        readings: (0..4).map(|_| crate::value(&mut rng, &[16, 32, 64], false)).collect(),
    })
}

/// A dCBOR array of the records, as the `dcbor` crate writes it.
pub fn records() -> Vec<u8> {
    let maps: Vec<CBOR> = sensors().map(dcbor_map).collect();
    CBOR::from(maps).to_cbor_data()
}

fn dcbor_map(sensor: Sensor) -> CBOR {
    let mut map = Map::new();
    map.insert("id", sensor.id);
    map.insert("name", sensor.name);
    map.insert("active", sensor.active);
    map.insert("timestamp", sensor.timestamp);
    map.insert("tags", TAGS);
    map.insert("readings", sensor.readings);
    map.into()
}

/// The same records as minicbor writes them: keys unsorted, and every float in 9 bytes.
pub fn loose_records() -> Vec<u8> {
    let mut encoder = Encoder::new(Vec::new());
    write_loose_records(&mut encoder).expect("a Vec takes any write");
    encoder.into_writer()
}

fn write_loose_records(encoder: &mut Encoder<Vec<u8>>) -> Result<(), encode::Error<Infallible>> {
    encoder.array(RECORDS as u64)?;
    for sensor in sensors() {
        encoder.map(6)?;
        encoder.str("id")?.u64(sensor.id)?;
        encoder.str("name")?.str(&sensor.name)?;
        encoder.str("active")?.bool(sensor.active)?;
        encoder.str("timestamp")?.f64(sensor.timestamp)?;
        encoder.str("tags")?.encode(TAGS)?;
        encoder.str("readings")?.encode(&sensor.readings)?;
    }
    Ok(())
}
