//! `nanwire-cbor` writes the usual items under a profile itself. That must give the bytes, or the
//! refusal, of converting the value's plain bytes with `nanwire-profile`. Those bytes are written
//! here, so that the NaN policy and the encoder under test have no part in them.

use std::mem::discriminant;

use ciborium::tag::Captured;
use nanwire_cbor::{Error, ErrorKind, KeyOrder, NanPolicy, Options, Profile, Raw};
use nanwire_preferred::{Float, Head, Reader, Type};
use nanwire_profile::{Rule, Rules, Violation};
use nanwire_testkit::oracle;
use nanwire_walk::{Document, Walker};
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

/// Checks the first item of `bytes` under every profile, and returns how many wrote it.
/// `choice` picks the NaN policy and the order of keys.
pub fn check(bytes: &[u8], choice: usize) -> usize {
    let policy = NanPolicy::ALL.get(choice % (NanPolicy::ALL.len() + 2)).copied();
    let order = KeyOrder::ALL.get(choice % (KeyOrder::ALL.len() + 1)).copied();
    Profile::ALL.iter().filter(|&&profile| check_profile(bytes, profile, policy, order)).count()
}

/// Under each profile, a raw item is written as it is, just if it passes that profile's check.
pub fn check_raw(bytes: &[u8]) {
    let Ok((raw, _)) = nanwire_cbor::from_prefix::<Raw<'_>>(bytes) else { return };
    for &profile in Profile::ALL {
        let written = Options::new().with_profile(profile).to_vec(&raw);
        let item = Document::from(raw.as_bytes()).with_max_depth(256);
        let expected = Rules::new(profile).check(item).ok().map(|()| raw.as_bytes());
        assert_eq!(written.as_deref().ok(), expected, "{profile}: {raw:?}");
    }
}

fn check_profile(
    bytes: &[u8],
    profile: Profile,
    policy: Option<NanPolicy>,
    order: Option<KeyOrder>,
) -> bool {
    let has_links = matches!(profile, Profile::DagCbor | Profile::Drisl);
    let Some(value) = read(&mut Reader::new(bytes), has_links, MOST_DEPTH) else { return false };

    let policy = policy.unwrap_or(NanPolicy::lossless_for(profile));
    let mut options = Options::new().with_nan_policy(policy).with_profile(profile);
    let mut rules = Rules::new(profile).with_nan_policy(policy);
    if let Some(order) = order {
        (options, rules) = (options.with_key_order(order), rules.with_key_order(order));
    }

    let found = options.to_vec(&value);
    let context = format!("{profile}, {policy}, {order:?}: {value:?}");
    check_other_entry_points(options, &value, &found, &context);
    let plain = value.plain_bytes();
    match (rules.convert(&plain), found) {
        (Ok(expected), Ok(found)) => {
            // Where any width will do, the writer takes the shortest.
            let expected = expected.into_bytes();
            let expected =
                if profile == Profile::Valid { shorten_floats(&expected) } else { expected };
            assert_eq!(found, expected, "{context}");
            return true;
        }
        (Err(expected), Err(found)) => {
            // Only converting finds that a reference would change, so no list has that.
            let mut faults = rules.violations(&plain).chain([expected]);
            let is_listed = faults.any(|listed| is_same_fault(&listed, &found));
            assert!(is_listed, "{found}; {context}");
        }
        // The writer gives a float its encoding at once, so there is not a rewrite to disturb a reference.
        (Err(expected), Ok(found)) if matches!(expected.rule(), Rule::Reference(_)) => {
            assert_eq!(rules.check(&found), Ok(()), "{context}");
        }
        // The writer applies the NaN policy to each NaN alone, and does not look at a set around it.
        (Err(expected), Ok(found)) if is_collision_of_nans(&expected, rules, &plain) => {
            assert_eq!(rules.check(&found), Ok(()), "{context}");
        }
        (expected, found) => panic!("expected {expected:?}, found {found:?}; {context}"),
    }
    false
}

/// Whether it is the NaN policy alone that makes two members of a set equal.
fn is_collision_of_nans(violation: &Violation, rules: Rules, plain: &[u8]) -> bool {
    let is_collision = |it: &Violation| matches!(it.rule(), Rule::MemberCollision(_));
    let with_nans_kept = rules.with_nan_policy(NanPolicy::Keep).convert(plain);
    is_collision(violation) && !with_nans_kept.is_err_and(|it| is_collision(&it))
}

