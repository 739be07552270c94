//! Every number is written shortest, and read exactly or not at all.

// serde passes floats through x87 there, which quiets NaNs.
#![cfg(all(feature = "std", not(all(target_arch = "x86", not(target_feature = "sse2")))))]

use std::collections::BTreeMap;

use nanwire_cbor::{
    CborErrorKind, ErrorKind, NanPolicy, NanTag, Options, ValueError, Width, from_slice, to_vec,
};
use nanwire_testkit::__private::{Rng, hex, to_hex};
use nanwire_testkit::{floats, oracle};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

const NA: u64 = 0x7ff0_0000_0000_07a2;
const TAG: Options = Options::new().with_nan_policy(NanPolicy::Tag);
const REJECT: Options = Options::new().with_nan_policy(NanPolicy::Reject);

fn read<T: DeserializeOwned>(cbor: &str) -> Result<T, nanwire_cbor::Error> {
    from_slice(&hex(cbor))
}

#[track_caller]
fn refusal<T: DeserializeOwned>(cbor: &str) -> (ValueError, usize) {
    let error = read::<T>(cbor).err().unwrap();
    let ErrorKind::Cbor(CborErrorKind::Value(kind)) = error.kind() else { panic!("{error}") };
    (*kind, error.offset())
}

#[test]
fn every_float_is_shortest_and_comes_back() {
    let doubles = floats::patterns(64, 20_000).into_iter().map(|bits| bits as u64);
    for bits in doubles.chain(floats::nan_set()) {
        let bytes = to_vec(&f64::from_bits(bits)).unwrap();
        assert_eq!(bytes, oracle::preferred(64, bits.into()));
        assert_eq!(from_slice::<f64>(&bytes).unwrap().to_bits(), bits);
        assert_eq!(
            from_slice::<f64>(&TAG.to_vec(&f64::from_bits(bits)).unwrap()).unwrap().to_bits(),
            bits
        );
        let (single, is_exact) = oracle::convert(64, bits.into(), 32);
        let narrowed = from_slice::<f32>(&bytes).ok().map(|value| value.to_bits().into());
        assert_eq!(narrowed, is_exact.then_some(single));
    }
    let halves = (0..=0xffff).map(|half| oracle::convert(16, half, 32).0);
    for bits in floats::patterns(32, 20_000).into_iter().chain(halves) {
        let bytes = to_vec(&f32::from_bits(bits as u32)).unwrap();
        assert_eq!(bytes, oracle::preferred(32, bits));
        assert_eq!(from_slice::<f32>(&bytes).unwrap().to_bits(), bits as u32);
    }
}

#[test]
fn integers_of_every_size_agree_with_ciborium() {
    let mut rng = Rng::with_seed(1);
    let edges = (0..127).flat_map(|shift| [-1, 0, 1].map(|step| (1_i128 << shift) + step));
    let seeded = (0..2_000).map(|_| rng.i128(..) >> rng.u32(..128)).collect::<Vec<_>>();
    for value in edges.chain(seeded).flat_map(|value| [value, !value]) {
        let mut bytes = Vec::new();
        // The padding lets the reader take its usual path, which reads eight bytes ahead.
        ciborium::into_writer(&(value, u64::MAX), &mut bytes).unwrap();
        assert_eq!(to_vec(&(value, u64::MAX)).unwrap(), bytes);
        assert_eq!(from_slice::<(i128, u64)>(&bytes).unwrap().0, value);
        assert_eq!(from_slice::<(i32, u64)>(&bytes).ok().map(|pair| pair.0), value.try_into().ok());
        assert_eq!(from_slice::<(u64, u64)>(&bytes).ok().map(|pair| pair.0), value.try_into().ok());
        assert!(
            i64::try_from(value)
                .ok()
                .is_none_or(|small| to_vec(&(small, u64::MAX)).unwrap() == bytes)
        );
    }
    assert_eq!(to_hex(to_vec(&u128::MAX).unwrap()), format!("c250{}", "ff".repeat(16)));
    assert_eq!(read::<u128>(&format!("c250{}", "ff".repeat(16))).unwrap(), u128::MAX);
}

