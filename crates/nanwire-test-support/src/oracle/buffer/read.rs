//! serde's own part, which `nanwire-cbor`'s README lists under "Limits": it rounds and quiets
//! floats, and is strict and lenient in other places than a format.

use nanwire_testkit::oracle;

use super::fill::Content;
use super::{Buffer, Reader};
use crate::oracle::Reason::{InvalidText, OutOfRange, UnknownVariant, WrongLength, WrongType};
use crate::oracle::expectation::all;
use crate::oracle::tree::Item;
use crate::oracle::{Target, Value, tags};

impl Reader {
    pub(super) fn read(&mut self, content: &Content, target: &Target) -> Option<Value> {
        match (target, content) {
            (Target::Ignored, _) | (Target::Option(_) | Target::Unit, Content::Unit) => {
                Some(Value::Nothing)
            }
            (Target::Unit, Content::Map(map)) if map.is_empty() && self.buffer == Buffer::Field => {
                Some(Value::Nothing)
            }
            (Target::Option(inner), _) => self.read(content, inner),
            (Target::Unsigned(..=64) | Target::Signed(..=64), Content::Integer(value)) => {
                self.faults.take(tags::to_value(&Item::Integer(*value), target))
            }
            (Target::Half(_), Content::Integer(bits)) => {
                let bits = self.faults.take(u16::try_from(*bits).map_err(|_| vec![OutOfRange]))?;
                Some(Value::Bits(bits.into()))
            }
            (Target::Float(width), Content::Integer(value)) => {
                Some(Value::Bits(oracle::parse(*width, &value.to_string()).0))
            }
            (Target::Float(to), Content::Float(from, bits)) => {
                Some(Value::Bits(cast(*from, *bits, *to)))
            }
            (Target::Bool, Content::Bool(value)) => Some(Value::Bool(*value)),
            (Target::Text, Content::Text(text)) => Some(Value::Text(text.clone())),
            (Target::Text, Content::Bytes(bytes)) => {
                let text = String::from_utf8(bytes.clone()).map_err(|_| vec![InvalidText]);
                self.faults.take(text).map(Value::Text)
            }
            (Target::Bytes, Content::Bytes(bytes)) => Some(Value::Bytes(bytes.clone())),
            (Target::Bytes, Content::Text(text)) => Some(Value::Bytes(text.clone().into_bytes())),
            (Target::Bytes, Content::List(items)) => {
                let bytes = items.iter().map(|item| match item {
                    Content::Integer(byte @ 0..=255) => Some(*byte as u8),
                    Content::Integer(_) => self.faults.refuse([OutOfRange]),
                    _ => self.faults.refuse([WrongType]),
                });
                all(bytes).map(Value::Bytes)
            }
            (Target::Sequence(_) | Target::Array(..) | Target::Tuple(_), Content::List(items)) => {
                let (targets, is_right_length) = self.faults.elements(target, items.len());
                let values =
                    items.iter().zip(targets).map(|(item, target)| self.read(item, target));
                all(values).filter(|_| is_right_length).map(Value::List)
            }
            (Target::Map(key_target, value_target), Content::Map(entries)) => {
                let read = |(key, value): &(Content, Content)| {
                    (self.read(key, key_target), self.read(value, value_target))
                };
                let entries = entries.iter().map(read).collect();
                self.faults.map(entries, self.settings.keys_must_differ)
            }
            (Target::Struct(fields), Content::List(_)) => {
                let targets = fields.iter().map(|(_, target)| target.clone());
                self.read(content, &Target::Tuple(targets.collect()))
            }
            (Target::Struct(fields), Content::Map(entries)) => self.fields(entries, fields),
            (Target::Enum(variants), Content::Text(_)) => self.variant(content, None, variants),
            (Target::Enum(variants), Content::Map(entries)) => match &entries[..] {
                [(name, content)] => self.variant(name, Some(content), variants),
                _ => self.faults.refuse([WrongLength]),
            },
            _ => self.faults.refuse([WrongType]),
        }
    }

    /// Which of `names` the key is, if any. serde takes an integer for an index.
    fn index<T>(&mut self, key: &Content, names: &[(&str, T)]) -> Option<Option<usize>> {
        let name = match key {
            Content::Text(text) => text.as_bytes(),
            Content::Bytes(bytes) => bytes,
            Content::Integer(index @ 0..) => {
                return Some(usize::try_from(*index).ok().filter(|&index| index < names.len()));
            }
            _ => return self.faults.refuse([WrongType]),
        };
        Some(names.iter().position(|(known, _)| known.as_bytes() == name))
    }

    fn fields(
        &mut self,
        entries: &[(Content, Content)],
        fields: &[(&str, Target)],
    ) -> Option<Value> {
        let mut found = Vec::new();
        let mut has_only_names = true;
        for (key, value) in entries {
            let index = self.index(key, fields);
            has_only_names &= index.is_some();
            if let Some(Some(index)) = index {
                found.push((index, self.read(value, &fields[index].1)));
            }
        }
        self.faults.fields(fields, &found).filter(|_| has_only_names)
    }

    fn variant(
        &mut self,
        name: &Content,
        content: Option<&Content>,
        variants: &[(&'static str, Option<Target>)],
    ) -> Option<Value> {
        let index = self.index(name, variants)?;
        let (variant, target) = &variants[self.faults.take(index.ok_or(vec![UnknownVariant]))?];
        let value = match (content, target) {
            (None, None) => Value::Nothing,
            (None, Some(_)) => self.faults.refuse([WrongType])?,
            (Some(content), _) => self.read(content, target.as_ref().unwrap_or(&Target::Unit))?,
        };
        Some(Value::Variant(variant, Box::new(value)))
    }
}

/// What Rust's `as` makes of a float: it rounds, and quiets a NaN whose width it changes.
fn cast(from: u32, bits: u128, to: u32) -> u128 {
    let is_quieted = from != to && oracle::is_nan(from, bits);
    let quiet_bit = u128::from(is_quieted) << (oracle::significand_bits(to) - 1);
    oracle::convert(from, bits, to).0 | quiet_bit
}
