//! Documents of a few hundred kilobytes.

use std::collections::BTreeMap;

use nanwire_testkit::__private::Rng;
use serde::{Deserialize, Serialize};
use zerocbor::{FromCbor, ToCbor};

use super::pick;
use crate::shapes::{self, plain};

const WAREHOUSES: usize = 400;
const GOODS: [&str; 8] = ["anchor", "bolt", "cable", "fender", "oar", "propeller", "rope", "winch"];

/// A record with text.
#[derive(Serialize, Deserialize, ToCbor, FromCbor)]
#[cbor(map)]
pub struct Order {
    pub id: u64,
    pub customer: String,
    pub note: String,
    pub quantity: u32,
    pub price: f64,
    pub weight: f32,
    pub paid: bool,
}

/// The records of [`shapes::orders`].
pub fn orders() -> Vec<Order> {
    let copy = |order: plain::Order| {
        let plain::Order { id, customer, note, quantity, price, weight, paid } = order;
        Order { id, customer, note, quantity, price, weight, paid }
    };
    shapes::orders().orders.into_iter().map(copy).collect()
}

/// Two maps with the same keys.
#[derive(Serialize, Deserialize, ToCbor, FromCbor)]
#[cbor(map)]
pub struct Warehouse {
    pub stock: BTreeMap<String, u32>,
    pub prices: BTreeMap<String, f64>,
    pub open: bool,
}

/// Small maps in a large one. A `BTreeMap` gives its keys in the order of the alphabet, and a
/// profile wants the shorter first, so they are out of order.
pub fn warehouses() -> BTreeMap<String, Warehouse> {
    let mut rng = Rng::with_seed(22);
    (0..WAREHOUSES).map(|_| (name(&mut rng), warehouse(&mut rng))).collect()
}

fn warehouse(rng: &mut Rng) -> Warehouse {
    let goods: Vec<String> = (0..rng.usize(4..32)).map(|_| name(rng)).collect();
    let price = |rng: &mut Rng| f64::from(rng.u32(100..100_000)) / 100.0;
    Warehouse {
        stock: goods.iter().map(|name| (name.clone(), rng.u32(..5000))).collect(),
        prices: goods.iter().map(|name| (name.clone(), price(rng))).collect(),
        open: rng.bool(),
    }
}

fn name(rng: &mut Rng) -> String {
    format!("{}-{}", pick(rng, &GOODS), rng.u32(..10_000))
}

/// The pairs of [`shapes::points`], with no map around them.
pub fn coordinates() -> Vec<[f64; 2]> {
    shapes::points().values
}
