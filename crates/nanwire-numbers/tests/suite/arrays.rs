//! RFC 8746.

use nanwire_numbers::{
    ByteOrder, Element, ElementType, Elements, Encode, ErrorKind, Layout, List, MultiArray, Number,
    Shape, TypedArray, Width, decode, decode_prefix,
};
use nanwire_preferred::{Binary16, Binary32, Binary64, Binary128};
use nanwire_testkit::__private::hex;

/// One element, given as its big-endian bytes, under its big-endian and its little-endian tag.
fn check<T>(value: T, big_endian: &str, tags: [u8; 2])
where
    T: Element + PartialEq + std::fmt::Debug + for<'a> TryFrom<Number<'a>, Error: std::fmt::Debug>,
{
    let mut element = hex(big_endian);
    for (tag, order) in tags.into_iter().zip([ByteOrder::Big, ByteOrder::Little]) {
        let values = [value; 300];
        let content = element.repeat(300);
        let cbor =
            [&[0xd8, tag, 0x59][..], &(content.len() as u16).to_be_bytes(), &content].concat();
        assert_eq!(TypedArray::from_slice(&values).with_byte_order(order).to_cbor(), cbor);
        let in_single_bytes = [
            vec![0xd8, tag, 0x5f],
            content.iter().flat_map(|&byte| [0x41, byte]).collect(),
            vec![0xff],
        ];
        for input in [cbor.clone(), in_single_bytes.concat()] {
            let array: TypedArray<'_> = decode(&input).unwrap();
            assert_eq!(
                (array.element_type(), array.to_vec::<T>().unwrap()),
                (T::TYPE, values.to_vec())
            );
            assert!(array.numbers().map(|number| T::try_from(number).unwrap()).eq(values));
            assert_eq!(array.to_cbor(), cbor);
            assert_eq!(
                array.with_byte_order(ByteOrder::Little).to_cbor(),
                TypedArray::from_slice(&values).to_cbor()
            );
        }
        element.reverse();
    }
}

#[test]
fn every_tag_in_both_byte_orders() {
    check(0xfe_u8, "fe", [64, 64]);
    check(0xff02_u16, "ff02", [65, 69]);
    check(0xff02_0304_u32, "ff020304", [66, 70]);
    check(u64::MAX - 1, "fffffffffffffffe", [67, 71]);
    check(-2_i8, "fe", [72, 72]);
    check(-2_i16, "fffe", [73, 77]);
    check(-2_i32, "fffffffe", [74, 78]);
    check(i64::MIN + 1, "8000000000000001", [75, 79]);
    check(Binary16(0x7c01), "7c01", [80, 84]);
    check(Binary32(0x7f80_0001), "7f800001", [81, 85]);
    check(Binary64(0x7ff0_0000_0000_07a2), "7ff00000000007a2", [82, 86]);
    check(Binary128(0xffff << 112 | 1), "ffff0000000000000000000000000001", [83, 87]);
    let clamped = hex("d8444107");
    let array: TypedArray<'_> = decode(&clamped).unwrap();
    assert_eq!(
        (array.element_type(), array.to_vec(), array.to_cbor()),
        (ElementType::U8Clamped, Ok(vec![7_u8]), clamped.clone())
    );
}

#[test]
fn any_alignment() {
    for offset in 0..8 {
        let input = [vec![0; offset], hex("82d855480000c03f0000204001")].concat();
        let (array, rest) = decode_prefix::<TypedArray<'_>>(&input[offset + 1..]).unwrap();
        let bits: Vec<u32> = array.to_vec::<f32>().unwrap().into_iter().map(f32::to_bits).collect();
        assert_eq!((bits, rest), (vec![0x3fc0_0000, 0x4020_0000], &[1][..]));
    }
}

#[test]
fn faults_of_typed_arrays() {
    let single = ElementType::Float(Width::F32);
    let kind = |cbor| decode::<TypedArray<'_>>(&hex(cbor)).unwrap_err().kind();
    assert_eq!(kind("d84c4100"), ErrorKind::ReservedTag);
    assert_eq!(kind("d85840"), ErrorKind::WrongTag(88));
    assert_eq!(kind("d85543000000"), ErrorKind::Ragged { len: 3, element: single });
    let array = TypedArray::from_slice(&[1.5_f32, 2.5]);
    assert_eq!(
        array.to_vec::<u32>(),
        Err(ErrorKind::WrongElement { expected: ElementType::U32, found: single })
    );
    assert_eq!(array.copy_into(&mut [0_f32]), Err(nanwire_preferred::ErrorKind::TooLong(1).into()));
}