#[test]
fn a_target_takes_any_number_that_it_equals() {
    for cbor in [
        "0a",
        "f94900",
        "fb4024000000000000",
        "c2410a",
        "c4820101",
        "c5820105",
        "d81e821402",
        "c1 0a",
    ] {
        assert_eq!(read::<f32>(cbor).unwrap().to_bits(), 0x4120_0000, "{cbor}");
        assert_eq!(read::<u8>(cbor).unwrap(), 10);
        assert_eq!(read::<i128>(cbor).unwrap(), 10);
    }
    assert_eq!(read::<u64>("fb4278bcfe56800000").unwrap(), 1_700_000_000_000);
    assert_eq!(read::<f64>("d866427d00").unwrap().to_bits(), 0x7ff4 << 48);

    assert_eq!(
        refusal::<Vec<f32>>("82 00 fb3ff199999999999a"),
        (ValueError::Inexact(Width::F32), 2)
    );
    assert_eq!(refusal::<f32>("1a01000001"), (ValueError::Inexact(Width::F32), 0));
    assert_eq!(refusal::<f64>("c4822001"), (ValueError::Inexact(Width::F64), 0));
    assert_eq!(refusal::<f32>("d866487ff00000000007a2"), (ValueError::Payload(Width::F32), 0));
    assert_eq!(refusal::<u8>("f93e00"), (ValueError::Fractional, 0));
    assert_eq!(refusal::<i8>("f98000"), (ValueError::NegativeZero, 0));
    assert_eq!(refusal::<u8>("190100"), (ValueError::OutOfRange, 0));
    assert_eq!(refusal::<u8>("d866427e00"), (ValueError::NotFinite, 0));
    assert!(read::<f64>("d86682188080").unwrap_err().to_string().contains("Cardano"));
}

#[test]
fn a_sequence_takes_a_typed_array() {
    for cbor in ["d85548 0000c03f 00002040", "d85044 3e00 4100", "d851 5f 433fc000 450040200000 ff"]
    {
        assert_eq!(read::<[f32; 2]>(cbor).unwrap().map(f32::to_bits), [0x3fc0_0000, 0x4020_0000]);
        assert_eq!(read::<(f64, Option<f32>)>(cbor).unwrap().0.to_bits(), 0x3ff8 << 48);
    }
    assert_eq!(read::<Vec<f32>>("d85544 0100807f").unwrap()[0].to_bits(), 0x7f80_0001);
    for (tag, first) in [
        (64, 0xfe),
        (65, 0xfeff),
        (69, 0xfffe),
        (68, 0xfe),
        (66, 0xfeff_ffff),
        (71, 0xffff_ffff_ffff_fffe),
        (72, -2),
        (73, -257),
        (78, -2),
        (79, -2),
    ] {
        assert_eq!(
            read::<Vec<i128>>(&format!("d8{tag:02x}48 feffffffffffffff")).unwrap()[0],
            first
        );
    }
    assert_eq!(read::<Vec<u8>>("42 0102").unwrap(), [1, 2]);
    assert_eq!(refusal::<Vec<u8>>("d84544 0100 0001"), (ValueError::OutOfRange, 5));
    assert!(matches!(read::<[u8; 1]>("d840420102").unwrap_err().kind(), ErrorKind::ExtraItems));
    assert!(read::<Vec<f32>>("d85543000000").unwrap_err().to_string().contains("whole number"));
}

#[derive(Serialize, Deserialize)]
struct Flat<T> {
    #[serde(flatten)]
    fields: BTreeMap<String, T>,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Untagged<T> {
    Text(String),
    Other(T),
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "t")]
enum Internal<T> {
    A { v: T },
}

/// What each of serde's three buffered layouts makes of `item`.
fn buffered<T: DeserializeOwned>(item: &[u8]) -> [Option<T>; 3] {
    let flat = from_slice::<Flat<T>>(&[b"\xa1\x61v", item].concat());
    let internal = from_slice::<Internal<T>>(&[b"\xa2\x61t\x61A\x61v", item].concat());
    let untagged = match from_slice::<Untagged<T>>(item) {
        Ok(Untagged::Other(value)) => Some(value),
        _ => None,
    };
    [
        flat.ok().and_then(|mut flat| flat.fields.remove("v")),
        internal.ok().map(|Internal::A { v }| v),
        untagged,
    ]
}

fn buffered_double(item: &[u8]) -> [Option<u64>; 3] {
    buffered(item).map(|value| value.map(f64::to_bits))
}