/// The writer applies the NaN policy first, so it may meet another fault first than `convert` does.
fn is_same_fault(listed: &Violation, found: &Error) -> bool {
    let is_repeat = |rule| matches!(rule, Rule::DuplicateKey(_) | Rule::KeyCollision(_));
    match (found.kind(), listed.rule()) {
        // A profile without that tag objects to it before it looks inside.
        (ErrorKind::NanRejected | ErrorKind::NanNotTaggable, Rule::TagNotAllowed(_)) => true,
        (ErrorKind::NanRejected, rule) => rule == Rule::NanRejected,
        (ErrorKind::NanNotTaggable, rule) => matches!(rule, Rule::EpochTime | Rule::TimeValue),
        (ErrorKind::Profile(found), rule) => {
            // A key is shown as it was written, and for a float that is not as in the plain bytes.
            let has_float_key = listed.path().as_str().contains(['_', '\'', 'N', '…']);
            (discriminant(&found.rule()) == discriminant(&rule)
                || is_repeat(found.rule()) && is_repeat(rule))
                && (has_float_key || found.path() == listed.path())
        }
        _ => false,
    }
}

fn shorten_floats(bytes: &[u8]) -> Vec<u8> {
    let mut walker = Walker::new(bytes);
    let (mut shortened, mut copied) = (Vec::new(), 0);
    while let Some(event) = walker.next_event().expect("a well-formed item") {
        if let Some(float) = event.head.to_float() {
            shortened.extend(&bytes[copied..event.offset]);
            shortened.extend(oracle::preferred(float.width().bits(), float.bits()));
            copied = walker.offset();
        }
    }
    [&shortened, &bytes[copied..]].concat()
}

impl Node {
    /// The value's CBOR, with each float at the width of its type.
    fn plain_bytes(&self) -> Vec<u8> {
        let head = |head: Head| head.encode().to_vec();
        let list = |definite: Head, is_announced: bool, members: Vec<u8>| match is_announced {
            true => [head(definite), members].concat(),
            false => [vec![head(definite)[0] | 0x1f], members, vec![0xff]].concat(),
        };
        match self {
            Self::Integer(value) => oracle::integer(*value),
            Self::Single(value) => oracle::float_item(32, value.to_bits().into()),
            Self::Double(value) => oracle::float_item(64, value.to_bits().into()),
            Self::Simple(value) => head(value.map_or(Head::NULL, Head::bool)),
            Self::Bytes(bytes) => [&head(Head::bytes(bytes.len() as u64)), &bytes[..]].concat(),
            Self::Text(text) => [&head(Head::text(text.len() as u64)), text.as_bytes()].concat(),
            Self::Cid(bytes) => {
                Self::Tag(42, Self::Bytes([&[0], &bytes[..]].concat()).into()).plain_bytes()
            }
            Self::Tag(tag, content) => [head(Head::tag(*tag)), content.plain_bytes()].concat(),
            Self::Array(elements, is_announced) => {
                let members = elements.iter().flat_map(Self::plain_bytes).collect();
                list(Head::array(elements.len() as u64), *is_announced, members)
            }
            Self::Map(entries, is_announced) => {
                let members = entries.iter().flat_map(|(key, value)| [key, value]);
                list(
                    Head::map(entries.len() as u64),
                    *is_announced,
                    members.flat_map(Self::plain_bytes).collect(),
                )
            }
        }
    }
}

fn check_other_entry_points(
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

/// With `has_cids`, a link becomes a `cid::Cid`, and otherwise a tag around bytes.
fn read(reader: &mut Reader<'_>, has_cids: bool, depth_left: usize) -> Option<Node> {
    let head = reader.read_head().ok()?;
    let inner = |reader: &mut Reader<'_>| read(reader, has_cids, depth_left.checked_sub(1)?);
    Some(match head.ty() {
        Type::Unsigned => Node::Integer(head.argument().into()),
        Type::Negative => Node::Integer(-1 - i128::from(head.argument())),
        Type::Float => float(head.to_float()?),
        Type::Simple => Node::Simple([Some(false), Some(true), None][head.argument() as usize % 3]),
        Type::Bytes => Node::Bytes(reader.read_content(head).ok()?.bytes().collect()),
        Type::Text => {
            Node::Text(String::from_utf8_lossy(&reader.read_content(head).ok()?.to_cow()).into())
        }
        Type::Tag => match (head.argument(), inner(reader)?) {
            (42, Node::Bytes(link)) if has_cids && link.first() == Some(&0) => {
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

fn float(value: Float) -> Node {
    match f32::try_from(value) {
        Ok(single) if !value.bits().is_multiple_of(4) || value.width().bytes() == 4 => {
            Node::Single(single)
        }
        _ => Node::Double(f64::from_bits(value.widen(nanwire_cbor::Width::F64).bits() as u64)),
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
