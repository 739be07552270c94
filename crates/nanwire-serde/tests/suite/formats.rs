//! Formats other than the two backends, and wrappers around a backend.

use std::fmt::Debug;

use nanwire_serde::ciborium::{Preferred, Tagged, Typed};
use nanwire_serde::{Binary32, Binary64, Decimal, Number};
use nanwire_testkit::__private::{hex, to_hex};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

const NA: Binary64 = Binary64(0x7ff0_0000_0000_07a2);
const TAGGED_NA: &str = "d866487ff00000000007a2";
/// Quiet, so that x87 leaves it alone.
const PAYLOAD: Binary64 = Binary64(0xfff8_0000_0000_0001);

#[derive(Clone, Copy, Debug)]
enum Format {
    SerdeCbor,
    Cbor4ii,
    MessagePack,
    Postcard,
    Bincode,
    Cbor2,
}
use Format::*;

impl Format {
    fn write(self, value: &impl Serialize) -> Result<Vec<u8>, String> {
        match self {
            SerdeCbor => serde_cbor::to_vec(value).map_err(|error| error.to_string()),
            Cbor4ii => cbor4ii::serde::to_vec(Vec::new(), value).map_err(|error| error.to_string()),
            MessagePack => rmp_serde::to_vec(value).map_err(|error| error.to_string()),
            Postcard => postcard::to_allocvec(value).map_err(|error| error.to_string()),
            Bincode => bincode::serialize(value).map_err(|error| error.to_string()),
            Cbor2 => cbor2::to_vec(value).map_err(|error| error.to_string()),
        }
    }

    fn read<T: DeserializeOwned>(self, bytes: &[u8]) -> T {
        match self {
            SerdeCbor => serde_cbor::from_slice(bytes).unwrap(),
            Cbor4ii => cbor4ii::serde::from_slice(bytes).unwrap(),
            MessagePack => rmp_serde::from_slice(bytes).unwrap(),
            Postcard => postcard::from_bytes(bytes).unwrap(),
            Bincode => bincode::deserialize(bytes).unwrap(),
            Cbor2 => cbor2::from_slice(bytes).unwrap(),
        }
    }

    fn round_trip<T: Serialize + DeserializeOwned + PartialEq + Debug>(self, value: T) {
        assert_eq!(self.read::<T>(&self.write(&value).unwrap()), value, "{self:?}");
    }
}

#[test]
fn numbers_come_back_from_every_format() {
    let numbers =
        (Binary32(0x3f8c_cccd), [Binary64(1), Binary64(0x7ff8 << 48)], Some(-3_i8), 5_u128);
    for format in [SerdeCbor, Cbor4ii, MessagePack, Postcard, Bincode, Cbor2] {
        format.round_trip(Tagged(vec![numbers]));
        format.round_trip(nanwire_serde::minicbor_serde::Preferred(numbers));
    }
    for format in [Cbor4ii, MessagePack, Postcard, Bincode, Cbor2] {
        format.round_trip(Preferred(PAYLOAD));
    }
    for format in [Postcard, Bincode, Cbor2] {
        format.round_trip((Tagged(PAYLOAD), Typed(vec![1_u16, 2]), Preferred(u128::MAX)));
    }
    assert_eq!(to_hex(Cbor2.write(&Tagged(NA)).unwrap()), TAGGED_NA);
}

#[test]
fn what_would_not_come_back_is_not_written() {
    for format in [SerdeCbor, Cbor4ii, MessagePack] {
        assert!(format.write(&Tagged(NA)).unwrap_err().contains("use nanwire-cbor"));
        assert!(format.write(&Typed([1_u8])).unwrap_err().contains("tag"));
        assert!(format.write(&Preferred(u128::MAX)).unwrap_err().contains("tag"));
    }
    for format in [Postcard, Bincode] {
        assert!(format.write(&Preferred(Decimal::new(-1, 1))).is_err());
        assert!(format.write(&Preferred(Number::Integer(1.into()))).is_err());
    }
    assert!(SerdeCbor.write(&Preferred(PAYLOAD)).unwrap_err().contains("payload"));
    assert!(Cbor2.write(&nanwire_serde::minicbor_serde::Tagged(NA)).unwrap_err().contains("wrong"));
}

