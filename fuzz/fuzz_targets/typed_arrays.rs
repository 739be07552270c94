#![no_main]

use nanwire::ieee::{Binary16, Binary32, Binary64, Binary128};
use nanwire::numbers::{self, ByteOrder, Element, Elements, Encode, List, MultiArray, TypedArray};
use nanwire_fuzz::{require, suits};
use nanwire_test_support::Described;
use nanwire_test_support::oracle::{Document, Target};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let document = Document::parse(data);
    let is_typed = matches!(document.tag(), Some(64..=87));
    let is_list = suits(&document, &Target::Sequence(Box::new(Target::Ignored)));
    let is_matrix = suits(&document, &Target::Matrix(Box::new(Target::Ignored)));

    let typed = numbers::decode_prefix::<TypedArray<'_>>(data);
    let list = numbers::decode_prefix::<List<'_>>(data);
    let multi = numbers::decode_prefix::<MultiArray<'_>>(data);
    assert_eq!(typed.is_ok(), is_list && is_typed);
    if document.depth() <= 256 {
        assert_eq!((list.is_ok(), multi.is_ok()), (is_list && !is_typed, is_matrix));
    }

    if let Ok((array, _)) = typed {
        check_typed(array, data);
    }
    if let Ok((list, _)) = list {
        assert_eq!(list.items().count(), list.len());
        assert!(numbers::decode::<List<'_>>(&list.to_cbor()).unwrap().items().eq(list.items()));
    }
    if let Ok((multi, _)) = multi {
        let len = match multi.elements() {
            Elements::Typed(array) => array.len(),
            Elements::List(list) => list.len(),
        };
        assert_eq!(multi.shape().dimensions().product::<u64>(), len as u64);
        let bytes = multi.to_cbor();
        assert_eq!(numbers::decode::<MultiArray<'_>>(&bytes).unwrap().to_cbor(), bytes);
    }
});

fn check_typed(array: TypedArray<'_>, item: &[u8]) {
    for order in [ByteOrder::Big, ByteOrder::Little] {
        let bytes = array.with_byte_order(order).to_cbor();
        assert!(
            numbers::decode_strict::<TypedArray<'_>>(&bytes).unwrap().numbers().eq(array.numbers())
        );
    }
    let unsigned = [copy::<u8>, copy::<u16>, copy::<u32>, copy::<u64>];
    let signed = [copy::<i8>, copy::<i16>, copy::<i32>, copy::<i64>];
    let floats = [copy::<Binary16>, copy::<Binary32>, copy::<Binary64>, copy::<Binary128>];
    [unsigned, signed, floats].iter().flatten().for_each(|copy| copy(array, item));
    // One by one, the elements are the same.
    let elements = array.numbers().map(|number| number.to_exact::<Binary128>());
    require(item, elements.collect::<Result<Vec<_>, _>>());
}

/// A type takes the array if, and only if, it holds every element.
fn copy<T: Element + Described>(array: TypedArray<'_>, item: &[u8]) {
    require(item, array.to_vec::<T>());
}
