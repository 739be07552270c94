//! Every back end against the one-number codec, at every length and alignment around a block.

use nanwire_bulk::{
    Backend, Binary32, Binary64, BulkFloat, ByteOrder, Encode, EncodeError, ErrorKind, Plain,
    Reader, as_bytes, decode, decode_into, encode, from_bits, from_bits_mut,
};
use nanwire_preferred::{Binary128, Float, Head, ValueError, Width};
use nanwire_testkit::__private::{Rng, hex};
use nanwire_testkit::{floats, oracle};

/// Floats up to `widest`, as one run of each width and then mixed.
fn wire_floats(widest: Width, run: usize) -> Vec<(u32, u128)> {
    let mut rng = Rng::with_seed(6);
    let widths = &floats::WIDTHS[..=widest as usize];
    let mut order: Vec<u32> = widths.iter().flat_map(|&width| vec![width; run]).collect();
    order.extend((0..3 * run).map(|_| widths[rng.usize(..widths.len())]));
    order.into_iter().map(|width| (width, floats::edgy(&mut rng, width))).collect()
}

fn widened<T: BulkFloat>(floats: &[(u32, u128)]) -> Vec<T> {
    let widen = |&(width, bits)| {
        Float::from_bits(T::WIDTH, oracle::convert(width, bits, T::WIDTH.bits()).0).unwrap()
    };
    floats.iter().map(|float| T::try_from(widen(float)).unwrap()).collect()
}

fn array(count: usize, items: impl Iterator<Item = Vec<u8>>) -> Vec<u8> {
    Head::array(count as u64).encode().iter().copied().chain(items.flatten()).collect()
}

fn check<T: BulkFloat + PartialEq + std::fmt::Debug>(floats: &[(u32, u128)], alignment: usize) {
    let values = widened::<T>(floats);
    let shortest =
        array(values.len(), values.iter().map(|&value| nanwire_preferred::encode(value).to_vec()));
    let as_is =
        array(values.len(), floats.iter().map(|&(width, bits)| oracle::float_item(width, bits)));
    // More floats follow the array, and must stay unread.
    let input = [vec![0; alignment], as_is, [0xf9; 300].to_vec()].concat();
    for backend in Backend::available() {
        let array = backend.array(&values);
        assert_eq!(
            (array.to_cbor(), array.encoded_len()),
            (shortest.clone(), shortest.len()),
            "{}",
            backend.name()
        );
        for slack in [0, 300] {
            let buffer = &mut vec![0; alignment + shortest.len() + slack][alignment..];
            assert_eq!(array.encode_into(buffer), Ok(shortest.len()));
            assert_eq!(buffer[..shortest.len()], shortest);
        }
        let mut reader = Reader::new(&input[alignment..]);
        let mut read = vec![T::default(); values.len() + 40];
        assert_eq!(backend.read_into(&mut reader, &mut read, Reader::read), Ok(values.len()));
        assert_eq!(
            (&read[..values.len()], reader.rest().len()),
            (&values[..], 300),
            "{}",
            backend.name()
        );
        assert!(read[values.len()..].iter().all(|&untouched| untouched == T::default()));
    }
    assert_eq!(decode(&shortest), Ok(values));
}

#[test]
fn every_length_and_alignment() {
    let doubles = wire_floats(Width::F64, 40);
    let singles = wire_floats(Width::F32, 40);
    for len in 0..=70 {
        for alignment in 0..64 {
            check::<Binary64>(&doubles[alignment * 2..][..len], alignment);
            check::<Binary32>(&singles[alignment * 2..][..len], alignment);
        }
    }
}

#[test]
fn all_halves_and_many_wider_floats() {
    let halves: Vec<_> = (0..=0xffff).map(|bits| (16, bits)).collect();
    check::<Binary64>(&halves, 0);
    check::<Binary32>(&halves, 0);
    check::<Binary64>(&wire_floats(Width::F64, 10_000), 0);
    check::<Binary32>(&wire_floats(Width::F32, 10_000), 0);
}

/// Doubles that end in a bit which binary32 lacks, each of those 29 bits in turn. Some are NaNs.
fn plain_doubles(count: usize) -> Vec<(u32, u128)> {
    let starts = [0x3ff0 << 48, 0xfff0 << 48, 0];
    (0..count).map(|index| (64, starts[index % 3] + (1 << (index % 29)))).collect()
}

#[test]
fn a_run_of_doubles_ends_at_any_value_that_may_be_shorter() {
    // 0.0, a binary32 whose last bit is set, and 2^200, which only looks as if it were shorter.
    for other in [0, 0x3ff0_0000_2000_0000, 0x4c70 << 48] {
        for position in 0..70 {
            let mut floats = plain_doubles(70);
            floats[position] = (64, other);
            check::<Binary64>(&floats, position % 8);
        }
    }
    check::<Binary64>(&plain_doubles(3000), 0);
}

