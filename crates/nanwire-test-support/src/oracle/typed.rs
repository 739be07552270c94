//! A document read into a type that says what it wants, by the rules of `nanwire-cbor`'s README.

use nanwire_testkit::oracle;

use super::Reason::{InvalidText, UnknownVariant, WrongLength, WrongType};
use super::expectation::{Faults, all, has_repeats};
use super::tags::{self, without_annotations};
use super::tree::{FALSE, Item, NULL, TRUE, UNDEFINED};
use super::{Document, Expectation, Format, Reason, Target, Value};

/// The reader's options that bear on meaning.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// How many arrays, maps and tags may be open at once.
    pub max_depth: usize,
    /// Whether two keys that the target reads as one are an error, as under a profile.
    pub keys_must_differ: bool,
}

/// What `document` means to `target`.
pub fn directly(document: &Document, target: &Target, settings: Settings) -> Expectation {
    let mut reader = Reader { faults: Faults::default(), settings };
    let value = reader.read(&document.item, target);
    document.expectation(reader.faults, value, settings.max_depth)
}

struct Reader {
    faults: Faults,
    settings: Settings,
}

impl Reader {
    fn read(&mut self, whole: &Item, target: &Target) -> Option<Value> {
        let item = without_annotations(whole);
        match (target, item) {
            (Target::Ignored, _) => Some(Value::Nothing),
            (Target::Tree, _) => self.tree(whole),
            (Target::Option(_) | Target::Unit, Item::Simple(NULL | UNDEFINED)) => {
                Some(Value::Nothing)
            }
            (Target::Option(inner), _) => self.read(whole, inner),
            (Target::Half(_), _) if tags::integer(item).is_some() => {
                let bits = tags::integer(item).and_then(|bits| u16::try_from(bits).ok());
                Some(Value::Bits(self.faults.take(bits.ok_or(vec![Reason::OutOfRange]))?.into()))
            }
            (Target::Half(Format::BFLOAT16), _)
                if tags::to_value(item, &Target::Float(32)).is_ok() =>
            {
                // No width names this format, so the reason is that it has fewer digits than binary32.
                self.faults.take(tags::to_value(item, target).map_err(|_| vec![Reason::TooLarge]))
            }
            (Target::Unsigned(_) | Target::Signed(_) | Target::Float(_) | Target::Half(_), _) => {
                self.faults.take(tags::to_value(item, target))
            }
            (Target::Bool, Item::Simple(value @ (FALSE | TRUE))) => {
                Some(Value::Bool(*value == TRUE))
            }
            (Target::Text, Item::Text(text)) => self.text(text).map(Value::Text),
            (Target::Bytes, _) => self.bytes(item).map(Value::Bytes),
            (Target::Sequence(_) | Target::Array(..) | Target::Tuple(_), _) => {
                self.list(item, target)
            }
            (Target::Map(key_target, value_target), Item::Map(entries)) => {
                let read = |(key, value): &(Item, Item)| {
                    (self.read(key, key_target), self.read(value, value_target))
                };
                let entries = entries.iter().map(read).collect();
                self.faults.map(entries, self.settings.keys_must_differ)
            }
            (Target::Struct(fields), Item::Map(entries)) => self.fields(entries, fields),
            (Target::Enum(variants), Item::Text(_)) => self.variant(item, None, variants),
            (Target::Enum(variants), Item::Map(entries)) => {
                let first = entries.first();
                let value = first.and_then(|(name, item)| self.variant(name, Some(item), variants));
                if entries.len() == 1 { value } else { self.faults.refuse([WrongLength]) }
            }
            _ => self.faults.refuse(tags::unsuited(item)),
        }
    }

    fn text(&mut self, text: &Option<String>) -> Option<String> {
        self.faults.take(text.clone().ok_or(vec![InvalidText]))
    }

    fn bytes(&mut self, item: &Item) -> Option<Vec<u8>> {
        match item {
            Item::Bytes(bytes) => Some(bytes.clone()),
            Item::Array(elements) => all(elements.iter().map(|element| {
                let element = without_annotations(element);
                self.faults.take(tags::to_value(element, &Target::Unsigned(8)))?;
                let byte = tags::number(element).ok()?.to_integer(&Target::Unsigned(8)).ok()?;
                u8::try_from(byte).ok()
            })),
            Item::Tag(2, content) => {
                self.faults.take(tags::number(item))?;
                self.bytes(content)
            }
            Item::Tag(tag, content) if tags::is_typed_array(*tag) => {
                self.faults.take(tags::elements(*tag, content))?;
                self.bytes(content)
            }
            _ => self.faults.refuse(tags::unsuited(item)),
        }
    }

