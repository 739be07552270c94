//! The digits of a number in JSON.
//!
//! serde_json rounds a decimal, and an integer beyond 64 bits, to an `f64`. A visitor cannot tell
//! that from a float that was written as one. Only the text can.

use alloc::string::String;

use serde::Deserializer;
use serde::de::{Error, Expected, MapAccess, Unexpected, Visitor};

use crate::format::is_serde_json;

/// The key under which serde_json hands over a number's digits, if any crate in the program turns
/// on its feature `arbitrary_precision`.
const DIGITS_KEY: &str = "$serde_json::private::Number";

/// A visitor that can use more digits than an `f64` holds.
pub(crate) trait DigitsVisitor<'de>: Visitor<'de> {
    /// Takes the text of a JSON number, or gives `None` to have it as serde_json reads it.
    #[cfg_attr(not(any(feature = "float_roundtrip", feature = "owned")), expect(dead_code))]
    fn visit_digits<E: Error>(&self, source: &str) -> Option<Result<Self::Value, E>>;
}

/// Reads a number for a type that may hold more digits than an `f64`.
pub(crate) fn read_long<'de, V: DigitsVisitor<'de>, D: Deserializer<'de>>(
    visitor: V,
    item: D,
) -> Result<V::Value, D::Error> {
    #[cfg(feature = "float_roundtrip")]
    if crate::format::has_json_source::<D>() {
        return read_from_source(visitor, item);
    }
    item.deserialize_any(visitor)
}

/// The digits of the number that `map` stands for. Any other map is an error.
pub(crate) fn digits_in<'de, A: MapAccess<'de>>(
    mut map: A,
    expected: &dyn Expected,
) -> Result<String, A::Error> {
    if is_serde_json::<A::Error>() && map.next_key::<String>()?.is_some_and(|key| key == DIGITS_KEY)
    {
        return map.next_value();
    }
    Err(Error::invalid_type(Unexpected::Map, expected))
}

/// Gives `visitor` the nearest `f64`, as serde_json does without that feature.
pub(crate) fn visit_as_double<'de, V: Visitor<'de>, E: Error>(
    digits: &str,
    visitor: V,
) -> Result<V::Value, E> {
    match digits.parse::<f64>() {
        Ok(double) if double.is_finite() => visitor.visit_f64(double),
        _ => Err(E::custom("number out of range")),
    }
}

/// Whether the text of a JSON number is an integer. serde_json reads `-0` as the float -0.0.
#[allow(dead_code, reason = "some compilers see that only `float_roundtrip` leads here")]
pub(crate) fn is_integer(source: &str) -> bool {
    let digits = source.strip_prefix('-').unwrap_or(source);
    source != "-0" && digits.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(feature = "float_roundtrip")]
fn read_from_source<'de, V: DigitsVisitor<'de>, D: Deserializer<'de>>(
    visitor: V,
    item: D,
) -> Result<V::Value, D::Error> {
    use alloc::boxed::Box;

    use serde::de::Deserialize;
    use serde_json::value::{RawValue, Value};

    let raw = Box::<RawValue>::deserialize(item)?;
    let source = raw.get();
    let is_number = source.starts_with(|first: char| first == '-' || first.is_ascii_digit());
    if is_number && let Some(result) = visitor.visit_digits(source) {
        return result;
    }
    let value: Value = source.parse().map_err(D::Error::custom)?;
    value.deserialize_any(visitor).map_err(D::Error::custom)
}
