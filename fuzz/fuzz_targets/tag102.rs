#![no_main]

use nanwire::tag102::{self, Binary64, Float, Nan, NanPolicy, NanTag, Reader, Width};
use nanwire_testkit::oracle;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let ours = tag102::decode_prefix(data).ok();
    assert_eq!(
        ours.map(|(nan, rest)| (nan.width().bits(), nan.bits(), rest.len())),
        by_minicbor(data)
    );
    if let Some((nan, rest)) = ours {
        let item = &data[..data.len() - rest.len()];
        let expected = oracle::tagged_item(nan.width().bits(), nan.bits());
        assert_eq!(tag102::encode(nan), expected);
        assert_eq!(tag102::decode_strict(item).is_ok(), item == expected);
        assert!(
            (0..item.len()).all(|len| tag102::decode(&item[..len]).unwrap_err().is_truncated())
        );
    }

    if let Ok((value, rest)) = NanTag::DEFAULT.decode_compact::<Binary64>(data) {
        let item = &data[..data.len() - rest.len()];
        assert_eq!(tag102::decode_float(item), Ok(value));
    }

    let Some((number, Ok(value))) =
        data.split_first_chunk().map(|(tag, bits)| (*tag, Float::from_be_bytes(bits)))
    else {
        return;
    };
    let tag = NanTag::new(u64::from_be_bytes(number)).unwrap_or_default();
    for policy in [NanPolicy::Keep, NanPolicy::Tag, NanPolicy::TagAll, NanPolicy::TagShortest] {
        let Ok(bytes) = tag.encode_float(value, policy) else { continue };
        let back: Float = tag.read_float(&mut Reader::new(&bytes).strict()).unwrap();
        assert!(back.total_cmp(value).is_eq());
        assert!(policy != NanPolicy::TagAll || Nan::new(value).is_err() || back == value);
        if policy == NanPolicy::TagShortest {
            assert_eq!(tag.encode_float(value.widen(Width::F128), policy), Ok(bytes));
        }
    }
});

/// The width, the bits and the number of bytes left.
fn by_minicbor(data: &[u8]) -> Option<(u32, u128, usize)> {
    let mut decoder = minicbor::Decoder::new(data);
    decoder.tag().ok().filter(|tag| tag.as_u64() == 102)?;
    let bytes = decoder.bytes_iter().ok()?.collect::<Result<Vec<_>, _>>().ok()?.concat();
    let width = [16, 32, 64, 128].into_iter().find(|&width| width as usize == 8 * bytes.len())?;
    let bits = bytes.iter().fold(0, |bits, &byte| (bits << 8) + u128::from(byte));
    oracle::is_nan(width, bits).then_some((width, bits, data.len() - decoder.position()))
}
