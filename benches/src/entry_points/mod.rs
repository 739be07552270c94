//! The data for the entry points of the serde format: small messages, and whole documents.
//!
//! The types derive zerocbor's traits too, with serde's layout. They are not those of
//! [`shapes`](crate::shapes), because minicbor's derive claims the attribute `cbor` as well.
//! No type declares its fields in sorted order, and the data is the same on every run.

mod documents;
mod messages;

use nanwire_testkit::__private::Rng;

pub use documents::{Order, Warehouse, coordinates, orders, warehouses};
pub use messages::{LogLine, Reading, Request, State, log_lines, readings, requests};

fn pick(rng: &mut Rng, choices: &[&str]) -> String {
    choices[rng.usize(..choices.len())].to_owned()
}
