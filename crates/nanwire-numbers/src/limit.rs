//! The limit on work that grows faster than the input.

/// The largest bignum, in bytes, that nanwire converts to or from decimal: 1 MiB, or about 2.5 million digits.
///
/// The cost of that conversion grows faster than the input.
pub const MAX_DECIMAL_BYTES: usize = 1 << 20;