    fn list(&mut self, item: &Item, target: &Target) -> Option<Value> {
        let is_pair = matches!(target, Target::Tuple(elements) if elements.len() == 2);
        let elements = match item {
            Item::Array(elements) => elements.clone(),
            Item::Bytes(bytes) => bytes.iter().map(|&byte| Item::Integer(byte.into())).collect(),
            Item::Tag(tag, content) if tags::is_typed_array(*tag) => {
                self.faults.take(tags::elements(*tag, content))?
            }
            Item::Tag(tag, content) if tags::is_shape(*tag) && is_pair => {
                match without_annotations(content) {
                    Item::Array(elements) => elements.clone(),
                    content => {
                        let reasons =
                            [tags::unsuited(item), tags::unsuited(content), vec![WrongType]];
                        return self.faults.refuse(reasons.concat());
                    }
                }
            }
            _ => return self.faults.refuse(tags::unsuited(item)),
        };
        let (targets, is_right_length) = self.faults.elements(target, elements.len());
        let values = all(elements.iter().zip(targets).map(|(element, target)| {
            // Of the typed arrays, only those of `u16` hold the bits of halves.
            if let (Item::Tag(64 | 66..=68 | 70..=79, _), Item::Integer(value)) = (item, element)
                && is_half(target)
            {
                let as_float = Item::Float(128, oracle::parse(128, &value.to_string()).0);
                return self.read(&as_float, target);
            }
            // A byte string holds bytes, and not numbers of any type.
            if matches!(item, Item::Bytes(_)) && *target != Target::Unsigned(8) {
                return self.faults.refuse([WrongType]);
            }
            self.read(element, target)
        }));
        values.filter(|_| is_right_length).map(Value::List)
    }

    /// The name of a field or a variant.
    fn name(&mut self, key: &Item) -> Option<Vec<u8>> {
        match without_annotations(key) {
            Item::Text(text) => self.text(text).map(String::into_bytes),
            Item::Bytes(bytes) => Some(bytes.clone()),
            other => self.faults.refuse(tags::unsuited(other)),
        }
    }

    fn fields(&mut self, entries: &[(Item, Item)], fields: &[(&str, Target)]) -> Option<Value> {
        let mut found = Vec::new();
        let mut names = Vec::new();
        for (key, value) in entries {
            let name = self.name(key);

            let is_named = |(field, _): &(&str, _)| Some(field.as_bytes()) == name.as_deref();
            if let Some(index) = fields.iter().position(is_named) {
                found.push((index, self.read(value, &fields[index].1)));
            }
            names.extend(name);
        }
        // The format cannot tell that a repeated name is that of no field.
        if self.settings.keys_must_differ && has_repeats(&names) {
            self.faults.allow(Reason::DuplicateKey);
        }
        self.faults.fields(fields, &found).filter(|_| names.len() == entries.len())
    }

    fn variant(
        &mut self,
        name: &Item,
        content: Option<&Item>,
        variants: &[(&'static str, Option<Target>)],
    ) -> Option<Value> {
        let name = self.name(name)?;
        let known = variants.iter().find(|(variant, _)| variant.as_bytes() == name);
        let (variant, target) = self.faults.take(known.ok_or(vec![UnknownVariant]))?;
        let value = match (content, target) {
            (None, None) => Value::Nothing,
            (None, Some(_)) => self.faults.refuse([WrongType])?,
            (Some(content), Some(target)) => self.read(content, target)?,
            (Some(content), None) => {
                self.read(content, &Target::Unit).or_else(|| self.faults.refuse([WrongType]))?
            }
        };
        Some(Value::Variant(variant, Box::new(value)))
    }

    /// Every item and every tag as it stands.
    fn tree(&mut self, item: &Item) -> Option<Value> {
        match item {
            Item::Integer(value) => Some(Value::integer(*value)),
            Item::Float(width, bits) => Some(Value::Bits(oracle::convert(*width, *bits, 64).0)),
            Item::Bytes(bytes) => Some(Value::Bytes(bytes.clone())),
            Item::Text(text) => self.text(text).map(Value::Text),
            Item::Array(items) => all(items.iter().map(|item| self.tree(item))).map(Value::List),
            Item::Map(entries) => {
                let entries =
                    entries.iter().map(|(key, value)| self.tree(key).zip(self.tree(value)));
                all(entries).map(Value::Map)
            }
            Item::Tag(tag, content) => Some(Value::tagged(*tag, self.tree(content)?)),
            Item::Simple(value @ (FALSE | TRUE)) => Some(Value::Bool(*value == TRUE)),
            Item::Simple(NULL | UNDEFINED) => Some(Value::Nothing),
            Item::Simple(_) | Item::Broken => self.faults.refuse([WrongType]),
        }
    }
}

fn is_half(target: &Target) -> bool {
    match target {
        Target::Option(inner) => is_half(inner),
        _ => matches!(target, Target::Half(_)),
    }
}
