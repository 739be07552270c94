//! What the fuzz targets share, and the oracles that are too long for one.

mod bulk;
mod judged;
mod references;

pub use bulk::check_backend;
pub use judged::{require, run_one_check, suits};
pub use references::meaning;
