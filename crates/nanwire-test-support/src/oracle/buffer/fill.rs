//! The format's part: what it puts in the buffer for each item.

use nanwire_testkit::oracle;

use super::Reader;
use crate::oracle::Reason::{self, InvalidText};
use crate::oracle::expectation::{all, has_repeats};
use crate::oracle::number::Number;
use crate::oracle::tree::{FALSE, Item, NULL, TRUE, UNDEFINED};
use crate::oracle::{Format, Target, Value, tags};

/// What the buffer can hold.
pub(super) enum Content {
    Integer(i128),
    /// A width of 32 or 64, and the bits.
    Float(u32, u128),
    Bool(bool),
    Unit,
    Text(String),
    Bytes(Vec<u8>),
    /// The newtype in which only `cid::Cid` looks for its bytes.
    Link(Vec<u8>),
    /// The newtypes in which only the attribute looks for a tagged number or a shape.
    StandIn(Value),
    List(Vec<Content>),
    Map(Vec<(Content, Content)>),
}

impl Content {
    /// A value that is the same for all the contents that some target reads alike.
    fn loosely(&self) -> Value {
        let list = |bytes: &[u8]| Value::List(bytes.iter().copied().map(Value::integer).collect());
        match self {
            Self::Integer(value) => Value::integer(*value),
            Self::Float(width, bits) => match Number::of_float(*width, *bits) {
                Number::Finite(value) => Value::Number(value),
                Number::NegativeZero => Value::integer(0),
                _ => Value::Bits(oracle::convert(*width, *bits, 64).0),
            },
            Self::StandIn(loosely) => loosely.clone(),
            Self::Bool(value) => Value::Bool(*value),
            Self::Unit => Value::Nothing,
            Self::Text(text) => list(text.as_bytes()),
            Self::Bytes(bytes) | Self::Link(bytes) => list(bytes),
            Self::List(items) => Value::List(items.iter().map(Self::loosely).collect()),
            Self::Map(entries) => {
                let mut entries: Vec<_> =
                    entries.iter().map(|(key, value)| (key.loosely(), value.loosely())).collect();
                entries.sort();
                Value::Map(entries)
            }
        }
    }
}

impl Reader {
    pub(super) fn fill(&mut self, item: &Item) -> Option<Content> {
        match (item, tags::annotated(item)) {
            (Item::Tag(tags::LINK, _), Some(Item::Bytes(bytes))) if bytes.first() == Some(&0) => {
                Some(Content::Link(bytes.clone()))
            }
            (_, Some(content)) => self.fill(content),
            (Item::Integer(value), _) if *value >= i64::MIN.into() => {
                Some(Content::Integer(*value))
            }
            (Item::Integer(value), _) => Some(Content::StandIn(Value::integer(*value))),
            (Item::Float(width, bits), _) => self.double(&Number::of_float(*width, *bits)),
            (Item::Simple(value @ (FALSE | TRUE)), _) => Some(Content::Bool(*value == TRUE)),
            (Item::Simple(NULL | UNDEFINED), _) => Some(Content::Unit),
            (Item::Text(text), _) => {
                self.faults.take(text.clone().ok_or(vec![InvalidText])).map(Content::Text)
            }
            (Item::Bytes(bytes), _) => Some(Content::Bytes(bytes.clone())),
            (Item::Array(items), _) => {
                all(items.iter().map(|item| self.fill(item))).map(Content::List)
            }
            (Item::Map(entries), _) => {
                let entries =
                    entries.iter().map(|(key, value)| self.fill(key).zip(self.fill(value)));
                let entries = all(entries);
                let keys: Vec<_> = entries.iter().flatten().map(|(key, _)| key.loosely()).collect();
                // The format cannot see the target, so it may refuse keys that any would take for one.
                if self.settings.keys_must_differ && has_repeats(&keys) {
                    self.faults.allow(Reason::DuplicateKey);
                }
                entries.map(Content::Map)
            }
            (Item::Tag(tag, content), _) if tags::is_typed_array(*tag) => {
                let elements = self.faults.take(tags::elements(*tag, content))?;
                let elements = elements.iter().map(|element| match *element {
                    Item::Float(32, bits) => Some(Content::Float(32, bits)),
                    _ => self.fill(element),
                });
                all(elements).map(Content::List)
            }
            (Item::Tag(tag, content), _) if tags::is_number(*tag) => {
                self.tagged_number(item, *tag, content)
            }
            (Item::Tag(tag, content), _) if tags::is_shape(*tag) => {
                self.fill(content).map(|content| Content::StandIn(content.loosely()))
            }
            _ => self.faults.refuse(tags::unsuited(item)),
        }
    }

    fn double(&mut self, number: &Number) -> Option<Content> {
        self.faults.take(number.to_float(Format::binary(64))).map(|bits| Content::Float(64, bits))
    }

    /// A bignum is an integer if it has 64 bits. Any other tagged number is a float if one equals it,
    /// unless Rust has an integer for it. The rest are stand-ins.
    fn tagged_number(&mut self, item: &Item, tag: u64, content: &Item) -> Option<Content> {
        let stand_in = Content::StandIn(match self.faults.take(tags::number(item))? {
            Number::Finite(value) => Value::Number(value),
            _ => Value::Nothing,
        });
        if let Some(value) = tags::integer(item) {
            if u64::try_from(&value).is_ok() || i64::try_from(&value).is_ok() {
                return i128::try_from(value).ok().map(Content::Integer);
            } else if u128::try_from(&value).is_ok() || i128::try_from(&value).is_ok() {
                return Some(stand_in);
            }
        }
        let is_single = tag == tags::NAN && matches!(content, Item::Bytes(nan) if nan.len() == 4);
        let width = if is_single { 32 } else { 64 };
        Some(match tags::to_value(item, &Target::Float(width)) {
            Ok(Value::Bits(bits)) => Content::Float(width, bits),
            _ => stand_in,
        })
    }
}
