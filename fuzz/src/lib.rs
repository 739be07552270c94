//! What the fuzz targets share, and the oracles that are too long for one.

#[cfg(feature = "bulk")]
mod bulk;
#[cfg(feature = "oracle")]
mod oracle;
#[cfg(feature = "profiles")]
mod references;

#[cfg(feature = "bulk")]
pub use bulk::check_backend;
#[cfg(feature = "oracle")]
pub use oracle::{require, run_one_check, suits};
#[cfg(feature = "profiles")]
pub use references::meaning;
