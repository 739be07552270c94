//! A document read into a field that has an adapter's attribute. An adapter passes over no tag.

use nanwire_testkit::oracle;

use super::expectation::{Faults, all};
use super::tags;
use super::tree::{Item, NULL, UNDEFINED};
use super::{Document, Expectation, Reason, Target, Value};

/// What hands an adapter its items. `nanwire-serde`'s README lists what each changes on the way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// minicbor, which changes nothing.
    Minicbor,
    /// `nanwire-cbor`, which changes nothing.
    NanwireCbor,
    /// ciborium, which quiets binary16 and binary32 floats.
    Ciborium,
    /// minicbor-serde, which quiets binary16 floats.
    MinicborSerde,
}

/// What `document` means to a field of the type `target`.
pub fn as_field(document: &Document, target: &Target, backend: Backend) -> Expectation {
    let mut reader = Reader { faults: Faults::default(), backend };
    let value = reader.read(&document.item, target);
    document.expectation(reader.faults, value, 256)
}

struct Reader {
    faults: Faults,
    backend: Backend,
}

impl Reader {
    fn read(&mut self, item: &Item, target: &Target) -> Option<Value> {
        let value = self.read_item(item, target);
        if value.is_none() {
            self.allow_other_words(item, target);
        }
        value
    }

    /// Allows the other true things that may be said of an item which is refused in any case.
    fn allow_other_words(&mut self, item: &Item, target: &Target) {
        let is_through_serde = self.backend != Backend::Minicbor;
        let wants_number = !is_list(target) && !matches!(target, Target::Matrix(_));
        let is_beyond_i128 =
            tags::integer(item).is_some_and(|value| i128::try_from(value).is_err());
        match item {
            Item::Tag(tag, _) if tags::is_indirect(*tag) => self.faults.allow(Reason::WrongType),
            Item::Tag(tags::RESERVED, _) => {
                self.faults.allow_all([Reason::Tag(tags::RESERVED), Reason::InvalidContent]);
            }
            // The backend converts a bignum before the adapter can say that it wants none.
            Item::Tag(..) if is_through_serde && is_beyond_i128 && !wants_number => {
                self.faults.allow_all([Reason::OutOfRange, Reason::LongPart]);
            }
            // The adapter reads a map's first key, which may name a tag that it once stored so.
            Item::Map(entries) if is_through_serde => {
                self.faults
                    .allow_all(entries.first().into_iter().flat_map(|(key, _)| tags::invalid(key)));
            }
            _ => {}
        }
    }

    fn read_item(&mut self, item: &Item, target: &Target) -> Option<Value> {
        match (target, item) {
            (Target::Ignored, _) | (Target::Option(_), Item::Simple(NULL)) => Some(Value::Nothing),
            (Target::Option(_), _) if self.is_none_to_backend(item) => Some(Value::Nothing),
            (Target::Option(inner), _) => self.read(item, inner),
            (Target::Tuple(_), Item::Tag(tag, content)) => {
                self.tagged_tuple(item, *tag, content, target)
            }
            _ if is_list(target) => self.list(item, target),
            (Target::Matrix(element), Item::Tag(tag, content)) if tags::is_shape(*tag) => {
                let matrix = self.matrix(content, element)?;
                Some(Value::Tagged(*tag, Box::new(matrix)))
            }
            (Target::Matrix(_), _) => self.faults.refuse(tags::unsuited(item)),
            (_, Item::Float(width, bits)) => self.number(&self.as_delivered(*width, *bits), target),
            _ => self.number(item, target),
        }
    }

    /// What counts as `None`, besides null, is the backend's choice.
    fn is_none_to_backend(&self, item: &Item) -> bool {
        match self.backend {
            Backend::Minicbor | Backend::MinicborSerde => false,
            Backend::Ciborium => *item == Item::Simple(UNDEFINED),
            Backend::NanwireCbor => {
                matches!(tags::without_annotations(item), Item::Simple(NULL | UNDEFINED))
            }
        }
    }

    /// A tuple asks for no tag, so its backend deals with one first.
    fn tagged_tuple(
        &mut self,
        item: &Item,
        tag: u64,
        content: &Item,
        target: &Target,
    ) -> Option<Value> {
        if self.backend == Backend::NanwireCbor && tags::is_typed_array(tag) {
            // It offers the elements, as far as an `f64` or an integer type holds them.
            for element in tags::elements(tag, content).unwrap_or_default() {
                if let Err(reasons) = tags::to_value(&element, &Target::Float(64)) {
                    self.faults.allow_all(reasons);
                }
            }
            return self.list(item, target);
        }

        self.faults.refuse(tags::unsuited(item))
    }

    fn as_delivered(&self, width: u32, bits: u128) -> Item {
        let is_quieted = matches!(
            (self.backend, width),
            (Backend::Ciborium, 16 | 32) | (Backend::MinicborSerde, 16)
        );
        let is_quieted = is_quieted && oracle::is_nan(width, bits);
        Item::Float(width, bits | u128::from(is_quieted) << (oracle::significand_bits(width) - 1))
    }

