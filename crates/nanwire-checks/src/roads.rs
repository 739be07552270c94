//! `nanwire-cbor` writes the usual items under a profile itself. That must give the bytes, or the
//! refusal, of writing plainly and then converting with `nanwire-profile`.

use std::mem::discriminant;

use ciborium::tag::Captured;
use nanwire_cbor::{Error, ErrorKind, KeyOrder, NanPolicy, Options, Profile};
use nanwire_preferred::{Float, Head, Reader, Type};
use nanwire_profile::Rules;
use serde::ser::{Serialize, SerializeMap, SerializeSeq, SerializeStruct, Serializer};
use serde_bytes::Bytes;

const MOST_DEPTH: usize = 24;

/// A map whose keys are all among these is written as a struct.
const FIELD_NAMES: [&str; 8] = ["", "a", "b", "aa", "z", "key", "é", "e\u{301}"];

/// A value that makes the serializer calls which a CBOR item stands for.
#[derive(Debug)]
enum Node {
    Integer(i128),
    Single(f32),
    Double(f64),
    Simple(Option<bool>),
    Bytes(Vec<u8>),
    Text(String),
    Cid(Vec<u8>),
    Tag(u64, Box<Node>),
    Array(Vec<Node>, IsAnnounced),
    Map(Vec<(Node, Node)>, IsAnnounced),
}

type IsAnnounced = bool;

/// How the nodes are made where a profile has rules that no conversion can apply afterwards.
#[derive(Clone, Copy)]
struct Making {
    /// Whether a link is a `cid::Cid`, or a tag around bytes.
    has_cids: bool,
    /// Whether a float may be one that is written shorter than its type.
    has_short_floats: bool,
}

/// Checks the first item of `bytes` under every profile, and returns how many wrote it.
/// `choice` picks the NaN policy and the order of keys.
pub fn check(bytes: &[u8], choice: usize) -> usize {
    let policy = NanPolicy::ALL.get(choice % (NanPolicy::ALL.len() + 2)).copied();
    let order = KeyOrder::ALL.get(choice % (KeyOrder::ALL.len() + 1)).copied();
    Profile::ALL.iter().filter(|&&profile| check_profile(bytes, profile, policy, order)).count()
}

fn check_profile(
    bytes: &[u8],
    profile: Profile,
    policy: Option<NanPolicy>,
    order: Option<KeyOrder>,
) -> bool {
    let has_short_floats = profile != Profile::Ctap2;
    let node =
        |has_cids| read(&mut Reader::new(bytes), Making { has_cids, has_short_floats }, MOST_DEPTH);
    let has_links = matches!(profile, Profile::DagCbor | Profile::Drisl);
    let (Some(value), Some(plain_value)) = (node(has_links), node(false)) else { return false };

    let policy = policy.unwrap_or(NanPolicy::lossless_for(profile));
    let plain_options = Options::new().with_nan_policy(policy);
    let mut options = plain_options.with_profile(profile);
    let mut rules = Rules::new(profile).with_nan_policy(policy);
    if let Some(order) = order {
        (options, rules) = (options.with_key_order(order), rules.with_key_order(order));
    }

    let found = options.to_vec(&value);
    let context = format!("{profile}, {policy}, {order:?}: {value:?}");
    check_other_doors(options, &value, &found, &context);
    match (plain_options.to_vec(&plain_value).map(|plain| rules.convert(&plain)), found) {
        (Ok(Ok(expected)), Ok(found)) => {
            assert_eq!(found, expected.into_bytes(), "{context}");
            return true;
        }
        (Ok(Err(expected)), Err(found)) => {
            let ErrorKind::Profile(found) = found.kind() else { panic!("{found}; {context}") };
            assert_eq!(discriminant(&found.rule()), discriminant(&expected.rule()), "{context}");
            assert_eq!(found.path(), expected.path(), "{context}");
        }
        (Err(expected), Err(found)) => {
            assert_eq!(discriminant(found.kind()), discriminant(expected.kind()), "{context}");
        }
        (expected, found) => panic!("expected {expected:?}, found {found:?}; {context}"),
    }
    false
}

fn check_other_doors(
    options: Options,
    value: &Node,
    to_vec: &Result<Vec<u8>, Error>,
    context: &str,
) {
    let expected = to_vec.as_ref().cloned().map_err(ToString::to_string);
    let mut serializer = options.serializer(Vec::new());
    let written = value.serialize(&mut serializer).map(|()| serializer.into_inner());
    assert_eq!(written.map_err(|error| error.to_string()), expected, "{context}");
    assert_eq!(options.serialized_len(value).ok(), expected.ok().map(|bytes| bytes.len()));
}

