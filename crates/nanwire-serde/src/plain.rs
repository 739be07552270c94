use core::fmt;

use nanwire_numbers::{Float, Integer, Number};
use serde::de::{self, Visitor};

/// Takes the numbers that serde has a type for.
pub(crate) struct Plain {
    /// Whether a string in diagnostic notation will do.
    pub(crate) takes_text: bool,
}

macro_rules! visit {
    ($kind:ident: $($method:ident($type:ty)),*) => {$(
        fn $method<E>(self, value: $type) -> Result<Self::Value, E> {
            Ok($kind::from(value).into())
        }
    )*};
}

impl Visitor<'_> for Plain {
    type Value = Number<'static>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.takes_text {
            "a number, or a string such as \"NaN\""
        } else {
            "a number"
        })
    }

    visit!(Integer: visit_u64(u64), visit_i64(i64), visit_u128(u128), visit_i128(i128));
    visit!(Float: visit_f32(f32), visit_f64(f64));

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        if !self.takes_text {
            return Err(E::invalid_type(de::Unexpected::Str(text), &self));
        }
        text.parse().map(|nanwire_diag::Diag(number)| number).map_err(E::custom)
    }
}
