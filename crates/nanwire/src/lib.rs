#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "bulk")]
pub use nanwire_bulk as bulk;
#[cfg(feature = "cbor")]
pub use nanwire_cbor as cbor;
#[cfg(feature = "diag")]
pub use nanwire_diag as diag;
#[cfg(feature = "diff")]
pub use nanwire_diff as diff;
pub use nanwire_ieee as ieee;
#[cfg(feature = "json")]
pub use nanwire_json as json;
#[cfg(feature = "minicbor")]
pub use nanwire_minicbor as minicbor;
#[cfg(feature = "numbers")]
pub use nanwire_numbers as numbers;
#[cfg(feature = "preferred")]
pub use nanwire_preferred as preferred;
#[cfg(feature = "profile")]
pub use nanwire_profile as profile;
#[cfg(feature = "serde")]
pub use nanwire_serde as serde;
#[cfg(feature = "tag102")]
pub use nanwire_tag102 as tag102;
#[cfg(feature = "walk")]
pub use nanwire_walk as walk;

/// Runs the code in the project's README and manual.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/embedding.md")]
struct Manual;