    fn number(&mut self, item: &Item, target: &Target) -> Option<Value> {
        let is_big = matches!(target, Target::Ratio | Target::BigDecimal | Target::SmallDecimal);
        if is_big && tags::has_huge_exponent(item) {
            self.faults.allow(Reason::TooLarge);
            self.faults.allow(Reason::OutOfRange);
        }
        let value = self.faults.take(tags::to_value(item, target));
        if *target == Target::Nan && value.is_none() {
            // A reader may first look for any float that equals the item.
            self.faults.take(tags::to_value(item, &Target::Float(128)));
            self.faults.allow_all(tags::unsuited(item));
            if tags::invalid(item).contains(&Reason::LongPart) {
                self.faults.allow(Reason::LongPart);
            }
        }
        value
    }

    fn list(&mut self, item: &Item, target: &Target) -> Option<Value> {
        match item {
            Item::Array(elements) => {
                self.skip_surplus(elements, target);
                let (targets, is_right_length) = self.faults.elements(target, elements.len());
                let pairs = elements.iter().zip(targets);
                let values = all(pairs.map(|(element, target)| self.read(element, target)));
                values.filter(|_| is_right_length).map(Value::List)
            }
            Item::Tag(tags::HOMOGENEOUS, content) => match **content {
                Item::Array(_) => self.list(content, target),
                _ => self.faults.refuse([tags::unsuited(item), tags::unsuited(content)].concat()),
            },
            Item::Tag(tag, content) if tags::is_typed_array(*tag) => {
                if matches!(target, Target::Sequence(inner) | Target::Array(inner, _) if is_list(inner))
                {
                    self.faults.allow(Reason::Tag(*tag));
                }
                let elements = self.faults.take(tags::elements(*tag, content))?;
                let (targets, is_right_length) = self.faults.elements(target, elements.len());
                let pairs = elements.iter().zip(targets);
                let values = all(pairs.map(|(element, target)| self.element(element, target)));
                values.filter(|_| is_right_length).map(Value::List)
            }
            _ => self.faults.refuse(tags::unsuited(item)),
        }
    }

    /// To count the elements that are too many, the adapter has its backend skip them. Other
    /// people's backends fail there on a reserved head, on invalid text or on a huge bignum.
    fn skip_surplus(&mut self, elements: &[Item], target: &Target) {
        let wanted = match target {
            Target::Array(_, count) => *count,
            Target::Tuple(targets) => targets.len(),
            _ => return,
        };
        if self.backend != Backend::NanwireCbor && elements.len() > wanted {
            self.faults.allow_all([Reason::WrongType, Reason::InvalidText, Reason::OutOfRange]);
        }
    }

    /// An element of a typed array, whose bytes no backend touches.
    fn element(&mut self, element: &Item, target: &Target) -> Option<Value> {
        match target {
            Target::Ignored => Some(Value::Nothing),
            Target::Option(inner) => self.element(element, inner),
            _ if is_list(target) => self.faults.refuse([Reason::WrongType]),
            _ => self.number(element, target).or_else(|| self.faults.refuse([Reason::Element])),
        }
    }

    /// The dimensions and the elements (RFC 8746 section 3.1).
    fn matrix(&mut self, content: &Item, element: &Target) -> Option<Value> {
        let invalid =
            [tags::invalid(content), vec![Reason::WrongLength, Reason::OutOfRange]].concat();
        let Item::Array(pair) = content else { return self.faults.refuse(invalid) };
        let list = Target::Sequence(Box::new(element.clone()));
        let elements = pair.get(1).and_then(|elements| self.list(elements, &list));
        let sizes = pair.first().and_then(|dimensions| self.dimensions(dimensions));
        let (Some(sizes), 2) = (sizes, pair.len()) else { return self.faults.refuse(invalid) };
        match elements {
            Some(Value::List(elements)) if multiply_to(&sizes, elements.len()) => {
                Some(Value::List(vec![Value::List(sizes), Value::List(elements)]))
            }
            _ => self.faults.refuse([Reason::InvalidContent, Reason::WrongLength]),
        }
    }

    /// The RFC allows only unsigned integers. `nanwire-serde` reads them as it does a `Vec<usize>`.
    fn dimensions(&mut self, item: &Item) -> Option<Vec<Value>> {
        let is_size = |size: &Item| matches!(size, Item::Integer(1..));
        let is_plain = matches!(item, Item::Array(sizes) if sizes.iter().all(is_size));
        if self.backend == Backend::Minicbor && !is_plain {
            return None;
        }
        match self.read(item, &Target::Sequence(Box::new(Target::Unsigned(usize::BITS))))? {
            Value::List(sizes) => Some(sizes),
            _ => None,
        }
    }
}

/// Whether `sizes` are positive, and their product is `count`.
fn multiply_to(sizes: &[Value], count: usize) -> bool {
    let product = sizes.iter().try_fold(1_usize, |product, size| {
        product.checked_mul((1..=count).find(|&integer| Value::integer(integer) == *size)?)
    });
    product == Some(count)
}

fn is_list(target: &Target) -> bool {
    matches!(target, Target::Sequence(_) | Target::Array(..) | Target::Tuple(_))
}
