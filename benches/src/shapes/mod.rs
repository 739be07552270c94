//! Data as applications hold it, in types that derive their codecs.
//!
//! Each shape is in [`plain`] with no attribute, and in [`annotated`] with the adapters' attributes
//! on every number. The data is the same on every run.

pub mod annotated;
pub mod plain;

use nanwire_testkit::__private::Rng;

use plain::{
    Doubles, Gaps, Integers, Mesh, Order, Orders, PackedMesh, PackedVertex, Points, Vertex,
};

/// About how many numbers a shape of floats holds.
const NUMBERS: usize = 49_152;
/// The length of each array of integers. A job is timed over and over on the same data, and a branch
/// predictor can learn 16,000 random signs by heart, which hides what a branch on the sign costs.
const INTEGERS: u64 = 131_072;
const ORDERS: usize = 2048;

const CUSTOMERS: [&str; 5] =
    ["Ada Okafor", "Zoë Lindqvist", "Northwind Marine Supplies", "Li Wei", "Café du Marché"];
const WORDS: [&str; 8] = ["please", "leave", "at", "the", "side", "door", "before", "noon"];

/// Measurements, all of which need binary64.
pub fn doubles() -> Doubles {
    let mut rng = Rng::with_seed(10);
    Doubles { values: (0..NUMBERS).map(|_| measurement(&mut rng)).collect() }
}

/// Measurements of which one in ten is missing, at random.
pub fn gaps() -> Gaps {
    let mut rng = Rng::with_seed(11);
    let values = (0..NUMBERS).map(|_| (rng.u8(..10) != 0).then(|| measurement(&mut rng)));
    Gaps { values: values.collect() }
}

fn measurement(rng: &mut Rng) -> f64 {
    60.0 * rng.f64() - 20.0
}

/// Longitudes and latitudes.
pub fn points() -> Points {
    let mut rng = Rng::with_seed(12);
    let values = (0..NUMBERS / 2).map(|_| [360.0 * rng.f64() - 180.0, 180.0 * rng.f64() - 90.0]);
    Points { values: values.collect() }
}

/// Vertices in patches of 64. One patch in eight is flat, so that its normals fit binary16.
pub fn packed_mesh() -> PackedMesh {
    const PATCH: usize = 64;
    let mut rng = Rng::with_seed(13);
    let mut vertices = Vec::new();
    for patch in 0..NUMBERS / 6 / PATCH {
        for _ in 0..PATCH {
            let position = vector(&mut rng, 100.0);
            let normal = if patch % 8 == 0 { [0.0, 0.0, 1.0] } else { vector(&mut rng, 1.0) };
            vertices.push(PackedVertex { position, normal });
        }
    }
    PackedMesh { vertices }
}

/// The vertices of [`packed_mesh`], with a field for each coordinate.
pub fn mesh() -> Mesh {
    let spread =
        |PackedVertex { position: [x, y, z], normal: [nx, ny, nz] }| Vertex { x, y, z, nx, ny, nz };
    Mesh { vertices: packed_mesh().vertices.into_iter().map(spread).collect() }
}

fn vector(rng: &mut Rng, reach: f64) -> [f32; 3] {
    std::array::from_fn(|_| (reach * (2.0 * rng.f64() - 1.0)) as f32)
}

/// Times in milliseconds, indices into a mesh, and audio samples of either sign.
pub fn integers() -> Integers {
    let mut rng = Rng::with_seed(14);
    Integers {
        times: (0..INTEGERS).map(|step| 1_700_000_000_000 + 1000 * step + rng.u64(..50)).collect(),
        indices: (0..INTEGERS).map(|_| rng.u32(..8192)).collect(),
        samples: (0..INTEGERS).map(|_| rng.i16(-4000..4000)).collect(),
    }
}

/// Records that mix text with numbers. Prices are in cents, and weights in quarters of a kilogram.
pub fn orders() -> Orders {
    let mut rng = Rng::with_seed(15);
    Orders { orders: (0..ORDERS).map(|_| order(&mut rng)).collect() }
}

fn order(rng: &mut Rng) -> Order {
    let note: Vec<&str> = (0..rng.usize(..12)).map(|_| WORDS[rng.usize(..WORDS.len())]).collect();
    Order {
        id: rng.u64(1 << 40..1 << 41),
        customer: CUSTOMERS[rng.usize(..CUSTOMERS.len())].to_owned(),
        note: note.join(" "),
        quantity: rng.u32(1..100),
        price: f64::from(rng.u32(100..100_000)) / 100.0,
        weight: f32::from(rng.u8(1..)) / 4.0,
        paid: rng.bool(),
    }
}
