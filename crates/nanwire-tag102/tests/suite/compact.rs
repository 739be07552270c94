//! The reader for firmware.

use nanwire_tag102::{
    Binary16, Binary32, Binary64, CborErrorKind, ErrorKind, Float, FloatType, NanTag, Type,
};
use nanwire_testkit::__private::hex;
use nanwire_testkit::{floats, oracle};

fn bits_of<T: FloatType>(item: &[u8]) -> Option<u128> {
    let input = [item, &[0xf6]].concat();
    let (value, rest) = NanTag::DEFAULT.decode_compact::<T>(&input).ok()?;
    assert_eq!(rest, [0xf6]);
    Some(Into::<Float>::into(value).bits())
}

fn check<T: FloatType>() {
    for width in [16, 32, 64] {
        for bits in floats::patterns(width, 20_000) {
            let expected = oracle::exact(width, bits, T::WIDTH.bits());
            assert_eq!(bits_of::<T>(&oracle::float_item(width, bits)), expected, "{bits:#x}");
            let if_tagged = expected.filter(|_| oracle::is_nan(width, bits));
            assert_eq!(bits_of::<T>(&oracle::tagged_item(width, bits)), if_tagged, "{bits:#x}");
        }
    }
}

#[test]
fn each_width_reads_exactly_or_not_at_all() {
    check::<Binary16>();
    check::<Binary32>();
    check::<Binary64>();
}

#[test]
fn each_fault_has_its_cause_and_offset() {
    let truncated = |item, needed| ErrorKind::Cbor(CborErrorKind::Truncated { item, needed });
    for (input, kind, offset) in [
        ("", truncated(None, 1), 0),
        ("fa3f", truncated(Some(Type::Float), 3), 0),
        ("d8", truncated(Some(Type::Tag), 1), 0),
        ("d866", truncated(None, 1), 2),
        ("d866447f", truncated(Some(Type::Bytes), 3), 2),
        ("0a", ErrorKind::NotCompact(0x0a), 0),
        ("427e00", ErrorKind::NotCompact(0x42), 0),
        ("d867427e00", ErrorKind::NotCompact(0xd8), 0),
        ("d90066427e00", ErrorKind::NotCompact(0xd9), 0),
        ("d866f97e00", ErrorKind::NotCompact(0xf9), 2),
        ("d8665f427e00ff", ErrorKind::NotCompact(0x5f), 2),
        ("d866507fff8000000000000000000000000000", ErrorKind::NotCompact(0x50), 2),
        ("d866423e00", ErrorKind::Finite, 2),
        ("d866427c00", ErrorKind::Infinite, 2),
    ] {
        let error = NanTag::DEFAULT.decode_compact::<Binary32>(&hex(input)).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, offset), "{input}");
    }
}

#[test]
fn the_tag_can_have_a_number_of_any_size() {
    for (number, head) in
        [(6, "c6"), (999, "d903e7"), (70_000, "da00011170"), (1 << 32, "db0000000100000000")]
    {
        let tag = NanTag::new(number).unwrap();
        let item = hex(&format!("{head} 42 7d00"));
        assert_eq!(tag.decode_compact(&item), Ok((Binary32(0x7fa0_0000), &[][..])));
        for len in 0..item.len() {
            assert!(tag.decode_compact::<Binary32>(&item[..len]).unwrap_err().is_truncated());
        }
    }
}