#[test]
fn multi_dimensional_arrays() {
    let cbor = hex("d82882820203d8414c000200040008000400100100");
    let values = [2_u16, 4, 8, 4, 16, 256];
    let elements = Elements::Typed(TypedArray::from_slice(&values).with_byte_order(ByteOrder::Big));
    assert_eq!(
        MultiArray::new(Shape::new(Layout::RowMajor, &[2, 3]).unwrap(), elements)
            .unwrap()
            .to_cbor(),
        cbor
    );
    let array: MultiArray<'_> = decode(&cbor).unwrap();
    assert!(
        matches!(array.elements(), Elements::Typed(typed) if typed.to_vec() == Ok(values.to_vec()))
    );

    let loose = hex("d904109f 9f011802ff d8299f 8101 6161 ff ff");
    let array: MultiArray<'_> = decode(&loose).unwrap();
    assert_eq!(
        (array.shape().layout(), array.shape().dimensions().collect()),
        (Layout::ColumnMajor, vec![1, 2])
    );
    assert_eq!(array.to_cbor(), hex("d9041082 820102 d82982 8101 6161"));
    assert!(
        matches!(array.elements(), Elements::List(list) if list.is_homogeneous() && list.items().count() == 2)
    );
}

#[test]
fn faults_of_shapes() {
    for (cbor, kind) in [
        ("d82882 820200 80", ErrorKind::ZeroDimension),
        ("d82882 82 1b0000000100000000 1b0000000100000000 80", ErrorKind::DimensionOverflow),
        ("d82882 820203 820102", ErrorKind::WrongCount { expected: 6, found: 2 }),
        ("d82882 8102 d841420000", ErrorKind::WrongCount { expected: 2, found: 1 }),
        ("d8289f 8101 8100 00 ff", ErrorKind::NotAPair),
        ("d82882 8101 c18100", ErrorKind::WrongTag(1)),
    ] {
        assert_eq!(decode::<MultiArray<'_>>(&hex(cbor)).unwrap_err().kind(), kind);
    }
    assert!(decode::<List<'_>>(&hex("d82901")).is_err());
}

#[test]
fn a_shape_closes_its_pair_and_a_strict_list_checks_its_heads() {
    for (cbor, is_pair) in [("d8289f8101d8404107ff", true), ("d8289f8101d840410700ff", false)] {
        let bytes = hex(cbor);
        let mut reader = nanwire_numbers::Reader::new(&bytes);
        let shape = Shape::read_start(&mut reader).unwrap();
        reader.advance(4);
        assert_eq!(shape.read_end(&mut reader).is_ok() && reader.rest().is_empty(), is_pair);
    }
    let strict = |cbor| {
        nanwire_numbers::decode_strict::<List<'_>>(&hex(cbor))
            .map(drop)
            .map_err(|error| error.offset())
    };
    assert_eq!([strict("818101"), strict("81811801")], [Ok(()), Err(2)]);
}

#[test]
fn a_typed_array_reads_into_any_type_that_holds_its_values() {
    use nanwire_numbers::{Binary16, Binary32, Binary64};

    let singles = TypedArray::from_slice(&[Binary32(0x3fc0_0000), Binary32(0xffa0_0000)]);
    assert_eq!(singles.to_vec(), Ok(vec![Binary64(0x3ff8 << 48), Binary64(0xfff4 << 48)]));
    assert_eq!(singles.to_vec(), Ok(vec![Binary16(0x3e00), Binary16(0xfd00)]));
    assert_eq!(TypedArray::from_slice(&[255_u64, 0]).to_vec(), Ok(vec![255_u8, 0]));
    assert_eq!(TypedArray::from_slice(&[-2_i8]).to_vec(), Ok(vec![Binary16(0xc000)]));
    assert_eq!(TypedArray::from_slice(&[-3.0_f64]).to_vec(), Ok(vec![-3_i16]));
    assert_eq!(TypedArray::from_slice(&[i64::MAX as u64]).to_vec(), Ok(vec![i64::MAX]));

    assert!(TypedArray::from_slice(&[u64::MAX]).to_vec::<f64>().is_err());
    assert!(TypedArray::from_slice(&[-0.0_f32]).to_vec::<i32>().is_err());
    assert!(TypedArray::from_slice(&[Binary64(0x7ff8 << 48 | 1)]).to_vec::<f32>().is_err());
    let mut untouched = [7_u8; 2];
    assert!(TypedArray::from_slice(&[1_i16, -1]).copy_into(&mut untouched).is_err());
    assert_eq!(untouched, [7; 2]);
}
