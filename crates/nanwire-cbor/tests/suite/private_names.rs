//! Types of other crates that speak to their own format through a private name.

#![cfg(feature = "std")]

use cid::Cid;
use nanwire_cbor::to_vec;
use nanwire_testkit::__private::hex;
use serde::ser::SerializeStruct;
use serde::{Deserialize, Serialize, Serializer};

use crate::common::read;

const CID: &str = "0155000161";
const LINK: &str = "d82a46 00 0155000161";

fn cid() -> Cid {
    Cid::try_from(hex(CID)).unwrap()
}

#[derive(Serialize, Deserialize, Debug, PartialEq)]
#[serde(tag = "t")]
enum Record {
    A { v: Cid },
}

#[test]
fn a_cid_is_read_from_a_link_and_from_bare_bytes() {
    let bare = format!("45 {CID}");
    assert_eq!(to_vec(&cid()).unwrap(), hex(&bare));
    for cbor in [LINK, &format!("d9d9f7 {LINK}"), "d82a 5f 420001 4455000161 ff", &bare] {
        assert_eq!(read::<Cid>(cbor), cid());
        assert_eq!(read::<Record>(&format!("a2 61746141 6176 {cbor}")), Record::A { v: cid() });
    }
}

#[test]
#[cfg(feature = "profile")]
fn a_cid_is_written_as_a_link_where_the_profile_has_links() {
    use nanwire_cbor::{Options, Profile};

    for profile in [Profile::DagCbor, Profile::Drisl] {
        let options = Options::new().with_profile(profile);
        let bytes = options.to_vec(&Record::A { v: cid() }).unwrap();
        assert_eq!(bytes, hex(&format!("a2 61746141 6176 {LINK}")));
        assert_eq!(options.from_slice::<Record>(&bytes).unwrap(), Record::A { v: cid() });
        assert_eq!(options.from_slice::<Cid>(&hex(&format!("45 {CID}"))).unwrap(), cid());
    }
}

/// What serde_json's `Number` writes with `arbitrary_precision`. That feature would change the
/// other tests of the workspace too.
struct JsonNumber(&'static str);

impl Serialize for JsonNumber {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut number = out.serialize_struct("$serde_json::private::Number", 1)?;
        number.serialize_field("$serde_json::private::Number", self.0)?;
        number.end()
    }
}

#[test]
fn the_digits_of_a_json_number_become_that_number() {
    for (digits, cbor) in [
        ("0", "00"),
        ("-2", "21"),
        ("18446744073709551616", "c249010000000000000000"),
        ("-0", "f98000"),
        ("1.50", "f93e00"),
        ("11E-1", "fb3ff199999999999a"),
        ("1.0e+300", "fb7e37e43c8800759c"),
        // 2^-25 lies midway between these two.
        ("2.9802322387695312e-8", "fa33000000"),
        ("2.9802322387695313e-8", "fa33000000"),
    ] {
        assert_eq!(to_vec(&JsonNumber(digits)).unwrap(), hex(cbor), "{digits}");
    }
    for digits in ["0.10000000000000001", "1e400", "1e-400", "9007199254740993.0", "x"] {
        let error = to_vec(&JsonNumber(digits)).unwrap_err().to_string();
        assert!(error.contains("serde_json's `Number`"), "{error}");
    }
}

#[derive(cbor2::Cbor, Debug, PartialEq)]
#[cbor(tag = 18)]
struct Derived {
    #[cbor(key = 1)]
    a: u8,
}

#[test]
fn any_other_private_name_is_an_error_that_names_its_type() {
    use serde_cbor::Value;

    for (result, owner) in [
        (to_vec(&Value::Tag(3, Box::new(Value::Bytes(vec![1])))), "serde_cbor's `Tagged`"),
        (to_vec(&serde_cbor::tags::Tagged::new(Some(1), 5)), "serde_cbor's `Tagged`"),
        (to_vec(&cbor2::Simple::new(16).unwrap()), "cbor2's `Simple`"),
        (to_vec(&cbor2::RawValue::new(vec![1]).unwrap()), "cbor2's `RawValue`"),
        (to_vec(&Derived { a: 1 }), "derive(Cbor)"),
        (to_vec(&serde_json::value::to_raw_value(&1).unwrap()), "serde_json's `RawValue`"),
    ] {
        let error = result.unwrap_err().to_string();
        assert!(error.contains(owner), "{error}");
    }

    #[derive(Serialize)]
    #[serde(rename = "$ref")]
    struct OddlyNamed(u8);
    assert_eq!(to_vec(&OddlyNamed(1)).unwrap(), [1]);
}

#[test]
fn what_was_stored_under_a_private_name_is_read() {
    // {"@@VALUE@@": 16}
    assert_eq!(
        read::<cbor2::Simple>("a1 69404056414c55454040 10"),
        cbor2::Simple::new(16).unwrap()
    );
    assert_eq!(read::<Derived>("a1 6161 01"), Derived { a: 1 });
    assert_eq!(read::<serde_cbor::Value>("4101"), serde_cbor::Value::Bytes(vec![1]));
}
