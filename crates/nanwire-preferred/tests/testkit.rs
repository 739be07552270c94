//! This crate passes the check that the test kit offers to other codecs.

use nanwire_preferred::{Binary16, Binary32, Binary64, Profile, decode, encode};
use nanwire_testkit::{Form, Miss, check, integers, oracle};

const FORMS: [(Form, Profile); 2] =
    [(Form::Preferred, Profile::Preferred), (Form::Dcbor, Profile::Dcbor)];

#[test]
fn floats_of_each_width_pass() -> Result<(), Miss> {
    for (form, profile) in FORMS {
        check(
            form,
            |bits| Ok(profile.encode_float(Binary16(bits))?.to_vec()),
            |item| Ok(decode::<Binary16>(item)?.0),
        )?;
        check(
            form,
            |bits| Ok(profile.encode_float(Binary32(bits))?.to_vec()),
            |item| Ok(decode::<Binary32>(item)?.0),
        )?;
        check(
            form,
            |bits| Ok(profile.encode_float(Binary64(bits))?.to_vec()),
            |item| Ok(decode::<Binary64>(item)?.0),
        )?;
    }
    Ok(())
}

#[test]
fn the_boundary_integers_pass() {
    for value in integers::boundaries() {
        let item = oracle::integer(value);
        assert_eq!(encode(value), item);
        assert_eq!(decode(&item), Ok(value));
    }
}