fn buffered_single(item: &[u8]) -> [Option<u32>; 3] {
    buffered(item).map(|value| value.map(f32::to_bits))
}

#[test]
fn serdes_buffer_gets_every_nan_and_typed_arrays() {
    for bits in floats::nan_set() {
        assert_eq!(buffered_double(&oracle::preferred(64, bits.into())), [Some(bits); 3]);
        assert_eq!(buffered_double(&oracle::tagged_item(64, bits.into())), [Some(bits); 3]);
    }
    assert_eq!(buffered_double(&hex("0a")), [Some(0x4024 << 48); 3]);
    assert_eq!(
        buffered_single(&TAG.to_vec(&f32::from_bits(0x7f80_0001)).unwrap()),
        [Some(0x7f80_0001); 3]
    );
    assert_eq!(buffered::<[u16; 2]>(&hex("d84544 0100 0200")), [Some([1, 2]); 3]);
    assert_eq!(buffered::<u8>(&hex("c24101")), [Some(1); 3]);
    assert_eq!(buffered::<()>(&hex("f6")), [Some(()); 3]);
}

/// The rows of the README's "Limits".
#[test]
fn serdes_buffer_converts_behind_our_back() {
    assert_eq!(buffered_single(&hex("fb3ff199999999999a")), [Some(1.1_f32.to_bits()); 3]);
    assert_eq!(buffered_double(&hex("1b0020000000000001")), [Some(0x4340 << 48); 3]);
    assert_eq!(buffered_single(&hex("fa7f800001")), [Some(0x7fc0_0001); 3]);
    assert_eq!(buffered_double(&hex("d866447f800001")), [Some(0x7ff8_0000_2000_0000); 3]);
    assert_eq!(buffered_single(&hex("d866427c01")), [Some(0x7fc0_2000); 3]);
    assert_eq!(buffered::<u8>(&hex("f94900")), [None; 3]);
    assert_eq!(buffered::<u128>(&hex("05")), [None; 3]);
    assert_eq!(buffered::<u8>(&hex("c4820005")), [None; 3]);
}

/// The README's ways out.
#[test]
fn the_buffer_can_be_made_to_refuse_or_be_avoided() {
    use nanwire_serde::ciborium::Preferred;

    #[derive(Deserialize)]
    #[serde(tag = "t", content = "c")]
    enum Adjacent {
        A(f32),
    }
    let single = |cbor| read(cbor).ok().map(|Adjacent::A(value)| value.to_bits());
    assert_eq!(single("a2 61746141 6163fa7f800001"), Some(0x7f80_0001));
    assert_eq!(single("a2 6163fa7f800001 61746141"), Some(0x7fc0_0001));

    assert_eq!(buffered::<Preferred<f32>>(&hex("fb3ff199999999999a")), [None; 3]);
    assert_eq!(buffered::<Preferred<f64>>(&hex("1b0020000000000001")), [None; 3]);
    assert_eq!(buffered::<Preferred<u128>>(&hex("f94900")), [Some(Preferred(10)); 3]);
}

#[test]
fn elements_that_ask_for_a_tag_take_a_typed_array() {
    use ciborium::tag::Captured;
    use nanwire_serde::ciborium::Preferred;

    // Little-endian binary16: 1.5 and a signaling NaN.
    let halves = "d854 44 003e 017c";
    let singles: Vec<Preferred<f32>> = read(halves).unwrap();
    let bits: Vec<u32> = singles.iter().map(|value| value.0.to_bits()).collect();
    assert_eq!(bits, [0x3fc0_0000, 0x7f80_2000]);
    let counts: Vec<Captured<u32>> = read("d845 42 0701").unwrap();
    assert_eq!(counts, [Captured(None, 0x0107)]);
    // Plain bytes may be packed numbers of any type.
    assert!(read::<Vec<Preferred<f32>>>("44 003e 017c").is_err());
}

