//! A map outline in GeoJSON: little but pairs of floats with 16 or 17 digits.

use nanwire_testkit::__private::Rng;
use serde_json::{Value, json};

const RINGS: usize = 60;

pub(super) fn outline() -> Value {
    let mut rng = Rng::with_seed(4);
    let rings: Vec<Value> = (0..RINGS).map(|_| ring(&mut rng)).collect();
    json!({
        "type": "Feature",
        "properties": { "name": "Archipelago" },
        "geometry": { "type": "Polygon", "coordinates": rings },
    })
}

/// A random walk in small steps, like a coast.
fn ring(rng: &mut Rng) -> Value {
    let mut longitude = -140.0 + 85.0 * rng.f64();
    let mut latitude = 42.0 + 40.0 * rng.f64();
    let mut points = Vec::new();
    for _ in 0..rng.usize(10..400) {
        longitude += 0.1 * (rng.f64() - 0.5);
        latitude += 0.1 * (rng.f64() - 0.5);
        points.push([longitude, latitude]);
    }
    json!(points)
}
