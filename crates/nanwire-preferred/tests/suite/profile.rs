//! The number rules of each profile.

use nanwire_preferred::__private::{Keys, Tags};
use nanwire_preferred::{Binary64, EncodeError, ErrorKind, Profile};
use nanwire_testkit::__private::hex;

#[test]
fn which_profile_takes_which_number() {
    // One column for each profile: valid, preferred, cde, preferred-plus, deterministic, dcbor,
    // dag-cbor, drisl, ctap2.
    for (cbor, verdicts) in [
        ("f97e00", "++++++aa+"),
        ("f93e00", "++++++pp+"),
        ("3b7fffffffffffffff", "+++++++++"),
        ("1b8000000000000000", "+++++++++"),
        ("c349010000000000000000", "++++++aaa"),
        ("fa7fc00000", "+pppppaa+"),
        ("1801", "+pppppppp"),
        ("c24101", "+pppppppp"),
        ("f9fe00", "+++aaaaa+"),
        ("f97e01", "+++aaaaa+"),
        ("f94900", "+++++ppp+"),
        ("f98000", "+++++ppa+"),
        ("3b8000000000000000", "+++++a+++"),
        ("3bffffffffffffffff", "+++++a+++"),
        ("fb3ff8000000000000", "+ppppp+++"),
        ("fb8000000000000000", "+ppppp+a+"),
        ("fb7ff0000000000000", "+pppppaa+"),
    ] {
        let verdict =
            |profile: &Profile| match profile.check(&hex(cbor)).map_err(|error| error.kind()) {
                Ok(()) => '+',
                Err(ErrorKind::NotPreferred) => 'p',
                Err(ErrorKind::NotAllowed) => 'a',
                Err(other) => panic!("{other}"),
            };
        assert_eq!(Profile::ALL.iter().map(verdict).collect::<String>(), verdicts, "{cbor}");
    }
}

#[test]
fn dcbor_reduces_up_to_the_edges_of_its_range() {
    for (value, cbor) in [
        (-0.0_f64, "00"),
        (-4.0, "23"),
        (18_446_744_073_709_549_568.0, "1bfffffffffffff800"),
        (18_446_744_073_709_551_616.0, "fa5f800000"),
        (-9_223_372_036_854_775_808.0, "3b7fffffffffffffff"),
        (-9_223_372_036_854_777_856.0, "fbc3e0000000000001"),
        (-18_446_744_073_709_551_616.0, "fadf800000"),
        (f64::INFINITY, "f97c00"),
    ] {
        assert_eq!(Profile::Dcbor.encode_float(value).unwrap(), hex(cbor));
    }
    assert_eq!(
        Profile::Dcbor.encode_float(Binary64(0x7ff0_0000_0000_07a2)),
        Err(EncodeError::NanNotAllowed)
    );
}

#[test]
fn the_deployed_profiles_have_widths_of_their_own() {
    assert_eq!(Profile::DagCbor.encode_float(1.5_f32).unwrap(), hex("fb3ff8000000000000"));
    assert_eq!(Profile::Ctap2.encode_float(1.5_f32).unwrap(), hex("fa3fc00000"));
    assert_eq!(
        Profile::Ctap2.encode_float(Binary64(0x7ff4 << 48)).unwrap(),
        hex("fb7ff4000000000000")
    );
}

#[test]
fn names_and_document_rules() {
    let describe = |p: &Profile| {
        format!("{p} {}{}", u8::from(p.requires_definite()), u8::from(p.requires_sorted_keys()))
    };
    assert_eq!(
        Profile::ALL.iter().map(describe).collect::<Vec<_>>(),
        [
            "valid 00",
            "preferred 00",
            "cde 11",
            "preferred-plus 10",
            "deterministic 11",
            "dcbor 11",
            "dag-cbor 11",
            "drisl 11",
            "ctap2 11"
        ]
    );
}

#[test]
fn valid_writes_the_shortest_float_and_drisl_lacks_only_the_negative_zero() {
    assert_eq!(Profile::Valid.encode_float(1.5_f64).unwrap(), hex("f93e00"));
    assert_eq!(Profile::Drisl.encode_float(0.0_f32).unwrap(), hex("fb0000000000000000"));
    let refusal = EncodeError::Value(nanwire_preferred::ValueError::NegativeZero);
    assert_eq!(Profile::Drisl.encode_float(-0.0_f32), Err(refusal));
}

#[test]
fn rules_for_other_items_than_numbers() {
    use Profile::{Ctap2, DagCbor, Dcbor, Drisl};

    let having = |rule: fn(Profile) -> bool| {
        Profile::ALL.iter().copied().filter(|&profile| rule(profile)).collect::<Vec<_>>()
    };
    assert_eq!(having(Profile::requires_one_item), [DagCbor, Drisl]);
    assert_eq!(having(|it| it.row().few_simple_values), [Dcbor, DagCbor, Drisl]);
    assert_eq!(having(|it| it.row().normalized_text), [Dcbor]);
    assert_eq!(having(|it| it.row().keys == Keys::Text), [DagCbor, Drisl]);
    assert_eq!(having(|it| it.row().keys == Keys::TypeFirst), [Ctap2]);
    assert_eq!(having(|it| it.row().tags == Tags::Links), [DagCbor, Drisl]);
    assert_eq!(having(|it| it.row().tags == Tags::None), [Ctap2]);
}

#[test]
fn names_are_read_back() {
    for &known in Profile::ALL {
        assert_eq!(known.name().parse(), Ok(known));
    }
    assert_eq!("dCBOR".parse(), Ok(Profile::Dcbor));
    assert!("other".parse::<Profile>().is_err());
}
