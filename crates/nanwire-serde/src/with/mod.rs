//! The three forms for each backend, as modules for `#[serde(with = "…")]` and as wrapper types.

pub mod ciborium;
mod macros;
pub mod minicbor_serde;
