//! Tuples, maps and slices under the attribute.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

use minicbor::{CborLen, Decode, Decoder, Encode};
use nanwire_minicbor::{Binary32, DecoderExt, Preferred};
use nanwire_testkit::__private::hex;

use crate::common::refuses;

const ONE_AND_A_HALF: Binary32 = Binary32(0x3fc0_0000);
const SIGNALING: Binary32 = Binary32(0x7f80_0001);

#[derive(Encode, Decode, CborLen, Debug, PartialEq)]
struct Everything<'a> {
    #[cbor(n(0), with = "nanwire_minicbor::tagged")]
    tuple: (u8, Option<Binary32>, (Binary32,)),
    #[cbor(n(1), with = "nanwire_minicbor::tagged")]
    sorted: BTreeMap<String, Binary32>,
    #[cbor(n(2), with = "nanwire_minicbor::typed_array")]
    hashed: HashMap<i8, Vec<u16>>,
    #[cbor(n(3), with = "nanwire_minicbor::typed_array")]
    boxed: Box<[Binary32]>,
    #[cbor(n(4), with = "nanwire_minicbor::preferred")]
    borrowed: Cow<'a, [Binary32]>,
}

#[test]
fn each_container_has_its_bytes() {
    let value = Everything {
        tuple: (7, None, (SIGNALING,)),
        sorted: [("a".into(), ONE_AND_A_HALF), ("b".into(), SIGNALING)].into(),
        hashed: [(-1, vec![1])].into(),
        boxed: [ONE_AND_A_HALF].into(),
        borrowed: Cow::Borrowed(&[ONE_AND_A_HALF, SIGNALING]),
    };
    let fields = [
        "83 07 f6 81 d866447f800001",
        "a2 6161 f93e00 6162 d866447f800001",
        "a1 20 d845420100",
        "d85544 0000c03f",
        "82 f93e00 fa7f800001",
    ];
    let bytes = hex(&format!("85 {}", fields.concat()));
    assert_eq!(minicbor::to_vec(&value).unwrap(), bytes);
    assert_eq!(minicbor::len(&value), bytes.len());
    assert_eq!(minicbor::decode::<Everything<'_>>(&bytes).unwrap(), value);
    for len in 0..bytes.len() {
        assert!(minicbor::decode::<Everything<'_>>(&bytes[..len]).unwrap_err().is_end_of_input());
    }
}

#[test]
fn a_borrowed_slice_is_written() {
    #[derive(Encode)]
    struct View<'a>(#[cbor(n(0), with = "nanwire_minicbor::preferred")] &'a [f64]);

    assert_eq!(minicbor::to_vec(View(&[1.5])).unwrap(), hex("81 81 f93e00"));
}

#[test]
fn what_plain_minicbor_wrote_is_read() {
    let plain = BTreeMap::from([("a", (1_u8, 1.5_f32))]);
    let bytes = minicbor::to_vec(plain).unwrap();
    let Preferred(read): Preferred<BTreeMap<&str, (u8, Binary32)>> =
        minicbor::decode(&bytes).unwrap();
    assert_eq!(read, [("a", (1, ONE_AND_A_HALF))].into());
}

#[test]
fn indefinite_lengths_are_read_and_the_last_equal_key_counts() {
    let bytes = hex("bf 01 9f0203ff 01 820405 ff");
    let mut decoder = Decoder::new(&bytes);
    assert_eq!(decoder.exact::<BTreeMap<u8, (u8, i8)>>().unwrap(), [(1, (4, 5))].into());
    assert_eq!(decoder.position(), bytes.len());
}

#[test]
fn errors_name_the_place() {
    refuses::<(u8, u8)>("81 00", 0, "expected 2 elements, found 1");
    refuses::<(u8, u8)>("9f 00 ff", 0, "expected 2 elements, found 1");
    refuses::<Vec<(u8,)>>("81 83 00 6161 80", 1, "found 3");
    refuses::<(u8, f32)>("82 00 fb3ff199999999999a", 2, "inexact");
    refuses::<BTreeMap<u8, f32>>("80", 0, "expected a map");
    refuses::<BTreeMap<u8, f32>>("a1 6161 00", 1, "expected u8");
    refuses::<HashMap<u8, f32>>("bbffffffffffffffff 00", 10, "end of input");
}
