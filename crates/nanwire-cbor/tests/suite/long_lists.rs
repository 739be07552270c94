//! Long lists are decoded ahead of their visitor, which must not be able to tell.

use std::fmt::{self, Debug};
use std::marker::PhantomData;

use nanwire_cbor::{ErrorKind, Options, from_slice, to_vec};
use nanwire_preferred::Head;
use nanwire_testkit::__private::Rng;
use serde::de::{DeserializeOwned, Deserializer, SeqAccess, Visitor};

/// Reads so many `T`s, then one integer, and then `T`s again unless it `stops`.
struct Picky<T> {
    floats_first: usize,
    stops: bool,
    element: PhantomData<T>,
}

impl<'de> Visitor<'de> for Picky<f64> {
    type Value = Vec<u64>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Vec<u64>, A::Error> {
        let len = list.size_hint().unwrap();
        let mut values = Vec::new();
        while values.len() < len && !(self.stops && values.len() == self.floats_first) {
            assert_eq!(list.size_hint(), Some(len - values.len()));
            values.push(match values.len() == self.floats_first {
                true => list.next_element::<u64>()?.unwrap(),
                false => list.next_element::<f64>()?.unwrap() as u64,
            });
        }
        Ok(values)
    }
}

#[test]
fn a_visitor_may_change_its_mind_or_stop_within_a_batch() {
    let floats: Vec<f64> = (0..600).map(f64::from).collect();
    let bytes = to_vec(&floats).unwrap();
    for floats_first in [0, 1, 15, 16, 127, 128, 129, 599] {
        let read = |stops| {
            let picky = Picky::<f64> { floats_first, stops, element: PhantomData };
            nanwire_cbor::Deserializer::from_slice(&bytes).deserialize_seq(picky)
        };
        assert_eq!(read(false).unwrap(), (0..600).collect::<Vec<_>>());
        let error = read(true).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::ExtraItems) && error.offset() == 0, "{error}");
    }
}

fn typed_array(tag: u64, content: &[u8]) -> Vec<u8> {
    [&Head::tag(tag).encode(), &Head::bytes(content.len() as u64).encode()[..], content].concat()
}

/// Rust's own `From` is the oracle. `tag` is the big-endian one, and the little-endian is 4 more.
fn check_widening<S: Copy, T, const N: usize>(tag: u64, values: &[S], to_be_bytes: fn(S) -> [u8; N])
where
    T: From<S> + DeserializeOwned + Debug,
{
    // As text, each float that is no NaN differs from every other.
    let expected = format!("{:?}", values.iter().map(|&value| T::from(value)).collect::<Vec<_>>());
    let big: Vec<u8> = values.iter().flat_map(|&value| to_be_bytes(value)).collect();
    let little: Vec<u8> = big.chunks(N).flat_map(|bytes| bytes.iter().rev().copied()).collect();
    let little_tag = if N == 1 { tag } else { tag + 4 };
    for array in [typed_array(tag, &big), typed_array(little_tag, &little)] {
        assert_eq!(format!("{:?}", from_slice::<Vec<T>>(&array).unwrap()), expected);
    }
}

#[test]
fn a_typed_array_of_several_batches_goes_into_each_wider_type() {
    let mut rng = Rng::with_seed(27);
    let random = (0..300).map(|_| rng.i64(..) >> rng.u32(..64));
    let ends = [7, 15, 31, 63].into_iter().flat_map(|bit| [-1_i64 << bit, !(-1 << bit)]);
    let words: Vec<i64> = ends.chain([0, -1]).chain(random).collect();
    macro_rules! check {
        ($tag:expr, $source:ty => $($target:ty),*) => {
            let values: Vec<$source> = words.iter().map(|&word| word as $source).collect();
            $(check_widening::<$source, $target, _>($tag, &values, <$source>::to_be_bytes);)*
        };
    }
    check!(64, u8 => u8, u16, i16, u64, f32, f64);
    check!(65, u16 => u16, u32, i32, f32, f64);
    check!(66, u32 => u32, i64, u128, f64);
    check!(67, u64 => u64, i128);
    check!(72, i8 => i8, i32, f32, f64);
    check!(73, i16 => i16, i64, f32, f64);
    check!(74, i32 => i32, i64, f64);
    check!(75, i64 => i64, i128);
    check!(81, f32 => f32, f64);
    check!(82, f64 => f64);
}

#[test]
fn an_inexact_element_is_named_or_rounded_wherever_it_stands_in_a_batch() {
    for index in [0, 1, 127, 128, 129, 299] {
        let mut values: Vec<f64> = (0..300).map(f64::from).collect();
        values[index] = 0.1;
        let array =
            typed_array(82, &values.iter().flat_map(|it| it.to_be_bytes()).collect::<Vec<_>>());

        let error = from_slice::<Vec<f32>>(&array).unwrap_err();
        assert_eq!((error.offset(), error.path()), (5 + 8 * index, Some(&*format!("$[{index}]"))));
        let rounded: Vec<f32> = Options::new().with_rounding(true).from_slice(&array).unwrap();
        let expected = values.iter().map(|&value| (value as f32).to_bits());
        assert!(rounded.iter().map(|value| value.to_bits()).eq(expected));
    }
}

#[test]
fn each_part_of_a_tuple_has_its_own_type() {
    let read: (u8, f64, i16, u8) = from_slice(&typed_array(64, &[1, 2, 3, 4])).unwrap();
    assert_eq!((read.0, read.1.to_bits(), read.2, read.3), (1, 2_f64.to_bits(), 3, 4));
}