#[test]
fn each_policy_has_its_bytes() {
    let nans = (f64::from_bits(NA), f32::from_bits(0x7fc0_0000), f32::from_bits(0xffc0_0000));
    for (policy, expected) in [
        (NanPolicy::Keep, "83 fb7ff00000000007a2 f97e00 f9fe00"),
        (NanPolicy::Untag, "83 fb7ff00000000007a2 f97e00 f9fe00"),
        (NanPolicy::Tag, "83 d866487ff00000000007a2 f97e00 d86644ffc00000"),
        (NanPolicy::TagAll, "83 d866487ff00000000007a2 d866447fc00000 d86644ffc00000"),
        (NanPolicy::Canonical, "83 f97e00 f97e00 f97e00"),
        (NanPolicy::TagShortest, "83 d866487ff00000000007a2 f97e00 d86642fe00"),
    ] {
        assert_eq!(Options::new().with_nan_policy(policy).to_vec(&nans).unwrap(), hex(expected));
    }
    let private = TAG.with_nan_tag(NanTag::new(7));
    assert_eq!(private.to_vec(&nans.2).unwrap(), hex("c744ffc00000"));
    assert_eq!(private.from_slice::<f32>(&hex("c744ffc00000")).unwrap().to_bits(), 0xffc0_0000);
    assert!(TAG.with_nan_tag(None).from_slice::<f32>(&hex("d86644ffc00000")).is_err());
}

#[test]
fn a_rejected_nan_has_its_offset_inside_any_tag() {
    use ciborium::tag::Required;

    let content = (1, f64::NAN);
    assert_eq!(REJECT.to_vec(&("a", Required::<_, 102>(content))).unwrap_err().offset(), 7);
    assert_eq!(REJECT.to_vec(&("a", Required::<_, 103>(content))).unwrap_err().offset(), 7);
}

#[test]
fn a_nan_is_never_tagged_into_invalid_cbor() {
    use ciborium::tag::Required;

    let nan = f64::from_bits(NA);
    for result in [
        TAG.to_vec(&Required::<_, 1>(nan)),
        TAG.to_vec(&Required::<_, 1001>(BTreeMap::from([(1, nan)]))),
        TAG.with_nan_tag(None).to_vec(&nan),
        TAG.with_nan_tag(NanTag::new(24)).to_vec(&nan),
    ] {
        assert!(matches!(result.unwrap_err().kind(), ErrorKind::NanNotTaggable));
    }
    assert_eq!(
        TAG.to_vec(&(Required::<_, 1>(0), nan)).unwrap(),
        hex("82 c100 d866487ff00000000007a2")
    );
}

#[test]
fn rejecting_sees_nans_in_every_carrier() {
    for cbor in ["f97e00", "fb7ff00000000007a2", "d866427e01", "d850427e01"] {
        let bytes = hex(&format!("82 00 {cbor}"));
        let value: ciborium::Value = from_slice(&bytes).unwrap();
        for result in [
            REJECT.to_vec(&value).map(drop),
            REJECT.from_slice::<ciborium::Value>(&bytes).map(drop),
            REJECT.from_slice::<Vec<Untagged<serde::de::IgnoredAny>>>(&bytes).map(drop),
        ] {
            let error = result.unwrap_err();
            assert!(
                matches!((error.kind(), error.offset()), (ErrorKind::NanRejected, 2)),
                "{cbor}: {error}"
            );
        }
    }
    assert!(REJECT.from_slice::<f32>(&hex("fa7fc00001")).is_err());
    assert!(REJECT.from_slice::<Vec<f32>>(&hex("d850427e01")).is_err());
    let extended: ciborium::Value = read("d9010c83000006").unwrap();
    assert!(matches!(REJECT.to_vec(&extended).unwrap_err().kind(), ErrorKind::NanRejected));
    assert!(REJECT.from_slice::<ciborium::Value>(&hex("d9010c83000006")).is_err());
    assert!(REJECT.from_slice::<f64>(&hex("d9010c83000004")).is_err());
    assert_eq!(read::<i8>("d9010c83010201").unwrap(), -20);
    assert_eq!(REJECT.to_vec(&f64::INFINITY).unwrap(), hex("f97c00"));

    let tagged: ciborium::Value = read("d866427e01").unwrap();
    assert_eq!(
        Options::new().with_nan_policy(NanPolicy::Untag).to_vec(&tagged).unwrap(),
        hex("f97e01")
    );
}

#[test]
fn a_long_part_is_named_as_the_cause() {
    // 1.5 with 40 places.
    let error = read::<f64>("c4823827c2512c14beeaa50af71f8196f0118000000000").unwrap_err();
    assert!(error.to_string().contains("beyond 128 bits"), "{error}");
}