#[test]
fn stored_magic_names_are_read() {
    use ciborium::Value::Bytes;
    use ciborium::tag::Required;

    let nan = Required::<_, 102>(Bytes(hex("7ff00000000007a2")));
    let array = Required::<_, 69>(Bytes(vec![1, 0]));
    for format in [SerdeCbor, Cbor4ii, MessagePack] {
        assert_eq!(format.read::<Tagged<Binary64>>(&format.write(&nan).unwrap()).0, NA);
        let stored_array = format.write(&array).unwrap();
        assert_eq!(format.read::<Typed<Vec<u16>>>(&stored_array).0, [1]);
        assert_eq!(format.read::<Preferred<Vec<u16>>>(&stored_array).0, [1]);
        let stored_decimal = format.write(&Required::<_, 4>([-2, 27315])).unwrap();
        assert_eq!(format.read::<Tagged<Decimal<'_>>>(&stored_decimal).0, Decimal::new(-2, 27315));
    }
    let stored = SerdeCbor.write(&nan).unwrap();
    assert_eq!(ciborium::from_reader::<Tagged<Binary64>, _>(&stored[..]).unwrap().0, NA);

    let mut lists = Vec::new();
    (nan, array).serialize(&mut serde_cbor::Serializer::new(&mut lists).legacy_enums()).unwrap();
    assert_eq!(
        SerdeCbor.read::<(Tagged<Binary64>, Typed<[u16; 1]>)>(&lists),
        (Tagged(NA), Typed([1]))
    );
}

#[test]
#[cfg_attr(all(target_arch = "x86", not(target_feature = "sse2")), ignore = "x87 quiets floats")]
fn the_wrong_module_does_not_quiet_a_float() {
    let mut bytes = Vec::new();
    let signaling = nanwire_serde::minicbor_serde::Preferred(Binary32(0x7fa0_0000));
    ciborium::into_writer(&signaling, &mut bytes).unwrap();
    assert_eq!(to_hex(bytes), "fb7ff4000000000000");
}

/// Passes its content through serde_path_to_error and erased-serde.
struct Wrapped<T>(T);

impl<T: Serialize> Serialize for Wrapped<T> {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let erased: &dyn erased_serde::Serialize = &self.0;
        serde_path_to_error::serialize(erased, out).map_err(|error| error.into_inner())
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Wrapped<T> {
    fn deserialize<D: serde::Deserializer<'de>>(item: D) -> Result<Self, D::Error> {
        let mut track = serde_path_to_error::Track::new();
        let tracked = serde_path_to_error::Deserializer::new(item, &mut track);
        let mut erased = <dyn erased_serde::Deserializer<'de>>::erase(tracked);
        erased_serde::deserialize(&mut erased).map(Self).map_err(serde::de::Error::custom)
    }
}

#[test]
fn wrappers_pass_tags_on() {
    let mut bytes = Vec::new();
    ciborium::into_writer(&Wrapped(Tagged(NA)), &mut bytes).unwrap();
    assert_eq!(to_hex(&bytes), TAGGED_NA);
    let read: Wrapped<Tagged<Binary64>> = ciborium::from_reader(&bytes[..]).unwrap();
    assert_eq!(read.0.0, NA);

    let for_minicbor = Wrapped(nanwire_serde::minicbor_serde::Tagged(NA));
    assert_eq!(to_hex(minicbor_serde::to_vec(for_minicbor).unwrap()), TAGGED_NA);

    let value = ciborium::Value::serialized(&Tagged(NA)).unwrap();
    assert_eq!(value.as_tag().unwrap().0, 102);
    assert_eq!(value.deserialized::<Tagged<Binary64>>().unwrap().0, NA);
}
