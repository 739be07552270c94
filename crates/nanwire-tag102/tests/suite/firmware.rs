//! What firmware needs from this crate alone.

use nanwire_tag102::{Encoded, Head, Nan, NanTag, Width};

#[test]
fn the_longest_tag_around_the_widest_nan_has_the_greatest_length() {
    let tag = NanTag::new(u64::MAX - 1).unwrap();
    let bytes = tag.encode(Nan::quiet(Width::F128, 1).unwrap());
    assert_eq!((bytes.len(), Encoded::MAX_LEN), (9 + 1 + 16, 26));
    assert_eq!(Head::len_from_first_byte(bytes[0]), Some(9));
}

/// This compiles only if each of the types can be logged.
#[cfg(feature = "defmt")]
const _: () = {
    use nanwire_preferred::{ByteString, Class, Integer, Rounded};
    use nanwire_tag102::*;

    const fn can_be_logged<T: defmt::Format>() {}
    can_be_logged::<(Binary16, Binary32, Binary64, Binary128, Float, Nan, Class, Rounded)>();
    can_be_logged::<(Encoded, Head, Integer<'_>, ByteString<'_>, Profile)>();
    can_be_logged::<(NanTag, NanPolicy, NanForm)>();
    can_be_logged::<(Error, nanwire_preferred::Error, EncodeError, TextError, ValueError)>();
};