fn read(reader: &mut Reader<'_>, making: Making, depth_left: usize) -> Option<Node> {
    let head = reader.read_head().ok()?;
    let inner = |reader: &mut Reader<'_>| read(reader, making, depth_left.checked_sub(1)?);
    Some(match head.ty() {
        Type::Unsigned => Node::Integer(head.argument().into()),
        Type::Negative => Node::Integer(-1 - i128::from(head.argument())),
        Type::Float => float(head.to_float()?, making),
        Type::Simple => Node::Simple([Some(false), Some(true), None][head.argument() as usize % 3]),
        Type::Bytes => Node::Bytes(reader.read_content(head).ok()?.bytes().collect()),
        Type::Text => {
            Node::Text(String::from_utf8_lossy(&reader.read_content(head).ok()?.to_cow()).into())
        }
        Type::Tag => match (head.argument(), inner(reader)?) {
            (42, Node::Bytes(link)) if making.has_cids && link.first() == Some(&0) => {
                Node::Cid(link[1..].into())
            }
            (2, Node::Bytes(digits)) if digits.len() < 16 => {
                Node::Integer(digits.iter().fold(0, |sum, &digit| sum << 8 | i128::from(digit)))
            }
            (tag, content) => Node::Tag(tag, content.into()),
        },
        Type::Array => Node::Array(members(reader, head, inner)?, !head.is_indefinite()),
        Type::Map => {
            let entries = members(reader, head, |reader| Some((inner(reader)?, inner(reader)?)))?;
            Node::Map(entries, !head.is_indefinite())
        }
        Type::Break => return None,
    })
}

fn float(value: Float, making: Making) -> Node {
    // An odd last bit keeps a float at the width of its type.
    let last_bit = u128::from(!making.has_short_floats);
    match f32::try_from(value) {
        Ok(single) if !value.bits().is_multiple_of(4) || value.width().bytes() == 4 => {
            Node::Single(f32::from_bits(single.to_bits() | last_bit as u32))
        }
        _ => {
            let bits = value.widen(nanwire_cbor::Width::F64).bits() | last_bit;
            Node::Double(f64::from_bits(bits as u64))
        }
    }
}

fn members<T>(
    reader: &mut Reader<'_>,
    head: Head,
    read_one: impl Fn(&mut Reader<'_>) -> Option<T>,
) -> Option<Vec<T>> {
    let mut members = Vec::new();
    while reader.has_element(head, members.len() as u64).ok()? {
        members.push(read_one(reader)?);
    }
    Some(members)
}

impl Serialize for Node {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Integer(value) => match i64::try_from(*value) {
                Ok(short) => out.serialize_i64(short),
                Err(_) => out.serialize_i128(*value),
            },
            Self::Single(value) => out.serialize_f32(*value),
            Self::Double(value) => out.serialize_f64(*value),
            Self::Simple(value) => value.serialize(out),
            Self::Bytes(bytes) => out.serialize_bytes(bytes),
            Self::Text(text) => out.serialize_str(text),
            Self::Cid(bytes) => out.serialize_newtype_struct(
                "$__private__serde__identifier__for__cid",
                Bytes::new(bytes),
            ),
            Self::Tag(tag, content) => Captured(Some(*tag), content).serialize(out),
            Self::Array(elements, is_announced) => {
                let mut array = out.serialize_seq(is_announced.then_some(elements.len()))?;
                elements.iter().try_for_each(|element| array.serialize_element(element))?;
                array.end()
            }
            Self::Map(entries, is_announced) => serialize_map(entries, *is_announced, out),
        }
    }
}

fn serialize_map<S: Serializer>(
    entries: &[(Node, Node)],
    is_announced: bool,
    out: S,
) -> Result<S::Ok, S::Error> {
    let name_of = |key: &Node| match key {
        Node::Text(text) => FIELD_NAMES.into_iter().find(|name| name == text),
        _ => None,
    };
    let fields: Option<Vec<_>> =
        entries.iter().map(|(key, value)| Some((name_of(key)?, value))).collect();
    if let Some(fields) = fields.filter(|_| is_announced) {
        let mut record = out.serialize_struct("Record", fields.len())?;
        fields.into_iter().try_for_each(|(name, value)| record.serialize_field(name, value))?;
        return record.end();
    }
    let mut map = out.serialize_map(is_announced.then_some(entries.len()))?;
    entries.iter().try_for_each(|(key, value)| map.serialize_entry(key, value))?;
    map.end()
}
