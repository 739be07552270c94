//! Finding the NaNs that a tag makes of its content.

use nanwire_numbers::{Decode, Number, TypedArray};
use nanwire_preferred::Reader;
use nanwire_tag102::NanTag;

/// Whether `item` starts with a NaN of any kind, or with a typed array that holds one.
pub(crate) fn holds_nan(item: &[u8], nan_tag: Option<NanTag>) -> bool {
    Number::read_with(&mut Reader::new(item), nan_tag).is_ok_and(|number| number.is_nan())
        || TypedArray::read(&mut Reader::new(item))
            .is_ok_and(|array| array.numbers().any(|number| number.is_nan()))
}
