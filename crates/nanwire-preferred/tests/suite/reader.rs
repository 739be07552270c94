//! Heads, strings and the cursor.

use std::collections::HashSet;

use nanwire_preferred::{
    ArgumentSize, ByteString, Encode, ErrorKind, Float, Head, Reader, Type, decode,
};
use nanwire_testkit::__private::{hex, to_hex};

#[test]
fn every_initial_byte() {
    use ArgumentSize::{Eight, Four, Immediate, Indefinite, One, Two};
    let majors = [
        Type::Unsigned,
        Type::Negative,
        Type::Bytes,
        Type::Text,
        Type::Array,
        Type::Map,
        Type::Tag,
    ];
    for initial in 0..=0xff_u8 {
        let input = [initial, 0x21, 2, 3, 4, 5, 6, 7, 8];
        let major = usize::from(initial / 32);
        let info = initial % 32;
        let (size, len, argument) = match info {
            0..24 => (Immediate, 1, info.into()),
            24 => (One, 2, 0x21),
            25 => (Two, 3, 0x2102),
            26 => (Four, 5, 0x2102_0304),
            27 => (Eight, 9, 0x2102_0304_0506_0708),
            31 if [2, 3, 4, 5, 7].contains(&major) => (Indefinite, 1, 0),
            _ => {
                assert_eq!(
                    Reader::new(&input).read_head().unwrap_err().kind(),
                    ErrorKind::Reserved(initial)
                );
                continue;
            }
        };
        let ty = majors.get(major).copied().unwrap_or(match info {
            0..=24 => Type::Simple,
            31 => Type::Break,
            _ => Type::Float,
        });
        for input in [&input[..], &input[..len]] {
            let head = Reader::new(input).read_head().unwrap();
            assert_eq!(
                (head.ty(), head.size(), head.argument(), head.encoded_len()),
                (ty, size, argument, len)
            );
            assert_eq!(head.encode(), input[..len]);
            assert_eq!(head.is_preferred(), size != Indefinite || ty == Type::Break);
        }
        for cut in 1..len {
            let error = Reader::new(&input[..cut]).read_head().unwrap_err();
            assert_eq!(
                error.kind(),
                ErrorKind::Truncated { item: Some(ty), needed: (len - cut) as u64 }
            );
        }
    }
}

#[test]
fn constructors_and_fixed_sizes() {
    let heads = [
        Head::negative(1),
        Head::bytes(2),
        Head::text(3),
        Head::array(4),
        Head::map(5),
        Head::tag(6),
    ];
    assert_eq!(heads.map(|head| head.encode()[0]), [0x21, 0x42, 0x63, 0x84, 0xa5, 0xc6]);
    let resized =
        |head: Head, size| head.with_size(size).map(|head| format!("{:x}", head.encode()));
    assert_eq!(resized(Head::unsigned(23), ArgumentSize::Immediate).unwrap(), "17");
    assert_eq!(resized(Head::negative(24), ArgumentSize::One).unwrap(), "3818");
    assert_eq!(resized(Head::tag(1), ArgumentSize::Eight).unwrap(), "db0000000000000001");
    assert_eq!(resized(Head::map(9), ArgumentSize::Indefinite).unwrap(), "bf");
    assert_eq!(resized(Head::unsigned(24), ArgumentSize::Immediate), None);
    assert_eq!(resized(Head::tag(1), ArgumentSize::Indefinite), None);
    assert_eq!(resized(Head::simple(20).unwrap(), ArgumentSize::One), None);
    assert_eq!((Head::simple(24), Head::simple(31)), (None, None));
    assert_eq!(Head::simple(32).unwrap().encode(), [0xf8, 0x20]);
    assert_eq!(Reader::new(&[0xf8, 0x20]).read_head().ok(), Head::simple(32));
    assert_eq!(
        Reader::new(&[0xf8, 0x1f]).read_head().unwrap_err().kind(),
        ErrorKind::LongSimple(31)
    );
}

fn content(input: &[u8]) -> Result<ByteString<'_>, String> {
    let mut reader = Reader::new(input);
    reader.read_head().and_then(|head| reader.read_content(head)).map_err(|error| error.to_string())
}

