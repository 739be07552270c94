//! This crate passes the check that the test kit offers to other codecs.

use nanwire_preferred::{Binary16, Binary32, Binary64, Profile, decode, decode_strict, encode};
use nanwire_testkit::{Form, Miss, Nans, Suite, check, integers, oracle};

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

#[test]
fn each_profile_passes_the_suite() {
    let preferred = Suite::new(Form::Preferred);
    for (suite, profile) in [
        (preferred.with_nans(Nans::One), Profile::Deterministic),
        (Suite::new(Form::Dcbor), Profile::Dcbor),
        (Suite::new(Form::Binary64).with_nans(Nans::Refused), Profile::DagCbor),
    ] {
        let misses = suite.with_strict_decoder(true).floats(
            |bits| Ok(profile.encode_float(Binary32(bits))?.to_vec()),
            |item| Ok(profile.check(item).and_then(|()| decode::<Binary32>(item))?.0),
        );
        assert_eq!(misses.first(), None, "{profile:?}");
    }
}

#[test]
fn both_decoders_pass_the_suite() {
    let lenient = Suite::new(Form::Preferred);
    let strict = lenient.with_strict_decoder(true);
    let float = |bits| Ok(encode(Binary64(bits)).to_vec());
    let misses = [
        lenient.floats(float, |item| Ok(decode::<Binary64>(item)?.0)),
        strict.floats(float, |item| Ok(decode_strict::<Binary64>(item)?.0)),
        lenient.integers(|value: u8| Ok(encode(value).to_vec()), |item| Ok(decode(item)?)),
        lenient.integers(|value: i128| Ok(encode(value).to_vec()), |item| Ok(decode(item)?)),
        strict.integers(|value: i64| Ok(encode(value).to_vec()), |item| Ok(decode_strict(item)?)),
    ];
    assert_eq!(misses.concat().first(), None);
}