#[test]
fn a_run_of_doubles_in_every_buffer_that_is_too_small() {
    let values = widened::<Binary64>(&plain_doubles(48));
    let needed = 2 + 9 * 48;
    for backend in Backend::available() {
        for len in 0..needed {
            let result = backend.array(&values).encode_into(&mut vec![0; len]);
            assert_eq!(result, Err(EncodeError::BufferTooSmall(needed)));
        }
    }
}

#[test]
fn every_buffer_that_is_too_small() {
    let values = widened::<Binary64>(&wire_floats(Width::F64, 20));
    let bytes = encode(&values);
    for backend in Backend::available() {
        for len in 0..bytes.len() {
            let result = backend.array(&values).encode_into(&mut vec![0; len]);
            assert_eq!(result, Err(EncodeError::BufferTooSmall(bytes.len())));
            let mut kept = vec![Binary64(1)];
            assert!(
                backend
                    .read_to_vec(&mut Reader::new(&bytes[..len]), &mut kept, Reader::read)
                    .unwrap_err()
                    .is_truncated()
            );
            assert_eq!(kept, [Binary64(1)]);
        }
        for len in 0..values.len() {
            let result = backend.read_into(
                &mut Reader::new(&bytes),
                &mut vec![Binary64(0); len],
                Reader::read,
            );
            assert_eq!(result.unwrap_err().kind(), ErrorKind::TooLong(len));
        }
    }
}

#[test]
fn an_odd_element_at_every_position() {
    for (backend, position) in
        Backend::available().flat_map(|backend| (0..50).map(move |position| (backend, position)))
    {
        let read = |odd: &str| {
            let items =
                (0..120).map(|index| hex(if index == position { odd } else { "fa3fc00000" }));
            let input = [vec![0x9f], items.flatten().collect(), vec![0xff; 300]].concat();
            let mut values = Vec::<Binary32>::new();
            let result = backend.read_to_vec(&mut Reader::new(&input), &mut values, Reader::read);
            result
                .map(|()| (values.len(), values[position].0))
                .map_err(|error| (error.kind(), error.offset()))
        };
        assert_eq!(read("0a"), Ok((120, 0x4120_0000)));
        assert_eq!(read("fb4024000000000000"), Ok((120, 0x4120_0000)));
        assert_eq!(
            read("fb3ff199999999999a"),
            Err((ValueError::Inexact(Width::F32).into(), 1 + 5 * position))
        );
        assert_eq!(read("fc"), Err((ErrorKind::Reserved(0xfc), 1 + 5 * position)));
    }
}

#[test]
fn strictness_and_claimed_lengths() {
    let loose = array(100, (0..100).map(|_| hex("fa3fc00000")));
    let result = Backend::best().read_into(
        &mut Reader::new(&loose).strict(),
        &mut [0_f32; 100],
        Reader::read,
    );
    assert_eq!(result.unwrap_err().kind(), ErrorKind::NotPreferred);
    assert!(decode::<f64>(&hex("9bffffffffffffffff f90000")).unwrap_err().is_truncated());
    let mut bits = [0_u32; 1];
    assert_eq!(
        (decode_into(&hex("81f97c01"), from_bits_mut(&mut bits)), bits),
        (Ok(1), [0x7f80_2000])
    );
}

#[test]
fn the_first_nan_is_found_at_every_position() {
    for backend in Backend::available() {
        for position in 0..=100 {
            let mut doubles = [0xfff0_u64 << 48; 100];
            let mut singles = [0x7f80_0000_u32; 100];
            doubles[position..].iter_mut().for_each(|bits| *bits += 1);
            singles[position..].iter_mut().for_each(|bits| *bits += 1);
            let expected = (position < 100).then_some(position);
            assert_eq!(
                (backend.find_nan(from_bits(&doubles)), backend.find_nan(from_bits(&singles))),
                (expected, expected)
            );
        }
    }
}

fn check_swap<T: Plain>() {
    let bytes: Vec<u8> = (0..700).map(|index| (index * 7) as u8).collect();
    for (backend, len) in
        Backend::available().flat_map(|backend| (0..40).map(move |len| (backend, len)))
    {
        for (alignment, order) in
            (0..16).flat_map(|at| [(at, ByteOrder::Big), (at, ByteOrder::Little)])
        {
            let mut values = vec![T::default(); len];
            assert_eq!(backend.copy_from_bytes(&bytes[alignment..], order, &mut values), len);
            let mut expected = bytes[alignment..][..len * size_of::<T>()].to_vec();
            if order != ByteOrder::NATIVE {
                expected.chunks_mut(size_of::<T>()).for_each(<[u8]>::reverse);
            }
            assert_eq!(as_bytes(&values), expected);
        }
    }
}

#[test]
fn byte_swapping_at_every_size() {
    check_swap::<u8>();
    check_swap::<i16>();
    check_swap::<f32>();
    check_swap::<u64>();
    check_swap::<Binary128>();
}
