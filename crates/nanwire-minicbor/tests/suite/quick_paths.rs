//! The inline paths and the vector path, on both sides of each place where they hand over.

use minicbor::{Decoder, Encoder};
use nanwire_minicbor::{Binary32, Binary64, DecoderExt, Preferred, Tagged};
use nanwire_testkit::{floats, oracle};

/// What the oracle expects of the `tagged` form, which leaves only the default NaN a float.
fn tagged_item(width: u32, bits: u128) -> Vec<u8> {
    let float = oracle::preferred(width, bits);
    let stays_float = !oracle::is_nan(width, bits) || float == [0xf9, 0x7e, 0x00];
    if stays_float { float } else { oracle::tagged_item(width, bits) }
}

fn array_of(items: impl ExactSizeIterator<Item = Vec<u8>>) -> Vec<u8> {
    let mut encoder = Encoder::new(Vec::new());
    encoder.array(items.len() as u64).unwrap();
    encoder.into_writer().into_iter().chain(items.flatten()).collect()
}

#[test]
fn single_floats_match_the_oracle() {
    for bits in floats::patterns(64, 5_000) {
        let value = Binary64(bits as u64);
        let bytes = minicbor::to_vec(Preferred(value)).unwrap();
        assert_eq!(bytes, oracle::preferred(64, bits));
        assert_eq!(minicbor::to_vec(Tagged(value)).unwrap(), tagged_item(64, bits));
        assert_eq!(Decoder::new(&bytes).exact::<Binary64>().unwrap(), value);
        let single = Decoder::new(&bytes).exact::<Binary32>().ok();
        assert_eq!(single.map(|single| single.0.into()), oracle::exact(64, bits, 32));
    }
    for bits in floats::patterns(32, 5_000) {
        let value = Binary32(bits as u32);
        let bytes = minicbor::to_vec(Preferred(value)).unwrap();
        assert_eq!(bytes, oracle::preferred(32, bits));
        assert_eq!(minicbor::to_vec(Tagged(value)).unwrap(), tagged_item(32, bits));
        assert_eq!(Decoder::new(&bytes).exact::<Binary32>().unwrap(), value);
    }
}

fn check_length<const N: usize>() {
    let patterns = floats::patterns(64, 1_000);
    let bits = &patterns[patterns.len() - N..];
    let values: [Binary64; N] = std::array::from_fn(|index| Binary64(bits[index] as u64));

    let preferred = array_of(bits.iter().map(|&bits| oracle::preferred(64, bits)));
    assert_eq!(minicbor::to_vec(Preferred(values)).unwrap(), preferred);
    assert_eq!(minicbor::len(Preferred(values)), preferred.len());
    let tagged = array_of(bits.iter().map(|&bits| tagged_item(64, bits)));
    assert_eq!(minicbor::to_vec(Tagged(values)).unwrap(), tagged);

    for bytes in [preferred, tagged] {
        assert_eq!(Decoder::new(&bytes).exact::<[Binary64; N]>().unwrap(), values);
        assert_eq!(Decoder::new(&bytes).exact::<Vec<Binary64>>().unwrap(), values);
        for cut in (0..bytes.len()).map(|len| &bytes[..len]) {
            assert!(Decoder::new(cut).exact::<[Binary64; N]>().unwrap_err().is_end_of_input());
            assert!(Decoder::new(cut).exact::<Vec<Binary64>>().unwrap_err().is_end_of_input());
        }
    }
}

#[test]
fn arrays_of_every_class_of_length_match_the_oracle() {
    check_length::<0>();
    check_length::<2>();
    check_length::<23>();
    check_length::<24>();
    check_length::<31>();
    check_length::<32>();
    check_length::<256>();
    check_length::<257>();
}

#[test]
fn integers_at_each_size_of_head_match_minicbor() {
    let powers = (0..=64).map(|shift| 1_i128 << shift).chain([24]);
    for value in powers.flat_map(|power| [power - 1, power, -power, -power - 1]) {
        let Ok(in_one_head) = minicbor::data::Int::try_from(value) else { continue };
        let bytes = minicbor::to_vec(in_one_head).unwrap();
        assert_eq!(minicbor::to_vec(Preferred(value)).unwrap(), bytes);
        assert_eq!(Decoder::new(&bytes).exact::<i128>().unwrap(), value);
        assert_eq!(Decoder::new(&bytes).exact::<u64>().ok(), value.try_into().ok());
        assert_eq!(Decoder::new(&bytes).exact::<i64>().ok(), value.try_into().ok());
        assert_eq!(Decoder::new(&bytes).exact::<u8>().ok(), value.try_into().ok());
        assert_eq!(Decoder::new(&bytes).exact::<i16>().ok(), value.try_into().ok());
    }
}