#[test]
fn strings_in_one_piece_and_in_chunks() {
    let whole = hex("43010203 00");
    let chunked = hex("5f 4101 40 58020203 ff 00");
    let whole = content(&whole).unwrap();
    let chunked = content(&chunked).unwrap();
    assert_eq!((whole.as_slice(), chunked.as_slice()), (Some(&[1, 2, 3][..]), None));
    assert_eq!((whole, chunked.len(), chunked.is_empty()), (chunked, 3, false));
    assert_ne!(whole, ByteString::default());
    assert!(ByteString::default().is_empty());
    let mut buffer = [0; 4];
    assert_eq!((chunked.encode_into(&mut buffer), buffer), (Ok(4), [0x43, 1, 2, 3]));
    for (input, message) in [
        ("5bffffffffffffffff00", "the byte string at offset 0 lacks 18446744073709551614 bytes"),
        ("7f6261", "the text string at offset 1 lacks 1 byte"),
        ("5f4100", "the input ends at offset 3 where an item must be"),
        ("5f6161ff", "at offset 1: a chunk must be a definite-length byte string"),
        ("5f5fffff", "at offset 1: a chunk must be a definite-length byte string"),
        ("99", "the array at offset 0 lacks at least 2 bytes"),
    ] {
        assert_eq!(content(&hex(input)).unwrap_err(), message);
    }
}

#[test]
fn a_failed_read_moves_nothing_and_offsets_count_from_the_origin() {
    let input = hex("01 1901f4 fa3fc0");
    let mut reader = Reader::new(&input).with_origin(100);
    assert_eq!(reader.read(), Ok(1_u8));
    assert!(reader.read::<u8>().is_err_and(|error| !error.is_truncated()));
    assert_eq!((reader.offset(), reader.read()), (101, Ok(500_u16)));
    let error = reader.read::<Float>().unwrap_err();
    assert!(error.is_truncated());
    assert_eq!(error.to_string(), "the float at offset 104 lacks 2 bytes");
    assert_eq!(
        decode::<u8>(&[1, 2]).unwrap_err().to_string(),
        "at offset 1: the item is followed by 1 more byte"
    );
}

#[test]
fn elements_end_at_the_count_or_the_break() {
    for input in ["820102 03", "9f0102ff 03"].map(hex) {
        let mut reader = Reader::new(&input);
        let mut elements = Vec::<u8>::new();
        let head = reader.read_head_of(Type::Array).unwrap();
        while reader.has_element(head, elements.len() as u64).unwrap() {
            elements.push(reader.read().unwrap());
        }
        assert_eq!((elements, reader.rest()), (vec![1, 2], &[3][..]));
    }
}

#[test]
fn encodings_compare_and_hash_as_their_bytes() {
    use std::hash::BuildHasher;
    let set = HashSet::from([1, 1, 2].map(|value| Head::unsigned(value).encode()));
    assert_eq!(set.len(), 2);
    assert_eq!(
        set.hasher().hash_one(Head::unsigned(1).encode()),
        set.hasher().hash_one([1_u8].as_slice())
    );
    assert_ne!(Head::unsigned(1).encode(), [1, 0]);
    assert_eq!(format!("{:?}", Head::tag(102).encode()), "Encoded(d866)");
}

#[cfg(feature = "alloc")]
#[test]
fn writing_to_a_vec() {
    let mut out = vec![0x82];
    nanwire_preferred::encode(1.5_f32).append_to(&mut out);
    nanwire_preferred::encode(1_u128 << 64).append_to(&mut out);
    assert_eq!(out, hex("82 f93e00 c249010000000000000000"));
    let chunked = hex("5f41014102ff");
    assert_eq!(content(&chunked).unwrap().to_cbor(), [0x42, 1, 2]);
    assert_eq!(*content(&chunked).unwrap().to_cow(), [1, 2]);
}

#[test]
fn the_longest_encoding_fits() {
    for (number, head) in
        [(23, "d7"), (24, "d818"), (256, "d90100"), (u64::MAX, "dbffffffffffffffff")]
    {
        let item =
            nanwire_preferred::Encoded::tagged_bits(number, Float::from_bits128(u128::MAX - 1));
        let mut buffer = [0; 26];
        let len = item.encode_into(&mut buffer).unwrap();
        assert_eq!(to_hex(&buffer[..len]), format!("{head}50{}fe", "ff".repeat(15)));
    }
}

#[test]
fn an_error_has_its_offset() {
    let error =
        Reader::new(&nanwire_preferred::encode(1.1_f64)).with_origin(7).read::<f32>().unwrap_err();
    assert_eq!(error.offset(), 7);
}

#[test]
fn a_long_head_shrinks_to_an_immediate_one() {
    let long = Head::unsigned(5).with_size(ArgumentSize::Two).unwrap();
    assert_eq!(long.with_size(ArgumentSize::Immediate).unwrap().encode(), [0x05]);
}
