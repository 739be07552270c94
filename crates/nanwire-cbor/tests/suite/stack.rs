//! The default limit on depth must come before the end of a thread's stack, also without optimisation.
//!
//! With `--nocapture`, this prints the figures that the README gives.

use std::cell::RefCell;
use std::hint::black_box;

use nanwire_cbor::{CborErrorKind, ErrorKind, from_slice, to_vec};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

const DEFAULT_DEPTH: usize = 256;
/// What `std::thread::spawn` gives by default.
const STACK: usize = 2 << 20;

thread_local! {
    static ADDRESSES: RefCell<Vec<usize>> = const { RefCell::new(Vec::new()) };
}

/// Notes how far the stack has grown, whenever it is read or written.
#[derive(Default)]
struct Gauge;

#[inline(never)]
fn note_address() {
    let local = 0_u8;
    ADDRESSES.with_borrow_mut(|all| all.push(black_box(&raw const local).addr()));
}

impl<'de> Deserialize<'de> for Gauge {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        note_address();
        <()>::deserialize(deserializer).map(|()| Self)
    }
}

impl Serialize for Gauge {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        note_address();
        serializer.serialize_unit()
    }
}

/// How far apart the last two gauges were.
fn bytes_for_each_level() -> usize {
    let addresses = ADDRESSES.take();
    let [.., outer, inner] = addresses[..] else { panic!("fewer than two levels") };
    outer.abs_diff(inner)
}

#[derive(Default, Serialize, Deserialize)]
struct FifteenFields {
    gauge: Gauge,
    id: u64,
    name: String,
    label: Option<String>,
    kind: u8,
    offset: i32,
    x: f64,
    y: f64,
    z: f64,
    weight: f32,
    visible: bool,
    note: String,
    limit: Option<u32>,
    bytes: Option<Vec<u8>>,
    child: Option<Box<FifteenFields>>,
}

fn nested(depth: usize) -> FifteenFields {
    let wrap = |child, _| FifteenFields { child: Some(Box::new(child)), ..Default::default() };
    (1..depth).fold(FifteenFields::default(), wrap)
}

fn on_a_default_stack(test: fn()) {
    std::thread::Builder::new().stack_size(STACK).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_wide_struct_is_read_to_the_limit_and_refused_beyond() {
    on_a_default_stack(|| {
        let bytes = to_vec(&nested(DEFAULT_DEPTH)).unwrap();
        println!("writing takes {} bytes for each level", bytes_for_each_level());
        let outermost: FifteenFields = from_slice(&bytes).unwrap();
        println!("reading takes {} bytes for each level", bytes_for_each_level());
        let levels = std::iter::successors(Some(&outermost), |level| level.child.as_deref());
        assert_eq!(levels.count(), DEFAULT_DEPTH);

        let too_deep = to_vec(&nested(DEFAULT_DEPTH + 1)).unwrap();
        let error = from_slice::<FifteenFields>(&too_deep).err().unwrap();
        assert!(matches!(error.kind(), ErrorKind::Cbor(CborErrorKind::TooDeep(DEFAULT_DEPTH))));
    });
}
