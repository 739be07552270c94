//! The README's "Upgrading stored data".

use nanwire_serde::ciborium::{Preferred, Typed};
use nanwire_serde::{Binary32, Binary64, Float};
use serde::{Deserialize, Serialize};

use crate::common::{decode, encode};

#[test]
#[cfg(feature = "half")]
fn a_plain_half_was_stored_as_its_bits() {
    let stored = encode(&half::f16::ONE);
    assert_eq!(stored, "193c00");
    // 15360.0
    assert_eq!(decode::<Preferred<half::f16>>(&stored).unwrap().to_bits(), 0x7380);
    assert_eq!(encode(&Preferred(decode::<half::f16>(&stored).unwrap())), "f93c00");
}

#[test]
fn a_plain_vec_misreads_a_typed_array() {
    let stored = encode(&Typed([1.5_f32]));
    let misread: [f32; 4] = decode::<Vec<f32>>(&stored).unwrap().try_into().unwrap();
    assert_eq!(misread.map(f32::to_bits), [0.0, 0.0, 192.0, 63.0].map(f32::to_bits));
    assert_eq!(decode(&stored), Ok(Preferred(vec![Binary32(0x3fc0_0000)])));
}

#[test]
fn a_flattened_enum_stored_the_digits_of_a_single() {
    #[derive(Serialize, Deserialize)]
    struct Flat<T> {
        #[serde(flatten)]
        event: Event<T>,
    }
    #[derive(Serialize, Deserialize)]
    enum Event<T> {
        E { v: T },
    }

    // {"E": {"v": 1.1}}, where the `f32` was 0x3f8ccccd.
    let stored = "bf6145a16176fb3ff199999999999aff";
    assert!(decode::<Flat<Preferred<f32>>>(stored).is_err());
    let Event::E { v } = decode::<Flat<f32>>(stored).unwrap().event;
    assert_eq!(encode(&Flat { event: Event::E { v: Preferred(v) } }), "bf6145a16176fa3f8ccccdff");

    // {"E": {"v": "float'7f800001'"}}
    let stored = "bf6145a161766f666c6f617427376638303030303127ff";
    let Event::E { v } = decode::<Flat<Preferred<Binary64>>>(stored).unwrap().event;
    assert_eq!(Binary32::try_from(Float::from(v.0)), Ok(Binary32(0x7f80_0001)));
}
